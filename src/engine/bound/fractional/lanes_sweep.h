/* The hot loop of the vector kernel: one pass over the working rows, which moves the amount of each
 * in turn and the gains of its members with it. Part of lanes.c.
 */
#ifndef COCLIQUE_ENGINE_BOUND_FRACTIONAL_LANES_SWEEP_H
#define COCLIQUE_ENGINE_BOUND_FRACTIONAL_LANES_SWEEP_H

#include "base/memory.h"
#include "engine/bound/fractional/lanes.h"
#include "engine/bound/fractional/lanes_vector.h"

/* Rows of these sizes get unrolled code of their own. Under a sanitizer or on emulated
 * instructions, all of them would take minutes to compile. */
#ifdef KERNEL_INSTRUMENTED
#define FOR_UNROLLED_SIZES(DO) DO(2) DO(3) DO(10)
#else
// clang-format off
#define FOR_UNROLLED_SIZES(DO) \
    DO(2) DO(3) DO(4) DO(5) DO(6) DO(7) DO(8) DO(9) DO(10) DO(11) DO(12) DO(13) DO(14) DO(15) \
    DO(16) DO(17)
// clang-format on
#endif

/* So many of a row's values, and of their offsets, fit in registers. */
enum { MAX_HELD_VALUES = LANES > 16 ? 17 : 12, MAX_HELD_OFFSETS = 9 };

typedef enum { SWEEP, POLISH } Pass;

/* What the rows of one run share during a pass. */
typedef struct {
    Vector capacity, step;
    char *value; /* x / 2^shift + gain of each vertex */
    int limit;
    uint32_t used;
} RunPass;

/* A short row holds its members in registers between reading and writing. */
typedef struct {
    const uint32_t *member;
    int size;
    Vector *held; /* NULL for a long row */
    uint32_t *held_offset;
} RowPass;

KERNEL_INLINE Vector *value_of(const RunPass *run, uint32_t offset) {
    return (Vector *)(run->value + offset);
}

KERNEL_INLINE Vector read_member(const RunPass *run, RowPass row, int j) {
    Vector value = *value_of(run, row.member[j]);
    if (row.held) row.held[j] = value;
    if (row.held && j < MAX_HELD_OFFSETS) row.held_offset[j] = row.member[j];
    return value;
}

KERNEL_INLINE void move_amount(const RunPass *run, RowPass row, Vector *y, Vector wanted) {
    Vector moved = maximum(add(*y, wanted), splat(0)), change = moved - *y;
    *y = moved;
#pragma GCC unroll 17
    for (int j = 0; j < row.size; j++) {
        Vector *value =
            value_of(run, row.held && j < MAX_HELD_OFFSETS ? row.held_offset[j] : row.member[j]);
        *value = subtract(row.held ? row.held[j] : *value, change);
    }
}

KERNEL_INLINE Vector estimate(const RunPass *run, RowPass row, int j) {
    return maximum(read_member(run, row, j), splat(0));
}

/* A step on the augmented Lagrangian: y follows the excess of the members' estimates. */
KERNEL_INLINE Vector clique_step(const RunPass *run, RowPass row) {
    Vector sum = -run->capacity;
#pragma GCC unroll 8
    for (int j = 0; j + 1 < row.size; j += 2)
        sum = add(sum, add(estimate(run, row, j), estimate(run, row, j + 1)));
    if (row.size % 2) sum = add(sum, estimate(run, row, row.size - 1));
    return scale(sum, run->step);
}

/* The same for a limit above 1, whose sums need 32 bits. */
KERNEL_INLINE Vector wide_step(const RunPass *run, RowPass row) {
    Vector used = lane_mask(run->used) & run->capacity;
    int room = run->limit * run->capacity[0];
    WideVector even = even_lanes(used) - room, odd = odd_lanes(used) - room;
    for (int j = 0; j < row.size; j++) {
        Vector part = minimum(estimate(run, row, j), run->capacity);
        even += even_lanes(part);
        odd += odd_lanes(part);
    }
    return interleave(even / row.size, odd / row.size);
}

/* A step on the bound itself, which is least for any move between the two largest gains. */
KERNEL_INLINE Vector polish_step(const RunPass *run, RowPass row) {
    Vector a = read_member(run, row, 0), b = read_member(run, row, 1);
    Vector largest = maximum(a, b), second = minimum(a, b);
#pragma GCC unroll 15
    for (int j = 2; j < row.size; j++) {
        Vector gain = read_member(run, row, j);
        second = maximum(second, minimum(largest, gain));
        largest = maximum(largest, gain);
    }
    return add(second, subtract(largest, second) >> 2);
}

KERNEL_INLINE void pass_over_run(const RunPass *run, const RowRun *rows, Pass pass, int size,
                                 bool is_unrolled) {
    Vector held[MAX_HELD_VALUES];
    uint32_t held_offset[MAX_HELD_OFFSETS];
    RowPass row = {rows->member, size, is_unrolled && size <= MAX_HELD_VALUES ? held : NULL,
                   held_offset};
    for (Vector *y = (Vector *)rows->y, *end = y + rows->rows; y < end; y++, row.member += size) {
        Vector wanted = pass == POLISH                   ? polish_step(run, row)
                        : is_unrolled || run->limit == 1 ? clique_step(run, row)
                                                         : wide_step(run, row);
        move_amount(run, row, y, wanted);
    }
}

/* A row of size k steps by step / (k + 2.5) of its excess, and by no more than 0.85 step / k. */
KERNEL_INLINE void pass_over_rows(Lanes *lanes, Pass pass, int capacity, int step) {
    RunPass run = {.value = (char *)lanes->gain, .capacity = splat(capacity)};
    for (int r = lanes->rows.first; r < lanes->rows.end; r++) {
        const RowRun *rows = &lanes->rows.runs[r];
        if (!rows->rows) continue;
        run.limit = rows->limit;
        run.used = rows->used;
        run.step = splat(34 * step / MAX(34 * rows->size + 85, 40 * rows->size));
#define UNROLLED_PASS(size)                          \
    case size:                                       \
        pass_over_run(&run, rows, pass, size, true); \
        break;
        switch (rows->limit == 1 ? rows->size : 0) {
            FOR_UNROLLED_SIZES(UNROLLED_PASS)
        default:
            if (pass != POLISH || rows->limit == 1)
                pass_over_run(&run, rows, pass, rows->size, false);
        }
    }
}

enum { MAX_TERMS = 1 << 16 }; /* so many 15-bit numbers sum within 31 bits */

/* The sums of the positive gains, in the even and the odd lanes. */
KERNEL_INLINE void sum_gains(const int16_t *gains, int columns, WideVector *even, WideVector *odd) {
    *even = *odd = (WideVector){0};
    for (int v = 0; v < columns; v++) {
        Vector gain = maximum(((const Vector *)gains)[v], splat(0));
        *even += even_lanes(gain);
        *odd += odd_lanes(gain);
    }
}

/* Adds such sums to each lane's bound `limit` times, or once less in the lanes `used`. */
static inline void add_totals(int64_t *bound, WideVector even, WideVector odd, int64_t limit,
                              uint32_t used) {
    for (int i = 0; i < LANES / 2; i++) {
        bound[2 * i] += even[i] * (limit - (used >> 2 * i & 1));
        bound[2 * i + 1] += odd[i] * (limit - (used >> 2 * i >> 1 & 1));
    }
}

#endif
