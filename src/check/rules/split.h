/* One node of a tree: a greedy colouring, and moves that cover more vertices at no cost. */
#ifndef COCLIQUE_CHECK_RULES_SPLIT_H
#define COCLIQUE_CHECK_RULES_SPLIT_H

#include "check/decode/decode.h"
#include "check/rules/view.h"

typedef struct {
    int64_t weight, unspent;
    bool named; /* by a failure since the last spending */
} Class;

/* Scratch. Start zeroed. */
typedef struct {
    bool unit;          /* every weight is 1 */
    int64_t *uncovered; /* of each vertex's weight; not kept up with unit weights */
    Class *class;
    int *named;
    uint64_t *sets, *members, *cases; /* a few sets; one for each class; a stack of them */
    size_t member_capacity, case_capacity;
} Splitter;

void splitter_begin(Splitter *splitter, const Lemma *lemma);
void splitter_destroy(Splitter *splitter);

/* Reads the rest of a node, whose next move has the tag `move`, and finds `branches` such that no
 * independent set of the other members of `set` weighs more than the room. */
void rule_split(Splitter *splitter, const View *view, const uint64_t *set, int64_t room, int move,
                Plane *moves, uint64_t *branches);

static inline int read_move(Plane *moves) { return (int)plane_number(moves, INT8_MAX); }

#endif
