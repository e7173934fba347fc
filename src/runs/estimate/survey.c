#include "runs/estimate/survey.h"

#include <math.h>

#include "base/cpu_time.h"
#include "engine/solve/plan.h"

static const double GOOD_SPREAD = 1.3;
static const double PASS_COST = 1.8; /* one more pass multiplies the cost so far by about this */
enum {
    DOUBTFUL_OVERRUN = 3,
    SLICE = 4000000,       /* units of sampling between two looks at the budget */
    HEURISTIC_DIVISOR = 8, /* local search gets one part in so many of that */
};

bool survey_prepare(Run *run, bool prepare, bool whole_board, bool *hard) {
    if (whole_board) {
        if (!run_over(run) && !run_heuristic(run, SLICE)) return false;
        *hard = !run_over(run);
    } else if (!run_first_steps(run, hard)) {
        return false;
    }
    uint64_t probation;
    if (!*hard) return true;
    if (!plan_prepare(run, prepare)) return false;
    return run->probation_end > 0 || plan_choose_bound(run, &probation);
}

/* Only a finished pass counts, so none is begun that the share could not pay for. But a first pass
 * that misses the large branches also understates the budget, so one far over it gets a second. */
static bool good_enough(const Estimate *estimate, double spent, double share) {
    if (estimate->passes == 1 && spent > DOUBTFUL_OVERRUN * share * estimate->work) return false;
    return PASS_COST * spent >= share * estimate->work ||
           (estimate->passes > 1 && estimate->spread <= GOOD_SPREAD);
}

bool survey_run(Survey *survey, Run *run, double share, double max_work) {
    Search *search = &run->search;
    *survey = (Survey){0};
    double sampled = 0, seconds = 0;
    for (Weight limit = -1;;) {
        if (limit != search_limit(search)) {
            limit = search_limit(search);
            sampler_destroy(survey->sampler);
            survey->sampler =
                sampler_create(&run->strategy, &search->frontier, limit, search->monitor);
            if (!survey->sampler) return FAIL_MEMORY(run->solver->error);
        }
        uint64_t before = sampler_spent(survey->sampler);
        int passes = sampler_estimate(survey->sampler).passes;
        double start = thread_seconds();
        if (!sampler_run(survey->sampler, before + SLICE)) return FAIL_MEMORY(run->solver->error);
        uint64_t spent = sampler_spent(survey->sampler) - before;
        seconds += thread_seconds() - start;
        sampled += (double)spent;
        survey->estimate = sampler_estimate(survey->sampler);
        survey->seconds_per_unit = seconds / fmax(sampled, 1);
        if (sampled >= max_work || monitor_stopped(search->monitor) ||
            (survey->estimate.passes > passes && good_enough(&survey->estimate, sampled, share)))
            return true;
        if (!run_over(run) && !run_heuristic(run, spent / HEURISTIC_DIVISOR)) return false;
    }
}
