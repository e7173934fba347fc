#include "engine/sparse/branching/walk.h"

#include <string.h>

#include "base/memory.h"
#include "engine/prepare/reduce/greedy.h"
#include "engine/prepare/reduce/wide.h"

/* In units of work for each vertex and each end of an edge: a node, and the least that is worth an
 * entry. */
enum { NODE_WORK = 60, ENTRY_WORK = 1000 };

/* A way down that holds the graph so many times over has no end in sight. */
enum { MAX_HELD = 40 };

/* A walk goes on for one part in so many of its work, even if another has nothing to do. */
enum { HUNGRY_DIVISOR = 64 };

/* Guesses at the work without a vertex, for the work with it. After a separator's, much is known.
 */
static const double WITHOUT_RATIO = 2, SEPARATOR_RATIO = 0.3;

/* A connected graph, and what is to become of it. */
typedef struct {
    Graph graph;
    const uint8_t *rank;
    Weight floor;
    bool *set;    /* comes empty */
    bool shared;  /* other walks may be here too */
    bool cut_off; /* by a separator, and so likely to come again */
} Piece;

/* What is left of a piece after a decision. */
typedef struct {
    Reducer reducer;
    Components components;
    Partition partition;
    int *name; /* each of the piece's vertices in the nested instance, if that is a new one */
    int *list;
    uint8_t *rank;
} Rest;

static Outcome settle(Walk *walk, Piece *piece, const int *names);

static bool is_over(Walk *walk) {
    Expedition *expedition = walk->expedition;
    uint64_t limit = expedition->work_limit / (expedition->hungry ? HUNGRY_DIVISOR : 1);
    return walk->over |= walk->work > limit || walk->too_deep || walk->out_of_memory ||
                         effort_stopped(&walk->effort, 0);
}

/* Deals with the vertices that are left by adding up their weights. */
static void log_open(const Walk *walk) {
    proof_graph_cover(walk->draft, 1, 0);
    proof_graph_exclude(walk->draft, MAX_TOTAL_WEIGHT, NULL, 0);
}

/* ---- After a decision */

static void rest_destroy(Rest *rest) {
    reducer_destroy(&rest->reducer);
    components_destroy(&rest->components);
    partition_destroy(&rest->partition);
    free(rest->name);
    free(rest->list);
    free(rest->rank);
}

/* A vertex that stands for others has the highest of their ranks. */
static void inherit_ranks(Rest *rest, const Piece *piece) {
    uint8_t *rank = rest->rank + piece->graph.vertices;
    memcpy(rank, piece->rank, (size_t)piece->graph.vertices);
    for (size_t i = 0; i < rest->reducer.steps; i++) {
        LiftStep step = rest->reducer.step[i];
        uint8_t most = MAX(rank[step.v], MAX(rank[step.a], rank[step.b]));
        if (step.kind == LIFT_FOLD) rank[step.v] = most;
        if (step.kind == LIFT_HEIR) rank[step.a] = most;
    }
    for (int v = 0; v < rest->components.graph.vertices; v++)
        rest->rank[v] = rank[rest->components.origin[v]];
}

/* With v, what it leaves is a new nested instance. */
static bool decide(Walk *walk, const Piece *piece, int v, bool with, Rest *rest) {
    const Graph *graph = &piece->graph;
    Reducer *reducer = &rest->reducer;
    *rest = (Rest){.name = with ? NEW(int, graph->vertices) : NULL,
                   .list = NEW(int, graph->vertices),
                   .rank = NEW(uint8_t, 2 * (size_t)graph->vertices)};
    if ((with && !rest->name) || !rest->list || !rest->rank ||
        !reducer_create_settled(reducer, graph, &walk->effort))
        return false;
    reducer->proof = walk->draft;
    reducer->origin = rest->name;
    reducer->room = MAX_TOTAL_WEIGHT - graph_total_weight(graph);
    reducer_discard(reducer, v);
    if (!with) return true;
    for (const int *u = graph_neighbours(graph, v); u < graph_neighbours(graph, v + 1); u++)
        reducer_discard(reducer, *u);
    int count = 0;
    BITSET_FOR_EACH (u, reducer->graph.alive, reducer->graph.words)
        rest->list[rest->name[u] = count++] = u;
    proof_nest_begin(walk->draft, rest->list, count);
    return true;
}

