#include "drivers/graph/sparse_turn.h"

#include <math.h>

#include "base/memory.h"
#include "drivers/graph/branching_share.h"

/* A component is sparse with few neighbours to a vertex, or few for its size. With the former or
 * with many vertices, these methods go first. */
enum { LEAST_VERTICES = 64, FEW_NEIGHBOURS = 20, SPARSITY = 16, MANY_VERTICES = 2500 };

/* A turn lasts as long as the search's, or so many times as long while the gap is within this share
 * of the bound, and longer still with many vertices. The search is left alone if a wider gap
 * stalls. */
enum { NARROW_RATIO = 4 };
static const double NARROW_GAP = 0.02;

/* With fewer, the search has its first turn before the branching has much. */
enum { SMALL_VERTICES = 1000 };

/* The first turn has at most this much work for each pair of vertices. */
static const double PAIR_WORK = 300;

/* What the cover leaves is solved as a nested instance, once it is this share of the vertices. */
static const double EARLY_REST = 0.5, STALLED_REST = 0.8;

typedef struct {
    PartDriver *driver;
    Sparse *sparse;
    Goal goal;
    int *list; /* room for the component's vertices */
} SparseTurn;

static int size_of(const PartDriver *driver) { return driver->end - driver->first; }

Turn sparse_first_turn(const PartDriver *driver) {
    const size_t *start = driver->state->components.graph.start;
    size_t size = (size_t)size_of(driver),
           degree = (start[driver->end] - start[driver->first]) / size;
    if (size > MAX_PROBLEM_VERTICES) return TURN_SPARSE;
    if (driver->run->solver->options->bound != COCLIQUE_BOUND_AUTO || size < LEAST_VERTICES ||
        degree > MAX(FEW_NEIGHBOURS, size / SPARSITY))
        return TURN_ONLY_SEARCH;
    return degree <= FEW_NEIGHBOURS || size >= MANY_VERTICES ? TURN_SPARSE : TURN_SEARCH;
}

static Weight limit_of(const SparseTurn *turn) {
    return goal_limit(&turn->goal, turn->sparse->seeker.weight);
}

static bool is_over(const SparseTurn *turn) {
    return MIN(sparse_bound(turn->sparse), turn->driver->part->upper) <= limit_of(turn) ||
           turn->sparse->seeker.weight >= turn->goal.enough || graph_run_over(turn->driver->run);
}

static void report(const SparseTurn *turn) {
    const Sparse *sparse = turn->sparse;
    Answer found = {turn->list, .weight = sparse->seeker.weight, .upper = sparse_bound(sparse)};
    for (int v = 0; v < sparse->graph.vertices; v++)
        if (sparse->seeker.best[v])
            found.vertices[found.count++] = sparse->origin[v] - turn->driver->first;
    part_hear(turn->driver, &found);
}

/* A component's lemma has its vertices in their order, and the sparse graph has its own. So one
 * nested instance holds the other. Returns the outer one's number. */
static int begin_lemma(const SparseTurn *turn) {
    const PartDriver *driver = turn->driver;
    Proof *proof = driver->run->solver->proof;
    int size = size_of(driver);
    for (int v = 0; v < size; v++)
        turn->list[v] = part_instance_vertex(driver->state, driver->first + v);
    int lemma = proof_nest_begin(proof, turn->list, size);
    for (int v = 0; v < size; v++) turn->list[v] = turn->sparse->origin[v] - driver->first;
    proof_nest_begin(proof, turn->list, size);
    return MAX(lemma, 0);
}

static void end_lemma(const SparseTurn *turn, int lemma, Weight upper) {
    Proof *proof = turn->driver->run->solver->proof;
    proof_lemma_end(proof, upper);
    proof_add_lemma(proof);
    proof_lemma_end(proof, upper);
    bool last = upper <= limit_of(turn);
    part_use_lemma(turn->driver, lemma, upper, last);
}

/* Lists the vertices that the cover leaves, and after them those that it excludes. */
static int sort_out(const SparseTurn *turn, int *list) {
    const Sparse *sparse = turn->sparse;
    int left = 0, end = sparse->graph.vertices;
    Weight limit = limit_of(turn);
    for (int v = 0; v < sparse->graph.vertices; v++)
        list[cover_excludes(&sparse->relaxation.cover, &sparse->graph, limit, v) ? --end : left++] =
            v;
    return left;
}

/* Takes over `kept`. The nested run has no delegate, so nothing in it is saved or split. */
static bool solve_rest(SparseTurn *turn, const Graph *rest, int *kept, Weight *upper) {
    Sparse *sparse = turn->sparse;
    Solver *solver = turn->driver->run->solver;
    Goal goal = {.floor = limit_of(turn), .enough = turn->goal.enough};
    Answer answer = {turn->list, .upper = MAX_TOTAL_WEIGHT};
    GraphRun run = {solver,
                    &sparse->graph,
                    &goal,
                    &answer,
                    .effort = {.monitor = solver->monitor},
                    .ceiling = goal.floor,
                    .patience = sparse->work};
    Delegate *delegate = solver->delegate;
    solver->delegate = NULL;
    bool ok = turn->driver->solve_nested(&run, rest, kept);
    solver->delegate = delegate;
    *upper = run.proved;
    sparse_offer_list(sparse, answer.vertices, answer.count);
    return ok;
}

