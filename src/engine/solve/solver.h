/* One run of the solver, and the step that every kind of instance comes down to: solving a Problem.
 *
 * The drivers for boards and graphs call solve_in_lemma() for each problem. Meanwhile they can
 * write down their position: all that they need to pose that problem again and go on from there.
 */
#ifndef COCLIQUE_ENGINE_SOLVE_SOLVER_H
#define COCLIQUE_ENGINE_SOLVE_SOLVER_H

#include "base/monitor.h"
#include "base/packing.h"
#include "engine/proof/proof.h"
#include "engine/search/tolerance.h"
#include "graph/problem.h"

typedef struct Delegate Delegate;

/* A position begins with its kind. */
typedef enum {
    POSITION_VERSION_1 = 1,
    POSITION_BOARD,
    POSITION_COMPONENTS,
    POSITION_PEELING,
    POSITION_REMNANT,
} PositionKind;

typedef struct {
    void (*pack)(const void *driver, Packer *packer);
    const void *driver;
} Position;

typedef struct {
    const coclique_options *options;
    coclique_kernel kernel; /* resolved */
    int threads;            /* resolved */
    Monitor *monitor;
    Proof *proof; /* NULL unless a certificate is being written */
    Error *error;
    Error mishap; /* a file could not be written, which has not harmed the answer */
    uint64_t nodes;
    Delegate *delegate;        /* NULL, or what takes the place of solve_directly() */
    const RefereeOrder *check; /* NULL unless a checker is wanted */
    bool resuming;             /* the next problem is the one that a stored position has in hand */
} Solver;

/* A VIPR certificate allows only a plain search. */
static inline bool solver_is_plain(const Solver *solver) {
    return solver->proof && solver->options->proof_format == COCLIQUE_PROOF_VIPR;
}

/* An independent set, and what is known about the optimum. */
typedef struct {
    int *vertices; /* provided by the caller, with room for every vertex */
    int count;
    Weight weight;
    Weight upper;
    bool postponed; /* the goal's patience has run out */
} Answer;

#define NO_TARGET INT64_MAX

typedef struct {
    Weight floor;  /* sets no heavier than this do not matter: an upper bound this low is enough */
    Weight enough; /* a set this heavy ends the work; NO_TARGET to optimise */

    /* Hears of better sets and bounds, in the problem's terms, on the monitor's thread. Optional.
     */
    void (*report)(void *context, const Answer *answer);
    void *context;

    Tolerance tolerance;
    bool descend;      /* any better upper bound is of use, and not only the last */
    uint64_t patience; /* unless 0, a search that is far from its end is left after so much work */
} Goal;

/* An upper bound this low is enough, beside a set of this weight. */
static inline Weight goal_limit(const Goal *goal, Weight weight) {
    Weight limit = tolerance_limit(&goal->tolerance, weight);
    return limit > goal->floor ? limit : goal->floor;
}

/* How a driver poses a problem. */
typedef struct {
    Position position;
    bool prepare; /* look for rows and symmetries, if it has none and proves hard */
    bool keep;    /* it only proves a row for later problems */
    int lemma;    /* comes back as its lemma's number; 0 without a certificate */
} Posing;

/* Improves `answer`, which comes with a set, possibly empty, and leaves with a proved upper bound.
 * Unless stopped or postponed, it ends with upper <= goal_limit() or weight >= enough; when the
 * monitor has stopped already it returns at once, with cheap bounds. The certificate gets a whole
 * lemma on problem->origin, which ends with answer->upper. */
bool solve_in_lemma(Solver *solver, Problem *problem, Posing *posing, const Goal *goal,
                    Answer *answer);

/* Checkpoints, jobs and estimates step in between a driver and its problems. Each has one of these
 * as its first member. */
struct Delegate {
    bool (*solve)(Delegate *delegate, Solver *solver, Problem *problem, const Posing *posing,
                  const Goal *goal, Answer *answer);

    /* NULL, or hears of a position with no problem in hand. One is wanted by this time on the
     * clock. */
    void (*pause)(Delegate *delegate, Solver *solver, const Position *position);
    double due;
};

#endif
