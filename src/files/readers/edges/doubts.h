/* The doubts about an edge list that only the whole file can raise. */
#ifndef COCLIQUE_FILES_READERS_EDGES_DOUBTS_H
#define COCLIQUE_FILES_READERS_EDGES_DOUBTS_H

#include "files/readers/edges/layout.h"

/* An edge list being read. */
typedef struct {
    Reader *reader;
    const Survey *survey;
    Layout layout;
    bool literal;  /* the layout is that of layout_literally() */
    bool guessing; /* --format has not settled the doubts */
    bool warned_of_comment, warned_of_missing;
    long long first_line;             /* of the first edge */
    long long snap_line, counts_line; /* of "# Nodes: N Edges: M", and of a row "N M" or "N" */
    int64_t declared_vertices, declared_edges; /* the latter is -1 if only the former is given */
    int64_t mentioned; /* the vertices that a title or comment speaks of, as in "n = 6" */
    long long mention_line;
    size_t lone;                    /* rows with one name, each stored as a loop */
    size_t *lone_at, lone_capacity; /* their places among the edges */
    size_t zeros;                   /* rows whose only further cell is 0 */
} Edges;

/* The options that read the rows as now, under a settled format. */
Shown doubts_advice(const Edges *edges, GraphFormat format);

/* For a finished graph. */
bool doubts_raise(const Edges *edges);

#endif
