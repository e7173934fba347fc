#include "engine/search/tree.h"

#include "base/memory.h"
#include "graph/slabs.h"

bool tree_create(Tree *tree, const Problem *problem, ProofStream *proof) {
    int items = problem_items(problem);
    size_t words = (size_t)bitset_words(items), levels = (size_t)items + 2;
    *tree = (Tree){.problem = problem,
                   .proof = proof,
                   .words = (int)words,
                   .depth = -1,
                   .levels = NEW(Level, levels),
                   .path = NEW(Decision, items),
                   .excluded_at = NEW(int, items),
                   .storage = NEW(Word, (levels + 2 * MAX_FRAMES + 2) * words)};
    if (!tree->levels || !tree->path || !tree->excluded_at || !tree->storage) return false;
    tree->taken = tree->storage;
    tree->vertex_set = tree->taken + words;
    Word *next = tree->vertex_set + words;
    for (int i = 0; i < MAX_FRAMES; i++, next += 2 * words)
        tree->frames[i] = (Frame){.members = next, .best = next + words};
    for (size_t i = 0; i < levels; i++, next += words) tree->levels[i].candidates = next;
    return true;
}

void tree_destroy(Tree *tree) {
    free(tree->levels);
    free(tree->path);
    free(tree->excluded_at);
    free(tree->storage);
}

static Level *push_level(Tree *tree, int vertex, Weight weight, Weight bound) {
    Level *level = &tree->levels[++tree->depth];
    bool intact = tree->depth == 0 || (vertex != NO_VERTEX && level[-1].intact);
    *level =
        (Level){level->candidates, weight, bound, vertex, tree->length, VISIT_CHILD, false, intact};
    return level;
}

static void push_branch(Tree *tree, int vertex) {
    const Problem *problem = tree->problem;
    const Level *parent = tree_top(tree);
    bool is_slab = vertex >= problem->vertices;
    Level *child = push_level(
        tree, vertex, parent->weight + (is_slab ? 0 : problem->weight[vertex]), parent->bound);
    int words = is_slab ? 0 : problem->words;
    if (!is_slab)
        bitset_subtract(child->candidates, parent->candidates, problem_conflicts(problem, vertex),
                        words);
    for (int i = words; i < tree->words; i++) child->candidates[i] = parent->candidates[i];
    bitset_remove(child->candidates, vertex);
    bitset_add(tree->taken, vertex);
    tree->path[tree->length++] = decision(TAKE, vertex);
}

static void pop_level(Tree *tree) {
    if (tree_top(tree)->vertex != NO_VERTEX) bitset_remove(tree->taken, tree_top(tree)->vertex);
    for (int first = tree_top(tree)->first; tree->length > first;)
        tree->excluded_at[decision_vertex(tree->path[--tree->length])] = NOT_EXCLUDED;
    if (tree->frame > 0 && tree->frames[tree->frame].depth == tree->depth) tree->frame--;
    tree->depth--;
}

static void decide(Tree *tree, DecisionKind kind, int vertex) {
    Level *level = tree_top(tree);
    bitset_remove(level->candidates, vertex);
    tree->path[tree->length++] = decision(kind, vertex);
    if (kind == EXCLUDE) tree->excluded_at[vertex] = tree->depth;
    if (kind == KEEP) level->weight += tree->problem->weight[vertex];
    if (kind >= KEEP) level->intact = false;
}

const Word *tree_candidates(const Tree *tree) {
    const Problem *problem = tree->problem;
    if (!problem->slabs.count) return tree_top(tree)->candidates;
    bitset_copy(tree->vertex_set, tree_top(tree)->candidates, problem->words);
    tree->vertex_set[problem->words - 1] &= ~(Word)0 >> (-problem->vertices & 63);
    return tree->vertex_set;
}

bool tree_set_fits_slabs(const Tree *tree) {
    const Problem *problem = tree->problem;
    Word *set = tree->vertex_set;
    if (!problem->slabs.count) return true;
    bitset_copy(set, tree->taken, tree->words);
    for (int item = problem->vertices; item < problem_items(problem); item++)
        bitset_remove(set, item);
    slabs_extend(problem, set);
    for (int item = problem->vertices; item < problem_items(problem); item++)
        if (bitset_has(set, item) ? tree->excluded_at[item] != NOT_EXCLUDED
                                  : bitset_has(tree->taken, item))
            return false;
    return true;
}

