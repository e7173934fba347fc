/* The slab bound, for a target so near the sum of the slabs' limits that some must be filled. It
 * branches on whether a slab is, lists the fillings, and leaves to the fractional bound the nodes
 * where no more slabs have to be.
 */
#ifndef COCLIQUE_ENGINE_BOUND_SLABS_SLABS_H
#define COCLIQUE_ENGINE_BOUND_SLABS_SLABS_H

#include "engine/bound/bound.h"

/* A BoundFactory. Without slabs it is the fractional bound. */
Bound *slab_bound_create(const Problem *problem, coclique_kernel kernel);

#endif
