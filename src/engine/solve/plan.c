#include "engine/solve/plan.h"

#include <math.h>

#include "base/memory.h"
#include "engine/bound/colouring/colouring.h"
#include "engine/bound/fractional/fractional.h"
#include "engine/bound/slabs/slabs.h"
#include "engine/prepare/structure/automorphisms.h"
#include "engine/prepare/structure/clique_pool.h"
#include "engine/solve/blocks.h"
#include "engine/solve/fixing.h"
#include "graph/classes.h"
#include "graph/slabs.h"

/* In units of work. */
enum { EASY_WORK = 4000000, MIN_SAMPLE_WORK = 3000000, FIRST_SAMPLE_WORK = 40000000 };
enum { MODELLED_EASY_WORK = 500000 }; /* the fractional bound then needs no preparing */
enum { FIRST_TUNING_WORK = 24000000, MAX_TUNING_WORK = 300000000 };
enum { FIRST_COLOURING_WORK = 300000000, SHORT_SEARCH_WORK = 1000000000 };
enum { TIGHT_CLASSES_WORK = 500000000 }; /* they get so much before the fractional bound is tried */
static const double MAX_PROBATION = 1e18;

/* The colouring bound is tuned again, with the better set that may have been found, each time the
 * work has grown so many times. A tuning may take one part in as many of the work before it. */
enum { TUNING_RATIO = 16 };
enum { OVERRUN_RATIO = 4 }; /* of a short search to its estimate, before it is tuned again */

/* Rows are sought once colouring is expected to take about ten times as long as finding them.
 * Large weights leave colouring with gaps in every digit, so there three times is enough. */
static const double WORK_PER_CONFLICT = 7000, COARSE_WORK_PER_CONFLICT = 2100;
static const double MAX_CONFLICTS = 4e5; /* more make the rows no dearer */

/* The fractional bound's allowances, as shares of the colouring bound's estimate. */
static const double SAMPLE_SHARE = 0.02;
static const double PROBATION_SHARE = 0.5;  /* before it is judged again */
static const double DOUBTFUL_SHARE = 0.001; /* likewise, if its sample was unfinished */

/* A sample that has counted less than one part in so many of that estimate may take so many times
 * its share. */
enum { PROMISE_RATIO = 4 };

/* A relaxation that is so many times the best set is remote: it prunes too late to pay. Its sample
 * ends there, and later ones get only this share of the work done. */
static const double REMOTE_RATIO = 2, REMOTE_SHARE = 0.002;

static const double SLAB_SAMPLE_WORK = 1e8, SLAB_SAMPLE_SHARE = 0.05;

/* Blocks are sought with a share of the search that is expected, up to a first allowance and a
 * share of the work so far. */
static const double BLOCK_SHARE = 0.05, FIRST_BLOCK_WORK = 4e7;

static const double WEIGHTED_FIXING_SHARE = 0.02; /* of the colouring bound's estimate */

static const double AUTOMORPHISM_SECONDS = 1;

/* An instance that brings its own rows was modelled for the fractional bound. */
static bool is_modelled(const Run *run) {
    return run->solver->options->bound == COCLIQUE_BOUND_AUTO && run->problem->rows.count;
}

bool plan_try_easy(Run *run, bool *easy) {
    Search trial = run->search;
    trial.threads = 1;
    /* Under receipts a search belongs in a piece, so there an easy one is repeated. */
    if (proof_keeps_receipts(trial.proof)) trial.proof = NULL;
    proof_hold(trial.proof);
    trial.on_tick = NULL;
    trial.heuristics = NULL;
    trial.frontier = (Frontier){0};
    trial.work_limit = trial.work + (is_modelled(run) ? MODELLED_EASY_WORK : EASY_WORK);
    bool ok = (frontier_add_all(&trial.frontier, &run->search.frontier) ||
               FAIL_MEMORY(run->solver->error)) &&
              search_run(&trial, run->solver->error);
    *easy = ok && !trial.frontier.count;
    proof_release(trial.proof, *easy);
    frontier_destroy(&trial.frontier);
    run->search.incumbent = trial.incumbent;
    run->search.nodes = trial.nodes;
    if (!*easy) return ok;
    run->search.threads = 1;
    if (run->search.proof != trial.proof) return run_search(run, 0);
    frontier_destroy(&run->search.frontier);
    return true;
}

static bool find_rows(const Run *run) {
    const Solver *solver = run->solver;
    return run->problem->rows.count ||
           clique_pool_find(run->problem, solver->options->seed, solver->monitor, solver->error);
}

static bool has_wide_rows(const Problem *problem) {
    for (size_t r = 0; r < problem->rows.count; r++)
        if (problem->rows.row[r].limit > 1) return true;
    return false;
}

/* A second search would only repeat the rows of the first. */
static bool find_blocks(Run *run, double expected_work, bool *found) {
    size_t rows = run->problem->rows.count;
    double budget = fmin(BLOCK_SHARE * expected_work,
                         FIRST_BLOCK_WORK + BLOCK_SHARE * (double)run->search.work);
    if (run->seeks_blocks && !run->descending && !blocks_find(run, budget)) return false;
    *found = run->problem->rows.count > rows;
    run->seeks_blocks &= !*found;
    return true;
}

