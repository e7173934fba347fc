/* The rules of the search tree: the steps of one stream. */
#ifndef COCLIQUE_CHECK_RULES_STACK_H
#define COCLIQUE_CHECK_RULES_STACK_H

#include "check/rules/level.h"

/* An obligation with room for `depth` more levels, whose level 0 has decided nothing. */
Obligation *stack_new_root(const Lemma *lemma, uint64_t number, int depth);

/* A stack starts idle. */
static inline Stack stack_of(Lemma *lemma) { return (Stack){.lemma = lemma, .top = -1}; }
void stack_release(Stack *stack);

/* Checks the step whose tag has just been read, on the top level. */
typedef void StepRule(Stack *stack, Level *level, Block *block);
StepRule stack_step;

/* Checks the rest of a block. Returns false, and can be called again, if the next step resumes an
 * obligation that is not open. */
bool stack_run(Stack *stack, Block *block, StepRule *rule);

static inline int read_slot(Block *block) {
    return (int)block_number(block, PERMUTATION_SLOTS - 1);
}

/* The rules whose steps list vertices, once those have been read. */
void rule_component(Stack *stack, const List *members);
void rule_permutation(Stack *stack, int slot, const List *images);
void rule_image(Stack *stack, Level *level, int slot, const List *excluded);

#endif
