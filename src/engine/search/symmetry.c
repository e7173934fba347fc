#include "engine/search/symmetry.h"

#include "base/memory.h"

enum {
    FREE_WORK = 20000000, /* symmetry may always spend this much, */
    WORK_DIVISOR = 8,     /* and beyond it one part in so many of all work; */
    FREE_DEPTH = 3,       /* so near the root it always pays */
};

typedef struct {
    Generators stabiliser; /* of each vertex taken up to this level */
    int applied;           /* the decisions before this place in the path have been dealt with */
} SymmetryLevel;

struct Symmetry {
    const Problem *problem;
    const ListedGroup *listed;
    SymmetryLevel *levels;
    Random random;
    uint64_t work;
    int orbit_depth; /* the level that `orbit` describes, or -1 */
    int *orbit, *scratch;
};

Symmetry *symmetry_create(const Problem *problem, const ListedGroup *listed, uint64_t seed) {
    Symmetry *symmetry = NEW(Symmetry, 1);
    if (!symmetry) return NULL;
    int vertices = problem_items(problem);
    *symmetry = (Symmetry){.problem = problem,
                           .listed = listed,
                           .levels = NEW(SymmetryLevel, vertices + 1),
                           .random = random_seeded(seed),
                           .orbit = NEW(int, vertices),
                           .scratch = NEW(int, 4 * vertices)};
    bool ok = symmetry->levels && symmetry->orbit && symmetry->scratch;
    if (ok) symmetry->levels[0].stabiliser.vertices = vertices;
    for (int g = 0; ok && g < problem->symmetries.count; g++) {
        for (int v = 0; v < vertices; v++) symmetry->scratch[v] = problem_image(problem, g, v);
        ok = generators_add(&symmetry->levels[0].stabiliser, symmetry->scratch);
    }
    if (ok) return symmetry;
    symmetry_destroy(symmetry);
    return NULL;
}

void symmetry_destroy(Symmetry *symmetry) {
    if (!symmetry) return;
    for (int depth = 0; symmetry->levels && depth <= problem_items(symmetry->problem); depth++)
        free(symmetry->levels[depth].stabiliser.image);
    free(symmetry->levels);
    free(symmetry->orbit);
    free(symmetry->scratch);

    free(symmetry);
}

static bool enter_level(Symmetry *symmetry, const Tree *tree, int depth, bool affordable) {
    SymmetryLevel *level = &symmetry->levels[depth];
    level->applied = -1;
    symmetry->orbit_depth = -1;
    if (depth == 0) return true;
    const Generators *group = &level[-1].stabiliser;
    level->stabiliser.count = 0;
    return !group->count || !affordable ||
           generators_stabilise(&level->stabiliser, group, tree->levels[depth].vertex,
                                tree->levels[depth].candidates, &symmetry->random,
                                symmetry->scratch, &symmetry->work);
}

/* Closes the exclusions from place `first` of the path on under the stabiliser. */
static void exclude_orbits(Symmetry *symmetry, Tree *tree, int first) {
    const Generators *stabiliser = &symmetry->levels[tree->depth].stabiliser;
    const Word *candidates = tree_top(tree)->candidates;
    while (stabiliser->count && first < tree->length) {
        int end = tree->length;
        for (int g = 0; g < stabiliser->count; g++) {
            int count = 0, *excluded = symmetry->scratch;
            for (int i = first; i < end; i++) {
                if (decision_kind(tree->path[i]) != EXCLUDE) continue;
                int vertex = generator_inverse(stabiliser, g)[decision_vertex(tree->path[i])];
                if (bitset_has(candidates, vertex)) tree_exclude(tree, excluded[count++] = vertex);
            }
            if (count) proof_image(tree->proof, generator_image(stabiliser, g), excluded, count);
        }
        first = end;
    }
}

/* The first level from `depth` on whose vertex is not the image of one taken, or depth + 1 of the
 * tree if there is none. */
static int first_unmatched(const Tree *tree, const uint16_t *preimage, int depth) {
    while (depth <= tree->depth && bitset_has(tree->taken, preimage[tree->levels[depth].vertex]))
        depth++;
    return depth;
}

