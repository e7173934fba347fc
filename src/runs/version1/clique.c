/* Cliques: peel the vertices off in degeneracy order. Every clique has a first vertex and lies in
 * that vertex's later neighbourhood, which is small in a sparse graph. Once the rest is dense, its
 * complement is solved as one independent set problem. */
#include "runs/version1/clique.h"

#include "base/memory.h"
#include "runs/version1/core.h"
#include "runs/version1/independent.h"
#include "runs/version1/neighbourhood.h"
#include "runs/version1/reduce/local_search.h"

/* The rest is dense if its complement is no larger than itself, or if it is small and has this
 * share of all pairs. */
static const double SMALL_DENSITY = 0.1;
enum {
    SMALL_VERTICES = 2048,
    END_VERTICES = 1024, /* the end of the order, where a first clique is looked for */
    END_WORK_PER_EDGE = 4,
    END_MAX_WORK = 40000000,
};

typedef struct {
    GraphRun *run;
    Core core;
    Degeneracy order; /* of the core, but `vertex` gives numbers in the instance */
    Neighbourhood neighbourhood;
    Weight *reach; /* reach[r] bounds the cliques among the ranks from r on */
    int rank;      /* the first that is not peeled */
} Peeler;

/* The weight of v and of its neighbours with higher numbers. */
static Weight weight_from(const Graph *graph, int v) {
    Weight weight = graph->weight[v];
    for (size_t i = graph->start[v]; i < graph->start[v + 1]; i++)
        if (graph->neighbour[i] > v) weight += graph->weight[graph->neighbour[i]];
    return weight;
}

/* Takes a set of the loaded problem, with the vertex of rank `with` unless that is -1. */
static void offer(Peeler *peeler, const int *vertices, int count, Weight weight, int with) {
    Answer *answer = peeler->run->answer;
    if (with >= 0) weight += peeler->order.later.weight[with];
    if (weight <= answer->weight) return;
    for (int i = 0; i < count; i++)
        answer->vertices[i] = peeler->neighbourhood.problem.origin[vertices[i]];
    if (with >= 0) answer->vertices[count++] = peeler->order.vertex[with];
    answer->count = count;
    answer->weight = weight;
}

static void hear(void *context, const Answer *part) {
    Peeler *peeler = context;
    offer(peeler, part->vertices, part->count, part->weight, peeler->rank);
    v1_graph_run_publish(peeler->run, peeler->reach[peeler->rank]);
}

static bool search_end(Peeler *peeler) {
    GraphRun *run = peeler->run;
    const Graph *later = &peeler->order.later;
    v1_neighbourhood_load_last(&peeler->neighbourhood, MIN(later->vertices, END_VERTICES));
    LocalSearch *search =
        v1_local_search_create(&peeler->neighbourhood.problem, run->solver->options->seed);
    if (!search) return FAIL_MEMORY(run->solver->error);
    uint64_t work =
        v1_graph_run_over(run) ? 1 : 1 + END_WORK_PER_EDGE * later->start[later->vertices];
    v1_local_search_run(search, MIN(work, (uint64_t)END_MAX_WORK),
                        MIN(run->goal->enough, peeler->reach[0]));
    const int *vertices;
    int count;
    Weight weight = v1_local_search_best(search, &vertices, &count);
    offer(peeler, vertices, count, weight, -1);
    v1_local_search_destroy(search);
    v1_graph_run_publish(run, peeler->reach[0]);
    return true;
}

/* Searches the loaded neighbourhood of the next vertex, which weighs `own`. */
static bool search_neighbourhood(Peeler *peeler, Weight own, Weight *bound) {
    GraphRun *run = peeler->run;
    Problem problem;
    if (!v1_neighbourhood_copy(&peeler->neighbourhood, &problem, run->solver->error)) return false;
    Weight enough = run->goal->enough == NO_TARGET ? NO_TARGET : run->goal->enough - own;
    Goal goal = {v1_graph_run_floor(run) - own, enough, hear, .context = peeler};
    Answer part = {.vertices = NEW(int, problem.vertices),
                   .upper = weight_from(&peeler->order.later, peeler->rank) - own};
    bool ok = (part.vertices || FAIL_MEMORY(run->solver->error)) &&
              replay_pose(run->replay, &problem, false, &goal, &part);
    if (ok) hear(peeler, &part);
    *bound = part.upper;
    free(part.vertices);
    problem_destroy(&problem);
    monitor_phase(run->solver->monitor, "peeling");
    return ok;
}

/* Peels the next vertex, whose later neighbours together weigh more than the floor allows. */
static bool peel_by_lemma(Peeler *peeler) {
    GraphRun *run = peeler->run;
    Neighbourhood *neighbourhood = &peeler->neighbourhood;
    Weight own = peeler->order.later.weight[peeler->rank], room = v1_graph_run_floor(run) - own;
    v1_neighbourhood_load_later(neighbourhood, peeler->rank);
    Weight bound = v1_neighbourhood_colour(neighbourhood, room);
    if (bound <= room) {
        v1_neighbourhood_log(neighbourhood, run->solver->proof, bound);
    } else if (!search_neighbourhood(peeler, own, &bound)) {
        return false;
    }
    v1_graph_run_peel(run, peeler->order.vertex[peeler->rank], own + bound, true);
    return true;
}

