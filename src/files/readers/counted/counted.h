/* The formats that declare how many vertices they have. */
#ifndef COCLIQUE_FILES_READERS_COUNTED_COUNTED_H
#define COCLIQUE_FILES_READERS_COUNTED_COUNTED_H

#include "files/readers/common/reader.h"

Fit fit_dimacs(Reader *reader, bool named);
Fit fit_dimacs_binary(Reader *reader, bool named);
Fit fit_matrix_market(Reader *reader, bool named);
Fit fit_graph6(Reader *reader, bool named);
Fit fit_metis(Reader *reader, bool named);
Fit fit_konect(Reader *reader, bool named);

/* One function a format, each reading from the current line on. */
bool read_dimacs(Reader *reader);
bool read_dimacs_binary(Reader *reader);
bool read_matrix_market(Reader *reader);
bool read_graph6(Reader *reader);
bool read_metis(Reader *reader);
bool read_konect(Reader *reader);

/* For the graphs after the first. */
bool read_graph6_line(Reader *reader, Text line);

bool is_dimacs_comment(Text line);

/* ---- For edge lists that declare their numbers of vertices and edges, or have two sides */

/* Whether a finished graph's names are among `count` numbers from 0 or from 1. */
bool counts_cover(const EdgeList *list, int64_t count);

/* Adds the vertices that no edge names, if counts_cover(). */
bool counts_apply(Reader *reader, int64_t count);

/* Whether the edges from `first` on are listed in both directions. */
bool is_listed_both_ways(const EdgeList *list, size_t first);

/* The least and the greatest name in one column, `end`, of a finished graph with numbers. */
void side_range(const EdgeList *list, int end, int64_t *low, int64_t *high);

/* Adds `offset` to the number of each edge's second end, with a warning that says so. */
bool sides_part(Reader *reader, int64_t offset);

#endif
