/* A small board as text, one two-dimensional layer beside the other. */
#ifndef COCLIQUE_CLI_PRINT_LAYERS_H
#define COCLIQUE_CLI_PRINT_LAYERS_H

#include <stdio.h>

#include "coclique.h"

/* Prints nothing for a graph, or for a board too large to take in. */
void layers_print(FILE *file, const coclique_instance *instance, const coclique_set *queens);

#endif
