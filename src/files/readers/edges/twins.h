/* Names that differ only in spelling, and so may be one vertex: in case, in a closing full stop, in
 * the width of their letters, in how accents are encoded, or in how a number is written. */
#ifndef COCLIQUE_FILES_READERS_EDGES_TWINS_H
#define COCLIQUE_FILES_READERS_EDGES_TWINS_H

#include "files/readers/common/reader.h"

typedef struct {
    bool found;
    Shown name[2];
} Twins;

/* Whether a vertex takes part as the earlier twin, or else as the later one. */
typedef bool (*TwinFilter)(const void *context, int vertex, bool earlier);

/* Finds the first pair among the reader's names, which are text. False if memory has run out. */
bool twins_find(Reader *reader, TwinFilter takes_part, const void *context, Twins *twins);

#endif
