#include "count/enumerate/walker.h"

#include "base/memory.h"

enum { POLL_WORK = 50000, NONE = -1 };

/* A level's bitsets: the candidates; those of them that are still to be branched on; and the former
 * candidates that would fit the set, so that it is not maximal without them. */
enum { CANDIDATES, BRANCHES, EXCLUDED, LEVEL_SETS };

typedef struct {
    Weight weight;
    int outsiders; /* the first so many of them would fit the set too */
    int length;    /* of the path, before its branch */
} Level;

/* The root's candidates are numbered from 0, and its earlier neighbours, the outsiders, after them.
 */
struct Walker {
    Walk *walk;
    Sought sought;
    bool tallies; /* each candidate for the last vertex makes a set, and none need be seen */
    int root, candidates, words, outsiders;
    int rooted; /* 1 if the root is a vertex */
    int *local; /* by rank: 1 more than a candidate's number, or 0 */
    int *vertex, *outsider, *set;
    Word *fits; /* for each candidate and outsider, the candidates that can be in a set with it */
    Word *sets;
    Level *level;
    Decision *path;
    size_t fits_capacity, sets_capacity;
    int depth, length;
    uint64_t found, nodes, work;
};

static int most_candidates(const Walk *walk) {
    if (!walk->order) return walk->graph->vertices;
    int most = 0;
    for (int v = 0; v < walk->graph->vertices; v++)
        most = MAX(most, graph_degree(&walk->order->later, v));
    return most;
}

Walker *walker_create(Walk *walk) {
    Walker *walker = NEW(Walker, 1);
    if (!walker) return NULL;
    int vertices = walk->graph->vertices, most = most_candidates(walk);
    Sought sought = walk->enumeration->sought;
    *walker = (Walker){walk,
                       sought,
                       !sought.maximal && sought.least == ANY_WEIGHT && !walk->enumeration->take,
                       .root = NONE,
                       .local = NEW(int, vertices),
                       .vertex = NEW(int, most),
                       .outsider = NEW(int, vertices),
                       .set = NEW(int, most + 1),
                       .level = NEW(Level, most + 2),
                       .path = NEW(Decision, ROOT_ENTRIES + most + 1)};
    if (walker->local && walker->vertex && walker->outsider && walker->set && walker->level &&
        walker->path)
        return walker;
    walker_destroy(walker);
    return NULL;
}

void walker_destroy(Walker *walker) {
    if (!walker) return;
    free(walker->local);
    free(walker->vertex);
    free(walker->outsider);
    free(walker->set);
    free(walker->fits);
    free(walker->sets);
    free(walker->level);
    free(walker->path);
    free(walker);
}

/* Takes the lock. */
static void walk_fail(Walk *walk, const Error *cause) {
    pthread_mutex_lock(&walk->lock);
    *walk->enumeration->solver->error = *cause;
    walk->failed = true;
    pthread_mutex_unlock(&walk->lock);
    atomic_store(&walk->halted, true);
}

static bool fail_memory(const Walker *walker) {
    Error cause;
    (void)FAIL_MEMORY(&cause);
    walk_fail(walker->walk, &cause);
    return false;
}

static inline Word *fits_of(const Walker *walker, int v) {
    return walker->fits + (size_t)v * (size_t)walker->words;
}

static inline Word *sets_of(const Walker *walker, int depth, int which) {
    return walker->sets + (size_t)(depth * LEVEL_SETS + which) * (size_t)walker->words;
}

/* ---- Roots */

static bool make_room(Walker *walker, int candidates, int rows) {
    walker->candidates = candidates;
    walker->words = bitset_words(candidates);
    size_t words = (size_t)walker->words;
    if (!RESERVE(walker->fits, walker->fits_capacity, (size_t)rows * words + 1) ||
        !RESERVE(walker->sets, walker->sets_capacity,
                 ((size_t)candidates + 2) * LEVEL_SETS * words + 1))
        return fail_memory(walker);
    memset(walker->fits, 0, (size_t)rows * words * sizeof(Word));
    return true;
}

static bool load_graph(Walker *walker) {
    const Graph *graph = walker->walk->graph;
    if (!make_room(walker, graph->vertices, graph->vertices)) return false;
    for (int v = 0; v < graph->vertices; v++) {
        walker->vertex[v] = v;
        bitset_fill(fits_of(walker, v), graph->vertices);
        bitset_remove(fits_of(walker, v), v);
        for (size_t i = graph->start[v]; i < graph->start[v + 1]; i++)
            bitset_remove(fits_of(walker, v), graph->neighbour[i]);
    }
    return true;
}

