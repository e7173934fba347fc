/* The rules that look beyond one neighbourhood, or add edges: critical sets, unconfined vertices
 * and structions. */
#ifndef COCLIQUE_ENGINE_PREPARE_REDUCE_WIDE_H
#define COCLIQUE_ENGINE_PREPARE_REDUCE_WIDE_H

#include "engine/prepare/reduce/reductions.h"

/* Like reducer_run(), with these as well. */
bool reducer_run_all(Reducer *reducer);

/* Without critical sets, and only at vertices whose neighbours have changed. */
bool reducer_run_near(Reducer *reducer);

#endif
