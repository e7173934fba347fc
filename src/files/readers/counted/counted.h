/* The formats that declare how many vertices they have. */
#ifndef COCLIQUE_FILES_READERS_COUNTED_COUNTED_H
#define COCLIQUE_FILES_READERS_COUNTED_COUNTED_H

#include "files/readers/common/reader.h"

Fit fit_dimacs(Reader *reader, bool named);
Fit fit_dimacs_binary(Reader *reader, bool named);
Fit fit_matrix_market(Reader *reader, bool named);
Fit fit_graph6(Reader *reader, bool named);
Fit fit_metis(Reader *reader, bool named);

/* One function a format, each reading from the current line on. */
bool read_dimacs(Reader *reader);
bool read_dimacs_binary(Reader *reader);
bool read_matrix_market(Reader *reader);
bool read_graph6(Reader *reader);
bool read_metis(Reader *reader);

/* For the graphs after the first. */
bool read_graph6_line(Reader *reader, Text line);

bool is_dimacs_comment(Text line);

#endif
