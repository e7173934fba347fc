#include "engine/search/search.h"

#include <math.h>
#include <time.h>

#include "base/memory.h"
#include "engine/threads/crew.h"
#include "graph/classes.h"

/* All in units of work. */
enum {
    POLL_WORK = 100000,        /* between looks at the clock and at the other threads */
    HEURISTIC_SLICE = 2000000, /* of local search at a time */
    HEURISTIC_SCALE =
        8000000,            /* it has had as much as the search by then, and falls behind after */
    HEURISTIC_DIVISOR = 64, /* its lasting share is one part in so many */
    HEURISTIC_PATIENCE = 3, /* a success earns it this many times its work so far */
    /* With fixed classes its budget is a small part of the search, and is best spent early. */
    LEAD_WORK = 200000000,
    MAX_LEAD = 7,
};
static const double TICK_SECONDS = 0.05;

/* What the threads share. The lock guards the Search and all here that is not atomic. */
typedef struct {
    Search *search;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    int busy, waiting;
    Weight *open_bound; /* of each thread */
    Error *error;
    bool failed;
    atomic_bool halted;
    atomic_int hungry; /* waiting threads beyond the open subproblems */
    _Atomic Weight limit;
} Team;

typedef struct {
    Team *team;
    int index;
    Explorer explorer;
    uint64_t next_poll, reported_nodes, reported_work;
    double next_tick;
    Incumbent copy;
} Worker;

Weight search_limit(const Search *search) {
    if (search->strategy->enumerate) return search->floor;
    return MAX(search->floor, tolerance_limit(&search->tolerance, search->incumbent.weight));
}

static Weight under_ceiling(const Search *search, Weight bound) {
    return search->ceiling ? MIN(bound, search->ceiling) : bound;
}

Weight search_upper_bound(const Search *search) {
    return under_ceiling(search, frontier_bound(&search->frontier, search_limit(search)));
}

void incumbent_set(Incumbent *incumbent, const int *vertices, int count, Weight weight) {
    if (count) memcpy(incumbent->vertices, vertices, (size_t)count * sizeof *vertices);
    incumbent->count = count;
    incumbent->weight = weight;
}

/* With the lock held. */
static void announce(Team *team) {
    atomic_store(&team->hungry, team->waiting - (int)team->search->frontier.count);
    pthread_cond_broadcast(&team->changed);
}

static void halt(Team *team) {
    pthread_mutex_lock(&team->lock);
    atomic_store(&team->halted, true);
    announce(team);
    pthread_mutex_unlock(&team->lock);
}

static void fail(Team *team, coclique_code code, const char *message) {
    pthread_mutex_lock(&team->lock);
    team->failed = true;
    error_set(team->error, code, "%s", message);
    pthread_mutex_unlock(&team->lock);
    halt(team);
}

static void fail_memory(Team *team) { fail(team, COCLIQUE_ERROR_MEMORY, "out of memory"); }

/* Says whether the set is the best so far. */
static bool offer(Team *team, const int *vertices, int count, Weight weight) {
    Search *search = team->search;
    pthread_mutex_lock(&team->lock);
    bool better = weight > search->incumbent.weight;
    if (better) {
        incumbent_set(&search->incumbent, vertices, count, weight);
        atomic_store(&team->limit, search_limit(search));
    }
    bool done =
        weight >= search->enough || (search->ceiling && search_limit(search) >= search->ceiling);
    pthread_mutex_unlock(&team->lock);
    if (done) halt(team);
    return better;
}

static void on_set(void *context, const Tree *tree, const int *vertices, int count, Weight weight) {
    Team *team = context;
    const Search *search = team->search;
    if (!search->strategy->enumerate)
        offer(team, vertices, count, weight);
    else if (!search->on_set(search->context, tree, vertices, count))
        halt(team);
}

static void tick(Worker *worker) {
    Team *team = worker->team;
    Search *search = team->search;
    Incumbent *copy = &worker->copy;
    pthread_mutex_lock(&team->lock);
    Weight upper = search_upper_bound(search), before = search->incumbent.weight;
    for (int i = 0; i < search->threads; i++) upper = MAX(upper, team->open_bound[i]);
    incumbent_set(copy, search->incumbent.vertices, search->incumbent.count, before);
    uint64_t nodes = search->nodes, work = search->work;
    bool failed = team->failed; /* and so may have lost subproblems */
    pthread_mutex_unlock(&team->lock);
    if (failed) return;
    search->on_tick(search->context, copy, under_ceiling(search, upper), nodes, work);
    if (copy->weight > before) offer(team, copy->vertices, copy->count, copy->weight);
}

