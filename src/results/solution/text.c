#include "results/solution/text.h"

#include <jansson.h>

#include "results/solution/columns.h"

typedef struct {
    SolutionList *list;
    int64_t coordinates[MAX_COORDINATES];
    size_t pending;
    long long depth;
    bool in_cell;    /* no bracket has closed since the last one opened */
    bool deliberate; /* a version line or brackets show that an empty set is meant */
    bool versioned;  /* there was a version line, so every name like a comment is in quotes */
    Columns columns;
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

static bool add_coordinate(Typed *typed, Text token) {
    Text digits = token;
    bool negative = text_starts(token, "-");
    digits.at += negative;
    int64_t value;
    if (text_take_count(&digits, &value) && text_empty(digits))
        value = negative ? -value : value;
    else if (!text_to_whole_real(token, &value))
        return REJECT(typed->list->input, "expected a coordinate from 1 to %d, found '%s'",
                      typed->list->space.side, text_show(token).text);
    if (typed->pending < MAX_COORDINATES) typed->coordinates[typed->pending] = value;
    typed->pending++;
    return true;
}

static bool read_coordinate(Typed *typed, Text *line) {
    if (*line->at == '"') {
        line->at++;
        return true;
    }
    Text token = take_token(line);
    return text_empty(token) || add_coordinate(typed, token);
}

static bool read_fields(Typed *typed, const Text *fields) {
    for (int i = 0; i < typed->columns.count; i++) {
        if (!(typed->columns.wanted >> i & 1)) continue;
        if (typed->list->space.names) return solution_add_name(typed->list, fields[i]);
        if (!add_coordinate(typed, fields[i])) return false;
    }
    return end_cell(typed);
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

/* As spreadsheets write them, in any language: #REF!, #DIV/0!, #NAME?, #N/A. */
static bool is_error_cell(Text word) {
    static const char *const UNMARKED[] = {"#n/a", "#nv", "#n/d", "#n/b", "#getting_data", NULL};
    if (text_is_among(word, UNMARKED)) return true;
    if (text_length(word) < sizeof "#A!" || *word.at != '#') return false;
    for (const char *at = word.at; at < word.end; at++)
        if (*at >= 'a' && *at <= 'z') return false;
    return word.end[-1] == '!' || word.end[-1] == '?';
}

static bool is_name(const Typed *typed, Text text) {
    const Names *names = typed->list->space.names;
    return names && names_find(names, text.at, text_length(text)) >= 0;
}

/* What only looks like a comment must not make the set smaller. */
static bool check_comment(const Typed *typed, Text comment) {
    Text rest = comment, word = text_take_word(&rest);
    bool mark_alone = text_length(word) == 1 && !text_empty(rest);
    if (!typed->versioned && (is_name(typed, comment) || (is_name(typed, word) && !mark_alone)))
        return REJECT(typed->list->input,
                      "'%s' may be a comment or a vertex: put a name in double quotes, or a blank "
                      "after a comment's mark",
                      text_show(comment).text);
    bool prose = !text_empty(rest) && *rest.at == ' ' && !is_digit(rest.end[-1]);
    return !is_error_cell(word) || prose ||
           REJECT(typed->list->input, "'%s' is a spreadsheet's error, where an entry should be",
                  text_show(word).text);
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
    if (!text_empty(line) && !check_comment(typed, line)) return false;
    /* Within brackets a cell may go on in the next line, as in indented JSON. */
    bool whole = typed->pending == (size_t)list->space.dimension;
    return (typed->in_cell && !whole) || end_cell(typed);
}

/* A column's heading, or the line that tells Excel the delimiter, unless a vertex is called so. */
static bool is_heading(const Typed *typed, Text line) {
    bool quoted = text_length(line) > 2 && *line.at == '"' && line.end[-1] == '"';
    line = (Text){line.at + quoted, line.end - quoted};
    static const char *const EXCEL[] = {"sep=,", "sep=;", "sep=", NULL};
    return columns_is_vertex_heading(line, typed->list->space.names) ||
           (text_is_among(line, EXCEL) &&
            !is_name(typed, (Text){line.at, line.at + strlen("sep=")}));
}

/* Above the first cell of a board: words such as "x,y,z", with no bracket that might hold a cell.
 */
static bool is_title(const Typed *typed, Text line) {
    if (typed->list->count > 0 || typed->depth > 0) return false;
    if (typed->list->space.names) return is_heading(typed, line);
    line.at += text_starts(line, "\"");
    if (text_empty(line) || (*line.at | ' ') < 'a' || (*line.at | ' ') > 'z') return false;
    if (is_missing_value(text_take_word(&(Text){line.at, line.end}))) return false;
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

static bool find_columns(Typed *typed, Text line) {
    const SolutionList *list = typed->list;
    if (list->count > 0 || typed->depth > 0 || typed->columns.count) return false;
    typed->columns = list->space.names ? columns_find_vertices(line, list->space.names)
                                       : columns_find(line, list->space.dimension);
    return typed->columns.count > 0;
}

/* Read as a list of names, a row would have its number or weight taken for a vertex. */
static bool read_vertex_row(Typed *typed, Text line) {
    Text fields[MAX_COLUMNS];
    if (columns_split(&typed->columns, line, fields)) return read_fields(typed, fields);
    return REJECT(typed->list->input, "the row does not have the header's %d columns",
                  typed->columns.count);
}

static bool read_line(Typed *typed, Text line) {
    SolutionList *list = typed->list;
    const Names *names = list->space.names;
    int64_t version;
    if (text_starts(line, SOLUTION_COMMENT)) {
        line.at += strlen(SOLUTION_COMMENT);
        typed->deliberate = typed->versioned = true;
        return !text_take_count(&line, &version) || solution_check_version(list, version);
    }
    Text content = line, fields[MAX_COLUMNS];
    text_skip_separators(&content);
    if (text_finished(content)) return text_empty(content) || check_comment(typed, content);
    if (names && typed->columns.count && !is_fence(line)) return read_vertex_row(typed, line);
    if (is_solver_remark(names, line)) return true;
    if (*line.at != '"' && is_name(typed, line)) return solution_add_name(list, line);
    if (is_fence(line)) return true;
    if (text_starts(line, "\033["))
        return REJECT(list->input, "the line has a terminal's colour codes; save it as plain text");
    if (find_columns(typed, line))
        return typed->columns.wanted ||
               REJECT(list->input,
                      "'%s' heads a table, whose other columns might say which rows "
                      "belong to the set: keep only the column of vertices",
                      text_show(line).text);
    if (columns_split(&typed->columns, line, fields)) return read_fields(typed, fields);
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
