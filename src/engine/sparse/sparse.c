#include "engine/sparse/sparse.h"

#include <math.h>
#include <string.h>
#include <time.h>

#include "base/memory.h"
#include "engine/sparse/sets/sweep.h"
#include "engine/threads/crew.h"

/* In units of work. A strand's slice of a round is one part in so many of the work so far. */
enum { SLICE_PER_ENTRY = 150, SLICE_DIVISOR = 12, MIN_PARALLEL_SLICE = 1000000 };
static const uint64_t MAX_SLICE = 2000000000, MAX_FORMULA_SLICE = 20000000000;

/* A strand that has got nowhere while the work has doubled gets this much less. */
enum { IDLE_DIVISOR = 4 };

/* The first sweep may take this much for each vertex. One that is too wide ends early, so later
 * ones may take as much for each pair of vertices, within a limit, or a few times the work so far.
 */
enum { SWEEP_PER_VERTEX = 20000, SWEEP_PER_PAIR = 200, SWEEP_VERTICES = 5000, SWEEP_RATIO = 4 };

/* As shares of the gap: what counts as progress of the bound, and of the whole. */
static const double BOUND_PROGRESS = 0.02, GAP_PROGRESS = 0.15;

/* A formula needs the program solved to this share of the mean weight, and a target so near its
 * bound. */
static const double FORMULA_ERROR = 0.1, FORMULA_REACH = 3.5, FORMULA_SHARE = 0.01;

/* One that allows losses is dear, and waits for so many rounds of cuts. */
enum { FORMULA_CUTS = 3 };

/* One that allows no loss bears this much more error for each vertex. */
static const double VERTEX_ERROR = 1e-4;
enum { FORMULA_SLICES = 3, LITERAL_WORK = 150 };

enum { NAP_NANOSECONDS = 100000 };

enum { RELAXATION, SEEKER, FORMULA, STRANDS };

typedef struct {
    Sparse *sparse;
    Weight limit;
    Monitor *monitor;
    uint64_t slice[STRANDS];
    atomic_int next, done;
    SatOutcome outcome;
} Round;

Sparse *sparse_create(const Graph *whole, int root, int count, int *place,
                      const coclique_options *options) {
    Sparse *sparse = NEW(Sparse, 1);
    if (!sparse) return NULL;
    *sparse = (Sparse){.origin = NEW(int, count),
                       .options = options,
                       .model = NEW(bool, count),
                       .noted_bound = INFINITY,
                       .noted_gap = INFINITY};
    bool ok = sparse->origin && sparse->model;
    /* Numbering from the rim inwards keeps neighbours near each other, and suits a sweep. */
    for (int pass = 0; ok && pass < 2; pass++)
        root = sparse->origin[graph_ball(whole, root, count, place, sparse->origin) - 1];
    if (ok && graph_induce(whole, sparse->origin, count, place, &sparse->graph) &&
        sparse_relaxation_create(&sparse->relaxation, &sparse->graph, options->seed) &&
        seeker_create(&sparse->seeker, &sparse->graph, options->seed))
        return sparse;
    sparse_destroy(sparse);
    return NULL;
}

void sparse_destroy(Sparse *sparse) {
    if (!sparse) return;
    sparse_relaxation_destroy(&sparse->relaxation);
    seeker_destroy(&sparse->seeker);
    formula_destroy(&sparse->formula);
    graph_destroy(&sparse->graph);
    free(sparse->origin);
    free(sparse->order);
    free(sparse->model);
    free(sparse);
}

void sparse_offer(Sparse *sparse, const bool *set) {
    for (int v = 0; v < sparse->graph.vertices; v++) sparse->model[v] = set[sparse->origin[v]];
    seeker_merge(&sparse->seeker, sparse->model);
}

void sparse_offer_list(Sparse *sparse, const int *vertices, int count) {
    memset(sparse->model, 0, (size_t)sparse->graph.vertices);
    for (int i = 0; i < count; i++) sparse->model[vertices[i]] = true;
    seeker_merge(&sparse->seeker, sparse->model);
}

Weight sparse_bound(const Sparse *sparse) {
    const SparseCover *cover = &sparse->relaxation.cover;
    return sparse->order ? sparse->seeker.weight
           : cover->gain ? cover_bound(cover)
                         : MAX_TOTAL_WEIGHT;
}

