/* Slabs: sets of vertices that fall into `limit` cliques, the classes, in one or more ways. A set
 * fills a slab if it has `limit` of its members. It then meets every class.
 */
#ifndef COCLIQUE_CHECK_RULES_SLABS_H
#define COCLIQUE_CHECK_RULES_SLABS_H

#include "check/rules/level.h"

/* The lemma must have no slabs yet, and no step may have been run in it. */
void rule_slabs(Lemma *lemma, Records *records);

/* Extends an automorphism to the items. `set` is one to work in. */
void slabs_map(const Lemma *lemma, int *image, uint64_t *set);

void step_no_filling(Stack *stack, Level *level, Block *block);
void step_slab_sum(Stack *stack, Level *level, Block *block);

#endif
