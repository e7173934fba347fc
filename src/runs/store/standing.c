#include "runs/store/standing.h"

#include "base/memory.h"

uint64_t problem_hash(const Problem *problem) {
    uint64_t hash = 0;
    for (int v = 0; v < problem->vertices; v++) {
        hash =
            hash_more(hash_more(hash, (uint64_t)problem->weight[v]), (uint64_t)problem->origin[v]);
        for (int i = 0; i <= v / 64; i++) hash = hash_more(hash, problem_conflicts(problem, v)[i]);
    }
    return mix_bits(hash) | 1;
}

bool standing_advance(Standing *standing, const Posing *posing, const Run *run, Error *error) {
    free(standing->position.bytes);
    standing->position = (Packer){0};
    posing->position.pack(posing->position.driver, &standing->position);
    standing->problem = problem_hash(run->problem);
    standing->floor = run->search.floor;
    standing->nodes = run->solver->nodes;
    return !standing->position.failed || FAIL_MEMORY(error);
}

/* Its bound is not stored, but borrowed from the main search again. */
static void pack_descent(Packer *packer, const Descent *descent) {
    const Attempt *attempt = &descent->attempt;
    pack_frontier(packer, &attempt->frontier);
    pack_number(packer, (uint64_t)attempt->floor);
    pack_number(packer, (uint64_t)descent->step);
    const uint64_t works[] = {attempt->work, attempt->heuristic_work, descent->began,
                              descent->due,  descent->cost,           descent->earlier_cost};
    for (size_t i = 0; i < sizeof works / sizeof *works; i++) pack_number(packer, works[i]);
}

static void unpack_descent(Unpacker *unpacker, Descent *descent) {
    Attempt *attempt = &descent->attempt;
    unpack_frontier(unpacker, &attempt->frontier);
    attempt->floor = (Weight)unpack_number(unpacker, MAX_TOTAL_WEIGHT);
    descent->step = (Weight)unpack_number(unpacker, MAX_TOTAL_WEIGHT);
    uint64_t *works[] = {&attempt->work, &attempt->heuristic_work, &descent->began,
                         &descent->due,  &descent->cost,           &descent->earlier_cost};
    for (size_t i = 0; i < sizeof works / sizeof *works; i++)
        *works[i] = unpack_number(unpacker, INT64_MAX);
}

void pack_standing(Packer *packer, const Standing *standing) {
    pack_hash(packer, standing->problem);
    pack_packed(packer, &standing->position);
    pack_number(packer, (uint64_t)standing->floor);
    pack_number(packer, standing->nodes);
    pack_snapshot(packer, &standing->search);
    pack_number(packer, (uint64_t)standing->ceiling);
    pack_descent(packer, &standing->descent);
    pack_mark(packer, &standing->mark);
    pack_number(packer, standing->mark.inner_lemmas);
}

void unpack_standing(Unpacker *unpacker, Standing *standing) {
    standing->problem = unpack_hash(unpacker);
    unpack_packed(unpacker, &standing->position);
    unpack_require(unpacker, !standing->problem == !standing->position.size);
    standing->floor = (Weight)unpack_number(unpacker, UINT64_MAX);
    standing->nodes = unpack_number(unpacker, INT64_MAX);
    unpack_snapshot(unpacker, &standing->search);
    standing->ceiling = (Weight)unpack_number(unpacker, MAX_TOTAL_WEIGHT);
    unpack_descent(unpacker, &standing->descent);
    standing->mark = unpack_mark(unpacker);
    standing->mark.inner_lemmas = unpack_number(unpacker, standing->mark.lemmas);
}

void standing_destroy(Standing *standing) {
    free(standing->position.bytes);
    snapshot_destroy(&standing->search);
    frontier_destroy(&standing->descent.attempt.frontier);
    *standing = (Standing){0};
}
