/* Cutting a search into jobs of similar estimated size. */
#ifndef COCLIQUE_ENGINE_SEARCH_SPLIT_H
#define COCLIQUE_ENGINE_SEARCH_SPLIT_H

#include "engine/search/sampler.h"
#include "engine/search/search.h"

/* Searches the top of the tree, on one thread and logged, and leaves the branches below it in the
 * frontier, each with its estimated size. `sampler` has sampled that frontier. After a failure or
 * a stop, which is COCLIQUE_ERROR_STOPPED, the frontier is incomplete. */
bool split_frontier(Search *search, const Sampler *sampler, int jobs, Error *error);

/* Copies each subproblem into one of `jobs` empty frontiers, evening out their sizes. It reorders
 * the frontier. False when out of memory. */
bool split_pack(Frontier *frontier, Frontier *job, int jobs);

#endif
