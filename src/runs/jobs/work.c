/* Running jobs. A job may last only milliseconds, so it starts from the stored problem and the
 * split's choice of bound, with no constructions and no trials. */
#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/cpu_time.h"
#include "base/memory.h"
#include "engine/solve/run.h"
#include "runs/jobs/jobs.h"

static const double EXCHANGE_SECONDS = 2;
/* The split has given local search its turn; a job runs it only after this much work. */
static const uint64_t LEAN_WORK = 4000000000;

typedef struct {
    const char *folder;
    const Manifest *manifest;
    Solver *solver;
    Problem problem;
    Tally *tally;

    int job;
    JobState state;
    uint64_t part_name;
    double counted_to; /* processor time up to here is in the state */
    double next_exchange;
} Worker;

/* Two jobs may write at once, and the worse set win; the other then writes its own again. */
static void exchange_now(Worker *worker, Incumbent *incumbent) {
    const Manifest *manifest = worker->manifest;
    const Snapshot *first = &manifest->journal.search;
    Weight shared = folder_read_best(worker->folder, manifest, &worker->problem, incumbent);
    if (shared < 0) shared = stored_set_weight(&worker->problem, first->vertices, first->count);
    if (incumbent->weight > shared) folder_write_best(worker->folder, manifest, incumbent);
    worker->next_exchange = clock_seconds() + EXCHANGE_SECONDS;
}

static void exchange(void *keeper, Incumbent *incumbent) {
    Worker *worker = keeper;
    if (clock_seconds() >= worker->next_exchange) exchange_now(worker, incumbent);
}

static bool open_part(Worker *worker, Run *run) {
    Solver *solver = worker->solver;
    uint32_t count = (uint32_t)worker->state.parts.count + 1; /* 0 is for a split */
    if (!worker->manifest->question.proof) return true;
    if (count >> PART_BITS)
        return FAIL(solver->error, COCLIQUE_ERROR_LIMIT,
                    "job %d has been saved %u times, which is the limit; split it again",
                    worker->job, count - 1);
    run->search.proof = solver->proof =
        part_open(worker->folder, &worker->part_name, (uint32_t)worker->job << PART_BITS | count,
                  worker->problem.vertices, solver->error);
    return solver->proof;
}

static bool write_state(Worker *worker, Run *run, bool done) {
    Solver *solver = worker->solver;
    Proof *part = solver->proof;
    run->search.proof = solver->proof = NULL;
    if (!part_close(worker->folder, part, worker->part_name, &worker->state.parts, solver->error))
        return false;
    double now = process_seconds();
    worker->state.microseconds += (uint64_t)(1e6 * (now - worker->counted_to));
    worker->counted_to = now;
    JobState state = worker->state;
    state.search = snapshot_of(run);
    if (done) state.tie = result_tie(state.tie);
    Path path = folder_job_path(worker->folder, worker->job, done ? "done" : "saved");
    return job_save(&state, path.text, NULL, solver->error);
}

static bool is_retired(const Worker *worker) {
    Manifest now;
    bool retired = manifest_load(&now, worker->folder, NULL) && worker->job <= now.jobs &&
                   now.job[worker->job - 1] == RETIRED;
    manifest_destroy(&now);
    return retired;
}

/* A job that has been split again meanwhile drops its work, which others now have. */
static bool save(void *keeper, Run *run) {
    Worker *worker = keeper;
    double began = clock_seconds();
    if (is_retired(worker)) {
        monitor_warn(worker->solver->monitor, "job %d has been split again", worker->job);
        frontier_destroy(&run->search.frontier);
        worker->state.tie = RETIRED;
        return true;
    }
    bool ok = write_state(worker, run, false) && open_part(worker, run);
    run->search.pause_at = next_save(worker->solver->options, began);
    return ok;
}

