#include "results/solution/json.h"

#include <jansson.h>
#include <stdio.h>

#include "base/memory.h"

typedef struct {
    Input *input;
    Text rest;
    bool in_line; /* its ending is still to be given */
} Feed;

/* Comments and fences become empty lines, so that errors keep their line numbers. */
static size_t feed_lines(void *buffer, size_t size, void *context) {
    Feed *feed = context;
    char *into = buffer;
    size_t used = 0;
    while (used < size) {
        if (!feed->in_line) {
            if (!input_line(feed->input, &feed->rest)) break;
            if (text_is_comment(feed->rest) || is_fence(feed->rest)) feed->rest.at = feed->rest.end;
        }
        feed->in_line = !text_empty(feed->rest);
        into[used++] = (char)(feed->in_line ? *feed->rest.at++ : '\n');
    }
    return used;
}

static json_t *parse(Input *input) {
    json_error_t cause = {0};
    json_t *root =
        json_load_callback(feed_lines, &(Feed){.input = input}, JSON_REJECT_DUPLICATES, &cause);
    if (!root)
        (void)REJECT_AT(input, MIN(cause.line, input->line), "invalid JSON: %s",
                        text_show((Text){cause.text, cause.text + strlen(cause.text)}).text);
    return root;
}

/* Other programs pass a whole number on as 3.0 or as "3". */
static bool to_integer(const json_t *value, int64_t *integer) {
    const char *text = json_string_value(value);
    if (text) return text_to_number((Text){text, text + json_string_length(value)}, integer);
    *integer = json_integer_value(value);
    double real = json_real_value(value);
    if (!json_is_real(value) || real <= -0x1p53 || real >= 0x1p53) return json_is_integer(value);
    *integer = (int64_t)real;
    return (double)*integer == real;
}

static bool read_cell(SolutionList *list, const json_t *entry) {
    int64_t coordinates[MAX_COORDINATES] = {0};
    bool integers = json_is_array(entry);
    size_t count = json_array_size(entry);
    for (size_t i = 0; i < MIN(count, MAX_COORDINATES); i++)
        integers &= to_integer(json_array_get(entry, i), &coordinates[i]);
    if (!integers)
        solution_error(list, "expected a list of %d integer coordinates", list->space.dimension);
    return integers && solution_add_cell(list, coordinates, count);
}

/* Among words, 3.0 might be the vertex "3" or "3.0", so only numbers may be written as reals. */
static bool read_name(SolutionList *list, const json_t *entry) {
    char number[NAME_BUFFER];
    const char *name = json_string_value(entry);
    int64_t integer;
    if (!name && (json_is_integer(entry) || names_are_numbers(list->space.names)) &&
        to_integer(entry, &integer)) {
        snprintf(number, sizeof number, "%lld", (long long)integer);
        name = number;
    }
    if (!name) solution_error(list, "expected the name of a vertex, as an integer or a string");
    return name && solution_add_name(list, (Text){name, name + strlen(name)});
}

static bool check_version(SolutionList *list, const json_t *root) {
    const char *format = json_string_value(json_object_get(root, "format"));
    int64_t version;
    if (!format || strcmp(format, SOLUTION_JSON_FORMAT) != 0) return true;
    return to_integer(json_object_get(root, "version"), &version)
               ? solution_check_version(list, version)
               : REJECT(list->input, "the \"version\" is missing, or is no whole number");
}

static bool read_object(SolutionList *list, const json_t *root) {
    list->input->line = 0;
    if (!check_version(list, root)) return false;
    const json_t *entries = json_object_get(root, "solution");
    if (!json_is_array(entries))
        return REJECT(list->input, "the JSON has no list called \"solution\"");
    for (size_t i = 0; i < json_array_size(entries); i++) {
        const json_t *entry = json_array_get(entries, i);
        list->entry++;
        if (!(list->space.names ? read_name(list, entry) : read_cell(list, entry))) return false;
    }
    return true;
}

bool solution_read_json(SolutionList *list) {
    json_t *root = parse(list->input);
    bool done = root && !input_failed(list->input) && read_object(list, root);
    json_decref(root);
    return done;
}