static void watch_clock(Worker *worker) {
    const Search *search = worker->team->search;
    double now = clock_seconds();
    if (worker->index == 0 && search->on_tick && now >= worker->next_tick) {
        worker->next_tick = now + TICK_SECONDS;
        tick(worker);
    }
    if (monitor_stopped(search->monitor) || proof_failed(search->proof) ||
        (search->pause_at > 0 && now >= search->pause_at))
        halt(worker->team);
}

static void give_heuristic_slice(Worker *worker) {
    Team *team = worker->team;
    Search *search = team->search;
    LocalSearch **heuristic = &search->heuristics[worker->index];
    if (!*heuristic)
        *heuristic = local_search_create(search->strategy->problem,
                                         search->strategy->seed + (uint64_t)worker->index);
    if (!*heuristic) {
        fail_memory(team);
        return;
    }
    const int *vertices;
    int count;
    local_search_run(*heuristic, HEURISTIC_SLICE, search->enough);
    Weight weight = local_search_best(*heuristic, &vertices, &count);
    if (!offer(team, vertices, count, weight)) return;
    pthread_mutex_lock(&team->lock);
    search->heuristic_budget =
        MAX(search->heuristic_budget, HEURISTIC_PATIENCE * search->heuristic_work);
    pthread_mutex_unlock(&team->lock);
}

static uint64_t heuristic_allowance(const Search *search) {
    uint64_t share =
        (uint64_t)sqrt((double)search->work * HEURISTIC_SCALE) + search->work / HEURISTIC_DIVISOR;
    uint64_t lead = classes_are_fixed(search->strategy->problem) ? search->work / LEAD_WORK : 0;
    return MIN(search->work * (1 + MIN(lead, MAX_LEAD)), MAX(share, search->heuristic_budget));
}

/* Adds this thread's figures to the totals, and says whether local search is owed a slice. */
static bool report_work(Worker *worker) {
    Team *team = worker->team;
    Search *search = team->search;
    const Node *node = &worker->explorer.node;
    pthread_mutex_lock(&team->lock);
    search->nodes += node->nodes - worker->reported_nodes;
    search->work += node->work - worker->reported_work;
    worker->reported_nodes = node->nodes;
    worker->reported_work = node->work;
    team->open_bound[worker->index] = tree_open_bound(&worker->explorer.tree);
    bool owed = search->heuristics && search->work >= search->lean_work &&
                !search->strategy->enumerate && !tree_finished(&worker->explorer.tree) &&
                search->heuristic_work + HEURISTIC_SLICE <= heuristic_allowance(search);
    if (owed) search->heuristic_work += HEURISTIC_SLICE;
    bool spent = search->work_limit && search->work >= search->work_limit;
    pthread_mutex_unlock(&team->lock);
    if (spent) halt(team);
    return owed;
}

static void hand_over(Worker *worker, int depth) {
    Team *team = worker->team;
    Frontier rest = {0};
    bool ok = tree_defer(&worker->explorer.tree, depth, &rest);
    /* A halted team resumes nothing, and flushes when it ends. */
    if (!atomic_load(&team->halted)) proof_flush(worker->explorer.tree.proof);
    pthread_mutex_lock(&team->lock);
    ok = ok && frontier_add_all(&team->search->frontier, &rest);
    announce(team);
    pthread_mutex_unlock(&team->lock);
    frontier_destroy(&rest);
    if (!ok) fail_memory(team);
}

static void poll(Worker *worker) {
    Team *team = worker->team;
    worker->next_poll = worker->explorer.node.work + POLL_WORK;
    int spare = atomic_load(&team->hungry) > 0 ? tree_spare_level(&worker->explorer.tree) : -1;
    if (spare >= 0) hand_over(worker, spare);
    watch_clock(worker);
    while (report_work(worker) && !atomic_load(&team->halted)) {
        give_heuristic_slice(worker);
        watch_clock(worker);
    }
}

