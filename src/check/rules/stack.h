/* The rules of the search tree: the steps of one stream. */
#ifndef COCLIQUE_CHECK_RULES_STACK_H
#define COCLIQUE_CHECK_RULES_STACK_H

#include "check/rules/level.h"

/* An obligation with room for `depth` more levels, whose level 0 has decided nothing. */
Obligation *stack_new_root(const Lemma *lemma, uint64_t number, int depth);

/* A stack starts idle. */
static inline Stack stack_of(Lemma *lemma) { return (Stack){.lemma = lemma, .top = -1}; }
void stack_release(Stack *stack);

/* Checks the rest of a block. Returns false, and can be called again, if the next step resumes an
 * obligation that is not open. */
bool stack_run(Stack *stack, Block *block);

#endif
