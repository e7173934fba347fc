/* Sets of a lemma's vertices, 64 to a word. */
#ifndef COCLIQUE_CHECK_RULES_GRAPH_BITS_H
#define COCLIQUE_CHECK_RULES_GRAPH_BITS_H

#include <stdbool.h>
#include <stdint.h>

static inline int bit_words(int vertices) { return vertices / 64 + (vertices % 64 > 0); }

static inline bool bit(const uint64_t *set, int v) {
    return set[(unsigned)v / 64] >> (unsigned)v % 64 & 1;
}

static inline void bit_assign(uint64_t *set, int v, bool value) {
    set[v >> 6] = (set[v >> 6] & ~((uint64_t)1 << (v & 63))) | (uint64_t)value << (v & 63);
}

/* Makes the words that hold them have exactly the first `vertices`. */
static inline void bits_fill(uint64_t *set, int vertices) {
    for (int i = 0; i < vertices / 64; i++) set[i] = UINT64_MAX;
    if (vertices % 64) set[vertices / 64] = UINT64_MAX >> (64 - vertices % 64);
}

/* In increasing order. `break` does not leave it. */
// NOLINTBEGIN(bugprone-macro-parentheses): `v` is the name being declared
#define FOR_EACH_BIT(v, set, words)                                             \
    for (int word_##v = 0, v; word_##v < (words); word_##v++)                   \
        for (uint64_t rest_##v = (set)[word_##v];                               \
             rest_##v && (v = 64 * word_##v + __builtin_ctzll(rest_##v), true); \
             rest_##v &= rest_##v - 1)
// NOLINTEND(bugprone-macro-parentheses)

#endif
