/* What the graph readers share: the graph being built, and the checks that every format needs. */
#ifndef COCLIQUE_FILES_READERS_COMMON_READER_H
#define COCLIQUE_FILES_READERS_COMMON_READER_H

#include "files/io/input.h"
#include "files/readers/common/edge_list.h"

typedef struct {
    Input *input;
    GraphFormat format; /* as the user gave it */
    bool unweighted;
    EdgeList list;
    size_t capacity; /* of list.ends */
    int64_t total_weight;
    long long loops, first_loop_line;
} Reader;

/* Sets the vertices to 1 .. count, unless that is beyond the limit. */
bool reader_set_vertices(Reader *reader, int64_t count);

bool reader_grow(Reader *reader);

/* Loops stay in the list until reader_finish(), as they still name a vertex. */
static inline bool reader_add_edge(Reader *reader, int u, int v) {
    EdgeList *list = &reader->list;
    if (2 * list->edges + 2 > reader->capacity && !reader_grow(reader)) return false;
    if (u == v && reader->loops++ == 0) reader->first_loop_line = reader->input->line;
    list->ends[2 * list->edges] = u;
    list->ends[2 * list->edges++ + 1] = v;
    return true;
}

/* Fails, saying what was expected and what stands there instead. */
void reader_expected(Reader *reader, Text rest, const char *what);

static inline bool reader_take_count(Reader *reader, Text *rest, const char *what, int64_t *value) {
    if (text_take_count(rest, value)) return true;
    reader_expected(reader, *rest, what);
    return false;
}

/* Takes a vertex number from `first` to the vertex count. */
static inline bool reader_take_vertex(Reader *reader, Text *rest, int first, int *vertex) {
    int64_t number;
    if (!reader_take_count(reader, rest, "a vertex number", &number)) return false;
    if (number < first || number > reader->list.vertices)
        return REJECT(reader->input, "there is no vertex %lld: the header declares 1 to %d",
                      (long long)number, reader->list.vertices);
    *vertex = (int)number;
    return true;
}

bool reader_end_line(Reader *reader, Text rest);

/* Takes a weight for list.weights[index], where 0 means unset. The index may equal the count. */
bool reader_take_weight(Reader *reader, Text *rest, int index);

/* At the end of the file: compares the edges found with those declared on line `header`. */
bool reader_check_count(Reader *reader, long long header, int64_t declared, int64_t found);

void reader_drop_loops(Reader *reader);

/* Drops loops, with a warning, and gives weight 1 to vertices that have none. */
bool reader_finish(Reader *reader);

/* Forgets the graph. */
void reader_reset(Reader *reader);

/* Whether a line that is not blank holds END or EOF and nothing else. */
bool is_end_marker(Text line);

#endif
