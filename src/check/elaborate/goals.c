#include "check/elaborate/goals.h"

#include "check/version1/shorts.h"

/* In words. */
static size_t goal_size(const Lemma *lemma) {
    return sizeof(Goal) / sizeof(uint64_t) + 3 * (size_t)lemma->words;
}

static Goal *goal_at(const Stream *stream, int level) {
    return (Goal *)(stream->goals + (size_t)(level - stream->base) * goal_size(stream->lemma));
}

static uint64_t *goal_scope(const Stream *stream, Goal *goal) {
    return goal->sets + 2 * (size_t)stream->lemma->words;
}

static Goal *goals_top(const Stream *stream) { return goal_at(stream, stream->top); }

Goal *goals_focus(Stream *stream) {
    Goal *goal = goals_top(stream);
    REQUIRE(goal->label != NO_GOAL, "a level that has been deferred takes no more steps");
    if (stream->writer->front != goal->label)
        PUT(&stream->writer->text, 't', goal->frame, goal->label);
    stream->writer->front = goal->label;
    return goal;
}

const List *stream_list(Stream *stream, Block *block, bool items) {
    const Lemma *lemma = stream->lemma;
    if (block->version > 1)
        return read_vertices(&block->plane[STEPS], &stream->list,
                             items ? lemma_items(lemma) : lemma->vertices);
    stream->list.count = 0;
    for (int64_t count = block_number(block, lemma->vertices); count > 0; count--) {
        int v = read_short(block);
        REQUIRE(v < lemma->vertices, "the lemma has no vertex %d", v);
        list_add(&stream->list, v);
    }
    return &stream->list;
}

static const uint64_t *set_of_list(Stream *stream, const List *list) {
    memset(stream->set, 0, (size_t)stream->lemma->words * sizeof *stream->set);
    for (size_t i = 0; i < list->count; i++)
        if (list->vertex[i] < stream->lemma->vertices)
            bit_assign(stream->set, list->vertex[i], true);
    return stream->set;
}

static void drop_candidates(const Stream *stream, Goal *goal, const uint64_t *set) {
    for (int i = 0, words = stream->lemma->words; i < words; i++) goal->sets[i] &= ~set[i];
}

const uint64_t *goal_exclude(Stream *stream, Goal *goal, const List *list) {
    drop_candidates(stream, goal, set_of_list(stream, list));
    return stream->set;
}

static Obligation *new_obligation(const Lemma *lemma, uint64_t number, int level) {
    Obligation *obligation = allocate(1, sizeof(Obligation) + goal_size(lemma) * sizeof(uint64_t));
    OR_NO_MEMORY(obligation);
    obligation->number = number;
    obligation->depth = level;
    return obligation;
}

int64_t goals_begin_attempt(Writer *writer, Lemma *lemma) {
    int64_t frame = writer->front = writer->labels++;
    PUT(&writer->text, 'w', frame);
    free(lemma_take_obligation(lemma, 0));
    Obligation *root = new_obligation(lemma, 0, 0);
    Goal *goal = (Goal *)root->levels;
    goal->frame = goal->label = frame;
    goal->item = NOT_A_BRANCH;
    bits_fill(goal_candidates(goal), lemma->vertices);
    lemma_put_obligation(lemma, root);
    return frame;
}

void goals_raise(Stream *stream, int64_t limit) {
    Goal *goal = goals_top(stream);
    goal->limit = MAX(goal->limit, limit);
    PUT(&stream->writer->text, 'l', goal->frame, limit);
    stream->writer->front = NO_GOAL;
}

void goals_resume(Stream *stream, Block *block) {
    uint64_t number = block_wide_number(block);
    int64_t limit = block_number(block, INT64_MAX);
    size_t size = goal_size(stream->lemma);
    REQUIRE(stream->top < stream->base, "the stream is not idle");
    GROW(stream->goals, stream->goal_capacity, size);
    Obligation *obligation = lemma_take_obligation(stream->lemma, number);
    REQUIRE(obligation, "obligation %llu is not open", (unsigned long long)number);
    stream->base = stream->top = obligation->depth;
    memcpy(stream->goals, obligation->levels, size * sizeof(uint64_t));
    free(obligation);
    goals_raise(stream, limit);
}

