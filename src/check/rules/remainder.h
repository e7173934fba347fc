/* The instance's conflict graph, and what the rules have left of it. They keep
 *
 *     optimum of the instance <= max(ceiling, offset + optimum of the vertices left).
 *
 * No rule raises the offset plus the weight left, which starts below 2^62, so no sum overflows.
 */
#ifndef COCLIQUE_CHECK_RULES_REMAINDER_H
#define COCLIQUE_CHECK_RULES_REMAINDER_H

#include "check/decode/require.h"
#include "check/rules/statement.h"

typedef struct {
    int *vertex;
    size_t count, capacity;
} List;

static inline void list_add(List *list, int vertex) {
    GROW(list->vertex, list->capacity, list->count);
    list->vertex[list->count++] = vertex;
}

/* A hash set of unordered pairs of vertices. */
typedef struct {
    uint64_t *slot;
    size_t count, slots;
} Pairs;

typedef struct {
    const CheckInstance *instance;
    int vertices;
    int *coordinates; /* of each cell of a board */
    size_t *start;    /* in a graph, v is adjacent to adjacent[start[v] .. start[v + 1]), */
    int *adjacent;    /* which is ascending and may have repeats, but not v */
    Pairs added;      /* conflicts that folding has made */
    List *gained;     /* the same as a list for each vertex; NULL before the first */
    int64_t *weight;  /* positive for a vertex that is left, else 0 */
    List left;        /* every vertex that is left; others too */
    int *place;       /* scratch, all 0 between uses */
    int64_t total, offset, ceiling;
} Remainder;

void remainder_create(Remainder *graph, const CheckInstance *instance);
void remainder_destroy(Remainder *graph);

/* No vertex conflicts with itself. */
bool remainder_conflict(const Remainder *graph, int u, int v);
void remainder_add_conflict(Remainder *graph, int u, int v);

/* Lists the other vertices left that conflict with v, or those that do not. */
void remainder_list(Remainder *graph, int v, bool conflicting, List *list);

/* Fills in the conflicts among the listed vertices, which must be distinct, as a bit matrix. */
void remainder_matrix(Remainder *graph, const List *list, uint64_t *matrix, int words);

/* The weight of a set in the instance as it was given, where it must be free of conflicts. */
int64_t remainder_weigh_solution(Remainder *graph, const List *solution);

#endif
