#include "engine/prepare/structure/maximal_cliques.h"

#include "base/memory.h"

enum {
    MAX_DEGREE = 512,
    MAX_WORDS = MAX_DEGREE / 64,
    HEAD_START = 8,  /* a vertex may lead to this many times its even share of the limits */
    FREE_SHARE = 16, /* and one part in so many is there from the beginning */
};

/* Works inside one neighbourhood at a time, renumbered so that its sets take a word or two. */
typedef struct {
    Effort *effort;
    Rows *cliques;
    uint64_t max_work;
    size_t max_entries;
    int words;
    int member[MAX_DEGREE], clique[MAX_DEGREE + 1];
    Word adjacent[MAX_DEGREE][MAX_WORDS];
} Lister;

/* The vertex with the most neighbours among the candidates, or -1 if both sets are empty. */
static int choose_pivot(Lister *lister, const Word *candidates, const Word *done) {
    int pivot = -1, most = -1;
    for (int i = 0; i < lister->words; i++)
        for (Word word = candidates[i] | done[i]; word; word &= word - 1) {
            int v = i * 64 + __builtin_ctzll(word);
            int count = count_common(candidates, lister->adjacent[v], lister->words);
            if (count > most) most = count, pivot = v;
            lister->effort->spent += (uint64_t)lister->words + 1;
        }
    return pivot;
}

static Listing extend(Lister *lister, int size, Word *candidates, Word *done) {
    int words = lister->words, pivot = choose_pivot(lister, candidates, done);
    if (effort_stopped(lister->effort, (uint64_t)size) ||
        lister->effort->spent > lister->max_work || lister->cliques->entries > lister->max_entries)
        return LISTING_CUT_SHORT;
    if (pivot < 0)
        return size < 2 || rows_add_clique(lister->cliques, lister->clique, size, NULL)
                   ? LISTING_COMPLETE
                   : LISTING_OUT_OF_MEMORY;
    Word branches[MAX_WORDS] = {0}, next_candidates[MAX_WORDS] = {0}, next_done[MAX_WORDS] = {0};
    bitset_subtract(branches, candidates, lister->adjacent[pivot], words);
    BITSET_FOR_EACH (v, branches, words) {
        bitset_intersect(next_candidates, candidates, lister->adjacent[v], words);
        bitset_intersect(next_done, done, lister->adjacent[v], words);
        lister->clique[size] = lister->member[v];
        Listing listing = extend(lister, size + 1, next_candidates, next_done);
        if (listing != LISTING_COMPLETE) return listing;
        bitset_remove(candidates, v);
        bitset_add(done, v);
    }
    return LISTING_COMPLETE;
}

/* Lists the maximal cliques whose first vertex is `first`. */
static Listing list_from(Lister *lister, const Problem *problem, int first) {
    const Word *neighbours = problem_conflicts(problem, first);
    if (count_common(neighbours, neighbours, problem->words) > MAX_DEGREE) return LISTING_CUT_SHORT;
    int degree = bitset_list(neighbours, problem->words, lister->member);
    lister->words = bitset_words(degree);
    memset(lister->adjacent, 0, (size_t)degree * sizeof *lister->adjacent);
    Word candidates[MAX_WORDS] = {0}, done[MAX_WORDS] = {0};
    for (int i = 0; i < degree; i++) {
        bitset_add(lister->member[i] > first ? candidates : done, i);
        if (lister->member[i] < first) continue;
        const Word *row = problem_conflicts(problem, lister->member[i]);
        for (int j = 0; j < i; j++)
            if (bitset_has(row, lister->member[j])) {
                bitset_add(lister->adjacent[i], j);
                bitset_add(lister->adjacent[j], i);
            }
        lister->effort->spent += (uint64_t)i;
    }
    lister->clique[0] = first;
    return extend(lister, 1, candidates, done);
}

Listing maximal_cliques_list(const Problem *problem, uint64_t max_work, size_t max_entries,
                             Effort *effort, Rows *cliques) {
    Lister *lister = NEW(Lister, 1);
    if (!lister) return LISTING_OUT_OF_MEMORY;
    lister->effort = effort;
    lister->cliques = cliques;
    Listing listing = LISTING_COMPLETE;
    uint64_t all = (uint64_t)problem->vertices;
    for (int v = 0; v < problem->vertices && listing == LISTING_COMPLETE; v++) {
        uint64_t share = MIN(all, all / FREE_SHARE + (uint64_t)(v + 1) * HEAD_START);
        lister->max_work = max_work * share / all;
        lister->max_entries = max_entries * share / all;
        listing = list_from(lister, problem, v);
    }
    free(lister);
    return listing;
}
