#include "api/stored_instance.h"

#include <limits.h>
#include <string.h>

#include "base/memory.h"
#include "runs/store/store.h"

uint64_t instance_hash(const coclique_instance *instance) {
    const Graph *graph = &instance->graph;
    uint64_t hash = hash_more((uint64_t)instance->shape.side, (uint64_t)instance->shape.dimension);
    for (int v = 0; v < graph->vertices; v++) {
        hash = hash_more(hash_more(hash, (uint64_t)graph->weight[v]), graph->start[v + 1]);
        for (size_t i = graph->start[v]; i < graph->start[v + 1]; i++)
            hash = hash_more(hash, (uint64_t)graph->neighbour[i]);
    }
    return mix_bits(hash);
}

static void pack_graph(Packer *packer, const Graph *graph, const Names *names) {
    pack_number(packer, (uint64_t)graph->vertices);
    pack_number(packer, names_are_numbers(names));
    for (int v = 0; v < graph->vertices; v++) {
        char buffer[NAME_BUFFER];
        pack_number(packer, (uint64_t)graph->weight[v]);
        if (names_are_numbers(names))
            pack_number(packer, (uint64_t)names_number(names, v));
        else
            pack_text(packer, names_text(names, v, buffer));
    }
    pack_number(packer, graph->start[graph->vertices]);
    for (int v = 0; v < graph->vertices; v++)
        for (size_t i = graph->start[v]; i < graph->start[v + 1]; i++) {
            if (graph->neighbour[i] < v) continue;
            pack_number(packer, (uint64_t)v);
            pack_number(packer, (uint64_t)graph->neighbour[i]);
        }
}

bool instance_save(const coclique_instance *instance, const char *path, uint64_t *checksum,
                   Error *error) {
    Packer packer = store_start(STORE_INSTANCE);
    pack_number(&packer, (uint64_t)instance->shape.side);
    pack_number(&packer, (uint64_t)instance->shape.dimension);
    if (!instance_is_board(instance)) pack_graph(&packer, &instance->graph, &instance->names);
    return store_save(&packer, path, checksum, error);
}

static void unpack_name(Unpacker *unpacker, Names *names, int vertex) {
    if (names->number) {
        names->number[vertex] = (int64_t)unpack_number(unpacker, UINT64_MAX);
        return;
    }
    char *text = unpack_text(unpacker);
    int added = text ? names_add(names, text, strlen(text)) : -1;
    unpacker->out_of_memory = added < 0;
    unpacker->damaged |= added != vertex;
    free(text);
}

static coclique_instance *unpack_graph(Stored *stored, Error *error) {
    Unpacker *unpacker = &stored->content;
    Names names = {0};
    int vertices = unpack_count(unpacker), entries = 0;
    Weight *weights = unpack_room(unpacker, &vertices, sizeof *weights);
    if (unpack_number(unpacker, 1)) {
        names.number = unpack_room(unpacker, &vertices, sizeof *names.number);
        names.count = vertices;
    }
    for (int v = 0; v < vertices && unpacker_sound(unpacker); v++) {
        weights[v] = (Weight)unpack_number(unpacker, MAX_TOTAL_WEIGHT);
        unpack_name(unpacker, &names, v);
    }
    int *ends = unpack_list(unpacker, &entries, INT_MAX);
    coclique_instance *instance =
        store_close(stored, error)
            ? instance_from_edges((size_t)entries / 2, ends, weights, &names, error)
            : NULL;
    names_destroy(&names);
    free(weights);
    free(ends);
    return instance;
}

coclique_instance *instance_restore(const char *path, uint64_t checksum, Error *error) {
    Stored stored;
    if (!store_open(&stored, path, STORE_INSTANCE, error)) return NULL;
    if (stored.checksum != checksum) {
        store_close(&stored, NULL);
        error_set(error, COCLIQUE_ERROR_INPUT, "%s belongs to another split", path);
        return NULL;
    }
    int64_t side = (int64_t)unpack_number(&stored.content, INT_MAX);
    int64_t dimension = (int64_t)unpack_number(&stored.content, INT_MAX);
    if (!dimension) return unpack_graph(&stored, error);
    return store_close(&stored, error) ? coclique_board(side, dimension, error) : NULL;
}
