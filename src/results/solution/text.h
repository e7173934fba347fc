/* Solutions as people type them: cells or names, with or without brackets, commas and quotes. */
#ifndef COCLIQUE_RESULTS_SOLUTION_TEXT_H
#define COCLIQUE_RESULTS_SOLUTION_TEXT_H

#include "results/solution/list.h"

/* Reads the input from its start. */
bool solution_read_text(SolutionList *list);

#endif
