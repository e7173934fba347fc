/* What the lines above an edge list declare about its size, and whether the rows agree. */
#ifndef COCLIQUE_FILES_READERS_EDGES_DECLARED_H
#define COCLIQUE_FILES_READERS_EDGES_DECLARED_H

#include "files/readers/edges/doubts.h"

/* Notes the counts of a comment "# Nodes: N Edges: M". */
void declared_read_snap(Edges *edges, Text line);

/* Finds "6 vertices", "Nodes: 6" or "n = 6" in a title or comment. */
void declared_note_mention(Edges *edges, Text line);

/* Notes the counts of a row "N M" or "N". False if the line is something else. */
bool declared_read_row(Edges *edges, Text line);

/* Unless --format says so, numbers above the table are counts only if the rows bear them out. */
bool declared_confirm(const Edges *edges, int64_t rows);

/* Holds a finished graph to the counts on that line. */
bool declared_apply(Edges *edges, long long line, int64_t rows);

#endif
