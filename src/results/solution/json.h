/* Solutions in JSON: an object with the member "solution", as --json and -o FILE.json write it. */
#ifndef COCLIQUE_RESULTS_SOLUTION_JSON_H
#define COCLIQUE_RESULTS_SOLUTION_JSON_H

#include "results/solution/list.h"

/* Reads the input from its start. */
bool solution_read_json(SolutionList *list);

#endif
