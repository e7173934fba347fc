#include "check/schedule.h"

#include "check/rules/stack.h"
#include "check/version1/version1.h"

enum {
    READ_AHEAD_BYTES = 32 << 20, /* for each thread */
    BLOCK_OVERHEAD_BYTES = 4096, /* charged to each waiting block, which bounds their number */
    TINY_BLOCK_BYTES = 4096,     /* not worth waking a thread for */
};

typedef struct Waiting {
    Block block;
    uint64_t order; /* in the file */
    struct Waiting *next;
} Waiting;

/* One stream, from its first block to its last. */
typedef struct Strand {
    Stack stack;
    int index;
    Waiting *first, *last;
    bool busy, closed;
    uint64_t stalled; /* it lacks an obligation until `done` gets this high */
    struct Strand *next;
} Strand;

struct Schedule {
    pthread_mutex_t lock; /* guards all but a busy strand's stack and first block */
    pthread_cond_t changed;
    pthread_t *thread;
    int threads;
    Strand *strands;
    uint64_t handed_in, done, steps;
    size_t waiting_bytes;
    bool stopping, failed;
    Error error;
};

typedef struct {
    Stack *stack;
    Block *block;
    bool oldest, finished;
} Turn;

/* Only an earlier block can still open the obligation that this one lacks. */
static void take_turn(void *context) {
    Turn *turn = context;
    StepRule *rule = turn->block->version == 1 ? version1_step : stack_step;
    turn->finished = stack_run(turn->stack, turn->block, rule);
    REQUIRE(turn->finished || !turn->oldest, "obligation %llu is not open",
            (unsigned long long)turn->stack->awaited);
}

static void drop_first_block(Strand *strand) {
    Waiting *first = strand->first;
    strand->first = first->next;
    free(first->block.data);
    free(first);
}

static void drop_strand(Schedule *schedule, Strand *strand) {
    Strand **link = &schedule->strands;
    while (*link != strand) link = &(*link)->next;
    *link = strand->next;
    schedule->steps += strand->stack.steps;
    while (strand->first) drop_first_block(strand);
    stack_release(&strand->stack);
    free(strand);
}

static void record_failure(Schedule *schedule, const Strand *strand, const Error *cause) {
    const Stack *stack = &strand->stack;
    const char *name = step_name(stack->tag);
    if (!schedule->failed)
        error_set(&schedule->error, cause->code, "lemma %lld, stream %d, step %llu (%s): %s",
                  (long long)stack->lemma->number, strand->index,
                  (unsigned long long)stack->steps + 1, name ? name : "none", cause->message);
    schedule->failed = true;
}

/* Runs the earliest block that is ready, with the lock released meanwhile. Returns false if there
 * is none. The oldest block is always ready. */
static bool run_one(Schedule *schedule) {
    Strand *chosen = NULL;
    uint64_t oldest = UINT64_MAX;
    for (Strand *strand = schedule->strands; strand; strand = strand->next) {
        if (!strand->first) continue;
        oldest = MIN(oldest, strand->first->order);
        if (strand->busy || strand->stalled > schedule->done) continue;
        if (!chosen || strand->first->order < chosen->first->order) chosen = strand;
    }
    if (!chosen || schedule->failed) return false;
    Turn turn = {&chosen->stack, &chosen->first->block, chosen->first->order == oldest, false};
    Error cause;
    chosen->busy = true;
    chosen->stalled = schedule->done + 1;
    pthread_mutex_unlock(&schedule->lock);
    bool ok = attempt(take_turn, &turn, &cause);
    pthread_mutex_lock(&schedule->lock);
    chosen->busy = false;
    if (!ok) record_failure(schedule, chosen, &cause);
    if (ok && turn.finished) {
        schedule->done++;
        schedule->waiting_bytes -= turn.block->size + BLOCK_OVERHEAD_BYTES;
        if (turn.block->last)
            drop_strand(schedule, chosen);
        else
            drop_first_block(chosen);
    }
    return true;
}

