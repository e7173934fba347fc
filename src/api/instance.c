#include "api/instance.h"

#include <stdio.h>

#include "base/memory.h"

/* Building more edges than this would hold up a stop for over a second. */
enum { MAX_ATTACK_EDGES = 10000000 };

_Static_assert((int)COCLIQUE_MAX_DIMENSION == (int)MAX_BOARD_DIMENSION, "the limits must agree");

static coclique_instance *new_instance(Error *error) {
    coclique_instance *instance = NEW(coclique_instance, 1);
    if (!instance) (void)FAIL_MEMORY(error);
    return instance;
}

coclique_instance *coclique_board(int64_t side, int64_t dimension, Error *error) {
    Board board;
    if (!board_create(&board, side, dimension, error)) return NULL;
    coclique_instance *instance = new_instance(error);
    if (!instance) return NULL;
    instance->board = board;
    instance->shape = (coclique_shape){.vertices = board.cells,
                                       .side = board.side,
                                       .dimension = board.dimension,
                                       .total_weight = board.cells};
    return instance;
}

coclique_instance *instance_from_edges(size_t edges, const int *ends, const Weight *weights,
                                       Names *names, Error *error) {
    coclique_instance *instance = new_instance(error);
    Graph graph;
    if (!instance || !graph_create(&graph, names->count, edges, ends, weights, error)) {
        names_destroy(names);
        free(instance);
        return NULL;
    }
    instance->graph = graph;
    instance->names = *names;
    instance->shape = (coclique_shape){.vertices = graph.vertices,
                                       .edges = graph.start[graph.vertices] / 2,
                                       .numbered = names_are_numbers(names)};
    for (int v = 0; v < graph.vertices; v++) instance->shape.total_weight += graph.weight[v];
    *names = (Names){0};
    return instance;
}

void instance_set_reading(coclique_instance *instance, const Reading *reading) {
    instance->reading = *reading;
    instance->shape.format = reading->format;
    for (int end = 0; end < 2; end++) {
        const char *heading = instance->reading.heading[end].text;
        instance->shape.columns[end] = reading->column[end];
        instance->shape.column_names[end] = *heading ? heading : NULL;
    }
}

coclique_instance *coclique_graph(int vertices, size_t edges, const int *ends,
                                  const int64_t *weights, Error *error) {
    if (edges && !ends) {
        error_set(error, COCLIQUE_ERROR_ARGUMENT, "the ends of the edges are missing");
        return NULL;
    }
    return instance_from_edges(edges, ends, weights, &(Names){.count = vertices}, error);
}

void coclique_instance_free(coclique_instance *instance) {
    if (!instance) return;
    instance_source_destroy(&instance->source);
    graph_destroy(&instance->graph);
    names_destroy(&instance->names);
    free(instance);
}

const coclique_shape *coclique_describe(const coclique_instance *instance) {
    return &instance->shape;
}

static bool is_vertex(const coclique_instance *instance, int vertex) {
    return vertex >= 0 && vertex < instance->shape.vertices;
}

bool coclique_coordinates(const coclique_instance *instance, int cell, int *coordinates) {
    if (!instance_is_board(instance) || !is_vertex(instance, cell)) return false;
    board_coordinates(&instance->board, cell, coordinates);
    return true;
}

const char *coclique_name(const coclique_instance *instance, int vertex,
                          char buffer[COCLIQUE_NAME_SIZE]) {
    if (!is_vertex(instance, vertex)) return NULL;
    if (!instance_is_board(instance)) return names_text(&instance->names, vertex, buffer);
    int at[MAX_BOARD_DIMENSION], dimension = instance->board.dimension, length = 0;
    board_coordinates(&instance->board, vertex, at);
    for (int axis = 0; axis < dimension; axis++)
        length += snprintf(buffer + length, (size_t)(COCLIQUE_NAME_SIZE - length), "%c%d%s",
                           axis ? ',' : '(', at[axis], axis == dimension - 1 ? ")" : "");
    return buffer;
}

bool instance_holds(const coclique_instance *instance, const coclique_set *set, Error *error) {
    if (!instance) return FAIL(error, COCLIQUE_ERROR_ARGUMENT, "the instance is missing");
    if (!set || set->count < 0 || (set->count && !set->vertices))
        return FAIL(error, COCLIQUE_ERROR_ARGUMENT, "the set is missing");
    for (int i = 0; i < set->count; i++)
        if (!is_vertex(instance, set->vertices[i]))
            return FAIL(error, COCLIQUE_ERROR_INPUT,
                        "there is no vertex %d: the instance has %d, numbered from 0",
                        set->vertices[i], instance->shape.vertices);
    return true;
}

bool instance_attack_graph(const coclique_instance *instance, Graph *graph, Error *error) {
    const Board *board = &instance->board;
    int *attacked = NEW(int, board->cells), *ends = NULL;
    size_t size = 0, capacity = 0;
    bool ok = attacked || FAIL_MEMORY(error);
    for (int cell = 0; ok && cell < board->cells; cell++) {
        int count = board_attacked(board, cell, attacked);
        if (size / 2 > MAX_ATTACK_EDGES)
            ok = FAIL(error, COCLIQUE_ERROR_LIMIT,
                      "the board is too large for a clique search: it has over %d attacking pairs",
                      MAX_ATTACK_EDGES);
        ok = ok && (RESERVE(ends, capacity, size + 2 * (size_t)count) || FAIL_MEMORY(error));
        for (int i = 0; ok && i < count; i++) {
            if (attacked[i] < cell) continue;
            ends[size++] = cell;
            ends[size++] = attacked[i];
        }
    }
    ok = ok && graph_create(graph, board->cells, size / 2, ends, NULL, error);
    free(attacked);
    free(ends);
    return ok;
}
