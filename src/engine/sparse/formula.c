/* Vertex v is variable v + 1. A row may have a variable too, which must be true unless it is full.
 */
#include "engine/sparse/formula.h"

#include <math.h>

#include "base/memory.h"

/* Losses are counted in steps, so many to the allowance. Without one, a loss is none if it is below
 * this share of the mean weight. */
enum { STEPS = 6 };
static const double NEGLIGIBLE = 0.01;

enum { FULL = -1 }; /* in place of a row's variable */

/* A sum of weighted literals. at_least[k] is implied once it is above k; 0 if it cannot be yet. */
typedef struct {
    int most, at_least[STEPS];
} Counter;

typedef struct {
    Formula formula;
    const Stock *stock;
    int *loose; /* each row's variable, FULL, or 0 if it does not matter */
    int *odd;   /* scratch for each vertex */
    Counter losses;
    double step;
} Writer;

static void add(Writer *writer, int literal) {
    sat_add(writer->formula.sat, literal);
    writer->formula.literals++;
}

/* Literals that are 0 are left out. */
static void clause(Writer *writer, int a, int b, int c) {
    if (a) add(writer, a);
    if (b) add(writer, b);
    if (c) add(writer, c);
    add(writer, 0);
}

/* The sum must stay within its limit, unless `excuse` is true. */
static void count(Writer *writer, Counter *counter, int literal, int weight, int excuse) {
    int *at_least = counter->at_least;
    if (weight > counter->most) {
        clause(writer, -literal, excuse, 0);
        return;
    }
    if (at_least[counter->most - weight])
        clause(writer, -literal, -at_least[counter->most - weight], excuse);
    for (int k = counter->most - 1; k >= 0; k--) {
        if (k >= weight && !at_least[k - weight]) continue;
        int next = ++writer->formula.variables;
        if (at_least[k]) clause(writer, -at_least[k], next, 0);
        clause(writer, -literal, k >= weight ? -at_least[k - weight] : 0, next);
        at_least[k] = next;
    }
}

static int steps_of(const Writer *writer, Weight loss) {
    return (int)fmin(round((double)loss / writer->step), STEPS + 1);
}

static int loose_variable(Writer *writer, int row) {
    if (!writer->loose[row]) writer->loose[row] = ++writer->formula.variables;
    return writer->loose[row];
}

/* A cut is full if the slacks of its sources, and the vertices that it rounds down, come to 1. */
static void write_cut(Writer *writer, int r, int excuse) {
    const Stock *stock = writer->stock;
    const int *first = stock_sources(stock, r), *end = first + stock->row[r].sources;
    Counter spare = {.most = 1};
    for (const int *source = first; source < end; source++) {
        if (loose_variable(writer, *source) != FULL)
            count(writer, &spare, writer->loose[*source], 1, excuse);
        for (int i = 0; i < stock->row[*source].size; i++) {
            Term term = stock_terms(stock, *source)[i];
            writer->odd[term.vertex] ^= term.coefficient % 2;
        }
    }
    for (const int *source = first; source < end; source++)
        for (int i = 0; i < stock->row[*source].size; i++) {
            int v = stock_terms(stock, *source)[i].vertex;
            if (writer->odd[v]) count(writer, &spare, v + 1, 1, excuse);
            writer->odd[v] = 0;
        }
}

static void write_rows(Writer *writer, const SparseCover *cover) {
    const Stock *stock = writer->stock;
    for (int r = 0; r < cover->rows; r++) {
        int steps = steps_of(writer, cover->amount[r]);
        if (steps > writer->losses.most)
            writer->loose[r] = FULL;
        else if (steps)
            count(writer, &writer->losses, loose_variable(writer, r), steps, 0);
    }
    for (int r = cover->rows - 1; r >= 0; r--) {
        int excuse = MAX(writer->loose[r], 0);
        if (!writer->loose[r]) continue;
        if (stock->row[r].sources) {
            write_cut(writer, r, excuse);
            continue;
        }
        for (int i = 0; i < stock->row[r].size; i++)
            add(writer, stock_terms(stock, r)[i].vertex + 1);
        clause(writer, excuse, 0, 0);
    }
}

static void write_vertices(Writer *writer, const SparseCover *cover) {
    const Graph *graph = writer->stock->graph;
    for (int v = 0; v < graph->vertices; v++) {
        int steps = steps_of(writer, llabs(cover->gain[v]));
        if (steps) count(writer, &writer->losses, cover->gain[v] > 0 ? -(v + 1) : v + 1, steps, 0);
        for (const int *u = graph_neighbours(graph, v);
             u < graph_neighbours(graph, v + 1) && *u < v; u++)
            clause(writer, -(v + 1), -(*u + 1), 0);
    }
}

Formula formula_create(const Stock *stock, const SparseCover *cover, Weight allowance, int seed) {
    int vertices = stock->graph->vertices;
    double least = 2 * NEGLIGIBLE * (double)cover->unit * graph_mean_weight(stock->graph);
    Writer writer = {{.vertices = vertices, .variables = vertices},
                     stock,
                     NEW(int, cover->rows),
                     NEW(int, vertices),
                     .step = fmax((double)allowance / STEPS, least)};
    writer.losses.most = steps_of(&writer, allowance);
    bool fits = (double)STEPS * (vertices + cover->rows) + (double)(stock->terms + stock->sources) <
                INT32_MAX / 64;
    if (writer.loose && writer.odd && fits && (writer.formula.sat = sat_create(seed))) {
        write_vertices(&writer, cover);
        write_rows(&writer, cover);
    }
    free(writer.loose);
    free(writer.odd);
    return writer.formula;
}

void formula_destroy(Formula *formula) {
    sat_destroy(formula->sat);
    *formula = (Formula){0};
}

static bool is_stopped(void *monitor) { return monitor_stopped(monitor); }

/* The solver does not tell its work, but a conflict takes about this much. */
SatOutcome formula_solve(Formula *formula, uint64_t work, Monitor *monitor, bool *set) {
    double conflicts = (double)work / (1e4 + 100 * sqrt((double)formula->literals));
    formula->work += work;
    return sat_solve(formula->sat, (int)fmin(1 + conflicts, INT32_MAX), is_stopped, monitor, set,
                     formula->vertices);
}
