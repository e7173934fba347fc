#include "runs/audit/retrace.h"

#include "base/memory.h"

typedef struct {
    Search *search;
    Error *error;
    Strategy strategy;
    Explorer explorer;
    Frontier passed;
    int *vertices;
} Tracer;

/* Paths in ascending order, which share their first `at` decisions. */
typedef struct {
    Subproblem **first, **end;
    int at;
} Bundle;

static void keep_set(void *context, const Tree *tree, const int *vertices, int count,
                     Weight weight) {
    (void)tree;
    incumbent_set(context, vertices, count, weight);
}

static bool examine(Tracer *tracer, Verdict *verdict) {
    do {
        if (monitor_stopped(tracer->search->monitor))
            return FAIL(tracer->error, COCLIQUE_ERROR_STOPPED,
                        "stopped before the piece was redone");
        *verdict = explorer_examine(&tracer->explorer);
    } while (*verdict == VERDICT_AGAIN && !tracer->strategy.use_components);
    return *verdict != VERDICT_OUT_OF_MEMORY || FAIL_MEMORY(tracer->error);
}

static bool pass_over(Tracer *tracer) {
    Tree *tree = &tracer->explorer.tree;
    return tree_defer(tree, tree->depth, &tracer->passed) || FAIL_MEMORY(tracer->error);
}

/* Searches the listed candidates as a component, and leaves that open but finished. */
static bool search_within(Tracer *tracer, int count, Weight limit) {
    Tree *tree = &tracer->explorer.tree;
    tree_open_component(tree, tracer->vertices, count);
    tree_improve_component(tree, NULL, 0, limit);
    tree_top(tree)->visit = VISIT_ROOT;
    tracer->strategy.use_components = true;
    for (int depth = tree->depth;;) {
        Verdict verdict;
        if (!examine(tracer, &verdict)) return false;
        if (verdict == VERDICT_BRANCH) tree_take(tree, tracer->explorer.node.branch);
        if (verdict == VERDICT_CLOSED && tree->depth == depth) break;
        if (verdict == VERDICT_CLOSED) tree_close(tree);
    }
    tracer->strategy.use_components = false;
    return true;
}

/* The earlier search may have had a lower bound here than one look gives. */
static bool leave(Tracer *tracer, Subproblem *left) {
    Tree *tree = &tracer->explorer.tree;
    const Level *level = tree_top(tree);
    if (level->bound > left->bound) {
        int count = bitset_list(tree_candidates(tree), tree->problem->words, tracer->vertices);
        if (!search_within(tracer, count, MAX(left->bound - level->weight, 0))) return false;
        tree_settle(tree);
    }
    if (!pass_over(tracer)) return false;
    Subproblem *deferred = &tracer->passed.open[--tracer->passed.count];
    left->obligation = deferred->obligation;
    free(deferred->path);
    return true;
}

static bool solve_components(Tracer *tracer, Bundle *bundle) {
    Tree *tree = &tracer->explorer.tree;
    const Subproblem *path = *bundle->first;
    int count = 0;
    for (; bundle->at < path->length && decision_kind(path->path[bundle->at]) >= KEEP;
         bundle->at++) {
        int v = decision_vertex(path->path[bundle->at]);
        if (bitset_has(tree_top(tree)->candidates, v)) tracer->vertices[count++] = v;
    }
    if (!count) return true;
    if (!search_within(tracer, count, 0)) return false;
    tree_close(tree);
    return true;
}

static bool follow(Tracer *tracer, Bundle bundle);

/* The paths that take the vertex come first, and the others exclude it. */
static bool branch(Tracer *tracer, Bundle *bundle, int v) {
    Explorer *explorer = &tracer->explorer;
    Tree *tree = &explorer->tree;
    Bundle taking = {bundle->first, bundle->first, bundle->at + 1};
    while (taking.end < bundle->end && (*taking.end)->length > bundle->at &&
           (*taking.end)->path[bundle->at] == decision(TAKE, v))
        taking.end++;
    *bundle = (Bundle){taking.end, bundle->end, taking.at};
    if (!bitset_has(tree_top(tree)->candidates, v)) return true;
    tree_take(tree, v);
    if (!follow(tracer, taking)) return false;
    tree_close(tree);
    return !explorer->symmetry ||
           symmetry_exclude(explorer->symmetry, tree, &explorer->node.work) ||
           FAIL_MEMORY(tracer->error);
}

