/* Sampling a run's frontier before it is searched, for an estimate or a split. */
#ifndef COCLIQUE_RUNS_ESTIMATE_SURVEY_H
#define COCLIQUE_RUNS_ESTIMATE_SURVEY_H

#include "engine/solve/run.h"

typedef struct {
    Sampler *sampler; /* for the caller to destroy, also after a failure */
    Estimate estimate;
    double seconds_per_unit; /* of processor time */
} Survey;

/* Takes a run from its root to the choice of a bound, and sets `hard` unless that has ended it. The
 * whole of a board always counts as hard. */
bool survey_prepare(Run *run, bool prepare, bool whole_board, bool *hard);

/* Samples until the estimate is good, or would cost over `share` of the work that it predicts,
 * or has cost `max_work` units, or the monitor stops. Local search goes on beside it, since the
 * size of the tree depends on the best set. */
bool survey_run(Survey *survey, Run *run, double share, double max_work);

#endif
