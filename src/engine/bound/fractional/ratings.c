#include "engine/bound/fractional/ratings.h"

#include <math.h>

#include "base/memory.h"

enum { ROUNDS_PER_RATING = 3, NEGLIGIBLE_SHARE = PRIMAL_UNIT / 100 };
/* The relaxed solution is far from unique, and x wanders. So a share is partly the usual x, which
 * each rating moves this far towards the present one. */
static const float USUAL_PART = 0.5f, USUAL_RATE = 0.2f;

bool ratings_create(Ratings *ratings, Relaxation *relaxation) {
    const Problem *problem = relaxation->problem;
    *ratings = (Ratings){.relaxation = relaxation,
                         .of = NEW(Rating, problem->vertices),
                         .share = allocate_aligned((size_t)problem->words, 64 * sizeof(int16_t))};
    for (int v = 0; ratings->of && v < problem->vertices; v++) ratings->of[v].usual = -1;
    return ratings->of && ratings->share;
}

void ratings_destroy(Ratings *ratings) {
    free(ratings->of);
    free(ratings->share);
}

void ratings_reset(Ratings *ratings) { ratings->rated_at = -ROUNDS_PER_RATING; }

static bool leads_orbit(const Node *node, int vertex) {
    return !node->orbit || node->orbit[vertex] == vertex;
}

static void compute_shares(Ratings *ratings) {
    const Relaxation *relaxation = ratings->relaxation;
    const Lanes *lanes = &relaxation->lanes;
    memset(ratings->share, 0, (size_t)relaxation->problem->words * 64 * sizeof *ratings->share);
    for (int column = 0; column < lanes->columns; column++) {
        int v = lanes->vertex[column];
        Rating *rating = &ratings->of[v];
        float x = (float)relaxation_primal(relaxation, column);
        rating->usual = rating->usual < 0 ? x : rating->usual + USUAL_RATE * (x - rating->usual);
        rating->score = rating->displaced = 0;
        rating->orbit_size = rating->orbit_share = 0;
        if (bitset_has(relaxation->live, v))
            ratings->share[v] = (int16_t)(x + USUAL_PART * (rating->usual - x));
    }
}

/* The mean of a relaxed solution's images is as good a solution, and a more even one. */
static void average_over_orbits(Ratings *ratings, const int *orbit) {
    const Relaxation *relaxation = ratings->relaxation;
    BITSET_FOR_EACH (v, relaxation->live, relaxation->problem->words) {
        ratings->of[orbit[v]].orbit_size++;
        ratings->of[orbit[v]].orbit_share += ratings->share[v];
    }
    BITSET_FOR_EACH (v, relaxation->live, relaxation->problem->words) {
        const Rating *leader = &ratings->of[orbit[v]];
        ratings->share[v] = (int16_t)(leader->orbit_share / leader->orbit_size);
    }
}

/* Excluding a candidate helps in step with its own share, and taking it lowers the bound in step
 * with the share that it displaces. Near the root its own share counts for less. */
static void rate_candidates(Ratings *ratings, const Node *node) {
    Relaxation *relaxation = ratings->relaxation;
    int words = relaxation->problem->words;
    compute_shares(ratings);
    if (node->orbit) average_over_orbits(ratings, node->orbit);
    for (int column = 0; column < relaxation->lanes.columns; column++) {
        int v = relaxation->lanes.vertex[column], share = ratings->share[v];
        if (weighs_orbits(node)) share = MAX(share, NEGLIGIBLE_SHARE);
        if (share < NEGLIGIBLE_SHARE || !leads_orbit(node, v)) continue;
        int around = relaxation->kernel->masked_sum(problem_conflicts(relaxation->problem, v),
                                                    ratings->share, words);
        float displaced = (float)MAX(around + share - PRIMAL_UNIT, NEGLIGIBLE_SHARE);
        float root = sqrtf((float)share), own = is_near_root(node) ? root : root * sqrtf(root);
        ratings->of[v].score = own * displaced * displaced;
        ratings->of[v].displaced = displaced;
        relaxation->work += 15 + 2 * (uint64_t)words;
    }
    ratings->rated_at = relaxation->rounds;
}

int ratings_shortlist(Ratings *ratings, const Node *node, const Word *tried, int wanted,
                      int *best) {
    Relaxation *relaxation = ratings->relaxation;
    if (!wanted) return 0;
    if (relaxation->rounds - ratings->rated_at >= ROUNDS_PER_RATING) rate_candidates(ratings, node);
    float score[MAX_LANES], worst = -1;
    int count = 0;
    for (int w = 0; w < relaxation->problem->words; w++)
        for (Word left = relaxation->live[w] & ~tried[w]; left; left &= left - 1) {
            int v = w * 64 + __builtin_ctzll(left);
            float own = ratings->of[v].score;
            if (own <= worst || !leads_orbit(node, v)) continue;
            int place = count < wanted ? count++ : count - 1;
            for (; place > 0 && score[place - 1] < own; place--) {
                best[place] = best[place - 1];
                score[place] = score[place - 1];
            }
            best[place] = v;
            score[place] = own;
            if (count == wanted) worst = score[count - 1];
        }
    relaxation->work += 3 * (uint64_t)relaxation->lanes.columns;
    return count;
}
