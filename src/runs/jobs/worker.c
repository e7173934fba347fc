#include "runs/jobs/worker.h"

#include <math.h>
#include <unistd.h>

#include "base/cpu_time.h"
#include "base/memory.h"
#include "runs/estimate/survey.h"
#include "runs/jobs/deal.h"

static const double EXCHANGE_SECONDS = 2;
/* The split has given local search its turn; a job runs it only after this much work. */
static const uint64_t LEAN_WORK = 4000000000;

/* As multiples of the time that was planned for a job. One looks ahead early, so that its shares
 * can still end when the other jobs do. */
static const double FIRST_LOOK = 0.4, OVERRUN = 1.1, SHARE_SIZE = 0.12, SAMPLING_TIME = 0.02;
static const double MIN_PLANNED_SECONDS = 0.5, SAMPLE_SHARE = 0.02;
enum { MAX_SHARES = 64 };

typedef struct {
    Worker *worker;
    Job job;
    JobState *state;
    double next_exchange, next_save;
    double overrun_at; /* in the job's processor time */
    bool dropped;      /* what it has done since its last save is of no use */
} Shift;

static double planned_seconds(const Manifest *manifest) {
    return fmax(1e-6 * (double)manifest->planned_microseconds, MIN_PLANNED_SECONDS);
}

double overrun_seconds(const Manifest *manifest) { return OVERRUN * planned_seconds(manifest); }

/* Two jobs may write at once, and the worse set win; the other then writes its own again. */
static void exchange_now(Shift *shift, Incumbent *incumbent) {
    const Worker *worker = shift->worker;
    const Manifest *manifest = worker->manifest;
    const Snapshot *first = &manifest->standing.search;
    Weight shared = folder_read_best(worker->folder, manifest, &worker->problem, incumbent);
    if (shared < 0) shared = problem_set_weight(&worker->problem, first->vertices, first->count);
    if (incumbent->weight > shared) folder_write_best(worker->folder, manifest, incumbent);
    shift->next_exchange = clock_seconds() + EXCHANGE_SECONDS;
}

static void exchange(void *keeper, Incumbent *incumbent) {
    Shift *shift = keeper;
    if (clock_seconds() >= shift->next_exchange) exchange_now(shift, incumbent);
}

static double seconds_used(Shift *shift) {
    double now = process_seconds();
    shift->state->microseconds += (uint64_t)(1e6 * (now - shift->worker->counted_to));
    shift->worker->counted_to = now;
    return 1e-6 * (double)shift->state->microseconds;
}

static bool write_state(Shift *shift, Run *run, bool done) {
    Worker *worker = shift->worker;
    if (!logbook_close(&worker->logbook, run, &shift->state->parts)) return false;
    seconds_used(shift);
    JobState state = *shift->state;
    state.search = snapshot_of(run);
    if (done) state.tie = result_tie(state.tie);
    Path path = job_path(worker->folder, shift->job, done ? "done" : "saved");
    return job_save(&state, path.text, NULL, worker->solver->error);
}

static bool is_retired(const Shift *shift) {
    Manifest now;
    int number = shift->job.number;
    bool retired = manifest_load(&now, shift->worker->folder, NULL) && number <= now.jobs &&
                   now.job[number - 1] == RETIRED;
    manifest_destroy(&now);
    return retired;
}

/* The part is closed while the frontier is whole, for a receipt lists what is left. */
static bool hand_out(Shift *shift, Run *run, const Sampler *sampler, int count) {
    Worker *worker = shift->worker;
    Error *error = worker->solver->error;
    Path shares = folder_path(worker->folder, "shares");
    Job share[MAX_SHARES];
    for (int i = 0; i < count; i++)
        share[i] = (Job){shift->job.number, .share = store_fresh_name() | 1};
    if (!make_folder(shares.text, error) ||
        !deal_frontier(worker->folder, run, sampler, share, count) ||
        !logbook_close(&worker->logbook, run, &shift->state->parts))
        return false;
    for (int i = 0; i < count; i++)
        if (!parts_add_all(&shift->state->shares,
                           &(Parts){&(Part){share[i].share, share[i].tie}, 1, 1}))
            return FAIL_MEMORY(error);
    frontier_destroy(&run->search.frontier);
    return true;
}

