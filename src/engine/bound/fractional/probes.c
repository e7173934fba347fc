#include "engine/bound/fractional/probes.h"

#include <math.h>

#include "base/memory.h"

/* A probe has stalled when so many more rounds like its last would not refute it. */
enum { STALL_HORIZON = 3, MIN_ROUNDS = 2, MAX_ROUNDS = 20 };
/* The probing ends after one stalled probe in a row for so many lanes. */
enum { LANES_PER_SURVIVOR = 3 };
/* Near the root, the horizon and that number grow by so many times for each level. */
enum { EFFORT_PER_LEVEL = 2 };
enum { EXCLUDING_ROUNDS = 4 };
/* Displacement counts beside the measured drop, which says little while the bound is flat. */
static const float DISPLACED_WORTH = 1;
/* An orbit's share counts likewise beside the measured loss from excluding it. A loss of d heaviest
 * vertices removes about 1 - exp(-LOSS_RATE d) of the tree. */
static const float ORBIT_SHARE_WORTH = 0.1f, LOSS_RATE = 0.4f, PROGRESS_POWER = 0.3f;

bool probes_create(Probes *probes, Relaxation *relaxation, RelaxationLog *log) {
    *probes = (Probes){
        .relaxation = relaxation, .log = log, .tried = NEW(Word, relaxation->problem->words)};
    return ratings_create(&probes->ratings, relaxation) && probes->tried;
}

void probes_destroy(Probes *probes) {
    iterate_destroy(&probes->best.iterate);
    ratings_destroy(&probes->ratings);
    free(probes->tried);
}

static void forget_survivors(Probes *probes) {
    probes->survivors = 0;
    probes->best.vertex = -1;
    bitset_clear(probes->tried, probes->relaxation->problem->words);
}

void probes_reset(Probes *probes) {
    for (int lane = 0; lane < MAX_LANES; lane++) probes->lane[lane].vertex = -1;
    ratings_reset(&probes->ratings);
    forget_survivors(probes);
}

void probes_remove(Probes *probes, int vertex) {
    relaxation_remove(probes->relaxation, vertex);
    for (int lane = 1; lane < probes->relaxation->kernel->lanes; lane++)
        if (probes->lane[lane].vertex == vertex) probes->lane[lane].vertex = -1;
    if (probes->best.vertex == vertex) forget_survivors(probes);
}

static void start_taking(Probes *probes) {
    int count = 0, lanes[MAX_LANES], vertices[MAX_LANES];
    for (int lane = 1; lane < probes->relaxation->kernel->lanes; lane++) {
        Probe *probe = &probes->lane[lane];
        if (probe->vertex < 0 || probe->state != PROBE_READY) continue;
        probe->state = PROBE_TAKING;
        probe->rounds = 0;
        lanes[count] = lane;
        vertices[count++] = probe->vertex;
    }
    if (count) relaxation_fork(probes->relaxation, lanes, vertices, count);
}

void probes_start(Probes *probes, const Node *node) {
    int wanted = 0, idle[MAX_LANES] = {0}, chosen[MAX_LANES];
    for (int lane = 1; lane < probes->relaxation->kernel->lanes; lane++) {
        int vertex = probes->lane[lane].vertex;
        if (vertex < 0)
            idle[wanted++] = lane;
        else
            bitset_add(probes->tried, vertex);
    }
    int count = ratings_shortlist(&probes->ratings, node, probes->tried, wanted, chosen);
    for (int i = 0; i < count; i++) {
        probes->lane[idle[i]] =
            (Probe){.vertex = chosen[i],
                    .state = weighs_orbits(node) ? PROBE_EXCLUDING : PROBE_READY,
                    .displaced = probes->ratings.of[chosen[i]].displaced};
        bitset_add(probes->tried, chosen[i]);
    }
    if (count && weighs_orbits(node))
        relaxation_fork_excluding(probes->relaxation, idle, chosen, count, node->orbit);
    start_taking(probes);
}

/* Negative if the lane's bound refutes its probe. */
static int64_t probe_gap(const Probes *probes, const Node *node, int lane) {
    const Relaxation *relaxation = probes->relaxation;
    Weight room = node->room - relaxation->problem->weight[probes->lane[lane].vertex];
    return relaxation->lanes.bound[lane] - relaxation_threshold(relaxation, room);
}

