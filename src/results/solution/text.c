#include "results/solution/text.h"

#include <jansson.h>

typedef struct {
    SolutionList *list;
    int64_t coordinates[MAX_COORDINATES];
    size_t pending;
    long long depth;
    bool in_cell;    /* no bracket has closed since the last one opened */
    bool deliberate; /* a version line or brackets show that an empty set is meant */
} Typed;

static bool is_opening(char c) { return c == '(' || c == '[' || c == '{'; }
static bool is_closing(char c) { return c == ')' || c == ']' || c == '}'; }

static Text take_token(Text *line) {
    const char *start = line->at++;
    while (!text_empty(*line) && !is_separator(*line->at) && !is_opening(*line->at) &&
           !is_closing(*line->at) && *line->at != '#' && *line->at != '"')
        line->at++;
    return text_trim((Text){start, line->at});
}

static bool end_cell(Typed *typed) {
    size_t count = typed->pending;
    typed->pending = 0;
    return count == 0 || solution_add_cell(typed->list, typed->coordinates, count);
}

static bool read_bracket(Typed *typed, char bracket) {
    typed->deliberate = true;
    typed->in_cell = is_opening(bracket);
    typed->depth += typed->in_cell ? 1 : -1;
    if (typed->depth < 0) return REJECT(typed->list->input, "'%c' closes no bracket", bracket);
    return end_cell(typed);
}

static bool read_coordinate(Typed *typed, Text *line) {
    if (*line->at == '"') {
        line->at++;
        return true;
    }
    Text token = take_token(line), digits = token;
    if (text_empty(token)) return true;
    bool negative = *token.at == '-';
    digits.at += negative;
    int64_t value;
    if (!text_take_count(&digits, &value))
        return REJECT(typed->list->input, "expected a coordinate from 1 to %d, found '%s'",
                      typed->list->space.side, text_show(token).text);
    if (typed->pending < MAX_COORDINATES)
        typed->coordinates[typed->pending] = negative ? -value : value;
    typed->pending++;
    return true;
}

/* Double quotes hold a JSON string; single quotes, as Python prints them, hold the name itself. */
static bool read_quoted(SolutionList *list, Text *line) {
    if (*line->at == '\'') {
        const char *start = line->at + 1, *end = memchr(start, '\'', text_length(*line) - 1);
        if (!end) return REJECT(list->input, "a quote is not closed");
        line->at = end + 1;
        return solution_add_name(list, (Text){start, end});
    }
    json_error_t cause;
    json_t *string =
        json_loadb(line->at, text_length(*line), JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK, &cause);
    if (!string)
        return REJECT(list->input, "%s is not a properly quoted name", text_show(*line).text);
    line->at += cause.position;
    const char *name = json_string_value(string);
    bool done = solution_add_name(list, (Text){name, name + json_string_length(string)});
    json_decref(string);
    return done;
}

static bool read_name(SolutionList *list, Text *line) {
    if (*line->at == '"' || *line->at == '\'') return read_quoted(list, line);
    Text token = take_token(line);
    return text_empty(token) || solution_add_name(list, token);
}

static bool read_entries(Typed *typed, Text line) {
    SolutionList *list = typed->list;
    while (!text_empty(line) && !text_is_comment(line)) {
        char c = *line.at;
        bool done = true;
        if (is_opening(c) || is_closing(c)) {
            line.at++;
            done = read_bracket(typed, c);
        } else if (is_separator(c)) {
            line.at++;
            /* A semicolon may part coordinates or cells. */
            if (c == ';' && !typed->in_cell && typed->pending == (size_t)list->space.dimension)
                done = end_cell(typed);
        } else {
            done = list->space.names ? read_name(list, &line) : read_coordinate(typed, &line);
        }
        if (!done) return false;
    }
    /* Within brackets a cell may go on in the next line, as in indented JSON. */
    bool whole = typed->pending == (size_t)list->space.dimension;
    return (typed->in_cell && !whole) || end_cell(typed);
}

/* Above the first cell of a board: words such as "x,y,z", with no bracket that might hold a cell.
 */
static bool is_title(const Typed *typed, Text line) {
    if (typed->list->space.names || typed->list->count > 0 || typed->depth > 0) return false;
    line.at += text_starts(line, "\"");
    if (text_empty(line) || (*line.at | ' ') < 'a' || (*line.at | ' ') > 'z') return false;
    int numbers = 0;
    for (Text word = text_take_word(&line); !text_empty(word); word = text_take_word(&line))
        numbers += is_digit(word.end[-1])     ? is_digit(*word.at)
                   : is_closing(word.end[-1]) ? MAX_COORDINATES
                                              : 0;
    return numbers == 0 || numbers < typed->list->space.dimension - 1;
}

/* The comments and the "s vc VERTICES SIZE" line of PACE and DIMACS solutions. */
static bool is_solver_remark(const Names *names, Text line) {
    Text kind = text_take_word(&line);
    return names && names_are_numbers(names) && (text_is(kind, "c") || text_is(kind, "s"));
}

static bool read_line(Typed *typed, Text line) {
    SolutionList *list = typed->list;
    const Names *names = list->space.names;
    int64_t version;
    if (text_starts(line, SOLUTION_COMMENT)) {
        line.at += strlen(SOLUTION_COMMENT);
        typed->deliberate = true;
        return !text_take_count(&line, &version) || solution_check_version(list, version);
    }
    if (text_finished(line) || is_solver_remark(names, line)) return true;
    if (names && *line.at != '"' && names_find(names, line.at, text_length(line)) >= 0)
        return solution_add_name(list, line);
    if (!is_title(typed, line)) return read_entries(typed, line);
    input_warn(list->input, list->input->line, "skipped '%s' as a title or header",
               text_show(line).text);
    return true;
}

bool solution_read_text(SolutionList *list) {
    Typed typed = {.list = list};
    for (Text line; input_line(list->input, &line);)
        if (!read_line(&typed, line)) return false;
    if (typed.depth > 0)
        return REJECT(list->input, "a bracket is still open: the file looks truncated");
    return list->count > 0 || typed.deliberate ||
           REJECT_AT(list->input, 0, "the file lists no %s (write [] for the empty set)",
                     list->space.names ? "vertices" : "queens");
}
