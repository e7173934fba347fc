#include "engine/solve/blocks.h"

#include <math.h>

#include "base/memory.h"
#include "engine/bound/fractional/fractional.h"
#include "engine/prepare/structure/communities.h"

/* Random graphs come to less, unless they are very sparse. */
static const double MIN_MODULARITY = 0.3;
static const double MIN_EXCESS = 0.25; /* of the relaxed solution over a block's optimum */
enum { MIN_BLOCK = 5, HEURISTIC_WORK_PER_PAIR = 25, MAX_HEURISTIC_WORK = 1000000 };

typedef struct {
    Run *run;
    double budget; /* what is left */
    bool cut_short;
    int *label, *member, *set;
    float *relaxed;
} Finder;

static bool extract(const Problem *problem, const int *member, int size, Problem *block,
                    Error *error) {
    if (!problem_create(block, size, error)) return false;
    for (int i = 0; i < size; i++) {
        block->origin[i] = problem->origin[member[i]];
        for (int j = 0; j < i; j++)
            if (bitset_has(problem_conflicts(problem, member[i]), member[j]))
                problem_add_conflict(block, i, j);
    }
    return true;
}

/* With the colouring bound, on one thread. It gives up at a set that reaches `enough`. */
static bool bound_block(Finder *finder, Problem *block, Weight enough, Weight *upper) {
    Solver *outer = finder->run->solver, solver = *outer;
    solver.threads = 1;
    Goal goal = {.enough = enough};
    Answer answer = {.vertices = finder->set};
    uint64_t pairs = (uint64_t)block->vertices * (uint64_t)block->vertices;
    Run run;
    bool ok = run_create(&run, &solver, block, &goal, &answer) && run_open_root(&run) &&
              run_heuristic(&run, MIN(HEURISTIC_WORK_PER_PAIR * pairs, MAX_HEURISTIC_WORK)) &&
              run_search(&run, 1 + (uint64_t)(finder->budget / 2));
    finder->cut_short |= !run_over(&run);
    finder->budget -= (double)(run.search.work + run.search.heuristic_work);
    *upper = search_upper_bound(&run.search);
    run_destroy(&run);
    outer->nodes = solver.nodes;
    return ok;
}

static bool try_block(Finder *finder, int size) {
    Problem *problem = finder->run->problem, block;
    const Solver *solver = finder->run->solver;
    double relaxed = 0;
    for (int i = 0; i < size; i++) relaxed += finder->relaxed[finder->member[i]];
    Weight enough = (Weight)floor(relaxed - MIN_EXCESS) + 1, upper;
    if (size < MIN_BLOCK || size == problem->vertices || enough <= 2) return true;
    finder->cut_short |= finder->budget <= 0;
    if (finder->budget <= 0) return true;
    if (!extract(problem, finder->member, size, &block, solver->error)) return false;
    int lemma = proof_inner_begin(solver->proof, block.origin, size);
    bool ok = bound_block(finder, &block, enough, &upper), useful = ok && upper < enough;
    proof_inner_end(solver->proof, problem->vertices, upper, useful);
    problem_destroy(&block);
    if (!useful) return ok;
    finder->run->rows_logged = false;
    return rows_add(&problem->rows, finder->member, size, (int)upper,
                    upper > 1 ? MAX(lemma, 0) : NO_LEMMA, solver->error);
}

static bool try_communities(Finder *finder) {
    const Problem *problem = finder->run->problem;
    const Solver *solver = finder->run->solver;
    double modularity;
    if (!communities_find(problem, solver->options->seed, solver->monitor, finder->label,
                          &modularity, solver->error))
        return false;
    if (modularity < MIN_MODULARITY) return true;
    if (!fractional_relax(problem, solver->kernel, solver->monitor, finder->relaxed))
        return FAIL_MEMORY(solver->error);
    run_end_piece(finder->run);
    for (int first = 0; first < problem->vertices && !monitor_stopped(solver->monitor); first++) {
        int size = 0, community = finder->label[first];
        for (int v = first; community >= 0 && v < problem->vertices; v++)
            if (finder->label[v] == community) finder->label[finder->member[size++] = v] = -1;
        if (!try_block(finder, size)) return false;
    }
    return true;
}

bool blocks_find(Run *run, double budget) {
    const Problem *problem = run->problem;
    int vertices = problem->vertices;
    /* A row counts its members, whatever they weigh. */
    run->seeks_blocks = problem_max_weight(problem) == 1;
    if (!run->seeks_blocks || communities_cost(problem) > budget) return true;
    Finder finder = {run,
                     budget,
                     .label = NEW(int, vertices),
                     .member = NEW(int, vertices),
                     .set = NEW(int, vertices),
                     .relaxed = NEW(float, vertices)};
    bool ok = finder.label && finder.member && finder.set && finder.relaxed
                  ? try_communities(&finder)
                  : FAIL_MEMORY(run->solver->error);
    run->seeks_blocks = finder.cut_short;
    free(finder.label);
    free(finder.member);
    free(finder.set);
    free(finder.relaxed);
    return ok;
}
