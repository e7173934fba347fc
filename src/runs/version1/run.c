#include "runs/version1/run.h"

#include "base/memory.h"

Weight v1_graph_run_floor(const GraphRun *run) {
    return MAX(run->goal->floor, run->answer->weight);
}

bool v1_graph_run_over(GraphRun *run) {
    if (!run->effort.stopped &&
        (run->answer->weight >= run->goal->enough || monitor_stopped(run->solver->monitor) ||
         proof_failed(run->solver->proof))) {
        run->effort.stopped = true;
        run->effort.polled = run->effort.spent;
    }
    return run->effort.stopped;
}

void v1_graph_run_publish(GraphRun *run, Weight upper) {
    Answer *answer = run->answer;
    answer->upper = MIN(answer->upper, MAX(upper, run->ceiling));
    monitor_bounds(run->solver->monitor, answer->weight, answer->upper);
    if (run->goal->report) run->goal->report(run->goal->context, answer);
}

void v1_graph_run_peel(GraphRun *run, int v, Weight bound, bool use_lemma) {
    proof_peel(run->solver->proof, v, use_lemma);
    run->proved = run->ceiling = MAX(run->ceiling, bound);
}
