#include "check/rules/pieces.h"

#include <search.h>
#include <string.h>

#include "check/rules/stack.h"

enum { TAKES, EXCLUDES, KEEPS, DROPS, KINDS };

void stated_read(Stated *stated, Records *records, const Lemma *lemma) {
    List *decisions = &stated->decisions;
    stated->count = decisions->count = 0;
    StatedPath before = {0};
    for (int64_t count = records_number(records, INT32_MAX); count > 0; count--) {
        StatedPath path = {.bound = records_number(records, INT64_MAX), .first = decisions->count};
        path.number = records_wide_number(records);
        path.shared = (size_t)records_number(records, (int64_t)before.length);
        path.length = (size_t)records_number(records, lemma_items(lemma));
        REQUIRE(path.shared <= path.length, "a path shares more decisions than it has");
        int64_t most = MIN(KINDS * (int64_t)lemma_items(lemma) - 1, INT32_MAX);
        for (size_t i = 0; i < path.length; i++)
            list_add(decisions, i < path.shared ? decisions->vertex[before.first + i]
                                                : (int)records_number(records, most));
        GROW(stated->path, stated->capacity, stated->count);
        stated->path[stated->count++] = before = path;
    }
}

void claim_destroy(Claim *claim) {
    tdestroy(claim->obligations, free);
    free(claim->given.path);
    free(claim->given.decisions.vertex);
    free(claim->left.path);
    free(claim->left.decisions.vertex);
}

/* Returns false if the decision's vertex is no candidate. */
static bool decide(const Stack *view, Obligation *obligation, int *depth, int decision) {
    const Lemma *lemma = view->lemma;
    int v = decision / KINDS, kind = decision % KINDS;
    Level *level = level_in(lemma, obligation->levels, *depth);
    if (!level_is_open(view, level, v) || (kind >= KEEPS && v >= lemma->vertices)) return false;
    if (kind == TAKES) {
        level = memcpy(level_in(lemma, obligation->levels, ++*depth), level,
                       level_size(lemma) * sizeof(uint64_t));
        level_take(view, level, v);
    } else if (kind == EXCLUDES) {
        stack_exclude(view, level, v);
    } else {
        bit_assign(set_of(view, level, CANDIDATES), v, false);
        level->has_dropped = true;
        if (kind == KEEPS) level->weight += lemma->weight[v];
    }
    return true;
}

static Obligation *spell_out(Lemma *lemma, const Stated *stated, const StatedPath *path) {
    const Stack view = stack_of(lemma);
    int takes = 0, depth = 0;
    for (size_t i = 0; i < path->length; i++)
        takes += stated->decisions.vertex[path->first + i] % KINDS == TAKES;
    Obligation *obligation = stack_new_root(lemma, path->number, takes);
    for (size_t i = 0; i < path->length; i++) {
        int decision = stated->decisions.vertex[path->first + i];
        if (decide(&view, obligation, &depth, decision)) continue;
        free(obligation);
        REJECT("a path decides on vertex %d, which is no candidate", decision / KINDS);
    }
    Level *top = level_in(lemma, obligation->levels, depth);
    top->bound = MIN(top->bound, path->bound);
    obligation->bound = level_reach(&view, top);
    return obligation;
}

static bool within(const Stack *view, Level *inner, Level *outer, SetName name) {
    for (int i = 0; i < view->lemma->words; i++)
        if (set_of(view, inner, name)[i] & ~set_of(view, outer, name)[i]) return false;
    return true;
}

/* Then the three facts of `stated` follow from those of `open`, and to meet one is to meet the
 * other. Of the levels below the top, no step uses more than their vertices and exclusions. */
static bool follows(Lemma *lemma, Obligation *stated, Obligation *open) {
    const Stack view = stack_of(lemma);
    if (stated->depth != open->depth || stated->bound < open->bound) return false;
    for (int depth = 0; depth <= open->depth; depth++) {
        Level *weak = level_in(lemma, stated->levels, depth);
        Level *strong = level_in(lemma, open->levels, depth);
        if (weak->vertex != strong->vertex || !within(&view, weak, strong, EXCLUDED)) return false;
        for (int i = 0; i < CHECK_SLAB_WORDS; i++)
            if (weak->unfilled[i] & ~strong->unfilled[i]) return false;
        if (depth == open->depth &&
            (weak->weight < strong->weight || !within(&view, strong, weak, CANDIDATES)))
            return false;
    }
    return true;
}

/* Takes the path's obligation away from the lemma. Returns false if it is not open. */
static bool hand_over(Lemma *lemma, const Stated *stated, const StatedPath *path) {
    Obligation *spelt = spell_out(lemma, stated, path);
    Obligation *open = lemma_take_obligation(lemma, path->number);
    bool was_open = open, fits = !open || follows(lemma, spelt, open);
    free(spelt);
    free(open);
    REQUIRE(fits, "the path of obligation %llu assumes more than has been proved",
            (unsigned long long)path->number);
    return was_open;
}

static void open_all(Lemma *lemma, const Stated *stated) {
    for (size_t i = 0; i < stated->count; i++)
        lemma_put_obligation(lemma, spell_out(lemma, stated, &stated->path[i]));
}

void rule_begin_piece(Lemma *lemma, Claim *claim) {
    claim->obligations = lemma->obligations;
    claim->bound = lemma->bound;
    lemma->obligations = NULL;
    lemma->bound = 0;
    lemma_drop_rows(lemma);
    open_all(lemma, &claim->given);
}

/* A path that is left though it was not open only adds to what must be met; nothing rests on it. */
void rule_end_piece(Lemma *lemma, Claim *claim) {
    for (size_t i = 0; i < claim->left.count; i++)
        hand_over(lemma, &claim->left, &claim->left.path[i]);
    REQUIRE(!lemma->obligations, "obligation %llu is open, but the piece does not say so",
            (unsigned long long)(*(Obligation **)lemma->obligations)->number);
    claim->limit = lemma->bound;
    lemma->bound = claim->bound;
    lemma->obligations = claim->obligations;
    claim->obligations = NULL;
    lemma_drop_rows(lemma);
}

/* Each obligation is given once, and only after it was made, so claims leave no gap or circle. */
void rule_use_claim(Lemma *lemma, const Claim *claim) {
    for (size_t i = 0; i < claim->given.count; i++)
        REQUIRE(hand_over(lemma, &claim->given, &claim->given.path[i]),
                "obligation %llu is not open: a piece is missing, repeated or out of order",
                (unsigned long long)claim->given.path[i].number);
    lemma_note_limit(lemma, claim->limit);
    lemma_drop_rows(lemma);
    open_all(lemma, &claim->left);
}
