/* The count command. With --list the sets stream out first, one to a line or, in JSON, as the
 * member "sets" of the one object, so that none has to be kept. */
#include <inttypes.h>
#include <stddef.h>

#include "commands/commands.h"
#include "common/text.h"
#include "print/json.h"
#include "print/listing.h"
#include "print/report.h"

typedef struct {
    Console console; /* first, for all callbacks share one context */
    const coclique_instance *instance;
    Lister lister;
    uint64_t listed;
    bool out_of_memory;
} Listing;

static bool list_set(void *context, const coclique_set *set) {
    Listing *listing = context;
    if (listing->console.request->json) {
        fputs(listing->listed ? ",\n" : "{\"sets\": [\n", stdout);
        listing->out_of_memory =
            !dump_json(stdout, encode_set(listing->instance, set), JSON_COMPACT);
    } else {
        listing->out_of_memory = !lister_print(&listing->lister, stdout, set);
    }
    listing->listed++;
    return !listing->out_of_memory && !ferror(stdout);
}

static bool print_as_json(const Listing *listing, const coclique_result *result,
                          coclique_error *error) {
    const Request *request = listing->console.request;
    json_t *orbits = result->orbits < 0 ? json_null() : json_integer(result->orbits);
    json_t *object =
        encode_joined(encode_result(listing->instance, request->options.objective, result),
                      json_pack("{sI so}", "count", (json_int_t)result->count, "orbits", orbits));
    if (!object || !request->list)
        return print_json_result(stdout, object, listing->instance, &result->solution, error);
    fputs(listing->listed ? "\n], " : "{\"sets\": [], ", stdout);
    if (!dump_result_members(stdout, object, listing->instance, &result->solution))
        return refuse(error, COCLIQUE_ERROR_MEMORY, "out of memory");
    puts("}");
    return true;
}

/* A list has standard output to itself. */
static void print_as_text(const Listing *listing, const coclique_result *result) {
    const Request *request = listing->console.request;
    FILE *file = request->list ? stderr : stdout;
    const char *open = result->status == COCLIQUE_STOPPED ? "at least " : "";
    fflush(stdout);
    report_summary(file, request, listing->instance, result);
    report_label(file, "count");
    fprintf(file, "%s%" PRIu64 " optimal set%s", open, result->count, plural(result->count));
    if (result->orbits >= 0) fprintf(file, ", %s%" PRId64 " up to symmetry", open, result->orbits);
    fputc('\n', file);
}

int command_count(Console *console, const coclique_instance *instance) {
    const Request *request = console->request;
    coclique_error error;
    console_clear(console);
    Listing listing = {
        .console = *console, .instance = instance, .lister = lister_create(instance)};
    console = &listing.console;
    console->live &= !request->list;
    coclique_options options = console_options(console);
    coclique_result *result =
        coclique_count(instance, &options, request->limit, request->list ? list_set : NULL, &error);
    console_clear(console);
    bool ok = result &&
              (!listing.out_of_memory || refuse(&error, COCLIQUE_ERROR_MEMORY, "out of memory"));
    if (ok && result->orbits < 0)
        console_warn(console, "the symmetry group is too large to count the sets up to symmetry");
    if (ok && request->json) ok = print_as_json(&listing, result, &error);
    if (ok && !request->json) print_as_text(&listing, result);
    int status = !ok                                  ? console_fail(console, &error)
                 : result->status == COCLIQUE_STOPPED ? EXIT_STOPPED
                                                      : EXIT_ANSWERED;
    coclique_result_free(result);
    return status;
}
