/* Keeps the descent in step with the search, and turns its state into verdicts and proof steps. */
#include "engine/bound/colouring/colouring.h"

#include <math.h>

#include "base/memory.h"
#include "engine/bound/colouring/trial.h"

/* Nanoseconds, roughly, that one call may search by itself. */
enum { CALL_WORK = 200000 };

/* The root is coloured again once it has lost one in so many of its candidates. */
enum { ROOT_COLOURINGS = 32 };

/* Sibling subtrees differ in size roughly as this power of their numbers of candidates. */
static const float SIZE_EXPONENT = 6;

typedef struct {
    Bound bound;
    const Problem *problem;
    Descent descent;
    int root_candidates; /* when the root was last coloured in full */
    Word *spare;         /* one set */
} Colourer;

/* Has an earlier call already searched a part of this child? */
static bool begun(const Descent *descent, const Node *node) {
    int depth = node->depth;
    return node->visit == VISIT_CHILD && node->improve && !node->proof && descent->top >= depth &&
           !descent->level[depth].shown && descent->level[depth].room <= node->room &&
           descent_view(descent, depth - 1)->origin[descent->level[depth - 1].branch] ==
               node->taken;
}

/* Splits a level again, and keeps the result if it has fewer branches. */
static void split_again(Colourer *colourer, int depth) {
    Descent *descent = &colourer->descent;
    DescentLevel *level = &descent->level[depth];
    int words = descent_view(descent, depth)->words;
    int before = bitset_count(descent_branches(descent, depth), words);
    const Word *candidates = descent_candidates(descent, depth);
    if (!before ||
        descent_colour(descent, depth, candidates, level->room, colourer->spare) >= before)
        return;
    bitset_copy(descent_branches(descent, depth), colourer->spare, words);
    bitset_copy(descent_split_candidates(descent, depth), candidates, words);
    level->split_room = level->room;
}

/* Brings the node's level up to date. Returns false when out of memory. */
static bool arrive(Colourer *colourer, const Node *node) {
    Descent *descent = &colourer->descent;
    int depth = node->depth;
    if (begun(descent, node)) {
        Weight growth = node->room - descent->level[depth].room;
        /* The levels above may hold vertices that the search has just ruled out. */
        if (descent_follow(descent, node) > 0) descent->top = depth;
        for (int above = depth; above <= descent->top; above++)
            descent->level[above].room += growth;
        return true;
    }
    if (node->visit == VISIT_AGAIN) {
        DescentLevel *level = &descent->level[descent->top = depth];
        bool changed = descent_follow(descent, node) > 1 || node->room > level->room;
        level->room = node->room;
        if (node->room < level->split_room) return descent_split(descent);
        if (changed) split_again(colourer, depth);
        return true;
    }
    if (!descent->views && !trial_apply(descent, colourer->problem)) return false;
    return descent_open(descent, node) && descent_split(descent);
}

/* The split is repeated, since keeping the classes of every depth would cost more. */
static void log_closure(Colourer *colourer, const Node *node) {
    Descent *descent = &colourer->descent;
    int depth = node->depth;
    if (node->visit == VISIT_AGAIN)
        descent_colour(descent, depth, descent_split_candidates(descent, depth),
                       descent->level[depth].split_room, colourer->spare);
    palette_log(&descent->palette, descent_view(descent, depth), descent_candidates(descent, depth),
                node->proof);
}

/* A colouring of all the candidates gives a stopped run its upper bound. */
static void bound_by_colouring(Colourer *colourer, Node *node) {
    Descent *descent = &colourer->descent;
    Palette *palette = &descent->palette;
    const Problem *view = descent_view(descent, node->depth);
    const Word *candidates = descent_candidates(descent, node->depth);
    int count = descent->kernel.count(candidates, view->words);
    int gone = colourer->root_candidates - count;
    if (node->visit == VISIT_AGAIN && gone * ROOT_COLOURINGS < count) return;
    colourer->root_candidates = count;
    descent->kernel.split_general(palette, view, candidates, MAX_TOTAL_WEIGHT, colourer->spare);
    Weight total = 0;
    for (int c = 0; c < palette->classes; c++) total += palette->weight[c];
    if (total >= node->bound) return;
    node->bound = total;
    if (node->proof) palette_log(palette, view, candidates, node->proof);
}

/* Lists the node's candidates whose branches the descent has finished. */
static void report_finished(Colourer *colourer, Node *node) {
    const Problem *view = descent_view(&colourer->descent, node->depth);
    int words = colourer->problem->words;
    bitset_copy(colourer->spare, node->candidates, words);
    BITSET_FOR_EACH (v, descent_candidates(&colourer->descent, node->depth), view->words)
        bitset_remove(colourer->spare, view->origin[v]);
    node->excluded_count = bitset_list(colourer->spare, words, node->excluded);
}

static void name_branch(Colourer *colourer, Node *node, int branch) {
    const Descent *descent = &colourer->descent;
    const Problem *view = descent_view(descent, node->depth);
    bitset_subtract(colourer->spare, descent_candidates(descent, node->depth),
                    problem_conflicts(view, branch), view->words);
    node->branch = view->origin[branch];
    node->branch_size =
        SIZE_EXPONENT * logf((float)descent->kernel.count(colourer->spare, view->words));
}

static Verdict decide(Colourer *colourer, Node *node) {
    Descent *descent = &colourer->descent;
    int depth = node->depth;
    if (!arrive(colourer, node)) return VERDICT_OUT_OF_MEMORY;
    descent->level[depth].shown = true;
    /* A node that comes again has proved too large for one call. */
    bool alone = node->improve && !node->proof && node->visit != VISIT_AGAIN;
    if (alone && !descent_search(descent, node, descent->palette.work + CALL_WORK))
        return VERDICT_OUT_OF_MEMORY;

    int branch = descent->top > depth ? descent->level[depth].branch : descent_pick(descent);
    if (branch < 0) {
        if (node->proof) log_closure(colourer, node);
        return VERDICT_CLOSED;
    }
    if (depth == 0) bound_by_colouring(colourer, node);
    if (alone) report_finished(colourer, node);
    name_branch(colourer, node, branch);
    return VERDICT_BRANCH;
}

static Verdict examine(Bound *bound, Node *node) {
    Colourer *colourer = (Colourer *)bound;
    Descent *descent = &colourer->descent;
    descent->nodes = descent->palette.work = 0;
    descent->palette.record = node->proof != NULL;
    Verdict verdict = decide(colourer, node);
    node->nodes += descent->nodes;
    node->work += descent->palette.work;
    return verdict;
}

static void destroy(Bound *bound) {
    Colourer *colourer = (Colourer *)bound;
    descent_destroy(&colourer->descent);
    free(colourer->spare);
    free(colourer);
}

Bound *colouring_create(const Problem *problem, coclique_kernel kernel) {
    Colourer *colourer = NEW(Colourer, 1);
    if (!colourer) return NULL;
    colourer->bound = (Bound){.examine = examine, .destroy = destroy};
    colourer->problem = problem;
    colourer->spare = NEW(Word, problem->words);
    if (colourer->spare && descent_create(&colourer->descent, problem, kernel))
        return &colourer->bound;
    destroy(&colourer->bound);
    return NULL;
}

bool colouring_tune(Problem *problem, coclique_kernel kernel, Weight limit, uint64_t budget,
                    double *expected_work) {
    *expected_work = 0;
    return problem->vertices == 0 || trial_hold(problem, kernel, limit, budget, expected_work);
}
