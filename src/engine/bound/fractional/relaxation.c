#include "engine/bound/fractional/relaxation.h"

#include "base/memory.h"

/* Lane 0's gains are computed afresh after so many rounds, and after twice as many, and so on. */
enum { FIRST_REFRESH = 8 };

__extension__ typedef __int128 Product;

/* a * b / divisor for a, b >= 0, capped far above any bound that matters. */
static int64_t rescale(int64_t a, int64_t b, int64_t divisor, bool round_up) {
    Product product = (Product)a * b + (round_up ? divisor - 1 : 0);
    if (product <= MAX_TOTAL_WEIGHT) return (int64_t)product / divisor;
    return (int64_t)MIN(product / divisor, MAX_TOTAL_WEIGHT);
}

bool relaxation_create(Relaxation *relaxation, const Problem *problem, const LaneKernel *kernel) {
    size_t vertices = (size_t)problem->vertices, width = (size_t)kernel->lanes;
    *relaxation =
        (Relaxation){.problem = problem,
                     .kernel = kernel,
                     .max_weight = problem_max_weight(problem),
                     .weight = NEW(int16_t, vertices),
                     .lanes = {.vertex = NEW(int, vertices),
                               .x = allocate_aligned(vertices, width * sizeof(int16_t)),
                               .gain = allocate_aligned(vertices, width * sizeof(int16_t)),
                               .coarse_x = allocate_aligned(vertices, width)},
                     .live = NEW(Word, problem->words),
                     .column = NEW(int, vertices),
                     .scratch = NEW(int, MAX(problem->rows.count + 1, vertices))};
    Lanes *lanes = &relaxation->lanes;
    if (!relaxation->weight || !working_rows_create(&lanes->rows, problem, kernel->lanes))
        return false;
    for (size_t v = 0; v < vertices; v++) {
        relaxation->weight[v] =
            (int16_t)rescale(problem->weight[v], WEIGHT_UNIT, relaxation->max_weight, true);
        lanes->rows.offset[v] = NO_OFFSET;
    }
    return lanes->vertex && lanes->x && lanes->gain && lanes->coarse_x && relaxation->live &&
           relaxation->column && relaxation->scratch;
}

void relaxation_destroy(Relaxation *relaxation) {
    free(relaxation->weight);
    free(relaxation->lanes.vertex);
    free(relaxation->lanes.x);
    free(relaxation->lanes.gain);
    free(relaxation->lanes.coarse_x);
    working_rows_destroy(&relaxation->lanes.rows);
    free(relaxation->live);
    free(relaxation->column);
    free(relaxation->scratch);
}

void iterate_destroy(Iterate *iterate) {
    free(iterate->x);
    free(iterate->row);
    free(iterate->y);
}

static void assign_columns(Relaxation *relaxation, const Word *candidates) {
    Lanes *lanes = &relaxation->lanes;
    size_t width = (size_t)relaxation->kernel->lanes;
    for (int column = 0; column < lanes->columns; column++) {
        int vertex = lanes->vertex[column];
        if (bitset_has(candidates, vertex)) continue;
        lanes->rows.offset[vertex] = NO_OFFSET;
        memset(lanes->coarse_x + (size_t)vertex * width, 0, width);
    }
    bitset_copy(relaxation->live, candidates, relaxation->problem->words);
    lanes->columns = bitset_list(candidates, relaxation->problem->words, lanes->vertex);
    for (int column = 0; column < lanes->columns; column++) {
        relaxation->column[lanes->vertex[column]] = column;
        lanes->rows.offset[lanes->vertex[column]] =
            (uint32_t)((size_t)column * width * sizeof(int16_t));
    }
}

/* Lane 0's gains from its amounts. One that would fall out of range stays above its true value. */
static void compute_gains(Relaxation *relaxation) {
    Lanes *lanes = &relaxation->lanes;
    int width = relaxation->kernel->lanes, *gain = relaxation->scratch;
    int shift = __builtin_ctz((unsigned)width * sizeof(int16_t));
    for (int column = 0; column < lanes->columns; column++)
        gain[column] = bitset_has(relaxation->live, lanes->vertex[column])
                           ? relaxation->weight[lanes->vertex[column]]
                           : DEAD_GAIN;
    for (int r = lanes->rows.first; r < lanes->rows.end; r++) {
        RowRun run = lanes->rows.runs[r];
        for (int i = 0; i < run.rows; i++, run.y += width)
            for (int j = 0, amount = *run.y; j < run.size; j++) {
                int *member = &gain[*run.member++ >> shift];
                *member = MAX(*member - amount, INT16_MIN);
            }
        relaxation->work += 3 * (uint64_t)run.rows * (uint64_t)(run.size + 4);
    }
    for (int column = 0; column < lanes->columns; column++)
        lanes->gain[relaxation_place(relaxation, column, 0)] = (int16_t)gain[column];
}

void relaxation_load(Relaxation *relaxation, const RowPool *pool, const Iterate *iterate,
                     const Word *chosen, const Word *candidates) {
    Lanes *lanes = &relaxation->lanes;
    relaxation->pool = pool;
    relaxation->rounds = 0;
    relaxation->revision++;
    assign_columns(relaxation, candidates);
    working_rows_reset(&lanes->rows, chosen);
    relaxation->out_of_memory |=
        !working_rows_add(&lanes->rows, iterate->row, iterate->y, iterate->count);
    compute_gains(relaxation);
    for (int column = 0; column < lanes->columns; column++)
        lanes->x[relaxation_place(relaxation, column, 0)] =
            (int16_t)(iterate->x ? iterate->x[lanes->vertex[column]] : 0);
    relaxation->kernel->fork(lanes, UINT32_MAX);
    relaxation->work += 8 * (uint64_t)lanes->columns;
}

