/* Local search for heavy independent sets, fully determined by its seed and its work. */
#ifndef COCLIQUE_RUNS_VERSION1_REDUCE_LOCAL_SEARCH_H
#define COCLIQUE_RUNS_VERSION1_REDUCE_LOCAL_SEARCH_H

#include "graph/problem.h"

typedef struct LocalSearch LocalSearch;

/* Cheap: at most about one pass over the conflict matrix. NULL when out of memory. */
LocalSearch *v1_local_search_create(const Problem *problem, uint64_t seed);
void v1_local_search_destroy(LocalSearch *search);

/* Goes on for about `work` units (see Node.work), or until it has a set of weight `enough`.
 * Returns the units spent. Even the shortest slice leaves a maximal set. */
uint64_t v1_local_search_run(LocalSearch *search, uint64_t work, Weight enough);

/* The weight of the best set so far. Its vertices stay valid until the next call. */
Weight v1_local_search_best(const LocalSearch *search, const int **vertices, int *count);

#endif
