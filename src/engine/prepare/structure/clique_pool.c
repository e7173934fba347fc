/* The pool is chosen greedily from a supply: all maximal cliques if they are few, and otherwise one
 * grown from each vertex. A clique is worth the conflicts that it covers for each entry that it
 * costs, where a conflict counts for less the more often it is covered already. Conflicts that are
 * still bare at the end each get a clique grown for them.
 */
#include "engine/prepare/structure/clique_pool.h"

#include "base/memory.h"
#include "base/random.h"
#include "base/vectors.h"
#include "engine/prepare/structure/maximal_cliques.h"

/* Budgets are multiples of the graph's size: its vertices plus its conflicts. */
static const double CHOSEN_ENTRIES = 1.25, TOTAL_ENTRIES = 3, SUPPLY_ENTRIES = 24;
static const double LISTING_WORK = 600, GROWING_WORK = 100, CHOOSING_WORK = 300;
static const double MIN_SIZE = 2000, MAX_SIZE = 4e5; /* the size is taken to be within these */

/* What a conflict is worth when no row, one row or more rows cover it. */
static const float CONFLICT_WORTH[3] = {1, 0.5F, 0.25F};
static const float LEAST_WORTH = 0.25F, THRESHOLD_STEP = 0.9F;

/* How many candidates are compared for each vertex added to a clique. */
enum { SAMPLE_FOR_SUPPLY = 48, SAMPLE_FOR_COVER = 2 };

typedef struct {
    Problem *problem;
    Error *error;
    Random random;
    Effort effort;
    double size;
    size_t first_entry;
    Word *once, *twice; /* matrices of the conflicts that so many rows cover */
    Word *candidates, *preferred;
    int *clique, *listed;
} Pool;

static Word *matrix_row(const Pool *pool, Word *matrix, int v) {
    return matrix + (size_t)v * (size_t)pool->problem->words;
}

static uint64_t work_limit(const Pool *pool, double multiple) {
    return pool->effort.spent + (uint64_t)(multiple * pool->size);
}

static bool within(Pool *pool, uint64_t limit) {
    return !effort_stopped(&pool->effort, 0) && pool->effort.spent < limit;
}

static bool has_room(const Pool *pool, double multiple) {
    return (double)(pool->problem->rows.entries - pool->first_entry) < multiple * pool->size;
}

static bool add_row(Pool *pool, const int *members, int size) {
    for (int i = 0; i < size; i++) {
        Word *once = matrix_row(pool, pool->once, members[i]);
        Word *twice = matrix_row(pool, pool->twice, members[i]);
        for (int j = 0; j < size; j++)
            bitset_add(bitset_has(once, members[j]) ? twice : once, members[j]);
    }
    pool->effort.spent += (uint64_t)size * (uint64_t)size;
    return rows_add_clique(&pool->problem->rows, members, size, pool->error);
}

static float worth(Pool *pool, const int *members, int size) {
    float sum = 0;
    for (int i = 1; i < size; i++) {
        const Word *once = matrix_row(pool, pool->once, members[i]);
        const Word *twice = matrix_row(pool, pool->twice, members[i]);
        for (int j = 0; j < i; j++)
            sum += CONFLICT_WORTH[bitset_has(once, members[j]) + bitset_has(twice, members[j])];
    }
    pool->effort.spent += (uint64_t)size * (uint64_t)size / 2;
    return sum / (float)size;
}

/* Of a sample of `choices`, the vertex that keeps the most candidates; -1 if there is none. */
WITH_WIDE_VECTORS static int pick(Pool *pool, const Word *choices, int sample) {
    int words = pool->problem->words, count = bitset_list(choices, words, pool->listed);
    int best = -1, most = -1;
    for (int i = 0; i < MIN(count, sample); i++) {
        int at = i + random_below(&pool->random, count - i), v = pool->listed[at];
        pool->listed[at] = pool->listed[i];
        int kept = count_common(pool->candidates, problem_conflicts(pool->problem, v), words);
        if (kept > most) most = kept, best = v;
    }
    pool->effort.spent += (uint64_t)(count + (MIN(count, sample) + 2) * words);
    return best;
}

/* Grows a maximal clique from `first`, by way of its bare conflicts while there are any. */
static int grow(Pool *pool, int first, int sample) {
    int words = pool->problem->words, size = 0;
    bitset_fill(pool->candidates, pool->problem->vertices);
    for (int v = first; v >= 0;) {
        pool->clique[size++] = v;
        bitset_intersect(pool->candidates, pool->candidates, problem_conflicts(pool->problem, v),
                         words);
        bitset_subtract(pool->preferred, pool->candidates, matrix_row(pool, pool->once, first),
                        words);
        v = pick(pool, pool->preferred, sample);
        if (v < 0) v = pick(pool, pool->candidates, sample);
    }
    return size;
}

