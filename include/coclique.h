/* coclique: exact maximum independent sets, maximum cliques and minimum vertex covers.
 *
 * The library has no global state, prints nothing and never exits. A call that can fail returns
 * false or NULL and fills in its last argument, unless that is NULL. Instances never change, so any
 * number of threads may work on one at once. Vertices are numbered from 0.
 *
 * Begin with coclique_load(), coclique_graph() or coclique_board(), and then coclique_solve().
 *
 * Later versions only append: values to enumerations, and members to the options, which carry their
 * size, and to the structures that the library allocates.
 */
#ifndef COCLIQUE_H
#define COCLIQUE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef enum {
    COCLIQUE_OK,
    COCLIQUE_ERROR_ARGUMENT, /* a wrong argument or combination of options */
    COCLIQUE_ERROR_INPUT,    /* a broken, ambiguous or foreign file; an invalid solution */
    COCLIQUE_ERROR_LIMIT,    /* beyond a documented size limit */
    COCLIQUE_ERROR_SYSTEM,   /* reading or writing failed */
    COCLIQUE_ERROR_MEMORY,
    COCLIQUE_ERROR_STOPPED,  /* cancelled before there was anything to report */
    COCLIQUE_ERROR_INTERNAL, /* an answer failed the library's own check: a bug */
} coclique_code;

typedef struct {
    coclique_code code;
    char message[512];
} coclique_error;

/* ---- Options */

typedef enum { COCLIQUE_INDEPENDENT_SET, COCLIQUE_CLIQUE, COCLIQUE_COVER } coclique_objective;
typedef enum {
    COCLIQUE_BOUND_AUTO,
    COCLIQUE_BOUND_COLOUR,
    COCLIQUE_BOUND_FRACTIONAL,
    COCLIQUE_BOUND_SLABS
} coclique_bound;
typedef enum { COCLIQUE_PROOF_NATIVE, COCLIQUE_PROOF_VIPR } coclique_proof_format;

typedef enum {
    COCLIQUE_KERNEL_AUTO,
    COCLIQUE_KERNEL_PORTABLE,
    COCLIQUE_KERNEL_AVX2,
    COCLIQUE_KERNEL_AVX512,
} coclique_kernel;

/* Families of inequalities for boards, as a bit mask. Lines are always there. */
enum {
    COCLIQUE_CUT_CUBE = 1,
    COCLIQUE_CUT_STAR = 2,
    COCLIQUE_CUT_FLAT = 4,
    COCLIQUE_CUT_LAYER = 8,
    COCLIQUE_CUT_SUB = 16,
    COCLIQUE_CUTS_DEFAULT = -1,
};

enum { COCLIQUE_MAX_THREADS = 1024, COCLIQUE_MAX_DIMENSION = 64, COCLIQUE_NAME_SIZE = 256 };

/* Weights may be decimal, zero or negative. Every int64_t that is a weight, a value or a bound is
 * *scaled*: it is the true number times 10^decimals, where `decimals` is the instance's, and 0 for
 * whole weights. Numbers as text are true ones, spelt as in JSON, and fit in so many bytes. */
enum { COCLIQUE_NUMBER_SIZE = 64 };

typedef struct {
    const char *phase;
    int64_t lower_bound, upper_bound; /* 0 and INT64_MAX while nothing is known */
    uint64_t nodes;
    double seconds;
    /* Sampled estimate of the wall time still needed, with its interval; negative if unknown. */
    double remaining, remaining_low, remaining_high;
    int decimals; /* the scale of the bounds */
} coclique_progress;

typedef struct {
    const int *vertices;
    int count;
} coclique_set;

