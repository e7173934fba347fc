/* Local search with edge weights, after NuMVC (Cai, Su, Luo and Sattar).
 *
 * It holds a set that is heavier than the record but has conflicts, and trades vertices to be rid
 * of them. A conflict costs more the longer it has stood, which drives the set out of local optima.
 */
#ifndef COCLIQUE_RUNS_VERSION1_REDUCE_EDGE_WEIGHTING_H
#define COCLIQUE_RUNS_VERSION1_REDUCE_EDGE_WEIGHTING_H

#include "base/random.h"
#include "runs/version1/reduce/record.h"

typedef struct EdgeWeighting EdgeWeighting;

/* Starts from an independent set, and adds the effort to `work`. NULL if the graph has no edges or
 * too many for this method to pay, or when out of memory. */
EdgeWeighting *v1_edge_weighting_create(const Problem *problem, const Word *set, Random *random,
                                        uint64_t *work);
void v1_edge_weighting_destroy(EdgeWeighting *search);

/* Goes on for about `work` units, or until the record weighs `enough`. Returns the units spent. */
uint64_t v1_edge_weighting_run(EdgeWeighting *search, uint64_t work, Weight enough, Record *record);

#endif
