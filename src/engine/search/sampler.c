#include "engine/search/sampler.h"

#include <math.h>

#include "base/memory.h"

static const double MAX_BRANCH_SIZE = 300; /* keeps exp() finite */
static const double MAX_MULTIPLIER = 1e100;
static const double MIN_ERROR = 0.1; /* for what sampling cannot see, such as threads' handovers */
/* Evenly spaced samples vary about this much less than the independent ones that are reckoned with.
 */
static const double SYSTEMATIC_SHARE = 0.5;
enum { POLL_WORK = 1000000, SUBPROBLEMS_PER_SAMPLE = 8 };

/* The branches to one depth. A branch's mass is its guessed size times its level's multiplier. */
typedef struct {
    double mass, earlier_mass; /* seen in this pass and in the one before */
    double credit;             /* probability owed; a branch is entered each time it reaches 1 */
    double all_mass, all_work; /* over the branches entered, in every pass */
} Stratum;

/* A level on the stack. */
typedef struct {
    double multiplier, chance, mass;
    double work_before;
} Sample;

struct Sampler {
    Explorer explorer;
    Frontier frontier;
    Weight limit;
    Random random;
    Stratum *strata;
    Sample *samples;
    size_t next_subproblem;
    double width;                                                /* samples wanted at each depth */
    double nodes, work, variance;                                /* of this pass */
    double total_width, total_nodes, total_work, total_variance; /* weighted by width */
    int passes;
    Weight first_bound;
};

static void ignore_set(void *context, const Tree *tree, const int *vertices, int count,
                       Weight weight) {
    (void)tree, (void)vertices, (void)count;
    Sampler *sampler = context;
    if (!sampler->explorer.strategy->enumerate) sampler->limit = MAX(sampler->limit, weight);
}

Sampler *sampler_create(const Strategy *strategy, const Frontier *frontier, Weight limit,
                        Monitor *monitor) {
    Sampler *sampler = NEW(Sampler, 1);
    if (!sampler) return NULL;
    int depths = problem_items(strategy->problem) + 2;
    sampler->limit = limit;
    sampler->random = random_seeded(strategy->seed);
    sampler->strata = NEW(Stratum, depths);
    sampler->samples = NEW(Sample, depths);
    sampler->width = 1;
    if (explorer_create(&sampler->explorer, strategy, monitor, NULL, ignore_set, sampler) &&
        frontier_add_all(&sampler->frontier, frontier) && sampler->strata && sampler->samples)
        return sampler;
    sampler_destroy(sampler);
    return NULL;
}

void sampler_destroy(Sampler *sampler) {
    if (!sampler) return;
    explorer_destroy(&sampler->explorer);
    frontier_destroy(&sampler->frontier);
    free(sampler->strata);
    free(sampler->samples);
    free(sampler);
}

static double guessed_size(double branch_size) {
    return exp(fmax(fmin(branch_size, MAX_BRANCH_SIZE), -MAX_BRANCH_SIZE));
}

static void consider_branch(Sampler *sampler) {
    Tree *tree = &sampler->explorer.tree;
    const Node *node = &sampler->explorer.node;
    Stratum *stratum = &sampler->strata[tree->depth + 1];
    if (!sampler->first_bound) sampler->first_bound = tree_top(tree)->bound;
    double multiplier = sampler->samples[tree->depth].multiplier;
    double mass = multiplier * guessed_size(node->branch_size);
    if (stratum->mass == 0) stratum->credit = random_fraction(&sampler->random);
    stratum->mass += mass;
    double chance = fmin(1, sampler->width * mass / fmax(stratum->mass, stratum->earlier_mass));
    stratum->credit += chance;
    if (stratum->credit < 1) {
        tree_exclude(tree, node->branch);
        return;
    }
    stratum->credit -= 1;
    tree_take(tree, node->branch);
    sampler->samples[tree->depth] =
        (Sample){fmin(multiplier / chance, MAX_MULTIPLIER), chance, mass / chance, sampler->work};
}

