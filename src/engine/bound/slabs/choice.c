#include "engine/bound/slabs/choice.h"

#include <math.h>

#include "base/memory.h"

enum { RANKING_WORK = 40 };
static const float MAX_FILLINGS = 1e30f, CROWDING_WORTH = 0.01f;

/* Of slabs that look alike, the one whose members have more conflicts goes first. */
bool chooser_create(Chooser *chooser, const Problem *problem, const FillingKernel *kernel,
                    const SlabTable *table) {
    *chooser = (Chooser){problem, kernel, table, NEW(float, problem->slabs.count)};
    for (int s = 0; chooser->crowding && s < problem->slabs.count; s++) {
        float conflicts = 0, pairs = 1;
        BITSET_FOR_EACH (v, table[s].members, problem->words) {
            conflicts += (float)bitset_count(problem_conflicts(problem, v), problem->words);
            pairs += (float)problem->vertices;
        }
        chooser->crowding[s] = 1 - CROWDING_WORTH * conflicts / pairs;
    }
    return chooser->crowding;
}

void chooser_destroy(Chooser *chooser) { free(chooser->crowding); }

/* As if the candidates were spread evenly over the classes that are not met, with no conflicts. */
static float guess_fillings(int candidates, int missing) {
    float product = 1, each = (float)candidates / (float)MAX(missing, 1);
    for (int i = 0; i < missing; i++) product = MIN(product * each, MAX_FILLINGS);
    return product;
}

void chooser_rank(const Chooser *chooser, Node *node, Ranking *ranking) {
    const Problem *problem = chooser->problem;
    const Slab *slab = problem->slabs.slab;
    ranking->count = 0;
    ranking->taken = 0;
    for (int s = 0; s < problem->slabs.count; s++) {
        bool is_open = bitset_has(node->undecided, problem->vertices + s);
        bool is_summed = slab[s].family == slab[0].family;
        int taken =
            is_open || is_summed ? chooser->kernel->count(&chooser->table[s], node->chosen) : 0;
        if (is_summed) ranking->taken += taken;
        if (!is_open) continue;
        int candidates = chooser->kernel->count(&chooser->table[s], node->candidates);
        float fillings = guess_fillings(candidates, slab[s].limit - taken) * chooser->crowding[s];
        struct Ranked *at = &ranking->ranked[ranking->count++];
        for (; at > ranking->ranked && slab[at[-1].slab].family == slab[s].family &&
               at[-1].fillings > fillings;
             at--)
            *at = at[-1];
        *at = (struct Ranked){s, fillings};
    }
    node->work += RANKING_WORK * (uint64_t)ranking->count;
}

/* If a family can spare k more slabs, one of any k + 1 must be filled. The family is chosen whose
 * k + 1 cheapest have the fewest fillings. */
Pick chooser_pick(const Chooser *chooser, const Node *node, const Word *open,
                  const Ranking *ranking) {
    const Problem *problem = chooser->problem;
    const Slabs *slabs = &problem->slabs;
    const struct Ranked *ranked = ranking->ranked, *last = ranked + ranking->count;
    Pick pick = {.slab = -1, .bound = INT64_MAX};
    float least = INFINITY;
    for (int first = 0, end; first < slabs->count; first = end) {
        end = slabs_family_end(slabs, first);
        Weight bound = -ranking->taken;
        for (int s = first, item = problem->vertices + s; s < end; s++, item++)
            bound +=
                slabs->slab[s].limit - !(bitset_has(open, item) || bitset_has(node->chosen, item));
        if (bound < pick.bound) pick = (Pick){pick.slab, pick.fillings, first, end, bound};
        const struct Ranked *cheapest = NULL;
        Weight wanted = bound - node->room;
        float sum = 0;
        for (; ranked < last && ranked->slab < end; ranked++) {
            if (wanted <= 0 || !bitset_has(open, problem->vertices + ranked->slab)) continue;
            if (!cheapest) cheapest = ranked;
            sum += ranked->fillings;
            wanted--;
        }
        if (wanted > 0 || !cheapest || sum >= least) continue;
        least = sum;
        pick.slab = cheapest->slab;
        pick.fillings = cheapest->fillings;
    }
    return pick;
}