static bool reserve_iterate(Iterate *iterate, int vertices, int rows) {
    if (!iterate->x) iterate->x = NEW(int16_t, vertices);
    return iterate->x && RESERVE(iterate->row, iterate->row_capacity, (size_t)rows + 1) &&
           RESERVE(iterate->y, iterate->y_capacity, (size_t)rows + 1);
}

void relaxation_save(Relaxation *relaxation, int lane, Iterate *iterate) {
    const Lanes *lanes = &relaxation->lanes;
    if (!reserve_iterate(iterate, relaxation->problem->vertices, lanes->swept_rows)) {
        relaxation->out_of_memory = true;
        return;
    }
    for (int column = 0; column < lanes->columns; column++)
        iterate->x[lanes->vertex[column]] = lanes->x[relaxation_place(relaxation, column, lane)];
    int count = 0;
    for (int r = lanes->rows.first; r < lanes->rows.end; r++) {
        RowRun run = lanes->rows.runs[r];
        for (int i = 0; i < run.rows; i++) {
            int16_t amount = run.y[relaxation_place(relaxation, i, lane)];
            iterate->row[count] = run.number[i];
            iterate->y[count] = amount;
            count += amount > 0;
        }
    }
    iterate->count = count;
    relaxation->work += (uint64_t)(lanes->swept_rows + lanes->columns);
}

/* Brings in the rows that some lane's relaxed solution overfills. */
static void admit_rows(Relaxation *relaxation) {
    const RowPool *pool = relaxation->pool;
    WorkingRows *rows = &relaxation->lanes.rows;
    int *found = relaxation->scratch, missing = 0;
    int count = relaxation->kernel->price(&relaxation->lanes, pool, found);
    for (int i = 0; i < count; i++) {
        int number = found[missing] = pool->number[found[i]];
        missing += !bitset_has(rows->has, number);
    }
    relaxation->out_of_memory |= !working_rows_add(rows, found, NULL, missing);
    working_rows_add_wide(rows);
    relaxation->work += (uint64_t)pool->entries / 3 + (uint64_t)pool->rows + 30 * (uint64_t)missing;
}

void relaxation_improve(Relaxation *relaxation) {
    Lanes *lanes = &relaxation->lanes;
    /* A gain that has saturated is too high once the amounts fall again, as after a cold start. */
    int rounds = relaxation->rounds;
    if (rounds >= FIRST_REFRESH && !(rounds & (rounds - 1))) compute_gains(relaxation);
    admit_rows(relaxation);
    relaxation->kernel->improve(lanes);
    relaxation->rounds++;
    relaxation->revision++;
    uint64_t pass = (uint64_t)lanes->swept_entries + 2 * (uint64_t)lanes->swept_rows +
                    2 * (uint64_t)lanes->columns;
    relaxation->work += 200 + PASSES_PER_ROUND * pass;
}

static void remove_from_lane(Relaxation *relaxation, int vertex, int lane) {
    size_t place = relaxation_place(relaxation, relaxation->column[vertex], lane);
    relaxation->lanes.gain[place] = DEAD_GAIN;
    relaxation->lanes.x[place] = 0;
}

void relaxation_remove(Relaxation *relaxation, int vertex) {
    bitset_remove(relaxation->live, vertex);
    relaxation->lanes.rows.offset[vertex] = NO_OFFSET;
    for (int lane = 0; lane < relaxation->kernel->lanes; lane++)
        remove_from_lane(relaxation, vertex, lane);
}

static void fork_lanes(Relaxation *relaxation, const int *lane, int count) {
    uint32_t mask = 0;
    for (int i = 0; i < count; i++) mask |= 1U << lane[i];
    relaxation->kernel->fork(&relaxation->lanes, mask);
    relaxation->work += (uint64_t)(relaxation->lanes.swept_rows + 4 * relaxation->lanes.columns);
}

void relaxation_fork(Relaxation *relaxation, const int *lane, const int *vertex, int count) {
    fork_lanes(relaxation, lane, count);
    for (int i = 0; i < count; i++) {
        const Word *conflicts = problem_conflicts(relaxation->problem, vertex[i]);
        remove_from_lane(relaxation, vertex[i], lane[i]);
        working_rows_take(&relaxation->lanes.rows, vertex[i], lane[i]);
        for (int w = 0; w < relaxation->problem->words; w++)
            for (Word gone = relaxation->live[w] & conflicts[w]; gone; gone &= gone - 1)
                remove_from_lane(relaxation, w * 64 + __builtin_ctzll(gone), lane[i]);
    }
}

void relaxation_fork_excluding(Relaxation *relaxation, const int *lane, const int *leader,
                               int count, const int *orbit) {
    fork_lanes(relaxation, lane, count);
    BITSET_FOR_EACH (v, relaxation->live, relaxation->problem->words)
        for (int i = 0; i < count; i++)
            if (orbit[v] == leader[i]) remove_from_lane(relaxation, v, lane[i]);
}

int64_t relaxation_threshold(const Relaxation *relaxation, Weight room) {
    return room < 0 ? 0 : rescale(room + 1, WEIGHT_UNIT, relaxation->max_weight, true);
}

Weight relaxation_bound(const Relaxation *relaxation) {
    return rescale(relaxation->lanes.bound[0], relaxation->max_weight, WEIGHT_UNIT, false);
}
