/* Making jobs: of the driver's next hard problem, or of what earlier jobs have left open. The
 * manifest is written last, so a split that fails or is stopped changes nothing. */
#include <dirent.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <sys/stat.h>

#include "base/cpu_time.h"
#include "base/memory.h"
#include "engine/proof/join.h"
#include "engine/search/split.h"
#include "runs/estimate/survey.h"
#include "runs/jobs/jobs.h"

static const double SAMPLE_SHARE = 0.02, MAX_SAMPLE_WORK = 6e10;
static const double MAX_MICROSECONDS = 1e19;

typedef struct {
    Delegate delegate;
    const char *folder;
    Manifest *manifest;
    const Task *task;
    const Tally *tally; /* of the problem in hand, if there is one */
    int jobs;
    double began; /* in processor time */
    Replay replay;
    bool finished; /* the jobs are made, and the driver has been cut off */
} Splitter;

static bool make_folder(const char *path, Error *error) {
    return mkdir(path, 0777) == 0 || errno == EEXIST || FAIL_SYSTEM(error, "create", path);
}

static bool check_unused(const char *folder, Error *error) {
    Path manifest = folder_path(folder, "manifest"), instance = folder_path(folder, "instance");
    DIR *listing = opendir(folder);
    if (!listing) return FAIL_SYSTEM(error, "open the folder", folder);
    bool empty = true;
    for (const struct dirent *entry; empty && (entry = readdir(listing));)
        empty = entry->d_name[0] == '.';
    closedir(listing);
    if (store_exists(manifest.text))
        return FAIL(error, COCLIQUE_ERROR_INPUT, "%s holds jobs already", folder);
    if (empty) return true;
    Stored stored;
    if (!store_open(&stored, instance.text, STORE_INSTANCE, NULL))
        return FAIL(error, COCLIQUE_ERROR_INPUT, "%s is not empty; jobs need a folder of their own",
                    folder);
    store_close(&stored, NULL);
    return true;
}

bool jobs_create_folder(const char *folder, Error *error) {
    return folder_accept(folder, error) && make_folder(folder, error) &&
           check_unused(folder, error);
}

static bool stopped(const Solver *solver) {
    return FAIL(solver->error, COCLIQUE_ERROR_STOPPED, "stopped before the jobs were made");
}

/* The new jobs come after the others, and start as retired. */
static bool add_jobs(Manifest *manifest, int jobs, Error *error) {
    if (jobs > COCLIQUE_MAX_JOBS - manifest->jobs)
        return FAIL(error, COCLIQUE_ERROR_LIMIT, "a folder holds at most %d jobs, old and new",
                    COCLIQUE_MAX_JOBS);
    uint64_t *job = NEW(uint64_t, manifest->jobs + jobs);
    if (!job) return FAIL_MEMORY(error);
    for (int i = 0; i < manifest->jobs; i++) job[i] = manifest->job[i];
    free(manifest->job);
    manifest->job = job;
    manifest->jobs += jobs;
    return true;
}

static bool write_jobs(const Splitter *splitter, Run *run, int first) {
    Error *error = run->solver->error;
    Frontier *share = NEW(Frontier, splitter->jobs);
    bool ok =
        (share && split_pack(&run->search.frontier, share, splitter->jobs)) || FAIL_MEMORY(error);
    for (int i = 0; ok && i < splitter->jobs; i++) {
        JobState state = {
            folder_fresh_name(),
            .search = {.frontier = share[i], .fractional = snapshot_of(run).fractional}};
        Path path = folder_job_path(splitter->folder, first + i, "job");
        ok = (!monitor_stopped(run->solver->monitor) || stopped(run->solver)) &&
             job_save(&state, path.text, &splitter->manifest->job[first + i - 1], error);
    }
    for (int i = 0; share && i < splitter->jobs; i++) frontier_destroy(&share[i]);
    free(share);
    return ok;
}

