#include "results/export/model.h"

#include "base/memory.h"
#include "engine/queens/families.h"
#include "results/export/values.h"

enum { STEPS_BETWEEN_POLLS = 256 };

bool model_goes_on(const Model *model, size_t step) {
    if (step % STEPS_BETWEEN_POLLS != 0 || !monitor_stopped(model->monitor)) return true;
    return FAIL(model->error, COCLIQUE_ERROR_STOPPED, "stopped before the export was complete");
}

static bool refuse_size(const Model *model) {
    return FAIL(model->error, COCLIQUE_ERROR_LIMIT,
                "too large to export: the limit is %d non-zero coefficients, or %d edges",
                MAX_MODEL_ENTRIES, MAX_MODEL_ENTRIES / 2);
}

static int compare_cells(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

/* The sorted neighbours of u. A board's are written to `room`. */
static const int *neighbours(const Model *model, int u, int *room, int *count) {
    if (model->graph) {
        *count = graph_degree(model->graph, u);
        return graph_neighbours(model->graph, u);
    }
    *count = board_attacked(model->board, u, room);
    qsort(room, (size_t)*count, sizeof *room, compare_cells);
    return room;
}

bool model_visit_pairs(const Model *model, bool non_edges, PairVisit visit, void *context) {
    int *room = NEW(int, model->variables + 1);
    bool ok = room || FAIL_MEMORY(model->error);
    for (int u = 0; ok && u < model->variables; u++) {
        int count, next = 0;
        const int *neighbour = neighbours(model, u, room, &count);
        while (next < count && neighbour[next] < u) next++;
        ok = model_goes_on(model, (size_t)u);
        if (!non_edges)
            while (ok && next < count) ok = visit(context, u, neighbour[next++]);
        for (int v = u + 1; ok && non_edges && v < model->variables; v++) {
            if (next < count && neighbour[next] == v)
                next++;
            else
                ok = visit(context, u, v);
        }
    }
    free(room);
    return ok;
}

static bool count_pair(void *context, int u, int v) {
    (void)u, (void)v;
    ++*(size_t *)context;
    return true;
}

bool model_count_pairs(const Model *model, bool non_edges, size_t *count) {
    size_t vertices = (size_t)model->variables;
    *count = 0;
    if (!model_visit_pairs(model, false, count_pair, count)) return false;
    if (non_edges) *count = vertices * (vertices - 1) / 2 - *count;
    return *count <= MAX_MODEL_ENTRIES / 2 || refuse_size(model);
}

typedef struct {
    Model *model;
    int limit;
} RowAdder;

static bool add_row(void *context, const int *members, int size) {
    const RowAdder *adder = context;
    Model *model = adder->model;
    if (model->rows.entries + (size_t)size > MAX_MODEL_ENTRIES) return refuse_size(model);
    return model_goes_on(model, model->rows.count) &&
           rows_add(&model->rows, members, size, adder->limit, NO_LEMMA, model->error);
}

static bool add_pair(void *context, int u, int v) { return add_row(context, (int[]){u, v}, 2); }

static void end_family(Model *model, const char *name) {
    model->family[model->families++] = (RowFamily){name, model->rows.count};
}

static bool add_pairs(Model *model, bool non_edges) {
    size_t count;
    bool ok = model_count_pairs(model, non_edges, &count) &&
              model_visit_pairs(model, non_edges, add_pair, &(RowAdder){model, 1});
    end_family(model, non_edges ? "nonedge" : "edge");
    return ok;
}

static bool add_cliques(Model *model, CliqueFamily family, const char *name) {
    bool ok = board_visit_cliques(model->board, family, (Visitor){add_row, &(RowAdder){model, 1}},
                                  model->error);
    end_family(model, name);
    return ok;
}

/* Bounds every copy of a smaller board: a layer if it has the same side, else a sub-board. */
static bool add_copies(Model *model, int side, int dimension) {
    RowAdder adder = {model, model_proved_value(side, dimension)};
    Visitor visitor = {add_row, &adder};
    if (adder.limit == 0) {
        monitor_warn(model->monitor, "no rows for the (%d,%d)-board: its optimum is not proved",
                     side, dimension);
        return true;
    }
    return side == model->board->side
               ? board_visit_layers(model->board, dimension, visitor, model->error)
               : board_visit_sub_boards(model->board, side, visitor, model->error);
}

static bool add_board_rows(Model *model, int cuts) {
    const Board *board = model->board;
    bool ok = add_cliques(model, FAMILY_LINE, "line");
    if (ok && cuts & COCLIQUE_CUT_CUBE) ok = add_cliques(model, FAMILY_CUBE, "cube");
    if (ok && cuts & COCLIQUE_CUT_STAR) ok = add_cliques(model, FAMILY_STAR, "star");
    if (ok && cuts & COCLIQUE_CUT_FLAT) ok = add_cliques(model, FAMILY_FLAT, "flat");
    if (cuts & COCLIQUE_CUT_LAYER) {
        /* Layers of one dimension are lines. */
        for (int dimension = board->dimension - 1; ok && dimension >= 2; dimension--)
            ok = add_copies(model, board->side, dimension);
        end_family(model, "layer");
    }
    if (cuts & COCLIQUE_CUT_SUB) {
        for (int side = board->side - 1; ok && side >= 2; side--)
            ok = add_copies(model, side, board->dimension);
        end_family(model, "sub");
    }
    return ok;
}

bool model_build(Model *model) {
    bool clique = model->request->objective == COCLIQUE_CLIQUE;
    if (model->graph || clique) return add_pairs(model, clique);
    int cuts = model->request->cuts;
    return add_board_rows(model, cuts == COCLIQUE_CUTS_DEFAULT ? DEFAULT_CUTS : cuts);
}