/* Begin with COCLIQUE_OPTIONS_INIT. Wherever options are taken, NULL means those defaults. */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): members are only ever added */
typedef struct {
    size_t size;
    coclique_objective objective;
    int64_t at_least; /* only decide whether a set of this weight exists; negative: optimise */
    const coclique_set *start; /* a valid solution to improve on */
    int cuts;                  /* COCLIQUE_CUT_ bits, for a board */
    coclique_bound bound;
    coclique_kernel kernel;
    bool no_symmetry;
    int threads;       /* 0: one for each processor that the process may use */
    bool no_pin;       /* do not bind threads to processors */
    double time_limit; /* seconds for the call; 0: none */
    uint64_t seed;
    const char *proof; /* path, or "-" for standard output */
    coclique_proof_format proof_format;
    const char *checkpoint;  /* path: save the run there, and go on from it if it exists */
    double checkpoint_every; /* seconds between two saves; 0: 60 */
    const char *format;      /* of a graph file; NULL: by its content */
    bool unweighted;         /* ignore the weights in a graph file */
    bool complement;         /* export to .dimacs with edges and non-edges exchanged */
    /* Callbacks run on the calling thread. Returning false stops the run. */
    bool (*on_progress)(void *context, const coclique_progress *progress); /* ten times a second */
    bool (*on_solution)(void *context, const coclique_set *set, int64_t value); /* each better */
    void (*on_warning)(void *context, const char *message);
    void *context;
    const char *columns; /* "A,B": those of an edge list's ends, by name or by number from 1 */
    const char *weights; /* the path of a table of vertex and weight, for a graph file */
    const char *weight_attribute; /* of the nodes in a graph file; NULL: "weight", if it is there */
    bool check;          /* have coclique-check confirm the bounds; a rejection is an error */
    const char *checker; /* its path; NULL: beside this program, or else on PATH */
    bool drop_proof;     /* let a checkpoint go on without the certificate that it was keeping */
    bool keep_result;    /* return a result even if its certificate or checkpoint fails */
    bool has_at_most;    /* whether at_most counts */
    int64_t at_most;     /* only decide whether there is a cover of this weight or less */
    double gap;          /* end once the true bounds differ by no more than this, */
    double relative_gap; /* or than this share, from 0 to 1, of the solution's weight */
    bool minimise;       /* export a model that minimises, with the objective negated if need be */
    bool line_per_cell;  /* export a board's lines once for each of their cells: the model "LMR" */
    /* Unless NULL, it replaces at_least, or for a cover at_most: a true number, such as "-2.5". */
    const char *target;
    /* For reading an instance: the paths of solution files, as for coclique_force(); and whether a
     * vertex with a loop is barred from independent sets, and so is in every cover. */
    const char *include, *exclude;
    bool keep_loops;
} coclique_options;

#define COCLIQUE_OPTIONS_INIT \
    { .size = sizeof(coclique_options), .at_least = -1, .cuts = COCLIQUE_CUTS_DEFAULT }

/* ---- Instances */

typedef struct coclique_instance coclique_instance;
typedef struct coclique_reader coclique_reader;

typedef struct {
    int vertices;
    int side, dimension; /* of a board; 0 for a graph */
    uint64_t edges;      /* of a graph; 0 for a board */
    int64_t total_weight;
    bool numbered; /* a graph whose vertex names are all numbers */
    /* How a graph's file was read. */
    const char *format;          /* as options.format names it; NULL if there was no file */
    int columns[2];              /* of an edge list's ends, from 1; otherwise 0 */
    const char *column_names[2]; /* their headings, perhaps shortened; NULL if there are none */
    int decimals;                /* the scale; below 0 only for weights that sum to 2^62 or more */
    bool weighted;               /* not every vertex weighs 1 */
    bool rounded; /* the weights need over 62 bits, so the scaled ones are rounded up */
    int included, excluded, looped; /* how many vertices are forced, and have a loop that is kept */
} coclique_shape;

/* The (side, dimension)-queens board. Cells are in lexicographic order of their coordinates. */
coclique_instance *coclique_board(int64_t side, int64_t dimension, coclique_error *error);

