/* Writes the amounts of a relaxation's lanes to a certificate, as covers. */
#ifndef COCLIQUE_ENGINE_BOUND_FRACTIONAL_RELAXATION_LOG_H
#define COCLIQUE_ENGINE_BOUND_FRACTIONAL_RELAXATION_LOG_H

#include "engine/bound/fractional/relaxation.h"
#include "engine/proof/stream.h"

typedef struct {
    Relaxation *relaxation;

    /* The problem's numbers of the working rows of one revision, run after run. */
    uint64_t revision;
    int count, *row;
    uint16_t *amount; /* scratch, for each of them */

    Rounding rounding;
    int capacity;   /* of its counts, in rows */
    float boldness; /* the step to try, as a multiple of the slack for each row */
} RelaxationLog;

/* False when out of memory; destroy it either way. */
bool relaxation_log_create(RelaxationLog *log, Relaxation *relaxation);
void relaxation_log_destroy(RelaxationLog *log);

typedef struct {
    const int *vertex;
    int count;
} Exclusions;

/* Logs lane 0's amounts as a cover of the stream's top level. Rounding may raise its bound, and
 * that bound plus the gain of each excluded vertex, by `slack` units. */
void relaxation_log_cover(RelaxationLog *log, ProofStream *proof, int64_t slack,
                          Exclusions excluded);

/* Prepares short covers for the lanes whose bounds may rise, each by its `slack` in units. That is
 * 0 for the other lanes. */
void relaxation_log_round(RelaxationLog *log, const int64_t *slack);

/* Logs a lane's cover, after that call and before the next round of sweeps. */
void relaxation_log_rounded(RelaxationLog *log, ProofStream *proof, int lane);

#endif
