#include "engine/solve/run.h"

#include <math.h>

#include "base/memory.h"
#include "engine/bound/colouring/colouring.h"
#include "engine/bound/fractional/fractional.h"
#include "engine/bound/slabs/slabs.h"

/* The search pauses, for a fresh forecast, each time its work has grown by half, or by this much a
 * thread if that is more. Counting work and not time keeps a run repeatable. */
static const uint64_t MIN_EPOCH_WORK = 1000000000;
enum { SAMPLE_SLICE = 750000 };

bool run_is_plain(const Run *run) { return solver_is_plain(run->solver); }

static void report(Run *run, const Incumbent *incumbent, Weight upper) {
    if (!run->goal->report) return;
    if (incumbent->weight == run->reported_lower && upper == run->reported_upper) return;
    run->reported_lower = incumbent->weight;
    run->reported_upper = upper;
    Answer answer = {incumbent->vertices, incumbent->count, incumbent->weight, .upper = upper};
    run->goal->report(run->goal->context, &answer);
}

static void tick(void *context, Incumbent *incumbent, Weight upper, uint64_t nodes, uint64_t work) {
    Run *run = context;
    Monitor *monitor = run->solver->monitor;
    if (monitor) monitor->progress.nodes = run->solver->nodes + nodes;
    if (run->exchange) run->exchange(run->keeper, incumbent);
    report(run, incumbent, upper);
    if (!run->descending) forecast_advance(&run->forecast, monitor, work);
}

bool run_create(Run *run, Solver *solver, Problem *problem, const Goal *goal, Answer *answer) {
    *run = (Run){.solver = solver, .problem = problem, .goal = goal, .reported_lower = -1};
    run->strategy = (Strategy){.problem = problem,
                               .create_bound = colouring_create,
                               .kernel = solver->kernel,
                               .use_components = !run_is_plain(run),
                               .seed = solver->options->seed};
    run->search = (Search){.strategy = &run->strategy,
                           .threads = run_is_plain(run) ? 1 : solver->threads,
                           .pin = !solver->options->no_pin,
                           .monitor = solver->monitor,
                           .proof = solver->proof,
                           .floor = goal->floor,
                           .enough = goal->enough,
                           .tolerance = goal->tolerance,
                           .heuristics = NEW(LocalSearch *, solver->threads),
                           .on_tick = tick,
                           .context = run,
                           .incumbent = {answer->vertices, answer->count, 0}};
    for (int i = 0; i < answer->count; i++)
        run->search.incumbent.weight += problem->weight[answer->vertices[i]];
    return run->search.heuristics || FAIL_MEMORY(solver->error);
}

void run_destroy(Run *run) {
    Solver *solver = run->solver;
    solver->nodes += run->search.nodes;
    if (solver->monitor) solver->monitor->progress.nodes = solver->nodes;
    forecast_destroy(&run->forecast, solver->monitor);
    for (int i = 0; run->search.heuristics && i < solver->threads; i++)
        if (run->search.heuristics[i]) local_search_destroy(run->search.heuristics[i]);
    free(run->search.heuristics);
    frontier_destroy(&run->search.frontier);
    frontier_destroy(&run->descent.attempt.frontier);
    free(run->descent.attempt.colour_order);
    group_destroy(&run->strategy.listed);
}

/* Fills in the classes, and returns the sum of their weights. `left` holds two bitsets. */
static Weight partition_greedily(const Problem *problem, Word *left, int *start, int *member,
                                 Weight *weight, int *classes) {
    int words = problem->words, count = 0;
    Word *common = left + words;
    Weight total = 0;
    bitset_fill(left, problem->vertices);
    BITSET_FOR_EACH (first, left, words) {
        bitset_copy(common, left, words);
        BITSET_FOR_EACH (v, common, words) {
            bitset_remove(left, member[count++] = v);
            bitset_intersect(common, common, problem_conflicts(problem, v), words);
            weight[*classes] = MAX(weight[*classes], problem->weight[v]);
        }
        total += weight[*classes];
        start[++*classes] = count;
    }
    return total;
}

bool run_open_root(Run *run) {
    const Problem *problem = run->problem;
    Subproblem root = {.obligation = ROOT_OBLIGATION};
    Word *left = NEW(Word, 2 * problem->words);
    int *start = NEW(int, problem->vertices + 1), *member = NEW(int, problem->vertices);
    Weight *weight = NEW(Weight, problem->vertices);
    bool ok = left && start && member && weight;
    if (run_is_plain(run)) {
        for (int v = 0; v < problem->vertices; v++) root.bound += problem->weight[v];
    } else if (ok) {
        Colouring colouring = {.class_start = start, .member = member, .weight = weight};
        root.bound = partition_greedily(problem, left, start, member, weight, &colouring.classes);
        ProofStream *stream = proof_stream_open(run->solver->proof, 0);
        proof_resume(stream, ROOT_OBLIGATION, 0);
        proof_colouring(stream, &colouring);
        root.obligation = proof_defer(stream, 0);
        proof_close(stream);
        proof_stream_close(stream);
    }
    free(left);
    free(start);
    free(member);
    free(weight);
    return (ok && frontier_add(&run->search.frontier, &root)) || FAIL_MEMORY(run->solver->error);
}

