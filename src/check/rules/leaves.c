#include "check/rules/leaves.h"

#include <string.h>

__extension__ typedef __int128 Wide;

enum { MAX_TERMS = 1 << 24, MAX_CLASSES = 1 << 20, MAX_CONFLICT_CLASSES = 4096 };
enum { MAX_CONFLICT_EFFORT = 1 << 28 }; /* members looked at, so that checking always ends soon */

static void lower_bound_to(Level *level, Wide gain) {
    if (level->weight + gain < level->bound) level->bound = (int64_t)(level->weight + gain);
}

/* Reads the terms into stack->covered, and returns the sum of each amount times the room in its
 * row. Fewer than 2^24 terms, with amounts and rows below 2^16, keep all of this below 2^56. */
static uint64_t read_terms(Stack *stack, const uint64_t *taken, Block *block, int64_t terms) {
    const Lemma *lemma = stack->lemma;
    uint64_t *restrict covered = stack->covered, sum = 0;
    memset(covered, 0, (size_t)lemma->vertices * sizeof *covered);
    for (size_t index = 0; terms > 0; terms--) {
        index += (size_t)block_gap(block);
        REQUIRE(index < lemma->rows, "the lemma has no row %zu", index);
        Inequality row = lemma->row[index];
        const uint16_t *member = lemma->member + row.first;
        uint64_t amount = (uint64_t)block_short(block);
        for (int i = 0; i < row.size; i++) covered[member[i]] += amount;
        /* The vertices taken use up room. They are independent, so some is left, or none. */
        for (int i = 0; row.limit > 1 && i < row.size; i++) sum -= amount * bit(taken, member[i]);
        sum += amount * (uint64_t)row.limit;
    }
    return sum;
}

/* With every weight multiplied by the denominator, the candidates in an independent set weigh at
 * most `total`: what the rows have room for, plus what they leave uncovered. A member that is
 * covered beyond its weight wastes the surplus. No value reaches 2^121. */
void rule_cover(Stack *stack, Level *level, Block *block) {
    const Lemma *lemma = stack->lemma;
    int64_t numerator = block_number(block, INT64_MAX),
            denominator = block_number(block, INT32_MAX);
    int64_t terms = block_number(block, MAX_TERMS - 1);
    REQUIRE(denominator > 0, "the denominator is 0");
    Wide total = (Wide)numerator * read_terms(stack, set_of(stack, level, TAKEN), block, terms);
    FOR_EACH_BIT (v, set_of(stack, level, CANDIDATES), lemma->words) {
        Wide uncovered = (Wide)lemma->weight[v] * denominator - (Wide)stack->covered[v] * numerator;
        total += MAX(uncovered, 0);
    }
    lower_bound_to(level, total / denominator);

    Wide heavy = ((Wide)level->limit + 1 - level->weight) * denominator;
    for (int64_t count = block_number(block, lemma->vertices); count > 0; count--) {
        int v = read_vertex(stack, block);
        Wide surplus = (Wide)stack->covered[v] * numerator - (Wide)lemma->weight[v] * denominator;
        REQUIRE(total - MAX(surplus, 0) < heavy, "a set with vertex %d may be above the limit", v);
        stack_exclude(stack, level, v);
    }
}

/* Moves to conflict[done] the class with the fewest allowed members, or the first with at most one.
 */
static void choose_class(Stack *stack, size_t done, const uint64_t *allowed, int64_t *effort) {
    int *conflict = stack->conflict.vertex;
    size_t best = done, fewest = SIZE_MAX;
    for (size_t i = done; i < stack->conflict.count && fewest > 1; i++) {
        const Class *clique = &stack->classes[conflict[i]];
        size_t count = 0;
        for (size_t j = 0; j < clique->size; j++)
            count += bit(allowed, stack->members.vertex[clique->first + j]);
        if (count < fewest) best = i;
        fewest = MIN(fewest, count);
        *effort += (int64_t)clique->size + 1;
    }
    int chosen = conflict[best];
    conflict[best] = conflict[done];
    conflict[done] = chosen;
}

