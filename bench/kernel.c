/* The lane kernel's throughput on a board's matrix: kernel SIDE DIMENSION.
 *
 * A lane-update is one member of one row, read and written back in one lane. Each takes its share
 * of one vector store, so a processor that stores one vector a cycle can do as many as it has
 * lanes.
 */
#include <stdio.h>

#include "base/memory.h"
#include "board_arguments.h"
#include "engine/bound/fractional/relaxation.h"
#include "engine/bound/kernel.h"

enum { WARM_ROUNDS = 10, TIMED_ROUNDS = 1000, CHAIN_LENGTH = 300000000 };

/* Each step of the chain waits for the last, and takes one cycle. */
static double cycles_per_second(void) {
    uint64_t value = 1, step = 3;
    double start = clock_seconds();
#pragma GCC unroll 16
    for (int i = 0; i < CHAIN_LENGTH; i++) {
        value += step;
        __asm__ volatile("" : "+r"(value), "+r"(step));
    }
    return CHAIN_LENGTH / (clock_seconds() - start);
}

/* Probes fill the lanes, as in a search; the rounds timed sweep the working rows. */
static double updates_per_second(Relaxation *relaxation) {
    int lanes = relaxation->kernel->lanes, lane[MAX_LANES], vertex[MAX_LANES];
    for (int i = 0; i < lanes - 1; i++) {
        lane[i] = i + 1;
        vertex[i] = (i + 1) * relaxation->problem->vertices / lanes;
    }
    for (int round = 0; round < WARM_ROUNDS; round++) relaxation_improve(relaxation);
    double updates = 0, seconds = 0;
    for (int round = 0; round < TIMED_ROUNDS; round++) {
        if (round % WARM_ROUNDS == 0) relaxation_fork(relaxation, lane, vertex, lanes - 1);
        relaxation_improve(relaxation);
        double start = clock_seconds();
        relaxation->kernel->improve(&relaxation->lanes);
        seconds += clock_seconds() - start;
        updates += (double)relaxation->lanes.swept_entries * lanes * PASSES_PER_ROUND;
    }
    return updates / seconds;
}

static bool report(const Problem *problem, coclique_kernel name, double hertz) {
    const LaneKernel *kernel = lane_kernel(name);
    PoolBuilder builder = {0};
    RowPool pool = {0};
    Relaxation relaxation = {0};
    Word *none = NEW(Word, 2 * problem->words);
    bool ok = none && pool_builder_create(&builder, problem, kernel->lanes) &&
              pool_of_problem(&pool, &builder) && relaxation_create(&relaxation, problem, kernel);
    if (ok) {
        Word *all = none + problem->words;
        bitset_fill(all, problem->vertices);
        relaxation_load(&relaxation, &pool, &(Iterate){0}, none, all);
        printf("%s: %.1f lane-updates a cycle, with %d lanes at %.2f GHz\n", kernel_name(name),
               updates_per_second(&relaxation) / hertz, kernel->lanes, hertz / 1e9);
    }
    relaxation_destroy(&relaxation);
    pool_destroy(&pool);
    pool_builder_destroy(&builder);
    free(none);
    return ok;
}

int main(int count, char **arguments) {
    Board board;
    Problem problem;
    Error error = {.message = "usage: kernel SIDE DIMENSION"};
    if (count != 3 || !board_from_arguments(arguments, &board, &problem, &error)) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    double hertz = cycles_per_second();
    bool ok = true;
    for (int name = COCLIQUE_KERNEL_PORTABLE; name <= COCLIQUE_KERNEL_AVX512; name++)
        ok = ok && (!kernel_supported(name) || report(&problem, name, hertz));
    problem_destroy(&problem);
    if (!ok) fputs("out of memory\n", stderr);
    return !ok;
}
