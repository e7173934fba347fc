/* What the headings of columns say. They are matched word by word, in any case. */
#ifndef COCLIQUE_FILES_READERS_TABLES_HEADINGS_H
#define COCLIQUE_FILES_READERS_TABLES_HEADINGS_H

#include "files/readers/tables/survey.h"

/* What a sheet calls a last row of sums. */
#define TOTAL_WORDS "total totals total: sum"

/* Two headings that go together, such as from_city and to_city, or gene1 and gene2. */
typedef struct {
    int from, to;
    int words;     /* which pair of words tells them apart */
    bool directed; /* those are words such as from and to, not numbers or letters */
    bool strong;   /* they can hardly name anything but the ends of an edge */
} Pair;

typedef struct {
    int count;  /* of all pairs */
    Pair best;  /* the first strong one, or else the first */
    Pair rival; /* one that may as well be meant, if `contested` */
    bool contested;
} Pairs;

Pairs headings_pair(const Sample *row);

/* Whether it stands above row numbers: it is empty, or "index", or the like. */
bool heading_is_index(Text heading);

/* Whether it names a property, such as weight or start_time, and so no vertex. */
bool heading_is_property(Text heading);

/* Whether it is "node", "id" or the like. */
bool heading_is_vertex(Text heading);

/* Whether it is "neighbor1", "Friend 2" or the like. */
bool heading_is_neighbour(Text heading);

/* Whether a whole line is a header such as "node,neighbours". */
bool heads_lists(Text line);

/* Whether the two name different kinds of things, such as users and films. */
bool headings_are_two_sides(Text left, Text right);

#endif