static void close_level(Sampler *sampler) {
    Tree *tree = &sampler->explorer.tree;
    const Sample *sample = &sampler->samples[tree->depth];
    double work = sampler->work - sample->work_before;
    sampler->variance += (1 - sample->chance) * work * work;
    if (sample->mass > 0) {
        sampler->strata[tree->depth].all_mass += sample->mass;
        sampler->strata[tree->depth].all_work += work;
    }
    tree_close(tree);
}

static bool step(Sampler *sampler) {
    Explorer *explorer = &sampler->explorer;
    int depth = explorer->tree.depth;
    double multiplier = sampler->samples[depth].multiplier;
    uint64_t nodes = explorer->node.nodes, work = explorer->node.work;
    Verdict verdict = explorer_examine(explorer);
    sampler->nodes += multiplier * (double)(explorer->node.nodes - nodes);
    sampler->work += multiplier * (double)(explorer->node.work - work);
    if (explorer->tree.depth > depth) /* a component */
        sampler->samples[depth + 1] = (Sample){multiplier, 1, 0, sampler->work};
    if (verdict == VERDICT_BRANCH) consider_branch(sampler);
    if (verdict == VERDICT_CLOSED) close_level(sampler);
    return verdict != VERDICT_OUT_OF_MEMORY;
}

static void consider_subproblem(Sampler *sampler) {
    Tree *tree = &sampler->explorer.tree;
    const Subproblem *subproblem = &sampler->frontier.open[sampler->next_subproblem++];
    double chance =
        fmin(1, SUBPROBLEMS_PER_SAMPLE * (sampler->width + 1) / (double)sampler->frontier.count);
    if (random_fraction(&sampler->random) >= chance) return;
    if (tree_load(tree, subproblem, sampler->limit))
        sampler->samples[tree->depth] = (Sample){1 / chance, chance, 0, sampler->work};
    else
        tree->base = tree->depth + 1;
}

static void end_pass(Sampler *sampler) {
    double width = sampler->width;
    sampler->total_width += width;
    sampler->total_nodes += width * sampler->nodes;
    sampler->total_work += width * sampler->work;
    sampler->total_variance += width * width * sampler->variance;
    sampler->nodes = sampler->work = sampler->variance = 0;
    sampler->next_subproblem = 0;
    sampler->width = fmin(2 * width, MAX_MULTIPLIER);
    sampler->passes++;
    for (int depth = 0; depth <= problem_items(sampler->explorer.strategy->problem); depth++) {
        Stratum *stratum = &sampler->strata[depth];
        stratum->earlier_mass = stratum->mass;
        stratum->mass = 0;
    }
}

bool sampler_run(Sampler *sampler, uint64_t budget) {
    Explorer *explorer = &sampler->explorer;
    for (uint64_t next_poll = 0; explorer->node.work < budget;) {
        if (explorer->node.work >= next_poll) {
            if (monitor_stopped(explorer->node.monitor)) break;
            next_poll = explorer->node.work + POLL_WORK;
        }
        if (!tree_finished(&explorer->tree)) {
            if (!step(sampler)) return false;
        } else if (sampler->next_subproblem < sampler->frontier.count) {
            consider_subproblem(sampler);
        } else {
            end_pass(sampler);
            break;
        }
    }
    return true;
}

Estimate sampler_estimate(const Sampler *sampler) {
    if (!sampler->passes)
        return (Estimate){0, sampler->nodes, sampler->work, INFINITY, sampler->first_bound};
    double error = sqrt(sampler->total_variance) / fmax(sampler->total_work, 1);
    /* The total is skewed, so the interval is that of a log-normal one with this variance. */
    error = sqrt(log1p(SYSTEMATIC_SHARE * error * error));
    return (Estimate){sampler->passes, sampler->total_nodes / sampler->total_width,
                      sampler->total_work / sampler->total_width, exp(2 * hypot(error, MIN_ERROR)),
                      sampler->first_bound};
}

uint64_t sampler_spent(const Sampler *sampler) { return sampler->explorer.node.work; }

double sampler_branch_work(const Sampler *sampler, int depth, double branch_size) {
    const Stratum *stratum = &sampler->strata[depth];
    return stratum->all_mass > 0 ? guessed_size(branch_size) * stratum->all_work / stratum->all_mass
                                 : 0;
}
