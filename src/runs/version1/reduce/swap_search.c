#include "runs/version1/reduce/swap_search.h"

#include "base/memory.h"

/* How restless a tabu search is. Graphs differ widely in what suits them, so each start draws one.
 */
typedef struct {
    int tenure;          /* a vertex stays out for 1 to so many steps */
    int kick_period;     /* one swap in so many gives way to a forced move, */
    int kick_per_member; /* or in so many more for each vertex of the set */
    int far_period;      /* one forced move in so many may push out any number of vertices */
    bool oldest_first;   /* among equal candidates; otherwise any */
} Temper;

/* The calm ones come first. */
enum { CALM_TEMPERS = 2, ALL_TEMPERS = 6 };
static const Temper TEMPERS[ALL_TEMPERS] = {
    {10, 0, 6, 16, true},   {12, 512, 2, 16, false}, {10, 128, 0, 32, true},
    {12, 128, 0, 4, false}, {4, 128, 0, 8, true},    {10, 32, 0, 16, true},
};

enum {
    PLANES = 17,      /* bits of a count of neighbours, and one for the carry */
    TABU_SAMPLE = 8,  /* candidates compared for a move, with unit weights */
    WIDE_SAMPLE = 64, /* the same with weights or penalties */
    MOVE_WORK = 60,
    CANDIDATE_WORK = 6,
};

enum { NONE = -1 };

/* Two words, which every 64-bit processor handles at once. */
typedef Word Pair __attribute__((vector_size(2 * sizeof(Word)), may_alias));

struct SwapSearch {
    const Problem *problem;
    Random *random;
    Strategy strategy;
    Temper temper;
    bool weighted;
    int words;

    Word *set;
    Weight weight;
    int size;

    /* Each vertex's number of neighbours in the set, sliced into bits: bit p of the 128 counts of
     * pair i is count[i * PLANES + p]. Planes from `planes` on are zero. */
    Pair *count;
    int planes, pairs;
    Pair *outside;
    Pair *free, *single; /* the vertices outside the set with no neighbour in it, and with one */
    bool any_free;
    Word *nothing;

    uint64_t step, work;
    uint64_t *barred_until;
    int *penalty;
    int swaps_left; /* in this climb of STRATEGY_PENALTY */
};

SwapSearch *v1_swap_search_create(int vertices, Random *random) {
    SwapSearch *search = NEW(SwapSearch, 1);
    if (!search) return NULL;
    int pairs = (bitset_words(vertices) + 1) / 2;
    search->random = random;
    search->set = NEW(Word, 4 * pairs);
    search->count = allocate_aligned((size_t)(PLANES + 3) * (size_t)pairs, sizeof(Pair));
    search->barred_until = NEW(uint64_t, vertices);
    search->penalty = NEW(int, vertices);
    if (!search->set || !search->count || !search->barred_until || !search->penalty) {
        v1_swap_search_destroy(search);
        return NULL;
    }
    search->nothing = search->set + 2 * pairs;
    search->outside = search->count + PLANES * pairs;
    search->free = search->outside + pairs;
    search->single = search->free + pairs;
    return search;
}

void v1_swap_search_destroy(SwapSearch *search) {
    if (!search) return;
    free(search->set);
    free(search->count);
    free(search->barred_until);
    free(search->penalty);
    free(search);
}

static Pair load_pair(const Word *row, int pair, int words) {
    if (2 * pair + 1 == words) return (Pair){row[2 * pair], 0};
    Pair loaded;
    memcpy(&loaded, row + 2 * pair, sizeof loaded);
    return loaded;
}

