/* Estimates the size of a search by running a random part of it.
 *
 * The sampler walks the real tree, but enters a branch only with some probability, and counts what
 * it finds there that many times over, which is unbiased. The probability follows the branch's
 * guessed size, scaled so that each depth gets a similar number of samples. Passes repeat with
 * twice the samples each time.
 */
#ifndef COCLIQUE_ENGINE_SEARCH_SAMPLER_H
#define COCLIQUE_ENGINE_SEARCH_SAMPLER_H

#include "engine/search/explorer.h"

typedef struct Sampler Sampler;

typedef struct {
    int passes; /* finished; with none, the figures are only what has been counted so far */
    double nodes, work;
    double spread;      /* the true figures are within this factor, at about two standard errors */
    Weight first_bound; /* of the node at which it first branched, or 0 */
} Estimate;

/* Samples the search of a copy of `frontier` for sets above `limit`. NULL when out of memory. */
Sampler *sampler_create(const Strategy *strategy, const Frontier *frontier, Weight limit,
                        Monitor *monitor);
void sampler_destroy(Sampler *sampler);

/* Goes on until a pass ends, the monitor stops, or it has spent `budget` units of work in all.
 * False when out of memory. */
bool sampler_run(Sampler *sampler, uint64_t budget);

Estimate sampler_estimate(const Sampler *sampler);
uint64_t sampler_spent(const Sampler *sampler);

/* The expected work below a branch to `depth` with this Node.branch_size; 0 if none was sampled. */
double sampler_branch_work(const Sampler *sampler, int depth, double branch_size);

#endif
