/* A nested instance: a subgraph with numbers of its own, on which the rules start afresh. */
#ifndef COCLIQUE_CHECK_RULES_GRAPH_NEST_H
#define COCLIQUE_CHECK_RULES_GRAPH_NEST_H

#include "check/rules/graph/remainder.h"

typedef struct Nest {
    int64_t number, bound;
    int kept_before; /* how many were, once it is kept */
    List part;       /* its vertices in the graph around it */
    List ends;
    int64_t *weight;
    CheckInstance instance;

    Remainder around;  /* while it is open */
    struct Nest *next; /* the one around it, or else the one that was kept before it */
} Nest;

/* Fills in a nest that has only its part, and puts its graph in the place of `graph`. */
void nest_open(Nest *nest, Remainder *graph, List *near);

/* Puts the graph around it back. */
void nest_close(Nest *nest, Remainder *graph, int64_t bound);

/* Frees it and all the next ones. */
void nest_destroy(Nest *nest);

/* Entry i of the list must be like the nest's vertex i. Returns a bound on the list. */
int64_t nest_bound_copy(const Nest *nest, Remainder *graph, const List *copy);

/* No vertex may be left, and the steps must prove the claim. */
void require_proved(const Remainder *graph, int64_t claim);

#endif
