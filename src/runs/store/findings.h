/* What has been found out about a problem: its rows, its symmetries and the colouring bound's tuning. */
#ifndef COCLIQUE_RUNS_STORE_FINDINGS_H
#define COCLIQUE_RUNS_STORE_FINDINGS_H

#include "base/packing.h"
#include "graph/problem.h"

void pack_findings(Packer *packer, const Problem *problem);

/* Adds them to a problem that has its conflicts and nothing else. */
void unpack_findings(Unpacker *unpacker, Problem *problem);

#endif
