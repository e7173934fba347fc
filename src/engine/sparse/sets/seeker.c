#include "engine/sparse/sets/seeker.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "engine/sparse/sets/climb.h"
#include "engine/sparse/sets/sweep.h"

enum { SHARE_LEVELS = 64, FIRST_RADIUS = 60, LEAST_RADIUS = 20, MAX_RADIUS = 4000 };

/* A neighbourhood is to take this share of a turn's work, within limits. */
static const double NEIGHBOURHOOD_SHARE = 0.01, LEAST_WORK = 1e5, MOST_WORK = 1e6;

/* Ties are broken at random, in the lowest bits of weights that leave room for it. */
enum { NOISE_BITS = 4, SHIFT = 16 };

enum { FREE = 1, BLOCKED };

/* Neighbourhoods get one part in so many of the work. Every second climb starts at this share of
 * the mean weight as its heat. */
enum { EXACT_DIVISOR = 3 };
static const double HEAT = 0.15;

static const double UNLIKE = 0.1; /* a share that is so far from the set's */

bool seeker_create(Seeker *seeker, const Graph *graph, uint64_t seed) {
    int vertices = graph->vertices;
    *seeker = (Seeker){graph,
                       random_seeded(seed),
                       NEW(bool, vertices),
                       .other = NEW(bool, vertices),
                       .place = NEW(int, vertices),
                       .list = NEW(int, vertices),
                       .focus = NEW(int, vertices),
                       .radius = FIRST_RADIUS};
    return seeker->best && seeker->other && seeker->place && seeker->list && seeker->focus;
}

void seeker_destroy(Seeker *seeker) {
    free(seeker->best);
    free(seeker->other);
    free(seeker->place);
    free(seeker->list);
    free(seeker->focus);
}

void seeker_merge(Seeker *seeker, const bool *set) {
    const Graph *graph = seeker->graph;
    bool *best = seeker->best;
    int *list = seeker->list, count = 0;
    for (int root = 0; root < graph->vertices; root++) {
        if (set[root] == best[root] || seeker->place[root]) continue;
        int first = count;
        Weight gain = 0;
        seeker->place[list[count++] = root] = 1;
        for (int next = first; next < count; next++) {
            int v = list[next];
            gain += set[v] ? graph->weight[v] : -graph->weight[v];
            for (const int *u = graph_neighbours(graph, v); u < graph_neighbours(graph, v + 1); u++)
                if (set[*u] != best[*u] && !seeker->place[*u])
                    seeker->place[list[count++] = *u] = 1;
        }
        for (int i = first; gain >= 0 && i < count; i++) best[list[i]] ^= true;
        seeker->weight += MAX(gain, 0);
    }
    while (count) seeker->place[list[--count]] = 0;
}

static int level_of(double share) { return (int)((1 - share) * (SHARE_LEVELS - 1)); }

static void climb_and_merge(Seeker *seeker, Climb climb) {
    climb.graph = seeker->graph;
    climb.random = &seeker->random;
    seeker->out_of_memory |= !climb_run(&climb, seeker->other);
    seeker_merge(seeker, seeker->other);
}

void seeker_round(Seeker *seeker, const double *share) {
    const Graph *graph = seeker->graph;
    int next[SHARE_LEVELS + 1] = {0};
    for (int v = 0; v < graph->vertices; v++) next[level_of(share[v]) + 1]++;
    for (int k = 0; k < SHARE_LEVELS; k++) next[k + 1] += next[k];
    for (int v = 0; v < graph->vertices; v++) seeker->list[next[level_of(share[v])]++] = v;
    memset(seeker->other, 0, (size_t)graph->vertices);
    for (const int *v = seeker->list; v < seeker->list + graph->vertices; v++) {
        const int *u = graph_neighbours(graph, *v), *end = graph_neighbours(graph, *v + 1);
        while (u < end && !seeker->other[*u]) u++;
        seeker->other[*v] = u == end;
    }
    climb_and_merge(seeker, (Climb){0});
    seeker->foci = 0;
    for (int v = 0; v < graph->vertices; v++)
        if (fabs(share[v] - seeker->best[v]) > UNLIKE) seeker->focus[seeker->foci++] = v;
}

