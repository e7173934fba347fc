/* Results as JSON. Each function that builds a value returns NULL when memory runs out. */
#ifndef COCLIQUE_CLI_PRINT_JSON_H
#define COCLIQUE_CLI_PRINT_JSON_H

#include <jansson.h>

#include "coclique.h"

/* Lists of coordinates for a board, and for a graph the names, with numbers as numbers. */
json_t *encode_set(const coclique_instance *instance, const coclique_set *set);

/* Its member `solution` is only a place, which the two functions for results fill as they print. */
json_t *encode_result(const coclique_instance *instance, coclique_objective objective,
                      const coclique_result *result);

/* Bytes that are no UTF-8, as a path may have, become question marks. */
json_t *encode_message(const char *message);

/* Adds the members of `more` to `object`, and takes over both. */
json_t *encode_joined(json_t *object, json_t *more);

/* Prints the value with Jansson's `flags` and no raw control character, and frees it. False if
 * memory has run out; a failure to write is left in the stream. */
bool dump_json(FILE *file, json_t *value, size_t flags);

/* The same as a line of its own. */
bool print_json(FILE *file, json_t *value, coclique_error *error);

/* For an object with the members of encode_result(). The first prints them without the braces. */
bool dump_result_members(FILE *file, json_t *object, const coclique_instance *instance,
                         const coclique_set *solution);
bool print_json_result(FILE *file, json_t *object, const coclique_instance *instance,
                       const coclique_set *solution, coclique_error *error);

#endif