static bool take_apart(Walk *walk, const Piece *piece, Rest *rest) {
    bool ok = reducer_run_near(&rest->reducer) &&
              components_find(&rest->components, &rest->reducer.graph) &&
              (!rest->components.complete ||
               greedy_partition(&rest->partition, &rest->components, &walk->effort));
    walk->out_of_memory |= !ok;
    if (!ok || !rest->components.complete) return false;
    shrinking_destroy(&rest->reducer.graph);
    inherit_ranks(rest, piece);
    return true;
}

static int name_of(const Rest *rest, int v) {
    return reducer_origin(&rest->reducer, rest->components.origin[v]);
}

static void log_cliques(const Walk *walk, const Rest *rest, int first, int end) {
    for (int i = first, size = 0; walk->draft && i < end; i++) {
        rest->list[size++] = name_of(rest, rest->partition.member[i]);
        if (!rest->partition.last[i]) continue;
        proof_clique(walk->draft, rest->list, size);
        size = 0;
    }
}

static Outcome settle_component(Walk *walk, const Rest *rest, int c, Piece piece, bool *set) {
    int first = rest->components.first[c], end = rest->components.first[c + 1];
    Outcome outcome = {.upper = rest->partition.bound[c]};
    outcome.done = outcome.upper <= piece.floor;
    if (outcome.done || is_over(walk)) {
        log_cliques(walk, rest, first, end);
        return outcome;
    }
    piece.rank = rest->rank + first;
    piece.set = NEW(bool, end - first);
    if (graph_range(&rest->components.graph, first, end, &piece.graph) && piece.set) {
        for (int v = first; v < end; v++) rest->list[v - first] = name_of(rest, v);
        outcome = settle(walk, &piece, rest->list);
        for (int v = first; v < end; v++) set[rest->components.origin[v]] = piece.set[v - first];
    } else {
        walk->out_of_memory = true;
        log_cliques(walk, rest, first, end);
    }
    graph_destroy(&piece.graph);
    free(piece.set);
    return outcome;
}

/* Each component has to make up for the best that the others could do. One whose bound shows that
 * it cannot leaves floors for the later ones that their cliques meet. */
static Outcome settle_components(Walk *walk, const Rest *rest, Piece wish) {
    Outcome sum = {rest->reducer.offset, rest->reducer.offset, true, 0};
    int count = rest->components.count;
    for (int c = 0; c < count; c++) sum.upper += rest->partition.bound[c];
    Weight floor = wish.floor;
    double last = 0;
    for (int c = 0; c < count; c++) {
        sum.upper -= rest->partition.bound[c];
        wish.floor = floor - sum.upper;
        Outcome own = settle_component(walk, rest, c, wish, wish.set);
        sum.weight += own.weight;
        sum.upper += own.upper;
        sum.done &= own.done;
        sum.work += last = own.done || own.work > 0 ? own.work : last;
    }
    reducer_lift(&rest->reducer, wish.set);
    return sum;
}

