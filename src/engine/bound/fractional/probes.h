/* Strong branching in the spare lanes of a relaxation. Each lane tries taking one candidate until
 * that is refuted or its bound stalls, and then moves on to the next most promising one.
 */
#ifndef COCLIQUE_ENGINE_BOUND_FRACTIONAL_PROBES_H
#define COCLIQUE_ENGINE_BOUND_FRACTIONAL_PROBES_H

#include "engine/bound/fractional/ratings.h"
#include "engine/bound/fractional/relaxation_log.h"

/* Where orbits are weighed, a lane first tries excluding its candidate's orbit. */
typedef enum { PROBE_EXCLUDING, PROBE_READY, PROBE_TAKING } ProbeState;

typedef struct {
    int vertex; /* -1 when the lane is idle */
    ProbeState state;
    int rounds;
    float displaced; /* as rated at the start */
    int64_t loss;    /* in units: how far excluding the orbit lowered the bound */
    int64_t earlier_bound;
} Probe;

/* A candidate that resisted, with the iterate that its child can start from. */
typedef struct {
    int vertex; /* -1 for none */
    float score;
    int64_t gap; /* in units: from its bound down to refutation */
    Iterate iterate;
} Survivor;

typedef struct {
    Relaxation *relaxation;
    RelaxationLog *log;
    Probe lane[MAX_LANES];
    int survivors; /* since the last refutation */
    Survivor best;
    Word *tried; /* since the last refutation, by orbit */
    Ratings ratings;
} Probes;

/* False when out of memory; destroy it either way. */
bool probes_create(Probes *probes, Relaxation *relaxation, RelaxationLog *log);
void probes_destroy(Probes *probes);

/* For a freshly loaded relaxation. */
void probes_reset(Probes *probes);

/* Removes a candidate from the relaxation, and ends its probe. */
void probes_remove(Probes *probes, int vertex);

/* Before a round of sweeps: gives each idle lane a candidate. */
void probes_start(Probes *probes, const Node *node);

/* After it: logs and excludes the refuted candidates, and notes those that have stalled. Says
 * whether it is time to branch on `best`. */
bool probes_judge(Probes *probes, Node *node);

#endif
