#include "graph/slabs.h"

#include "base/memory.h"

bool slabs_add(Slabs *slabs, int limit, int family, Error *error) {
    if (!slabs->slab) slabs->slab = NEW(Slab, MAX_SLABS);
    if (!slabs->slab) return FAIL_MEMORY(error);
    slabs->slab[slabs->count++] = (Slab){limit, family, 0, slabs->classes.count};
    return true;
}

bool slabs_add_class(Slabs *slabs, const int *members, int size, Error *error) {
    slabs->slab[slabs->count - 1].classes++;
    return rows_add_clique(&slabs->classes, members, size, error);
}

static bool same_set(const Word *a, const Word *b, int words) {
    return memcmp(a, b, (size_t)words * sizeof *a) == 0;
}

/* Says whether the classes are disjoint cliques. */
static bool unite_classes(const Problem *problem, size_t first, int count, Word *set) {
    const Rows *classes = &problem->slabs.classes;
    bitset_clear(set, problem->words);
    for (size_t c = first; c < first + (size_t)count; c++) {
        const int *member = rows_members(classes, c);
        if (classes->row[c].size > MAX_CLASS_SIZE) return false;
        for (int i = 0; i < classes->row[c].size; i++) {
            if (bitset_has(set, member[i])) return false;
            bitset_add(set, member[i]);
            for (int j = 0; j < i; j++)
                if (!bitset_has(problem_conflicts(problem, member[i]), member[j])) return false;
        }
    }
    return true;
}

static bool find_members(Problem *problem, int s, Word *scratch) {
    const Slab *slab = &problem->slabs.slab[s];
    Word *members = problem->slabs.members + (size_t)s * (size_t)problem->words;
    if (slab->limit < 1 || !slab->classes || slab->classes > MAX_SLAB_CLASSES ||
        slab->classes % slab->limit ||
        !unite_classes(problem, slab->first_class, slab->limit, members))
        return false;
    for (int c = slab->limit; c < slab->classes; c += slab->limit)
        if (!unite_classes(problem, slab->first_class + (size_t)c, slab->limit, scratch) ||
            !same_set(members, scratch, problem->words))
            return false;
    return true;
}

static bool parts_the_vertices(const Problem *problem, int first, int end, Word *scratch) {
    int words = problem->words, total = 0;
    bitset_fill(scratch, problem->vertices);
    for (int s = first; s < end; s++) {
        total += bitset_count(slab_members(problem, s), words);
        bitset_subtract(scratch, scratch, slab_members(problem, s), words);
    }
    return total == problem->vertices && !bitset_count(scratch, words);
}

/* No two slabs may be the same, so that a symmetry permutes them. */
static bool find_slab(const Problem *problem, const Word *members, int limit, int *found) {
    int matches = 0;
    for (int s = 0; s < problem->slabs.count; s++) {
        if (problem->slabs.slab[s].limit != limit ||
            !same_set(members, slab_members(problem, s), problem->words))
            continue;
        *found = s;
        matches++;
    }
    return matches == 1;
}

static bool are_sound(Problem *problem, Word *scratch) {
    Slabs *slabs = &problem->slabs;
    for (int s = 0; s < slabs->count; s++)
        if (!find_members(problem, s, scratch)) return false;
    for (int first = 0; first < slabs->count; first = slabs_family_end(slabs, first))
        if (!parts_the_vertices(problem, first, slabs_family_end(slabs, first), scratch))
            return false;
    for (int g = 0; g < problem->symmetries.count; g++)
        for (int s = 0; s < slabs->count; s++) {
            bitset_clear(scratch, problem->words);
            BITSET_FOR_EACH (v, slab_members(problem, s), problem->words)
                bitset_add(scratch, problem_image(problem, g, v));
            if (!find_slab(problem, scratch, slabs->slab[s].limit,
                           &slabs->image[g * slabs->count + s]))
                return false;
        }
    return problem_max_weight(problem) == 1;
}

bool slabs_finish(Problem *problem, Error *error) {
    Slabs *slabs = &problem->slabs;
    if (!slabs->count) return true;
    Word scratch[MAX_PROBLEM_VERTICES / 64];
    slabs->members = NEW(Word, slabs->count * problem->words);
    slabs->image = NEW(int, (size_t)slabs->count *(size_t)problem->symmetries.count);
    bool ok = slabs->members && slabs->image;
    if (!ok || !are_sound(problem, scratch)) slabs_destroy(slabs);
    return ok || FAIL_MEMORY(error);
}

bool slabs_must_fill(const Slabs *slabs, Weight limit) {
    for (int first = 0; first < slabs->count; first = slabs_family_end(slabs, first)) {
        Weight unfilled = 0;
        for (int s = slabs_family_end(slabs, first); s-- > first;)
            unfilled += slabs->slab[s].limit - 1;
        if (unfilled <= limit) return true;
    }
    return false;
}

void slabs_extend(const Problem *problem, Word *set) {
    for (int s = 0; s < problem->slabs.count; s++) {
        int count = 0;
        for (int i = 0; i < problem->words; i++)
            count += __builtin_popcountll(set[i] & slab_members(problem, s)[i]);
        if (count == problem->slabs.slab[s].limit) bitset_add(set, problem->vertices + s);
    }
}
