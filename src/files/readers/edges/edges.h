/* Edge lists, with an edge to a row, and tables of weights. */
#ifndef COCLIQUE_FILES_READERS_TABLES_EDGES_H
#define COCLIQUE_FILES_READERS_TABLES_EDGES_H

#include "files/readers/common/reader.h"

/* Reads a held input from its start. Unless --format settles it, a doubt is an error. */
bool read_edges(Reader *reader);

/* The options that would read the held input as an edge list, for a message. */
Shown edges_advice(Reader *reader);

/* Whether `columns` is a valid value of --columns. */
bool columns_check(const char *columns, Error *error);

/* Gives the reader's finished graph the weights in the table at `path`, and if it is `open` also
 * any further vertices. */
bool read_weights(Reader *reader, const char *path, bool open);

#endif
