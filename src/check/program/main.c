/* coclique-check: reads the instance, checks the certificate, and states what has been proved. */
#include <jansson.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/escape.h"
#include "base/memory.h"
#include "check/check.h"
#include "check/decode/decode.h"
#include "check/dump.h"
#include "check/program/arguments.h"
#include "check/program/reading.h"

enum { EXIT_USAGE = 2 };

/* Seconds between lines of progress. */
static const double TERMINAL_INTERVAL = 0.2;
/* In a log it is a share of the elapsed time, within these limits. */
static const double LOG_SHARE = 0.1, LOG_MIN_SECONDS = 5, LOG_MAX_SECONDS = 600;

typedef struct {
    bool terminal, shown;
    double start, last;
    double size; /* of the certificate in bytes; 0 for a pipe */
} Progress;

static void show_progress(void *context, uint64_t bytes) {
    Progress *progress = context;
    double now = clock_seconds();
    double interval =
        MIN(MAX(LOG_SHARE * (now - progress->start), LOG_MIN_SECONDS), LOG_MAX_SECONDS);
    if (now - progress->last < (progress->terminal ? TERMINAL_INTERVAL : interval)) return;
    progress->last = now;
    progress->shown = true;
    fprintf(stderr, "%s%8.1f s  read %.1f MB", progress->terminal ? "\r" : "",
            now - progress->start, (double)bytes / 1e6);
    if (progress->size > 0) fprintf(stderr, " (%.0f%%)", 100 * (double)bytes / progress->size);
    fputs(progress->terminal ? "\033[K" : "\n", stderr);
}

static void show_warning(void *context, const char *message) {
    (void)context;
    fprintf(stderr, "coclique-check: warning: %s\n", message);
}

static bool read_graph(const Arguments *arguments, EdgeList *list, GraphSummary *summary,
                       Error *error) {
    coclique_options options = {.on_warning = arguments->quiet ? NULL : show_warning};
    Monitor monitor;
    monitor_start(&monitor, &options);
    ReadOptions reading = arguments->reading;
    reading.monitor = &monitor;
    if (!graph_file_read(arguments->instance, &reading, list, error)) return false;
    *summary = (GraphSummary){list->reading, list->vertices, UNCOUNTED};
    return true;
}

/* Receipts never replace a file that has something in it. */
static bool open_piece_files(const Arguments *arguments, CheckOptions *options, Error *error) {
    const char *pieces = arguments->pieces, *receipts = arguments->receipts;
    struct stat status;
    if (pieces && !(options->pieces = strcmp(pieces, "-") == 0 ? stdin : fopen(pieces, "rb")))
        return FAIL_SYSTEM(error, "read", pieces);
    if (receipts && stat(receipts, &status) == 0 && S_ISREG(status.st_mode) && status.st_size)
        return FAIL(error, COCLIQUE_ERROR_ARGUMENT, "the receipts would overwrite %s", receipts);
    return !receipts || (options->receipts = fopen(receipts, "wb")) ||
           FAIL_SYSTEM(error, "write", receipts);
}

static bool check(const Arguments *arguments, FILE *file, Theorem *theorem, GraphSummary *summary,
                  Error *error) {
    EdgeList list = {0};
    if (!arguments->side && !read_graph(arguments, &list, summary, error)) return false;
    CheckInstance instance = {arguments->side, arguments->dimension, list.vertices,    list.edges,
                              list.ends,       list.weights,         arguments->clique};
    Progress progress = {.terminal = isatty(STDERR_FILENO)};
    progress.start = progress.last = clock_seconds();
    struct stat status;
    if (fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode))
        progress.size = (double)status.st_size;
    CheckOptions options = {.threads = arguments->threads,
                            .on_progress = arguments->quiet ? NULL : show_progress,
                            .context = &progress,
                            .edges = &summary->edges,
                            .trust_receipts = arguments->trust_receipts,
                            .release = PROJECT_VERSION,
                            .audit = arguments->audit};
    bool verified = open_piece_files(arguments, &options, error) &&
                    check_certificate(&instance, file, &options, theorem, error);
    if (options.pieces) fclose(options.pieces);
    if (options.receipts) fclose(options.receipts);
    if (progress.shown && progress.terminal) fputs("\r\033[K", stderr);
    edge_list_destroy(&list);
    /* The vertex covers are the complements of the independent sets. */
    if (arguments->cover)
        *theorem = (Theorem){theorem->total - theorem->upper, theorem->total - theorem->lower,
                             theorem->total, theorem->steps, theorem->receipts};
    return verified;
}