static bool rest_is_dense(const Peeler *peeler) {
    const Graph *later = &peeler->order.later;
    double left = later->vertices - peeler->rank, pairs = left * (left - 1) / 2;
    double edges = (double)(later->start[later->vertices] - later->start[peeler->rank]);
    return left <= MAX_PROBLEM_VERTICES &&
           edges >= pairs * (left <= SMALL_VERTICES ? SMALL_DENSITY : 0.5);
}

/* Lists the pairs of `kept`, which is sorted, that are not adjacent. */
static void fill_complement(const Graph *graph, const int *kept, Graph *complement) {
    size_t listed = 0;
    for (int v = 0; v < complement->vertices; v++) {
        size_t at = graph->start[kept[v]], end = graph->start[kept[v] + 1];
        for (int u = 0; u < complement->vertices; u++) {
            while (at < end && graph->neighbour[at] < kept[u]) at++;
            complement->neighbour[listed] = u;
            listed += u != v && (at == end || graph->neighbour[at] != kept[u]);
        }
        complement->start[v + 1] = listed;
        complement->weight[v] = graph->weight[kept[v]];
    }
}

/* The vertices keep the order that they have in the instance, which often shows its structure. */
static bool solve_rest(Peeler *peeler) {
    const Graph *later = &peeler->order.later;
    size_t left = (size_t)(later->vertices - peeler->rank);
    size_t edges = later->start[later->vertices] - later->start[peeler->rank];
    int *kept = NEW(int, left);
    Graph complement = {0, NEW(size_t, left + 1), NEW(int, left *(left - 1) - 2 * edges + 1),
                        NEW(Weight, left)};
    bool ok = (kept && complement.start && complement.neighbour && complement.weight) ||
              FAIL_MEMORY(peeler->run->solver->error);
    if (ok) {
        for (int v = 0; v < later->vertices; v++)
            if (peeler->order.rank[v] >= peeler->rank) kept[complement.vertices++] = v;
        fill_complement(&peeler->core.graph, kept, &complement);
        for (size_t i = 0; i < left; i++) kept[i] = peeler->core.origin[kept[i]];
        ok = v1_graph_run_independent(peeler->run, &complement, kept);
    }
    free(kept);
    graph_destroy(&complement);
    return ok;
}

static bool peel_all(Peeler *peeler) {
    GraphRun *run = peeler->run;
    const Graph *later = &peeler->order.later;
    for (; peeler->rank < later->vertices; peeler->rank++) {
        offer(peeler, NULL, 0, 0, peeler->rank);
        Weight bound = weight_from(later, peeler->rank);
        bool matters = bound > v1_graph_run_floor(run);
        if (matters && rest_is_dense(peeler) && !effort_expired(&run->effort, 0))
            return solve_rest(peeler);
        if (!matters || v1_graph_run_over(run))
            v1_graph_run_peel(run, peeler->order.vertex[peeler->rank], bound, false);
        else if (!peel_by_lemma(peeler))
            return false;
        monitor_bounds(run->solver->monitor, run->answer->weight,
                       MAX(run->ceiling, peeler->reach[peeler->rank + 1]));
        effort_stopped(&run->effort, (uint64_t)graph_degree(later, peeler->rank) + 1);
    }
    return true;
}

static bool peel_in_order(Peeler *peeler) {
    GraphRun *run = peeler->run;
    const Graph *later = &peeler->order.later;
    int capacity = MIN(later->vertices, END_VERTICES);
    peeler->reach = NEW(Weight, (size_t)later->vertices + 1);
    if (!peeler->reach) return FAIL_MEMORY(run->solver->error);
    for (int r = later->vertices; r-- > 0;) {
        peeler->order.vertex[r] = peeler->core.origin[peeler->order.vertex[r]];
        Weight bound = weight_from(later, r);
        peeler->reach[r] = MAX(peeler->reach[r + 1], bound);
        capacity = MAX(capacity, graph_degree(later, r));
    }
    return v1_neighbourhood_create(&peeler->neighbourhood, &peeler->order, capacity, &run->effort,
                                   run->solver->error) &&
           search_end(peeler) && peel_all(peeler);
}

static bool peel_core(Peeler *peeler) {
    GraphRun *run = peeler->run;
    const Core *core = &peeler->core;
    if (!core->graph.vertices) return true;
    v1_graph_run_over(run);
    if (!v1_degeneracy_find(&peeler->order, &core->graph, &run->effort))
        return FAIL_MEMORY(run->solver->error);
    if (peeler->order.complete) return peel_in_order(peeler);
    for (int v = 0; v < core->graph.vertices; v++)
        v1_graph_run_peel(run, core->origin[v], weight_from(&core->graph, v), false);
    return true;
}

bool v1_graph_run_clique(GraphRun *run, const Graph *graph) {
    if (!graph->vertices) return true;
    monitor_phase(run->solver->monitor, "peeling");
    Peeler peeler = {.run = run};
    bool ok = v1_core_find(&peeler.core, run, graph) && peel_core(&peeler);
    v1_core_destroy(&peeler.core);
    v1_neighbourhood_destroy(&peeler.neighbourhood);
    v1_degeneracy_destroy(&peeler.order);
    free(peeler.reach);
    return ok;
}
