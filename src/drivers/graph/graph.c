#include "drivers/graph/graph.h"

#include "drivers/graph/clique.h"
#include "drivers/graph/independent.h"

bool solve_graph(Solver *solver, const Graph *graph, bool complement, const Goal *goal,
                 Answer *answer) {
    GraphRun run = {
        .solver = solver, .goal = goal, .answer = answer, .effort = {.monitor = solver->monitor}};
    answer->upper = 0;
    for (int v = 0; v < graph->vertices; v++) answer->upper += graph->weight[v];
    monitor_bounds(solver->monitor, answer->weight, answer->upper);
    if (!(complement ? graph_run_clique(&run, graph) : graph_run_independent(&run, graph, NULL)))
        return false;
    /* After a stop, the steps logged in haste can come to more than a bound known earlier. */
    if (solver->proof) answer->upper = run.proved;
    graph_run_publish(&run, run.proved);
    return true;
}
