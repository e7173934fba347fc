/* A stopped run leaves a certificate that looks finished, and that its checkpoint still needs. A
 * hidden note beside it, .NAME.held, names the checkpoint, so that no other run replaces it. */
#ifndef COCLIQUE_RUNS_CHECKPOINT_HOLD_H
#define COCLIQUE_RUNS_CHECKPOINT_HOLD_H

#include <limits.h>

#include "base/error.h"

/* The note is only a safeguard, so these pass over whatever goes wrong with it. */
void hold_place(const char *certificate, const char *checkpoint);
void hold_release(const char *certificate);

/* Is there a certificate at `path`, finished or partial, that a checkpoint still needs? */
bool hold_find(const char *path, char checkpoint[PATH_MAX]);

#endif