bool run_heuristic(Run *run, uint64_t work) {
    Search *search = &run->search;
    Incumbent *incumbent = &search->incumbent;
    LocalSearch **heuristic = &search->heuristics[0];
    if (!*heuristic) *heuristic = local_search_create(run->problem, run->strategy.seed);
    if (!*heuristic) return FAIL_MEMORY(run->solver->error);
    if (incumbent->count) local_search_offer(*heuristic, incumbent->vertices, incumbent->count);
    Weight upper = search_upper_bound(search);
    search->heuristic_work += local_search_run(*heuristic, work, MIN(search->enough, upper));
    const int *vertices;
    int count;
    Weight weight = local_search_best(*heuristic, &vertices, &count);
    if (weight > incumbent->weight) incumbent_set(incumbent, vertices, count, weight);
    report(run, incumbent, upper);
    return true;
}

coclique_bound run_bound(const Run *run) {
    BoundFactory *create = run->strategy.create_bound;
    return create == slab_bound_create   ? COCLIQUE_BOUND_SLABS
           : create == fractional_create ? COCLIQUE_BOUND_FRACTIONAL
                                         : COCLIQUE_BOUND_COLOUR;
}

void run_use_bound(Run *run, coclique_bound bound) {
    run->strategy.create_bound = bound == COCLIQUE_BOUND_SLABS        ? slab_bound_create
                                 : bound == COCLIQUE_BOUND_FRACTIONAL ? fractional_create
                                                                      : colouring_create;
}

bool run_use_symmetry(Run *run) {
    if (run->solver->options->no_symmetry || run_is_plain(run)) return true;
    run->strategy.use_symmetry = true;
    return group_list(&run->strategy.listed, run->problem, run->solver->monitor) ||
           FAIL_MEMORY(run->solver->error);
}

bool run_sample_while(const Run *run, BoundFactory *bound, SampleRule *goes_on, const void *context,
                      Estimate *estimate) {
    Strategy strategy = run->strategy;
    strategy.create_bound = bound;
    Monitor *monitor = run->solver->monitor;
    Sampler *sampler =
        sampler_create(&strategy, &run->search.frontier, search_limit(&run->search), monitor);
    bool ok = sampler;
    *estimate = (Estimate){0};
    while (ok && !estimate->passes && goes_on(context, estimate, (double)sampler_spent(sampler)) &&
           !monitor_stopped(monitor)) {
        ok = sampler_run(sampler, sampler_spent(sampler) + SAMPLE_SLICE);
        *estimate = sampler_estimate(sampler);
    }
    sampler_destroy(sampler);
    return ok || FAIL_MEMORY(run->solver->error);
}

typedef struct {
    double budget, hopeless;
} SampleLimits;

static bool within_limits(const void *context, const Estimate *so_far, double spent) {
    const SampleLimits *limits = context;
    return so_far->work <= limits->hopeless && spent < limits->budget;
}

bool run_sample(const Run *run, BoundFactory *bound, double budget, double hopeless,
                Estimate *estimate) {
    return run_sample_while(run, bound, within_limits, &(SampleLimits){budget, hopeless}, estimate);
}

bool run_over(Run *run) {
    const Search *search = &run->search;
    return search_upper_bound(search) <= search_limit(search) ||
           search->incumbent.weight >= search->enough || monitor_stopped(search->monitor) ||
           proof_failed(search->proof);
}

/* A search that cannot end within the time limit is better spent on finding sets, unless it is
 * saved to go on later. */
static bool is_hopeless(const Run *run) {
    const Monitor *monitor = run->solver->monitor;
    double limit = run->solver->options->time_limit;
    return !run->save && !run->descending && monitor && limit > 0 &&
           run->forecast.least_needed > 2 * limit;
}

void run_log_rows(Run *run) {
    if (run_bound(run) == COCLIQUE_BOUND_COLOUR || run->rows_logged) return;
    proof_rows(run->search.proof, &run->problem->rows);
    run->rows_logged = true;
}

static void log_frontier(Run *run, void (*log)(Proof *, const Packer *)) {
    Packer paths = {0};
    pack_frontier(&paths, &run->search.frontier);
    log(run->search.proof, &paths);
    free(paths.bytes);
    run->in_piece = !run->in_piece;
    run->rows_logged = false;
}

void run_begin_piece(Run *run) {
    if (!run->in_piece && proof_keeps_receipts(run->search.proof))
        log_frontier(run, proof_piece_begin);
}

void run_end_piece(Run *run) {
    if (run->in_piece) log_frontier(run, proof_piece_end);
}

uint64_t run_epoch_work(const Run *run) {
    return MAX(run->search.work / 2, MIN_EPOCH_WORK * (uint64_t)run->search.threads);
}

bool run_epoch(Run *run, uint64_t work, double until) {
    Search *search = &run->search;
    run_begin_piece(run);
    run_log_rows(run);
    search->work_limit = search->work + work;
    if (is_hopeless(run)) search->heuristic_budget = search->heuristic_work + work;
    if (search->work >= MIN_EPOCH_WORK && !run->descending)
        forecast_refresh(&run->forecast, search);
    double save_at = search->pause_at;
    if (isfinite(until)) search->pause_at = save_at > 0 ? fmin(save_at, until) : until;
    bool ok = search_run(search, run->solver->error);
    search->pause_at = save_at;
    return ok;
}

bool run_save_if_due(Run *run) {
    bool due = run->save && clock_seconds() >= run->search.pause_at;
    return !due || run_over(run) || run->save(run->keeper, run);
}

bool run_search(Run *run, uint64_t work) {
    const Search *search = &run->search;
    uint64_t end = work ? search->work + work : UINT64_MAX;
    while (!run_over(run) && search->work < end)
        if (!run_epoch(run, MIN(run_epoch_work(run), end - search->work), INFINITY) ||
            !run_save_if_due(run))
            return false;
    return true;
}
