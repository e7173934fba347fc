/* Guesses from the relaxed solution at how good each candidate would be to probe and to branch on.
 * They only steer.
 */
#ifndef COCLIQUE_ENGINE_BOUND_FRACTIONAL_RATINGS_H
#define COCLIQUE_ENGINE_BOUND_FRACTIONAL_RATINGS_H

#include "engine/bound/bound.h"
#include "engine/bound/fractional/relaxation.h"

typedef struct {
    float score;
    float displaced; /* the sum of the shares of its conflicts, beyond what it replaces */
    float usual;     /* its x, averaged over the recent ratings at any node; -1 at first */
    int orbit_size, orbit_share; /* of the live vertices that it stands for */
} Rating;

typedef struct {
    Relaxation *relaxation;
    Rating *of;     /* each vertex */
    int16_t *share; /* of each vertex in the relaxed solution: its x, steadied */
    int rated_at;   /* in rounds of the relaxation */
} Ratings;

/* Choices this near the root get more effort, for the whole tree hangs on them. */
enum { CAREFUL_DEPTH = 2 };

static inline bool is_near_root(const Node *node) { return node->depth < CAREFUL_DEPTH; }

/* Whether a branch's worth lies much in the orbit that it excludes. */
static inline bool weighs_orbits(const Node *node) { return node->orbit && is_near_root(node); }

/* False when out of memory; destroy it either way. */
bool ratings_create(Ratings *ratings, Relaxation *relaxation);
void ratings_destroy(Ratings *ratings);

/* For a freshly loaded relaxation. */
void ratings_reset(Ratings *ratings);

/* Lists up to `wanted` (at most MAX_LANES) live vertices that were not `tried`, best first and one
 * of each orbit, and returns how many. */
int ratings_shortlist(Ratings *ratings, const Node *node, const Word *tried, int wanted, int *best);

#endif
