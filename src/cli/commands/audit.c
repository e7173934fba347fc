/* The audit command. */
#include "commands/commands.h"
#include "print/json.h"

int command_audit(Console *console, const coclique_instance *instance) {
    const Request *request = console->request;
    coclique_error error;
    coclique_options options = console_options(console);
    if (!coclique_audit(instance, &options, request->operand[1], request->piece, &error))
        return console_fail(console, &error);
    console_clear(console);
    if (!request->json) {
        printf("piece %d holds: it has been proved again, and checked\n", request->piece);
        return EXIT_ANSWERED;
    }
    json_t *object = json_pack("{si sb sf}", "piece", request->piece, "holds", 1, "seconds",
                               console_seconds(console));
    return print_json(stdout, object, &error) ? EXIT_ANSWERED : console_fail(console, &error);
}
