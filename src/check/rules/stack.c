#include "check/rules/stack.h"

#include <string.h>

#include "check/rules/leaves.h"

static Level *level_at(const Stack *stack, int depth) {
    return level_in(stack->lemma, stack->levels, depth);
}

/* ---- Obligations */

static Obligation *new_obligation(const Lemma *lemma, uint64_t number, int depth) {
    size_t words = (size_t)(depth + 1) * level_size(lemma);
    Obligation *obligation = allocate(1, sizeof(Obligation) + words * sizeof(uint64_t));
    OR_NO_MEMORY(obligation);
    obligation->number = number;
    obligation->depth = depth;
    return obligation;
}

Obligation *stack_new_root(const Lemma *lemma, uint64_t number, int depth) {
    Obligation *root = new_obligation(lemma, number, depth);
    Level *level = level_in(lemma, root->levels, 0);
    level->vertex = NOT_A_BRANCH;
    level->bound = root->bound = lemma->total;
    for (int v = 0; v < lemma->vertices; v++)
        bit_assign(level->sets + CANDIDATES * (size_t)lemma->words, v, true);
    return root;
}

static void rule_limit(Stack *stack, Level *level, int64_t limit) {
    level->limit = MAX(level->limit, limit);
    if (!level->in_component) stack->highest_limit = MAX(stack->highest_limit, limit);
}

static bool rule_resume(Stack *stack, Block *block) {
    stack->awaited = block_wide_number(block);
    int64_t limit = block_number(block, INT64_MAX);
    REQUIRE(stack->top < stack->base, "the stream is not idle");
    Obligation *obligation = lemma_take_obligation(stack->lemma, stack->awaited);
    if (!obligation) return false;
    size_t words = (size_t)(obligation->depth + 1) * level_size(stack->lemma);
    bool room = RESERVE(stack->levels, stack->level_capacity, words);
    if (room) memcpy(stack->levels, obligation->levels, words * sizeof(uint64_t));
    stack->base = stack->top = obligation->depth;
    free(obligation);
    OR_NO_MEMORY(room);
    level_at(stack, stack->top)->limit = 0;
    rule_limit(stack, level_at(stack, stack->top), limit);
    return true;
}

/* Read the obligation's steps as if they stood just before this level is closed. By then the open
 * branch has been closed, since it may not be abandoned, and so its vertex is rightly excluded. */
static void rule_defer(Stack *stack, Block *block) {
    int depth = (int)block_number(block, stack->top);
    uint64_t number = block_wide_number(block);
    Level *level = level_at(stack, depth);
    const Level *branch = depth < stack->top ? level_at(stack, depth + 1) : NULL;
    REQUIRE(depth >= stack->base && !level->deferred, "level %d belongs to another stream", depth);
    REQUIRE(!(branch ? branch : level)->in_component, "a component cannot be deferred");
    Obligation *obligation = new_obligation(stack->lemma, number, depth);
    memcpy(obligation->levels, stack->levels,
           (size_t)(depth + 1) * level_size(stack->lemma) * sizeof(uint64_t));
    Level *rest = level_in(stack->lemma, obligation->levels, depth);
    if (branch) stack_exclude(stack, rest, branch->vertex);
    obligation->bound = level_reach(stack, rest);
    level->deferred = true;
    lemma_put_obligation(stack->lemma, obligation);
}

/* ---- Branches and components */

/* Pushes a copy of the top level. Pointers to levels do not outlast this. */
static Level *push(Stack *stack, int vertex) {
    size_t size = level_size(stack->lemma);
    REQUIRE(stack->top <= 2 * stack->lemma->vertices, "the stack is too deep");
    GROW(stack->levels, stack->level_capacity, (size_t)(stack->top + 2) * size);
    Level *level = level_at(stack, ++stack->top);
    memcpy(level, level_at(stack, stack->top - 1), size * sizeof(uint64_t));
    level->vertex = vertex;
    level->deferred = false;
    return level;
}

static void rule_branch(Stack *stack, int v) {
    Level *level = push(stack, v);
    require_candidate(stack, level, v);
    level_take(stack, level, v);
}

static void rule_component(Stack *stack, Block *block) {
    Level *level = push(stack, NOT_A_BRANCH);
    uint64_t *scope = set_of(stack, level, SCOPE);
    size_t bytes = (size_t)stack->lemma->words * sizeof *scope;
    memset(scope, 0, bytes);
    for (int64_t count = block_number(block, stack->lemma->vertices); count > 0; count--) {
        int v = read_vertex(stack, block);
        require_candidate(stack, level, v);
        bit_assign(scope, v, true);
    }
    memcpy(set_of(stack, level, CANDIDATES), scope, bytes);
    level->in_component = true;
    level->weight = level->limit = 0;
    level->bound = set_weight(stack, scope);
}

/* Returns the level below. A branch shares its limit with it, and a component does not. */
static Level *pop(Stack *stack, const Level *level) {
    Level *below = level_at(stack, --stack->top);
    if (level->vertex != NOT_A_BRANCH) below->limit = level->limit;
    return below;
}

static void rule_close(Stack *stack, Level *level) {
    REQUIRE(level->deferred || level->bound <= level->limit ||
                level_reach(stack, level) <= level->limit,
            "level %d has the bound %lld, above the limit %lld", stack->top,
            (long long)level_reach(stack, level), (long long)level->limit);
    if (stack->top == stack->base) {
        stack->top--;
    } else if (level->vertex != NOT_A_BRANCH) {
        stack_exclude(stack, pop(stack, level), level->vertex);
    } else {
        /* No set has more than the limit in the component, whatever else it has. */
        Level *below = pop(stack, level);
        const uint64_t *scope = set_of(stack, level, SCOPE);
        int64_t all = set_weight(stack, scope);
        below->weight += MIN(level->limit, all);
        for (int i = 0; i < stack->lemma->words; i++)
            set_of(stack, below, CANDIDATES)[i] &= ~scope[i];
    }
}

