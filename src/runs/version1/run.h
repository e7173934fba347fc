/* What the parts of the graph driver share: the state of one run, and the steps that all take. */
#ifndef COCLIQUE_RUNS_VERSION1_RUN_H
#define COCLIQUE_RUNS_VERSION1_RUN_H

#include "runs/version1/reduce/effort.h"
#include "runs/version1/replay.h"

typedef struct {
    Replay *replay;
    Solver *solver;
    const Goal *goal;
    Answer *answer; /* in the instance's numbering */
    Effort effort;
    Weight ceiling; /* bounds every set that has a peeled vertex, as logged */
    Weight proved;  /* the bound that the logged steps come to, once no vertex is left */
} GraphRun;

/* Sets no heavier than this are of no interest. */
Weight v1_graph_run_floor(const GraphRun *run);

/* Is the target reached, the monitor stopped or the proof broken? The effort then stops too. */
bool v1_graph_run_over(GraphRun *run);

/* Tells the monitor and the caller of the answer, given a bound on the vertices not peeled. */
void v1_graph_run_publish(GraphRun *run, Weight upper);

/* Logs that no clique with v, among the vertices left, weighs more than `bound`. */
void v1_graph_run_peel(GraphRun *run, int v, Weight bound, bool use_lemma);

#endif
