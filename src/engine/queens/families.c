#include "engine/queens/families.h"

#include "base/memory.h"

/* Coordinates run from 0 in this file, and a set of axes is a bit mask. */
typedef struct {
    int side, dimension;
    int stride[MAX_BOARD_DIMENSION];
    Visitor visitor;
    int *cells; /* room for the whole board */

    /* Lines: the lengths wanted, and the cuts whose cliques make some lines needless. */
    int shortest, longest, cuts;

    /* Patterns: cells as offsets from a corner, which on each axis lies from `low` to `high`. */
    int *offset, size;
    int low[MAX_BOARD_DIMENSION], high[MAX_BOARD_DIMENSION];
} Walk;

static bool walk_create(Walk *walk, const Board *board, Visitor visitor, Error *error) {
    *walk = (Walk){.side = board->side, .dimension = board->dimension, .visitor = visitor};
    for (int axis = board->dimension - 1, stride = 1; axis >= 0; axis--, stride *= board->side)
        walk->stride[axis] = stride;
    walk->cells = NEW(int, 2 * board->cells);
    if (!walk->cells) return FAIL_MEMORY(error);
    walk->offset = walk->cells + board->cells;
    return true;
}

static bool walk_finish(Walk *walk, bool completed) {
    free(walk->cells);
    return completed;
}

static unsigned all_axes(const Walk *walk) { return (1U << walk->dimension) - 1; }

/* ---- Lines */

/* A line as far as the axes so far decide it. */
typedef struct {
    int first, step, length, moving_axes;
    bool at_edge; /* one step back from `first` is off the board */
} Line;

static bool visit_line(Walk *walk, Line line) {
    if (!line.at_edge || line.length > walk->longest) return true;
    /* A diagonal of three cells is two corners and the centre of a cube of edge 2. */
    int holder = line.moving_axes == walk->dimension ? COCLIQUE_CUT_CUBE : COCLIQUE_CUT_FLAT;
    if (line.length == 3 && line.moving_axes > 1 && walk->cuts & holder) return true;
    for (int i = 0; i < line.length; i++) walk->cells[i] = line.first + i * line.step;
    return walk->visitor.visit(walk->visitor.context, walk->cells, line.length);
}

static bool extend_line(Walk *walk, int axis, Line line) {
    if (line.length < walk->shortest) return true;
    if (axis == walk->dimension) return visit_line(walk, line);
    /* A line is met in one direction only: its first moving axis goes up. */
    for (int sign = line.moving_axes ? -1 : 0; sign <= 1; sign++)
        for (int at = 0; at < walk->side; at++) {
            Line next = line;
            next.first += at * walk->stride[axis];
            if (sign) {
                int room = sign > 0 ? walk->side - at : at + 1;
                next.step += sign * walk->stride[axis];
                next.length = MIN(line.length, room);
                next.moving_axes++;
                next.at_edge |= room == walk->side;
            }
            if (!extend_line(walk, axis + 1, next)) return false;
        }
    return true;
}

static bool visit_lines(Walk *walk, int shortest, int longest) {
    walk->shortest = shortest;
    walk->longest = longest;
    return extend_line(walk, 0, (Line){.length = walk->side});
}

/* ---- Patterns */

/* Makes the pattern a grid of `points` cells, `spacing` apart, along each of the axes, in the order
 * of their numbers, and lets it lie anywhere on the board. */
static void set_grid(Walk *walk, unsigned axes, int points, int spacing) {
    walk->offset[0] = 0;
    walk->size = 1;
    for (int axis = walk->dimension - 1; axis >= 0; axis--) {
        int along = axes >> axis & 1 ? points : 1;
        for (int i = walk->size; i < walk->size * along; i++)
            walk->offset[i] = walk->offset[i - walk->size] + spacing * walk->stride[axis];
        walk->size *= along;
        walk->low[axis] = 0;
        walk->high[axis] = walk->side - 1 - (along - 1) * spacing;
    }
}

static void set_cube(Walk *walk, unsigned axes, int edge) {
    set_grid(walk, axes, 2, edge);
    if (edge % 2) return;
    walk->offset[walk->size] = walk->offset[walk->size - 1] / 2;
    walk->size++;
}

static bool slide_pattern(Walk *walk, int axis, int corner) {
    if (axis == walk->dimension) {
        for (int i = 0; i < walk->size; i++) walk->cells[i] = corner + walk->offset[i];
        return walk->visitor.visit(walk->visitor.context, walk->cells, walk->size);
    }
    for (int at = walk->low[axis]; at <= walk->high[axis]; at++)
        if (!slide_pattern(walk, axis + 1, corner + at * walk->stride[axis])) return false;
    return true;
}

static bool visit_cubes(Walk *walk) {
    for (int edge = 1; edge < walk->side; edge++) {
        set_cube(walk, all_axes(walk), edge);
        if (!slide_pattern(walk, 0, 0)) return false;
    }
    return true;
}

static bool visit_stars(Walk *walk) {
    for (int reach = 1; 2 * reach < walk->side; reach++) {
        walk->offset[0] = 0;
        walk->size = 1;
        for (int axis = 0; axis < walk->dimension; axis++) {
            walk->offset[walk->size++] = reach * walk->stride[axis];
            walk->offset[walk->size++] = -reach * walk->stride[axis];
            walk->low[axis] = reach;
            walk->high[axis] = walk->side - 1 - reach;
        }
        if (!slide_pattern(walk, 0, 0)) return false;
    }
    return true;
}

/* A flat cube of odd edge is a face of a cube of one more dimension unless, on each axis across its
 * slice, it is wedged: less than an edge from both sides of the board. These are the flat cubes on
 * `axes` that are wedged on every other axis. */
