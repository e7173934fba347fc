#include "drivers/graph/part.h"

#include "base/memory.h"
#include "drivers/graph/twins.h"

/* Lifting takes a pass over the graph, so while searching it gets only this much time. */
static const double LIFT_SECONDS = 0.05, LIFT_SHARE = 0.1;

void part_enter(PartDriver *driver, int component) {
    Reduced *state = driver->state;
    state->current = component;
    driver->part = &state->part[component];
    driver->first = reduced_first(state, component);
    driver->end = reduced_first(state, component + 1);
    driver->own_lower = reduced_weight(state, component);
    driver->own_upper = driver->part->upper;
}

Weight part_gap(const PartDriver *driver) {
    return driver->part->copies * (driver->own_upper - driver->own_lower);
}

static void set_own_upper(PartDriver *driver, Weight upper) {
    driver->state->upper += driver->part->copies * (upper - driver->own_upper);
    driver->own_upper = upper;
}

/* The clock decides only when the caller hears of a set; no problem posed depends on it. */
void part_hear(void *context, const Answer *found) {
    PartDriver *driver = context;
    GraphRun *run = driver->run;
    Reduced *state = driver->state;
    if (found->weight > driver->own_lower) {
        memset(state->best + driver->first, 0, (size_t)(driver->end - driver->first));
        for (int i = 0; i < found->count; i++)
            state->best[driver->first + found->vertices[i]] = true;
        twins_follow(state, state->current);
        state->lower += driver->part->copies * (found->weight - driver->own_lower);
        driver->own_lower = found->weight;
    }
    set_own_upper(driver, MIN(driver->own_upper, found->upper));
    graph_run_show(run, state->lower, MAX(state->upper, run->ceiling));
    double now = clock_seconds();
    if (!run->goal->report || driver->lifting > LIFT_SECONDS + LIFT_SHARE * (now - driver->started))
        return;
    reduced_offer_best(state, run->graph, run->answer);
    graph_run_publish(run, state->upper);
    driver->lifting += clock_seconds() - now;
}

/* ---- The certificate */

int part_instance_vertex(const Reduced *state, int v) {
    return reduced_origin(state, state->components.origin[v]);
}

/* Of the vertex that stands for the leader's v. */
static int copy_vertex(const PartDriver *driver, int copy, int v) {
    const Reduced *state = driver->state;
    if (copy != state->current) v = state->image[reduced_first(state, copy) + v - driver->first];
    return part_instance_vertex(state, v);
}

/* The copy's own partition is of no more use, and makes room for the lists. */
static void log_copy(PartDriver *driver, int copy) {
    Reduced *state = driver->state;
    Proof *proof = driver->run->solver->proof;
    int size = driver->end - driver->first, lemma = driver->part->lemma;
    int *list = state->partition.member + reduced_first(state, copy);
    const int *member = state->partition.member + driver->first;
    for (int i = 0, start = 0; i < size; i++) {
        list[i] = copy_vertex(driver, copy, lemma == NO_LEMMA ? member[i] : driver->first + i);
        if (lemma != NO_LEMMA || !state->partition.last[driver->first + i]) continue;
        proof_clique(proof, list + start, i + 1 - start);
        start = i + 1;
    }
    if (lemma != NO_LEMMA) proof_add_copy(proof, lemma, list, size);
}

/* With `logged`, the certificate has dealt with it already. */
static void settle(PartDriver *driver, bool logged) {
    Reduced *state = driver->state;
    for (int twin = driver->part->next_twin; twin; twin = state->part[twin].next_twin) {
        log_copy(driver, twin);
        state->part[twin].settled = true;
    }
    if (!logged) log_copy(driver, state->current);
    driver->part->settled = true;
    driver->settled_gap += part_gap(driver);
    part_drop_sparse(driver->part);
}

void part_settle(PartDriver *driver) { settle(driver, false); }

void part_give_up(PartDriver *driver) {
    monitor_warn(driver->run->solver->monitor,
                 "out of memory: a component of %d vertices keeps the bounds that it has",
                 driver->end - driver->first);
    set_own_upper(driver, driver->part->upper);
    part_settle(driver);
}

void part_use_lemma(PartDriver *driver, int lemma, Weight upper, bool last) {
    Proof *proof = driver->run->solver->proof;
    Part *part = driver->part;
    bool better = upper < part->upper, used_up = better && last && part->copies == 1;
    part->upper = MIN(part->upper, upper);
    set_own_upper(driver, part->upper);
    if (used_up) {
        proof_add_lemma(proof);
    } else if (better) {
        proof_keep_lemma(proof);
        part->lemma = lemma;
    }
    if (last) settle(driver, used_up);
}

/* ---- Posing it */

/* The component has to make up for the best that the others could do, and need only add to what
 * they have. */
Goal part_goal(PartDriver *driver) {
    const Reduced *state = driver->state;
    const Goal *whole = driver->run->goal;
    int copies = driver->part->copies;
    Weight lower = state->lower - copies * driver->own_lower;
    Weight upper = state->upper - copies * driver->own_upper;
    bool alone = upper - lower == driver->settled_gap && !driver->run->patience;
    return (Goal){.floor = MAX(state->floor - upper, 0) / copies,
                  .enough = MIN((whole->enough - lower - 1) / copies + 1, driver->own_upper),
                  .report = part_hear,
                  .context = driver,
                  .tolerance = {whole->tolerance.gap, copies, lower, upper},
                  .descend = whole->descend || !alone,
                  .patience = alone ? 0 : driver->part->patience};
}

void part_pause(PartDriver *driver) {
    Solver *solver = driver->run->solver;
    if (solver->delegate && solver->delegate->pause)
        solver->delegate->pause(solver->delegate, solver, &(Position){part_pack_position, driver});
}

/* The component in hand counts with the bound that it had when it was posed. */
void part_pack_position(const void *context, Packer *packer) {
    const PartDriver *driver = context;
    Reduced state = *driver->state;
    state.upper += driver->part->copies * (driver->part->upper - driver->own_upper);
    graph_run_pack(driver->run, POSITION_COMPONENTS, packer);
    pack_reduced(packer, &state);
}
