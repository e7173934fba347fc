#include "check/version1/conflicts.h"

#include "check/rules/leaves.h"
#include "check/version1/shorts.h"

enum { MAX_CLASSES = 1 << 20, MAX_CONFLICT_CLASSES = 4096 };
enum { MAX_CONFLICT_EFFORT = 1 << 28 }; /* members looked at, so that checking always ends soon */

typedef struct {
    size_t first, size;
    int64_t unused;   /* of its weight, by conflicts */
    int64_t named_by; /* the latest conflict that has it, counted from 1 */
} Class;

typedef struct {
    Stack *stack;
    Level *level;
    Block *block;
    Class *classes;
    List members, conflict;
    uint64_t *allowed;
    size_t allowed_capacity;
    int64_t effort;
} Colouring;

/* Moves to conflict[done] the class with the fewest allowed members, or the first with at most one.
 */
static void choose_class(Colouring *colouring, size_t done, const uint64_t *allowed) {
    int *conflict = colouring->conflict.vertex;
    size_t best = done, fewest = SIZE_MAX;
    for (size_t i = done; i < colouring->conflict.count && fewest > 1; i++) {
        const Class *clique = &colouring->classes[conflict[i]];
        size_t count = 0;
        for (size_t j = 0; j < clique->size; j++)
            count += bit(allowed, colouring->members.vertex[clique->first + j]);
        if (count < fewest) best = i;
        fewest = MIN(fewest, count);
        colouring->effort += (int64_t)clique->size + 1;
    }
    int chosen = conflict[best];
    conflict[best] = conflict[done];
    conflict[done] = chosen;
}

/* Can the allowed vertices meet each of the classes from conflict[done] on, with no conflict among
 * them? This tries every way, so the order of the classes matters only to the time. */
static bool can_meet(Colouring *colouring, size_t done, uint64_t *allowed) {
    if (done == colouring->conflict.count) return true;
    REQUIRE(colouring->effort < MAX_CONFLICT_EFFORT, "a conflict is too hard to confirm");
    if (done > 0) choose_class(colouring, done, allowed);
    const Class *clique = &colouring->classes[colouring->conflict.vertex[done]];
    const Lemma *lemma = colouring->stack->lemma;
    int words = lemma->words;
    for (size_t j = 0; j < clique->size; j++) {
        int v = colouring->members.vertex[clique->first + j];
        if (!bit(allowed, v)) continue;
        const uint64_t *conflicts = lemma_conflicts(lemma, v);
        for (int i = 0; i < words; i++) allowed[words + i] = allowed[i] & ~conflicts[i];
        if (can_meet(colouring, done + 1, allowed + words)) return true;
    }
    return false;
}

/* Every independent set misses one of the conflict's classes, and so does not collect the weight
 * that is set aside here in each of them. Returns that weight. */
static int64_t read_conflict(Colouring *colouring, int64_t classes, int64_t number) {
    size_t words = (size_t)colouring->stack->lemma->words;
    List *conflict = &colouring->conflict;
    int64_t saving = INT64_MAX;
    conflict->count = 0;
    for (int64_t size = block_number(colouring->block, MAX_CONFLICT_CLASSES); size > 0; size--) {
        int index = (int)block_number(colouring->block, classes - 1);
        Class *clique = &colouring->classes[index];
        REQUIRE(clique->named_by != number, "a conflict names class %d twice", index);
        clique->named_by = number;
        list_add(conflict, index);
        saving = MIN(saving, clique->unused);
    }
    for (size_t i = 0; i < conflict->count; i++)
        colouring->classes[conflict->vertex[i]].unused -= saving;
    GROW(colouring->allowed, colouring->allowed_capacity, (conflict->count + 1) * words);
    memcpy(colouring->allowed, set_of(colouring->stack, colouring->level, CANDIDATES),
           words * sizeof(uint64_t));
    colouring->effort = 0;
    REQUIRE(!can_meet(colouring, 0, colouring->allowed),
            "an independent set meets all classes of a conflict");
    return saving;
}

static void read_colouring(void *context) {
    Colouring *colouring = context;
    Stack *stack = colouring->stack;
    Block *block = colouring->block;
    bool weighted = block_number(block, 1);
    int64_t classes = block_number(block, MAX_CLASSES);
    CREATE(colouring->classes, classes);
    colouring_begin(stack, colouring->level);
    Wide total = 0;
    for (int64_t i = 0; i < classes; i++) {
        int64_t weight = weighted ? block_number(block, INT64_MAX) : 1;
        const List *members = read_short_list(stack, block);
        total += colouring_add(stack, weight, members);
        colouring->classes[i] = (Class){colouring->members.count, members->count, weight, 0};
        for (size_t j = 0; j < members->count; j++)
            list_add(&colouring->members, members->vertex[j]);
    }
    total += colouring_end(stack, colouring->level);
    for (int64_t number = 1, conflicts = block_number(block, MAX_CLASSES); number <= conflicts;
         number++)
        total -= read_conflict(colouring, classes, number);
    level_lower_bound(colouring->level, total);
}

void step_colouring_with_conflicts(Stack *stack, Level *level, Block *block) {
    Colouring colouring = {.stack = stack, .level = level, .block = block};
    Error error;
    bool holds = attempt(read_colouring, &colouring, &error);
    free(colouring.classes);
    free(colouring.members.vertex);
    free(colouring.conflict.vertex);
    free(colouring.allowed);
    if (!holds) give_up(error.code, "%s", error.message);
}
