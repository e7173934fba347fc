#include "runs/store/journal.h"

#include "base/memory.h"

uint64_t problem_hash(const Problem *problem, const Goal *goal) {
    uint64_t hash = hash_more((uint64_t)goal->floor, (uint64_t)goal->enough);
    for (int v = 0; v < problem->vertices; v++) {
        hash =
            hash_more(hash_more(hash, (uint64_t)problem->weight[v]), (uint64_t)problem->origin[v]);
        const Word *conflicts = problem_conflicts(problem, v);
        for (int i = 0; i <= v / 64; i++) hash = hash_more(hash, conflicts[i]);
    }
    return mix_bits(hash) | 1;
}

bool journal_add(Journal *journal, uint64_t problem, const Answer *answer, uint64_t nodes) {
    if (!RESERVE(journal->entry, journal->capacity, journal->count + 1)) return false;
    Entry entry = {problem, *answer, nodes};
    entry.answer.vertices = NEW(int, answer->count);
    if (!entry.answer.vertices) return false;
    memcpy(entry.answer.vertices, answer->vertices, (size_t)answer->count * sizeof(int));
    journal->entry[journal->count++] = entry;
    return true;
}

void pack_journal(Packer *packer, const Journal *journal) {
    pack_number(packer, journal->count);
    for (size_t i = 0; i < journal->count; i++) {
        const Entry *entry = &journal->entry[i];
        pack_hash(packer, entry->problem);
        pack_list(packer, entry->answer.vertices, entry->answer.count);
        pack_number(packer, (uint64_t)entry->answer.upper);
        pack_number(packer, entry->nodes);
    }
    pack_hash(packer, journal->current);
    pack_snapshot(packer, &journal->search);
    pack_mark(packer, &journal->mark);
}

void unpack_journal(Unpacker *unpacker, Journal *journal) {
    int count = unpack_count(unpacker);
    journal->entry = unpack_room(unpacker, &count, sizeof(Entry));
    journal->count = journal->capacity = (size_t)count;
    for (int i = 0; i < count && unpacker_sound(unpacker); i++) {
        Entry *entry = &journal->entry[i];
        entry->problem = unpack_hash(unpacker);
        entry->answer.vertices = unpack_list(unpacker, &entry->answer.count, MAX_PROBLEM_VERTICES);
        entry->answer.upper = (Weight)unpack_number(unpacker, MAX_TOTAL_WEIGHT);
        entry->nodes = unpack_number(unpacker, INT64_MAX);
    }
    journal->current = unpack_hash(unpacker);
    unpack_snapshot(unpacker, &journal->search);
    journal->mark = unpack_mark(unpacker);
}

void journal_destroy(Journal *journal) {
    for (size_t i = 0; i < journal->count; i++) free(journal->entry[i].answer.vertices);
    free(journal->entry);
    snapshot_destroy(&journal->search);
    *journal = (Journal){0};
}

static bool diverged(const Replay *replay, Error *error) {
    return FAIL(error, COCLIQUE_ERROR_INPUT,
                "%s does not fit: it is from a release that takes the instance apart differently",
                replay->source);
}

static void relay(void *context, const Answer *answer) {
    const Replay *replay = context;
    if (!replay->behind) replay->goal->report(replay->goal->context, answer);
}

bool replay_drive(Replay *replay, Solver *solver, const Task *task, Delegate *delegate) {
    Monitor *monitor = solver->monitor;
    Goal goal = {task->goal->floor, task->goal->enough, task->goal->report ? relay : NULL, replay};
    replay->goal = task->goal;
    replay->next = 0;
    replay->behind = replay->journal->current != 0;
    replay->options = monitor->options;
    replay->held = *monitor->options;
    replay->held.time_limit = 0;
    replay->held.on_progress = NULL;
    if (replay->behind) monitor->options = &replay->held;
    solver->delegate = delegate;
    bool ok = task->drive(task->instance, solver, &goal, task->answer);
    solver->delegate = NULL;
    monitor->options = replay->options;
    return ok && (!replay->behind || diverged(replay, solver->error));
}

bool replay_step(Replay *replay, Solver *solver, const Problem *problem, uint64_t hash,
                 Answer *answer) {
    const Journal *journal = replay->journal;
    if (replay->next == journal->count) {
        replay->behind = false;
        solver->monitor->options = replay->options;
        return hash == journal->current || diverged(replay, solver->error);
    }
    const Entry *entry = &journal->entry[replay->next++];
    const Answer *recorded = &entry->answer;
    Weight weight = stored_set_weight(problem, recorded->vertices, recorded->count);
    if (hash != entry->problem || weight < 0 || recorded->upper < weight)
        return diverged(replay, solver->error);
    memcpy(answer->vertices, recorded->vertices, (size_t)recorded->count * sizeof(int));
    *answer = (Answer){answer->vertices, recorded->count, weight, recorded->upper};
    solver->nodes += entry->nodes;
    return true;
}
