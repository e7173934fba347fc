/* Rounds the amounts of every lane to multiples of a step of its own, which makes them short to
 * write down. Each row is rounded near where it does least harm after those before it, so the
 * errors largely cancel. Part of lanes.c.
 */
#ifndef COCLIQUE_ENGINE_BOUND_FRACTIONAL_LANES_ROUND_H
#define COCLIQUE_ENGINE_BOUND_FRACTIONAL_LANES_ROUND_H

#include "engine/bound/fractional/lanes_sweep.h"

/* Too little on a row may cost once for each member, and too much only once. */
enum { UPWARD_PERCENT = 15 };

typedef struct {
    RunPass run;
    Vector step, reciprocal, bias, most;
} RoundPass;

/* The new amount of a row, whose number of steps goes to `count`. */
KERNEL_INLINE Vector round_row(const RoundPass *pass, RowPass row, bool is_clique, Vector y,
                               Vector *count) {
    Vector move = splat(0);
    if (is_clique) move = polish_step(&pass->run, row);
    Vector wanted = minimum(maximum(add(add(y, move), pass->bias), splat(0)), pass->most);
    *count = scale(wanted, pass->reciprocal);
    move_amount(&pass->run, row, &y, *count * pass->step - y);
    return y;
}

KERNEL_INLINE void round_rows(const RoundPass *pass, const RowRun *run, int first, int end,
                              int size, bool is_unrolled, Vector *count, WideVector *sums) {
    Vector held[MAX_HELD_VALUES];
    uint32_t held_offset[MAX_HELD_OFFSETS];
    RowPass row = {run->member + (size_t)first * (size_t)size, size,
                   is_unrolled && size <= MAX_HELD_VALUES ? held : NULL, held_offset};
    const Vector *y = (const Vector *)run->y;
    WideVector even = {0}, odd = {0};
    for (int i = first; i < end; i++, row.member += size) {
        Vector amount = round_row(pass, row, is_unrolled || run->limit == 1, y[i], &count[i]);
        even += even_lanes(amount);
        odd += odd_lanes(amount);
    }
    sums[0] = even;
    sums[1] = odd;
}

static void round_amounts(const Lanes *lanes, Rounding *rounding) {
    RoundPass pass = {.run.value = (char *)rounding->gain};
    for (int lane = 0; lane < LANES; lane++) {
        int step = MAX(rounding->step[lane], 2);
        pass.step[lane] = (int16_t)step;
        pass.reciprocal[lane] = (int16_t)(32768 / step);
        pass.bias[lane] = (int16_t)(step * UPWARD_PERCENT / 100);
        pass.most[lane] = (int16_t)(INT16_MAX - step);
        rounding->bound[lane] = 0;
    }
    memcpy(rounding->gain, lanes->gain, (size_t)lanes->columns * sizeof(Vector));
    Vector *count = (Vector *)rounding->count;
    WideVector sums[2];
    for (int r = lanes->rows.first; r < lanes->rows.end; r++) {
        const RowRun *run = &lanes->rows.runs[r];
        for (int first = 0; first < run->rows; first += MAX_TERMS) {
            int end = MIN(run->rows, first + MAX_TERMS);
#define UNROLLED_ROUNDING(size)                                      \
    case size:                                                       \
        round_rows(&pass, run, first, end, size, true, count, sums); \
        break;
            switch (run->limit == 1 ? run->size : 0) {
                FOR_UNROLLED_SIZES(UNROLLED_ROUNDING)
            default:
                round_rows(&pass, run, first, end, run->size, false, count, sums);
            }
            add_totals(rounding->bound, sums[0], sums[1], run->limit, run->used);
        }
        count += run->rows;
    }
    sum_gains(rounding->gain, lanes->columns, &sums[0], &sums[1]);
    add_totals(rounding->bound, sums[0], sums[1], 1, 0);
}

#endif
