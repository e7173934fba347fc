#include "print/report.h"

#include <inttypes.h>
#include <string.h>

#include "arguments/paths.h"
#include "common/text.h"
#include "print/json.h"
#include "print/layers.h"

enum { LABEL_WIDTH = 10, MAX_LISTED = 1000 };

FILE *report_stream(const Request *request) {
    bool taken = path_is_standard(request->options.proof) || path_is_standard(request->output);
    return taken ? stderr : stdout;
}

static void report_label(FILE *file, const char *text) { fprintf(file, "%-*s", LABEL_WIDTH, text); }

/* The names of the vertices on one line, or with an indent flowing over several. */
static void report_set(FILE *file, const coclique_instance *instance, const coclique_set *set,
                       int indent) {
    Flow flow = {file, indent, indent};
    flockfile(file);
    for (int i = 0; i < set->count; i++) {
        char buffer[COCLIQUE_NAME_SIZE];
        const char *name = coclique_name(instance, set->vertices[i], buffer);
        bool quoted = strchr(name, ' ');
        if (indent)
            flow_make_room(&flow, (int)strlen(name) + 2 * quoted);
        else if (i)
            putc_unlocked(' ', file);
        if (quoted) putc_unlocked('"', file);
        print_escaped(file, name);
        if (quoted) putc_unlocked('"', file);
    }
    putc_unlocked('\n', file);
    funlockfile(file);
}

void report_set_size(FILE *file, const coclique_instance *instance, coclique_objective objective,
                     int count, const char *weight) {
    static const char *const kinds[] = {"an independent set", "a clique", "a vertex cover"};
    const coclique_shape *shape = coclique_describe(instance);
    if (shape->dimension && objective == COCLIQUE_INDEPENDENT_SET)
        fprintf(file, "%d queen%s", count, plural((uint64_t)count));
    else
        fprintf(file, "%s of %d %s", kinds[objective], count, count == 1 ? "vertex" : "vertices");
    if (shape->weighted) fprintf(file, ", of weight %s", weight);
}

static void print_reading(FILE *file, const coclique_shape *shape) {
    report_label(file, "format");
    fputs(shape->format, file);
    for (int end = 0; end < 2 && shape->columns[end]; end++) {
        fprintf(file, end ? " and %d" : ", columns %d", shape->columns[end]);
        if (shape->column_names[end]) fprintf(file, " (%s)", shape->column_names[end]);
    }
    fputc('\n', file);
}

static void print_instance(FILE *file, const char *name, const coclique_shape *shape) {
    report_label(file, "instance");
    uint64_t vertices = (uint64_t)shape->vertices;
    if (shape->dimension) {
        fprintf(file, "queens:%d,%d, %s cell%s\n", shape->side, shape->dimension,
                phrase_count(vertices).text, plural(vertices));
        return;
    }
    print_escaped(file, path_is_standard(name) ? "standard input" : name);
    fprintf(file, ", %s %s, %s edge%s\n", phrase_count(vertices).text,
            vertices == 1 ? "vertex" : "vertices", phrase_count(shape->edges).text,
            plural(shape->edges));
    if (shape->format) print_reading(file, shape);
}

static void print_premises(FILE *file, const coclique_shape *shape) {
    if (shape->included || shape->excluded) {
        report_label(file, "forced");
        fprintf(file, "%d included, %d excluded\n", shape->included, shape->excluded);
    }
    if (shape->looped) {
        report_label(file, "loops");
        fprintf(file, "kept, at %d %s\n", shape->looped,
                shape->looped == 1 ? "vertex" : "vertices");
    }
    if (shape->rounded) {
        char unit[COCLIQUE_NUMBER_SIZE];
        report_label(file, "weights");
        fprintf(file, "rounded up to multiples of %s for the search\n",
                coclique_unscale(1, shape->decimals, unit));
    }
}

static void print_status(FILE *file, const Request *request, coclique_status status) {
    report_label(file, "status");
    print_styled(file, status == COCLIQUE_STOPPED ? YELLOW : GREEN, coclique_status_name(status));
    if (status == COCLIQUE_STOPPED) fputs(", with the question still open", file);
    const coclique_options *options = &request->options;
    if (status == COCLIQUE_FEASIBLE || status == COCLIQUE_INFEASIBLE)
        fprintf(file, ": %s %s %s", status == COCLIQUE_FEASIBLE ? "a" : "no",
                options->objective == COCLIQUE_COVER ? "cover is within" : "set reaches",
                options->target);
    if (status == COCLIQUE_WITHIN_GAP && options->target)
        fprintf(file, ": the weights' rounding leaves %s undecided", options->target);
    fputc('\n', file);
}

static void print_verdict(FILE *file, const coclique_result *result) {
    report_label(file, "check");
    print_styled(file, result->verified ? GREEN : YELLOW,
                 result->verified ? "verified" : "not verified");
    if (result->verified) fputs(" by coclique-check", file);
    if (result->verified && result->receipts)
        fprintf(file, ", trusting %s receipt%s for pieces checked earlier",
                phrase_count((uint64_t)result->receipts).text, plural((uint64_t)result->receipts));
    fputc('\n', file);
}

