/* Random subgroups of a problem's symmetries, and the smaller problem of the sets that one fixes.
 *
 * A fixed set is a union of orbits. Only a clean orbit, one with no conflict inside it, can be part
 * of it. A subgroup is known by its orbits alone: leader[v] is the least vertex of v's orbit.
 */
#ifndef COCLIQUE_ENGINE_HEURISTIC_SUBGROUP_H
#define COCLIQUE_ENGINE_HEURISTIC_SUBGROUP_H

#include "base/random.h"
#include "graph/problem.h"

typedef struct SubgroupSampler SubgroupSampler;

/* For a problem with symmetries. NULL when out of memory. Functions add their effort to `work`. */
SubgroupSampler *subgroup_sampler_create(const Problem *problem, Random *random, uint64_t *work);
void subgroup_sampler_destroy(SubgroupSampler *sampler);

/* Draws a subgroup with a few generators. False if it left too few or too many clean orbits. */
bool subgroup_draw(SubgroupSampler *sampler, int *leader, uint64_t *work);

typedef struct {
    Problem problem; /* a vertex for each clean orbit, with the orbit's weight */
    int *orbit;      /* of each original vertex: its vertex here, or -1 */
    Word *clean;     /* the original vertices that have one */
    uint64_t kind;   /* a hash that conjugate subgroups share */
} Quotient;

/* False when out of memory. A zeroed Quotient is safe to destroy. */
bool quotient_create(Quotient *quotient, const Problem *problem, const int *leader, uint64_t *work);
void quotient_destroy(Quotient *quotient);

/* The union of a set of orbits. */
void quotient_lift(const Quotient *quotient, const Problem *problem, const Word *orbits, Word *set);

#endif
