#include "engine/sparse/branching/memo.h"

#include <string.h>

#include "base/memory.h"

enum { FIRST_BUCKETS = 64 };

/* An entry that has been idle for so many rounds is not stored, and is dropped once all have this
 * size together. */
enum { MAX_IDLE = 16, MAX_SIZE = 1 << 25 };

uint64_t memo_hash(const Graph *graph) {
    uint64_t hash = 0;
    for (int v = 0; v < graph->vertices; v++) {
        uint64_t own = (uint64_t)graph->weight[v];
        for (const int *u = graph_neighbours(graph, v); u < graph_neighbours(graph, v + 1); u++)
            own = own * 0x10001U + (uint64_t)*u;
        hash = hash_more(hash, own);
    }
    return mix_bits(hash);
}

static bool are_equal(const Graph *a, const Graph *b) {
    size_t vertices = (size_t)a->vertices;
    return a->vertices == b->vertices &&
           !memcmp(a->start, b->start, (vertices + 1) * sizeof(size_t)) &&
           !memcmp(a->weight, b->weight, vertices * sizeof(Weight)) &&
           !memcmp(a->neighbour, b->neighbour, a->start[vertices] * sizeof(int));
}

Solved *memo_find(const Memo *memo, const Graph *graph, uint64_t hash, Weight floor) {
    Solved *entry = memo->buckets ? memo->bucket[hash & (memo->buckets - 1)] : NULL;
    while (entry && (entry->hash != hash || entry->upper > MAX(floor, entry->weight) ||
                     !are_equal(&entry->graph, graph)))
        entry = entry->next;
    return entry;
}

static void destroy_entry(Solved *entry) {
    if (!entry) return;
    graph_destroy(&entry->graph);
    free(entry->set);
    free(entry);
}

/* Leaves the buckets empty, and returns the entries as one list. */
static Solved *unlink_all(Memo *memo) {
    Solved *list = NULL;
    for (size_t i = 0; i < memo->buckets; i++)
        for (Solved *entry; (entry = memo->bucket[i]); list = entry) {
            memo->bucket[i] = entry->next;
            entry->next = list;
        }
    memo->count = 0;
    return list;
}

static void link_entry(Memo *memo, Solved *entry) {
    Solved **bucket = &memo->bucket[entry->hash & (memo->buckets - 1)];
    entry->next = *bucket;
    *bucket = entry;
    memo->count++;
}

/* Without the memory for more buckets, their lists grow longer. */
static bool make_room(Memo *memo) {
    if (memo->count < memo->buckets) return true;
    size_t buckets = MAX(2 * memo->buckets, (size_t)FIRST_BUCKETS);
    Solved **bucket = NEW(Solved *, buckets);
    if (!bucket) return memo->buckets;
    Solved *entry = unlink_all(memo);
    free(memo->bucket);
    *memo = (Memo){bucket, buckets, 0};
    for (Solved *next; entry; entry = next) {
        next = entry->next;
        link_entry(memo, entry);
    }
    return true;
}

Solved *memo_add(Memo *memo, Graph *graph, uint64_t hash, const bool *set) {
    Solved *entry = NEW(Solved, 1);
    if (!entry || !(entry->set = NEW(bool, graph->vertices)) || !make_room(memo)) {
        destroy_entry(entry);
        return NULL;
    }
    memcpy(entry->set, set, (size_t)graph->vertices);
    for (int v = 0; v < graph->vertices; v++) entry->weight += set[v] ? graph->weight[v] : 0;
    entry->hash = hash;
    entry->graph = *graph;
    *graph = (Graph){0};
    link_entry(memo, entry);
    return entry;
}

void memo_absorb(Memo *memo, Memo *other) {
    for (Solved *entry = unlink_all(other), *next; entry; entry = next) {
        next = entry->next;
        if (entry->lemma.wanted && make_room(memo))
            link_entry(memo, entry);
        else
            destroy_entry(entry);
    }
    memo_destroy(other);
}

void memo_age(Memo *memo) {
    Solved *entry = unlink_all(memo);
    uint64_t size = 0;
    for (const Solved *each = entry; each; each = each->next) size += graph_size(&each->graph);
    for (Solved *next; entry; entry = next) {
        next = entry->next;
        entry->idle += entry->idle < MAX_IDLE;
        if (entry->idle < MAX_IDLE || size < MAX_SIZE)
            link_entry(memo, entry);
        else
            destroy_entry(entry);
    }
}

void memo_destroy(Memo *memo) {
    for (Solved *entry = unlink_all(memo), *next; entry; entry = next) {
        next = entry->next;
        destroy_entry(entry);
    }
    free(memo->bucket);
    *memo = (Memo){0};
}

/* ---- Storing */

static void pack_entry(Packer *packer, const Solved *entry) {
    const Graph *graph = &entry->graph;
    pack_number(packer, (uint64_t)graph->vertices);
    pack_number(packer, graph->start[graph->vertices]);
    for (int v = 0; v < graph->vertices; v++) {
        pack_number(packer, (uint64_t)graph->weight[v]);
        pack_number(packer, entry->set[v]);
        pack_list(packer, graph_neighbours(graph, v), graph_degree(graph, v));
    }
    pack_number(packer, (uint64_t)entry->upper);
    pack_number(packer, entry->work);
    pack_number(packer, (uint64_t)entry->lemma.number);
}

void pack_memo(Packer *packer, const Memo *memo) {
    for (size_t i = 0; i < memo->buckets; i++)
        for (const Solved *entry = memo->bucket[i]; entry; entry = entry->next)
            if (entry->idle < MAX_IDLE) pack_entry(packer, entry);
    pack_number(packer, 0);
}

static void unpack_lists(Unpacker *unpacker, Graph *graph, size_t entries, bool *set) {
    Weight room = MAX_TOTAL_WEIGHT;
    for (int v = 0; v < graph->vertices; v++) {
        room -= graph->weight[v] = (Weight)unpack_number(unpacker, (uint64_t)room);
        set[v] = unpack_number(unpacker, 1);
        graph->start[v + 1] = graph->start[v] + unpack_number(unpacker, entries - graph->start[v]);
        for (size_t i = graph->start[v]; i < graph->start[v + 1]; i++)
            graph->neighbour[i] = (int)unpack_number(unpacker, (uint64_t)graph->vertices - 1);
    }
}

static void unpack_entry(Unpacker *unpacker, Memo *memo, int vertices) {
    int entries = unpack_count(unpacker);
    Graph graph = {vertices, NEW(size_t, (size_t)vertices + 1), NEW(int, entries),
                   NEW(Weight, vertices)};
    bool *set = NEW(bool, vertices);
    Solved *entry = NULL;
    if (graph.start && graph.neighbour && graph.weight && set) {
        unpack_lists(unpacker, &graph, (size_t)entries, set);
        entry = memo_add(memo, &graph, memo_hash(&graph), set);
    }
    graph_destroy(&graph);
    free(set);
    unpacker->out_of_memory |= !entry;
    if (!entry) return;
    entry->upper = (Weight)unpack_number(unpacker, MAX_TOTAL_WEIGHT);
    entry->work = unpack_number(unpacker, INT64_MAX);
    entry->lemma = (DraftLemma){(int)unpack_number(unpacker, INT32_MAX), true};
    unpack_require(unpacker, entry->weight <= entry->upper);
}

void unpack_memo(Unpacker *unpacker, Memo *memo) {
    for (int vertices; (vertices = unpack_count(unpacker));) unpack_entry(unpacker, memo, vertices);
}
