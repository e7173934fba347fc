/* The cells of an edge list's row that matter. */
#ifndef COCLIQUE_FILES_READERS_EDGES_ROW_H
#define COCLIQUE_FILES_READERS_EDGES_ROW_H

#include "files/readers/edges/layout.h"

typedef struct {
    Cells cells; /* as after the last one */
    Cell first, last, end[2];
} Row;

void row_split(Text line, const Layout *layout, Row *row);

#endif
