/* The Slurm job array that runs the jobs of a split. */
#ifndef COCLIQUE_CLI_COMMANDS_SLURM_H
#define COCLIQUE_CLI_COMMANDS_SLURM_H

#include <stdio.h>

#include "coclique.h"

/* Writes FOLDER/slurm.sh, for the jobs from `first` to `last`. */
bool slurm_write(const char *folder, int first, int last, coclique_error *error);

/* Prints the text so that a shell reads it as part of one word. */
void print_quoted(FILE *file, const char *text);

#endif
