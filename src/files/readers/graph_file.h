/* Reading graph files: open, take one graph after another, close. See docs/formats.md.
 *
 * Certificates refer to vertices by number, so the numbering is fixed: vertices go from 0 in
 * ascending order of their names if all of those are numbers, else in order of first appearance.
 * The readers use nothing of the solver but src/base.
 */
#ifndef COCLIQUE_FILES_READERS_GRAPH_FILE_H
#define COCLIQUE_FILES_READERS_GRAPH_FILE_H

#include "base/monitor.h"
#include "files/readers/common/edge_list.h"

/* NULL means auto. An unknown name gives COCLIQUE_ERROR_ARGUMENT, listing the known ones. */
bool graph_format_parse(const char *name, GraphFormat *format, Error *error);

typedef struct {
    GraphFormat format;
    bool unweighted;  /* ignore vertex weights, whatever their values */
    Monitor *monitor; /* hears warnings; its stop gives COCLIQUE_ERROR_STOPPED; may be NULL */
    const char *columns, *weights, *weight_attribute; /* as in coclique_options */
    bool keep_loops;                                  /* as marks */
} ReadOptions;

/* Refuses the options that a board would have to drop. */
bool graph_options_suit_board(const ReadOptions *options, Error *error);

typedef struct GraphFile GraphFile;

/* "-" is standard input, and `options` may be NULL. What they point to must outlive the file. */
GraphFile *graph_file_open(const char *path, const ReadOptions *options, Error *error);

/* The same for bytes in memory, which must outlive the file. `name` is for messages. */
GraphFile *graph_file_open_memory(const void *bytes, size_t size, const char *name,
                                  const ReadOptions *options, Error *error);

/* Whether graph_file_next() has another graph, or an error, to give. True before the first call;
 * later only for graph6 and sparse6. It may wait on a pipe. */
bool graph_file_has_next(GraphFile *file);

/* After a failure there is nothing to destroy, and no next graph. */
bool graph_file_next(GraphFile *file, EdgeList *list, Error *error);

void graph_file_close(GraphFile *file);

/* Reads a file that must hold exactly one graph. */
bool graph_file_read(const char *path, const ReadOptions *options, EdgeList *list, Error *error);

#endif
