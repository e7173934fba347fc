/* The solve command, over every graph that the instance's name stands for. */
#include "commands/commands.h"
#include "print/report.h"

bool read_start(Console *console, const coclique_instance *instance, coclique_set **start,
                coclique_error *error) {
    const char *path = console->request->start;
    coclique_options options = console_options(console);
    *start = path ? coclique_set_read(instance, path, &options, error) : NULL;
    return !path || *start;
}

static int solve_one(Console *console, const coclique_instance *instance, uint64_t number) {
    coclique_error error;
    coclique_set *start;
    if (!read_start(console, instance, &start, &error))
        return error.code == COCLIQUE_ERROR_STOPPED ? report_unread(console)
                                                    : console_fail(console, &error);
    coclique_options options = console_options(console);
    options.start = start;
    options.keep_result = true;
    coclique_result *result = coclique_solve(instance, &options, &error);
    int status =
        result ? report_result(console, instance, result, number) : console_fail(console, &error);
    coclique_result_free(result);
    coclique_set_free(start);
    return status;
}

static bool suits_many(const Request *request, coclique_error *error) {
    const char *option = request->output               ? "-o"
                         : request->start              ? "--start"
                         : request->options.proof      ? "--proof"
                         : request->options.checkpoint ? "--checkpoint"
                                                       : NULL;
    return !option || WRONG_USAGE(error, "%s holds several graphs, but %s is for one",
                                  request->operand[0], option);
}

static int solve_each(Console *console, coclique_reader *reader) {
    coclique_error error;
    int overall = EXIT_ANSWERED;
    for (uint64_t number = 1;; number++) {
        coclique_instance *instance = coclique_reader_next(reader, &error);
        if (!instance)
            return number == 1 && error.code == COCLIQUE_ERROR_STOPPED
                       ? report_unread(console)
                       : console_fail(console, &error);
        bool many = number > 1 || coclique_reader_has_next(reader);
        int status = many && !suits_many(console->request, &error)
                         ? console_fail(console, &error)
                         : solve_one(console, instance, many ? number : 0);
        coclique_instance_free(instance);
        if (status == EXIT_ERROR || status == EXIT_USAGE) return status;
        if (status == EXIT_STOPPED) overall = status;
        if (ferror(stdout) || !coclique_reader_has_next(reader)) return overall;
        if (console_stopped(console)) {
            console_warn(console, "stopped with graphs left to solve");
            return EXIT_STOPPED;
        }
    }
}

int command_solve(Console *console) {
    coclique_error error;
    coclique_options options = console_options(console);
    coclique_reader *reader = coclique_reader_open(console->request->operand[0], &options, &error);
    if (!reader)
        return error.code == COCLIQUE_ERROR_STOPPED ? report_unread(console)
                                                    : console_fail(console, &error);
    int status = solve_each(console, reader);
    coclique_reader_close(reader);
    return status;
}
