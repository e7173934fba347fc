/* Writes the amounts of a relaxation's lanes to a certificate, as covers. */
#ifndef COCLIQUE_ENGINE_BOUND_FRACTIONAL_RELAXATION_LOG_H
#define COCLIQUE_ENGINE_BOUND_FRACTIONAL_RELAXATION_LOG_H

#include "engine/bound/fractional/relaxation.h"
#include "engine/proof/stream.h"

typedef struct {
    const Relaxation *relaxation;
    int max_limit;

    /* The working rows of one revision, by the problem's number, and where their amounts are. */
    uint64_t revision;
    int count, *sorted;
    const int16_t **sorted_amounts, **amounts_of_row;

    int *cover_row;
    uint16_t *cover_amount;
} RelaxationLog;

/* False when out of memory; destroy it either way. */
bool relaxation_log_create(RelaxationLog *log, const Relaxation *relaxation);
void relaxation_log_destroy(RelaxationLog *log);

/* Logs lane 0's amounts as a cover of the stream's top level. */
void relaxation_log_cover(RelaxationLog *log, ProofStream *proof, const int *excluded,
                          int excluded_count);

/* The same for a lane whose bound may rise by `slack` units, which buys a shorter certificate. */
void relaxation_log_refutation(RelaxationLog *log, ProofStream *proof, int lane, int64_t slack);

#endif
