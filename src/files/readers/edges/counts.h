/* Edge lists that declare their numbers of vertices and edges, or have two sides. */
#ifndef COCLIQUE_FILES_READERS_TABLES_COUNTS_H
#define COCLIQUE_FILES_READERS_TABLES_COUNTS_H

#include "files/readers/common/reader.h"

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