/* Gives a row the candidates among the later neighbours of a rank, and says if there are any. */
static bool fill_row(Walker *walker, int row, int rank) {
    const Graph *later = &walker->walk->order->later;
    bool any = false;
    for (size_t i = later->start[rank]; i < later->start[rank + 1]; i++) {
        int other = walker->local[later->neighbour[i]] - 1;
        if (other < 0) continue;
        any = true;
        bitset_add(fits_of(walker, row), other);
        if (row < walker->candidates) bitset_add(fits_of(walker, other), row);
    }
    walker->work += (uint64_t)graph_degree(later, rank) + EFFORT_PER_MISS;
    return any;
}

/* An outsider that fits no candidate matters only if there is none. */
static bool load_neighbourhood(Walker *walker, int root) {
    const Graph *graph = walker->walk->graph;
    const Degeneracy *order = walker->walk->order;
    int v = walker->set[0] = order->vertex[root], count = graph_degree(&order->later, root);
    const int *later = graph_neighbours(&order->later, root);
    if (!make_room(walker, count, walker->sought.maximal ? graph_degree(graph, v) : count))
        return false;
    for (int i = 0; i < count; i++) {
        walker->local[later[i]] = i + 1;
        walker->vertex[i] = order->vertex[later[i]];
    }
    for (int i = 0; i < count; i++) fill_row(walker, i, later[i]);
    for (size_t i = graph->start[v]; walker->sought.maximal && i < graph->start[v + 1]; i++) {
        int rank = order->rank[graph->neighbour[i]];
        if (rank < root && (!count || fill_row(walker, count + walker->outsiders, rank)))
            walker->outsiders++;
    }
    for (int i = 0; i < count; i++) walker->local[later[i]] = 0;
    return true;
}

static bool load_root(Walker *walker, int root) {
    const Walk *walk = walker->walk;
    if (walker->root == root) return true;
    walker->root = root;
    walker->rooted = walk->order && root < walk->graph->vertices;
    /* Any vertex would fit the empty clique. */
    walker->outsiders = walk->order && !walker->rooted && root > 0;
    return !walk->order     ? load_graph(walker)
           : walker->rooted ? load_neighbourhood(walker, root)
                            : make_room(walker, 0, 0);
}

static void start_root(Walker *walker) {
    walker->depth = 0;
    walker->length = ROOT_ENTRIES;
    walker->path[FIRST_ROOT] = (Decision)walker->root;
    walker->path[END_ROOT] = (Decision)walker->root + 1;
    walker->level[0] = (Level){walker->rooted ? walker->walk->graph->weight[walker->set[0]] : 0,
                               .outsiders = walker->outsiders};
    for (int i = 0; i < walker->outsiders; i++) walker->outsider[i] = walker->candidates + i;
    bitset_fill(sets_of(walker, 0, CANDIDATES), walker->candidates);
    bitset_clear(sets_of(walker, 0, EXCLUDED), walker->words);
}

/* ---- Moves. With `words` a constant, the compiler unrolls their loops. */

#define INLINE static inline __attribute__((always_inline))

INLINE void take(Walker *walker, int v, int words) {
    Level *level = &walker->level[walker->depth];
    Word *sets = sets_of(walker, walker->depth, 0), *next = sets + LEVEL_SETS * words;
    bitset_intersect(next + CANDIDATES * words, sets + CANDIDATES * words, fits_of(walker, v),
                     words);
    bitset_intersect(next + EXCLUDED * words, sets + EXCLUDED * words, fits_of(walker, v), words);
    int kept = 0, *outsider = walker->outsider;
    for (int i = 0, count = level->outsiders; i < count; i++) {
        int other = outsider[i];
        if (!bitset_has(fits_of(walker, other), v)) continue;
        outsider[i] = outsider[kept];
        outsider[kept++] = other;
    }
    level->length = walker->length;
    level[1] =
        (Level){level->weight + walker->walk->graph->weight[walker->vertex[v]], .outsiders = kept};
    walker->path[walker->length++] = decision(TAKE, v);
    walker->set[walker->rooted + walker->depth++] = walker->vertex[v];
}

INLINE void exclude(Walker *walker, int v) {
    bitset_remove(sets_of(walker, walker->depth, CANDIDATES), v);
    bitset_add(sets_of(walker, walker->depth, EXCLUDED), v);
    walker->path[walker->length++] = decision(EXCLUDE, v);
}