bool tree_load(Tree *tree, const Subproblem *subproblem, Weight limit) {
    int items = problem_items(tree->problem);
    tree->depth = -1;
    tree->length = tree->frame = 0;
    tree->frames[0].limit = limit;
    bitset_clear(tree->taken, tree->words);
    for (int v = 0; v < items; v++) tree->excluded_at[v] = NOT_EXCLUDED;
    bitset_fill(push_level(tree, NO_VERTEX, 0, subproblem->bound)->candidates, items);
    for (int i = 0; i < subproblem->length; i++) {
        DecisionKind kind = decision_kind(subproblem->path[i]);
        int vertex = decision_vertex(subproblem->path[i]);
        int end = kind >= KEEP ? tree->problem->vertices : items;
        if (vertex >= end || !bitset_has(tree_top(tree)->candidates, vertex)) return false;
        if (kind == TAKE)
            push_branch(tree, vertex);
        else
            decide(tree, kind, vertex);
    }
    tree->base = tree->depth;
    tree_top(tree)->visit = VISIT_ROOT;
    proof_resume(tree->proof, subproblem->obligation, limit);
    return true;
}

void tree_raise_limit(Tree *tree, Weight limit) {
    if (tree->frame > 0 || limit <= tree->frames[0].limit) return;
    tree->frames[0].limit = limit;
    proof_limit(tree->proof, limit);
}

void tree_take(Tree *tree, int vertex) {
    proof_branch(tree->proof, vertex);
    push_branch(tree, vertex);
}

void tree_open_component(Tree *tree, const int *vertices, int count) {
    int words = tree->words;
    proof_component(tree->proof, vertices, count);
    Level *level = push_level(tree, NO_VERTEX, 0, 0);
    Frame *frame = &tree->frames[++tree->frame];
    frame->depth = tree->depth;
    frame->limit = 0;
    bitset_clear(frame->members, words);
    bitset_clear(frame->best, words);
    for (int i = 0; i < count; i++) {
        bitset_add(frame->members, vertices[i]);
        level->bound += tree->problem->weight[vertices[i]];
    }
    bitset_copy(level->candidates, frame->members, words);
}

void tree_exclude(Tree *tree, int vertex) { decide(tree, EXCLUDE, vertex); }

void tree_close(Tree *tree) {
    const Frame *frame = &tree->frames[tree->frame];
    int vertex = tree_top(tree)->vertex;
    proof_close(tree->proof);
    pop_level(tree);
    if (tree_finished(tree)) return;
    if (vertex != NO_VERTEX) {
        decide(tree, EXCLUDE, vertex);
        return;
    }
    /* No other candidate conflicts with the component, so its best set serves every completion. */
    BITSET_FOR_EACH (v, frame->members, tree->problem->words)
        decide(tree, bitset_has(frame->best, v) ? KEEP : DROP, v);
}

void tree_settle(Tree *tree) {
    Weight limit = tree_limit(tree);
    proof_settle(tree->proof);
    pop_level(tree);
    tree_top(tree)->bound = MIN(tree_top(tree)->bound, tree_top(tree)->weight + limit);
}

void tree_abandon_components(Tree *tree) {
    while (tree->frame > 0) {
        proof_abandon(tree->proof);
        pop_level(tree);
    }
}

int tree_list_set(const Tree *tree, int *vertices) {
    int count = 0;
    for (int i = tree->levels[tree->frames[tree->frame].depth].first; i < tree->length; i++) {
        DecisionKind kind = decision_kind(tree->path[i]);
        int item = decision_vertex(tree->path[i]);
        if ((kind == TAKE || kind == KEEP) && item < tree->problem->vertices)
            vertices[count++] = item;
    }
    return count;
}

void tree_improve_component(Tree *tree, const int *vertices, int count, Weight weight) {
    Frame *frame = &tree->frames[tree->frame];
    frame->limit = weight;
    proof_limit(tree->proof, weight);
    bitset_clear(frame->best, tree->problem->words);
    for (int i = 0; i < count; i++) bitset_add(frame->best, vertices[i]);
}

int tree_spare_level(const Tree *tree) {
    int last = tree->frame > 0 ? tree->frames[1].depth - 1 : tree->depth;
    for (int depth = tree->base; depth < last; depth++)
        if (!tree->levels[depth].deferred) return depth;
    return -1;
}

bool tree_defer(Tree *tree, int depth, Frontier *frontier) {
    Level *level = &tree->levels[depth];
    bool has_branch = depth < tree->depth;
    Subproblem rest = {.path = tree->path,
                       .length = has_branch ? level[1].first + 1 : tree->length,
                       .bound = level->bound,
                       .obligation = proof_defer(tree->proof, depth)};
    if (!frontier_add(frontier, &rest)) return false;
    /* The open branch will be refuted, so whoever does the rest may assume that it has been. */
    if (has_branch)
        frontier->open[frontier->count - 1].path[rest.length - 1] =
            decision(EXCLUDE, level[1].vertex);
    level->deferred = true;
    return true;
}

Weight tree_open_bound(const Tree *tree) {
    for (int depth = tree->base; depth <= tree->depth; depth++)
        if (!tree->levels[depth].deferred) return tree->levels[depth].bound;
    return 0;
}
