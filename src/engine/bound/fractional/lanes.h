/* The vector kernel of the fractional cover bound: many subproblems, one to a 16-bit lane, iterate
 * together on one matrix of rows.
 *
 * Each row has an amount y >= 0. Each vertex has a gain, its weight less the amounts on its rows,
 * and a primal estimate x. For any amounts, the sum of y * limit and of the positive gains bounds
 * the weight of an independent set. The kernel lowers that bound by the method of multipliers.
 *
 * All of it is integer arithmetic. A gain moves by exactly what an amount moves, or saturates at a
 * value above its true one, so the bounds are proved at every step.
 */
#ifndef COCLIQUE_ENGINE_BOUND_FRACTIONAL_LANES_H
#define COCLIQUE_ENGINE_BOUND_FRACTIONAL_LANES_H

#include "coclique.h"
#include "engine/bound/fractional/row_pool.h"
#include "engine/bound/fractional/working_rows.h"

enum {
    MAX_LANES = 32,
    WEIGHT_UNIT = 8192, /* the weight of the heaviest vertex */
    PRIMAL_UNIT = 6144, /* x = 1; its ratio to WEIGHT_UNIT is the Lagrangian's penalty */
    PASSES_PER_ROUND = 8,
    DEAD_GAIN = INT16_MIN /* of a vertex that a lane does not have */
};

/* The arrays of vertices hold one value for each lane, side by side, and are aligned. */
typedef struct {
    int columns;
    int *vertex;       /* the problem's number for each column, increasing */
    int16_t *x, *gain; /* by column */
    uint8_t *coarse_x; /* by the problem's number, and zero without a column */
    WorkingRows rows;
    int swept_rows, swept_entries;
    int64_t bound[MAX_LANES];
} Lanes;

/* Other amounts for the lanes: in each, multiples of its step. The arrays are laid out likewise. */
typedef struct {
    int16_t step[MAX_LANES]; /* up to WEIGHT_UNIT; a lane with less than 2 gets nothing of use */
    int16_t *count;          /* of steps, for each working row, run after run */
    int16_t *gain;
    int64_t bound[MAX_LANES];
} Rounding;

typedef struct {
    int lanes;

    /* Lists the places in the pool of the rows that some lane overfills, and returns how many. */
    int (*price)(Lanes *lanes, const RowPool *pool, int *overfilled);

    /* A round of sweeps, which updates the bounds. The rows that the first sweep leaves with no
     * amount in any lane are dropped. */
    void (*improve)(Lanes *lanes);

    /* Copies lane 0 to each lane whose bit is set. */
    void (*fork)(Lanes *lanes, uint32_t to);

    /* The sum of value[i] >= 0 over the bits i set in a bitset. The terms of one i % 64 saturate.
     */
    int (*masked_sum)(const uint64_t *bits, const int16_t *value, int words);

    /* Fills in a rounding from its steps. */
    void (*round)(const Lanes *lanes, Rounding *rounding);
} LaneKernel;

extern const LaneKernel lane_kernel_portable, lane_kernel_avx2, lane_kernel_avx512;

static inline const LaneKernel *lane_kernel(coclique_kernel kernel) {
#ifdef __x86_64__
    if (kernel == COCLIQUE_KERNEL_AVX512) return &lane_kernel_avx512;
    if (kernel == COCLIQUE_KERNEL_AVX2) return &lane_kernel_avx2;
#endif
    (void)kernel;
    return &lane_kernel_portable;
}

#endif
