/* The doubts that come from which names stand in which of an edge list's two columns. */
#ifndef COCLIQUE_FILES_READERS_EDGES_SIDES_H
#define COCLIQUE_FILES_READERS_EDGES_SIDES_H

#include "files/readers/edges/doubts.h"

/* For a finished graph. */
bool sides_check(const Edges *edges);

#endif
