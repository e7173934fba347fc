#include "engine/queens/modular.h"

#include "base/memory.h"

typedef struct {
    int side, dimension;
    Form form;
    bool *sums;        /* row i: the sums of the first i coefficients, each times -1, 0 or 1 */
    int *tally;        /* row i: the tally of the first i coefficients */
    bool *short_order; /* the values that fewer than `side` steps bring back to 0 */
    int64_t *work;
    FormVisitor *visit;
    void *context;
} FormWalk;

static bool coefficient_fits(const FormWalk *walk, int axis, int coefficient) {
    int modulus = walk->form.modulus;
    const bool *sums = walk->sums + axis * modulus;
    --*walk->work;
    if (sums[coefficient]) return false;
    *walk->work -= 3 * modulus;
    for (int sum = 0; sum < modulus; sum++)
        if (sums[sum] && walk->short_order[(sum + coefficient) % modulus]) return false;
    return true;
}

static void set_coefficient(FormWalk *walk, int axis, int coefficient) {
    int modulus = walk->form.modulus;
    bool *sums = walk->sums + axis * modulus;
    int *tally = walk->tally + axis * modulus, *next_tally = tally + modulus;
    walk->form.coefficient[axis] = coefficient;
    for (int sum = 0; sum < modulus; sum++) {
        sums[modulus + sum] = sums[sum] || sums[(sum + coefficient) % modulus] ||
                              sums[(sum + modulus - coefficient) % modulus];
        next_tally[sum] = 0;
    }
    for (int at = 0; at < walk->side; at++) {
        int shift = at * coefficient % modulus;
        for (int sum = shift; sum < modulus; sum++) next_tally[sum] += tally[sum - shift];
        for (int sum = 0; sum < shift; sum++) next_tally[sum] += tally[sum + modulus - shift];
    }
    *walk->work -= modulus * (10 + walk->side);
}

/* Mirrors and swaps of the axes let the coefficients rise and stay within half the modulus. */
static bool choose_coefficients(FormWalk *walk, int axis, int least) {
    if (axis == walk->dimension) return walk->visit(walk->context, &walk->form);
    int most = axis ? walk->form.modulus / 2 : 1;
    for (int coefficient = least; coefficient <= most; coefficient++) {
        if (*walk->work <= 0) return false;
        if (!coefficient_fits(walk, axis, coefficient)) continue;
        set_coefficient(walk, axis, coefficient);
        if (!choose_coefficients(walk, axis + 1, coefficient + 1)) return false;
    }
    return true;
}

bool modular_visit_forms(int side, int dimension, int modulus, int64_t *work, FormVisitor *visit,
                         void *context) {
    FormWalk walk = {.side = side,
                     .dimension = dimension,
                     .form.modulus = modulus,
                     .sums = NEW(bool, (dimension + 1) * modulus),
                     .tally = NEW(int, (dimension + 1) * modulus),
                     .short_order = NEW(bool, modulus),
                     .work = work,
                     .visit = visit,
                     .context = context};
    bool allocated = walk.sums && walk.tally && walk.short_order;
    if (allocated) {
        for (int value = 0; value < modulus; value++)
            for (int steps = 1; steps < side; steps++)
                walk.short_order[value] |= steps * value % modulus == 0;
        *work -= 5 * modulus * side;
        walk.sums[0] = true;
        walk.tally[0] = 1;
        walk.form.tally = walk.tally + dimension * modulus;
        choose_coefficients(&walk, 0, 1);
    }
    free(walk.sums);
    free(walk.tally);
    free(walk.short_order);
    return allocated;
}

void modular_evaluate(const Form *form, const Board *board, int *value) {
    value[0] = 0;
    for (int axis = board->dimension - 1, known = 1; axis >= 0; axis--, known *= board->side)
        for (int cell = known; cell < known * board->side; cell++) {
            int sum = value[cell - known] + form->coefficient[axis];
            value[cell] = sum < form->modulus ? sum : sum - form->modulus;
        }
}
