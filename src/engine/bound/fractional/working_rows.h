/* The few rows that the vector kernel sweeps, each with its amount in every lane. Any other row has
 * the amount zero. Cliques lie side by side in runs of one size, so a sweep has no branches.
 */
#ifndef COCLIQUE_ENGINE_BOUND_FRACTIONAL_WORKING_ROWS_H
#define COCLIQUE_ENGINE_BOUND_FRACTIONAL_WORKING_ROWS_H

#include "graph/problem.h"

/* The offset of a vertex that is no candidate. */
static const uint32_t NO_OFFSET = UINT32_MAX;

typedef struct {
    int size, limit, rows, capacity;
    uint32_t used;    /* the lanes in which a vertex taken lowers the limit by 1 */
    uint32_t *member; /* byte offsets into the kernel's arrays of vertices, row after row */
    int16_t *y;       /* aligned; one for each lane, row after row */
    int *number;      /* the problem's, for each row */
} RowRun;

typedef struct {
    const Problem *problem;
    int lanes;
    /* Cliques by falling size, and from `first_wide` on a run of its own for each *wide* row, whose
     * limit in the problem is above 1. The runs before `first` are empty. */
    RowRun *runs;
    int first, first_wide, end;
    Word *has;          /* by the problem's number */
    uint32_t *offset;   /* of each of the problem's vertices; the owner keeps it up */
    Word *wide_members; /* a bitset for each wide row */
    int *wide_run;      /* by the problem's number */
    uint32_t *scratch;
} WorkingRows;

/* False when out of memory; destroy it either way. */
bool working_rows_create(WorkingRows *rows, const Problem *problem, int lanes);
void working_rows_destroy(WorkingRows *rows);

/* Drops all rows, after the offsets have changed. The vertices `chosen` use up the wide limits. */
void working_rows_reset(WorkingRows *rows, const Word *chosen);

/* Adds rows that are not there yet, if they constrain the candidates. They start with these amounts
 * in lane 0, or with none if that is NULL, and with none in the others. False when out of memory.
 */
bool working_rows_add(WorkingRows *rows, const int *number, const int16_t *amount, int count);

/* Adds every wide row that is missing. */
void working_rows_add_wide(WorkingRows *rows);

/* Notes which wide rows have the vertex that a lane takes. */
void working_rows_take(WorkingRows *rows, int vertex, int lane);

#endif
