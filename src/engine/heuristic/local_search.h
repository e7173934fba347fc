/* Local search for heavy independent sets, also among the sets that a symmetry fixes.
 *
 * It runs in slices between the nodes of the exact search, one instance to a thread, and is fully
 * determined by its seed and the slices it is given.
 */
#ifndef COCLIQUE_ENGINE_HEURISTIC_LOCAL_SEARCH_H
#define COCLIQUE_ENGINE_HEURISTIC_LOCAL_SEARCH_H

#include "graph/problem.h"

typedef struct LocalSearch LocalSearch;

/* Cheap: at most about one pass over the conflict matrix. NULL when out of memory. */
LocalSearch *local_search_create(const Problem *problem, uint64_t seed);
void local_search_destroy(LocalSearch *search);

/* Offers an independent set found elsewhere, as a place to search from. */
void local_search_offer(LocalSearch *search, const int *vertices, int count);

/* Goes on for about `work` units (see Node.work), or until it has a set of weight `enough`.
 * Returns the units spent. Even the shortest slice leaves a maximal set. */
uint64_t local_search_run(LocalSearch *search, uint64_t work, Weight enough);

/* The weight of the best set so far. Its vertices stay valid until the next call. */
Weight local_search_best(const LocalSearch *search, const int **vertices, int *count);

#endif