/* Leaves no vertex in the nested instance, which with v it opens and ends. */
static Outcome follow(Walk *walk, const Piece *piece, int v, bool with, Weight floor, bool *set) {
    Weight own = with ? piece->graph.weight[v] : 0;
    Outcome outcome = {.upper = graph_total_weight(&piece->graph) - piece->graph.weight[v]};
    uint64_t work = NODE_WORK * graph_size(&piece->graph);
    walk->nodes++;
    /* The way back is free, so that every round gets somewhere, until the round is to end. */
    walk->work += piece->shared && !walk->expedition->hungry ? 0 : work;
    Rest rest;
    bool decided = decide(walk, piece, v, with, &rest);
    if (decided && take_apart(walk, piece, &rest)) {
        Piece wish = {.floor = floor - own, .set = set, .shared = piece->shared};
        wish.cut_off = piece->rank[v] && rest.components.count > 1;
        outcome = settle_components(walk, &rest, wish);
    } else if (decided || !with) {
        outcome.upper = MAX_TOTAL_WEIGHT - own;
        log_open(walk);
    }
    walk->out_of_memory |= !decided;
    rest_destroy(&rest);
    if (with && decided) proof_lemma_end(walk->draft, outcome.upper);
    if (with) proof_peel(walk->draft, v, decided);
    set[v] = with;
    return (Outcome){outcome.weight + own, outcome.upper + own, outcome.done,
                     outcome.work + (double)work};
}

/* ---- A connected graph */

/* Separators first. Then the most neighbours, and among equals the most beyond those. */
static int choose_vertex(const Piece *piece) {
    const Graph *graph = &piece->graph;
    int best = 0;
    uint64_t most = 0;
    for (int v = 0; v < graph->vertices; v++) {
        uint64_t key = (uint64_t)piece->rank[v] << 56 | (uint64_t)graph_degree(graph, v) << 24;
        if (key >> 24 < most >> 24) continue;
        uint64_t beyond = 0;
        for (const int *u = graph_neighbours(graph, v); u < graph_neighbours(graph, v + 1); u++)
            beyond += (uint64_t)graph_degree(graph, *u);
        key |= MIN(beyond, (1U << 24) - 1);
        best = key > most ? v : best;
        most = MAX(most, key);
    }
    return best;
}

static Outcome branch(Walk *walk, const Piece *piece) {
    int vertices = piece->graph.vertices, v = choose_vertex(piece);
    walk->held += (size_t)vertices;
    walk->too_deep |= walk->held > MAX_HELD * (size_t)walk->expedition->graph->vertices;
    Outcome with = follow(walk, piece, v, true, piece->floor, piece->set);
    double guess = with.work * (piece->rank[v] ? SEPARATOR_RATIO : WITHOUT_RATIO);
    Outcome without = {.upper = MAX_TOTAL_WEIGHT, .work = guess};
    bool *set = is_over(walk) ? NULL : NEW(bool, vertices);
    if (set)
        without = follow(walk, piece, v, false, MAX(piece->floor, with.weight), set);
    else
        log_open(walk);
    walk->out_of_memory |= !set && !walk->over;
    if (set && without.weight > with.weight) memcpy(piece->set, set, (size_t)vertices);
    free(set);
    walk->held -= (size_t)vertices;
    return (Outcome){MAX(with.weight, without.weight), MAX(with.upper, without.upper),
                     with.done && without.done, with.work + without.work};
}

/* A graph that was left open has had its try at the relaxation. */
static Outcome prune_or_branch(Walk *walk, const Piece *piece) {
    uint64_t before = walk->work;
    bool pruned = !piece->shared && pruner_try(&walk->pruner, &piece->graph, piece->floor,
                                               walk->effort.monitor, walk->draft, &walk->work);
    double spent = (double)(walk->work - before);
    if (pruned) return (Outcome){0, piece->floor, true, spent};
    Outcome outcome = branch(walk, piece);
    if (outcome.done) pruner_note(&walk->pruner, &piece->graph, outcome.work);
    outcome.work += spent;
    return outcome;
}

bool claims_add(Claims *claims, Claim claim) {
    if (!RESERVE(claims->claim, claims->capacity, claims->count + 1)) return false;
    claims->claim[claims->count++] = claim;
    return true;
}