/* A level's goal has lost the vertex of an open branch already. */
void goals_defer(Stream *stream, Block *block) {
    int level = (int)block_number(block, stream->top);
    uint64_t number = block_wide_number(block);
    REQUIRE(level >= stream->base && goal_at(stream, level)->label != NO_GOAL,
            "level %d belongs to another stream", level);
    Obligation *obligation = new_obligation(stream->lemma, number, level);
    memcpy(obligation->levels, goal_at(stream, level), goal_size(stream->lemma) * sizeof(uint64_t));
    goal_at(stream, level)->label = NO_GOAL;
    lemma_put_obligation(stream->lemma, obligation);
}

static Goal *push(Stream *stream, int item, int64_t label) {
    size_t size = goal_size(stream->lemma);
    REQUIRE(stream->top <= 2 * (int64_t)lemma_items(stream->lemma), "the stack is too deep");
    GROW(stream->goals, stream->goal_capacity, (size_t)(stream->top - stream->base + 2) * size);
    Goal *goal = goal_at(stream, ++stream->top);
    memcpy(goal, goal_at(stream, stream->top - 1), size * sizeof(uint64_t));
    goal->item = item;
    goal->label = stream->writer->front = label;
    return goal;
}

void goals_branch(Stream *stream, int item) {
    int slab = item - stream->lemma->vertices;
    Goal *goal = goals_focus(stream);
    if (slab < 0) bit_assign(goal_candidates(goal), item, false);
    goal = push(stream, item, put_branch(stream->writer, item));
    bit_assign(slab < 0 ? goal_taken(stream, goal) : goal->filled, slab < 0 ? item : slab, true);
    if (slab >= 0) return;
    drop_candidates(stream, goal, lemma_conflicts(stream->lemma, item));
    goal->weight = MIN(goal->weight + stream->lemma->weight[item], stream->lemma->total);
}

void goals_component(Stream *stream, const List *members) {
    Writer *writer = stream->writer;
    size_t bytes = (size_t)stream->lemma->words * sizeof(uint64_t);
    goals_focus(stream);
    Goal *goal = push(stream, NOT_A_BRANCH, writer->labels++);
    goal->frame = goal->label;
    goal->weight = goal->limit = 0;
    goal->in_component = true;
    memcpy(goal_scope(stream, goal), set_of_list(stream, members), bytes);
    memcpy(goal_candidates(goal), stream->set, bytes);
    PUT(&writer->text, 'm', goal->frame);
    put_set(&writer->text, stream->set, stream->lemma->words, NULL);
}

/* The goal of an abandoned branch stays open, and counts with its reach. */
void goals_pop(Stream *stream, int tag) {
    Writer *writer = stream->writer;
    Goal *goal = goals_top(stream);
    bool component = goal->item == NOT_A_BRANCH && stream->top > stream->base;
    REQUIRE(component || tag != 'u', "the level is no component");
    REQUIRE(goal->in_component || tag != 'a', "outside components, 'abandon' cannot be elaborated");
    if (tag == 'c' && goal->label != NO_GOAL) {
        goals_focus(stream);
        put(&writer->text, 'c');
    }
    writer->front = NO_GOAL;
    stream->top--;
    if (!component && stream->top >= stream->base) goals_top(stream)->limit = goal->limit;
    if (!component) return;
    if (tag == 'a') {
        PUT(&writer->text, 'a', goal->frame);
        return;
    }
    Goal *below = goals_focus(stream);
    PUT(&writer->text, 'u', goal->frame, tag == 'c');
    if (tag == 'c') drop_candidates(stream, below, goal_scope(stream, goal));
}
