/* The formats with a row for each vertex: adjacency matrices, adjacency lists and SIF. Each needs a
 * held input, and reads it from its start. */
#ifndef COCLIQUE_FILES_READERS_ADJACENCY_ADJACENCY_H
#define COCLIQUE_FILES_READERS_ADJACENCY_ADJACENCY_H

#include "files/readers/common/reader.h"

Fit fit_matrix(Reader *reader, bool named);
Fit fit_adjlist(Reader *reader, bool named);
Fit fit_multiline(Reader *reader, bool named);
Fit fit_sif(Reader *reader, bool named);

bool read_matrix(Reader *reader);
bool read_adjlist(Reader *reader);
bool read_multiline(Reader *reader);
bool read_sif(Reader *reader);

#endif
