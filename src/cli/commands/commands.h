/* The commands. Each carries out the console's request and returns the exit status. */
#ifndef COCLIQUE_CLI_COMMANDS_COMMANDS_H
#define COCLIQUE_CLI_COMMANDS_COMMANDS_H

#include "print/console.h"

int command_solve(Console *console);
int command_work(Console *console);
int command_collect(Console *console);

/* These are given the request's one instance. */
int command_count(Console *console, const coclique_instance *instance);
int command_estimate(Console *console, const coclique_instance *instance);
int command_split(Console *console, const coclique_instance *instance);
int command_audit(Console *console, const coclique_instance *instance);
int command_verify(Console *console, const coclique_instance *instance);
int command_export(Console *console, const coclique_instance *instance);
int command_draw(Console *console, const coclique_instance *instance);

/* Reads the file of --start, if there is one. `*start` is then to be freed. */
bool read_start(Console *console, const coclique_instance *instance, coclique_set **start,
                coclique_error *error);

#endif
