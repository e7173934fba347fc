/* Turning the ids of an edge list into vertices from 0. While every id is a small number, the
 * reader's edges hold the ids themselves; after that they hold indices of names. */
#ifndef COCLIQUE_FILES_READERS_COMMON_NUMBERING_H
#define COCLIQUE_FILES_READERS_COMMON_NUMBERING_H

#include "files/readers/common/reader.h"

/* Gives what to store in an edge for this name. */
bool numbering_add_name(Reader *reader, Text name, int *id);

/* Replaces the small numbers read so far by indices of names, unless that was done. */
bool numbering_use_names(Reader *reader);

/* Sets the vertex count and the names, and renumbers the edges. */
bool numbering_finish(Reader *reader);

/* The same if every vertex came through numbering_add_name(). Names that all turn out to be numbers
 * become numbers, in ascending order, and any weights move with them. */
bool numbering_finish_names(Reader *reader);

/* Lets numbering_add_name() add to a finished graph. */
bool numbering_reopen(Reader *reader);

#endif