/* Leaves the top level ready to be closed. The bound and symmetry find most exclusions again; they
 * may also settle a path, which then needs no obligation. */
static bool follow(Tracer *tracer, Bundle bundle) {
    Tree *tree = &tracer->explorer.tree;
    if (bundle.first == bundle.end) return pass_over(tracer);
    if ((*bundle.first)->length == bundle.at && tree_top(tree)->bound <= (*bundle.first)->bound)
        return leave(tracer, *bundle.first);
    Verdict verdict;
    tree_top(tree)->visit = VISIT_ROOT;
    if (!examine(tracer, &verdict)) return false;
    if (verdict == VERDICT_CLOSED) return true;
    while (bundle.first < bundle.end) {
        Subproblem *path = *bundle.first;
        if (path->length <= bundle.at) return leave(tracer, path);
        Decision next = path->path[bundle.at];
        if (!(decision_kind(next) >= KEEP ? solve_components(tracer, &bundle)
                                          : branch(tracer, &bundle, decision_vertex(next))))
            return false;
    }
    return pass_over(tracer);
}

/* On their first `length` decisions; a shorter path comes first. */
static int compare_up_to(const Subproblem *a, const Subproblem *b, int length) {
    for (int i = 0; i < length; i++) {
        if (i == a->length || i == b->length) return (a->length > i) - (b->length > i);
        if (a->path[i] != b->path[i]) return a->path[i] < b->path[i] ? -1 : 1;
    }
    return 0;
}

static int ascending(const void *a, const void *b) {
    return compare_up_to(*(Subproblem *const *)a, *(Subproblem *const *)b, MAX_PROBLEM_ITEMS);
}

static bool follow_given(Tracer *tracer, const Subproblem *given, Subproblem **sorted,
                         size_t count) {
    Tree *tree = &tracer->explorer.tree;
    Bundle bundle = {sorted, .at = given->length};
    for (size_t step = count; step; step /= 2)
        while (bundle.first + step <= sorted + count &&
               compare_up_to(bundle.first[step - 1], given, given->length) < 0)
            bundle.first += step;
    for (bundle.end = bundle.first; bundle.end < sorted + count; bundle.end++)
        if (compare_up_to(*bundle.end, given, given->length)) break;
    if (!tree_load(tree, given, search_limit(tracer->search)))
        return FAIL(tracer->error, COCLIQUE_ERROR_INPUT, "a path does not fit the instance");
    if (!follow(tracer, bundle)) return false;
    tree_close(tree);
    return true;
}

bool retrace(Run *run, Frontier *left) {
    Search *search = &run->search;
    Tracer tracer = {search, run->solver->error, run->strategy,
                     .vertices = NEW(int, run->problem->vertices)};
    tracer.strategy.use_components = false;
    Subproblem **sorted = NEW(Subproblem *, left->count);
    ProofStream *stream = proof_stream_open(search->proof, 0);
    bool ok = (explorer_create(&tracer.explorer, &tracer.strategy, search->monitor, stream,
                               keep_set, &search->incumbent) &&
               stream && sorted && tracer.vertices) ||
              FAIL_MEMORY(tracer.error);
    for (size_t i = 0; ok && i < left->count; i++)
        (sorted[i] = &left->open[i])->obligation = ROOT_OBLIGATION;
    if (ok) qsort(sorted, left->count, sizeof(Subproblem *), ascending);
    for (size_t i = 0; ok && i < search->frontier.count; i++)
        ok = follow_given(&tracer, &search->frontier.open[i], sorted, left->count);
    search->nodes += tracer.explorer.node.nodes;
    frontier_destroy(&search->frontier);
    search->frontier = tracer.passed;
    explorer_destroy(&tracer.explorer);
    proof_stream_close(stream);
    free(sorted);
    free(tracer.vertices);
    return ok;
}
