/* Turning the ids of an edge list into vertices from 0. While every id is a small number, the
 * reader's edges hold the ids themselves; after that they hold indices of names. */
#ifndef COCLIQUE_FILES_READERS_COMMON_NUMBERING_H
#define COCLIQUE_FILES_READERS_COMMON_NUMBERING_H

#include "files/readers/common/reader.h"

/* Gives what to store in an edge for this name, which must not be empty. */
bool numbering_add_name(Reader *reader, Text name, int *id);

/* Replaces the small numbers read so far by indices of names, unless that was done. */
bool numbering_use_names(Reader *reader);

/* Sets the vertex count and the names, and renumbers the edges. */
bool numbering_finish(Reader *reader);

/* Refuses names such as 2.0, 2e+0 or 02 beside plain integers, as they may mean the same vertex. */
bool numbering_check_spelling(Reader *reader);

#endif
