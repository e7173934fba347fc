/* Groups of vertices move to the community that gains most, first single vertices and then the
 * communities of the level before. Last, single vertices get another chance. */
#include "engine/prepare/structure/communities.h"

#include "base/memory.h"
#include "base/random.h"

enum { MAX_LEVELS = 6, MAX_PASSES = 8, USUAL_WORK_PER_ENTRY = 40, END = -1 };

typedef struct {
    const Problem *problem;
    Monitor *monitor;
    int *label;
    int *order, *degree;
    int *first, *next; /* the groups, as linked lists */
    int *touched;      /* the communities that the group in hand has links to */
    int64_t *links, *volume;
    int64_t entries; /* twice the conflicts */
} Mover;

double communities_cost(const Problem *problem) {
    double entries = 0;
    for (int v = 0; v < problem->vertices; v++)
        entries += bitset_count(problem_conflicts(problem, v), problem->words) + problem->words;
    return USUAL_WORK_PER_ENTRY * entries;
}

/* Takes the group out of its community, counts its links, and returns its volume. */
static int64_t lift(Mover *mover, int group, int *count) {
    const Problem *problem = mover->problem;
    int64_t volume = 0;
    for (int v = mover->first[group]; v != END; v = mover->next[v]) {
        volume += mover->degree[v];
        mover->volume[mover->label[v]] -= mover->degree[v];
        mover->label[v] = END;
    }
    for (int v = mover->first[group]; v != END; v = mover->next[v])
        BITSET_FOR_EACH (u, problem_conflicts(problem, v), problem->words)
            if (mover->label[u] != END && !mover->links[mover->label[u]]++)
                mover->touched[(*count)++] = mover->label[u];
    return volume;
}

static int64_t gain(const Mover *mover, int community, int64_t volume) {
    return mover->links[community] * mover->entries - mover->volume[community] * volume;
}

static bool move_group(Mover *mover, int group) {
    int home = mover->label[mover->first[group]], best = home, count = 0;
    int64_t volume = lift(mover, group, &count);
    for (int i = 0; i < count; i++)
        if (gain(mover, mover->touched[i], volume) > gain(mover, best, volume))
            best = mover->touched[i];
    for (int i = 0; i < count; i++) mover->links[mover->touched[i]] = 0;
    for (int v = mover->first[group]; v != END; v = mover->next[v]) mover->label[v] = best;
    mover->volume[best] += volume;
    return best != home;
}

/* Says whether anything has moved. */
static bool move_all(Mover *mover, bool singly) {
    int vertices = mover->problem->vertices, passes = 0;
    for (int v = 0; v < vertices; v++) mover->first[v] = END;
    for (int v = 0; v < vertices; v++) {
        int group = singly ? v : mover->label[v];
        mover->next[v] = mover->first[group];
        mover->first[group] = v;
    }
    for (; passes < MAX_PASSES && !monitor_stopped(mover->monitor); passes++) {
        bool moved = false;
        for (int i = 0; i < vertices; i++)
            if (mover->first[mover->order[i]] != END) moved |= move_group(mover, mover->order[i]);
        if (!moved) break;
    }
    return passes > 0;
}

static double modularity_of(const Mover *mover) {
    const Problem *problem = mover->problem;
    double entries = (double)MAX(mover->entries, 1), sum = 0;
    for (int v = 0; v < problem->vertices; v++) {
        BITSET_FOR_EACH (u, problem_conflicts(problem, v), problem->words)
            sum += mover->label[u] == mover->label[v];
        sum -= (double)mover->volume[v] * (double)mover->volume[v] / entries;
    }
    return sum / entries;
}

static void start(Mover *mover, uint64_t seed) {
    const Problem *problem = mover->problem;
    Random random = random_seeded(seed);
    for (int v = 0; v < problem->vertices; v++) {
        int place = random_below(&random, v + 1);
        mover->order[v] = mover->order[place];
        mover->order[place] = mover->label[v] = v;
        mover->degree[v] = bitset_count(problem_conflicts(problem, v), problem->words);
        mover->entries += mover->volume[v] = mover->degree[v];
    }
}

bool communities_find(const Problem *problem, uint64_t seed, Monitor *monitor, int *label,
                      double *modularity, Error *error) {
    size_t vertices = (size_t)problem->vertices;
    int *numbers = NEW(int, 5 * vertices);
    int64_t *sums = NEW(int64_t, 2 * vertices);
    bool ok = numbers && sums;
    if (ok) {
        Mover mover = {problem,
                       monitor,
                       label,
                       .order = numbers,
                       .degree = numbers + vertices,
                       .first = numbers + 2 * vertices,
                       .next = numbers + 3 * vertices,
                       .touched = numbers + 4 * vertices,
                       .links = sums,
                       .volume = sums + vertices};
        start(&mover, seed);
        for (int level = 0; level < MAX_LEVELS && move_all(&mover, false);) level++;
        move_all(&mover, true);
        *modularity = modularity_of(&mover);
    }
    free(numbers);
    free(sums);
    return ok || FAIL_MEMORY(error);
}
