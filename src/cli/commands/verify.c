/* The verify command. */
#include "commands/commands.h"
#include "common/text.h"
#include "print/json.h"
#include "print/report.h"

typedef struct {
    bool valid;
    int count;
    char value[COCLIQUE_NUMBER_SIZE];
    int pair[2];
    coclique_error reason;
} Verdict;

static bool print_as_json(const coclique_instance *instance, const Verdict *verdict,
                          coclique_error *error) {
    if (verdict->valid) {
        printf("{\"valid\": true, \"value\": %s, \"size\": %d}\n", verdict->value, verdict->count);
        return true;
    }
    json_t *clash = verdict->pair[0] < 0 ? json_null()
                                         : encode_set(instance, &(coclique_set){verdict->pair, 2});
    return print_json(stdout,
                      json_pack("{sb so so}", "valid", false, "reason",
                                encode_message(verdict->reason.message), "clash", clash),
                      error);
}

static void print_as_text(const coclique_instance *instance, coclique_objective objective,
                          const Verdict *verdict) {
    print_styled(stdout, verdict->valid ? GREEN : RED, verdict->valid ? "valid" : "invalid");
    fputs(": ", stdout);
    if (verdict->valid)
        report_set_size(stdout, instance, objective, verdict->count, verdict->value);
    else
        fputs(verdict->reason.message, stdout);
    putchar('\n');
}

int command_verify(Console *console, const coclique_instance *instance) {
    const Request *request = console->request;
    coclique_options options = console_options(console);
    Verdict verdict = {.pair = {-1, -1}};
    coclique_set *set = coclique_set_read(instance, request->operand[1], &options, &verdict.reason);
    console_clear(console);
    bool unread = !set;
    if (set) {
        verdict.count = set->count;
        verdict.valid =
            coclique_verify(instance, options.objective, set, NULL, verdict.pair, &verdict.reason);
        coclique_weigh(instance, set, verdict.value);
        coclique_set_free(set);
    }
    if (!verdict.valid && verdict.reason.code != COCLIQUE_ERROR_INPUT)
        return console_fail(console, &verdict.reason);
    coclique_error error;
    if (request->json && !print_as_json(instance, &verdict, &error))
        return console_fail(console, &error);
    if (unread) return console_fail(console, &verdict.reason);
    if (!request->json) print_as_text(instance, options.objective, &verdict);
    return verdict.valid ? EXIT_ANSWERED : EXIT_ERROR;
}
