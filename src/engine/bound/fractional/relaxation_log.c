#include "engine/bound/fractional/relaxation_log.h"

#include "base/memory.h"

/* A step that fits makes later ones bolder, and one that does not makes them more timid. About one
 * in five then fails, and is tried again at a smaller size. */
static const float FIRST_BOLDNESS = 16, LEAST_BOLDNESS = 1, MOST_BOLDNESS = 256;
static const float BOLDER = 1.01f, MORE_TIMID = 0.96f, RETREAT = 0.55f;
enum { MAX_ATTEMPTS = 3 };

bool relaxation_log_create(RelaxationLog *log, Relaxation *relaxation) {
    const Problem *problem = relaxation->problem;
    size_t vector = (size_t)relaxation->kernel->lanes * sizeof(int16_t);
    *log = (RelaxationLog){.relaxation = relaxation,
                           .row = NEW(int, problem->rows.count),
                           .amount = NEW(uint16_t, problem->rows.count),
                           .rounding.gain = allocate_aligned((size_t)problem->vertices, vector),
                           .boldness = FIRST_BOLDNESS};
    return log->row && log->amount && log->rounding.gain;
}

void relaxation_log_destroy(RelaxationLog *log) {
    free(log->row);
    free(log->amount);
    free(log->rounding.gain);
    free(log->rounding.count);
}

static void list_rows(RelaxationLog *log) {
    if (log->revision == log->relaxation->revision) return;
    log->revision = log->relaxation->revision;
    log->count = 0;
    const WorkingRows *rows = &log->relaxation->lanes.rows;
    for (const RowRun *run = rows->runs + rows->first; run < rows->runs + rows->end; run++) {
        if (run->rows) memcpy(log->row + log->count, run->number, run->rows * sizeof *log->row);
        log->count += run->rows;
    }
}

static bool make_room(RelaxationLog *log) {
    if (log->count < log->capacity) return true;
    free(log->rounding.count);
    size_t vector = (size_t)log->relaxation->kernel->lanes * sizeof(int16_t);
    log->rounding.count = allocate_aligned(2 * (size_t)log->count + 1, vector);
    log->capacity = log->rounding.count ? 2 * log->count + 1 : 0;
    log->relaxation->out_of_memory |= !log->rounding.count;
    return log->rounding.count;
}

/* By how much rounding has raised a lane's bound, even on the sets with an excluded vertex. */
static int64_t rise_of(const RelaxationLog *log, int lane, Exclusions excluded) {
    const Relaxation *relaxation = log->relaxation;
    int most = 0;
    for (int i = 0; i < excluded.count; i++) {
        size_t place = relaxation_place(relaxation, relaxation->column[excluded.vertex[i]], lane);
        most = MAX(most, log->rounding.gain[place] - relaxation->lanes.gain[place]);
    }
    return log->rounding.bound[lane] - relaxation->lanes.bound[lane] + most;
}

/* Gives the lanes that have risen too far a smaller step, and says if any is worth another try. */
static bool retreat(RelaxationLog *log, const int64_t *slack, Exclusions excluded, int attempt) {
    int16_t *step = log->rounding.step;
    bool again = false;
    for (int lane = 0; lane < log->relaxation->kernel->lanes; lane++) {
        if (step[lane] < 2) continue;
        bool fits = rise_of(log, lane, excluded) <= slack[lane];
        if (attempt == 1) log->boldness *= fits ? BOLDER : MORE_TIMID;
        if (fits) continue;
        step[lane] = (int16_t)(attempt < MAX_ATTEMPTS ? (float)step[lane] * RETREAT : 0);
        again |= step[lane] > 1;
    }
    log->boldness = MIN(MAX(log->boldness, LEAST_BOLDNESS), MOST_BOLDNESS);
    return again;
}

static void round_lanes(RelaxationLog *log, const int64_t *slack, Exclusions excluded) {
    const Relaxation *relaxation = log->relaxation;
    list_rows(log);
    int64_t most = make_room(log) ? MIN(WEIGHT_UNIT / 2, INT64_MAX / relaxation->max_weight) : 0;
    float step_per_slack = log->boldness / (float)(log->count + 1);
    bool wanted = false;
    for (int lane = 0; lane < relaxation->kernel->lanes; lane++) {
        log->rounding.step[lane] = (int16_t)MIN((float)slack[lane] * step_per_slack, (float)most);
        wanted |= log->rounding.step[lane] > 1;
    }
    for (int attempt = 1; wanted; wanted = retreat(log, slack, excluded, attempt++))
        relaxation->kernel->round(&relaxation->lanes, &log->rounding);
}

static const uint16_t *exact_amounts(RelaxationLog *log, int lane) {
    const WorkingRows *rows = &log->relaxation->lanes.rows;
    uint16_t *amount = log->amount;
    for (const RowRun *run = rows->runs + rows->first; run < rows->runs + rows->end; run++)
        for (int i = 0; i < run->rows; i++)
            *amount++ = (uint16_t)run->y[relaxation_place(log->relaxation, i, lane)];
    return log->amount;
}

static void log_lane(RelaxationLog *log, ProofStream *proof, int lane, Exclusions excluded) {
    const Relaxation *relaxation = log->relaxation;
    int step = MAX(log->rounding.step[lane], 1);
    Cover cover = {.rows = (int)relaxation->problem->rows.count,
                   .count = log->count,
                   .row = log->row,
                   .amount =
                       step > 1 ? (uint16_t *)log->rounding.count + lane : exact_amounts(log, lane),
                   .stride = step > 1 ? relaxation->kernel->lanes : 1,
                   .numerator = relaxation->max_weight * step,
                   .denominator = WEIGHT_UNIT};
    proof_cover(proof, &cover, excluded.vertex, excluded.count);
}

void relaxation_log_cover(RelaxationLog *log, ProofStream *proof, int64_t slack,
                          Exclusions excluded) {
    if (!proof) return;
    round_lanes(log, (int64_t[MAX_LANES]){slack}, excluded);
    log_lane(log, proof, 0, excluded);
}

void relaxation_log_round(RelaxationLog *log, const int64_t *slack) {
    round_lanes(log, slack, (Exclusions){0});
}

void relaxation_log_rounded(RelaxationLog *log, ProofStream *proof, int lane) {
    if (proof) log_lane(log, proof, lane, (Exclusions){0});
}
