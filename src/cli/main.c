/* The coclique program. It uses the library through the public header alone. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "arguments/help.h"
#include "arguments/parse.h"
#include "arguments/paths.h"
#include "commands/commands.h"
#include "common/signals.h"

static int with_instance(Console *console, int (*command)(Console *, const coclique_instance *)) {
    coclique_error error;
    coclique_options options = console_options(console);
    coclique_instance *instance = coclique_load(console->request->operand[0], &options, &error);
    int status = instance ? command(console, instance) : console_fail(console, &error);
    coclique_instance_free(instance);
    return status;
}

static int carry_out(Console *console) {
    const Request *request = console->request;
    if (request->help) {
        help_print(request->command);
        return EXIT_ANSWERED;
    }
    if (request->version) {
        printf("coclique %s (%s kernel)\n", coclique_version(),
               coclique_kernel_name(request->options.kernel));
        return EXIT_ANSWERED;
    }
    signals_catch();
    coclique_error error;
    if (!paths_check(request, &error)) return console_fail(console, &error);
    switch (request->command) {
    case COUNT:
        return with_instance(console, command_count);
    case VERIFY:
        return with_instance(console, command_verify);
    case EXPORT:
        return with_instance(console, command_export);
    case DRAW:
        return with_instance(console, command_draw);
    case SPLIT:
        return with_instance(console, command_split);
    case AUDIT:
        return with_instance(console, command_audit);
    case WORK:
        return command_work(console);
    case COLLECT:
        return command_collect(console);
    default:
        return request->estimate ? with_instance(console, command_estimate)
                                 : command_solve(console);
    }
}

/* Why standard output has failed, or 0. The cause of an earlier failure, perhaps on another thread,
 * is long gone from errno, so it is asked for again. */
static int output_failure(void) {
    if (fflush(stdout) != 0) return errno;
    if (!ferror(stdout)) return 0;
    return write(STDOUT_FILENO, "\n", 1) < 0 ? errno : EIO;
}

/* A result that did not arrive is an error. */
static int finish_output(Console *console, int status) {
    console_clear(console);
    int reason = output_failure();
    if (reason == 0 || status == EXIT_ERROR) return status;
    coclique_error error;
    refuse(&error, COCLIQUE_ERROR_SYSTEM, "cannot write to standard output: %s", strerror(reason));
    return console_fail(console, &error);
}

int main(int count, char **arguments) {
    Request request;
    Console console;
    coclique_error error;
    bool parsed = request_parse(&request, count, arguments, &error);
    console_start(&console, &request);
    if (!parsed) return console_fail(&console, &error);
    return finish_output(&console, carry_out(&console));
}
