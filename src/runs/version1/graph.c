#include "runs/version1/graph.h"

#include "runs/version1/clique.h"
#include "runs/version1/independent.h"

bool v1_solve_graph(Replay *replay, const Graph *graph, bool complement, const Goal *goal,
                    Answer *answer) {
    Solver *solver = replay->solver;
    GraphRun run = {.replay = replay,
                    .solver = solver,
                    .goal = goal,
                    .answer = answer,
                    .effort = {.monitor = solver->monitor}};
    answer->upper = 0;
    for (int v = 0; v < graph->vertices; v++) answer->upper += graph->weight[v];
    monitor_bounds(solver->monitor, answer->weight, answer->upper);
    if (!(complement ? v1_graph_run_clique(&run, graph)
                     : v1_graph_run_independent(&run, graph, NULL)))
        return false;
    /* After a stop, the steps logged in haste can come to more than a bound known earlier. */
    if (solver->proof) answer->upper = run.proved;
    v1_graph_run_publish(&run, run.proved);
    return true;
}
