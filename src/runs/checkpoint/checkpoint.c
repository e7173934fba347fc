/* A checkpoint is the question and a journal. It is only ever taken inside a problem, with the
 * search paused, since that is a point to which a driver can be brought back. */
#include "runs/checkpoint/checkpoint.h"

#include "base/memory.h"
#include "engine/solve/run.h"
#include "runs/store/journal.h"
#include "runs/store/question.h"

/* A stop between two problems cannot be saved, so the end of one is after this long without. */
static const double MAX_UNSAVED_SECONDS = 1;

typedef struct {
    Delegate delegate;
    const Task *task;
    const char *path;
    Question question; /* the stored one */
    Question asked;
    Journal journal; /* its search is the one that was loaded */
    Replay replay;
    double saved_at, due;
    bool left_open; /* the file has the problem in hand, unfinished */
} Keeper;

static bool write_file(const Keeper *keeper, const Journal *journal, Error *error) {
    Packer packer = store_start(STORE_CHECKPOINT);
    pack_question(&packer, &keeper->question);
    pack_journal(&packer, journal);
    return store_save(&packer, keeper->path, NULL, error);
}

static bool save(Keeper *keeper, Run *run, Error *error) {
    double began = clock_seconds();
    Journal now = keeper->journal;
    now.search = snapshot_of(run);
    bool ok = proof_mark(run->solver->proof, &now.mark, error) && write_file(keeper, &now, error);
    keeper->saved_at = clock_seconds();
    keeper->due = run->search.pause_at = next_save(run->solver->options, began);
    keeper->left_open = true;
    return ok;
}

/* The search is safe in memory, and the disk may have room again by the next time. */
static bool save_or_warn(void *keeper, Run *run) {
    Error error;
    if (!save(keeper, run, &error) && !proof_failed(run->solver->proof))
        monitor_warn(run->solver->monitor, "%s; the last checkpoint stays as it was",
                     error.message);
    return true;
}

static bool resume(Keeper *keeper, Run *run) {
    const Answer *start = &keeper->asked.start;
    proof_unmute(run->solver->proof);
    if (!snapshot_restore(&keeper->journal.search, run, keeper->path)) return false;
    snapshot_destroy(&keeper->journal.search);
    if (run->problem->vertices == keeper->task->board_cells &&
        start->weight > run->search.incumbent.weight)
        incumbent_set(&run->search.incumbent, start->vertices, start->count, start->weight);
    /* Neither the colouring bound's tuning nor a graph's rows are saved, so then the bound is
     * chosen again. */
    bool chosen = snapshot_of(run).fractional && run->problem->rows.count &&
                  run->solver->options->bound != COCLIQUE_BOUND_COLOUR;
    if (!chosen) run->probation_end = MIN(run->probation_end, run->search.work);
    return true;
}

static bool search(Keeper *keeper, Run *run, bool prepare) {
    bool hard = !run_over(run);
    if (!run->probation_end && !run_first_steps(run, &hard)) return false;
    run->save = save_or_warn;
    run->keeper = keeper;
    run->search.pause_at = keeper->due;
    if (hard && !run_to_end(run, prepare)) return false;
    if (proof_failed(run->solver->proof)) return true;
    if (monitor_stopped(run->solver->monitor)) return save(keeper, run, run->solver->error);
    double now = clock_seconds();
    bool wanted = keeper->left_open || !keeper->journal.count || now >= keeper->due ||
                  now - keeper->saved_at >= MAX_UNSAVED_SECONDS;
    if (wanted) save_or_warn(keeper, run);
    keeper->left_open = false;
    return true;
}

static bool solve(Delegate *delegate, Solver *solver, Problem *problem, bool prepare,
                  const Goal *goal, Answer *answer) {
    Keeper *keeper = (Keeper *)delegate;
    bool resuming = keeper->replay.behind;
    /* A driver that has seen the stop may have cut corners, which no replay would repeat. */
    if (atomic_load(&solver->monitor->stopped))
        return solve_directly(solver, problem, prepare, goal, answer);
    uint64_t hash = problem_hash(problem, goal), nodes = solver->nodes;
    if (resuming && !replay_step(&keeper->replay, solver, problem, hash, answer)) return false;
    if (keeper->replay.behind) return true;

    Run run;
    keeper->journal.current = hash;
    keeper->left_open = resuming && keeper->journal.search.frontier.count;
    bool ok = run_create(&run, solver, problem, goal, answer) &&
              (resuming ? resume(keeper, &run) : run_open_root(&run)) &&
              search(keeper, &run, prepare);
    run_conclude(&run, answer);
    return ok && (journal_add(&keeper->journal, hash, answer, solver->nodes - nodes) ||
                  FAIL_MEMORY(solver->error));
}

static bool load(Keeper *keeper, Solver *solver) {
    Stored stored;
    if (!store_open(&stored, keeper->path, STORE_CHECKPOINT, solver->error)) return false;
    unpack_question(&stored.content, &keeper->question);
    unpack_journal(&stored.content, &keeper->journal);
    if (!store_close(&stored, solver->error)) return false;
    const char *difference = question_difference(&keeper->question, &keeper->asked);
    if (!difference && !question_restore_start(&keeper->question, keeper->task))
        difference = "another instance";
    return !difference || FAIL(solver->error, COCLIQUE_ERROR_INPUT, "the checkpoint %s is for %s",
                               keeper->path, difference);
}

/* The first save shows at once whether the file can be written. */
static bool begin(Keeper *keeper, Solver *solver, uint64_t instance) {
    if (!question_create(&keeper->asked, solver, keeper->task, instance))
        return FAIL_MEMORY(solver->error);
    if (store_exists(keeper->path)) return load(keeper, solver);
    if (!question_create(&keeper->question, solver, keeper->task, instance))
        return FAIL_MEMORY(solver->error);
    return write_file(keeper, &keeper->journal, solver->error);
}

static bool open_proof(const Keeper *keeper, Solver *solver) {
    const char *path = solver->options->proof;
    const ProofSubject *subject = &keeper->task->subject;
    if (!path) return true;
    solver->proof = keeper->journal.current
                        ? proof_reopen(path, subject, &keeper->journal.mark, solver->error)
                        : proof_open(path, COCLIQUE_PROOF_NATIVE, subject, solver->error);
    return solver->proof;
}

static bool drive(Keeper *keeper, Solver *solver) {
    const coclique_options *given = solver->options;
    const Answer *start = &keeper->asked.start;
    coclique_options options = *given;
    options.seed = keeper->question.seed;
    solver->options = &options;
    keeper->saved_at = clock_seconds();
    keeper->due = next_save(given, keeper->saved_at);
    keeper->replay = (Replay){.journal = &keeper->journal, .source = keeper->path};
    bool ok = replay_drive(&keeper->replay, solver, keeper->task, &keeper->delegate);
    solver->options = given;
    /* The driver had to have the first run's start, but a better one is not thrown away. */
    if (ok && start->weight > keeper->task->answer->weight)
        question_restore_start(&keeper->asked, keeper->task);
    return ok;
}

bool solve_with_checkpoint(Solver *solver, const Task *task, uint64_t instance) {
    Keeper keeper = {.delegate = {solve}, .task = task, .path = solver->options->checkpoint};
    bool ok =
        begin(&keeper, solver, instance) && open_proof(&keeper, solver) && drive(&keeper, solver);
    question_destroy(&keeper.question);
    question_destroy(&keeper.asked);
    journal_destroy(&keeper.journal);
    return ok;
}