INLINE void go_back(Walker *walker) {
    walker->length = walker->level[--walker->depth].length;
    exclude(walker, decision_vertex(walker->path[walker->length]));
}

static void report(Walker *walker) {
    Walk *walk = walker->walk;
    Enumeration *enumeration = walk->enumeration;
    int size = walker->rooted + walker->depth;
    if (walker->level[walker->depth].weight < walker->sought.least ||
        (walker->sought.size != ANY_SIZE && size != walker->sought.size))
        return;
    if (!enumeration->take) {
        walker->found++;
        return;
    }
    pthread_mutex_lock(&walk->lock);
    if (!enumeration->ended)
        enumeration->ended = !enumeration->take(enumeration->context, walker->set, size);
    if (enumeration->ended) walker->work = POLL_WORK;
    if (enumeration->ended) atomic_store(&walk->halted, true);
    pthread_mutex_unlock(&walk->lock);
    walker->work += (uint64_t)size + EFFORT_PER_MISS;
}

/* A set has at most one vertex of each class of a greedy colouring. */
static bool is_too_light(Walker *walker) {
    int depth = walker->depth, words = walker->words;
    Word *left = sets_of(walker, depth + 1, CANDIDATES),
         *open = sets_of(walker, depth + 1, EXCLUDED);
    Weight reach = walker->level[depth].weight;
    bitset_copy(left, sets_of(walker, depth, CANDIDATES), words);
    while (reach < walker->sought.least) {
        if (bitset_next(left, words, 0) < 0) return true;
        Weight heaviest = 0;
        bitset_copy(open, left, words);
        BITSET_FOR_EACH (v, open, words) {
            bitset_remove(left, v);
            bitset_subtract(open, open, fits_of(walker, v), words);
            heaviest = MAX(heaviest, walker->walk->graph->weight[walker->vertex[v]]);
            walker->work += (uint64_t)words;
        }
        reach += heaviest;
    }
    return false;
}

INLINE int count_fitting(const Word *set, const Word *fits, int words) {
    int count = 0;
    for (int i = 0; i < words; i++) count += __builtin_popcountll(set[i] & fits[i]);
    return count;
}

/* A maximal set has the pivot or something that does not fit it, so only those are branches. */
INLINE void choose_branches(Walker *walker, int count, int words) {
    Word *sets = sets_of(walker, walker->depth, 0);
    const Word *candidates = sets + CANDIDATES * words;
    int outsiders = walker->level[walker->depth].outsiders, pivot = NONE, most = -1;
    for (int i = 0; i < outsiders && most < count; i++) {
        int fitting = count_fitting(candidates, fits_of(walker, walker->outsider[i]), words);
        if (fitting > most) most = fitting, pivot = walker->outsider[i];
    }
    for (int i = 0; i < words && most < count; i++)
        for (Word rest = candidates[i] | sets[EXCLUDED * words + i]; rest; rest &= rest - 1) {
            int v = 64 * i + __builtin_ctzll(rest);
            int fitting = count_fitting(candidates, fits_of(walker, v), words);
            if (fitting > most) most = fitting, pivot = v;
        }
    bitset_subtract(sets + BRANCHES * words, candidates, fits_of(walker, pivot), words);
    walker->work += (uint64_t)(outsiders + 2 * count) * (uint64_t)words;
}

/* The top level's next branch. Once there is none, its own set has been dealt with. */
INLINE int next_branch(Walker *walker, bool fresh, int words) {
    const Sought *sought = &walker->sought;
    Word *sets = sets_of(walker, walker->depth, 0);
    int size = walker->rooted + walker->depth;
    walker->work += (uint64_t)words + 2;
    if (fresh || !sought->maximal) {
        int count = bitset_count(sets + CANDIDATES * words, words);
        if (size + count < sought->size) return NONE;
        if (!count || (sought->size != ANY_SIZE && size >= sought->size)) {
            if (!sought->maximal || (!count && !walker->level[walker->depth].outsiders &&
                                     bitset_next(sets + EXCLUDED * words, words, 0) < 0))
                report(walker);
            return NONE;
        }
        if (size + 1 == sought->size && walker->tallies) {
            walker->found += (uint64_t)count;
            return NONE;
        }
        if (sought->least != ANY_WEIGHT && is_too_light(walker)) return NONE;
        if (!sought->maximal) return bitset_next(sets + CANDIDATES * words, words, 0);
        choose_branches(walker, count, words);
    }
    int v = bitset_next(sets + BRANCHES * words, words, 0);
    if (v >= 0) bitset_remove(sets + BRANCHES * words, v);
    return v;
}

