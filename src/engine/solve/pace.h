/* Dividing a run's effort between the search for the optimum and the descent, and giving the run up
 * for the time being when other problems are waiting. */
#ifndef COCLIQUE_ENGINE_SOLVE_PACE_H
#define COCLIQUE_ENGINE_SOLVE_PACE_H

#include "engine/solve/run.h"

/* Until the run is over or postponed. */
bool pace_run(Run *run);

#endif