/* Leaves all that is open in the frontier. */
static void unwind(Worker *worker) {
    Tree *tree = &worker->explorer.tree;
    tree_abandon_components(tree);
    for (; !tree_finished(tree); tree_close(tree))
        if (!tree_top(tree)->deferred) hand_over(worker, tree->depth);
}

static void explore(Worker *worker) {
    Team *team = worker->team;
    Explorer *explorer = &worker->explorer;
    Tree *tree = &explorer->tree;
    while (!tree_finished(tree)) {
        if (explorer->node.work >= worker->next_poll) poll(worker);
        if (atomic_load_explicit(&team->halted, memory_order_relaxed)) break;
        tree_raise_limit(tree, atomic_load_explicit(&team->limit, memory_order_relaxed));
        Verdict verdict = explorer_examine(explorer);
        if (verdict == VERDICT_BRANCH) tree_take(tree, explorer->node.branch);
        if (verdict == VERDICT_CLOSED) tree_close(tree);
        if (verdict == VERDICT_OUT_OF_MEMORY) fail_memory(team);
    }
    unwind(worker);
    report_work(worker);
}

/* With the lock held. The calling thread wakes regularly, to report progress. */
static void wait_for_change(Worker *worker) {
    Team *team = worker->team;
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    long nanoseconds = until.tv_nsec + (long)(1e9 * TICK_SECONDS);
    until = (struct timespec){until.tv_sec + nanoseconds / 1000000000, nanoseconds % 1000000000};
    atomic_store(&team->hungry, ++team->waiting - (int)team->search->frontier.count);
    pthread_cond_timedwait(&team->changed, &team->lock, &until);
    team->waiting--;
    if (worker->index > 0) return;
    pthread_mutex_unlock(&team->lock);
    watch_clock(worker);
    pthread_mutex_lock(&team->lock);
}

static void serve_frontier(Worker *worker) {
    Team *team = worker->team;
    Frontier *frontier = &team->search->frontier;
    pthread_mutex_lock(&team->lock);
    while (!atomic_load(&team->halted) && (frontier->count || team->busy)) {
        if (!frontier->count) {
            wait_for_change(worker);
            continue;
        }
        Subproblem subproblem = frontier_take(frontier);
        team->open_bound[worker->index] = subproblem.bound;
        team->busy++;
        atomic_store(&team->hungry, team->waiting - (int)frontier->count);
        pthread_mutex_unlock(&team->lock);
        if (tree_load(&worker->explorer.tree, &subproblem, atomic_load(&team->limit)))
            explore(worker);
        else
            fail(team, COCLIQUE_ERROR_INPUT, "a saved subproblem does not fit this instance");
        free(subproblem.path);
        pthread_mutex_lock(&team->lock);
        if (--team->busy == 0) announce(team);
    }
    pthread_mutex_unlock(&team->lock);
}

/* Each thread allocates for itself, so that its memory is local. */
static void work(void *context, int index) {
    Team *team = context;
    pthread_mutex_lock(&team->lock);
    const Search *search = team->search;
    pthread_mutex_unlock(&team->lock);
    Worker worker = {.team = team, .index = index, .next_poll = POLL_WORK};
    ProofStream *stream = proof_stream_open(search->proof, index);
    worker.copy.vertices = NEW(int, search->strategy->problem->vertices);
    if (explorer_create(&worker.explorer, search->strategy, search->monitor, stream, on_set,
                        team) &&
        worker.copy.vertices && (stream || !search->proof))
        serve_frontier(&worker);
    else
        fail_memory(team);
    explorer_destroy(&worker.explorer);
    free(worker.copy.vertices);
    proof_stream_close(stream);
}

bool search_run(Search *search, Error *error) {
    if (!search->frontier.count || search->incumbent.weight >= search->enough) return true;
    Team team = {.search = search,
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .changed = PTHREAD_COND_INITIALIZER,
                 .open_bound = NEW(Weight, search->threads),
                 .error = error,
                 .limit = search_limit(search)};
    if (!team.open_bound) return FAIL_MEMORY(error);
    int threads = crew_available(search->threads);
    if (threads < search->threads) monitor_lack_threads(search->monitor, threads, search->threads);
    crew_run(threads, search->pin, work, &team);
    pthread_mutex_destroy(&team.lock);
    pthread_cond_destroy(&team.changed);
    free(team.open_bound);
    return !team.failed;
}