/* The steps at the top of the tree make a part, with the number of the first new job. */
static bool cut(const Splitter *splitter, Run *run, const Sampler *sampler, int first) {
    Manifest *manifest = splitter->manifest;
    Error *error = run->solver->error;
    uint64_t name = 0;
    Proof *part = NULL;
    if (manifest->question.proof) {
        part = part_open(splitter->folder, &name, (uint32_t)first << PART_BITS,
                         run->problem->vertices, error);
        if (!part) return false;
    }
    run->search.proof = part;
    bool ok = split_frontier(&run->search, sampler, splitter->jobs, error);
    run->search.proof = NULL;
    if (ok) return part_close(splitter->folder, part, name, &manifest->parts, error);
    proof_destroy(part);
    return false;
}

/* Hands the run's frontier to new jobs, and saves the manifest with the run's set and nodes. */
static bool make_jobs(const Splitter *splitter, Run *run) {
    Manifest *manifest = splitter->manifest;
    Solver *solver = run->solver;
    int first = manifest->jobs + 1;
    Survey survey = {0};
    monitor_phase(solver->monitor, "sampling");
    bool ok = add_jobs(manifest, splitter->jobs, solver->error) &&
              survey_run(&survey, run, SAMPLE_SHARE, MAX_SAMPLE_WORK) &&
              (!monitor_stopped(solver->monitor) || stopped(solver));
    monitor_phase(solver->monitor, "splitting");
    ok = ok && cut(splitter, run, survey.sampler, first) && write_jobs(splitter, run, first);
    sampler_destroy(survey.sampler);
    if (!ok) return false;
    manifest->planned_microseconds = (uint64_t)fmin(
        1e6 * survey.estimate.work * survey.seconds_per_unit / splitter->jobs, MAX_MICROSECONDS);
    manifest->microseconds += (uint64_t)(1e6 * (process_seconds() - splitter->began));
    Manifest saved = *manifest;
    saved.journal.search = snapshot_of(run);
    saved.journal.search.frontier = (Frontier){0};
    return manifest_save(&saved, splitter->folder, solver->error);
}

/* ---- A new problem */

/* A marked certificate lies under a temporary name, and as the head it is complete. */
static bool keep_head(const Splitter *splitter, Solver *solver) {
    Manifest *manifest = splitter->manifest;
    if (!proof_mark(solver->proof, &manifest->journal.mark, solver->error)) return false;
    if (!solver->proof) return true;
    Path head = folder_hashed_path(splitter->folder, "parts/", manifest->head);
    char partial[sizeof head.text + sizeof ".partial"];
    snprintf(partial, sizeof partial, "%s.partial", head.text);
    return rename(partial, head.text) == 0 || FAIL_SYSTEM(solver->error, "write", head.text);
}

/* Always false, which cuts the driver off; `finished` tells whether that is a failure. */
static bool split_problem(Splitter *splitter, Run *run, uint64_t hash) {
    Manifest *manifest = splitter->manifest;
    Solver *solver = run->solver;
    if (monitor_stopped(solver->monitor)) return stopped(solver);
    for (int i = 0; i < manifest->jobs; i++) manifest->job[i] = RETIRED;
    if (splitter->tally) manifest->microseconds = (uint64_t)(1e6 * splitter->tally->total_seconds);
    manifest->parts.count = 0;
    manifest->journal.current = hash;
    manifest->floor = run->goal->floor;
    manifest->enough = run->goal->enough;
    run_log_rows(run);
    splitter->finished =
        keep_head(splitter, solver) &&
        folder_save_problem(splitter->folder, manifest, run->problem, solver->error) &&
        make_jobs(splitter, run);
    return false;
}

static bool solve_or_split(Splitter *splitter, Solver *solver, Problem *problem, bool prepare,
                           const Goal *goal, Answer *answer) {
    int cells = splitter->task->board_cells;
    if (problem->vertices < cells) return solve_directly(solver, problem, prepare, goal, answer);
    Run run;
    bool hard;
    bool ok = run_create(&run, solver, problem, goal, answer) && run_open_root(&run) &&
              survey_prepare(&run, prepare, cells > 0, &hard) &&
              (!hard || split_problem(splitter, &run, problem_hash(problem, goal)));
    run_conclude(&run, answer);
    return ok;
}

