#include "engine/solve/count.h"

#include "base/memory.h"
#include "engine/prepare/structure/automorphisms.h"
#include "engine/search/set_orbit.h"
#include "engine/solve/run.h"

/* One orbit is held at a time, and walking it must not hold up a stop for long. */
enum { MAX_ORBIT_BYTES = 32 << 20, SLOT_BYTES = 32, MAX_ORBIT_STEPS = 200000000 };
static const double AUTOMORPHISM_SECONDS = 10;

typedef struct {
    Run run; /* first, for the search's context is the run */
    coclique_options options;
    Census *census;
    pthread_mutex_t lock;
    SetOrbit orbit;
    size_t largest_orbit;
    bool whole_orbits; /* the search skips images, so each set stands for its orbit */
    bool ended, out_of_memory;
    int *vertices;
} Counter;

static void count_set(Counter *counter, const int *vertices, int count) {
    Census *census = counter->census;
    if (census->most && census->sets == census->most) {
        counter->ended = true;
        return;
    }
    census->sets++;
    counter->ended = census->on_set && !census->on_set(census->context, vertices, count);
}

static void count_orbit(Counter *counter, const Tree *tree) {
    int vertices = tree->problem->vertices;
    for (size_t i = 0; i < counter->orbit.count && !counter->ended; i++) {
        int count = bitset_list(counter->orbit.sets + i * (size_t)tree->words, tree->words,
                                counter->vertices);
        while (count && counter->vertices[count - 1] >= vertices) count--;
        count_set(counter, counter->vertices, count);
    }
}

static void take_in(Counter *counter, const Tree *tree, const int *vertices, int count) {
    Census *census = counter->census;
    uint64_t before = census->sets;
    OrbitVerdict verdict = census->orbits < 0 ? ORBIT_TOO_LARGE
                                              : set_orbit_explore(&counter->orbit, tree, vertices,
                                                                  count, counter->largest_orbit);
    if (verdict == ORBIT_OUT_OF_MEMORY)
        counter->ended = counter->out_of_memory = true;
    else if (!counter->whole_orbits)
        count_set(counter, vertices, count);
    else if (verdict == ORBIT_FIRST)
        count_orbit(counter, tree);
    if (verdict == ORBIT_TOO_LARGE) census->orbits = -1;
    if (verdict == ORBIT_FIRST && census->sets > before) census->orbits++;
}

static bool on_set(void *context, const Tree *tree, const int *vertices, int count) {
    Counter *counter = context;
    pthread_mutex_lock(&counter->lock);
    if (!counter->ended) take_in(counter, tree, vertices, count);
    bool ended = counter->ended;
    pthread_mutex_unlock(&counter->lock);
    if (ended) monitor_stop(counter->run.solver->monitor);
    /* A long orbit or a slow listener is not counted as work, so the clock is watched here. */
    return !ended && !monitor_stopped(counter->run.solver->monitor);
}

static bool enumerate(Counter *counter, bool prepare) {
    Run *run = &counter->run;
    Problem *problem = run->problem;
    if (prepare && !automorphisms_find(problem, AUTOMORPHISM_SECONDS, run->solver->monitor,
                                       run->solver->error))
        return false;
    size_t steps = ((size_t)problem->symmetries.count + 1) * (size_t)(problem->vertices / 4 + 20);
    counter->largest_orbit =
        MIN(MAX_ORBIT_BYTES / ((size_t)problem->words * sizeof(Word) + SLOT_BYTES),
            MAX_ORBIT_STEPS / steps);
    double order = problem->symmetries.order;
    counter->census->orbits = order > 0 ? 0 : -1;

    counter->whole_orbits = order > 0 && order <= (double)counter->largest_orbit;
    counter->options.no_symmetry |= !counter->whole_orbits;
    run->strategy.enumerate = true;
    run->strategy.use_components = false;
    run->search.on_set = on_set;
    if (!run_open_root(run) || !run_to_end(run, prepare)) return false;
    return !counter->out_of_memory || FAIL_MEMORY(run->solver->error);
}

bool count_optimal_sets(Solver *solver, Problem *problem, bool prepare, Weight optimum,
                        Census *census) {
    const coclique_options *given = solver->options;
    Counter counter = {.options = *given,
                       .census = census,
                       .lock = PTHREAD_MUTEX_INITIALIZER,
                       .vertices = NEW(int, problem_items(problem))};
    Goal goal = {.floor = optimum - 1, .enough = NO_TARGET};
    Answer none = {0};
    const Search *search = &counter.run.search;
    census->sets = 0;
    solver->options = &counter.options;
    bool ok = run_create(&counter.run, solver, problem, &goal, &none) &&
              (counter.vertices || FAIL_MEMORY(solver->error)) && enumerate(&counter, prepare);
    census->complete = ok && !counter.ended && search_upper_bound(search) < optimum;
    run_destroy(&counter.run);
    solver->options = given;
    set_orbit_destroy(&counter.orbit);
    pthread_mutex_destroy(&counter.lock);
    free(counter.vertices);
    return ok;
}
