/* A lemma's streams, as the verified checker sees them. It has no stacks, only open goals: a branch
 * splits one in two, and each level that is not deferred stands for one. An obligation is just the
 * label of its goal, so streams need no other order than the file's.
 */
#ifndef COCLIQUE_CHECK_ELABORATE_GOALS_H
#define COCLIQUE_CHECK_ELABORATE_GOALS_H

#include "check/elaborate/text.h"
#include "check/rules/level.h"

enum { NO_GOAL = -1 };

/* What the elaborator follows of a level. */
typedef struct {
    int64_t frame, label;
    int64_t weight, limit; /* the first of its branches alone */
    int item;              /* that it took, or NOT_A_BRANCH */
    bool in_component;
    uint64_t filled[CHECK_SLAB_WORDS];
    uint64_t sets[]; /* the candidates, the vertices taken, and a component's scope */
} Goal;

/* What all streams share. */
typedef struct {
    Text text;
    FILE *file;
    int64_t labels; /* given out so far */
    int64_t front;  /* the goal that steps would act on, or NO_GOAL if that is not known */
} Writer;

typedef struct Stream {
    Writer *writer;
    Lemma *lemma;
    int index;
    uint64_t *goals; /* from level `base` to level `top`; idle while top < base */
    size_t goal_capacity;
    int base, top;
    Roster roster;
    struct Subtrees *subtrees; /* both NULL until needed */
    struct Partition *partition;
    uint64_t *set; /* scratch */
    List list;
    struct Stream *next;
} Stream;

static inline uint64_t *goal_candidates(Goal *goal) { return goal->sets; }

static inline uint64_t *goal_taken(const Stream *stream, Goal *goal) {
    return goal->sets + stream->lemma->words;
}

static inline void writer_drain(Writer *writer) {
    enum { FLUSH_BYTES = 1 << 15 };
    if (writer->text.size >= FLUSH_BYTES) text_flush(&writer->text, writer->file);
}

/* Writes a branch of the goal in front, which its child then is, and returns the child's label. */
static inline int64_t put_branch(Writer *writer, int item) {
    PUT(&writer->text, 'b', writer->labels, item);
    return writer->labels++;
}

/* Reads a list of vertices, or with `items` of items, as the block's version has it. */
const List *stream_list(Stream *stream, Block *block, bool items);

/* Takes the listed vertices from the candidates, and returns them as the stream's scratch set. */
const uint64_t *goal_exclude(Stream *stream, Goal *goal, const List *list);

/* Opens obligation 0 of a new attempt, and returns the name of its frame. */
int64_t goals_begin_attempt(Writer *writer, Lemma *lemma);

/* Each writes a step of docs/certificates.md. The last three act on the top level. */
void goals_resume(Stream *stream, Block *block);
void goals_defer(Stream *stream, Block *block);
void goals_branch(Stream *stream, int item);
void goals_component(Stream *stream, const List *members);
void goals_pop(Stream *stream, int tag);

void goals_raise(Stream *stream, int64_t limit);

/* Brings the top level's goal to the front, and returns it. */
Goal *goals_focus(Stream *stream);

#endif
