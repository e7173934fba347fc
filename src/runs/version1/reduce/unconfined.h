/* The test for unconfined vertices (after Xiao and Nagamochi), which generalises domination.
 *
 * Suppose that every optimal set holds S, which starts as {v}. Let u be a neighbour of S that is at
 * least as heavy as its neighbours in S. If u can replace them together with its other neighbours
 * outside N[S], the supposition is false, and v can be deleted. If it has just one such other
 * neighbour, every optimal set must hold that one, or u could step in; so S grows.
 */
#ifndef COCLIQUE_RUNS_VERSION1_REDUCE_UNCONFINED_H
#define COCLIQUE_RUNS_VERSION1_REDUCE_UNCONFINED_H

#include "runs/version1/reduce/shrinking.h"

/* `scratch` has a zero for each vertex, before and after. */
bool v1_is_unconfined(Shrinking *graph, int v, Weight *scratch);

#endif