/* The job has just been saved, so a stop loses nothing here. */
static bool split_if_large(Shift *shift, Run *run) {
    double planned = planned_seconds(shift->worker->manifest);
    Survey survey;
    bool ok = survey_run(&survey, run, SAMPLE_SHARE, 1e9 * SAMPLING_TIME * planned);
    double rest = survey.estimate.work * survey.seconds_per_unit,
           shares = rest / (SHARE_SIZE * planned);
    double due = shift->job.share ? 0 : OVERRUN * planned;
    if (ok && !run_over(run) &&
        (!survey.estimate.passes || (shares >= 2 && seconds_used(shift) + rest > due))) {
        ok = hand_out(shift, run, survey.sampler, (int)fmin(fmax(shares, 2), MAX_SHARES));
        shift->dropped = !ok && run->solver->error->code == COCLIQUE_ERROR_STOPPED;
    }
    sampler_destroy(survey.sampler);
    shift->overrun_at = seconds_used(shift) + 2 * SHARE_SIZE * planned;
    return ok;
}

static void plan_pause(Shift *shift, Run *run) {
    double left = fmax(shift->overrun_at - seconds_used(shift), shift->overrun_at / MAX_SHARES);
    run->search.pause_at = fmin(shift->next_save, clock_seconds() + left / run->search.threads);
}

/* A job that has been split again meanwhile drops its work, which others now have. */
static bool attend_pause(void *keeper, Run *run) {
    Shift *shift = keeper;
    Worker *worker = shift->worker;
    double began = clock_seconds();
    bool overrun = seconds_used(shift) >= shift->overrun_at;
    if (overrun || began >= shift->next_save) {
        shift->dropped = is_retired(shift);
        if (shift->dropped) {
            monitor_warn(worker->solver->monitor, "job %d has been split again", shift->job.number);
            return false;
        }
        if (!write_state(shift, run, false) || !logbook_open(&worker->logbook, run)) return false;
        shift->next_save = next_save(worker->solver->options, began);
    }
    if (overrun && !split_if_large(shift, run)) return false;
    plan_pause(shift, run);
    return true;
}

static bool search(Shift *shift, Run *run) {
    Worker *worker = shift->worker;
    Search *search = &run->search;
    if (!snapshot_restore(&shift->state->search, run, worker->folder) ||
        !snapshot_offer_set(&worker->manifest->standing.search, run, worker->folder) ||
        !run_use_symmetry(run) || !logbook_open(&worker->logbook, run))
        return false;
    run->strategy.seed += ((uint64_t)shift->job.number << 32) + shift->job.share;
    run->save = attend_pause;
    run->exchange = exchange;
    run->keeper = shift;
    plan_pause(shift, run);
    exchange_now(shift, &search->incumbent);

    run->search.lean_work = LEAN_WORK;
    if (!run_search(run, 0)) return false;
    exchange_now(shift, &search->incumbent);
    return true;
}

bool worker_run(Worker *worker, Job job, JobState *state, bool *done) {
    Solver *solver = worker->solver;
    Shift shift = {worker, job, state, .next_save = next_save(solver->options, clock_seconds()),
                   .overrun_at = planned_seconds(worker->manifest) *
                                 (job.share ? 2 * SHARE_SIZE : FIRST_LOOK)};
    Goal goal = manifest_goal(worker->manifest);
    Answer answer = {.vertices = NEW(int, worker->problem.vertices)};
    if (!answer.vertices) return FAIL_MEMORY(solver->error);
    Run run;
    monitor_phase(solver->monitor, "searching");
    bool ok = run_create(&run, solver, &worker->problem, &goal, &answer) && search(&shift, &run);
    *done = search_upper_bound(&run.search) <= search_limit(&run.search) ||
            run.search.incumbent.weight >= goal.enough;
    if (shift.dropped) *done = is_retired(&shift);
    ok = shift.dropped || (ok && write_state(&shift, &run, *done));
    run_destroy(&run);
    /* The checker may be in the middle of a piece. */
    if (worker->logbook.part) logbook_destroy(&worker->logbook);
    free(answer.vertices);
    Path saved = job_path(worker->folder, job, "saved");
    if (ok && *done) unlink(saved.text);
    return ok;
}
