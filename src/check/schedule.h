/* Hands the blocks of the open lemma to the rules, on one thread or several.
 *
 * The rules rely on two things here: the blocks of a stream run one at a time, in order, and
 * schedule_finish() returns only when every stream has been run to its last block.
 */
#ifndef COCLIQUE_CHECK_SCHEDULE_H
#define COCLIQUE_CHECK_SCHEDULE_H

#include "check/decode/decode.h"
#include "check/rules/lemma.h"

typedef struct Schedule Schedule;

Schedule *schedule_create(int threads);
void schedule_destroy(Schedule *schedule);

/* Takes over block->data. A failure may be that of an earlier block. */
void schedule_block(Schedule *schedule, Lemma *lemma, Block *block);

/* Waits for the blocks handed in so far. */
void schedule_wait(Schedule *schedule);

/* The same, and no stream may be left open. Returns the number of steps run since the start. */
uint64_t schedule_finish(Schedule *schedule);

/* Ends the threads, and returns whether a block has failed. */
bool schedule_stop(Schedule *schedule, Error *error);

#endif
