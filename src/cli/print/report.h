/* Printing a result, for people or as JSON. */
#ifndef COCLIQUE_CLI_PRINT_REPORT_H
#define COCLIQUE_CLI_PRINT_REPORT_H

#include <jansson.h>
#include <stdio.h>

#include "print/console.h"

/* Standard output, unless a file that was asked for takes it. */
FILE *report_stream(const Request *request);

/* Prints the result, writes its solution if -o asks for that, and returns the exit status. `number`
 * counts the graphs of a file with several from 1, and is otherwise 0. */
int report_result(Console *console, const coclique_instance *instance,
                  const coclique_result *result, uint64_t number);

/* Adds what the checker said, if it was asked, and what failed. */
json_t *report_with_verdict(json_t *object, bool checked, const coclique_result *result);

/* The exit status after a result. It prints the result's failure, and `error` unless that is NULL.
 */
int report_status(Console *console, const coclique_result *result, const coclique_error *error);

/* The lines of a result for people, all but its solution. */
void report_summary(FILE *file, const Request *request, const coclique_instance *instance,
                    const coclique_result *result);

/* For a run that was stopped while its input was still being read. */
int report_unread(Console *console);

/* Such as "48 queens" or "a clique of 5 vertices, of weight 40". */
void report_set_size(FILE *file, const coclique_instance *instance, coclique_objective objective,
                     int count, const char *weight);

#endif
