/* Linear forms modulo m whose level sets are placements.
 *
 * A step along a line of attack changes c_1 x_1 + ... + c_d x_d by a signed sum of coefficients. If
 * no such sum comes back to 0 in fewer than k steps, the cells of a cube of side k on which the
 * form has one value do not attack each other. With k = m there are m^(d-1) of them, which is the
 * construction of Klarner and van Rees; with k < m it is a crop of theirs.
 */
#ifndef COCLIQUE_ENGINE_QUEENS_MODULAR_H
#define COCLIQUE_ENGINE_QUEENS_MODULAR_H

#include "engine/queens/board.h"

typedef struct {
    int modulus;
    int coefficient[MAX_BOARD_DIMENSION];
    const int *tally; /* how many cells of the cube give each value, with coordinates from 0 */
} Form;

/* Returning false ends the walk. */
typedef bool FormVisitor(void *context, const Form *form);

/* Visits the forms with first coefficient 1 that suit the cube of `side`, but for mirror images and
 * swaps of the axes. It takes its effort from `work`, as the visitor may, and ends when that runs
 * out. Returns false only when out of memory. */
bool modular_visit_forms(int side, int dimension, int modulus, int64_t *work, FormVisitor *visit,
                         void *context);

/* The form's value on every cell of a board. */
void modular_evaluate(const Form *form, const Board *board, int *value);

#endif
