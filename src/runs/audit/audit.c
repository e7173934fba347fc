#include "runs/audit/audit.h"

#include <inttypes.h>

#include "base/memory.h"
#include "engine/proof/continuation.h"
#include "engine/solve/plan.h"
#include "runs/audit/retrace.h"
#include "runs/store/findings.h"
#include "runs/store/store.h"

typedef struct {
    Problem problem;
    uint64_t lemmas; /* that come before the piece */
    Weight limit;
    Frontier given, left;
} Claim;

static bool receive_claim(Referee *referee, Claim *claim, Error *error) {
    Packer message = {0};
    bool ok = referee_receive(referee, &message, error);
    if (ok) {
        Unpacker unpacker = unpacker_of(&message, "the checker's task");
        unpack_conflicts(&unpacker, &claim->problem);
        claim->lemmas = unpack_number(&unpacker, INT32_MAX);
        claim->limit = (Weight)unpack_number(&unpacker, INT64_MAX);
        unpack_frontier(&unpacker, &claim->given);
        unpack_frontier(&unpacker, &claim->left);
        ok = unpacker_end(&unpacker, error);
    }
    free(message.bytes);
    return ok;
}

/* A whole board brings better rows than would be found. */
static bool model_board(Solver *solver, const Board *board, Problem *problem, bool *modelled) {
    *modelled = board && board->cells == problem->vertices;
    if (!*modelled) return true;
    problem_destroy(problem);
    return board_problem(board, solver->options->cuts, solver->monitor, problem, solver->error);
}

static bool search_piece(Run *run, Claim *claim, bool prepare) {
    Solver *solver = run->solver;
    uint64_t probation;
    /* Local search would only find sets elsewhere. */
    run->search.lean_work = UINT64_MAX;
    if (!frontier_add_all(&run->search.frontier, &claim->given)) return FAIL_MEMORY(solver->error);
    proof_count_lemmas(solver->proof, claim->lemmas);
    if (!plan_prepare(run, prepare) || (!run->probation_end && !plan_choose_bound(run, &probation)))
        return false;
    run_begin_piece(run);
    run_log_rows(run);
    run->probation_end = UINT64_MAX;
    if (!retrace(run, &claim->left)) return false;
    /* What is within the limit still has to be closed. */
    while (run->search.frontier.count && !monitor_stopped(solver->monitor) &&
           !proof_failed(solver->proof) && run->search.incumbent.weight <= claim->limit)
        if (!search_run(&run->search, solver->error)) return false;
    if (!proof_report(solver->proof, solver->error)) return false;
    if (run->search.incumbent.weight > claim->limit)
        return FAIL(solver->error, COCLIQUE_ERROR_INPUT,
                    "the piece could not be redone: it passes over a set of weight %" PRId64
                    ", above its limit of %" PRId64,
                    run->search.incumbent.weight, claim->limit);
    if (run->search.frontier.count)
        return FAIL(solver->error, COCLIQUE_ERROR_STOPPED, "stopped before the piece was redone");
    if (!frontier_add_all(&run->search.frontier, &claim->left)) return FAIL_MEMORY(solver->error);
    run_end_piece(run);
    return proof_report(solver->proof, solver->error);
}

static bool redo(Solver *solver, Claim *claim, bool prepare) {
    Goal goal = {.floor = claim->limit, .enough = claim->limit + (claim->limit < NO_TARGET)};
    Answer answer = {.vertices = NEW(int, claim->problem.vertices)};
    if (!answer.vertices) return FAIL_MEMORY(solver->error);
    Run run;
    monitor_phase(solver->monitor, "redoing the piece");
    bool ok = run_create(&run, solver, &claim->problem, &goal, &answer) &&
              search_piece(&run, claim, prepare);
    run_destroy(&run);
    free(answer.vertices);
    return ok;
}

bool audit_piece(Solver *solver, const Task *task, const char *top, int piece) {
    Error *error = solver->error;
    Claim claim = {0};
    bool modelled;
    Referee *referee = referee_start(solver->check, top, piece, error);
    bool ok = referee && receive_claim(referee, &claim, error) &&
              model_board(solver, task->board, &claim.problem, &modelled) &&
              (solver->proof = proof_open_part(NULL, store_fresh_name(), claim.problem.vertices,
                                               referee, error)) &&
              redo(solver, &claim, !modelled) && referee_finish(referee, &(Ruling){0}, error);
    proof_destroy(solver->proof);
    solver->proof = NULL;
    referee_destroy(referee);
    problem_destroy(&claim.problem);
    frontier_destroy(&claim.given);
    frontier_destroy(&claim.left);
    return ok;
}
