/* Edge lists, with an edge to a row. */
#ifndef COCLIQUE_FILES_READERS_EDGES_EDGES_H
#define COCLIQUE_FILES_READERS_EDGES_EDGES_H

#include "files/readers/common/reader.h"

/* Reads a held input from its start. Unless --format settles it, a doubt is an error. */
bool read_edges(Reader *reader);

/* The options that would read the held input as an edge list, for a message. */
Shown edges_advice(Reader *reader);

/* Whether `columns` is a valid value of --columns. */
bool columns_check(const char *columns, Error *error);

#endif
