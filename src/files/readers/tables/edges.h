/* Edge lists: an edge to a row. */
#ifndef COCLIQUE_FILES_READERS_TABLES_EDGES_H
#define COCLIQUE_FILES_READERS_TABLES_EDGES_H

#include "files/readers/common/reader.h"

/* Reads from the current line on. */
bool read_edges(Reader *reader);

#endif
