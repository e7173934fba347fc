/* Numbers of 16 bits, with their high bytes in one plane and their low bytes in the next. */
#ifndef COCLIQUE_CHECK_VERSION1_SHORTS_H
#define COCLIQUE_CHECK_VERSION1_SHORTS_H

#include "check/rules/level.h"

enum { HIGH = AMOUNTS, LOW = TAILS };

static inline int read_short(Block *block) {
    int high = plane_byte(&block->plane[HIGH]);
    return high << 8 | plane_byte(&block->plane[LOW]);
}

static inline const List *read_short_vertices(Stack *stack, Block *block, int64_t count) {
    for (stack->list.count = 0; count > 0; count--) {
        int v = read_short(block);
        REQUIRE(v < stack->lemma->vertices, "the lemma has no vertex %d", v);
        list_add(&stack->list, v);
    }
    return &stack->list;
}

static inline const List *read_short_list(Stack *stack, Block *block) {
    return read_short_vertices(stack, block, block_number(block, stack->lemma->vertices));
}

#endif