static void print_count(FILE *file, const coclique_options *options,
                        const coclique_result *result) {
    const char *open = result->status == COCLIQUE_STOPPED ? "at least " : "";
    bool cover = options->objective == COCLIQUE_COVER;
    const char *kind = result->maximal    ? (cover ? "minimal " : "maximal ")
                       : result->has_size ? ""
                                          : "optimal ";
    report_label(file, "count");
    fprintf(file, "%s%s %sset%s", open, result->count_exact, kind, plural(result->count));
    if (result->has_size)
        fprintf(file, " of %d %s", result->set_size, result->set_size == 1 ? "vertex" : "vertices");
    if (options->target)
        fprintf(file, " that weigh %s or %s", options->target, cover ? "less" : "more");
    if (result->orbits >= 0) fprintf(file, ", %s%" PRId64 " up to symmetry", open, result->orbits);
    fputc('\n', file);
}

void report_summary(FILE *file, const Request *request, const coclique_instance *instance,
                    const coclique_result *result) {
    print_instance(file, request->operand[0], coclique_describe(instance));
    print_premises(file, coclique_describe(instance));
    print_status(file, request, result->status);
    if (!result->has_size && !result->maximal) {
        report_label(file, "found");
        report_set_size(file, instance, request->options.objective, result->solution.count,
                        result->value_text);
        fputc('\n', file);
        report_label(file, "bounds");
        fprintf(file, "%s <= optimum <= %s\n", result->lower_bound_text, result->upper_bound_text);
    }
    if (request->options.check) print_verdict(file, result);
    report_label(file, "search");
    fprintf(file, "%s node%s in %.2f s, %d thread%s, %s kernel\n", phrase_count(result->nodes).text,
            plural(result->nodes), result->seconds, result->threads,
            plural((uint64_t)result->threads), coclique_kernel_name(result->kernel));
    if (result->count_exact) print_count(file, &request->options, result);
}

static void print_in_full(FILE *file, const Request *request, const coclique_instance *instance,
                          const coclique_result *result) {
    const coclique_set *solution = &result->solution;
    report_summary(file, request, instance, result);
    if (!solution->count || result->count_exact) return;
    report_label(file, "solution");
    if (solution->count > MAX_LISTED && request->output) {
        fputs("see ", file);
        print_escaped(file, request->output);
        fputc('\n', file);
    } else {
        report_set(file, instance, solution, LABEL_WIDTH);
    }
    if (request->options.objective != COCLIQUE_COVER) layers_print(file, instance, solution);
}

static void print_in_brief(FILE *file, const coclique_instance *instance,
                           const coclique_result *result, uint64_t number) {
    fprintf(file, "graph %" PRIu64 ": %s, value %s, bounds %s to %s%s: ", number,
            coclique_status_name(result->status), result->value_text, result->lower_bound_text,
            result->upper_bound_text, result->verified ? ", verified" : "");
    report_set(file, instance, &result->solution, 0);
}

json_t *report_with_verdict(json_t *object, bool checked, const coclique_result *result) {
    if (checked)
        object = encode_joined(object, json_pack("{sb sI}", "verified", result->verified,
                                                 "receipts", (json_int_t)result->receipts));
    if (!result->failure.code) return object;
    return encode_joined(object,
                         json_pack("{so}", "error", encode_message(result->failure.message)));
}

int report_status(Console *console, const coclique_result *result, const coclique_error *error) {
    if (result->failure.code) console_fail(console, &result->failure);
    if (error) return console_fail(console, error);
    if (result->failure.code) return EXIT_ERROR;
    return result->status == COCLIQUE_STOPPED ? EXIT_STOPPED : EXIT_ANSWERED;
}

int report_result(Console *console, const coclique_instance *instance,
                  const coclique_result *result, uint64_t number) {
    const Request *request = console->request;
    FILE *file = report_stream(request);
    coclique_error error;
    console_clear(console);
    /* The result is printed even if it cannot be saved, and saved even if nobody reads it. */
    bool ok = !request->output ||
              coclique_set_write(instance, &result->solution, request->output, &error);
    if (request->json) {
        json_t *object = encode_result(instance, request->options.objective, result);
        if (number) object = encode_joined(json_pack("{sI}", "graph", (json_int_t)number), object);
        ok &= print_json_result(file, report_with_verdict(object, request->options.check, result),
                                instance, &result->solution, &error);
    } else if (number) {
        print_in_brief(file, instance, result, number);
    } else {
        print_in_full(file, request, instance, result);
    }
    fflush(file);
    return report_status(console, result, ok ? NULL : &error);
}

int report_unread(Console *console) {
    const Request *request = console->request;
    FILE *file = report_stream(request);
    console_warn(console, "stopped while reading the input, so nothing is known about it");
    if (!request->json) {
        print_status(file, request, COCLIQUE_STOPPED);
        return EXIT_STOPPED;
    }
    coclique_error error;
    json_t *object = json_pack("{ss sn si sn s[] si sf si}", "status", "stopped", "value",
                               "lower_bound", 0, "upper_bound", "solution", "nodes", 0, "seconds",
                               console_seconds(console), "threads", 1);
    return print_json(file, object, &error) ? EXIT_STOPPED : console_fail(console, &error);
}
