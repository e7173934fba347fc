#include "check/rules/lemma.h"

#include <search.h>

#include "check/rules/graph/reduce.h"

void lemma_begin(Lemma *lemma, Remainder *graph, const List *part) {
    pthread_mutex_init(&lemma->lock, NULL);
    lemma->vertices = (int)part->count;
    lemma->words = bit_words(lemma->vertices);
    CREATE(lemma->conflicts, (size_t)lemma->vertices * (size_t)lemma->words);
    CREATE(lemma->weight, lemma->vertices);
    for (int i = 0; i < lemma->vertices; i++) require_left(graph, part->vertex[i]);
    remainder_matrix(graph, part, lemma->conflicts, lemma->words);
    for (int i = 0; i < lemma->vertices; i++)
        lemma->total += lemma->weight[i] = graph->weight[part->vertex[i]];
    lemma->other_bound = lemma->noted = lemma->total;
}

void lemma_destroy(Lemma *lemma) {
    for (Lemma *earlier; lemma; lemma = earlier) {
        earlier = lemma->earlier;
        tdestroy(lemma->obligations, free);
        tdestroy(lemma->other_obligations, free);
        pthread_mutex_destroy(&lemma->lock);
        free(lemma->conflicts);
        free(lemma->weight);
        for (int s = 0; s < lemma->slabs; s++) {
            free(lemma->slab[s].members);
            free(lemma->slab[s].place);
            free(lemma->slab[s].own);
            free(lemma->slab[s].kept);
        }
        free(lemma->slab);
        free(lemma->row);
        free(lemma->member);
        free(lemma);
    }
}

void require_clique_in(const Lemma *lemma, const int *members, size_t count) {
    for (size_t i = 1; i < count; i++) {
        const uint64_t *conflicts = lemma_conflicts(lemma, members[i]);
        for (size_t j = 0; j < i; j++)
            REQUIRE(bit(conflicts, members[j]), "no clique: vertices %d and %d do not conflict",
                    members[j], members[i]);
    }
}

/* Every conflict of `from` must become one of `to`. */
static void require_conflicts_kept(const Lemma *from, const Lemma *to, const int *image) {
    for (int u = 0; u < from->vertices; u++) {
        const uint64_t *conflicts = lemma_conflicts(to, image[u]);
        FOR_EACH_BIT (v, lemma_conflicts(from, u), u / 64 + 1)
            REQUIRE(bit(conflicts, image[v]),
                    "vertices %d and %d conflict, but their images %d and %d do not", v, u,
                    image[v], image[u]);
    }
}

/* The members that an independent set has stand for an independent set of the source. Weights are
 * at least 1, so its size is within the source's bound. */
void rule_row(Lemma *lemma, const List *members, int limit, const Lemma *source) {
    GROW(lemma->row, lemma->row_capacity, lemma->rows);
    GROW(lemma->member, lemma->member_capacity, lemma->members + members->count);
    int *image = lemma->member + lemma->members;
    for (size_t i = 0; i < members->count; i++) image[i] = members->vertex[i];
    REQUIRE(limit >= (source ? source->bound : 1), "the limit of row %zu is too low", lemma->rows);
    if (source) {
        REQUIRE(members->count == (size_t)source->vertices, "row %zu and its lemma differ in size",
                lemma->rows);
        require_conflicts_kept(source, lemma, image);
    } else {
        require_clique_in(lemma, members->vertex, members->count);
    }
    lemma->row[lemma->rows++] = (Inequality){lemma->members, (int)members->count, limit};
    lemma->members += members->count;
}

void require_copy(const Lemma *source, const Lemma *copy) {
    REQUIRE(copy->vertices == source->vertices, "the copy and its lemma differ in size");
    for (int v = 0; v < copy->vertices; v++) {
        REQUIRE(copy->weight[v] <= source->weight[v], "entry %d is heavier than in the lemma", v);
        for (int i = 0; i < copy->words; i++)
            REQUIRE(!(lemma_conflicts(source, v)[i] & ~lemma_conflicts(copy, v)[i]),
                    "entry %d lacks a conflict that it has in the lemma", v);
    }
}

/* A permutation that maps conflicts to conflicts also maps the other pairs to other pairs. */
void require_automorphism(const Lemma *lemma, const int *image, uint64_t *seen) {
    for (int v = 0; v < lemma->vertices; v++) {
        REQUIRE(!bit(seen, image[v]), "no permutation: two vertices go to %d", image[v]);
        REQUIRE(lemma->weight[image[v]] == lemma->weight[v],
                "vertex %d and its image differ in weight", v);
        bit_assign(seen, image[v], true);
    }
    require_conflicts_kept(lemma, lemma, image);
}

static int compare_obligations(const void *a, const void *b) {
    uint64_t first = ((const Obligation *)a)->number, second = ((const Obligation *)b)->number;
    return (first > second) - (first < second);
}

void lemma_put_obligation(Lemma *lemma, Obligation *obligation) {
    pthread_mutex_lock(&lemma->lock);
    Obligation **node = tsearch(obligation, &lemma->obligations, compare_obligations);
    bool added = node && *node == obligation;
    pthread_mutex_unlock(&lemma->lock);
    if (added) return;
    free(obligation);
    OR_NO_MEMORY(node);
    REJECT("an obligation with this number is open already");
}

Obligation *lemma_take_obligation(Lemma *lemma, uint64_t number) {
    Obligation key = {.number = number};
    pthread_mutex_lock(&lemma->lock);
    Obligation **node = tfind(&key, &lemma->obligations, compare_obligations);
    Obligation *obligation = node ? *node : NULL;
    if (obligation) tdelete(&key, &lemma->obligations, compare_obligations);
    pthread_mutex_unlock(&lemma->lock);
    return obligation;
}

void lemma_note_limit(Lemma *lemma, int64_t limit) {
    pthread_mutex_lock(&lemma->lock);
    lemma->bound = MAX(lemma->bound, limit);
    pthread_mutex_unlock(&lemma->lock);
}

/* A walk takes no context. A node of the search tree starts with a pointer to its item. */
static _Thread_local int64_t highest_reach;

static void note_reach(const void *node, VISIT visit, int depth) {
    (void)visit, (void)depth;
    highest_reach = MAX(highest_reach, (*(Obligation *const *)node)->bound);
}

/* Each attempt is a proof of its own, which could have ended here. */
void rule_change_attempt(Lemma *lemma, bool anew) {
    highest_reach = lemma->bound;
    twalk(lemma->obligations, note_reach);
    lemma->noted = MIN(lemma->noted, highest_reach);
    void *obligations = lemma->other_obligations;
    int64_t bound = lemma->other_bound;
    lemma->other_obligations = lemma->obligations;
    lemma->other_bound = lemma->bound;
    if (anew) tdestroy(obligations, free);
    lemma->obligations = anew ? NULL : obligations;
    lemma->bound = anew ? 0 : bound;
}

void rule_end_lemma(Lemma *lemma, int64_t bound) {
    REQUIRE(bound >= MIN(lemma->bound, lemma->noted),
            "the lemma claims %lld, but a stream worked with the limit %lld", (long long)bound,
            (long long)lemma->bound);
    while (lemma->obligations) {
        Obligation *open = *(Obligation **)lemma->obligations;
        REQUIRE(bound >= MIN(open->bound, lemma->noted),
                "the lemma claims %lld, but obligation %llu is still open, with the bound %lld",
                (long long)bound, (unsigned long long)open->number, (long long)open->bound);
        free(lemma_take_obligation(lemma, open->number));
    }
    lemma->bound = MIN(bound, lemma->total);
}
