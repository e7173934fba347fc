#include "engine/bound/fractional/lanes.h"

#include "engine/bound/fractional/lanes_round.h"
#include "engine/bound/fractional/lanes_sweep.h"

/* A round is a few sweeps that travel, one with a smaller x that settles, and a polish. */
enum { TRAVEL_SWEEPS = PASSES_PER_ROUND - 2, SETTLE_SHIFT = 2 };
/* In units of 2^-15. Longer steps make the iteration oscillate where every x is positive, the more
 * so the larger the board. */
enum { TRAVEL_STEP = 40000, SETTLE_STEP = 48000, PRIMAL_OVERSHOOT = 16400 };
/* A row is overfilled if its members' next x sum to this. Their coarse x then sum to 128. */
enum { OVERFILLED = PRIMAL_UNIT * 105 / 100, COARSE_FACTOR = 128 * 32768 / OVERFILLED };

static void sweep(Lanes *lanes, int capacity, int step) {
    pass_over_rows(lanes, SWEEP, capacity, step);
}

/* The last row of a run takes the place of one that goes. */
static void prune_rows(WorkingRows *rows) {
    for (RowRun *run = rows->runs + rows->first; run < rows->runs + rows->end; run++) {
        Vector *y = (Vector *)run->y;
        size_t size = (size_t)run->size;
        for (int i = run->rows - 1; i >= 0; i--) {
            if (any_lane(y[i])) continue;
            bitset_remove(rows->has, run->number[i]);
            int last = --run->rows;
            if (i == last) continue;
            y[i] = y[last];
            run->number[i] = run->number[last];
            memcpy(run->member + i * size, run->member + last * size, size * sizeof *run->member);
        }
    }
}

static void evaluate(Lanes *lanes) {
    WideVector even, odd;
    sum_gains(lanes->gain, lanes->columns, &even, &odd);
    for (int lane = 0; lane < LANES; lane++) lanes->bound[lane] = 0;
    lanes->swept_rows = lanes->swept_entries = 0;
    int terms = lanes->columns, limit = 1; /* in `even` and `odd`, and of those terms */
    uint32_t used = 0;
    for (int r = lanes->rows.first; r < lanes->rows.end; r++) {
        const RowRun *run = &lanes->rows.runs[r];
        const Vector *y = (Vector *)run->y;
        for (int i = 0; i < run->rows;) {
            if (terms == MAX_TERMS || run->limit != limit || run->used != used) {
                add_totals(lanes->bound, even, odd, limit, used);
                even = odd = (WideVector){0};
                terms = 0;
                limit = run->limit;
                used = run->used;
            }
            int end = MIN(run->rows, i + MAX_TERMS - terms);
            for (terms += end - i; i < end; i++) {
                even += even_lanes(y[i]);
                odd += odd_lanes(y[i]);
            }
        }
        lanes->swept_rows += run->rows;
        lanes->swept_entries += run->rows * run->size;
    }
    add_totals(lanes->bound, even, odd, limit, used);
}

KERNEL_INLINE Vector next_x(Vector value) {
    return minimum(maximum(value, splat(0)), splat(PRIMAL_UNIT));
}

/* During the sweeps, `gain` holds each gain plus its x, or plus x >> SETTLE_SHIFT in the last. Both
 * stay so far below 2^15 that the sum saturates only where the gain already exceeds its true value.
 */
static void improve(Lanes *lanes) {
    Vector *x = (Vector *)lanes->x, *value = (Vector *)lanes->gain;
    int columns = lanes->columns;
    for (int v = 0; v < columns; v++) value[v] = add(value[v], x[v]);
    for (int done = 1; done <= TRAVEL_SWEEPS; done++) {
        sweep(lanes, PRIMAL_UNIT, TRAVEL_STEP);
        if (done == 1) prune_rows(&lanes->rows);
        int shift = done < TRAVEL_SWEEPS ? 0 : SETTLE_SHIFT;
        Vector overshoot = splat(done < TRAVEL_SWEEPS ? PRIMAL_OVERSHOOT : 0);
        for (int v = 0; v < columns; v++) {
            Vector gain = subtract(value[v], x[v]), next = next_x(value[v]);
            x[v] = next + scale(next - x[v], overshoot);
            value[v] = add(gain, x[v] >> shift);
        }
    }
    sweep(lanes, PRIMAL_UNIT >> SETTLE_SHIFT, SETTLE_STEP);
    for (int v = 0; v < columns; v++) value[v] = subtract(value[v], x[v] >> SETTLE_SHIFT);
    pass_over_rows(lanes, POLISH, 0, 0);
    evaluate(lanes);
}

