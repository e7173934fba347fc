#include "check/rules/leaves.h"

enum { MAX_CLASSES = INT32_MAX };

RowCover cover_begin(Stack *stack, Block *block) {
    RowCover cover = {.numerator = block_number(block, INT64_MAX)};
    cover.denominator = block_number(block, INT64_MAX);
    REQUIRE(cover.denominator > 0, "the denominator is 0");
    memset(stack->covered, 0, (size_t)stack->lemma->vertices * sizeof *stack->covered);
    return cover;
}

/* With every weight multiplied by the denominator, the candidates in an independent set weigh at
 * most `total`: what the rows have room for, plus what they leave uncovered. A member that is
 * covered beyond its weight wastes the surplus. No value reaches 2^127. */
void rule_cover(Stack *stack, Level *level, const RowCover *cover, const List *excluded) {
    const Lemma *lemma = stack->lemma;
    const uint64_t *covered = stack->covered;
    int64_t numerator = cover->numerator, denominator = cover->denominator;
    /* The vertices taken use up room. They are independent, so some is left in each row, or none.
     */
    int64_t room = cover->capacity;
    FOR_EACH_BIT (v, set_of(stack, level, TAKEN), lemma->words) room -= (int64_t)covered[v];
    Wide total = (Wide)numerator * room;
    FOR_EACH_BIT (v, set_of(stack, level, CANDIDATES), lemma->words) {
        Wide uncovered = (Wide)lemma->weight[v] * denominator - (Wide)covered[v] * numerator;
        total += MAX(uncovered, 0);
    }
    level_lower_bound(level, total / denominator);

    Wide heavy = ((Wide)level->limit + 1 - level->weight) * denominator;
    for (size_t i = 0; i < excluded->count; i++) {
        int v = excluded->vertex[i];
        Wide surplus = (Wide)covered[v] * numerator - (Wide)lemma->weight[v] * denominator;
        REQUIRE(total - MAX(surplus, 0) < heavy, "a set with vertex %d may be above the limit", v);
        stack_exclude(stack, level, v);
    }
}

void step_cover(Stack *stack, Level *level, Block *block) {
    RowCover cover = cover_begin(stack, block);
    Roster *roster = &stack->roster;
    roster_extend(roster, block);
    for (size_t i = 0; i < roster->size; i++) {
        int64_t amount = roster_amount(roster, i, block);
        if (amount) cover_add(stack, &cover, (uint64_t)roster->entry[i].row, amount);
    }
    rule_cover(stack, level, &cover, step_list(stack, block));
}

/* Here stack->covered holds the weight of each candidate that is not yet covered. */
void colouring_begin(Stack *stack, Level *level) {
    FOR_EACH_BIT (v, set_of(stack, level, CANDIDATES), stack->lemma->words)
        stack->covered[v] = (uint64_t)stack->lemma->weight[v];
}

/* An independent set has at most one member of each class. So it weighs no more than the classes
 * that it meets, plus the weight that they leave uncovered. */
int64_t colouring_add(Stack *stack, int64_t weight, const List *members) {
    require_clique_in(stack->lemma, members->vertex, members->count);
    for (size_t i = 0; i < members->count; i++) {
        uint64_t *uncovered = &stack->covered[members->vertex[i]];
        *uncovered -= MIN(*uncovered, (uint64_t)weight);
    }
    return weight;
}

int64_t colouring_end(Stack *stack, Level *level) {
    int64_t uncovered = 0;
    FOR_EACH_BIT (v, set_of(stack, level, CANDIDATES), stack->lemma->words)
        uncovered += (int64_t)stack->covered[v];
    return uncovered;
}

void step_colouring(Stack *stack, Level *level, Block *block) {
    Wide total = 0;
    colouring_begin(stack, level);
    for (int64_t classes = block_number(block, MAX_CLASSES); classes > 0; classes--) {
        int64_t weight = block_number(block, INT64_MAX);
        total += colouring_add(stack, weight, step_list(stack, block));
    }
    level_lower_bound(level, total + colouring_end(stack, level));
}
