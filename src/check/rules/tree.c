#include "check/rules/tree.h"

#include "check/rules/split.h"

/* A node on the path. Its two sets lose each branch as it is entered. */
typedef struct {
    int view;
    size_t sets; /* where its vertices start in the arena; its branches follow */
    int64_t room;
    int64_t weight; /* of the level, and of the branches that lead here */
} Node;

struct Trees {
    Views views;
    Splitter splitter;
    Node *path;
    uint64_t *arena;
    size_t path_capacity, arena_capacity;
};

static Trees *trees_of(Stack *stack) {
    if (stack->trees) return stack->trees;
    CREATE(stack->trees, 1);
    views_begin(&stack->trees->views, stack->lemma);
    splitter_begin(&stack->trees->splitter, stack->lemma);
    return stack->trees;
}

void trees_destroy(Trees *trees) {
    if (!trees) return;
    views_destroy(&trees->views);
    splitter_destroy(&trees->splitter);
    free(trees->path);
    free(trees->arena);
    free(trees);
}

static int read_view(const Trees *trees, Block *block) {
    int64_t view = block_number(block, INT32_MAX);
    REQUIRE(view < trees->views.count, "there is no view %lld", (long long)view);
    return (int)view;
}

static const View *view_of(const Trees *trees, const Node *node) {
    return &trees->views.view[node->view];
}

static uint64_t *vertices_of(const Trees *trees, const Node *node) {
    return trees->arena + node->sets;
}

static uint64_t *branches_of(const Trees *trees, const Node *node) {
    return vertices_of(trees, node) + view_of(trees, node)->words;
}

static int last_of(const uint64_t *set, int words) {
    while (words-- > 0)
        if (set[words]) return 64 * words + 63 - __builtin_clzll(set[words]);
    return -1;
}

void step_view(Stack *stack, Block *block) {
    Trees *trees = trees_of(stack);
    int from = read_view(trees, block), vertices = trees->views.view[from].vertices;
    bits_fill(stack->set, vertices);
    views_select(&trees->views, from, read_vertices(&block->plane[STEPS], &stack->list, vertices),
                 stack->set);
}

/* Pointers to nodes and their sets do not outlast this. */
static Node *place_node(Trees *trees, int depth, Node node) {
    GROW(trees->path, trees->path_capacity, depth);
    GROW(trees->arena, trees->arena_capacity, node.sets + 2 * (size_t)view_of(trees, &node)->words);
    trees->path[depth] = node;
    return &trees->path[depth];
}

/* The node goes on with the same vertices in a view of their own. */
static void reorder(Stack *stack, Node *node, Plane *moves) {
    Trees *trees = stack->trees;
    uint64_t *vertices = vertices_of(trees, node);
    int words = view_of(trees, node)->words;
    const List *order = read_vertices(moves, &stack->list, view_of(trees, node)->vertices);
    views_select(&trees->views, node->view++, order, vertices);
    REQUIRE(last_of(vertices, words) < 0, "the order leaves out vertex %d of the view",
            last_of(vertices, words));
    bits_fill(vertices, view_of(trees, node)->vertices);
}

static void read_node(Stack *stack, Node *node, Plane *moves) {
    Trees *trees = stack->trees;
    int move = read_move(moves);
    if (move == 'o') {
        reorder(stack, node, moves);
        move = read_move(moves);
    }
    if (move == 'r') {
        node->room = plane_number(moves, INT64_MAX);
        move = read_move(moves);
    }
    rule_split(&trees->splitter, view_of(trees, node), vertices_of(trees, node), node->room, move,
               moves, branches_of(trees, node));
}

static int last_branch(const Trees *trees, int depth) {
    const Node *node = &trees->path[depth];
    return last_of(branches_of(trees, node), view_of(trees, node)->words);
}

