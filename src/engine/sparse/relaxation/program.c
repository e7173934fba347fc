/* The primal-dual hybrid gradient method, reflected and anchored as by Halpern. Each call is one
 * restart. It works on the changes since then, so single precision serves at any accuracy. */
#include "engine/sparse/relaxation/program.h"

#include <math.h>

#include "base/memory.h"
#include "engine/sparse/relaxation/slices.h"

/* A row that has no amount leaves at this slack, and comes back below that one. */
static const double CLIQUE_LEAVES = 0.3, CLIQUE_RETURNS = 0.01, CUT_LEAVES = 0.05,
                    CUT_RETURNS = -0.02;

/* The balance moves toward the ratio of the two sides' movements, within limits. */
static const double SMOOTHING = 0.3, LEAST_BALANCE = 0.1, MAX_BALANCE = 1e15, MAX_GROWTH = 100;

enum { POLL_WORK = 5000000, SET_UP_ITERATIONS = 25 };

/* For the change of a share, or that of an amount times the balance. An iteration takes `now` to
 * the nearest point within its range to now + step * (base + the other side through the matrix). */
typedef struct {
    double base, step, least, most;
} Setting;

typedef struct {
    Slices matrix; /* a line for each of this side's variables */
    int count;
    Lanes *base, *step, *least, *most, *now, *next, *shown;
} Side;

bool program_create(Program *program, const Graph *graph) {
    double mean = graph_mean_weight(graph);
    *program = (Program){NEW(double, graph->vertices), mean, 1 / mean, INFINITY};
    return program->share;
}

void program_destroy(Program *program) { free(program->share); }

static bool side_equip(Side *side) {
    Lanes **array[] = {&side->base, &side->step, &side->least, &side->most,
                       &side->now,  &side->next, &side->shown};
    size_t arrays = sizeof array / sizeof *array, slices = (size_t)side->matrix.slices;
    Lanes *block = allocate_aligned(arrays * slices + 1, sizeof(Lanes));
    for (size_t i = 0; block && i < arrays; i++) *array[i] = block + i * slices;
    return block;
}

static float *lane_of(const Side *side, Lanes *array, int variable) {
    return (float *)array + side->matrix.place[variable];
}

static void side_set(Side *side, int variable, Setting setting) {
    *lane_of(side, side->base, variable) = (float)setting.base;
    *lane_of(side, side->step, variable) = (float)setting.step;
    *lane_of(side, side->least, variable) = (float)setting.least;
    *lane_of(side, side->most, variable) = (float)setting.most;
}

INLINED Lanes select_lanes(Group mask, Lanes yes, Lanes no) {
    return (Lanes)((mask & (Group)yes) | (~mask & (Group)no));
}

/* The amounts see the shares' reflection, and the shares see the amounts' new point. */
INLINED void advance(const Side *side, const float *other, float kept, bool are_shares) {
    for (int s = 0; s < side->matrix.slices; s++) {
        Lanes product = slices_multiply(&side->matrix, s, other), now = side->now[s];
        Lanes next = now + side->step[s] * (side->base[s] + (are_shares ? -product : product));
        next = select_lanes((Group)(next < side->least[s]), side->least[s], next);
        next = select_lanes((Group)(next > side->most[s]), side->most[s], next);
        Lanes reflection = next + next - now;
        side->next[s] = next;
        side->now[s] = kept * reflection;
        if (are_shares) side->shown[s] = reflection;
    }
}

WITH_WIDE_VECTORS static void iterate(const Side *shares, const Side *amounts, int iteration) {
    float kept = 1 - 1 / (float)(iteration + 2);
    advance(shares, (const float *)amounts->now, kept, true);
    advance(amounts, (const float *)shares->shown, kept, false);
}

typedef struct {
    Program *program;
    Stock *stock;
    int *working;
    double *gain,
        *load; /* for each vertex: its weight less its rows' amounts; their coefficients */
    Side shares, amounts;
} Restart;

static void set_sides(Restart *restart) {
    const Stock *stock = restart->stock;
    const double balance = restart->program->balance, *share = restart->program->share;
    for (int v = 0; v < stock->graph->vertices; v++)
        restart->gain[v] = (double)stock->graph->weight[v];
    for (int i = 0; i < restart->amounts.count; i++) {
        const Inequality *row = &stock->row[restart->working[i]];
        const Term *term = stock_terms(stock, restart->working[i]);
        double sum = 0, excess = -row->limit;
        for (const Term *end = term + row->size; term < end; term++) {
            restart->gain[term->vertex] -= term->coefficient * row->amount;
            restart->load[term->vertex] += term->coefficient;
            sum += term->coefficient;
            excess += term->coefficient * share[term->vertex];
        }
        side_set(&restart->amounts, i,
                 (Setting){excess, 1 / sum, -balance * row->amount, INFINITY});
    }
    for (int v = 0; v < stock->graph->vertices; v++)
        side_set(&restart->shares, v,
                 (Setting){balance * restart->gain[v], 1 / fmax(restart->load[v], 1), -share[v],
                           1 - share[v]});
}

