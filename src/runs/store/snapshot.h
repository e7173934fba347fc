/* A paused search as it is stored: the best set, the frontier and the totals. */
#ifndef COCLIQUE_RUNS_STORE_SNAPSHOT_H
#define COCLIQUE_RUNS_STORE_SNAPSHOT_H

#include "engine/proof/continuation.h"
#include "engine/search/frontier.h"
#include "engine/solve/solver.h"
#include "runs/store/store.h"

struct Run;

/* Seconds between two saves, unless the options say otherwise. */
enum { DEFAULT_SAVE_SECONDS = 60 };

typedef struct {
    int *vertices;
    int count;
    Frontier frontier;
    uint64_t nodes, work, heuristic_work, probation_end;
    coclique_bound bound;
} Snapshot;

/* A view that borrows the run's memory, and is not to be destroyed. */
Snapshot snapshot_of(const struct Run *run);

void pack_snapshot(Packer *packer, const Snapshot *snapshot);
void unpack_snapshot(Unpacker *unpacker, Snapshot *snapshot);
void snapshot_destroy(Snapshot *snapshot);

/* Checks the set against the run's problem, and adopts it if it is better. */
bool snapshot_offer_set(const Snapshot *snapshot, struct Run *run, const char *source);

/* Checks the set and the paths against the run's problem, then adds the frontier and the totals to
 * the run's, and adopts the bound, and the set if it is better. `source` is for the message. */
bool snapshot_restore(const Snapshot *snapshot, struct Run *run, const char *source);

/* Fails, for what is stored in `source` is not about this instance. */
bool snapshot_misfit(const char *source, Error *error);

void pack_mark(Packer *packer, const ProofMark *mark);
ProofMark unpack_mark(Unpacker *unpacker);

/* When the next save is due, after one that began at `began` on clock_seconds(). */
double next_save(const coclique_options *options, double began);

#endif