/* Can the allowed vertices meet each of the classes from conflict[done] on, with no conflict among
 * them? This tries every way, so the order of the classes matters only to the time. */
static bool can_meet(Stack *stack, size_t done, uint64_t *allowed, int64_t *effort) {
    if (done == stack->conflict.count) return true;
    REQUIRE(*effort < MAX_CONFLICT_EFFORT, "a conflict is too hard to confirm");
    if (done > 0) choose_class(stack, done, allowed, effort);
    const Class *clique = &stack->classes[stack->conflict.vertex[done]];
    int words = stack->lemma->words;
    for (size_t j = 0; j < clique->size; j++) {
        int v = stack->members.vertex[clique->first + j];
        if (!bit(allowed, v)) continue;
        const uint64_t *conflicts = lemma_conflicts(stack->lemma, v);
        for (int i = 0; i < words; i++) allowed[words + i] = allowed[i] & ~conflicts[i];
        if (can_meet(stack, done + 1, allowed + words, effort)) return true;
    }
    return false;
}

/* Every independent set misses one of the conflict's classes, and so does not collect the weight
 * that is set aside here in each of them. Returns that weight. */
static int64_t read_conflict(Stack *stack, Level *level, Block *block, int64_t classes) {
    size_t words = (size_t)stack->lemma->words;
    List *conflict = &stack->conflict;
    int64_t saving = INT64_MAX, effort = 0;
    conflict->count = 0;
    for (int64_t size = block_number(block, MAX_CONFLICT_CLASSES); size > 0; size--) {
        int index = (int)block_number(block, classes - 1);
        list_add(conflict, index);
        saving = MIN(saving, stack->classes[index].unused);
    }
    for (size_t i = 0; i < conflict->count; i++)
        REQUIRE((stack->classes[conflict->vertex[i]].unused -= saving) >= 0,
                "a conflict names class %d twice", conflict->vertex[i]);
    GROW(stack->allowed, stack->allowed_capacity, (conflict->count + 1) * words);
    memcpy(stack->allowed, set_of(stack, level, CANDIDATES), words * sizeof(uint64_t));
    REQUIRE(!can_meet(stack, 0, stack->allowed, &effort),
            "an independent set meets all classes of a conflict");
    return saving;
}

/* An independent set has at most one member of each class. So it weighs no more than the classes
 * that it meets, plus the weight that they leave uncovered. No value reaches 2^84. */
void rule_colouring(Stack *stack, Level *level, Block *block) {
    const Lemma *lemma = stack->lemma;
    const uint64_t *candidates = set_of(stack, level, CANDIDATES);
    uint64_t *uncovered = stack->covered;
    FOR_EACH_BIT (v, candidates, lemma->words) uncovered[v] = (uint64_t)lemma->weight[v];
    bool weighted = block_number(block, 1);
    int64_t classes = block_number(block, MAX_CLASSES);
    GROW(stack->classes, stack->class_capacity, classes);
    List *members = &stack->members;
    members->count = 0;
    Wide total = 0;
    for (Class *clique = stack->classes; clique < stack->classes + classes; clique++) {
        int64_t weight = weighted ? block_number(block, INT64_MAX) : 1;
        *clique = (Class){members->count, (size_t)block_number(block, lemma->vertices), weight};
        GROW(members->vertex, members->capacity, members->count + clique->size);
        for (size_t i = 0; i < clique->size; i++) {
            int v = members->vertex[members->count++] = read_vertex(stack, block);
            uncovered[v] -= MIN(uncovered[v], (uint64_t)weight);
        }
        require_clique_in(lemma, members->vertex + clique->first, clique->size);
        total += weight;
    }
    FOR_EACH_BIT (v, candidates, lemma->words) total += uncovered[v];
    for (int64_t conflicts = block_number(block, MAX_CLASSES); conflicts > 0; conflicts--)
        total -= read_conflict(stack, level, block, classes);
    lower_bound_to(level, total);
}
