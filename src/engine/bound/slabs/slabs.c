#include "engine/bound/slabs/slabs.h"

#include <math.h>

#include "base/memory.h"
#include "engine/bound/fractional/fractional.h"
#include "engine/bound/slabs/choice.h"

/* A search for a filling gives up after so many nodes, and the tree branches instead. */
enum { MAX_FILLING_NODES = 1 << 17 };
enum { NO_SLAB = -1, STEP_WORK = 30, PICK_WORK = 80 };
/* A branch on a slab grows like this power of its guessed fillings, which overstate by far. */
static const float FILLING_POWER = 0.5f;

/* What is kept of a node on the current path. */
typedef struct {
    int slab;       /* that is taken but not yet filled */
    int full;       /* the number of slabs taken */
    bool exhausted; /* the class that it branches on has no other member */
} Stage;

typedef struct {
    Bound base;
    const Problem *problem;
    coclique_kernel kernel_name;
    const FillingKernel *kernel;
    SlabTable *table;
    Chooser chooser;
    Stage *stages;     /* one for each depth */
    Ranking *rankings; /* one for each number of slabs taken */
    Word *open;

    /* The last filling found. The node at `next_depth` that takes `next_item` has its `next`
     * choice. */
    Filling filling;
    int next, next_depth, next_item;

    Bound *inner;    /* created when first needed */
    int inner_depth; /* it has the nodes beyond this depth; or -1 */
} SlabBound;

static Verdict hand_over(SlabBound *bound, Node *node) {
    if (!bound->inner) bound->inner = fractional_create(bound->problem, bound->kernel_name);
    if (!bound->inner) return VERDICT_OUT_OF_MEMORY;
    if (bound->inner_depth < 0) {
        bound->inner_depth = node->depth;
        node->visit = VISIT_ROOT;
    }
    return bound->inner->examine(bound->inner, node);
}

static FillingVerdict find_filling(SlabBound *bound, Node *node, int slab) {
    FillingVerdict verdict = bound->kernel->find(
        &bound->table[slab], node->chosen, node->candidates, MAX_FILLING_NODES, &bound->filling);
    node->nodes += bound->filling.nodes;
    node->work += bound->filling.work;
    bound->next = 0;
    return verdict;
}

static Verdict branch(SlabBound *bound, Node *node, int item, float size) {
    bound->next_depth = node->depth + 1;
    bound->next_item = node->branch = item;
    node->branch_size = size;
    node->on_slabs = true;
    return VERDICT_BRANCH;
}

static Verdict close_unfillable(Node *node, int slab) {
    proof_no_filling(node->proof, slab, NULL, 0);
    return VERDICT_CLOSED;
}

/* Takes the next step of the filling, after excluding the members that were tried before it. */
static Verdict follow_filling(SlabBound *bound, Node *node, Stage *stage) {
    const SlabTable *table = &bound->table[stage->slab];
    const Choice *choice = &bound->filling.choice[bound->next++];
    for (uint32_t left = choice->refuted; left; left &= left - 1) {
        int v = slab_vertex_at(table, choice->lane, __builtin_ctz(left));
        if (bitset_has(node->candidates, v)) node->excluded[node->excluded_count++] = v;
    }
    if (node->excluded_count)
        proof_no_filling(node->proof, stage->slab, node->excluded, node->excluded_count);
    stage->exhausted = !choice->untried;
    node->work += STEP_WORK;
    return branch(bound, node, slab_vertex_at(table, choice->lane, choice->bit), 0);
}

static bool continues_filling(const SlabBound *bound, const Node *node, const Stage *stage) {
    if (node->visit != VISIT_CHILD || node->depth != bound->next_depth ||
        node->taken != bound->next_item || bound->next >= bound->filling.length)
        return false;
    const Choice *choice = &bound->filling.choice[bound->next];
    return bitset_has(node->candidates,
                      slab_vertex_at(&bound->table[stage->slab], choice->lane, choice->bit));
}

static bool is_filled(const SlabBound *bound, const Node *node, int slab) {
    return bound->kernel->count(&bound->table[slab], node->chosen) ==
           bound->problem->slabs.slab[slab].limit;
}

static Stage first_stage(const SlabBound *bound, const Node *node) {
    Stage stage = {.slab = NO_SLAB};
    for (int s = 0; s < bound->problem->slabs.count; s++) {
        if (!bitset_has(node->chosen, bound->problem->vertices + s)) continue;
        stage.full++;
        if (!is_filled(bound, node, s)) stage.slab = s;
    }
    return stage;
}

