#include "base/memory.h"
#include "engine/solve/pace.h"
#include "engine/solve/plan.h"

/* The first slice of local search grows with the size of the conflict matrix, up to a limit. */
enum { HEURISTIC_WORK_PER_PAIR = 25, MAX_FIRST_HEURISTIC_WORK = 3000000 };

bool run_first_steps(Run *run, bool *hard) {
    uint64_t pairs = (uint64_t)run->problem->vertices * (uint64_t)run->problem->vertices;
    *hard = false;
    if (run_over(run)) return true;
    if (!run_heuristic(run, MIN(HEURISTIC_WORK_PER_PAIR * pairs, MAX_FIRST_HEURISTIC_WORK)))
        return false;
    bool easy = false;
    if (!run_over(run) && run->solver->options->bound < COCLIQUE_BOUND_FRACTIONAL &&
        !run_is_plain(run) && !plan_try_easy(run, &easy))
        return false;
    *hard = !easy && !run_over(run);
    return true;
}

bool run_to_end(Run *run, bool prepare) {
    return plan_prepare(run, prepare) && (run_over(run) || pace_run(run));
}

void run_conclude(Run *run, Answer *answer) {
    run_end_piece(run);
    answer->count = run->search.incumbent.count;
    answer->weight = run->search.incumbent.weight;
    answer->upper = search_upper_bound(&run->search);
    answer->postponed = run->postponed;
    run_destroy(run);
    /* A certificate that cannot be written ends the whole run; proof_finish() names the cause. */
    if (proof_failed(run->solver->proof)) monitor_stop(run->solver->monitor);
}

bool solve_directly(Solver *solver, Problem *problem, bool prepare, const Goal *goal,
                    Answer *answer) {
    Run run;
    bool hard;
    bool ok = run_create(&run, solver, problem, goal, answer) && run_open_root(&run) &&
              run_first_steps(&run, &hard) && (!hard || run_to_end(&run, prepare));
    run_conclude(&run, answer);
    return ok;
}

/* Open subproblems may be lost, so all that still bounds the problem is its weight. A delegate has
 * saved better than that, and keeps its error. */
static bool stop_for_memory(Solver *solver, const Problem *problem, const Goal *goal,
                            Answer *answer) {
    if (!solver->error || solver->error->code != COCLIQUE_ERROR_MEMORY || !solver->monitor ||
        solver->delegate || solver_is_plain(solver) || proof_failed(solver->proof))
        return false;
    monitor_warn(solver->monitor, "out of memory: the run ends with the bounds that it has");
    monitor_stop(solver->monitor);
    *solver->error = (Error){0};
    Weight total = 0;
    for (int v = 0; v < problem->vertices; v++) total += problem->weight[v];
    answer->upper = MAX(total, goal_limit(goal, answer->weight));
    answer->postponed = false;
    return true;
}

bool solve_in_lemma(Solver *solver, Problem *problem, Posing *posing, const Goal *goal,
                    Answer *answer) {
    Proof *proof = solver->proof;
    int lemma = solver->resuming
                    ? proof_lemma_resume(proof, problem->vertices)
                    : proof_lemma_begin(proof, problem->origin, problem->vertices, posing->keep);
    if (!solver->resuming) proof_slabs(proof, &problem->slabs);
    posing->lemma = MAX(lemma, 0);
    Delegate *delegate = solver->delegate;
    bool ok = delegate ? delegate->solve(delegate, solver, problem, posing, goal, answer)
                       : solve_directly(solver, problem, posing->prepare, goal, answer);
    solver->resuming = false;
    ok = ok || stop_for_memory(solver, problem, goal, answer);
    if (ok) proof_lemma_end(solver->proof, answer->upper);
    return ok;
}
