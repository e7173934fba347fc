/* A lemma: no independent set of a subgraph weighs more than a bound. While it is open, streams on
 * several threads read it, and share the obligations that are still to be met.
 */
#ifndef COCLIQUE_CHECK_RULES_LEMMA_H
#define COCLIQUE_CHECK_RULES_LEMMA_H

#include <pthread.h>

#include "check/rules/graph/bits.h"
#include "check/rules/graph/remainder.h"

/* No independent set has more than `limit` of the members first[0 .. size). */
typedef struct {
    size_t first;
    int size, limit;
} Inequality;

enum { CHECK_MAX_SLABS = 256, CHECK_SLAB_WORDS = CHECK_MAX_SLABS / 64 };

enum { CHECK_MAX_CLASSES = 64, CHECK_MAX_CLASS_SIZE = 31 };

/* See slabs.h. */
typedef struct {
    int limit, classes;
    int64_t heaviest;
    uint64_t *members;
    int size[CHECK_MAX_CLASSES], member[CHECK_MAX_CLASSES][CHECK_MAX_CLASS_SIZE];
    /* For each member of the first partition, by its vertex: c * CHECK_MAX_CLASS_SIZE + i. */
    uint16_t *place;
    /* For each member of each class, a mask for every class: the members that may go with it, and
     * the member itself. */
    uint32_t *kept, *own;
} CheckedSlab;

/* A stack of levels whose top is still to be closed (see level.h). */
typedef struct {
    uint64_t number;
    int64_t bound;
    int depth;
    uint64_t levels[];
} Obligation;

typedef struct Lemma {
    int64_t number;
    int vertices, words;
    uint64_t *conflicts; /* a row of `words` for each vertex */
    int64_t *weight, total;
    int64_t bound; /* while open, the highest limit of a finished stream */

    Inequality *row;
    int *member;
    size_t rows, members, row_capacity, member_capacity;

    CheckedSlab *slab;
    int slabs;

    pthread_mutex_t lock; /* guards `obligations` and `bound` */
    void *obligations;    /* a search tree, by number */

    /* The attempt that waits, and the least bound that one has had when it was left. */
    void *other_obligations;
    int64_t other_bound, noted;

    struct Lemma *earlier;
} Lemma;

static inline const uint64_t *lemma_conflicts(const Lemma *lemma, int v) {
    return lemma->conflicts + (size_t)v * (size_t)lemma->words;
}

static inline int lemma_items(const Lemma *lemma) { return lemma->vertices + lemma->slabs; }

/* Fills in a zeroed lemma. Its vertex i is part->vertex[i]. */
void lemma_begin(Lemma *lemma, Remainder *graph, const List *part);

/* Frees the lemma and all earlier ones. */
void lemma_destroy(Lemma *lemma);

static inline void lemma_drop_rows(Lemma *lemma) { lemma->rows = lemma->members = 0; }

/* Adds a row that is a clique, or, with a `source`, holds a copy of that finished lemma. */
void rule_row(Lemma *lemma, const List *members, int limit, const Lemma *source);

void require_clique_in(const Lemma *lemma, const int *members, size_t count);

/* `seen` is an empty set to work in. */
void require_automorphism(const Lemma *lemma, const int *image, uint64_t *seen);

/* Both pass on the ownership. The second returns NULL if the obligation is not open. */
void lemma_put_obligation(Lemma *lemma, Obligation *obligation);
Obligation *lemma_take_obligation(Lemma *lemma, uint64_t number);

void lemma_note_limit(Lemma *lemma, int64_t limit);

/* Every vertex of `copy` must be no heavier than the same of `source`, and have its conflicts. */
void require_copy(const Lemma *source, const Lemma *copy);

/* For both, every stream must have ended. With `anew`, the first leaves nothing open, and the
 * caller must open the root. */
void rule_change_attempt(Lemma *lemma, bool anew);
void rule_end_lemma(Lemma *lemma, int64_t bound);

#endif
