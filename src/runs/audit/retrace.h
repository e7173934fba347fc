/* Going down the tree again to where an earlier search has left off. */
#ifndef COCLIQUE_RUNS_AUDIT_RETRACE_H
#define COCLIQUE_RUNS_AUDIT_RETRACE_H

#include "engine/solve/run.h"

/* Follows the paths of `left` down from the run's frontier, logged, and gives each its new
 * obligation. Whatever they pass over becomes the frontier. A set that beats the limit becomes the
 * incumbent. A stop is COCLIQUE_ERROR_STOPPED. */
bool retrace(Run *run, Frontier *left);

#endif