void sparse_log_bound(const Sparse *sparse, Proof *proof) {
    const SparseRelaxation *relaxation = &sparse->relaxation;
    if (sparse->order)
        proof_sweep(proof, sparse->order, sparse->graph.vertices);
    else
        cover_log(&relaxation->cover, &relaxation->stock, sparse_bound(sparse), NULL, 0, proof);
}

static uint64_t least_slice(const Sparse *sparse) {
    return SLICE_PER_ENTRY * graph_size(&sparse->graph);
}

static void try_sweep(Sparse *sparse, Monitor *monitor) {
    int vertices = sparse->graph.vertices;
    uint64_t each = sparse->sweeps++ ? SWEEP_PER_PAIR * (uint64_t)MIN(vertices, SWEEP_VERTICES) : 0;
    uint64_t limit =
        MAX(MAX(each, SWEEP_PER_VERTEX) * (uint64_t)vertices, SWEEP_RATIO * sparse->work);
    Sweep sweep = {&sparse->graph, limit, monitor, NEW(int, vertices), sparse->model, 0};
    if (sweep.order && sweep_solve(&sweep) == SWEEP_DONE) {
        seeker_merge(&sparse->seeker, sweep.set);
        sparse->order = sweep.order;
    } else {
        free(sweep.order);
    }
    sparse->work += sweep.work;
    sparse->sweep_at = each ? limit : sparse->work + limit;
}

static void pose(Sparse *sparse, Weight target, Weight allowance) {
    const SparseRelaxation *relaxation = &sparse->relaxation;
    sparse->formula_target = target;
    sparse->formula_credit = 0;
    sparse->formula = formula_create(&relaxation->stock, &relaxation->cover, allowance,
                                     (int)(sparse->options->seed % INT16_MAX));
    sparse->work += LITERAL_WORK * sparse->formula.literals;
}

/* The first formula for a bound allows no loss at all, and is for the program's likely value. The
 * next ones are for targets from the bound down. */
static void choose_formula(Sparse *sparse, Weight limit) {
    const SparseCover *cover = &sparse->relaxation.cover;
    double mean = sparse->relaxation.program.mean_weight, error = sparse->relaxation.program.error;
    if (!cover->gain || cover_bound(cover) <= limit) return;
    Weight bound = cover_bound(cover), step = (Weight)ceil(mean / 2);
    if (sparse->formula_target <= limit || sparse->formula_target > bound)
        formula_destroy(&sparse->formula);
    if (sparse->formula.sat ||
        error > mean * (FORMULA_ERROR + VERTEX_ERROR * sparse->graph.vertices))
        return;
    if (!sparse->formula_bound || sparse->formula_bound - bound >= step) {
        sparse->formula_bound = MAX(bound - (Weight)error, limit + 1);
        sparse->next_target = bound;
        pose(sparse, sparse->formula_bound, 0);
        return;
    }
    Weight target = MIN(sparse->next_target, bound);
    if (target <= limit || error > FORMULA_ERROR * mean ||
        sparse->relaxation.cut_rounds < FORMULA_CUTS ||
        (double)(bound - target) > fmin(FORMULA_REACH * mean, FORMULA_SHARE * (double)bound))
        return;
    sparse->next_target = target - step;
    pose(sparse, target, cover_slack(cover, target - 1));
}

static void relax(Round *round) {
    SparseRelaxation *relaxation = &round->sparse->relaxation;
    uint64_t before = relaxation->stock.work;
    bool was_cutting = relaxation->cutting;
    do sparse_relaxation_step(relaxation, round->limit, round->monitor);
    while (relaxation->stock.work - before < round->slice[RELAXATION] &&
           !relaxation->stock.out_of_memory && relaxation->cutting == was_cutting &&
           sparse_bound(round->sparse) > round->limit && !monitor_stopped(round->monitor));
    round->slice[RELAXATION] = relaxation->stock.work - before;
}

