#include "engine/sparse/branching/branching.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "engine/sparse/branching/separators.h"
#include "engine/threads/crew.h"

enum { EFFORT_WORK = 4 };

/* Claims last for a round. Those on open graphs stay, until there are so many. */
enum { MAX_OPEN = 1 << 12 };

static const double LEAST_GUESS = 1.5; /* times the work so far */
static const uint64_t MAX_GUESS = (uint64_t)1 << 62;

typedef struct {
    Walk *walk;
    const int *names;
} Party;

static void set_out(void *context, int index) {
    const Party *party = context;
    walk_run(&party->walk[index], party->names);
}

static void prepare(Branching *branching, const BranchingRound *round) {
    Effort effort = {.monitor = round->monitor};
    branching->rank = NEW(uint8_t, round->graph->vertices);
    branching->pruner = NEW(Pruner, 1);
    branching->given_up |= !branching->rank || !branching->pruner ||
                           !separators_rank(round->graph, &effort, branching->rank);
    branching->work += EFFORT_WORK * effort.spent;
}

static void hear(Branching *branching, BranchingRound *round, Walk *walk) {
    const Outcome *outcome = &walk->outcome;
    int lemma = proof_adopt(round->proof, walk->draft);
    walk->draft = NULL;
    memo_absorb(&branching->memo, &walk->memo);
    for (size_t i = 0; i < walk->open.count; i++)
        branching->given_up |= !claims_add(&branching->open, walk->open.claim[i]);
    branching->work += walk->work;
    branching->whole_work = fmax(branching->whole_work, outcome->work);
    branching->given_up |= walk->too_deep || walk->out_of_memory;
    round->nodes += walk->nodes;
    if (outcome->weight > round->weight) {
        round->weight = outcome->weight;
        memcpy(round->set, walk->set, (size_t)round->graph->vertices);
    }
    round->done = outcome->done;
    round->upper = outcome->upper;
    round->lemma = lemma;
}

static void walk_all(Branching *branching, BranchingRound *round, Walk *walk, int walks) {
    size_t open = branching->open.count;
    crew_run(walks, round->pin, set_out, &(Party){walk, round->names});
    branching->open.count = open > MAX_OPEN ? 0 : open;
    Pruner before = *branching->pruner;
    for (int i = 0; i < walks; i++) pruner_learn(branching->pruner, &before, &walk[i].pruner);
    memo_age(&branching->memo);
    branching->whole_work = 0;
    /* One that is done goes last, so that its lemma has just ended. */
    for (int done = 0; done < 2; done++)
        for (int i = 0; i < walks; i++)
            if (walk[i].outcome.done == done) hear(branching, round, &walk[i]);
    branching->whole_work = fmax(branching->whole_work, LEAST_GUESS * (double)branching->work);
}

void branching_advance(Branching *branching, BranchingRound *round) {
    if (!branching->rank) prepare(branching, round);
    int walks = crew_available(round->threads);
    Expedition expedition = {
        round->graph,     branching->rank,           round->floor, round->work, &branching->memo,
        &branching->open, PTHREAD_MUTEX_INITIALIZER, false};
    Walk *walk = NEW(Walk, walks);
    branching->given_up |= !walk || !proof_can_adopt(round->proof);
    for (int i = 0; i < walks && !branching->given_up; i++) {
        walk[i] = (Walk){&expedition,
                         i,
                         proof_draft(round->proof),
                         {.monitor = round->monitor},
                         *branching->pruner,
                         .set = NEW(bool, round->graph->vertices)};
        branching->given_up = !walk[i].set || proof_failed(round->proof);
    }
    if (!branching->given_up) walk_all(branching, round, walk, walks);
    for (int i = 0; walk && i < walks; i++) {
        proof_destroy(walk[i].draft);
        free(walk[i].set);
        free(walk[i].open.claim);
        free(walk[i].fresh);
    }
    free(walk);
    pthread_mutex_destroy(&expedition.lock);
    if (branching->given_up) branching_destroy(branching);
}

void branching_destroy(Branching *branching) {
    memo_destroy(&branching->memo);
    free(branching->open.claim);
    free(branching->rank);
    free(branching->pruner);
    *branching = (Branching){.given_up = true};
}

void pack_branching(Packer *packer, const Branching *branching) {
    pack_number(packer, branching->given_up);
    pack_number(packer, branching->work);
    pack_number(packer, (uint64_t)fmin(branching->whole_work, (double)MAX_GUESS));
    pack_memo(packer, &branching->memo);
}

void unpack_branching(Unpacker *unpacker, Branching *branching) {
    branching->given_up = unpack_number(unpacker, 1);
    branching->work = branching->earlier_work = unpack_number(unpacker, MAX_GUESS);
    branching->whole_work = (double)unpack_number(unpacker, MAX_GUESS);
    unpack_memo(unpacker, &branching->memo);
}
