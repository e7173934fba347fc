/* The work on one problem: its search with all that goes with it, from the first set to the last
 * bound. */
#ifndef COCLIQUE_ENGINE_SOLVE_RUN_H
#define COCLIQUE_ENGINE_SOLVE_RUN_H

#include "engine/solve/forecast.h"
#include "engine/solve/solver.h"

/* A search of the problem that waits while another is in hand. */
typedef struct {
    Frontier frontier;
    Weight floor;
    uint64_t work, heuristic_work, heuristic_budget, probation_end;
    coclique_bound bound;
    int *colour_order, colour_strategy;
} Attempt;

/* See descent.h. Starts zeroed. */
typedef struct {
    Attempt attempt;             /* its floor is the target */
    bool planned;                /* the attempt has a bound */
    Weight step;                 /* from the last upper bound down to the target */
    uint64_t began, due;         /* the attempt's work when the target was set, and is to be met */
    uint64_t cost, earlier_cost; /* of the last two targets; 0 before */
} Descent;

typedef struct Run {
    Solver *solver;
    Problem *problem;
    const Goal *goal;
    Strategy strategy;
    Search search;
    Forecast forecast;
    Descent descent;
    bool descending; /* the descent's attempt is in hand, and the main one waits in its place */
    bool seeks_blocks, postponed, rows_logged, in_piece;
    Weight reported_lower, reported_upper;

    /* The bound is chosen afresh once the search's work reaches this: at once if it is 0. */
    uint64_t probation_end;

    /* What the last choice for the main search knew; 0 where it did not. */
    Weight planned_limit, relaxed_bound; /* the second is the fractional bound's at the top */
    double sampled_work;                 /* of the chosen bound, by a finished sample */

    /* Optional. `save` is called at a pause, whenever the clock has reached search.pause_at, and
     * sets that anew. `exchange` is called with each tick, and may replace the incumbent. */
    bool (*save)(void *keeper, struct Run *run);
    void (*exchange)(void *keeper, Incumbent *incumbent);
    void *keeper;
} Run;

/* Starts with an empty frontier, the colouring bound and no symmetry. The incumbent lives in
 * answer->vertices. Destroy the run even if this fails, and do not move it. */
bool run_create(Run *run, Solver *solver, Problem *problem, const Goal *goal, Answer *answer);
void run_destroy(Run *run);

/* Puts the root in the frontier, with the bound of a greedy partition into cliques. */
bool run_open_root(Run *run);

/* Gives the calling thread's local search a slice of about `work` units. */
bool run_heuristic(Run *run, uint64_t work);

/* The bound that the search has, which is never AUTO. */
coclique_bound run_bound(const Run *run);
void run_use_bound(Run *run, coclique_bound bound);

/* Switches symmetry on, if the options allow it. */
bool run_use_symmetry(Run *run);

/* One pass over the frontier, for as long as the rule allows. That is told the work spent. */
typedef bool SampleRule(const void *context, const Estimate *so_far, double spent);
bool run_sample_while(const Run *run, BoundFactory *bound, SampleRule *goes_on, const void *context,
                      Estimate *estimate);

/* The same within the budget, cut short as soon as the count so far exceeds `hopeless`. */
bool run_sample(const Run *run, BoundFactory *bound, double budget, double hopeless,
                Estimate *estimate);

/* Is there nothing left to do, or no time? */
bool run_over(Run *run);

/* Gives the certificate the rows, if the bound needs them and it lacks them. */
void run_log_rows(Run *run);

/* Where the certificate keeps receipts, all searching happens within pieces. run_search() begins
 * one; it must be ended before the certificate is marked. Otherwise these do nothing. */
void run_begin_piece(Run *run);
void run_end_piece(Run *run);

/* The work from one pause of the search to the next. */
uint64_t run_epoch_work(const Run *run);

/* Searches for about `work` units, or until that time on the clock, or until a save is due. */
bool run_epoch(Run *run, uint64_t work, double until);
bool run_save_if_due(Run *run);

/* Searches until the run is over, or for about `work` more units unless that is 0. */
bool run_search(Run *run, uint64_t work);

/* The steps of solve_directly(), after run_open_root(). The first looks for a set, and unless the
 * problem proves `hard` it completes the run. The second completes or postpones it. */
bool run_first_steps(Run *run, bool *hard);
bool run_to_end(Run *run, bool prepare);

/* Fills in the answer, and destroys the run. */
void run_conclude(Run *run, Answer *answer);

/* What solve_in_lemma() does within the lemma, if the solver has no delegate. */
bool solve_directly(Solver *solver, Problem *problem, bool prepare, const Goal *goal,
                    Answer *answer);

/* A VIPR certificate knows only branching and rows. */
bool run_is_plain(const Run *run);

#endif
