/* Logging a run's steps as parts in the folder: the steps themselves or, checked, their receipts.
 */
#ifndef COCLIQUE_RUNS_JOBS_LOGBOOK_H
#define COCLIQUE_RUNS_JOBS_LOGBOOK_H

#include "engine/solve/run.h"
#include "runs/jobs/folder.h"

typedef struct {
    const char *folder;
    const Manifest *manifest;
    Referee *referee; /* started when first needed, for all parts */
    Proof *part;
    uint64_t name;
} Logbook;

/* From the one to the other the run logs to a new part, which is then added to `parts`. Both do
 * nothing if the jobs keep no log. */
bool logbook_open(Logbook *logbook, Run *run);
bool logbook_close(Logbook *logbook, Run *run, Parts *parts);

/* Drops an open part, and ends the checker. The logbook can then be opened again. */
void logbook_destroy(Logbook *logbook);

#endif