/* Copies two `ends` for each edge, less loops and repeats, and `weights` unless NULL. */
coclique_instance *coclique_graph(int vertices, size_t edges, const int *ends,
                                  const int64_t *weights, coclique_error *error);

/* At most one kind of weights may be given. A double stands for the shortest decimal that reads
 * back as it, so 0.1 is a tenth. */
typedef struct {
    size_t size; /* of this structure */
    int vertices;
    size_t edges;
    const int *ends;
    const int64_t *weights;
    const double *real_weights;
    const char *const *text_weights; /* such as "-0.25" or "1e-3" */
    bool keep_loops;                 /* as in the options */
} coclique_graph_data;

coclique_instance *coclique_graph_from(const coclique_graph_data *data, coclique_error *error);

/* An instance whose solutions also have every vertex of `include` and none of `exclude`; either may
 * be NULL. The two instances share memory, and may be freed in any order. Forced vertices that
 * clash are COCLIQUE_ERROR_INPUT in the calls that have an objective. */
coclique_instance *coclique_force(const coclique_instance *instance, const coclique_set *include,
                                  const coclique_set *exclude, coclique_error *error);

/* `name` is "queens:N,D", the path of a file with one graph, or "-" for standard input. */
coclique_instance *coclique_load(const char *name, const coclique_options *options,
                                 coclique_error *error);
void coclique_instance_free(coclique_instance *instance);

/* The same for a name that may stand for many graphs. The options count until it is closed. */
coclique_reader *coclique_reader_open(const char *name, const coclique_options *options,
                                      coclique_error *error);
bool coclique_reader_has_next(coclique_reader *reader);
coclique_instance *coclique_reader_next(coclique_reader *reader, coclique_error *error);
void coclique_reader_close(coclique_reader *reader);

const coclique_shape *coclique_describe(const coclique_instance *instance);

/* Writes a coordinate from 1 for each dimension. False unless `cell` is one of a board. */
bool coclique_coordinates(const coclique_instance *instance, int cell, int *coordinates);

/* As in the file, or "(1,2,3)"; in `buffer` or in the instance. NULL if there is no such vertex. */
const char *coclique_name(const coclique_instance *instance, int vertex,
                          char buffer[COCLIQUE_NAME_SIZE]);

/* ---- Solving */

typedef enum {
    COCLIQUE_OPTIMAL,
    COCLIQUE_STOPPED, /* with the question still open */
    COCLIQUE_FEASIBLE,
    COCLIQUE_INFEASIBLE,
    COCLIQUE_WITHIN_GAP, /* not proved optimal, but as near as was asked or rounding allows */
    COCLIQUE_COUNTED,    /* all the sets of a size, or all the maximal ones */
} coclique_status;

typedef struct {
    coclique_status status;
    int64_t value, lower_bound, upper_bound; /* the solution's weight; bounds on the optimum */
    coclique_set solution;                   /* ascending, and verified against the instance */
    uint64_t nodes;
    double seconds;
    int threads;
    coclique_kernel kernel;
    uint64_t count;   /* the sets counted, or after a stop a lower bound; at most 2^63 - 1 */
    int64_t orbits;   /* the same up to symmetry; -1 if that is out of reach */
    bool verified;    /* coclique-check has confirmed both bounds, */
    int64_t receipts; /* and trusted so many receipts for pieces that it had checked earlier */
    coclique_error failure; /* with options.keep_result: what failed, or the code COCLIQUE_OK */
    int decimals; /* the scale. With rounded weights, scaled bounds are rounded outwards */
    char value_text[COCLIQUE_NUMBER_SIZE]; /* the true numbers */
    char lower_bound_text[COCLIQUE_NUMBER_SIZE], upper_bound_text[COCLIQUE_NUMBER_SIZE];
    const char *count_exact; /* all the digits of a count; NULL for a solve */
    bool has_size, maximal;  /* as in the query. With either, there is no solution and no bounds */
    int set_size;
} coclique_result;

