/* One run of the solver, and the step that every kind of instance comes down to: solving a Problem.
 *
 * The drivers for boards and graphs call solve_problem() for each piece. They are deterministic:
 * given the same options and the same answers, they pose the same problems and log the same steps.
 */
#ifndef COCLIQUE_ENGINE_SOLVE_SOLVER_H
#define COCLIQUE_ENGINE_SOLVE_SOLVER_H

#include "base/monitor.h"
#include "engine/proof/proof.h"
#include "graph/problem.h"

typedef struct Delegate Delegate;

typedef struct {
    const coclique_options *options;
    coclique_kernel kernel; /* resolved */
    int threads;            /* resolved */
    Monitor *monitor;
    Proof *proof; /* NULL unless a certificate is being written */
    Error *error;
    uint64_t nodes;
    Delegate *delegate; /* NULL, or what takes the place of solve_problem() */
} Solver;

/* An independent set, and what is known about the optimum. */
typedef struct {
    int *vertices; /* provided by the caller, with room for every vertex */
    int count;
    Weight weight;
    Weight upper;
} Answer;

#define NO_TARGET INT64_MAX

typedef struct {
    Weight floor;  /* sets no heavier than this do not matter: an upper bound this low is enough */
    Weight enough; /* a set this heavy ends the work; NO_TARGET to optimise */

    /* Hears of better sets and bounds, in the problem's terms, on the monitor's thread. Optional.
     */
    void (*report)(void *context, const Answer *answer);
    void *context;
} Goal;

/* Improves `answer`, which comes with a set, possibly empty, and leaves with a proved upper bound.
 * Unless stopped, it ends with upper <= max(weight, floor) or weight >= enough; when the monitor
 * has stopped already it returns at once, with cheap bounds. A problem without rows or symmetries
 * is given some if it proves hard and `prepare` is set.
 *
 * The caller opens a lemma on problem->origin before, and ends it with answer->upper afterwards. */
bool solve_problem(Solver *solver, Problem *problem, bool prepare, const Goal *goal,
                   Answer *answer);

/* Checkpoints, jobs and estimates step in between a driver and its problems. Each has one of these
 * as its first member. */
struct Delegate {
    bool (*solve)(Delegate *delegate, Solver *solver, Problem *problem, bool prepare,
                  const Goal *goal, Answer *answer);
};

/* A driver together with its instance. */
typedef struct {
    bool (*drive)(const void *instance, Solver *solver, const Goal *goal, Answer *answer);
    const void *instance;
    const Goal *goal;
    Answer *answer;
    int board_cells; /* 0 for the graph driver; a problem with fewer vertices is only a lemma */
    ProofSubject subject;
} Task;

#endif