/* Counts up in `up` and down in `down` with one ripple of carries and borrows. */
static inline void recount_planes(SwapSearch *search, const Word *up, const Word *down,
                                  int planes) {
    int words = search->words, pairs = search->pairs;
    Pair *count = search->count, *free = search->free, *single = search->single;
    const Pair *outside = search->outside;
    Pair overflow = {0}, any_free = {0};
    for (int i = 0; i < pairs; i++, count += PLANES) {
        Pair falling = load_pair(down, i, words), carry = load_pair(up, i, words) ^ falling;
        Pair odd = count[0] ^= carry, several = {0};
        carry &= ~odd ^ falling;
        for (int p = 1; p < planes; p++) {
            Pair bits = count[p] ^= carry;
            carry &= ~bits ^ falling;
            several |= bits;
        }
        overflow |= count[planes] = carry;
        Pair few = outside[i] & ~(several | carry);
        any_free |= free[i] = few & ~odd;
        single[i] = few & odd;
    }
    search->planes += (overflow[0] | overflow[1]) != 0;
    search->any_free = any_free[0] | any_free[1];
    search->work += MOVE_WORK + (uint64_t)(pairs * (planes + 2));
}

/* With the usual numbers of planes spelled out, the compiler unrolls the ripple. */
static void recount(SwapSearch *search, const Word *up, const Word *down) {
    if (search->planes <= 4)
        recount_planes(search, up, down, search->planes = 4);
    else if (search->planes == 5)
        recount_planes(search, up, down, 5);
    else
        recount_planes(search, up, down, search->planes);
}

/* Either vertex may be NONE. */
static void move(SwapSearch *search, int in, int out) {
    const Problem *problem = search->problem;
    if (in != NONE) {
        bitset_add(search->set, in);
        bitset_remove((Word *)search->outside, in);
        search->weight += problem->weight[in];
        search->size++;
    }
    if (out != NONE) {
        bitset_remove(search->set, out);
        bitset_add((Word *)search->outside, out);
        search->weight -= problem->weight[out];
        search->size--;
        search->barred_until[out] =
            search->step + 2 + (uint64_t)random_below(search->random, search->temper.tenure);
    }
    recount(search, in == NONE ? search->nothing : problem_conflicts(problem, in),
            out == NONE ? search->nothing : problem_conflicts(problem, out));
}

static void empty_set(SwapSearch *search) {
    bitset_clear(search->set, search->words);
    memset(search->count, 0, (size_t)(PLANES * search->pairs) * sizeof(Pair));
    search->outside[search->pairs - 1] = (Pair){0};
    bitset_fill((Word *)search->outside, search->problem->vertices);
    search->weight = 0;
    search->size = 0;
    search->planes = 1;
    recount(search, search->nothing, search->nothing);
}

uint64_t v1_swap_search_start(SwapSearch *search, const Problem *problem, Strategy strategy,
                              const Word *set) {
    search->problem = problem;
    search->strategy = strategy;
    int tempers = strategy == STRATEGY_TABU ? ALL_TEMPERS : CALM_TEMPERS;
    search->temper = TEMPERS[random_below(search->random, tempers)];
    search->words = problem->words;
    search->pairs = (problem->words + 1) / 2;
    search->weighted = false;
    search->step = 0;
    search->swaps_left = 0;
    search->work = (uint64_t)problem->vertices;
    for (int v = 0; v < problem->vertices; v++) {
        search->weighted |= problem->weight[v] != problem->weight[0];
        search->barred_until[v] = 0;
        search->penalty[v] = 0;
    }
    empty_set(search);
    if (set)
        BITSET_FOR_EACH (v, set, search->words) move(search, v, NONE);
    return search->work;
}

static int neighbour_in_set(const SwapSearch *search, int v) {
    const Word *conflicts = problem_conflicts(search->problem, v);
    for (int i = 0; i < search->words; i++) {
        Word both = conflicts[i] & search->set[i];
        if (both) return i * 64 + __builtin_ctzll(both);
    }
    return NONE;
}

