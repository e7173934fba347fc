#include "check/check.h"

#include "check/rules/records.h"
#include "check/schedule.h"

typedef struct {
    const CheckInstance *instance;
    CheckOptions options;
    Records records;
    uint64_t record; /* counted from 1; 0 is the heading */
    uint64_t steps;
    int tag;
    Checker checker;
    Schedule *schedule;
    Block block;
} Pass;

static void check_lemma_record(Pass *pass) {
    switch (pass->tag) {
    case 'R':
        schedule_wait(pass->schedule);
        checker_read_rows(&pass->checker);
        break;
    case 'E':
        pass->steps = schedule_finish(pass->schedule);
        checker_end_lemma(&pass->checker);
        break;
    case 'S':
        records_block(&pass->records, &pass->block);
        schedule_block(pass->schedule, pass->checker.open, &pass->block);
        break;
    default:
        REJECT("lemma %lld is still open", (long long)pass->checker.open->number);
    }
}

static void check_all(void *context) {
    Pass *pass = context;
    const CheckOptions *options = &pass->options;
    checker_begin(&pass->checker, pass->instance, &pass->records);
    pass->schedule = schedule_create(options->threads);
    for (uint64_t reported = 0; pass->tag != 'Q';) {
        pass->record++;
        pass->tag = 0;
        pass->tag = (int)records_number(&pass->records, INT8_MAX);
        if (pass->checker.open)
            check_lemma_record(pass);
        else
            checker_read_record(&pass->checker, pass->tag);
        if (options->on_progress && reported < pass->records.bytes_read)
            options->on_progress(options->context, reported = pass->records.bytes_read);
    }
}

bool check_certificate(const CheckInstance *instance, FILE *file, const CheckOptions *options,
                       Theorem *theorem, Error *error) {
    Pass pass = {.instance = instance, .records.file = file};
    if (options) pass.options = *options;
    Error cause;
    bool verified = attempt(check_all, &pass, &cause);
    const char *name = record_name(pass.tag);
    if (pass.schedule && schedule_stop(pass.schedule, error))
        verified = false;
    else if (!verified && name)
        error_set(error, cause.code, "record %llu (%s): %s", (unsigned long long)pass.record, name,
                  cause.message);
    else if (!verified && error)
        *error = cause;
    *theorem = pass.checker.theorem;
    theorem->steps = pass.steps + pass.record;
    schedule_destroy(pass.schedule);
    checker_destroy(&pass.checker);
    records_destroy(&pass.records);
    free(pass.block.data);
    return verified;
}
