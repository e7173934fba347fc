#include "runs/version1/replay.h"

#include "base/memory.h"
#include "runs/store/snapshot.h"

static uint64_t hash_with_goal(const Problem *problem, const Goal *goal) {
    uint64_t hash = hash_more((uint64_t)goal->floor, (uint64_t)goal->enough);
    for (int v = 0; v < problem->vertices; v++) {
        hash =
            hash_more(hash_more(hash, (uint64_t)problem->weight[v]), (uint64_t)problem->origin[v]);
        const Word *conflicts = problem_conflicts(problem, v);
        for (int i = 0; i <= v / 64; i++) hash = hash_more(hash, conflicts[i]);
    }
    return mix_bits(hash) | 1;
}

uint64_t replay_unpack(Replay *replay, Unpacker *unpacker) {
    uint64_t nodes = 0;
    int count = unpack_count(unpacker);
    replay->entry = unpack_room(unpacker, &count, sizeof(Entry));
    replay->count = replay->capacity = (size_t)count;
    for (int i = 0; i < count && unpacker_sound(unpacker); i++) {
        Entry *entry = &replay->entry[i];
        entry->problem = unpack_hash(unpacker);
        entry->answer.vertices = unpack_list(unpacker, &entry->answer.count, MAX_PROBLEM_VERTICES);
        entry->answer.upper = (Weight)unpack_number(unpacker, MAX_TOTAL_WEIGHT);
        nodes += unpack_number(unpacker, INT64_MAX);
    }
    replay->current = unpack_hash(unpacker);
    return nodes;
}

void replay_pack(const void *context, Packer *packer) {
    const Replay *replay = context;
    pack_number(packer, POSITION_VERSION_1);
    pack_number(packer, replay->certified);
    pack_number(packer, replay->count);
    for (size_t i = 0; i < replay->count; i++) {
        const Entry *entry = &replay->entry[i];
        pack_hash(packer, entry->problem);
        pack_list(packer, entry->answer.vertices, entry->answer.count);
        pack_number(packer, (uint64_t)entry->answer.upper);
        pack_number(packer, 0); /* the nodes are now kept beside the position */
    }
    pack_hash(packer, replay->current);
}

void replay_destroy(Replay *replay) {
    for (size_t i = 0; i < replay->count; i++) free(replay->entry[i].answer.vertices);
    free(replay->entry);
}

bool replay_expects(const Replay *replay, const Problem *problem, const Goal *goal) {
    uint64_t hash = hash_with_goal(problem, goal);
    for (size_t i = replay->posed; i < replay->count; i++)
        if (replay->entry[i].problem == hash) return true;
    /* A board's problem comes after those on the boards within it, which may be the one in hand. */
    return hash == replay->current;
}

bool replay_misfit(const Replay *replay) {
    return snapshot_misfit(replay->source, replay->solver->error);
}

static bool recall(Replay *replay, const Problem *problem, uint64_t hash, Answer *answer) {
    const Entry *entry = &replay->entry[replay->posed++];
    const Answer *stored = &entry->answer;
    Weight weight = problem_set_weight(problem, stored->vertices, stored->count);
    if (hash != entry->problem || weight < 0 || stored->upper < weight)
        return replay_misfit(replay);
    memcpy(answer->vertices, stored->vertices, (size_t)stored->count * sizeof(int));
    *answer = (Answer){answer->vertices, stored->count, weight, .upper = stored->upper};
    return true;
}

static bool remember(Replay *replay, const Answer *answer) {
    if (!RESERVE(replay->entry, replay->capacity, replay->count + 1)) return false;
    Entry entry = {replay->current, *answer};
    entry.answer.vertices = NEW(int, answer->count);
    if (!entry.answer.vertices) return false;
    memcpy(entry.answer.vertices, answer->vertices, (size_t)answer->count * sizeof(int));
    replay->entry[replay->count++] = entry;
    replay->posed++;
    return true;
}

bool replay_pose(Replay *replay, Problem *problem, bool keep, const Goal *goal, Answer *answer) {
    Solver *solver = replay->solver;
    uint64_t hash = hash_with_goal(problem, goal);
    if (replay->posed < replay->count) return recall(replay, problem, hash, answer);
    if (replay->behind) {
        if (hash != replay->current) return replay_misfit(replay);
        replay->behind = false;
        solver->monitor->options = replay->options;
        solver->proof = replay->proof;
    }
    replay->current = hash;
    Posing posing = {{replay_pack, replay}, .prepare = !replay->on_board, .keep = keep};
    return solve_in_lemma(solver, problem, &posing, goal, answer) &&
           (remember(replay, answer) || FAIL_MEMORY(solver->error));
}
