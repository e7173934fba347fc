/* Version 1 stored no driver's state, but the answers to the problems that it had posed. Given
 * those again, the same driver comes back to the problem in hand. */
#ifndef COCLIQUE_RUNS_VERSION1_REPLAY_H
#define COCLIQUE_RUNS_VERSION1_REPLAY_H

#include "drivers/task.h"

typedef struct {
    uint64_t problem; /* its hash */
    Answer answer;
} Entry;

/* A stopped driver would cut corners and pose other problems, so until it has caught up the monitor
 * does not stop, the caller hears nothing, and the solver has no proof. */
typedef struct {
    bool certified; /* the first run had a certificate, which ruled out some reductions */
    Entry *entry;
    size_t count, capacity;
    uint64_t current; /* the hash of the problem in hand */

    Solver *solver;
    const char *source; /* for messages */
    bool on_board, behind;
    size_t posed;
    const coclique_options *options; /* the monitor's, and */
    Proof *proof;                    /* the solver's, for when it has caught up */
} Replay;

/* Reads the entries and the current hash, and returns the entries' nodes. */
uint64_t replay_unpack(Replay *replay, Unpacker *unpacker);

/* As a driver's position. */
void replay_pack(const void *replay, Packer *packer);
void replay_destroy(Replay *replay);

/* Is this problem still to come in what was stored? */
bool replay_expects(const Replay *replay, const Problem *problem, const Goal *goal);

/* Gives the stored answer, or else solves the problem inside a lemma. */
bool replay_pose(Replay *replay, Problem *problem, bool keep, const Goal *goal, Answer *answer);

/* Fails, for the driver has not posed what was stored. */
bool replay_misfit(const Replay *replay);

#endif