/* The strands share nothing, so the outcome is the same on any number of threads. */
static void serve(void *context, int thread) {
    Round *round = context;
    Sparse *sparse = round->sparse;
    for (int strand; (strand = atomic_fetch_add(&round->next, 1)) < STRANDS; round->done++) {
        uint64_t slice = round->slice[strand];
        if (!slice) continue;
        if (strand == RELAXATION) relax(round);
        if (strand == SEEKER) seeker_run(&sparse->seeker, slice, round->monitor);
        if (strand == FORMULA)
            round->outcome = formula_solve(&sparse->formula, slice, round->monitor, sparse->model);
    }
    /* Only the calling thread runs the caller's callbacks. */
    while (thread == 0 && round->done < STRANDS && !monitor_stopped(round->monitor))
        nanosleep(&(struct timespec){.tv_nsec = NAP_NANOSECONDS}, NULL);
}

static void note_progress(Sparse *sparse, Weight limit, Weight weight_before) {
    const SparseCover *cover = &sparse->relaxation.cover;
    if (sparse->seeker.weight > weight_before) sparse->set_grew_at = sparse->work;
    if (!cover->gain) return;
    double bound = (double)cover->total / (double)cover->unit;
    double gap = bound - (double)(MAX(limit, sparse->seeker.weight) + 1);
    if (bound < sparse->noted_bound - BOUND_PROGRESS * gap || !sparse->relaxation.cut_rounds) {
        sparse->noted_bound = bound;
        sparse->bound_fell_at = sparse->work;
    }
    if (gap < (1 - GAP_PROGRESS) * sparse->noted_gap || !sparse->relaxation.cut_rounds) {
        sparse->noted_gap = gap;
        sparse->gap_fell_at = sparse->work;
    }
}

bool sparse_has_stalled(const Sparse *sparse) {
    return sparse->sweeps > 1 && sparse->work > 3 * sparse->gap_fell_at + 16 * least_slice(sparse);
}

static uint64_t share_of(const Sparse *sparse, uint64_t slice, uint64_t progress_at) {
    return sparse->work > 2 * progress_at ? slice / IDLE_DIVISOR : slice;
}

/* The solver loses its stride at each pause, so it borrows ahead. */
static uint64_t formula_slice(Sparse *sparse, uint64_t slice) {
    if (!sparse->formula.sat) return 0;
    sparse->formula_credit += (int64_t)(FORMULA_SLICES * slice);
    if (sparse->formula_credit <= 0) return 0;
    uint64_t work = MIN(MAX(FORMULA_SLICES * slice, 2 * sparse->formula.work), MAX_FORMULA_SLICE);
    sparse->formula_credit -= (int64_t)work;
    return work;
}

void sparse_advance(Sparse *sparse, Weight limit, int threads, Monitor *monitor) {
    if (sparse->work >= sparse->sweep_at) try_sweep(sparse, monitor);
    if (sparse->order) return;
    choose_formula(sparse, limit);
    uint64_t slice = MAX(least_slice(sparse), MIN(sparse->work / SLICE_DIVISOR, MAX_SLICE));
    Round round = {sparse, limit, monitor, .outcome = SAT_UNKNOWN};
    /* A step of the relaxation may overrun its slice, and then it waits. */
    uint64_t due = share_of(sparse, slice, sparse->bound_fell_at);
    sparse->credit += (int64_t)due;
    round.slice[RELAXATION] = (uint64_t)MAX(sparse->credit, 0);
    round.slice[SEEKER] = share_of(sparse, slice / 2, sparse->set_grew_at);
    round.slice[FORMULA] = formula_slice(sparse, slice);
    Weight before = sparse->seeker.weight;
    threads =
        slice < MIN_PARALLEL_SLICE ? 1 : MIN(threads, round.slice[FORMULA] ? STRANDS : FORMULA);
    crew_run(crew_available(threads), !sparse->options->no_pin, serve, &round);
    sparse->credit -= (int64_t)round.slice[RELAXATION];
    sparse->work += round.slice[RELAXATION] + round.slice[SEEKER];
    if (sparse->formula.sat && round.outcome == SAT_UNKNOWN) sparse->work += FORMULA_SLICES * slice;
    if (round.outcome == SAT_FOUND) seeker_merge(&sparse->seeker, sparse->model);
    if (round.outcome != SAT_UNKNOWN) formula_destroy(&sparse->formula);
    if (round.slice[RELAXATION]) seeker_round(&sparse->seeker, sparse->relaxation.program.share);
    sparse->out_of_memory = sparse->relaxation.stock.out_of_memory || sparse->seeker.out_of_memory;
    note_progress(sparse, limit, before);
}