static bool visit_wedged(Walk *walk, unsigned axes, int edge) {
    set_cube(walk, axes, edge);
    for (int axis = 0; axis < walk->dimension; axis++) {
        if (axes >> axis & 1) continue;
        walk->low[axis] = walk->side - edge;
        walk->high[axis] = edge - 1;
    }
    return slide_pattern(walk, 0, 0);
}

/* Stands between a walk over the flat cubes of one shape and its visitor. */
typedef struct {
    Walk *walk;
    Visitor visitor;
    unsigned axes;
    int edge;
} FlatFilter;

/* Passes on the flat cubes that are wedged on some axis. */
static bool visit_if_wedged(void *context, const int *cells, int count) {
    const FlatFilter *filter = context;
    const Walk *walk = filter->walk;
    for (int axis = 0; axis < walk->dimension; axis++) {
        int at = cells[0] / walk->stride[axis] % walk->side;
        if (!(filter->axes >> axis & 1) && at < filter->edge && at + filter->edge >= walk->side)
            return filter->visitor.visit(filter->visitor.context, cells, count);
    }
    return true;
}

/* Passes on a flat cube of even edge with its apexes: the cells half an edge from its centre across
 * its slice. Each attacks the corners, the centre and the other apexes. */
static bool visit_with_apexes(void *context, const int *cells, int count) {
    const FlatFilter *filter = context;
    Walk *walk = filter->walk;
    int centre = cells[count - 1], reach = filter->edge / 2;
    for (int axis = 0; axis < walk->dimension; axis++) {
        if (filter->axes >> axis & 1) continue;
        int stride = walk->stride[axis], at = centre / stride % walk->side;
        if (at >= reach) walk->cells[count++] = centre - reach * stride;
        if (at + reach < walk->side) walk->cells[count++] = centre + reach * stride;
    }
    return filter->visitor.visit(filter->visitor.context, walk->cells, count);
}

/* With an even edge the centre of a flat cube is in no larger cube that has its corners. */
static bool visit_flats_on(Walk *walk, unsigned axes, int edge, bool only_maximal) {
    if (edge % 2 && 2 * edge <= walk->side) return true;
    if (edge % 2 && only_maximal) return visit_wedged(walk, axes, edge);
    FlatFilter filter = {walk, walk->visitor, axes, edge};
    if (edge % 2)
        walk->visitor = (Visitor){visit_if_wedged, &filter};
    else if (only_maximal)
        walk->visitor = (Visitor){visit_with_apexes, &filter};
    set_cube(walk, axes, edge);
    bool completed = slide_pattern(walk, 0, 0);
    walk->visitor = filter.visitor;
    return completed;
}

static bool visit_flats(Walk *walk, bool only_maximal) {
    for (int edge = 1; edge < walk->side; edge++)
        for (unsigned axes = 0; axes < all_axes(walk); axes++)
            if (__builtin_popcount(axes) >= 2 && !visit_flats_on(walk, axes, edge, only_maximal))
                return false;
    return true;
}

/* ---- The walks */

static bool visit_family(Walk *walk, CliqueFamily family) {
    switch (family) {
    case FAMILY_LINE:
        return visit_lines(walk, 2, walk->side);
    case FAMILY_CUBE:
        return visit_cubes(walk);
    case FAMILY_STAR:
        return visit_stars(walk);
    default:
        return visit_flats(walk, false);
    }
}

bool board_visit_cliques(const Board *board, CliqueFamily family, Visitor visitor, Error *error) {
    Walk walk;
    if (board->side == 1) return true;
    return walk_create(&walk, board, visitor, error) &&
           walk_finish(&walk, visit_family(&walk, family));
}

/* Lines of two cells come last, because they are the weakest and the most numerous. Each lies in a
 * cube of edge 1. */
static bool visit_pool(Walk *walk, int cuts) {
    walk->cuts = cuts;
    return visit_lines(walk, 3, walk->side) && (!(cuts & COCLIQUE_CUT_CUBE) || visit_cubes(walk)) &&
           (!(cuts & COCLIQUE_CUT_STAR) || visit_stars(walk)) &&
           (!(cuts & COCLIQUE_CUT_FLAT) || visit_flats(walk, true)) &&
           (cuts & COCLIQUE_CUT_CUBE || visit_lines(walk, 2, 2));
}

bool board_visit_pool(const Board *board, int cuts, Visitor visitor, Error *error) {
    Walk walk;
    if (board->side == 1) return true;
    /* In one dimension the one line holds every clique. */
    return walk_create(&walk, board, visitor, error) &&
           walk_finish(&walk, visit_pool(&walk, board->dimension == 1 ? 0 : cuts));
}

bool board_visit_layers(const Board *board, int dimension, Visitor visitor, Error *error) {
    Walk walk;
    if (board->side == 1 || dimension < 1) return true;
    if (!walk_create(&walk, board, visitor, error)) return false;
    bool completed = true;
    for (unsigned axes = all_axes(&walk); axes && completed; axes--) {
        if (__builtin_popcount(axes) != dimension) continue;
        set_grid(&walk, axes, board->side, 1);
        completed = slide_pattern(&walk, 0, 0);
    }
    return walk_finish(&walk, completed);
}

bool board_visit_sub_boards(const Board *board, int side, Visitor visitor, Error *error) {
    Walk walk;
    if (side < 2 || side > board->side) return true;
    if (!walk_create(&walk, board, visitor, error)) return false;
    set_grid(&walk, all_axes(&walk), side, 1);
    return walk_finish(&walk, slide_pattern(&walk, 0, 0));
}
