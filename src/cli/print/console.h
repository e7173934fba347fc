/* What goes to standard error while a command runs: progress, warnings and errors. It also holds
 * the command's clock, and tells the library when to stop. */
#ifndef COCLIQUE_CLI_PRINT_CONSOLE_H
#define COCLIQUE_CLI_PRINT_CONSOLE_H

#include "arguments/request.h"

typedef struct {
    const Request *request;
    double start;
    bool live;               /* one line, redrawn, instead of a line for each event */
    bool drawn;              /* the live line is on the screen */
    double shown_at;         /* seconds into the command */
    coclique_progress shown; /* the last line's figures */
} Console;

void console_start(Console *console, const Request *request);

/* The request's options, with callbacks to this console and the time that is left as the limit. */
coclique_options console_options(Console *console);

double console_seconds(const Console *console);

/* Has a signal come, or the time run out? */
bool console_stopped(const Console *console);

/* Removes the live line, before anything else is printed. */
void console_clear(Console *console);

void console_warn(Console *console, const char *message);

/* Prints the error and returns the exit status for it. */
int console_fail(Console *console, const coclique_error *error);

#endif
