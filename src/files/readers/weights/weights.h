/* The table that --weights names: a vertex and its weight in each row. */
#ifndef COCLIQUE_FILES_READERS_WEIGHTS_WEIGHTS_H
#define COCLIQUE_FILES_READERS_WEIGHTS_WEIGHTS_H

#include "files/readers/common/reader.h"

/* Gives the reader's finished graph the weights in the table at `path`, and if it is `open` also
 * any further vertices. */
bool read_weights(Reader *reader, const char *path, bool open);

#endif
