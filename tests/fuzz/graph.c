/* Gives each input to the graph readers that $FUZZ_FORMATS names, or to recognition. Whatever is
 * accepted must be a sound edge list. A first line "=A,B" is --columns, and what follows a form
 * feed is the table of --weights. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "files/io/text.h"
#include "files/readers/graph_file.h"

enum { CHECKED_VERTICES = 1000, SHORT_TEXT = 64 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void require(bool condition) {
    if (!condition) abort();
}

static void check(const EdgeList *list) {
    require(list->vertices >= 0 && list->names.count == list->vertices);
    for (size_t i = 0; i < 2 * list->edges; i++)
        require(list->ends[i] >= 0 && list->ends[i] < list->vertices &&
                list->ends[i] != list->ends[i ^ 1]);
    for (int v = 0; v < list->vertices && v < CHECKED_VERTICES; v++) {
        char buffer[NAME_BUFFER];
        const char *name = names_text(&list->names, v, buffer);
        require(text_is_utf8((Text){name, name + strlen(name)}));
        require(names_find(&list->names, name, strlen(name)) == v);
        require(!list->weights || list->weights[v] > 0);
    }
}

static void read_all(Text text, const ReadOptions *options) {
    static const char *const NAMES[] = {"f",         "f.txt", "f.graph", "f.sif",
                                        "f.adjlist", "f.mtx", "f.mat"};
    size_t size = text_length(text);
    const char *name = NAMES[size % (sizeof NAMES / sizeof *NAMES)];
    GraphFile *file = graph_file_open_memory(text.at, size, name, options, NULL);
    while (file && graph_file_has_next(file)) {
        EdgeList list;
        Error error = {0};
        require(graph_file_next(file, &list, &error) == (error.code == COCLIQUE_OK));
        check(&list);
        edge_list_destroy(&list);
    }
    graph_file_close(file);
}

static const char *take_columns(Text *text, char columns[SHORT_TEXT]) {
    const char *end = text_starts(*text, "=") ? memchr(text->at, '\n', text_length(*text)) : NULL;
    if (!end) return NULL;
    snprintf(columns, SHORT_TEXT, "%.*s", (int)(end - text->at - 1), text->at + 1);
    text->at = end + 1;
    return columns;
}

static const char *take_weights(Text *text, char path[SHORT_TEXT]) {
    static int file = -1;
    const char *mark = memchr(text->at, '\f', text_length(*text));
    if (!mark) return NULL;
    if (file < 0) file = memfd_create("weights", 0);
    ssize_t size = text->end - mark - 1;
    require(ftruncate(file, 0) == 0 && pwrite(file, mark + 1, (size_t)size, 0) == size);
    snprintf(path, SHORT_TEXT, "/dev/fd/%d", file);
    text->end = mark;
    return path;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Text text = {(const char *)bytes, (const char *)bytes + size};
    char columns[SHORT_TEXT], weights[SHORT_TEXT], name[SHORT_TEXT];
    ReadOptions options = {.unweighted = size % 4 == 0, .weight_attribute = size % 11 ? NULL : "w"};
    options.columns = take_columns(&text, columns);
    options.weights = take_weights(&text, weights);
    const char *formats = getenv("FUZZ_FORMATS");
    if (!formats) formats = "auto";
    for (int used; sscanf(formats, "%63s%n", name, &used) == 1; formats += used) {
        require(graph_format_parse(name, &options.format, NULL));
        read_all(text, &options);
    }
    return 0;
}