/* The node above `depth` takes over the sets with its branch v. */
static Node *enter(Trees *trees, int depth, int v) {
    const Node *parent = &trees->path[depth];
    const View *view = view_of(trees, parent);
    size_t words = (size_t)view->words;
    Node *child = place_node(trees, depth + 1,
                             (Node){parent->view, parent->sets + 2 * words,
                                    MAX(parent->room - view->weight[v], 0),
                                    parent->weight + view->weight[v]});
    uint64_t *vertices = vertices_of(trees, child - 1);
    bit_assign(vertices, v, false);
    bit_assign(branches_of(trees, child - 1), v, false);
    for (size_t i = 0; i < words; i++)
        vertices_of(trees, child)[i] = vertices[i] & ~view->conflicts[(size_t)v * words + i];
    return child;
}

/* Shows that no set with the first node's branch v is above the limit. A set of a node's vertices
 * has one of its branches, or else weighs no more than its room. */
static void refute_branch(Stack *stack, int v, int64_t limit, Plane *moves) {
    for (int depth = 0;;) {
        Node *node = enter(stack->trees, depth++, v);
        read_node(stack, node, moves);
        REQUIRE(node->room <= limit - node->weight,
                "a node has the weight %lld and the room %lld, above the limit %lld",
                (long long)node->weight, (long long)node->room, (long long)limit);
        while ((v = last_branch(stack->trees, depth)) < 0)
            if (--depth == 0) return;
    }
}

/* The first node has the candidates, and any others that the colouring had when it was made. */
static Node *place_first_node(Stack *stack, Level *level, Block *block) {
    Trees *trees = trees_of(stack);
    Node first = {.view = read_view(trees, block), .weight = level->weight};
    first.room = block_number(block, INT64_MAX);
    const View *view = view_of(trees, &first);
    Node *node = place_node(trees, 0, first);
    uint64_t *wanted = stack->set, *vertices = vertices_of(trees, node);
    memcpy(wanted, set_of(stack, level, CANDIDATES), (size_t)stack->lemma->words * sizeof *wanted);
    const List *others = step_list(stack, block);
    for (size_t i = 0; i < others->count; i++) bit_assign(wanted, others->vertex[i], true);
    memset(vertices, 0, (size_t)view->words * sizeof *vertices);
    for (int v = 0; v < view->vertices; v++)
        vertices[v >> 6] |= (uint64_t)bit(wanted, view->origin[v]) << (v & 63);
    FOR_EACH_BIT (v, vertices, view->words) bit_assign(wanted, view->origin[v], false);
    int missing = last_of(wanted, stack->lemma->words);
    REQUIRE(missing < 0, "vertex %d is not in the view", missing);
    return node;
}

/* Only the candidates count in the end, and a split holds for any part of its vertices. */
static void keep_candidates(Trees *trees, const uint64_t *candidates) {
    const View *view = view_of(trees, trees->path);
    for (int v = 0; v < view->vertices; v++) {
        if (bit(candidates, view->origin[v])) continue;
        bit_assign(vertices_of(trees, trees->path), v, false);
        bit_assign(branches_of(trees, trees->path), v, false);
    }
}

void step_tree(Stack *stack, Level *level, Block *block) {
    Node *first = place_first_node(stack, level, block);
    Trees *trees = stack->trees;
    const uint64_t *candidates = set_of(stack, level, CANDIDATES);
    Plane moves = block_bytes(block);
    read_node(stack, first, &moves);
    while (plane_left(&moves)) {
        Plane ahead = moves;
        if (read_move(&ahead) == 'k') {
            moves = ahead;
            keep_candidates(trees, candidates);
            continue;
        }
        int v = last_branch(trees, 0);
        REQUIRE(v >= 0, "the tree has more nodes than branches");
        refute_branch(stack, v, level->limit, &moves);
        v = view_of(trees, trees->path)->origin[v];
        if (bit(candidates, v)) stack_exclude(stack, level, v);
    }
    const View *view = view_of(trees, trees->path);
    Wide gain = trees->path->room;
    FOR_EACH_BIT (v, branches_of(trees, trees->path), view->words)
        if (bit(candidates, view->origin[v])) gain += view->weight[v];
    level_lower_bound(level, gain);
}