static void *work(void *context) {
    Schedule *schedule = context;
    pthread_mutex_lock(&schedule->lock);
    while (!schedule->stopping) {
        if (run_one(schedule))
            pthread_cond_broadcast(&schedule->changed);
        else
            pthread_cond_wait(&schedule->changed, &schedule->lock);
    }
    pthread_mutex_unlock(&schedule->lock);
    return NULL;
}

/* Threads that cannot be had only cost time. */
Schedule *schedule_create(int threads) {
    Schedule *schedule;
    CREATE(schedule, 1);
    pthread_mutex_init(&schedule->lock, NULL);
    pthread_cond_init(&schedule->changed, NULL);
    schedule->thread = threads > 1 ? NEW(pthread_t, threads) : NULL;
    while (schedule->thread && schedule->threads < threads &&
           pthread_create(&schedule->thread[schedule->threads], NULL, work, schedule) == 0)
        schedule->threads++;
    return schedule;
}

bool schedule_stop(Schedule *schedule, Error *error) {
    pthread_mutex_lock(&schedule->lock);
    schedule->stopping = true;
    pthread_cond_broadcast(&schedule->changed);
    pthread_mutex_unlock(&schedule->lock);
    while (schedule->threads) pthread_join(schedule->thread[--schedule->threads], NULL);
    if (schedule->failed && error) *error = schedule->error;
    return schedule->failed;
}

void schedule_destroy(Schedule *schedule) {
    if (!schedule) return;
    schedule_stop(schedule, NULL);
    while (schedule->strands) drop_strand(schedule, schedule->strands);
    pthread_mutex_destroy(&schedule->lock);
    pthread_cond_destroy(&schedule->changed);
    free(schedule->thread);
    free(schedule);
}

/* Releases the lock once no more than `bytes` are waiting. */
static void drain(Schedule *schedule, size_t bytes) {
    while (!schedule->failed && schedule->waiting_bytes > bytes)
        pthread_cond_wait(&schedule->changed, &schedule->lock);
    bool failed = schedule->failed;
    pthread_mutex_unlock(&schedule->lock);
    REQUIRE(!failed, "a block has failed");
}

/* After a stream's last block, its index starts a new one. */
static Strand *find_strand(Schedule *schedule, Lemma *lemma, int index) {
    for (Strand *strand = schedule->strands; strand; strand = strand->next)
        if (strand->index == index && !strand->closed) return strand;
    Strand *strand = NEW(Strand, 1);
    if (!strand) return NULL;
    *strand = (Strand){.stack = stack_of(lemma), .index = index, .next = schedule->strands};
    return schedule->strands = strand;
}

void schedule_block(Schedule *schedule, Lemma *lemma, Block *block) {
    pthread_mutex_lock(&schedule->lock);
    Strand *strand = find_strand(schedule, lemma, block->stream);
    Waiting *waiting = strand ? NEW(Waiting, 1) : NULL;
    if (!waiting) pthread_mutex_unlock(&schedule->lock);
    OR_NO_MEMORY(waiting);
    *waiting = (Waiting){*block, schedule->handed_in++, NULL};
    block->data = NULL;
    *(strand->first ? &strand->last->next : &strand->first) = waiting;
    strand->last = waiting;
    strand->closed = block->last;
    bool alone = !schedule->waiting_bytes;
    schedule->waiting_bytes += block->size + BLOCK_OVERHEAD_BYTES;
    if (!schedule->threads || (alone && block->size < TINY_BLOCK_BYTES))
        run_one(schedule);
    else
        pthread_cond_broadcast(&schedule->changed);
    drain(schedule, (size_t)schedule->threads * READ_AHEAD_BYTES);
}

void schedule_wait(Schedule *schedule) {
    pthread_mutex_lock(&schedule->lock);
    drain(schedule, 0);
}

uint64_t schedule_finish(Schedule *schedule) {
    schedule_wait(schedule);
    REQUIRE(!schedule->strands, "stream %d has not ended", schedule->strands->index);
    return schedule->steps;
}