/* Lists the candidates that complete a preimage of a fact under one element. */
static int match_facts(Symmetry *symmetry, Tree *tree, const uint16_t *image,
                       const uint16_t *preimage, int *excluded) {
    const Word *candidates = tree_top(tree)->candidates;
    int count = 0, gap = first_unmatched(tree, preimage, 1);

    /* The image of the vertices taken holds the levels below `gap`, so their exclusions apply.
     * Those of the root are closed under the group already. */
    if (gap > 1) {
        int first = tree->levels[1].first;
        int end = gap <= tree->depth ? tree->levels[gap].first : tree->length;
        for (int i = first; i < end; i++) {
            int vertex = preimage[decision_vertex(tree->path[i])];
            if (decision_kind(tree->path[i]) == EXCLUDE && bitset_has(candidates, vertex))
                tree_exclude(tree, excluded[count++] = vertex);
        }
        symmetry->work += 2 * (uint64_t)(end - first);
    }
    if (gap > tree->depth) return count;

    /* One candidate would fill the gap; it goes if a vertex taken then maps to an exclusion. */
    int filler = preimage[tree->levels[gap].vertex];
    if (!bitset_has(candidates, filler)) return count;
    int next_gap = first_unmatched(tree, preimage, gap + 1);
    for (int depth = 1; depth <= tree->depth; depth++)
        if (tree->excluded_at[image[tree->levels[depth].vertex]] < next_gap) {
            tree_exclude(tree, excluded[count++] = filler);
            break;
        }
    return count;
}

static void exclude_images(Symmetry *symmetry, Tree *tree) {
    const ListedGroup *listed = symmetry->listed;
    size_t vertices = (size_t)problem_items(symmetry->problem);
    int *excluded = symmetry->scratch, *permutation = excluded + vertices;

    for (int g = 1; g < listed->order; g++) {
        const uint16_t *image = listed->image + g * vertices;
        int count = match_facts(symmetry, tree, image,
                                listed->image + listed->inverse[g] * vertices, excluded);
        if (!count || !tree->proof) continue;
        for (size_t v = 0; v < vertices; v++) permutation[v] = image[v];
        proof_image(tree->proof, permutation, excluded, count);
    }
    symmetry->work += (uint64_t)listed->order * (uint64_t)(8 + tree->depth);
}

bool symmetry_exclude(Symmetry *symmetry, Tree *tree, uint64_t *work) {
    const Level *top = tree_top(tree);
    uint64_t before = symmetry->work;
    bool affordable = tree->depth <= FREE_DEPTH || before <= FREE_WORK + *work / WORK_DIVISOR;
    if (top->visit != VISIT_AGAIN)
        for (int depth = top->visit == VISIT_ROOT ? 0 : tree->depth; depth <= tree->depth; depth++)
            if (!enter_level(symmetry, tree, depth, affordable || top->visit == VISIT_ROOT))
                return false;
    SymmetryLevel *level = &symmetry->levels[tree->depth];
    if (level->applied == tree->length) return true;
    int first = MAX(level->applied, top->first);
    if (symmetry->listed->order && tree->depth > 0 && affordable) exclude_images(symmetry, tree);
    exclude_orbits(symmetry, tree, first);
    level->applied = tree->length;
    *work += symmetry->work - before;
    return true;
}

const int *symmetry_orbits(Symmetry *symmetry, const Tree *tree) {
    const Generators *stabiliser = &symmetry->levels[tree->depth].stabiliser;
    if (!stabiliser->count) return NULL;
    if (symmetry->orbit_depth != tree->depth)
        generators_orbits(stabiliser, symmetry->orbit, symmetry->scratch);
    symmetry->orbit_depth = tree->depth;
    int *first = symmetry->scratch, *leader = first + problem_items(symmetry->problem);
    memset(first, -1, (size_t)problem_items(symmetry->problem) * sizeof *first);
    BITSET_FOR_EACH (v, tree_top(tree)->candidates, symmetry->problem->words) {
        if (first[symmetry->orbit[v]] < 0) first[symmetry->orbit[v]] = v;
        leader[v] = first[symmetry->orbit[v]];
    }
    return leader;
}