/* Lists the vertices near `root` that the set does not block from afar, the farthest first. */
static int free_near(Seeker *seeker, int root, uint64_t *work) {
    const Graph *graph = seeker->graph;
    int *list = seeker->list,
        count = graph_ball(graph, root, (int)seeker->radius, seeker->place, list);
    for (int i = 0; i < count; i++) seeker->place[list[i]] = FREE;
    for (const int *v = list; v < list + count; v++) {
        for (const int *u = graph_neighbours(graph, *v); u < graph_neighbours(graph, *v + 1); u++)
            if (seeker->best[*u] && !seeker->place[*u]) seeker->place[*v] = BLOCKED;
        *work += 20 * (uint64_t)(graph_degree(graph, *v) + 1);
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
        int v = list[kept] = list[i];
        kept += seeker->place[v] == FREE;
        seeker->place[v] = 0;
    }
    for (int i = 0; i < kept / 2; i++) {
        int v = list[i];
        list[i] = list[kept - 1 - i];
        list[kept - 1 - i] = v;
    }
    return kept;
}

static void add_noise(Graph *part, Random *random) {
    if (graph_total_weight(part) > MAX_TOTAL_WEIGHT >> (SHIFT + 1)) return;
    for (int v = 0; v < part->vertices; v++)
        part->weight[v] = part->weight[v] << SHIFT | random_below(random, 1 << NOISE_BITS);
}

static uint64_t solve_near(Seeker *seeker, int root, double aim, int *order, Monitor *monitor) {
    Graph part;
    Sweep sweep = {&part, (uint64_t)(2 * aim), monitor, order, seeker->other, 0};
    int count = free_near(seeker, root, &sweep.work);
    SweepOutcome outcome = SWEEP_OUT_OF_MEMORY;
    if (graph_induce(seeker->graph, seeker->list, count, seeker->place, &part)) {
        add_noise(&part, &seeker->random);
        outcome = sweep_solve(&sweep);
    }
    for (int i = 0; outcome == SWEEP_DONE && i < count; i++) {
        int v = seeker->list[i];
        seeker->weight += (sweep.set[i] - seeker->best[v]) * seeker->graph->weight[v];
        seeker->best[v] = sweep.set[i];
    }
    bool small = outcome == SWEEP_DONE && (double)sweep.work < aim;
    seeker->radius = fmin(fmax(seeker->radius * (small ? 1.03 : 0.9), LEAST_RADIUS), MAX_RADIUS);
    seeker->out_of_memory |= outcome == SWEEP_OUT_OF_MEMORY;
    graph_destroy(&part);
    return sweep.work;
}

static void solve_neighbourhoods(Seeker *seeker, uint64_t work, Monitor *monitor) {
    double aim = fmin(fmax(NEIGHBOURHOOD_SHARE * (double)work, LEAST_WORK), MOST_WORK);
    int *order = NEW(int, MAX_RADIUS);
    seeker->out_of_memory |= !order;
    for (uint64_t spent = 0; spent < work && !seeker->out_of_memory && !monitor_stopped(monitor);) {
        int root = seeker->foci ? seeker->focus[random_below(&seeker->random, seeker->foci)]
                                : random_below(&seeker->random, seeker->graph->vertices);
        spent += solve_near(seeker, root, aim, order, monitor);
    }
    free(order);
}

void seeker_run(Seeker *seeker, uint64_t work, Monitor *monitor) {
    const Graph *graph = seeker->graph;
    double mean = graph_mean_weight(graph);
    memcpy(seeker->other, seeker->best, (size_t)graph->vertices);
    climb_and_merge(seeker, (Climb){.focus = seeker->focus,
                                    .foci = seeker->foci,
                                    .heat = HEAT * mean * (seeker->turns++ % 2),
                                    .work_limit = work - work / EXACT_DIVISOR,
                                    .monitor = monitor});
    solve_neighbourhoods(seeker, work / EXACT_DIVISOR, monitor);
}
