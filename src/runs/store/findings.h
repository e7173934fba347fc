/* A problem as it is stored: its conflicts, and what has been found out about it. */
#ifndef COCLIQUE_RUNS_STORE_FINDINGS_H
#define COCLIQUE_RUNS_STORE_FINDINGS_H

#include "base/packing.h"
#include "graph/problem.h"

/* With the weights and origins. Destroy the problem even if unpacking fails. */
void pack_conflicts(Packer *packer, const Problem *problem);
void unpack_conflicts(Unpacker *unpacker, Problem *problem);

/* The rows, the symmetries, the colouring bound's tuning and any slabs. Nothing may follow them. */
void pack_findings(Packer *packer, const Problem *problem);

/* Adds them to a problem that has its conflicts and nothing else. */
void unpack_findings(Unpacker *unpacker, Problem *problem);

#endif
