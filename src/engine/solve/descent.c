#include "engine/solve/descent.h"

#include <math.h>

#include "base/memory.h"
#include "engine/solve/plan.h"

/* Each target is to cost this many times the one before, so that together they cost little more
 * than the last. One that overruns by as much again is raised, which loses none of its work. */
static const double COST_RATIO = 4;
static const double MAX_STEP_RATIO = 2;
enum { FIRST_STEP_DIVISOR = 16 }; /* of the gap */

/* As shares of the horizon. A target that would cost over the first is the last, and is to cost the
 * second. It is raised after the third. */
static const double LAST_SHARE = 0.2, AIMED_SHARE = 0.55, ALLOWED_SHARE = 0.75;

/* In units of work. Choosing a bound is not counted where it happens. */
static const uint64_t MIN_COST = 2000000, PLANNING_WORK = 100000000, FIRST_PROBATION = 300000000;

#define EXCHANGE(type, a, b) \
    do {                     \
        type kept = (a);     \
        (a) = (b);           \
        (b) = kept;          \
    } while (0)

/* The attempt in hand waits, and leaves its bound behind. The other takes its place. */
static void change_attempt(Run *run, bool anew) {
    Search *search = &run->search;
    Attempt *other = &run->descent.attempt;
    run_end_piece(run);
    proof_change_attempt(search->proof, anew);
    search->ceiling = search_upper_bound(search);
    EXCHANGE(Frontier, search->frontier, other->frontier);
    EXCHANGE(Weight, search->floor, other->floor);
    EXCHANGE(uint64_t, search->work, other->work);
    EXCHANGE(uint64_t, search->heuristic_work, other->heuristic_work);
    EXCHANGE(uint64_t, search->heuristic_budget, other->heuristic_budget);
    EXCHANGE(uint64_t, run->probation_end, other->probation_end);
    EXCHANGE(int *, run->problem->colour_order, other->colour_order);
    EXCHANGE(int, run->problem->colour_strategy, other->colour_strategy);
    coclique_bound bound = run_bound(run);
    run_use_bound(run, other->bound);
    other->bound = bound;
    run->descending = !run->descending;
}

/* The driver may know a better bound than the search does. */
static Weight known_upper(const Run *run) {
    return MIN(search_upper_bound(&run->search), run->search.enough);
}

static bool has_target(const Run *run) {
    const Attempt *attempt = &run->descent.attempt;
    return attempt->frontier.count && attempt->floor > search_limit(&run->search) &&
           attempt->floor < known_upper(run);
}

bool descent_is_possible(const Run *run, double horizon) {
    return has_target(run) || (known_upper(run) - search_limit(&run->search) > 1 &&
                               horizon > (double)run->descent.cost);
}

/* It starts out like the main search, unless slabs may suit its targets better. */
static bool borrow_plan(Run *run) {
    const Problem *problem = run->problem;
    Attempt *attempt = &run->descent.attempt;
    attempt->bound = run_bound(run);
    attempt->probation_end = run->probation_end == UINT64_MAX ? UINT64_MAX
                             : problem->slabs.count           ? 0
                                                              : attempt->work + FIRST_PROBATION;
    run->descent.planned = true;
    if (!problem->colour_order) return true;
    attempt->colour_strategy = problem->colour_strategy;
    attempt->colour_order = NEW(int, problem->vertices);
    if (!attempt->colour_order) return FAIL_MEMORY(run->solver->error);
    memcpy(attempt->colour_order, problem->colour_order, (size_t)problem->vertices * sizeof(int));
    return true;
}

static void allow(Descent *descent, double work, double horizon) {
    descent->due = descent->attempt.work + (uint64_t)fmin(work, ALLOWED_SHARE * horizon);
}

/* The cost of a target is taken to grow exponentially with each step, as it did with the last. */
static void choose_target(Run *run, double horizon) {
    Descent *descent = &run->descent;
    Weight upper = known_upper(run), gap = upper - search_limit(&run->search);
    double cost = (double)MAX(descent->cost, MIN_COST), aim = COST_RATIO * cost;
    if (aim > LAST_SHARE * horizon) aim = AIMED_SHARE * horizon;
    double step = (double)gap / FIRST_STEP_DIVISOR;
    if (descent->cost) {
        double growth = descent->earlier_cost ? log(cost / (double)descent->earlier_cost) : 0;
        double ratio = growth > 0 ? log(aim / cost) / growth : MAX_STEP_RATIO;
        step = (double)descent->step * fmin(ratio, MAX_STEP_RATIO);
    }
    descent->step = (Weight)fmax(1, fmin(round(step), floor((double)gap / 2)));
    descent->attempt.floor = upper - descent->step;
    descent->began = descent->attempt.work;
    allow(descent, COST_RATIO * aim, horizon);
    frontier_destroy(&descent->attempt.frontier);
}

static void ease_target(Descent *descent, double horizon) {
    descent->attempt.floor += descent->step / 2;
    descent->step -= descent->step / 2;
    allow(descent, (double)(descent->attempt.work - descent->began), horizon);
}

static bool search(Run *run, uint64_t work) {
    Descent *descent = &run->descent;
    Search *search = &run->search;
    uint64_t end = search->work + work;
    if (descent->step > 1) end = MIN(end, MAX(descent->due, search->work + MIN_COST));
    if (search->work >= run->probation_end) {
        if (!plan_choose_again(run)) return false;
        search->work += PLANNING_WORK;
        descent->began += PLANNING_WORK;
        descent->due += PLANNING_WORK;
        end += PLANNING_WORK;
    }
    end = MIN(end, MAX(run->probation_end, search->work + MIN_COST));
    return run_over(run) || run_epoch(run, end - search->work, INFINITY);
}

bool descent_advance(Run *run, uint64_t work, uint64_t heuristic_work, double horizon) {
    Descent *descent = &run->descent;
    Attempt *attempt = &descent->attempt;
    bool anew = !has_target(run);
    if (!descent->planned && !borrow_plan(run)) return false;
    if (anew)
        choose_target(run, horizon);
    else if (attempt->work >= descent->due && descent->step > 1)
        ease_target(descent, horizon);
    attempt->heuristic_budget = attempt->heuristic_work + heuristic_work;

    change_attempt(run, anew);
    bool ok = (!anew || run_open_root(run)) && search(run, work);
    change_attempt(run, false);

    if (run->search.ceiling > attempt->floor) return ok;
    frontier_destroy(&attempt->frontier);
    attempt->work = MAX(attempt->work, descent->began + MIN_COST);
    descent->earlier_cost = descent->cost;
    descent->cost = attempt->work - descent->began;
    return ok;
}