static Weight merit(SwapSearch *search, int v, bool swapping) {
    if (search->strategy == STRATEGY_PENALTY) return -search->penalty[v];
    if (!search->weighted)
        return search->temper.oldest_first ? -(Weight)search->barred_until[v] : 0;
    const Weight *weight = search->problem->weight;
    if (!swapping) return weight[v];
    search->work += CANDIDATE_WORK + (uint64_t)search->words / 2;
    return weight[v] - weight[neighbour_in_set(search, v)];
}

/* The best of a sample of the candidates that are not barred, read round from a random place. */
static int choose(SwapSearch *search, const Pair *among, bool swapping) {
    const Word *candidates = (const Word *)among;
    int words = search->words, chosen = NONE, seen = 0;
    int sample =
        search->strategy != STRATEGY_PENALTY && !search->weighted ? TABU_SAMPLE : WIDE_SAMPLE;
    uint64_t noise = random_next(search->random), chosen_lot = 0;
    Weight chosen_merit = INT64_MIN;
    int i = (int)((noise >> 32) * (uint64_t)words >> 32);
    for (int read = 0; read < words && seen < sample; read++, i = i + 1 == words ? 0 : i + 1)
        for (Word word = candidates[i]; word; word &= word - 1) {
            int v = i * 64 + __builtin_ctzll(word);
            if (search->barred_until[v] > search->step) continue;
            seen++;
            Weight value = merit(search, v, swapping);
            noise = noise * 6364136223846793005U + 1;
            bool better = (value > chosen_merit) | ((value == chosen_merit) & (noise > chosen_lot));
            chosen = better ? v : chosen;
            chosen_merit = better ? value : chosen_merit;
            chosen_lot = better ? noise : chosen_lot;
        }
    search->work += (uint64_t)(words + CANDIDATE_WORK * (seen + 2));
    return chosen;
}

/* A vertex with two neighbours in the set. It borrows `free`, which the next move restores. */
static int choose_double(SwapSearch *search) {
    for (int i = 0; i < search->pairs; i++) {
        const Pair *count = search->count + i * PLANES;
        Pair others = count[0];
        for (int p = 2; p < search->planes; p++) others |= count[p];
        search->free[i] = count[1] & ~others;
    }
    search->work += (uint64_t)(search->pairs * search->planes);
    return choose(search, search->free, false);
}

static void kick(SwapSearch *search) {
    int v = random_below(search->random, search->temper.far_period) ? choose_double(search) : NONE;
    if (v == NONE) v = random_below(search->random, search->problem->vertices);
    if (bitset_has(search->set, v)) {
        move(search, NONE, v);
        return;
    }
    move(search, v, neighbour_in_set(search, v));
    for (int u; (u = neighbour_in_set(search, v)) != NONE;) move(search, NONE, u);
}

static void start_climb(SwapSearch *search) {
    BITSET_FOR_EACH (v, search->set, search->words) search->penalty[v]++;
    search->work += (uint64_t)(CANDIDATE_WORK * (search->size + search->words));
    search->step += (uint64_t)search->temper.tenure; /* lifts every bar */
    empty_set(search);
    move(search, random_below(search->random, search->problem->vertices), NONE);
}

static void take_step(SwapSearch *search, Record *record) {
    search->step++;
    int v = search->any_free ? choose(search, search->free, false) : NONE;
    if (v != NONE) {
        move(search, v, NONE);
        search->swaps_left = search->size;
        return;
    }
    record_offer(record, search->set, search->weight, search->words);
    bool tabu = search->strategy != STRATEGY_PENALTY;
    int period = search->temper.kick_period + search->temper.kick_per_member * search->size;
    if (tabu ? random_below(search->random, period) : search->swaps_left-- > 0)
        v = choose(search, search->single, true);
    if (v != NONE)
        move(search, v, neighbour_in_set(search, v));
    else if (tabu)
        kick(search);
    else
        start_climb(search);
}

uint64_t v1_swap_search_run(SwapSearch *search, uint64_t work, Weight enough, Record *record) {
    search->work = 0;
    while (search->work < work && record->weight < enough) take_step(search, record);
    return search->work;
}