/* Excludes the slabs that cannot be filled, cheapest first, until one can. */
static Verdict choose_slab(SlabBound *bound, Node *node, const Stage *stage, bool fresh) {
    const Problem *problem = bound->problem;
    Ranking *ranking = &bound->rankings[stage->full];
    if (fresh) chooser_rank(&bound->chooser, node, ranking);
    int first_word = problem->vertices / 64;
    bitset_copy(bound->open + first_word, node->undecided + first_word,
                bitset_words(problem_items(problem)) - first_word);
    for (;;) {
        Pick pick = chooser_pick(&bound->chooser, node, bound->open, ranking);
        node->work += PICK_WORK;
        if (pick.bound <= node->room || (node->depth == 0 && pick.bound < node->bound)) {
            proof_slab_sum(node->proof, pick.first, pick.end - pick.first);
            node->bound = MIN(node->bound, pick.bound);
            if (pick.bound <= node->room) return VERDICT_CLOSED;
        }
        if (pick.slab == NO_SLAB)
            return node->excluded_count ? VERDICT_AGAIN : hand_over(bound, node);
        bound->inner_depth = -1;
        int item = problem->vertices + pick.slab;
        if (find_filling(bound, node, pick.slab) != FILLING_NONE)
            return branch(bound, node, item, FILLING_POWER * logf(1 + pick.fillings));
        proof_no_filling(node->proof, pick.slab, NULL, 0);
        bitset_remove(bound->open, node->excluded[node->excluded_count++] = item);
    }
}

static Verdict examine(Bound *base, Node *node) {
    SlabBound *bound = (SlabBound *)base;
    if (node->visit == VISIT_ROOT || node->depth < bound->inner_depth ||
        (node->depth == bound->inner_depth && node->visit == VISIT_CHILD))
        bound->inner_depth = -1;
    if (!node->undecided || (bound->inner_depth >= 0 && node->depth > bound->inner_depth))
        return hand_over(bound, node);

    Stage *stage = &bound->stages[node->depth];
    if (node->visit == VISIT_CHILD) {
        bool took_slab = node->taken >= bound->problem->vertices;
        *stage = (Stage){took_slab ? node->taken - bound->problem->vertices : stage[-1].slab,
                         stage[-1].full + took_slab, false};
        if (stage->slab != NO_SLAB && continues_filling(bound, node, stage))
            return follow_filling(bound, node, stage);
    }
    if (node->visit == VISIT_ROOT ||
        (node->visit == VISIT_CHILD &&
         (stage->slab == NO_SLAB || is_filled(bound, node, stage->slab))))
        *stage = first_stage(bound, node);
    if (stage->slab == NO_SLAB) return choose_slab(bound, node, stage, node->visit != VISIT_AGAIN);
    if (stage->exhausted || find_filling(bound, node, stage->slab) == FILLING_NONE)
        return close_unfillable(node, stage->slab);
    return follow_filling(bound, node, stage);
}

static void destroy(Bound *base) {
    SlabBound *bound = (SlabBound *)base;
    if (bound->inner) bound->inner->destroy(bound->inner);
    for (int s = 0; bound->table && s < bound->problem->slabs.count; s++)
        slab_table_destroy(&bound->table[s]);
    chooser_destroy(&bound->chooser);
    free(bound->table);
    free(bound->stages);
    free(bound->rankings);
    free(bound->open);
    free(bound);
}

Bound *slab_bound_create(const Problem *problem, coclique_kernel kernel) {
    int slabs = problem->slabs.count, items = problem_items(problem);
    if (!slabs) return fractional_create(problem, kernel);
    SlabBound *bound = NEW(SlabBound, 1);
    if (!bound) return NULL;
    *bound = (SlabBound){{examine, destroy},
                         problem,
                         kernel,
                         filling_kernel(kernel),
                         .table = NEW(SlabTable, slabs),
                         .stages = NEW(Stage, items + 2),
                         .rankings = NEW(Ranking, slabs + 1),
                         .open = NEW(Word, bitset_words(items)),
                         .inner_depth = -1};
    bool ok = bound->table && bound->stages && bound->rankings && bound->open;
    for (int s = 0; ok && s < slabs; s++) ok = slab_table_create(&bound->table[s], problem, s);
    if (ok && chooser_create(&bound->chooser, problem, bound->kernel, bound->table))
        return &bound->base;
    destroy(&bound->base);
    return NULL;
}
