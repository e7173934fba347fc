/* Fuzzes the graph reader that FUZZ_FORMAT names. Whatever is accepted must be a sound edge list.
 */
#include <stdlib.h>

#include "files/io/text.h"
#include "files/readers/graph_file.h"

#ifndef FUZZ_FORMAT
#define FUZZ_FORMAT FORMAT_AUTO
#endif

enum { CHECKED_VERTICES = 1000 };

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

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    ReadOptions options = {.format = FUZZ_FORMAT, .unweighted = size % 4 == 0};
    if (options.format == FORMAT_EDGES) options.format += size % 3;
    GraphFile *file = graph_file_open_memory(bytes, size, "fuzz", &options, NULL);
    while (file && graph_file_has_next(file)) {
        EdgeList list;
        Error error = {0};
        require(graph_file_next(file, &list, &error) == (error.code == COCLIQUE_OK));
        check(&list);
        edge_list_destroy(&list);
    }
    graph_file_close(file);
    return 0;
}