/* A time limit or a callback that stops the run is no error: the result has the bounds so far. */
coclique_result *coclique_solve(const coclique_instance *instance, const coclique_options *options,
                                coclique_error *error);

/* Counts the optimal sets, stopping at `limit` unless that is 0. `on_set`, unless NULL, hears of
 * each once, with the options' context, from any of the solver's threads but one at a time. */
coclique_result *coclique_count(const coclique_instance *instance, const coclique_options *options,
                                uint64_t limit,
                                bool (*on_set)(void *context, const coclique_set *set),
                                coclique_error *error);
void coclique_result_free(coclique_result *result);

/* Which sets to count: with neither `has_size` nor `maximal`, the optimal ones. With either, the
 * options' target keeps only those that weigh at least that or, for covers, at most that. */
typedef struct {
    size_t size; /* of this structure */
    bool has_size;
    int set_size;   /* so many vertices, with the included ones */
    bool maximal;   /* no vertex that is allowed can be added or, to a cover, taken away */
    bool no_orbits; /* do not count up to symmetry */
    uint64_t limit; /* these two are as for coclique_count() */
    bool (*on_set)(void *context, const coclique_set *set);
} coclique_query;

/* A NULL query counts the optimal sets. The options may have a checkpoint unless the query has a
 * limit or `on_set`. */
coclique_result *coclique_count_sets(const coclique_instance *instance,
                                     const coclique_options *options, const coclique_query *query,
                                     coclique_error *error);

/* The same sets, one at a time and at the caller's pace. The count runs on a thread of its own, a
 * bounded way ahead, and calls none of the callbacks. The instance, and what the options point to,
 * must last until the stream is closed. */
typedef struct coclique_stream coclique_stream;
coclique_stream *coclique_stream_open(const coclique_instance *instance,
                                      const coclique_options *options, const coclique_query *query,
                                      coclique_error *error);

/* False once the sets have ended, for whatever reason. Otherwise `*set` lasts until the next call,
 * or is NULL if none has come within `seconds`; 0 waits for ever. */
bool coclique_stream_next(coclique_stream *stream, double seconds, const coclique_set **set);

/* Abandons what is left, and gives the count's result or its error, wrong arguments included. */
coclique_result *coclique_stream_close(coclique_stream *stream, coclique_error *error);

/* Is `set` a solution? If two vertices are to blame, `pair` gets them, and otherwise -1 twice.
 * `value` gets the set's weight. Both may be NULL. */
bool coclique_verify(const coclique_instance *instance, coclique_objective objective,
                     const coclique_set *set, int64_t *value, int pair[2], coclique_error *error);

/* The true weight of a set, in `text`. NULL if the set names something that is no vertex. */
const char *coclique_weigh(const coclique_instance *instance, const coclique_set *set,
                           char text[COCLIQUE_NUMBER_SIZE]);

/* The true number that a scaled one stands for, in `text`. */
const char *coclique_unscale(int64_t scaled, int decimals, char text[COCLIQUE_NUMBER_SIZE]);

/* ---- Long runs */

typedef struct {
    double likely, low, high; /* `high` is infinite if the sampling was cut short */
} coclique_range;

typedef struct {
    coclique_range nodes, cpu_seconds; /* of a whole solve with the same options */
    coclique_result *result;           /* what was learnt on the way */
} coclique_prediction;

coclique_prediction *coclique_estimate(const coclique_instance *instance,
                                       const coclique_options *options, coclique_error *error);
void coclique_prediction_free(coclique_prediction *prediction);

enum { COCLIQUE_MAX_JOBS = 100000, COCLIQUE_SHARES = -COCLIQUE_MAX_JOBS };