/* Returns the walk that is to work on the graph. */
static int claim(Walk *walk, uint64_t hash) {
    Claims *claims = walk->expedition->claims;
    pthread_mutex_lock(&walk->expedition->lock);
    size_t i = 0;
    while (i < claims->count && claims->claim[i].hash != hash) i++;
    int owner = i < claims->count ? claims->claim[i].walk : walk->index;
    if (i == claims->count) walk->out_of_memory |= !claims_add(claims, (Claim){hash, owner});
    pthread_mutex_unlock(&walk->expedition->lock);
    return owner;
}

static bool look_up(Walk *walk, const Piece *piece, uint64_t hash, const int *names,
                    Outcome *outcome) {
    const Graph *graph = &piece->graph;
    Solved *entry = memo_find(walk->expedition->memo, graph, hash, piece->floor);
    if (!entry && (entry = memo_find(&walk->memo, graph, hash, piece->floor)))
        entry->lemma.wanted = true;
    if (!entry) return false;
    /* The work on a piece that comes again counts once in a round. */
    double work = atomic_exchange(&entry->idle, 0) || !piece->cut_off ? (double)entry->work : 0;
    *outcome = (Outcome){entry->weight, entry->upper, true, work};
    memcpy(piece->set, entry->set, (size_t)graph->vertices);
    proof_draft_copy(walk->draft, &entry->lemma, names, graph->vertices);
    return true;
}

static void remember(Walk *walk, Piece *piece, uint64_t hash, int lemma, Outcome outcome) {
    Solved *entry =
        reserve(&walk->fresh, &walk->fresh_capacity, walk->freshes + 1, sizeof(Solved *))
            ? memo_add(&walk->memo, &piece->graph, hash, piece->set)
            : NULL;
    walk->out_of_memory |= !entry;
    if (!entry) return;
    entry->upper = outcome.upper;
    entry->work = (uint64_t)outcome.work;
    entry->lemma = (DraftLemma){MAX(lemma, 0), piece->cut_off};
    walk->fresh[walk->freshes++] = entry;
    proof_draft_keep(walk->draft, &entry->lemma);
}

/* The piece has these names in the nested instance around it, and is added to that. But the root's
 * lemma is left to the caller. An entry takes over the graph. */
static Outcome settle(Walk *walk, Piece *piece, const int *names) {
    const Graph *graph = &piece->graph;
    uint64_t hash = memo_hash(graph);
    Outcome outcome = {.upper = MAX_TOTAL_WEIGHT};
    bool root = !walk->held;
    if (!root && look_up(walk, piece, hash, names, &outcome)) return outcome;
    bool below_shared = piece->shared;
    int owner = below_shared ? claim(walk, hash) : walk->index;
    int number = proof_nest_begin(walk->draft, names, graph->vertices);
    size_t freshes = walk->freshes;
    piece->shared = owner == ALL_WALKS;
    if (piece->shared || owner == walk->index) {
        outcome = prune_or_branch(walk, piece);
        if (!outcome.done && !piece->shared)
            walk->out_of_memory |= !claims_add(&walk->open, (Claim){hash, ALL_WALKS});
    } else {
        log_open(walk);
    }
    proof_lemma_end(walk->draft, outcome.upper);
    outcome.upper = MIN(outcome.upper, graph_total_weight(graph));
    if (outcome.done) walk->freshes = freshes;
    if (root) return outcome;
    if (outcome.done &&
        (below_shared || piece->cut_off || outcome.work > ENTRY_WORK * (double)graph_size(graph)))
        remember(walk, piece, hash, number, outcome);
    proof_add_lemma(walk->draft);
    return outcome;
}

void walk_run(Walk *walk, const int *names) {
    Expedition *expedition = walk->expedition;
    Piece root = {*expedition->graph, expedition->rank, expedition->floor, walk->set,
                  .shared = true};
    walk->outcome = settle(walk, &root, names);
    expedition->hungry = true;
    for (size_t i = 0; i < walk->freshes; i++) walk->fresh[i]->lemma.wanted = true;
}
