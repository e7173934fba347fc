#include "engine/search/frontier.h"

#include <string.h>

#include "base/memory.h"

enum { CROWDED = 2000 };

bool frontier_add(Frontier *frontier, const Subproblem *subproblem) {
    if (!RESERVE(frontier->open, frontier->capacity, frontier->count + 1)) return false;
    Subproblem copy = *subproblem;
    copy.path = NEW(Decision, copy.length);
    if (!copy.path) return false;
    if (copy.length) memcpy(copy.path, subproblem->path, (size_t)copy.length * sizeof *copy.path);
    frontier->open[frontier->count++] = copy;
    return true;
}

bool frontier_add_all(Frontier *frontier, const Frontier *more) {
    for (size_t i = 0; i < more->count; i++)
        if (!frontier_add(frontier, &more->open[i])) return false;
    return true;
}

Subproblem frontier_take(Frontier *frontier) {
    const Subproblem *open = frontier->open;
    bool crowded = frontier->count > CROWDED;
    size_t best = 0;
    for (size_t i = 1; i < frontier->count; i++)
        if (crowded ? open[i].length > open[best].length : open[i].bound > open[best].bound)
            best = i;
    Subproblem taken = frontier->open[best];
    frontier->open[best] = frontier->open[--frontier->count];
    return taken;
}

Weight frontier_bound(const Frontier *frontier, Weight floor) {
    for (size_t i = 0; i < frontier->count; i++) floor = MAX(floor, frontier->open[i].bound);
    return floor;
}

void frontier_destroy(Frontier *frontier) {
    for (size_t i = 0; i < frontier->count; i++) free(frontier->open[i].path);
    free(frontier->open);
    *frontier = (Frontier){0};
}