/* As when a component closes, but the level below keeps its candidates and gains only a bound. */
static void rule_settle(Stack *stack, Level *level) {
    REQUIRE(level->in_component && level->vertex == NOT_A_BRANCH, "the level is no component");
    REQUIRE(level_reach(stack, level) <= level->limit, "the component may be above its limit");
    Level *below = pop(stack, level);
    int64_t inside = set_weight(stack, set_of(stack, level, SCOPE));
    int64_t outside = set_weight(stack, set_of(stack, below, CANDIDATES)) - inside;
    below->bound = MIN(below->bound, below->weight + outside + MIN(level->limit, inside));
}

static void rule_abandon(Stack *stack, const Level *level) {
    REQUIRE(stack->top > stack->base, "an obligation cannot be abandoned");
    REQUIRE(level->vertex == NOT_A_BRANCH || !level_at(stack, stack->top - 1)->deferred,
            "an obligation relies on this branch");
    pop(stack, level);
}

/* ---- Symmetry */

static void rule_permutation(Stack *stack, Block *block) {
    int64_t slot = block_number(block, PERMUTATION_SLOTS - 1);
    if (!stack->permutation) CREATE(stack->permutation, PERMUTATION_SLOTS);
    if (!stack->permutation[slot]) CREATE(stack->permutation[slot], stack->lemma->vertices);
    for (int v = 0; v < stack->lemma->vertices; v++)
        stack->permutation[slot][v] = (uint16_t)read_vertex(stack, block);
    require_automorphism(stack->lemma, stack->permutation[slot]);
}

/* Does the set have all that some level has taken, and a vertex that it has excluded? Each level
 * has the exclusions of those below, so the highest one whose vertices are in the set decides. */
static bool refuted(const Stack *stack, const uint64_t *set) {
    int depth = 0;
    while (depth < stack->top && bit(set, level_at(stack, depth + 1)->vertex)) depth++;
    const uint64_t *excluded = set_of(stack, level_at(stack, depth), EXCLUDED);
    for (int i = 0; i < stack->lemma->words; i++)
        if (set[i] & excluded[i]) return true;
    return false;
}

/* The image of a heavy set is a heavy set, and so is not refuted. */
static void rule_image(Stack *stack, Level *level, Block *block) {
    int64_t slot = block_number(block, PERMUTATION_SLOTS - 1);
    REQUIRE(stack->permutation && stack->permutation[slot], "the slot holds no permutation");
    REQUIRE(!level->in_component, "symmetry does not hold inside a component");
    const uint16_t *image = stack->permutation[slot];
    uint64_t set[MAX_LEMMA_VERTICES / 64];
    memset(set, 0, (size_t)stack->lemma->words * sizeof *set);
    for (int depth = 1; depth <= stack->top; depth++)
        bit_assign(set, image[level_at(stack, depth)->vertex], true);
    for (int64_t count = block_number(block, stack->lemma->vertices); count > 0; count--) {
        int v = read_vertex(stack, block);
        require_candidate(stack, level, v);
        bit_assign(set, image[v], true);
        REQUIRE(refuted(stack, set), "the image with vertex %d has not been refuted", v);
        bit_assign(set, image[v], false);
        stack_exclude(stack, level, v);
    }
}

/* ---- Blocks */

static void run_step(Stack *stack, Block *block) {
    REQUIRE(stack->top >= stack->base, "the stream is idle");
    Level *level = level_at(stack, stack->top);
    switch (stack->tag) {
    case 'l':
        rule_limit(stack, level, block_number(block, INT64_MAX));
        break;
    case 'b':
        rule_branch(stack, (int)block_number(block, stack->lemma->vertices - 1));
        break;
    case 'm':
        rule_component(stack, block);
        break;
    case 'c':
        rule_close(stack, level);
        break;
    case 'u':
        rule_settle(stack, level);
        break;
    case 'a':
        rule_abandon(stack, level);
        break;
    case 'd':
        rule_defer(stack, block);
        break;
    case 'f':
        rule_cover(stack, level, block);
        break;
    case 'k':
        rule_colouring(stack, level, block);
        break;
    case 'p':
        rule_permutation(stack, block);
        break;
    case 'i':
        rule_image(stack, level, block);
        break;
    default:
        REJECT("there is no step with the tag %d", stack->tag);
    }
}

bool stack_run(Stack *stack, Block *block) {
    if (!stack->covered) CREATE(stack->covered, stack->lemma->vertices);
    for (; block->step < block->steps_end; stack->steps++) {
        const uint8_t *start = block->step;
        stack->tag = (int)block_number(block, INT8_MAX);
        if (stack->tag != 'r') {
            run_step(stack, block);
        } else if (!rule_resume(stack, block)) {
            block->step = start;
            return false;
        }
    }
    stack->tag = 0;
    REQUIRE(block->gap == block->gaps_end && block->high == block->highs_end,
            "the block has bytes that no step uses");
    if (block->last) {
        REQUIRE(stack->top < stack->base, "the stream ends with level %d still open", stack->top);
        lemma_note_limit(stack->lemma, stack->highest_limit);
    }
    return true;
}

void stack_release(Stack *stack) {
    for (int slot = 0; stack->permutation && slot < PERMUTATION_SLOTS; slot++)
        free(stack->permutation[slot]);
    free(stack->permutation);
    free(stack->levels);
    free(stack->covered);
    free(stack->allowed);
    free(stack->classes);
    free(stack->members.vertex);
    free(stack->conflict.vertex);
}
