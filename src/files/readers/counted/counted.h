/* The formats that declare how many vertices they have. */
#ifndef COCLIQUE_FILES_READERS_COUNTED_COUNTED_H
#define COCLIQUE_FILES_READERS_COUNTED_COUNTED_H

#include "files/readers/common/reader.h"

/* One function a format, each reading from the current line on. */
bool read_dimacs(Reader *reader);
bool read_dimacs_binary(Reader *reader);
bool read_matrix_market(Reader *reader);
bool read_graph6(Reader *reader, Text line);

/* Also says whether the rows it saw could be an edge list. If not, it ends the input's hold. */
bool read_metis(Reader *reader, bool *like_edges);

/* For telling formats apart. A graph6 line is `exact` if its length fits its vertex count. */
bool is_dimacs_comment(Text line);
bool is_matrix_market_banner(Text line);
bool is_graph6(Text line, bool exact);

#endif
