/* One thread's place in the search tree: a stack of levels and the decisions that led there.
 *
 * The invariant of a level: every set that beats the limit and holds the vertices taken lies within
 * those, the settled components and the candidates. The stack mirrors that of the thread's proof
 * stream, and logs its own moves.
 *
 * A slab is decided on like a vertex of no weight and no conflicts, which a set holds if it fills
 * the slab. So the candidates and the vertices taken are sets of items.
 */
#ifndef COCLIQUE_ENGINE_SEARCH_TREE_H
#define COCLIQUE_ENGINE_SEARCH_TREE_H

#include "engine/bound/bound.h"
#include "engine/search/frontier.h"

enum {
    NO_VERTEX = -1,
    NOT_EXCLUDED = MAX_PROBLEM_ITEMS + 1,
    MAX_FRAMES = 17, /* a component has at most half the candidates of its level */
};

typedef struct {
    Word *candidates;
    Weight weight; /* of what is taken and kept, within the frame */
    Weight bound;  /* proved, on the weight of a set within the frame */
    int vertex;    /* taken to get here; NO_VERTEX at the root and for a component */
    int first;     /* where the level's decisions begin in the path */
    Visit visit;
    bool deferred; /* its rest has gone to the frontier */
    bool intact;   /* no component has been opened or settled on the way here */
} Level;

/* The whole problem (frame 0), or a component being solved on its own. */
typedef struct {
    int depth;
    Weight limit; /* only heavier sets matter */
    Word *members, *best;
} Frame;

typedef struct {
    const Problem *problem;
    ProofStream *proof;
    int words;        /* of a set of items */
    Word *vertex_set; /* for tree_candidates() */
    Level *levels;
    int depth; /* the top level */
    int base;  /* the level of the subproblem in hand; it is finished when depth < base */
    Decision *path;
    int length;
    Word *taken;
    int *excluded_at; /* for each vertex the depth that excluded it, or NOT_EXCLUDED */
    Frame frames[MAX_FRAMES];
    int frame;
    Word *storage;
} Tree;

bool tree_create(Tree *tree, const Problem *problem, ProofStream *proof);
void tree_destroy(Tree *tree);

static inline Level *tree_top(const Tree *tree) { return &tree->levels[tree->depth]; }
static inline Weight tree_limit(const Tree *tree) { return tree->frames[tree->frame].limit; }
static inline bool tree_finished(const Tree *tree) { return tree->depth < tree->base; }

/* The top level's candidates without the slabs. Valid until the next call, or the next decision. */
const Word *tree_candidates(const Tree *tree);

/* Does the top level's set fill the slabs that are taken, and none that is excluded? */
bool tree_set_fits_slabs(const Tree *tree);

/* Replays a subproblem's path. False if a decision names a vertex that is no candidate. */
bool tree_load(Tree *tree, const Subproblem *subproblem, Weight limit);

/* Adopts a limit for the whole problem. Waits while a component is open. */
void tree_raise_limit(Tree *tree, Weight limit);

void tree_take(Tree *tree, int vertex);
void tree_open_component(Tree *tree, const int *vertices, int count);

/* For a fact that the caller has logged. */
void tree_exclude(Tree *tree, int vertex);

/* Leaves a finished level: its vertex is excluded below, or its component settled. */
void tree_close(Tree *tree);

/* Leaves a finished component that holds all the candidates, and keeps its limit as their bound. */
void tree_settle(Tree *tree);

/* Gives up every open component. */
void tree_abandon_components(Tree *tree);

/* Lists the set of the top level within its frame, and returns its size. */
int tree_list_set(const Tree *tree, int *vertices);

/* Records a set that beats the limit of the open component. */
void tree_improve_component(Tree *tree, const int *vertices, int count, Weight weight);

/* The lowest level whose rest can be handed to another thread, or -1. */
int tree_spare_level(const Tree *tree);

/* Moves the rest of a level outside all components to the frontier. False when out of memory. */
bool tree_defer(Tree *tree, int depth, Frontier *frontier);

/* A bound on all that this thread still has to do. */
Weight tree_open_bound(const Tree *tree);

#endif