static bool solve(Delegate *delegate, Solver *solver, Problem *problem, bool prepare,
                  const Goal *goal, Answer *answer) {
    Splitter *splitter = (Splitter *)delegate;
    Manifest *manifest = splitter->manifest;
    uint64_t nodes = solver->nodes;
    bool ok = splitter->replay.behind
                  ? jobs_replay_step(splitter->folder, manifest, splitter->tally, false,
                                     &splitter->replay, solver, problem, goal, answer)
                  : solve_or_split(splitter, solver, problem, prepare, goal, answer);
    if (!ok || splitter->replay.behind) return ok;
    return journal_add(&manifest->journal, problem_hash(problem, goal), answer,
                       solver->nodes - nodes) ||
           FAIL_MEMORY(solver->error);
}

static bool open_head(const Splitter *splitter, Solver *solver) {
    Manifest *manifest = splitter->manifest;
    if (!manifest->question.proof) return true;
    Path old = folder_hashed_path(splitter->folder, "parts/", manifest->head);
    manifest->head = folder_fresh_name();
    Path head = folder_hashed_path(splitter->folder, "parts/", manifest->head);
    solver->proof =
        manifest->journal.current
            ? proof_open_copy(head.text, old.text, &manifest->journal.mark, solver->error)
            : proof_open(head.text, COCLIQUE_PROOF_NATIVE, &splitter->task->subject, solver->error);
    return solver->proof;
}

/* The driver ends by itself only if it has no hard problem left. */
static bool split_next_problem(Splitter *splitter, Solver *solver) {
    splitter->replay =
        (Replay){.journal = &splitter->manifest->journal, .source = splitter->folder};
    bool ended = open_head(splitter, solver) &&
                 replay_drive(&splitter->replay, solver, splitter->task, &splitter->delegate);
    proof_destroy(solver->proof);
    solver->proof = NULL;
    return splitter->finished || (ended && (!monitor_stopped(solver->monitor) || stopped(solver)));
}

bool jobs_split(const char *folder, Manifest *manifest, Solver *solver, const Task *task,
                int jobs) {
    Splitter splitter = {{solve}, folder, manifest, task, .jobs = jobs, .began = process_seconds()};
    Path job_folder = folder_path(folder, "jobs"), part_folder = folder_path(folder, "parts");
    if (!make_folder(job_folder.text, solver->error) ||
        (manifest->question.proof && !make_folder(part_folder.text, solver->error)) ||
        !split_next_problem(&splitter, solver))
        return false;
    if (splitter.finished) return true;
    journal_destroy(&manifest->journal);
    return add_jobs(manifest, jobs, solver->error) &&
           manifest_save(manifest, folder, solver->error);
}

/* ---- Stragglers */

static bool split_stragglers(const Splitter *splitter, Run *run) {
    Manifest *manifest = splitter->manifest;
    const Tally *tally = splitter->tally;
    for (int i = 0; i < tally->left_count; i++) {
        manifest->job[tally->left[i] - 1] = RETIRED;
        manifest->microseconds += (uint64_t)(1e6 * tally->seconds[tally->left[i] - 1]);
    }
    if (!parts_add_all(&manifest->parts, &tally->unfinished.parts))
        return FAIL_MEMORY(run->solver->error);
    /* The manifest comes last, for it knows the bound. */
    return snapshot_offer_set(&tally->done.search, run, splitter->folder) &&
           snapshot_restore(&tally->unfinished.search, run, splitter->folder) &&
           snapshot_restore(&manifest->journal.search, run, splitter->folder) &&
           run_use_symmetry(run) && make_jobs(splitter, run);
}

bool jobs_split_again(const char *folder, Manifest *manifest, Solver *solver, const Task *task,
                      const Tally *tally, int jobs) {
    Splitter splitter = {{solve}, folder, manifest, task, tally, jobs, .began = process_seconds()};
    if (!manifest->journal.current) return true;
    if (!tally->left_count) return task->board_cells || split_next_problem(&splitter, solver);
    Problem problem;
    Goal goal = manifest_goal(manifest);
    bool ok = folder_load_problem(folder, manifest, &problem, solver->error);
    Answer answer = {.vertices = NEW(int, problem.vertices)};
    ok = ok && (answer.vertices || FAIL_MEMORY(solver->error));
    if (ok) {
        Run run;
        ok =
            run_create(&run, solver, &problem, &goal, &answer) && split_stragglers(&splitter, &run);
        run_destroy(&run);
    }
    problem_destroy(&problem);
    free(answer.vertices);
    return ok;
}
