#include "runs/store/snapshot.h"

#include <math.h>

#include "base/memory.h"
#include "engine/solve/run.h"

/* However often saving is asked for, the search gets this many times as long as a save takes. */
static const double MIN_SEARCH_PER_SAVE = 2;

Snapshot snapshot_of(const Run *run) {
    const Search *search = &run->search;
    return (Snapshot){.vertices = search->incumbent.vertices,
                      .count = search->incumbent.count,
                      .frontier = search->frontier,
                      .nodes = search->nodes,
                      .work = search->work,
                      .heuristic_work = search->heuristic_work,
                      .probation_end = run->probation_end,
                      .bound = run_bound(run)};
}

void pack_snapshot(Packer *packer, const Snapshot *snapshot) {
    pack_list(packer, snapshot->vertices, snapshot->count);
    pack_frontier(packer, &snapshot->frontier);
    pack_number(packer, snapshot->nodes);
    pack_number(packer, snapshot->work);
    pack_number(packer, snapshot->heuristic_work);
    pack_number(packer, snapshot->probation_end);
    pack_number(packer, MAX(snapshot->bound, COCLIQUE_BOUND_COLOUR) - COCLIQUE_BOUND_COLOUR);
}

void unpack_snapshot(Unpacker *unpacker, Snapshot *snapshot) {
    *snapshot = (Snapshot){0};
    snapshot->vertices = unpack_list(unpacker, &snapshot->count, MAX_PROBLEM_VERTICES);
    unpack_frontier(unpacker, &snapshot->frontier);
    snapshot->nodes = unpack_number(unpacker, INT64_MAX);
    snapshot->work = unpack_number(unpacker, INT64_MAX);
    snapshot->heuristic_work = unpack_number(unpacker, INT64_MAX);
    snapshot->probation_end = unpack_number(unpacker, UINT64_MAX);
    snapshot->bound = COCLIQUE_BOUND_COLOUR +
                      unpack_number(unpacker, COCLIQUE_BOUND_SLABS - COCLIQUE_BOUND_COLOUR);
}

void snapshot_destroy(Snapshot *snapshot) {
    free(snapshot->vertices);
    frontier_destroy(&snapshot->frontier);
    *snapshot = (Snapshot){0};
}

static bool check_paths(const Frontier *frontier, const Problem *problem, bool *fit) {
    if (!frontier->count) return true;
    Tree tree;
    bool ok = tree_create(&tree, problem, NULL);
    for (size_t i = 0; ok && *fit && i < frontier->count; i++)
        *fit = tree_load(&tree, &frontier->open[i], 0);
    tree_destroy(&tree);
    return ok;
}

bool snapshot_misfit(const char *source, Error *error) {
    return FAIL(error, COCLIQUE_ERROR_INPUT, "the search in %s does not fit this instance", source);
}

bool snapshot_offer_set(const Snapshot *snapshot, Run *run, const char *source) {
    Weight weight = problem_set_weight(run->problem, snapshot->vertices, snapshot->count);
    if (weight > run->search.incumbent.weight)
        incumbent_set(&run->search.incumbent, snapshot->vertices, snapshot->count, weight);
    return weight >= 0 || snapshot_misfit(source, run->solver->error);
}

bool snapshot_restore(const Snapshot *snapshot, Run *run, const char *source) {
    Search *search = &run->search;
    Error *error = run->solver->error;
    bool fit = true;
    if (!check_paths(&snapshot->frontier, run->problem, &fit)) return FAIL_MEMORY(error);
    if (!fit) return snapshot_misfit(source, run->solver->error);
    if (!snapshot_offer_set(snapshot, run, source)) return false;
    search->nodes += snapshot->nodes;
    search->work += snapshot->work;
    search->heuristic_work += snapshot->heuristic_work;
    run->probation_end = snapshot->probation_end;
    run_use_bound(run, snapshot->bound);
    /* The local search starts afresh, and should not repeat its moves. */
    run->strategy.seed += snapshot->work;
    return frontier_add_all(&search->frontier, &snapshot->frontier) || FAIL_MEMORY(error);
}

void pack_mark(Packer *packer, const ProofMark *mark) {
    pack_number(packer, mark->length);
    pack_hash(packer, mark->hash);
    pack_number(packer, mark->lemmas);
    pack_number(packer, mark->obligations);
}

ProofMark unpack_mark(Unpacker *unpacker) {
    ProofMark mark = {.length = unpack_number(unpacker, INT64_MAX)};
    mark.hash = unpack_hash(unpacker);
    mark.lemmas = unpack_number(unpacker, INT32_MAX);
    mark.obligations = unpack_number(unpacker, UINT64_MAX);
    return mark;
}

double next_save(const coclique_options *options, double began) {
    double now = clock_seconds();
    double every = options->checkpoint_every > 0 ? options->checkpoint_every : DEFAULT_SAVE_SECONDS;
    return now + fmax(every, MIN_SEARCH_PER_SAVE * (now - began));
}
