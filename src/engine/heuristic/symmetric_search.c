#include "engine/heuristic/symmetric_search.h"

#include "base/memory.h"
#include "engine/heuristic/subgroup.h"
#include "engine/heuristic/swap_search.h"

enum {
    FAVOURITES = 12,
    WORK_PER_ORBIT = 600, /* of a lap with a new subgroup */
    MAX_DOUBLINGS = 3,    /* of a lap with a favourite */
    FAVOURITE_LAPS = 4,
    POLISH_WORK_PER_VERTEX = 300, /* from a set as heavy as the record, */
    POLISH_HALVINGS = 20,         /* and half as much for each part in so many that it is lighter */
    MAX_POLISH_HALVINGS = 1,
    MAX_FAILED_DRAWS = 8, /* in a row, before the rest of a slice is given up */
};

typedef struct {
    int *leader;
    uint64_t kind;
    Weight weight; /* the best that its trials led to; 0 for an unused place */
} Favourite;

typedef enum { STAGE_CHOOSE, STAGE_QUOTIENT, STAGE_POLISH } Stage;

struct SymmetricSearch {
    const Problem *problem;
    Random *random;
    SubgroupSampler *sampler;
    SwapSearch *swaps;
    Favourite favourite[FAVOURITES];
    int64_t exploring_credit; /* work spent on favourites, less that on new subgroups */

    /* The trial under way. A lap is a search in the quotient, and then the polish. */
    Stage stage;
    bool exploring;
    int *leader;
    Quotient quotient;
    Record orbits, whole;
    Weight trial_weight;
    int laps_left;
    uint64_t left;
};

SymmetricSearch *symmetric_search_create(const Problem *problem, Random *random, uint64_t *work) {
    SymmetricSearch *search = NEW(SymmetricSearch, 1);
    if (!search) return NULL;
    *search = (SymmetricSearch){.problem = problem,
                                .random = random,
                                .sampler = subgroup_sampler_create(problem, random, work),
                                .swaps = swap_search_create(problem->vertices, random),
                                .leader = NEW(int, (FAVOURITES + 1) * problem->vertices),
                                .orbits.set = NEW(Word, problem->words),
                                .whole.set = NEW(Word, problem->words)};
    if (!search->sampler || !search->swaps || !search->leader || !search->orbits.set ||
        !search->whole.set) {
        symmetric_search_destroy(search);
        return NULL;
    }
    for (int i = 0; i < FAVOURITES; i++)
        search->favourite[i].leader = search->leader + (i + 1) * problem->vertices;
    return search;
}

void symmetric_search_destroy(SymmetricSearch *search) {
    if (!search) return;
    subgroup_sampler_destroy(search->sampler);
    swap_search_destroy(search->swaps);
    quotient_destroy(&search->quotient);
    free(search->leader);
    free(search->orbits.set);
    free(search->whole.set);
    free(search);
}

/* The better of two at random. NULL if both places are unused. */
static const Favourite *pick_favourite(SymmetricSearch *search) {
    const Favourite *a = &search->favourite[random_below(search->random, FAVOURITES)];
    const Favourite *b = &search->favourite[random_below(search->random, FAVOURITES)];
    if (b->weight > a->weight) a = b;
    return a->weight ? a : NULL;
}

static uint64_t begin_lap(SymmetricSearch *search) {
    const Problem *small = &search->quotient.problem;
    int doublings = search->exploring ? 0 : random_below(search->random, MAX_DOUBLINGS + 1);
    search->left = (uint64_t)WORK_PER_ORBIT * (uint64_t)small->vertices << doublings;
    search->orbits.weight = search->whole.weight = 0;
    search->stage = STAGE_QUOTIENT;
    search->laps_left--;
    return swap_search_start(search->swaps, small, STRATEGY_TABU, NULL);
}

static bool begin_trial(SymmetricSearch *search, uint64_t *work) {
    const Problem *problem = search->problem;
    const Favourite *favourite = search->exploring_credit < 0 ? pick_favourite(search) : NULL;
    search->exploring = !favourite;
    if (favourite)
        memcpy(search->leader, favourite->leader, (size_t)problem->vertices * sizeof(int));
    else if (!subgroup_draw(search->sampler, search->leader, work))
        return false;
    if (!quotient_create(&search->quotient, problem, search->leader, work)) return false;
    search->laps_left = favourite ? FAVOURITE_LAPS : 1;
    search->trial_weight = 0;
    *work += begin_lap(search);
    return true;
}

/* Updates the subgroup's place among the favourites, or lets it take that of the worst. */
static void end_trial(SymmetricSearch *search) {
    Favourite *place = search->favourite;
    for (int i = 1; i < FAVOURITES && place->kind != search->quotient.kind; i++) {
        Favourite *other = &search->favourite[i];
        if (other->kind == search->quotient.kind || other->weight < place->weight) place = other;
    }
    if (search->trial_weight >= place->weight) {
        memcpy(place->leader, search->leader, (size_t)search->problem->vertices * sizeof(int));
        place->kind = search->quotient.kind;
        place->weight = search->trial_weight;
    }
    quotient_destroy(&search->quotient);
    search->stage = STAGE_CHOOSE;
}

static uint64_t continue_trial(SymmetricSearch *search, uint64_t work, Weight enough,
                               Record *record) {
    const Problem *problem = search->problem;
    bool polishing = search->stage == STAGE_POLISH;
    Record *own = polishing ? &search->whole : &search->orbits;
    uint64_t spent = swap_search_run(search->swaps, MIN(work, search->left), enough, own);
    search->left -= MIN(spent, search->left);
    if (search->orbits.weight > search->whole.weight) {
        quotient_lift(&search->quotient, problem, search->orbits.set, search->whole.set);
        search->whole.weight = search->orbits.weight;
        spent += (uint64_t)problem->vertices;
    }
    record_offer(record, search->whole.set, search->whole.weight, problem->words);
    if (search->left) return spent;
    double shortfall = 1 - (double)search->whole.weight / (double)MAX(record->weight, 1);
    int halvings = (int)(POLISH_HALVINGS * shortfall);
    if (polishing || halvings > MAX_POLISH_HALVINGS) {
        search->trial_weight = MAX(search->trial_weight, search->whole.weight);
        if (search->laps_left) return spent + begin_lap(search);
        end_trial(search);
        return spent;
    }
    search->stage = STAGE_POLISH;
    search->left = (uint64_t)POLISH_WORK_PER_VERTEX * (uint64_t)problem->vertices >> halvings;
    return spent + swap_search_start(search->swaps, problem, STRATEGY_POLISH, search->whole.set);
}

uint64_t symmetric_search_run(SymmetricSearch *search, uint64_t work, Weight enough,
                              Record *record) {
    uint64_t spent = 0;
    for (int failed = 0; spent < work && record->weight < enough && failed < MAX_FAILED_DRAWS;) {
        uint64_t step = 0;
        if (search->stage == STAGE_CHOOSE)
            failed = begin_trial(search, &step) ? 0 : failed + 1;
        else
            step = continue_trial(search, work - spent, enough, record);
        search->exploring_credit += search->exploring ? -(int64_t)step : (int64_t)step;
        spent += step;
    }
    return spent;
}
