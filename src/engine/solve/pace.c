/* While the search can hope to end, the descent gets a small share. A run is limited by the clock,
 * by its goal's patience, or not at all. Early within a limit, a sample tells whether it can end;
 * if not, the descent and local search get the rest. */
#include "engine/solve/pace.h"

#include <math.h>

#include "base/memory.h"
#include "engine/solve/descent.h"
#include "engine/solve/plan.h"

enum {
    DESCENT_DIVISOR = 16,  /* it gets one part in so many of the search's work */
    MIN_TURN = 20000000,   /* in units of work */
    HEURISTIC_DIVISOR = 4, /* local search then gets one part in so many of the descent's */
    TURNS = 8,             /* in what is left of a limit, at least */
};

/* As shares of a limit: from one review to the next, and what a sample may take. */
static const double REVIEW_SHARE = 0.2, CLOCK_SAMPLE_SHARE = 0.08, PATIENT_SAMPLE_SHARE = 0.25;

/* How many times a limit the search must need, to be given up. A postponed one starts over, and so
 * must lose only a small part of its work. */
static const double CLOCK_RATIO = 1.5, PATIENCE_RATIO = 24;
static const double PATIENT_CLOCK_SHARE = 0.5; /* of the time left, while others are waiting */

typedef struct {
    Run *run;
    double began, deadline; /* on the clock; the second may be INFINITY */
    uint64_t work_before;   /* in earlier runs */
    double patience;        /* in units of work, or INFINITY */
    double review_time, review_work;
    bool hopeless;
    bool impatient; /* hopeless within the patience */
    Weight limit;   /* at the last review */
} Pace;

static uint64_t all_work(const Run *run) { return run->search.work + run->descent.attempt.work; }

/* The work that the clock leaves room for. */
static double work_in(const Pace *pace, double seconds) {
    double work = (double)(all_work(pace->run) - pace->work_before);
    return fmax(work, MIN_TURN) / fmax(clock_seconds() - pace->began, 1e-3) * seconds;
}

static double horizon(const Pace *pace) {
    if (!pace->hopeless) return INFINITY;
    double by_clock = work_in(pace, pace->deadline - clock_seconds());
    double by_patience = pace->patience - (double)all_work(pace->run);
    return fmax(1, pace->impatient ? fmin(by_clock, by_patience) : by_clock);
}

/* A sample that cannot finish one pass has a tree many times its own size. */
static bool needs_more(const Run *run, double work, double budget, bool *more) {
    Estimate estimate;
    if (!run_sample(run, run->strategy.create_bound, budget, work, &estimate)) return false;
    *more = !estimate.passes || estimate.work > work;
    return true;
}

static bool review_clock(Pace *pace) {
    const Run *run = pace->run;
    const coclique_progress *progress = &run->solver->monitor->progress;
    double now = clock_seconds(), span = pace->deadline - pace->began, left = pace->deadline - now;
    bool known = pace->hopeless && pace->limit == search_limit(&run->search);
    pace->review_time = now + REVIEW_SHARE * span;
    pace->limit = search_limit(&run->search);
    if (known || pace->impatient) return true;
    pace->hopeless = run->forecast.least_needed > CLOCK_RATIO * left && !pace->hopeless;
    if (pace->hopeless || (progress->remaining >= 0 && progress->remaining_high < left))
        return true;
    double budget = work_in(pace, CLOCK_SAMPLE_SHARE * span) / run->search.threads;
    return needs_more(run, CLOCK_RATIO * work_in(pace, left), budget, &pace->hopeless);
}

static bool review_patience(Pace *pace) {
    double work = (double)all_work(pace->run);
    pace->patience = fmax(pace->patience, 2 * work);
    double fair = work_in(pace, PATIENT_CLOCK_SHARE * (pace->deadline - clock_seconds()));
    double allowed = fmin(PATIENCE_RATIO * pace->patience, fair), planned = pace->run->sampled_work;
    /* The plan's sample may have had more work than this one would. */
    if ((planned <= work || planned > allowed) &&
        !needs_more(pace->run, allowed, PATIENT_SAMPLE_SHARE * pace->patience, &pace->impatient))
        return false;
    /* One that has had a long time is postponed at once. */
    if (pace->impatient) pace->patience = (double)pace->run->goal->patience;
    pace->hopeless |= pace->impatient;
    pace->review_work = pace->impatient ? INFINITY : PATIENCE_RATIO * pace->patience;
    return true;
}

static bool take_turn(Pace *pace) {
    Run *run = pace->run;
    double left = horizon(pace), work = (double)all_work(run);
    uint64_t turn = (uint64_t)fmin(fmax(left / TURNS, MIN_TURN), (double)run_epoch_work(run));
    if (run->goal->descend && !run_is_plain(run) && descent_is_possible(run, left)) {
        uint64_t share = run->search.work / DESCENT_DIVISOR, had = run->descent.attempt.work;
        if (pace->hopeless) return descent_advance(run, turn, turn / HEURISTIC_DIVISOR, left);
        if (share >= had + MIN_TURN) return descent_advance(run, share - had, 0, left);
    }
    if (run->search.work >= run->probation_end) return plan_choose_again(run);
    turn = MIN(turn, run->probation_end - run->search.work);
    if (pace->hopeless) run->search.heuristic_budget = run->search.heuristic_work + turn;
    return run_epoch(run, (uint64_t)fmin((double)turn, fmax(pace->review_work - work, 1)),
                     pace->review_time);
}

/* A run that is saved will go on later, so its clock does not count. */
static Pace start(Run *run) {
    const Monitor *monitor = run->solver->monitor;
    double now = clock_seconds(), limit = run->solver->options->time_limit;
    double deadline = monitor && limit > 0 && !run->save ? monitor->start + limit : INFINITY;
    double patience = run->goal->patience ? (double)run->goal->patience : INFINITY;
    return (Pace){.run = run,
                  .began = now,
                  .deadline = deadline,
                  .work_before = all_work(run),
                  .patience = patience,
                  .review_time =
                      run->goal->descend ? now + REVIEW_SHARE * (deadline - now) : INFINITY,
                  .review_work = REVIEW_SHARE * patience};
}

bool pace_run(Run *run) {
    Pace pace = start(run);
    if (run->search.work >= run->probation_end && !plan_choose_again(run)) return false;
    while (!run_over(run)) {
        double work = (double)all_work(run);
        run->postponed = pace.impatient && work >= pace.patience;
        if (run->postponed) break;
        bool ok = work >= pace.review_work              ? review_patience(&pace)
                  : clock_seconds() >= pace.review_time ? review_clock(&pace)
                                                        : take_turn(&pace);
        if (!ok || !run_save_if_due(run)) return false;
        /* Nor may a search that the clock has condemned hold up the others. */
        if (pace.hopeless && !pace.impatient && run->goal->patience) {
            pace.impatient = true;
            pace.patience = work + (double)run->goal->patience;
            pace.review_work = INFINITY;
        }
    }
    return true;
}