typedef struct {
    int jobs, left_count;
    int *left;                             /* the numbers, from 1, of the jobs still to be run */
    double *job_seconds;                   /* processor time so far, from job 1 */
    double cpu_seconds, estimated_seconds; /* so far in all; and for a job of the last split */
    /* The rest is from coclique_collect(). */
    coclique_instance *instance;
    coclique_objective objective;
    int64_t at_least;
    coclique_result *result;
    char *proof;            /* where the certificate has been written, or NULL */
    bool check;             /* the result was to be checked */
    char *top;              /* the file with the top of the certificate and its receipts, or NULL */
    double longest_seconds; /* of a job, then one of its shares, and so on */
    int64_t at_most;        /* like at_least, for a cover */
    char target[COCLIQUE_NUMBER_SIZE]; /* either of those as a true number, or "" */
} coclique_jobs;

/* Cuts a solve into jobs in a new folder. The options' proof is where collecting will put one. */
coclique_jobs *coclique_split(const coclique_instance *instance, const coclique_options *options,
                              const char *folder, int jobs, coclique_error *error);

/* The same for a count. If optimal sets are sought, it first finds the optimum itself. */
coclique_jobs *coclique_split_count(const coclique_instance *instance,
                                    const coclique_options *options, const coclique_query *query,
                                    const char *folder, int jobs, coclique_error *error);

/* Runs one job, or with 0 all that are left, and reports on those. A stop saves their progress.
 * With COCLIQUE_SHARES it only helps jobs that have overrun and split themselves. */
coclique_jobs *coclique_work(const char *folder, int job, const coclique_options *options,
                             coclique_error *error);

/* Adds the jobs up. Unless `resplit` is 0, what is left first becomes so many new jobs. */
coclique_jobs *coclique_collect(const char *folder, int resplit, const coclique_options *options,
                                coclique_error *error);
void coclique_jobs_free(coclique_jobs *jobs);

/* Proves again, and has checked, what a receipt in the top of a checked run claims. `piece` counts
 * them from 1. The objective must be the run's. */
bool coclique_audit(const coclique_instance *instance, const coclique_options *options,
                    const char *top, int piece, coclique_error *error);

/* ---- Files. Each is written whole or not at all, in the format that its ending names. */

/* The files of one command, beside those in its options. Each may be NULL. */
typedef struct {
    size_t size;                     /* of this structure */
    const char *instance, *solution; /* to be read */
    const char *result;              /* a set that is at least as good as `solution` */
    const char *model, *picture;
    const char *folder; /* of jobs */
} coclique_paths;

/* Refuses, before any work, to write where that cannot be done or would destroy something that this
 * or a stopped run needs. It knows the names that are derived from these, and standard input. */
bool coclique_try_paths(const coclique_paths *paths, const coclique_options *options,
                        coclique_error *error);

/* Checks that the entries exist and differ, but not that they form a solution. */
coclique_set *coclique_set_read(const coclique_instance *instance, const char *path,
                                const coclique_options *options, coclique_error *error);
void coclique_set_free(coclique_set *set);
bool coclique_set_write(const coclique_instance *instance, const coclique_set *set,
                        const char *path, coclique_error *error);

/* An integer program (.lp, .mps, .opb) or the graph (.dimacs), for other solvers. */
bool coclique_export(const coclique_instance *instance, const coclique_options *options,
                     const char *path, coclique_error *error);

/* The cuts of a model in Kunt's paper: "base", "cube", "star", "c+s", "all" or "lmr". The last
 * has the cuts of "base", and needs options.line_per_cell. */
bool coclique_variant(const char *name, int *cuts, coclique_error *error);

/* A board as .svg or .html. `clashing`, unless NULL, gets the number of queens under attack. */
bool coclique_draw(const coclique_instance *instance, const coclique_set *set, const char *path,
                   int *clashing, coclique_error *error);

/* ---- Names */

const char *coclique_version(void);
const char *coclique_status_name(coclique_status status);
const char *coclique_kernel_name(coclique_kernel kernel); /* for AUTO, this processor's best */

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
