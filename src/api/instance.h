/* What stands behind the public instance: a board, or a graph with the names of its vertices. */
#ifndef COCLIQUE_API_INSTANCE_H
#define COCLIQUE_API_INSTANCE_H

#include "api/source.h"
#include "engine/queens/board.h"
#include "files/readers/common/edge_list.h"

struct coclique_instance {
    coclique_shape shape;
    Board board;
    Graph graph;
    Names names;
    Reading reading; /* which the shape points into */
    InstanceSource source;
};

static inline bool instance_is_board(const coclique_instance *instance) {
    return instance->shape.dimension > 0;
}

/* Takes over `names`, even if it fails. */
coclique_instance *instance_from_edges(size_t edges, const int *ends, const Weight *weights,
                                       Names *names, Error *error);

void instance_set_reading(coclique_instance *instance, const Reading *reading);

/* The attack graph of a board, for the questions that only the graph driver answers. */
bool instance_attack_graph(const coclique_instance *instance, Graph *graph, Error *error);

/* Refuses a missing instance or set, and entries that are no vertices. */
bool instance_holds(const coclique_instance *instance, const coclique_set *set, Error *error);

#endif