bool plan_prepare(Run *run, bool prepare) {
    const Solver *solver = run->solver;
    const coclique_options *options = solver->options;
    bool rows = options->bound >= COCLIQUE_BOUND_FRACTIONAL || run_is_plain(run);
    bool symmetries = !options->no_symmetry && !run_is_plain(run);
    if (!prepare && is_modelled(run) && !run->problem->slabs.count) {
        run->strategy.create_bound = fractional_create;
        run->probation_end = UINT64_MAX;
    }
    run->seeks_blocks = prepare && !run_is_plain(run) && !has_wide_rows(run->problem);
    if (prepare && rows && !find_rows(run)) return false;
    if (prepare && symmetries && !run->problem->symmetries.count &&
        !automorphisms_find(run->problem, AUTOMORPHISM_SECONDS, solver->monitor, solver->error))
        return false;
    return run_use_symmetry(run);
}

/* Tunes the colouring bound and estimates its work. */
static bool tune(const Run *run, double *work) {
    /* The other threads wait meanwhile. */
    uint64_t each = run->search.work / (uint64_t)run->search.threads;
    uint64_t budget = MIN(FIRST_TUNING_WORK + each / TUNING_RATIO, MAX_TUNING_WORK);
    *work = INFINITY;
    return monitor_stopped(run->solver->monitor) ||
           colouring_tune(run->problem, run->strategy.kernel, search_limit(&run->search), budget,
                          work) ||
           FAIL_MEMORY(run->solver->error);
}

/* Tuning sees neither symmetry nor how much is already done, so a sample may lower its estimate. */
static bool refine_estimate(const Run *run, double budget, double *work) {
    bool symmetric = run->strategy.use_symmetry && run->problem->symmetries.count;
    if (!symmetric && !run->search.work) return true;
    Estimate estimate;
    if (!run_sample(run, colouring_create, budget, *work, &estimate)) return false;
    if (estimate.passes) *work = fmin(*work, estimate.work);
    return true;
}

static bool is_remote(const Run *run, Weight relaxed_bound) {
    return (double)relaxed_bound > REMOTE_RATIO * (double)search_limit(&run->search);
}

typedef struct {
    const Run *run;
    double budget, fair, colouring_work;
} Audition;

static bool audition_goes_on(const void *context, const Estimate *so_far, double spent) {
    const Audition *audition = context;
    const Run *run = audition->run;
    bool promising = PROMISE_RATIO * so_far->work < audition->colouring_work;
    bool remote =
        is_remote(run, MAX(so_far->first_bound, run->descending ? 0 : run->relaxed_bound));
    return so_far->work <= audition->colouring_work && spent < audition->budget &&
           spent < (promising ? PROMISE_RATIO : 1) * audition->fair &&
           (!remote || spent < REMOTE_SHARE * (double)run->search.work);
}

/* Once more if blocks are found, as they make it stronger. */
static bool sample_fractional(Run *run, const Audition *audition, Estimate *estimate) {
    bool found;
    if (!run_sample_while(run, fractional_create, audition_goes_on, audition, estimate) ||
        !find_blocks(run,
                     fmin(audition->colouring_work, estimate->passes ? estimate->work : INFINITY),
                     &found))
        return false;
    if (found) run->relaxed_bound = 0;
    if (found && !run_sample_while(run, fractional_create, audition_goes_on, audition, estimate))
        return false;
    if (!run->descending) run->relaxed_bound = MAX(run->relaxed_bound, estimate->first_bound);
    return true;
}

/* Switches to the fractional bound if its sample beats the colouring bound's estimate. A sample
 * that does not finish in a fair share of that estimate has lost. One that the budget has denied
 * most of it gets the benefit of the doubt, for a while, unless it is remote. */
static bool try_fractional(Run *run, double colouring_work, bool overrun, uint64_t *probation) {
    bool tight = fixing_is_tight(run);
    double budget = FIRST_SAMPLE_WORK + (double)run->search.work / 2;
    if (tight)
        budget = FIRST_SAMPLE_WORK + (double)run->search.work / (2 * TUNING_RATIO);
    else if (!overrun && !refine_estimate(run, budget, &colouring_work))
        return false;
    double least = fractional_is_coarse(run->problem) ? FIRST_SAMPLE_WORK : MIN_SAMPLE_WORK;
    double fair = fmax(SAMPLE_SHARE * colouring_work, least);
    Estimate fractional;
    if (!sample_fractional(run, &(Audition){run, budget, fair, colouring_work}, &fractional))
        return false;
    bool doubt = fair > 4 * budget && !tight &&
                 !is_remote(run, run->descending ? fractional.first_bound : run->relaxed_bound);
    if (fractional.work > colouring_work || !(fractional.passes || doubt)) return true;
    if (fractional.passes && !run->descending) run->sampled_work = fractional.work;
    run->strategy.create_bound = fractional_create;
    /* The samples may have missed the bulk of either tree, so the choice is looked at again. */
    double share = fractional.passes ? PROBATION_SHARE : DOUBTFUL_SHARE;
    *probation =
        (uint64_t)fmin(MAX_PROBATION, fmax(tight ? 0 : share * colouring_work, 4 * budget));
    return true;
}

