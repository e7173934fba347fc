/* Excluding candidates by symmetry.
 *
 * An exclusion is a fact about all better sets: none holds the vertices taken so far and that
 * vertex. An automorphism maps a fact to a fact, so a candidate goes whenever taking it would
 * complete the image of one. Any group excludes whole orbits of the stabiliser (orbital branching);
 * a group small enough to list also matches the images of every fact on the stack.
 */
#ifndef COCLIQUE_ENGINE_SEARCH_SYMMETRY_H
#define COCLIQUE_ENGINE_SEARCH_SYMMETRY_H

#include "engine/search/group.h"
#include "engine/search/tree.h"

typedef struct Symmetry Symmetry;

/* NULL when out of memory. The problem has at least one generator. */
Symmetry *symmetry_create(const Problem *problem, const ListedGroup *listed, uint64_t seed);
void symmetry_destroy(Symmetry *symmetry);

/* Excludes, and logs, what follows from the top level's new decisions; call it before each look at
 * a level outside components. It holds its own effort to a share of `work`, which it adds to.
 * False when out of memory. */
bool symmetry_exclude(Symmetry *symmetry, Tree *tree, uint64_t *work);

/* For each candidate of the top level, the least candidate in its orbit under the stabiliser; NULL
 * if that is trivial. Valid until the next call of either function. */
const int *symmetry_orbits(Symmetry *symmetry, const Tree *tree);

#endif