/* It may settle the component, and so destroy the sparse graph. */
static bool try_rest(SparseTurn *turn, double share) {
    PartDriver *driver = turn->driver;
    Sparse *sparse = turn->sparse;
    const SparseRelaxation *relaxation = &sparse->relaxation;
    int vertices = sparse->graph.vertices;
    if (!relaxation->cover.gain || sparse->work < sparse->rest_at || is_over(turn)) return true;
    int left = sort_out(turn, turn->list);
    if (left > share * vertices) return true;
    sparse->rest_at = 3 * sparse->work;
    Graph rest = {0};
    int *kept = NEW(int, vertices);
    if (kept) memcpy(kept, turn->list, (size_t)vertices * sizeof *kept);
    bool ok = true;
    if (kept && graph_induce(&sparse->graph, kept, left, driver->place, &rest)) {
        int lemma = begin_lemma(turn);
        Weight upper;
        cover_log(&relaxation->cover, &relaxation->stock, limit_of(turn), kept + left,
                  vertices - left, driver->run->solver->proof);
        ok = solve_rest(turn, &rest, kept, &upper);
        report(turn);
        if (ok) end_lemma(turn, lemma, upper);
    } else {
        free(kept);
    }
    graph_destroy(&rest);
    return ok;
}

static bool save_is_due(const Solver *solver) {
    return solver->delegate && solver->delegate->pause && clock_seconds() >= solver->delegate->due;
}

static bool is_narrow(const PartDriver *driver) {
    return (double)(driver->own_upper - driver->own_lower) <=
           NARROW_GAP * (double)driver->own_upper;
}

static double turn_length(const PartDriver *driver, bool first) {
    double size = size_of(driver), ratio = is_narrow(driver) ? NARROW_RATIO : 1;
    double length = ratio * (double)driver->part->patience * fmax(1, size / MANY_VERTICES);
    return first ? fmin(length, ratio * PAIR_WORK * size * size) : length;
}

static double all_work(const Part *part) {
    return (double)(part->sparse->work + part->branching.work);
}

/* It may settle the component. */
static void branch(SparseTurn *turn, bool first, double work) {
    PartDriver *driver = turn->driver;
    Weight before = driver->own_lower;
    branching_catch_up(driver, first && size_of(driver) < SMALL_VERTICES, work);
    if (!driver->part->settled && driver->own_lower > before)
        sparse_offer(turn->sparse, driver->state->best);
}

/* The first turn ends as soon as it stalls, unless a formula is still open. */
static bool advance(SparseTurn *turn, bool first) {
    const PartDriver *driver = turn->driver;
    const Part *part = driver->part;
    const Solver *solver = driver->run->solver;
    Sparse *sparse = turn->sparse;
    for (double began = all_work(part); !is_over(turn);) {
        sparse_advance(sparse, limit_of(turn), solver->threads, solver->monitor);
        report(turn);
        bool stalled = sparse_has_stalled(sparse);
        if (!try_rest(turn, stalled ? STALLED_REST : EARLY_REST)) return false;
        double end = began + turn_length(driver, first);
        if (!part->settled && !is_over(turn)) branch(turn, first, end - all_work(part));
        if (part->settled || sparse->out_of_memory || save_is_due(solver) || all_work(part) > end ||
            (first && stalled && !sparse->formula.sat))
            break;
    }
    return true;
}

static void choose_next(SparseTurn *turn) {
    PartDriver *driver = turn->driver;
    const Solver *solver = driver->run->solver;
    bool fits = size_of(driver) <= MAX_PROBLEM_VERTICES, stalled = sparse_has_stalled(turn->sparse);
    bool beaten = stalled && !is_narrow(driver) && size_of(driver) < MANY_VERTICES &&
                  !branching_has_hope(driver);
    if (fits && (turn->sparse->out_of_memory || beaten)) {
        part_drop_sparse(driver->part);
    } else if (turn->sparse->out_of_memory) {
        part_give_up(driver);
    } else if (fits && (stalled || size_of(driver) < MANY_VERTICES)) {
        driver->part->next = TURN_SEARCH;
    } else if (stalled && solver->delegate && !solver->delegate->pause) {
        monitor_warn(
            solver->monitor,
            "a component of %d vertices is left after the reductions, and jobs and estimates "
            "hold at most %d: it keeps the bounds that it has; a plain solve goes on",
            size_of(driver), MAX_PROBLEM_VERTICES);
        part_settle(driver);
    }
}

static bool take_turn(SparseTurn *turn, bool first) {
    PartDriver *driver = turn->driver;
    Solver *solver = driver->run->solver;
    sparse_offer(turn->sparse, driver->state->best);
    if (!advance(turn, first)) return false;
    if (!driver->part->settled && sparse_bound(turn->sparse) < driver->part->upper) {
        int lemma = begin_lemma(turn);
        sparse_log_bound(turn->sparse, solver->proof);
        end_lemma(turn, lemma, sparse_bound(turn->sparse));
    }
    if (driver->part->settled) return true;
    part_pause(driver);
    if (is_over(turn))
        part_settle(driver);
    else
        choose_next(turn);
    return true;
}

bool sparse_turn(PartDriver *driver) {
    const Graph *whole = &driver->state->components.graph;
    Part *part = driver->part;
    bool first = !part->sparse, ok = true;
    if (!driver->place) driver->place = NEW(int, whole->vertices);
    if (first && driver->place)
        part->sparse = sparse_create(whole, driver->first, size_of(driver), driver->place,
                                     driver->run->solver->options);
    SparseTurn turn = {driver, part->sparse, part_goal(driver), NEW(int, size_of(driver))};
    if (turn.sparse && turn.list)
        ok = take_turn(&turn, first);
    else if (size_of(driver) > MAX_PROBLEM_VERTICES)
        part_give_up(driver);
    else
        part_drop_sparse(part);
    free(turn.list);
    return ok;
}
