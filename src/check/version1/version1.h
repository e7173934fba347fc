/* Blocks of version 1. They hold amounts and listed vertices as shorts, in two planes of their own,
 * and their colourings have conflicts that the checker must confirm by a search. */
#ifndef COCLIQUE_CHECK_VERSION1_VERSION1_H
#define COCLIQUE_CHECK_VERSION1_VERSION1_H

#include "check/rules/stack.h"

/* Like records_block() and stack_step(). */
void version1_block(Records *records, Block *block);
StepRule version1_step;

/* Prints the fields of a step, or returns false if they are as in version 2. */
bool version1_dump(Block *block, int tag, int64_t vertices, FILE *text);

#endif