static void leave_open(Walker *walker, Decision *path, int length, double size) {
    Walk *walk = walker->walk;
    pthread_mutex_lock(&walk->lock);
    bool added =
        frontier_add(&walk->enumeration->account->open, &(Subproblem){path, length, .size = size});
    pthread_mutex_unlock(&walk->lock);
    if (!added) fail_memory(walker);
}

/* Its size is a rough guess, for evening out jobs. */
static void leave_level(Walker *walker) {
    double count = bitset_count(sets_of(walker, walker->depth, CANDIDATES), walker->words);
    leave_open(walker, walker->path, walker->length, 1 + count * count * count * count);
}

static bool is_halted(Walker *walker) {
    Walk *walk = walker->walk;
    const Enumeration *enumeration = walk->enumeration;
    walker->work = 0;
    if (monitor_stopped(enumeration->solver->monitor) ||
        (enumeration->keeper && clock_seconds() >= enumeration->keeper->due))
        atomic_store(&walk->halted, true);
    return atomic_load(&walk->halted);
}

/* False if it was halted. */
INLINE bool explore_with(Walker *walker, bool shallow, int words) {
    int base = walker->depth;
    for (bool fresh = true;;) {
        int v = next_branch(walker, fresh, words);
        fresh = v >= 0 && !shallow;
        if (v < 0 && walker->depth == base) return true;
        if (v >= 0) take(walker, v, words);
        if (v >= 0 && shallow) leave_level(walker);
        if (!fresh) go_back(walker);
        walker->nodes += v >= 0;
        if (walker->work >= POLL_WORK && !shallow && is_halted(walker)) break;
    }
    for (; walker->depth > base; go_back(walker)) leave_level(walker);
    leave_level(walker);
    return false;
}

INLINE bool explore_any(Walker *walker, bool shallow) {
    return walker->words == 1   ? explore_with(walker, shallow, 1)
           : walker->words == 2 ? explore_with(walker, shallow, 2)
                                : explore_with(walker, shallow, walker->words);
}

#ifdef __x86_64__
__attribute__((target("popcnt"))) static bool explore_natively(Walker *walker, bool shallow) {
    return explore_any(walker, shallow);
}
#endif

static bool explore(Walker *walker, bool shallow) {
#ifdef __x86_64__
    if (walker->walk->enumeration->solver->kernel != COCLIQUE_KERNEL_PORTABLE)
        return explore_natively(walker, shallow);
#endif
    return explore_any(walker, shallow);
}

static bool replay(Walker *walker, const Subproblem *subproblem) {
    for (int i = ROOT_ENTRIES; i < subproblem->length; i++) {
        int v = decision_vertex(subproblem->path[i]);
        if (v >= walker->candidates || !bitset_has(sets_of(walker, walker->depth, CANDIDATES), v)) {
            Error cause;
            enumeration_misfit(&cause);
            walk_fail(walker->walk, &cause);
            return false;
        }
        if (decision_kind(subproblem->path[i]) == TAKE)
            take(walker, v, walker->words);
        else
            exclude(walker, v);
    }
    return true;
}

void walker_run(Walker *walker, const Subproblem *subproblem, bool shallow) {
    Walk *walk = walker->walk;
    Decision root = subproblem->path[FIRST_ROOT], end = subproblem->path[END_ROOT];
    for (bool going = true; going && root < end; root++) {
        going = load_root(walker, (int)root);
        if (going) start_root(walker);
        going = going && replay(walker, subproblem) && explore(walker, shallow) &&
                (walker->work < POLL_WORK || !is_halted(walker));
    }
    if (root < end) leave_open(walker, (Decision[]){root, end}, ROOT_ENTRIES, 0);
    pthread_mutex_lock(&walk->lock);
    Account *account = walk->enumeration->account;
    Solver *solver = walk->enumeration->solver;
    account->nodes += walker->nodes;
    solver->nodes += walker->nodes;
    if (solver->monitor && pthread_equal(pthread_self(), solver->monitor->owner))
        solver->monitor->progress.nodes = solver->nodes;
    bool added = natural_add_small(&account->sets, walker->found);
    pthread_mutex_unlock(&walk->lock);
    walker->found = walker->nodes = 0;
    if (!added) fail_memory(walker);
}