/* One that has reached an end of its range lands there exactly. */
static double changed(const Side *side, int variable, double value, double scale) {
    float change = *lane_of(side, side->next, variable);
    if (change <= *lane_of(side, side->least, variable)) return 0;
    return change >= *lane_of(side, side->most, variable) ? 1 : fmax(value + change / scale, 0);
}

static void rebalance(Program *program, double share_movement, double amount_movement) {
    if (share_movement <= 0) return;
    program->balance *= fmin(pow(share_movement / amount_movement, SMOOTHING / 2), MAX_GROWTH);
    program->balance = fmin(fmax(program->balance, LEAST_BALANCE / program->mean_weight),
                            MAX_BALANCE / program->mean_weight);
}

/* The error adds up all that breaks complementary slackness. */
static void read_sides(Restart *restart) {
    Program *program = restart->program;
    Stock *stock = restart->stock;
    double share_movement = 0, amount_movement = 0;
    for (int v = 0; v < stock->graph->vertices; v++) {
        double share = fmin(changed(&restart->shares, v, program->share[v], 1), 1);
        share_movement += (share - program->share[v]) * (share - program->share[v]);
        program->share[v] = share;
    }
    program->error = 0;
    for (int i = 0; i < restart->amounts.count; i++) {
        Inequality *row = &stock->row[restart->working[i]];
        double before = row->amount;
        row->amount = changed(&restart->amounts, i, before, program->balance);
        amount_movement += (row->amount - before) * (row->amount - before);
        const Term *term = stock_terms(stock, restart->working[i]);
        for (const Term *end = term + row->size; term < end; term++)
            restart->gain[term->vertex] -= term->coefficient * (row->amount - before);
        program->error +=
            row->amount * fabs(stock_slack(stock, restart->working[i], program->share));
    }
    for (int v = 0; v < stock->graph->vertices; v++)
        program->error += fmax(restart->gain[v], 0) - restart->gain[v] * program->share[v];
    rebalance(program, share_movement, amount_movement * program->balance * program->balance);
}

static void choose_rows(Stock *stock, const double *share) {
    for (int r = 0; r < stock->rows; r++) {
        Inequality *row = &stock->row[r];
        if (row->amount > 0) continue;
        double leaves = row->sources ? CUT_LEAVES : CLIQUE_LEAVES;
        double returns = row->sources ? CUT_RETURNS : CLIQUE_RETURNS;
        row->working = stock_slack(stock, r, share) < (row->working ? leaves : returns);
    }
    stock->work += 2 * stock->terms;
}

void program_iterate(Program *program, Stock *stock, int iterations, Monitor *monitor) {
    int vertices = stock->graph->vertices;
    Restart restart = {program,
                       stock,
                       NEW(int, stock->rows),
                       NEW(double, vertices),
                       NEW(double, vertices),
                       .shares.count = vertices};
    Side *shares = &restart.shares, *amounts = &restart.amounts;
    for (int r = 0; restart.working && r < stock->rows; r++)
        if (stock->row[r].working) restart.working[amounts->count++] = r;
    if (restart.working && restart.gain && restart.load &&
        slices_create(&amounts->matrix, &shares->matrix, stock, restart.working, amounts->count) &&
        side_equip(shares) && side_equip(amounts)) {
        set_sides(&restart);
        uint64_t work = slices_work(&shares->matrix) + slices_work(&amounts->matrix);
        int done = 0, between_polls = (int)(POLL_WORK / work) + 1;
        do iterate(shares, amounts, done);
        while (++done < iterations && (done % between_polls || !monitor_stopped(monitor)));
        stock->work += work * (uint64_t)(done + SET_UP_ITERATIONS);
        read_sides(&restart);
        choose_rows(stock, program->share);
    } else {
        stock->out_of_memory = true;
    }
    slices_destroy(&shares->matrix);
    slices_destroy(&amounts->matrix);
    free(shares->base);
    free(amounts->base);
    free(restart.working);
    free(restart.gain);
    free(restart.load);
}