static void state_theorem(const Arguments *arguments, const Theorem *theorem,
                          const GraphSummary *summary) {
    bool weighted = !arguments->side && theorem->total != summary->vertices;
    const char *name = strcmp(arguments->instance, "-") == 0 ? "the graph" : arguments->instance;
    if (arguments->side && !arguments->clique && !arguments->cover) {
        printf("Verified: the largest number of non-attacking queens on the (%d,%d)-board is ",
               arguments->side, arguments->dimension);
    } else {
        printf("Verified: the %s of a %s of ", weighted ? "weight" : "size",
               arguments->clique  ? "maximum clique"
               : arguments->cover ? "minimum vertex cover"
                                  : "maximum independent set");
        escape_print(stdout, name);
        fputs(" is ", stdout);
    }
    if (theorem->lower == theorem->upper)
        printf("exactly %lld.\n", (long long)theorem->lower);
    else
        printf("at least %lld and at most %lld.\n", (long long)theorem->lower,
               (long long)theorem->upper);
    summary_print(stdout, summary);
    if (theorem->receipts)
        printf("This rests on %lld trusted receipt%s: the pieces of the proof that they stand for "
               "were not checked here.\n",
               (long long)theorem->receipts, theorem->receipts == 1 ? "" : "s");
}

/* Pieces prove no bounds, so this says neither "Verified" nor `verified`. */
static bool state_pieces(const Arguments *arguments, const Theorem *theorem) {
    return printf(arguments->json ? "{\"pieces\": %lld}\n" : "Pieces that hold: %lld.\n",
                  (long long)theorem->receipts) > 0;
}

/* A message may quote a file name that is not UTF-8. */
static json_t *json_message(Error *error) {
    json_t *message = json_string(error->message);
    for (char *at = error->message; !message && *at; at++)
        if ((unsigned char)*at > INT8_MAX) *at = '?';
    return message ? message : json_string(error->message);
}

/* `theorem` is NULL after a failure. */
static bool print_json(const Theorem *theorem, const GraphSummary *summary, Error *error,
                       double seconds) {
    json_t *object =
        theorem ? json_pack("{sb sI sI sI sf sI}", "verified", 1, "lower_bound",
                            (json_int_t)theorem->lower, "upper_bound", (json_int_t)theorem->upper,
                            "steps", (json_int_t)theorem->steps, "seconds", seconds, "receipts",
                            (json_int_t)theorem->receipts)
                : json_pack("{sb sn sn so}", "verified", 0, "lower_bound", "upper_bound", "error",
                            json_message(error));
    bool ok = object && summary_add_to_json(object, summary) &&
              json_dumpf(object, stdout, JSON_REAL_PRECISION(6)) == 0 && puts("") >= 0;
    json_decref(object);
    return ok;
}

static bool run(const Arguments *arguments) {
    double start = clock_seconds();
    Error error;
    Theorem theorem = {0};
    GraphSummary summary = {0};
    FILE *file = strcmp(arguments->proof, "-") == 0 ? stdin : fopen(arguments->proof, "rb");
    bool ok = !file             ? FAIL_SYSTEM(&error, "read", arguments->proof)
              : arguments->dump ? dump_certificate(file, stdout, &error)
                                : check(arguments, file, &theorem, &summary, &error);
    if (file) fclose(file);
    if (!ok)
        fprintf(stderr, "coclique-check: %s%s\n",
                arguments->dump ? "" : "not verified: ", error.message);
    if (!ok && !arguments->quiet) summary_print(stderr, &summary);
    if (ok && arguments->pieces && !arguments->dump) return state_pieces(arguments, &theorem);
    if (arguments->json)
        return print_json(ok ? &theorem : NULL, &summary, &error, clock_seconds() - start) && ok;
    if (ok && !arguments->dump) state_theorem(arguments, &theorem, &summary);
    return ok;
}

int main(int count, char **words) {
    Arguments arguments;
    Error error;
    if (!arguments_parse(count, words, &arguments, &error)) {
        fprintf(stderr, "coclique-check: %s\nTry 'coclique-check --help'.\n", error.message);
        return EXIT_USAGE;
    }
    bool ok = true;
    if (arguments.help)
        arguments_print_help();
    else if (arguments.version)
        printf("coclique-check %s (certificate format %d)\n", PROJECT_VERSION, CHECK_VERSION);
    else
        ok = run(&arguments);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        perror("coclique-check: cannot write to standard output");
        ok = false;
    }
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
