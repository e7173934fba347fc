#include "runs/jobs/deal.h"

#include <errno.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "engine/search/split.h"

bool make_folder(const char *path, Error *error) {
    return mkdir(path, 0777) == 0 || errno == EEXIST || FAIL_SYSTEM(error, "create", path);
}

bool deal_frontier(const char *folder, Run *run, const Sampler *sampler, Job *job, int jobs) {
    Error *error = run->solver->error;
    run_begin_piece(run);
    run_log_rows(run);
    if (!split_frontier(&run->search, sampler, jobs, error)) return false;
    Frontier *hand = NEW(Frontier, jobs);
    bool ok = (hand && split_pack(&run->search.frontier, hand, jobs)) || FAIL_MEMORY(error);
    for (int i = 0; ok && i < jobs; i++)
        ok = monitor_stopped(run->solver->monitor)
                 ? FAIL(error, COCLIQUE_ERROR_STOPPED, "stopped before the jobs were made")
                 : job_create(folder, &job[i], &hand[i], run_bound(run), error);
    for (int i = 0; hand && i < jobs; i++) frontier_destroy(&hand[i]);
    free(hand);
    return ok;
}
