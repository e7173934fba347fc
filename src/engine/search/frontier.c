#include "engine/search/frontier.h"

#include <string.h>

#include "base/memory.h"
#include "graph/problem.h"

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

/* Neighbours in a frontier mostly lie on one way down, so each path is stored as the length of what
 * it shares with the one before, and the rest. */
void pack_frontier(Packer *packer, const Frontier *frontier) {
    pack_number(packer, frontier->count);
    for (size_t i = 0; i < frontier->count; i++) {
        const Subproblem *open = &frontier->open[i];
        int shared = 0, most = i ? MIN(open->length, open[-1].length) : 0;
        while (shared < most && open->path[shared] == open[-1].path[shared]) shared++;
        pack_number(packer, (uint64_t)open->bound);
        pack_number(packer, open->obligation);
        pack_number(packer, (uint64_t)shared);
        pack_number(packer, (uint64_t)open->length);
        for (int at = shared; at < open->length; at++) pack_number(packer, open->path[at]);
    }
}

void unpack_frontier(Unpacker *unpacker, Frontier *frontier) {
    int count = unpack_count(unpacker), room = MAX_PROBLEM_ITEMS;
    Subproblem open = {.path = unpack_room(unpacker, &room, sizeof(Decision))};
    for (int i = 0; i < count && unpacker_sound(unpacker); i++) {
        open.bound = (Weight)unpack_number(unpacker, MAX_TOTAL_WEIGHT);
        open.obligation = unpack_number(unpacker, UINT64_MAX);
        int shared = (int)unpack_number(unpacker, (uint64_t)open.length);
        open.length = (int)unpack_number(unpacker, MAX_PROBLEM_ITEMS);
        for (int at = shared; at < open.length; at++)
            open.path[at] = (Decision)unpack_number(unpacker, UINT32_MAX);
        unpacker->out_of_memory |= !frontier_add(frontier, &open);
    }
    free(open.path);
}
