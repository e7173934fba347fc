#include "check/rules/view.h"

#include <string.h>

static View *view_at(Views *views, int index) {
    GROW(views->view, views->capacity, index);
    if (index == views->allocated) views->view[views->allocated++] = (View){0};
    views->count = index + 1;
    return &views->view[index];
}

void views_begin(Views *views, const Lemma *lemma) {
    View *whole = view_at(views, 0);
    *whole = (View){.vertices = lemma->vertices,
                    .words = lemma->words,
                    .conflicts = lemma->conflicts,
                    .weight = lemma->weight};
    CREATE(whole->origin, lemma->vertices);
    for (int v = 0; v < lemma->vertices; v++) whole->origin[v] = v;
}

void views_destroy(Views *views) {
    for (int i = 0; i < views->allocated; i++) {
        if (i > 0) free(views->view[i].conflicts);
        if (i > 0) free(views->view[i].weight);
        free(views->view[i].origin);
    }
    free(views->view);
    free(views->columns);
}

/* Swaps the off-diagonal quarters of every square of side 2 * half along the diagonal. */
static inline void swap_quarters(uint64_t *square, int half, uint64_t low) {
    for (int start = 0; start < 64; start += 2 * half)
        for (int i = start; i < start + half; i++) {
            uint64_t differing = (square[i] >> half ^ square[i + half]) & low;
            square[i] ^= differing << half;
            square[i + half] ^= differing;
        }
}

/* Bit j of word i becomes bit i of word j. */
static void transpose(uint64_t *square) {
    swap_quarters(square, 32, 0x00000000ffffffffU);
    swap_quarters(square, 16, 0x0000ffff0000ffffU);
    swap_quarters(square, 8, 0x00ff00ff00ff00ffU);
    swap_quarters(square, 4, 0x0f0f0f0f0f0f0f0fU);
    swap_quarters(square, 2, 0x3333333333333333U);
    swap_quarters(square, 1, 0x5555555555555555U);
}

/* Sets bit i of column[u] to whether u conflicts with chosen[i], for every u of the view. */
static void find_columns(const View *view, const int *chosen, int count, uint64_t *column) {
    size_t words = (size_t)view->words;
    for (size_t word = 0; word < words; word++, column += 64) {
        for (int i = 0; i < count; i++)
            column[i] = view->conflicts[(size_t)chosen[i] * words + word];
        for (int i = count; i < 64; i++) column[i] = 0;
        transpose(column);
    }
}

void views_select(Views *views, int from, const List *order, uint64_t *unlisted) {
    View *view = view_at(views, from + 1);
    const View *old = view - 1;
    const int *chosen = order->vertex;
    int vertices = view->vertices = (int)order->count;
    size_t words = (size_t)(view->words = bit_words(vertices));
    GROW(view->conflicts, view->conflicts_capacity, order->count * words);
    GROW(view->weight, view->weight_capacity, vertices);
    GROW(view->origin, view->origin_capacity, vertices);
    GROW(views->columns, views->column_capacity, 64 * (size_t)old->words);
    for (int v = 0; v < vertices; v++) {
        REQUIRE(bit(unlisted, chosen[v]),
                "vertex %d is listed twice, or does not belong to the view", chosen[v]);
        bit_assign(unlisted, chosen[v], false);
        view->weight[v] = old->weight[chosen[v]];
        view->origin[v] = old->origin[chosen[v]];
    }
    for (size_t word = 0; word < words; word++) {
        int first = 64 * (int)word;
        find_columns(old, chosen + first, MIN(vertices - first, 64), views->columns);
        for (int v = 0; v < vertices; v++)
            view->conflicts[(size_t)v * words + word] = views->columns[chosen[v]];
    }
}
