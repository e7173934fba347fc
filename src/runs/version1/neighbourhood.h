/* A few vertices of a clique problem in degeneracy order, as a small conflict matrix, and the
 * greedy colouring that settles most such sets without a search. One serves for many in turn. */
#ifndef COCLIQUE_RUNS_VERSION1_NEIGHBOURHOOD_H
#define COCLIQUE_RUNS_VERSION1_NEIGHBOURHOOD_H

#include "engine/proof/proof.h"
#include "runs/version1/reduce/degeneracy.h"

typedef struct {
    const Degeneracy *order;
    Effort *effort;
    Problem problem; /* its first vertices are those of highest rank */
    int *rank;       /* of each vertex of the problem */
    int *slot;       /* for each rank: 1 + its vertex in the problem, or 0 */

    Word *uncovered, *candidates;
    Weight *residue, *class_weight;
    int classes, *class_start, *class_member;
    size_t member_capacity;
} Neighbourhood;

/* For sets of up to `capacity` vertices. It must be destroyed even if this fails. */
bool v1_neighbourhood_create(Neighbourhood *neighbourhood, const Degeneracy *order, int capacity,
                             Effort *effort, Error *error);
void v1_neighbourhood_destroy(Neighbourhood *neighbourhood);

/* Loads the later neighbours of a rank. */
void v1_neighbourhood_load_later(Neighbourhood *neighbourhood, int rank);

/* Loads the last `count` vertices of the order. */
void v1_neighbourhood_load_last(Neighbourhood *neighbourhood, int count);

/* The loaded problem as one of its own, to which the search may add what it finds out. */
bool v1_neighbourhood_copy(const Neighbourhood *neighbourhood, Problem *copy, Error *error);

/* A bound on the problem by colouring, or anything above `room` if it finds none that low. */
Weight v1_neighbourhood_colour(Neighbourhood *neighbourhood, Weight room);

/* Logs the colouring that has just given `bound`, as a whole lemma. */
void v1_neighbourhood_log(const Neighbourhood *neighbourhood, Proof *proof, Weight bound);

#endif