/* The covers of a round's refutations are rounded together. */
static void round_refutations(Probes *probes, const Node *node, int first) {
    int64_t slack[MAX_LANES] = {0};
    for (int lane = first; lane < probes->relaxation->kernel->lanes; lane++)
        if (probes->lane[lane].vertex >= 0 && probes->lane[lane].state == PROBE_TAKING)
            slack[lane] = MAX(-1 - probe_gap(probes, node, lane), 0);
    relaxation_log_round(probes->log, slack);
}

/* The lane's cover shows that the vertex and all that may join it fit within the room. */
static void refute(Probes *probes, Node *node, int lane) {
    int vertex = probes->lane[lane].vertex;
    proof_branch(node->proof, vertex);
    relaxation_log_rounded(probes->log, node->proof, lane);
    proof_close(node->proof);
    node->excluded[node->excluded_count++] = vertex;
    node->nodes++;
    probes_remove(probes, vertex);
}

/* What is gained for the rest of the node once the probe's branch is done. A branch costs in step
 * with the length of its orbit, but the gain from excluding that orbit levels off. */
static float exclusion_worth(const Probes *probes, const Node *node, const Probe *probe) {
    float share = (float)probes->ratings.share[probe->vertex] + 1;
    if (!weighs_orbits(node)) return is_near_root(node) ? sqrtf(share) : share;
    const Rating *rating = &probes->ratings.of[probe->vertex];
    float loss = (float)(probe->loss + 1) / WEIGHT_UNIT +
                 ORBIT_SHARE_WORTH * (float)rating->orbit_share / PRIMAL_UNIT;
    return powf(-expm1f(-LOSS_RATE * loss) / (float)MAX(rating->orbit_size, 1), PROGRESS_POWER);
}

static void note_survivor(Probes *probes, const Node *node, int lane, int64_t gap,
                          int64_t own_gap) {
    Relaxation *relaxation = probes->relaxation;
    const Probe *probe = &probes->lane[lane];
    int vertex = probe->vertex;
    int64_t drop = MAX(own_gap - gap, 0);
    float displaced = probe->displaced * WEIGHT_UNIT / PRIMAL_UNIT;
    float score =
        exclusion_worth(probes, node, probe) * ((float)drop + DISPLACED_WORTH * displaced);
    probes->lane[lane].vertex = -1;
    probes->survivors++;
    Survivor *best = &probes->best;
    if (best->vertex >= 0 && score <= best->score) return;
    *best = (Survivor){vertex, score, gap, best->iterate};
    relaxation_save(relaxation, lane, &best->iterate);
}

bool probes_judge(Probes *probes, Node *node) {
    int effort = 1 + EFFORT_PER_LEVEL * MAX(CAREFUL_DEPTH - node->depth, 0);
    Relaxation *relaxation = probes->relaxation;
    const int64_t *bound = relaxation->lanes.bound;
    int64_t own_gap = bound[0] - relaxation_threshold(relaxation, node->room);
    int busy = 0, refuted = 0;
    for (int lane = 1; lane < relaxation->kernel->lanes; lane++) {
        Probe *probe = &probes->lane[lane];
        if (probe->vertex < 0) continue;
        probe->rounds++;
        busy++;
        if (probe->state != PROBE_TAKING) {
            probe->loss = MAX(MIN(bound[0] - bound[lane], own_gap), 0);
            if (probe->rounds >= EXCLUDING_ROUNDS) probe->state = PROBE_READY;
            continue;
        }
        int64_t gap = probe_gap(probes, node, lane);
        int64_t reach = (probe->earlier_bound - bound[lane]) * STALL_HORIZON * effort;
        probe->earlier_bound = bound[lane];
        if (gap < 0) {
            if (node->proof && !refuted) round_refutations(probes, node, lane);
            refute(probes, node, lane);
            refuted++;
        } else if (probe->rounds >= MIN_ROUNDS && (reach <= gap || probe->rounds >= MAX_ROUNDS)) {
            note_survivor(probes, node, lane, gap, own_gap);
        }
    }
    if (refuted) forget_survivors(probes);
    int enough = relaxation->kernel->lanes / LANES_PER_SURVIVOR * effort;
    return probes->best.vertex >= 0 && (!busy || probes->survivors >= enough);
}
