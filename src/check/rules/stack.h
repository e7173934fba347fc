/* The rules of the search tree: the steps of one stream. */
#ifndef COCLIQUE_CHECK_RULES_STACK_H
#define COCLIQUE_CHECK_RULES_STACK_H

#include "check/rules/level.h"

/* Gives the lemma its first obligation. */
void stack_open_root(Lemma *lemma);

/* A stack starts idle. */
static inline Stack stack_of(Lemma *lemma) { return (Stack){.lemma = lemma, .top = -1}; }
void stack_release(Stack *stack);

/* Checks the rest of a block. Returns false, and can be called again, if the next step resumes an
 * obligation that is not open. */
bool stack_run(Stack *stack, Block *block);

#endif
