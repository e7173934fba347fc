/* A view is some of a lemma's vertices, numbered afresh, so that their sets take fewer words and a
 * greedy colouring meets them in another order. */
#ifndef COCLIQUE_CHECK_RULES_VIEW_H
#define COCLIQUE_CHECK_RULES_VIEW_H

#include "check/rules/lemma.h"

typedef struct {
    int vertices, words;
    uint64_t *conflicts; /* a row of `words` for each vertex */
    int64_t *weight;
    int *origin; /* each vertex's number in the lemma */
    size_t conflicts_capacity, weight_capacity, origin_capacity;
} View;

/* View 0 is the lemma itself, and each of the others is a part of the one before. Start zeroed. */
typedef struct {
    View *view;
    int count, allocated;
    size_t capacity;
    uint64_t *columns; /* scratch */
    size_t column_capacity;
} Views;

void views_begin(Views *views, const Lemma *lemma);
void views_destroy(Views *views);

/* Makes the listed vertices of view `from` the next view, and forgets all later ones. They must be
 * different members of `unlisted`, which loses them. Pointers to views do not outlast this. */
void views_select(Views *views, int from, const List *order, uint64_t *unlisted);

#endif