/* A hash stands for each clique; a collision merely loses one. */
static bool grow_supply(Pool *pool, Rows *supply) {
    int vertices = pool->problem->vertices;
    uint64_t *seen = NEW(uint64_t, vertices), limit = work_limit(pool, GROWING_WORK);
    bool ok = seen != NULL;
    for (int v = 0; ok && v < vertices && within(pool, limit); v++) {
        int size = grow(pool, v, SAMPLE_FOR_SUPPLY);
        for (int i = 0; i < size; i++) seen[v] += mix_bits((uint64_t)pool->clique[i] + 1);
        bool repeat = false;
        for (int i = 1; i < size; i++) repeat |= seen[pool->clique[i]] == seen[v];
        if (size > 1 && !repeat) ok = rows_add_clique(supply, pool->clique, size, NULL);
    }
    free(seen);
    return ok;
}

static bool find_supply(Pool *pool, Rows *supply) {
    Listing listing =
        maximal_cliques_list(pool->problem, work_limit(pool, LISTING_WORK),
                             (size_t)(SUPPLY_ENTRIES * pool->size), &pool->effort, supply);
    if (listing == LISTING_CUT_SHORT) supply->count = supply->entries = 0;
    return listing == LISTING_COMPLETE ||
           (listing == LISTING_CUT_SHORT && grow_supply(pool, supply)) || FAIL_MEMORY(pool->error);
}

/* Passes over the supply with a falling threshold. Worth only falls, so a clique whose last known
 * worth is below the threshold needs no new look. */
static bool choose(Pool *pool, const Rows *supply) {
    float *known = NEW(float, supply->count), threshold = 0;
    if (!known) return FAIL_MEMORY(pool->error);
    for (size_t c = 0; c < supply->count; c++) {
        known[c] = CONFLICT_WORTH[0] * (float)(supply->row[c].size - 1) / 2;
        threshold = MAX(threshold, known[c]);
    }
    bool ok = true;
    uint64_t limit = work_limit(pool, CHOOSING_WORK);
    while (threshold >= LEAST_WORTH) {
        for (size_t c = 0; ok && c < supply->count && has_room(pool, CHOSEN_ENTRIES); c++) {
            if (known[c] < threshold || !within(pool, limit)) continue;
            known[c] = worth(pool, rows_members(supply, c), supply->row[c].size);
            if (known[c] < threshold) continue;
            known[c] = 0;
            ok = add_row(pool, rows_members(supply, c), supply->row[c].size);
        }
        threshold *= THRESHOLD_STEP;
    }
    free(known);
    return ok;
}

/* One clique for each vertex in turn, so that a budget that runs out leaves none far behind. */
static bool cover_rest(Pool *pool) {
    const Problem *problem = pool->problem;
    uint64_t limit = work_limit(pool, GROWING_WORK + 4 * problem->words);
    for (bool grown = true; grown;) {
        grown = false;
        for (int v = 0; v < problem->vertices; v++) {
            if (!within(pool, limit) || !has_room(pool, TOTAL_ENTRIES)) return true;
            bitset_subtract(pool->preferred, problem_conflicts(problem, v),
                            matrix_row(pool, pool->once, v), problem->words);
            pool->effort.spent += (uint64_t)problem->words;
            if (bitset_next(pool->preferred, problem->words, 0) < 0) continue;
            if (!add_row(pool, pool->clique, grow(pool, v, SAMPLE_FOR_COVER))) return false;
            grown = true;
        }
    }
    return true;
}

static double problem_size(const Problem *problem) {
    double size = problem->vertices;
    for (int v = 0; v < problem->vertices && size < MAX_SIZE; v++) {
        const Word *row = problem_conflicts(problem, v);
        size += count_common(row, row, problem->words) / 2.0;
    }
    return MAX(MIN_SIZE, MIN(size, MAX_SIZE));
}

bool clique_pool_find(Problem *problem, uint64_t seed, Monitor *monitor, Error *error) {
    size_t matrix = (size_t)problem->vertices * (size_t)problem->words;
    Pool pool = {.problem = problem,
                 .error = error,
                 .random = random_seeded(seed),
                 .effort = {.monitor = monitor},
                 .size = problem_size(problem),
                 .first_entry = problem->rows.entries,
                 .once = NEW(Word, matrix),
                 .twice = NEW(Word, matrix),
                 .candidates = NEW(Word, problem->words),
                 .preferred = NEW(Word, problem->words),
                 .clique = NEW(int, problem->vertices),
                 .listed = NEW(int, problem->vertices)};
    Rows supply = {0};
    bool ok = (pool.once && pool.twice && pool.candidates && pool.preferred && pool.clique &&
               pool.listed) ||
              FAIL_MEMORY(error);
    ok = ok && find_supply(&pool, &supply) && choose(&pool, &supply) && cover_rest(&pool);
    rows_destroy(&supply);
    free(pool.once);
    free(pool.twice);
    free(pool.candidates);
    free(pool.preferred);
    free(pool.clique);
    free(pool.listed);
    return ok;
}
