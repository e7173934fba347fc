/* Two bounds on what a level's candidates can add to its weight: from rows, and from cliques. */
#ifndef COCLIQUE_CHECK_RULES_LEAVES_H
#define COCLIQUE_CHECK_RULES_LEAVES_H

#include "check/rules/level.h"

/* Each reads its step, and applies the rule below. */
void step_cover(Stack *stack, Level *level, Block *block);
void step_colouring(Stack *stack, Level *level, Block *block);

/* Amounts on rows, in units of numerator / denominator. Each vertex's sum is in stack->covered. */
typedef struct {
    int64_t numerator, denominator;
    int64_t capacity; /* the sum of each amount times the limit of its row */
} RowCover;

/* Reads the unit, and starts with no amounts. */
RowCover cover_begin(Stack *stack, Block *block);

/* No vertex is in a row more often than its limit, so no sum of amounts exceeds the capacity. */
static inline void cover_add(const Stack *stack, RowCover *cover, uint64_t index, int64_t amount) {
    const Lemma *lemma = stack->lemma;
    REQUIRE(index < lemma->rows, "the lemma has no row %llu", (unsigned long long)index);
    Inequality row = lemma->row[index];
    int64_t charge;
    REQUIRE(!__builtin_mul_overflow(amount, row.limit, &charge) &&
                !__builtin_add_overflow(cover->capacity, charge, &cover->capacity),
            "the amounts are too large");
    const int *member = lemma->member + row.first;
    uint64_t *covered = stack->covered;
    for (int i = 0; i < row.size; i++) covered[member[i]] += (uint64_t)amount;
}

void rule_cover(Stack *stack, Level *level, const RowCover *cover, const List *excluded);

/* A colouring is any number of classes between these two. The sum of what they return is the most
 * that the candidates add. */
void colouring_begin(Stack *stack, Level *level);
int64_t colouring_add(Stack *stack, int64_t weight, const List *members);
int64_t colouring_end(Stack *stack, Level *level);

#endif