static bool search(Worker *worker, Run *run) {
    Search *search = &run->search;
    if (!snapshot_restore(&worker->state.search, run, worker->folder) ||
        !snapshot_offer_set(&worker->manifest->journal.search, run, worker->folder) ||
        !run_use_symmetry(run) || !open_part(worker, run))
        return false;
    run->strategy.seed += (uint64_t)worker->job << 32;
    run->save = save;
    run->exchange = exchange;
    run->keeper = worker;
    search->pause_at = next_save(worker->solver->options, clock_seconds());
    exchange_now(worker, &search->incumbent);

    LocalSearch **heuristics = search->heuristics;
    search->heuristics = NULL;
    bool ok = search->work >= LEAN_WORK || run_search(run, LEAN_WORK - search->work);
    search->heuristics = heuristics;
    if (!ok || !run_search(run, 0)) return false;
    exchange_now(worker, &search->incumbent);
    return true;
}

static bool run_job(Worker *worker, bool *done) {
    Solver *solver = worker->solver;
    Goal goal = manifest_goal(worker->manifest);
    Answer answer = {.vertices = NEW(int, worker->problem.vertices)};
    if (!answer.vertices) return FAIL_MEMORY(solver->error);
    Run run;
    monitor_phase(solver->monitor, "searching");
    bool ok = run_create(&run, solver, &worker->problem, &goal, &answer) && search(worker, &run);
    *done = search_upper_bound(&run.search) <= search_limit(&run.search) ||
            run.search.incumbent.weight >= goal.enough;
    ok = ok && (worker->state.tie == RETIRED || write_state(worker, &run, *done));
    run_destroy(&run);
    proof_destroy(solver->proof);
    solver->proof = NULL;
    free(answer.vertices);
    Path saved = folder_job_path(worker->folder, worker->job, "saved");
    if (ok && *done) unlink(saved.text);
    return ok;
}

/* The lock only lets several workers spread over the jobs, and nothing rests on it. */
static bool attend(Worker *worker, int job, bool unless_busy, bool *done) {
    Solver *solver = worker->solver;
    *done = worker->manifest->job[job - 1] == RETIRED;
    if (*done) return true;
    Path path = folder_job_path(worker->folder, job, "job");
    int lock = open(path.text, O_RDWR | O_CLOEXEC);
    bool busy = lock >= 0 && flock(lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    bool ok = true;
    if (!busy || !unless_busy) {
        worker->job = job;
        ok = job_load(worker->folder, worker->manifest, job, solver->monitor, &worker->state, done,
                      solver->error) &&
             (*done || monitor_stopped(solver->monitor) || run_job(worker, done));
        worker->tally->seconds[job - 1] = 1e-6 * (double)worker->state.microseconds;
        job_destroy(&worker->state);
    }
    if (lock >= 0) close(lock);
    return ok;
}

static bool attend_listed(Worker *worker, bool unless_busy) {
    Tally *tally = worker->tally;
    int listed = tally->left_count;
    tally->left_count = 0;
    for (int i = 0; i < listed; i++) {
        int job = tally->left[i];
        bool done = false;
        if (!monitor_stopped(worker->solver->monitor)) {
            if (!attend(worker, job, unless_busy, &done)) return false;
        } else {
            Path result = folder_job_path(worker->folder, job, "done");
            done = store_exists(result.text);
        }
        if (!done) tally->left[tally->left_count++] = job;
    }
    return true;
}

bool jobs_work(const char *folder, const Manifest *manifest, Solver *solver, int job,
               Tally *tally) {
    Worker worker = {folder, manifest, solver, .tally = tally, .counted_to = process_seconds()};
    if (job < 0 || job > manifest->jobs)
        return FAIL(solver->error, COCLIQUE_ERROR_ARGUMENT, "there is no job %d: %s has 1 to %d",
                    job, folder, manifest->jobs);
    *tally = (Tally){.left = NEW(int, manifest->jobs), .seconds = NEW(double, manifest->jobs)};
    if (!tally->left || !tally->seconds) return FAIL_MEMORY(solver->error);
    for (int i = 1; i <= manifest->jobs; i++)
        if ((!job || i == job) && manifest->job[i - 1] != RETIRED)
            tally->left[tally->left_count++] = i;
    if (!tally->left_count) return true;
    bool ok = folder_load_problem(folder, manifest, &worker.problem, solver->error) &&
              attend_listed(&worker, !job) && attend_listed(&worker, false);
    problem_destroy(&worker.problem);
    for (int i = 0; i < manifest->jobs; i++) tally->total_seconds += tally->seconds[i];
    return ok;
}
