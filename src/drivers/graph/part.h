/* The component in hand: what a turn at it needs to know, and what becomes of the outcome. */
#ifndef COCLIQUE_DRIVERS_GRAPH_PART_H
#define COCLIQUE_DRIVERS_GRAPH_PART_H

#include "drivers/graph/reduced.h"
#include "drivers/graph/run.h"

/* Settles a nested instance, as graph_run_independent() does. */
typedef bool NestedSolve(GraphRun *run, const Graph *conflicts, int *origin);

typedef struct {
    GraphRun *run;
    Reduced *state;
    NestedSolve *solve_nested;
    double started, lifting;
    Weight settled_gap; /* what the settled components leave between the bounds */

    int *place; /* a 0 for each vertex of the components; NULL until needed */

    /* The component in hand, and what each of its copies adds to `lower` and `upper`. */
    Part *part;
    int first, end;
    Weight own_lower, own_upper;
} PartDriver;

void part_enter(PartDriver *driver, int component);

/* Of all its copies. */
Weight part_gap(const PartDriver *driver);

/* The number in the instance of one of the components' vertices. */
int part_instance_vertex(const Reduced *state, int v);

/* Its patience is 0 if no other component is open. */
Goal part_goal(PartDriver *driver);

/* For a Goal's report, and for a Position; the context is the driver. */
void part_hear(void *context, const Answer *found);
void part_pack_position(const void *context, Packer *packer);

/* Between two lemmas: saves the position, if that is due. */
void part_pause(PartDriver *driver);

/* Takes note of the lemma that has just ended, on the component's vertices in their order. With
 * `last`, the component is settled. */
void part_use_lemma(PartDriver *driver, int lemma, Weight upper, bool last);

/* Settles it by its best lemma or, failing that, by its greedy cliques. */
void part_settle(PartDriver *driver);

/* The same with a warning, for lack of memory. */
void part_give_up(PartDriver *driver);

#endif