/* A problem with slabs has rows too. A better set may yet force slabs to be filled, so the choice
 * of the fractional bound is looked at again; that of the slab bound is final. */
static bool try_slabs(Run *run, uint64_t *probation) {
    bool chosen = run_bound(run) == COCLIQUE_BOUND_SLABS;
    if (!chosen && slabs_must_fill(&run->problem->slabs, search_limit(&run->search))) {
        double budget = SLAB_SAMPLE_WORK + (double)run->search.work / TUNING_RATIO;
        Estimate slabs, fractional;
        if (!run_sample(run, slab_bound_create, budget, INFINITY, &slabs)) return false;
        double fair = fmin(fmax(SLAB_SAMPLE_SHARE * slabs.work, MIN_SAMPLE_WORK), budget);
        if (!run_sample(run, fractional_create, fair, slabs.work, &fractional)) return false;
        chosen = !fractional.passes || fractional.work > slabs.work;
    }
    run_use_bound(run, chosen ? COCLIQUE_BOUND_SLABS : COCLIQUE_BOUND_FRACTIONAL);
    if (!chosen) *probation = MAX(SHORT_SEARCH_WORK, (OVERRUN_RATIO - 1) * run->search.work);
    return true;
}

/* Fixed classes count each class at its heaviest member, which a weighted colouring does better. So
 * with weights a tight slack says little, and they must win by their sample. */
static bool consider_fixing(Run *run, double *work) {
    if (problem_max_weight(run->problem) == 1 || classes_are_fixed(run->problem))
        return fixing_consider(run, work);
    double rival = WEIGHTED_FIXING_SHARE * *work;
    if (!fixing_consider(run, &rival)) return false;
    if (classes_are_fixed(run->problem)) *work = rival;
    return true;
}

static bool rows_could_pay(const Problem *problem, double colouring_work) {
    double conflicts = 0;
    for (int v = 0; v < problem->vertices; v++)
        conflicts += bitset_count(problem_conflicts(problem, v), problem->words) / 2.0;
    double each = fractional_is_coarse(problem) ? COARSE_WORK_PER_CONFLICT : WORK_PER_CONFLICT;
    return colouring_work > each * fmin(conflicts, MAX_CONFLICTS);
}

/* A search that is expected to end soon is given the time to. */
static uint64_t colouring_probation(const Run *run, double expected_work) {
    double first =
        expected_work < SHORT_SEARCH_WORK ? OVERRUN_RATIO * expected_work : FIRST_COLOURING_WORK;
    return MAX((uint64_t)fmax(first, FIRST_SAMPLE_WORK), (TUNING_RATIO - 1) * run->search.work);
}

bool plan_choose_bound(Run *run, uint64_t *probation) {
    coclique_bound asked =
        run_is_plain(run) ? COCLIQUE_BOUND_FRACTIONAL : run->solver->options->bound;
    *probation = 0;
    bool same_limit = !run->descending && run->planned_limit == search_limit(&run->search);
    if (!run->descending) {
        forecast_destroy(&run->forecast, run->solver->monitor);
        run->planned_limit = search_limit(&run->search);
        run->sampled_work = 0;
    }
    if (asked == COCLIQUE_BOUND_AUTO && run->problem->slabs.count) return try_slabs(run, probation);
    run_use_bound(run, asked);
    if (asked >= COCLIQUE_BOUND_FRACTIONAL) return find_blocks(run, INFINITY, &(bool){false});

    double work = INFINITY;
    if ((!classes_are_fixed(run->problem) && !tune(run, &work)) || !consider_fixing(run, &work))
        return false;
    *probation = colouring_probation(run, work);
    bool tight = fixing_is_tight(run);
    /* Dives can miss the bulk of a tree. The work done is then the better guide. */
    bool overrun = same_limit && !classes_are_fixed(run->problem) &&
                   (double)run->search.work >= OVERRUN_RATIO * work;
    if (overrun) {
        *probation = MAX((OVERRUN_RATIO - 1) * run->search.work, FIRST_SAMPLE_WORK);
        work = (double)*probation;
    }
    /* A better set changes the estimate by orders of magnitude. */
    if (tight)
        *probation = MIN(*probation, FIRST_SAMPLE_WORK + (OVERRUN_RATIO - 1) * run->search.work);
    if (asked != COCLIQUE_BOUND_AUTO || (tight && run->search.work < TIGHT_CLASSES_WORK))
        return true;
    if (rows_could_pay(run->problem, work + (double)run->search.work) && !find_rows(run))
        return false;
    return !run->problem->rows.count || try_fractional(run, work, overrun, probation);
}

/* A choice that a stop has cut short is not kept. */
bool plan_choose_again(Run *run) {
    uint64_t probation;
    if (!plan_choose_bound(run, &probation)) return false;
    if (!monitor_stopped(run->solver->monitor))
        run->probation_end = probation ? run->search.work + probation : UINT64_MAX;
    return true;
}
