#include "runs/jobs/logbook.h"

bool logbook_open(Logbook *logbook, Run *run) {
    const Question *question = &logbook->manifest->question;
    Error *error = run->solver->error;
    if (!question_is_logged(question)) return true;
    if (question_keeps_top(question) && !logbook->referee) {
        Path head = part_path(logbook->folder, logbook->manifest->head);
        logbook->referee = referee_start(run->solver->check, head.text, 0, error);
        if (!logbook->referee) return false;
    }
    logbook->name = store_fresh_name();
    Path path = part_path(logbook->folder, logbook->name);
    run->search.proof = logbook->part =
        proof_open_part(path.text, logbook->name, run->problem->vertices, logbook->referee, error);
    run->rows_logged = true; /* by the head */
    return logbook->part;
}

bool logbook_close(Logbook *logbook, Run *run, Parts *parts) {
    Error *error = run->solver->error;
    if (!logbook->part) return true;
    run_end_piece(run);
    Part closed = {.name = logbook->name};
    bool ok = proof_finish_part(logbook->part, &closed.seal, error);
    run->search.proof = NULL;
    proof_destroy(logbook->part);
    logbook->part = NULL;
    return ok && (parts_add_all(parts, &(Parts){&closed, 1, 1}) || FAIL_MEMORY(error));
}

void logbook_destroy(Logbook *logbook) {
    proof_destroy(logbook->part);
    logbook->part = NULL;
    referee_destroy(logbook->referee);
    logbook->referee = NULL;
}