KERNEL_INLINE int *price_run(const uint8_t *coarse_x, const uint32_t *member, int size, int first,
                             int end, int *overfilled) {
#pragma GCC unroll 2
    for (int row = first; row < end; row++, member += size) {
        Bytes sum = *(const Bytes *)(coarse_x + member[0]);
#pragma GCC unroll 16
        for (int j = 1; j < size; j++) sum = add_bytes(sum, *(const Bytes *)(coarse_x + member[j]));
        *overfilled = row;
        overfilled += any_top_bit(sum);
    }
    return overfilled;
}

static int price(Lanes *lanes, const RowPool *pool, int *overfilled) {
    const Vector *x = (Vector *)lanes->x, *gain = (Vector *)lanes->gain;
    const int *vertex = lanes->vertex;
    uint8_t *coarse_x = lanes->coarse_x;
    for (int v = 0, columns = lanes->columns; v < columns; v++)
        ((Bytes *)coarse_x)[vertex[v]] =
            __builtin_convertvector(scale(next_x(add(x[v], gain[v])), splat(COARSE_FACTOR)), Bytes);
    const uint32_t *member = pool->member;
    int *next = overfilled;
    for (int r = 0, first = 0; r < pool->run_count; r++) {
        PoolRun run = pool->runs[r];
#define UNROLLED_PRICE(size)                                                     \
    case size:                                                                   \
        next = price_run(coarse_x, member, size, first, first + run.rows, next); \
        break;
        switch (run.size) {
            FOR_UNROLLED_SIZES(UNROLLED_PRICE)
        default:
            next = price_run(coarse_x, member, run.size, first, first + run.rows, next);
        }
        first += run.rows;
        member += (size_t)run.rows * (size_t)run.size;
    }
    return (int)(next - overfilled);
}

KERNEL_INLINE void fork_value(Vector *values, Vector mask) {
    *values = (*values & ~mask) | (splat(*(const int16_t *)values) & mask);
}

static void fork_lanes(Lanes *lanes, uint32_t to) {
    Vector mask = lane_mask(to), *x = (Vector *)lanes->x, *gain = (Vector *)lanes->gain;
    for (int v = 0, columns = lanes->columns; v < columns; v++) {
        fork_value(x + v, mask);
        fork_value(gain + v, mask);
    }
    for (int r = lanes->rows.first; r < lanes->rows.end; r++) {
        const RowRun *run = &lanes->rows.runs[r];
        for (int i = 0, count = run->rows; i < count; i++) fork_value((Vector *)run->y + i, mask);
    }
}

static int masked_sum(const uint64_t *bits, const int16_t *value, int words) {
    enum { PARTS = 64 / LANES };
    const Vector *values = (const Vector *)value;
    Vector part[PARTS] = {{0}};
    for (int i = 0; i < words; i++)
#pragma GCC unroll 4
        for (int p = 0; p < PARTS; p++)
            part[p] = add_masked(part[p], *values++, ((const LaneBits *)(bits + i))[p]);
    WideVector sum = {0};
    for (int p = 0; p < PARTS; p++) sum += even_lanes(part[p]) + odd_lanes(part[p]);
    int total = 0;
    for (int i = 0; i < LANES / 2; i++) total += sum[i];
    return total;
}

#define JOIN(a, b) a##b
#define KERNEL_NAME(kernel) JOIN(lane_kernel_, kernel)
const LaneKernel KERNEL_NAME(KERNEL) = {LANES,      price,      improve,
                                        fork_lanes, masked_sum, round_amounts};
