/* A call's certificate and its checking: before the driver runs, and after. */
#ifndef COCLIQUE_API_EVIDENCE_H
#define COCLIQUE_API_EVIDENCE_H

#include "api/call.h"

/* Refuses options that do not go together, and paths that would destroy something, and finds the
 * checker. A run that is `kept` has checkpoints, or jobs in `folder`. */
bool evidence_prepare(Call *call, bool kept, const char *folder);

/* The verified result, with the certificate finished and checked if there is one; or NULL. */
coclique_result *evidence_conclude(Call *call);

#endif
