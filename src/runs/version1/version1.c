#include "runs/version1/version1.h"

#include "runs/version1/board.h"
#include "runs/version1/graph.h"

void version1_unpack(Unpacker *unpacker, const Question *question, Standing *standing) {
    Replay replay = {.certified = question->proof};
    standing->nodes = replay_unpack(&replay, unpacker);
    unpack_snapshot(unpacker, &standing->search);
    standing->mark = unpack_mark(unpacker);
    if (replay.current && unpacker_sound(unpacker)) replay_pack(&replay, &standing->position);
    unpacker->out_of_memory |= standing->position.failed;
    standing->problem = replay.current;
    replay_destroy(&replay);
}

typedef struct {
    const Replay *replay;
    const Goal *goal;
} Relay;

static void relay_answer(void *context, const Answer *answer) {
    const Relay *relay = context;
    if (!relay->replay->behind) relay->goal->report(relay->goal->context, answer);
}

static bool drive(Replay *replay, const Task *task) {
    Solver *solver = replay->solver;
    Relay relay = {replay, task->goal};
    Goal goal = {task->goal->floor, task->goal->enough, task->goal->report ? relay_answer : NULL,
                 .context = &relay};
    coclique_options held = *replay->options;
    held.time_limit = 0;
    held.on_progress = NULL;
    solver->monitor->options = &held;
    solver->proof = NULL;
    bool ok = task->board ? v1_solve_board(replay, task->board, &goal, task->answer)
                          : v1_solve_graph(replay, task->graph, task->subject.complement, &goal,
                                           task->answer);
    solver->monitor->options = replay->options;
    solver->proof = replay->proof;
    return ok && (!replay->behind || replay_misfit(replay));
}

bool version1_drive(const Task *task, Solver *solver, Unpacker *position) {
    Replay replay = {.solver = solver,
                     .source = position->path,
                     .on_board = task->board,
                     .behind = true,
                     .options = solver->monitor->options,
                     .proof = solver->proof};
    unpack_number(position, POSITION_VERSION_1);
    replay.certified = unpack_number(position, 1);
    replay_unpack(&replay, position);
    bool ok = unpacker_end(position, solver->error) && drive(&replay, task);
    replay_destroy(&replay);
    return ok;
}
