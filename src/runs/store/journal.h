/* How far a driver has come: the answers to the problems it has finished, and the search of the one
 * in hand. Drivers are deterministic, so handing one the same answers brings it back to that point.
 */
#ifndef COCLIQUE_RUNS_STORE_JOURNAL_H
#define COCLIQUE_RUNS_STORE_JOURNAL_H

#include "runs/store/snapshot.h"

typedef struct {
    uint64_t problem; /* its hash */
    Answer answer;
    uint64_t nodes;
} Entry;

typedef struct {
    Entry *entry;
    size_t count, capacity;
    uint64_t current; /* the hash of the problem in hand; 0 if the driver has posed none */
    Snapshot search;
    ProofMark mark; /* inside that problem's lemma */
} Journal;

/* Never 0. It covers the conflicts, weights, origins and goal, but not what may be found again in
 * another way: rows and symmetries. */
uint64_t problem_hash(const Problem *problem, const Goal *goal);

/* Copies the answer. False when out of memory. */
bool journal_add(Journal *journal, uint64_t problem, const Answer *answer, uint64_t nodes);

void pack_journal(Packer *packer, const Journal *journal);
void unpack_journal(Unpacker *unpacker, Journal *journal);
void journal_destroy(Journal *journal);

/* Taking a driver through a journal. A stopped driver would cut corners and pose other problems, so
 * until it has caught up the monitor does not stop and the caller hears nothing. */
typedef struct {
    const Journal *journal;
    const char *source; /* for messages */
    bool behind;        /* the driver has yet to reach the problem in hand */
    size_t next;
    const Goal *goal;
    const coclique_options *options;
    coclique_options held;
} Replay;

/* Runs the driver with `delegate`, which calls replay_step() for as long as `behind` is set. */
bool replay_drive(Replay *replay, Solver *solver, const Task *task, Delegate *delegate);

/* Gives the recorded answer to the problem with this hash; or, if it is the one in hand, leaves the
 * answer alone and clears `behind`. */
bool replay_step(Replay *replay, Solver *solver, const Problem *problem, uint64_t hash,
                 Answer *answer);

#endif
