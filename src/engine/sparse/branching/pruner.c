#include "engine/sparse/branching/pruner.h"

#include <math.h>

#include "engine/sparse/relaxation/relaxation.h"

/* Its first cuts take about this much work for each vertex and each end of an edge. */
enum { LEAST_WORK = 2000 };

/* It gives up when the floor is over so many of its last steps away. */
enum { STEPS_AHEAD = 5 };

/* The credit grows by this share of the branching's work, and to so many tries at most. */
static const double CREDIT_SHARE = 0.03, MAX_TRIES = 8, SMOOTHING = 0.1;

static int class_of(const Graph *graph) { return (int)(5 * log(graph->vertices)); }

static bool reaches(SparseRelaxation *relaxation, Weight floor, double work, Monitor *monitor) {
    const SparseCover *cover = &relaxation->cover;
    for (double before = INFINITY; (double)relaxation->stock.work < work;) {
        sparse_relaxation_step(relaxation, floor, monitor);
        if (!cover->gain || relaxation->stock.out_of_memory || monitor_stopped(monitor)) break;
        if (cover_bound(cover) <= floor) return true;
        double excess = (double)cover_slack(cover, floor);
        if (relaxation->cut_rounds && excess > STEPS_AHEAD * (before - excess)) break;
        before = excess;
    }
    return false;
}

bool pruner_try(Pruner *pruner, const Graph *graph, Weight floor, Monitor *monitor, Proof *proof,
                uint64_t *work) {
    double usual = pruner->usual[class_of(graph)], *credit = &pruner->credit[class_of(graph)];
    double size = (double)graph_size(graph);
    if (floor <= 0 || *credit <= 0 || usual < LEAST_WORK * size) return false;
    SparseRelaxation relaxation;
    bool pruned = sparse_relaxation_create(&relaxation, graph, 0) &&
                  reaches(&relaxation, floor, 2 * usual, monitor);
    if (pruned) cover_log(&relaxation.cover, &relaxation.stock, floor, NULL, 0, proof);
    *credit =
        fmin(*credit + (pruned ? usual : 0) - (double)relaxation.stock.work, MAX_TRIES * usual);
    *work += relaxation.stock.work;
    sparse_relaxation_destroy(&relaxation);
    return pruned;
}

void pruner_note(Pruner *pruner, const Graph *graph, double work) {
    double *usual = &pruner->usual[class_of(graph)];
    *usual += (*usual > 0 ? SMOOTHING : 1) * (work - *usual);
    pruner->credit[class_of(graph)] += CREDIT_SHARE * work;
}

void pruner_learn(Pruner *pruner, const Pruner *before, const Pruner *after) {
    for (int class = 0; class < SIZE_CLASSES; class ++) {
        double usual = after->usual[class];
        if (usual != before->usual[class]) pruner->usual[class] = usual;
        pruner->credit[class] += after->credit[class] - before->credit[class];
    }
}
