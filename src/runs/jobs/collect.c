/* Adding up the jobs, and finishing the driver with the sum. */
#include "base/memory.h"
#include "engine/proof/join.h"
#include "engine/solve/run.h"
#include "runs/jobs/jobs.h"

void tally_destroy(Tally *tally) {
    free(tally->left);
    free(tally->seconds);
    snapshot_destroy(&tally->done.search);
    snapshot_destroy(&tally->unfinished.search);
    free(tally->done.parts.part);
    free(tally->unfinished.parts.part);
    *tally = (Tally){0};
}

/* Each job's facts hold for sets heavier than its own best, so that set has to count with them. */
static bool offer_set(Tally *tally, const Problem *problem, const Snapshot *search, Error *error) {
    Snapshot *best = &tally->done.search;
    Weight weight = stored_set_weight(problem, search->vertices, search->count);
    if (weight < 0) return FAIL(error, COCLIQUE_ERROR_INPUT, "a job has saved an invalid set");
    if (weight <= tally->weight) return true;
    tally->weight = weight;
    best->count = search->count;
    memcpy(best->vertices, search->vertices, (size_t)search->count * sizeof(int));
    return true;
}

static bool add_job(const char *folder, const Manifest *manifest, const Problem *problem, int job,
                    Solver *solver, Tally *tally) {
    JobState state;
    bool done;
    if (!job_load(folder, manifest, job, solver->monitor, &state, &done, solver->error))
        return false;
    struct Share *share = done ? &tally->done : &tally->unfinished;
    if (!done) tally->left[tally->left_count++] = job;
    tally->total_seconds += tally->seconds[job - 1] = 1e-6 * (double)state.microseconds;
    share->search.nodes += state.search.nodes;
    bool ok = offer_set(tally, problem, &state.search, solver->error) &&
              ((frontier_add_all(&share->search.frontier, &state.search.frontier) &&
                parts_add_all(&share->parts, &state.parts)) ||
               FAIL_MEMORY(solver->error));
    job_destroy(&state);
    return ok;
}

static bool add_jobs(const char *folder, const Manifest *manifest, const Problem *problem,
                     Solver *solver, Tally *tally) {
    Incumbent shared = {.vertices = NEW(int, problem->vertices)};
    tally->done.search.vertices = NEW(int, problem->vertices);
    bool ok = (shared.vertices && tally->done.search.vertices) || FAIL_MEMORY(solver->error);
    if (ok) folder_read_best(folder, manifest, problem, &shared);
    Snapshot best = {.vertices = shared.vertices, .count = shared.count};
    ok = ok && offer_set(tally, problem, &manifest->journal.search, solver->error) &&
         offer_set(tally, problem, &best, solver->error) &&
         parts_test(folder, &manifest->parts, solver->error);
    free(shared.vertices);
    for (int job = 1; ok && job <= manifest->jobs; job++) {
        if (monitor_stopped(solver->monitor))
            return FAIL(solver->error, COCLIQUE_ERROR_STOPPED, "stopped while reading the jobs");
        ok = manifest->job[job - 1] == RETIRED ||
             add_job(folder, manifest, problem, job, solver, tally);
    }
    return ok;
}

bool jobs_tally(const char *folder, const Manifest *manifest, Solver *solver, Tally *tally) {
    *tally = (Tally){.left = NEW(int, manifest->jobs),
                     .seconds = NEW(double, manifest->jobs),
                     .total_seconds = 1e-6 * (double)manifest->microseconds};
    if (!tally->left || !tally->seconds) return FAIL_MEMORY(solver->error);
    if (!manifest->journal.current) return true;
    monitor_phase(solver->monitor, "reading the jobs");
    Problem problem;
    bool ok = folder_load_problem(folder, manifest, &problem, solver->error) &&
              add_jobs(folder, manifest, &problem, solver, tally);
    problem_destroy(&problem);
    /* Once a set is heavy enough, the other jobs do not matter. */
    if (tally->weight >= manifest->enough) tally->left_count = 0;
    return ok;
}

static bool append_parts(const char *folder, const Manifest *manifest, const Tally *tally,
                         Solver *solver) {
    proof_unmute(solver->proof);
    return parts_append(folder, &manifest->parts, solver->proof, solver->error) &&
           parts_append(folder, &tally->done.parts, solver->proof, solver->error) &&
           parts_append(folder, &tally->unfinished.parts, solver->proof, solver->error);
}

bool jobs_replay_step(const char *folder, const Manifest *manifest, const Tally *tally, bool muted,
                      Replay *replay, Solver *solver, Problem *problem, const Goal *goal,
                      Answer *answer) {
    if (!replay_step(replay, solver, problem, problem_hash(problem, goal), answer)) return false;
    if (replay->behind) return true;
    Run run;
    bool ok = run_create(&run, solver, problem, goal, answer) &&
              snapshot_restore(&manifest->journal.search, &run, folder) &&
              snapshot_restore(&tally->done.search, &run, folder) &&
              snapshot_restore(&tally->unfinished.search, &run, folder) &&
              (muted || append_parts(folder, manifest, tally, solver));
    run_conclude(&run, answer);
    return ok;
}

typedef struct {
    Delegate delegate;
    const char *folder;
    const Manifest *manifest;
    const Tally *tally;
    bool muted;
    Replay replay;
} Collector;

static bool solve(Delegate *delegate, Solver *solver, Problem *problem, bool prepare,
                  const Goal *goal, Answer *answer) {
    Collector *collector = (Collector *)delegate;
    if (!collector->replay.behind) return solve_directly(solver, problem, prepare, goal, answer);
    bool ok = jobs_replay_step(collector->folder, collector->manifest, collector->tally,
                               collector->muted, &collector->replay, solver, problem, goal, answer);
    if (!collector->replay.behind && collector->tally->left_count) monitor_stop(solver->monitor);
    return ok;
}

/* A driver takes other steps without a proof than with one, so a muted one stands in for it. */
static bool open_proof(const char *folder, const Manifest *manifest, Solver *solver,
                       const Task *task, const char *path) {
    if (!manifest->question.proof) return true;
    Path head = folder_hashed_path(folder, "parts/", manifest->head);
    if (!path)
        solver->proof = proof_open_muted(solver->error);
    else if (manifest->journal.current)
        solver->proof = proof_open_copy(path, head.text, &manifest->journal.mark, solver->error);
    else
        solver->proof = proof_open(path, COCLIQUE_PROOF_NATIVE, &task->subject, solver->error);
    return solver->proof;
}

bool jobs_collect(const char *folder, const Manifest *manifest, Solver *solver, const Task *task,
                  const Tally *tally, const char *proof) {
    Collector collector = {{solve}, folder, manifest,
                           tally,   !proof, {.journal = &manifest->journal, .source = folder}};
    return open_proof(folder, manifest, solver, task, proof) &&
           replay_drive(&collector.replay, solver, task, &collector.delegate);
}
