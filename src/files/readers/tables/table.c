#include "files/readers/tables/table.h"

#include "base/memory.h"

enum { SURVEYED_ROWS = 64 };

/* How the names of the two columns start. */
static const char *const HEADINGS[][2] = {
    {"source", "target"}, {"source", "dest"}, {"from", "to"},   {"src", "dst"},
    {"src", "dest"},      {"start", "end"},   {"head", "tail"}, {"node", "node"},
    {"vertex", "vertex"}, {"id1", "id2"},     {"id_1", "id_2"}, {"origin", "dest"},
};

static bool starts_with_two_numbers(Text line) {
    int64_t u, v;
    return text_take_count(&line, &u) && text_take_count(&line, &v);
}

static bool splits(char c, char delimiter) {
    return delimiter == ' ' ? is_blank(c) : c == delimiter;
}

static Text take_quoted(Text *line, char delimiter, Row *row) {
    Text field = {++line->at, NULL};
    while (!text_empty(*line) && (*line->at != '"' || text_starts(*line, "\"\"")))
        line->at += *line->at == '"' ? 2 : 1;
    field.end = line->at;
    row->broken |= text_empty(*line);
    line->at += !text_empty(*line);
    for (; !text_empty(*line) && !splits(*line->at, delimiter); line->at++)
        row->broken |= !is_blank(*line->at);
    return field;
}

/* A comment, or the attributes that NetworkX writes in braces. */
static bool is_annotation(Text rest) { return text_is_comment(rest) || text_starts(rest, "{"); }

void row_split(Text line, char delimiter, Row *row) {
    /* Where tabs part the names, a name may have blanks in it. */
    if (delimiter == ' ' && memchr(line.at, '\t', text_length(line)) &&
        !starts_with_two_numbers(line))
        delimiter = '\t';
    row->count = row->filled = 0;
    row->broken = false;
    for (;; line.at++) {
        while (!text_empty(line) && is_blank(*line.at)) line.at++;
        if (is_blank(delimiter) && row->count >= 2 && is_annotation(line)) return;
        bool quoted = text_starts(line, "\"");
        Text field = quoted ? take_quoted(&line, delimiter, row) : line;
        if (!quoted) {
            while (!text_empty(line) && !splits(*line.at, delimiter)) line.at++;
            field = text_trim((Text){field.at, line.at});
        }
        if (row->count < MAX_FIELDS) {
            row->field[row->count] = field;
            row->quoted[row->count] = quoted;
        }
        row->count++;
        if (!text_empty(field)) row->filled = row->count;
        if (text_empty(line)) return;
    }
}

/* The first of semicolon, comma and bar outside quotes, unless a tab comes before it. */
static char find_delimiter(Text line) {
    bool quoted = false;
    char found = ' ';
    for (; !text_empty(line); line.at++) {
        char c = *line.at;
        quoted ^= c == '"';
        if (quoted) continue;
        if (c == ';') return c;
        if (c == '\t' || (c == ' ' && is_annotation((Text){line.at + 1, line.end}))) break;
        if (found != ',' && (c == ',' || c == '|')) found = c;
    }
    /* In "Smith, J.<tab>Jones, K." the comma is part of a name. */
    return (char)(text_starts(line, "\t") && line.at[-1] != found ? ' ' : found);
}

typedef struct {
    long long line;
    char delimiter;
    int columns, numbers; /* numbers among the first two fields */
    bool pair;            /* both of those are there */
    int heading, from, to;
    unsigned words; /* a bit for each heading whose first word starts a field */
} Shape;

static void find_heading(const Row *row, Shape *shape) {
    int count = MIN(row->count, MAX_FIELDS);
    shape->heading = -1;
    for (int h = 0; h < (int)(sizeof HEADINGS / sizeof *HEADINGS); h++) {
        for (int i = 0; i < count; i++) {
            if (!text_starts(row->field[i], HEADINGS[h][0])) continue;
            shape->words |= 1U << h;
            for (int j = 0; j < count && shape->heading < 0; j++) {
                if (j == i || !text_starts(row->field[j], HEADINGS[h][1])) continue;
                shape->heading = h;
                shape->from = i;
                shape->to = j;
            }
        }
    }
}

static Shape measure(Text line, long long number) {
    Shape shape = {.line = number, .delimiter = find_delimiter(line)};
    Row row;
    row_split(line, shape.delimiter, &row);
    shape.columns = row.count;
    shape.pair = row.count >= 2 && !text_empty(row.field[0]) && !text_empty(row.field[1]);
    int64_t value;
    for (int i = 0; i < MIN(row.count, 2); i++)
        shape.numbers += text_to_number(row.field[i], &value);
    find_heading(&row, &shape);
    return shape;
}

static bool same_columns(const Shape *a, const Shape *b) {
    return a->delimiter == b->delimiter && a->columns == b->columns;
}

/* The commonest shape of an edge; among equals the latest, as titles come first. */
static const Shape *usual_shape(const Shape *shapes, int count) {
    const Shape *best = &shapes[0];
    for (int i = 0, most = 1; i < count; i++) {
        int votes = 0;
        for (int j = 0; j < count; j++)
            votes += shapes[j].pair && same_columns(&shapes[i], &shapes[j]) &&
                     (shapes[i].numbers == 2) == (shapes[j].numbers == 2);
        if (!shapes[i].pair || votes < most) continue;
        if (votes == most && best->pair && best->numbers == 2) continue;
        best = &shapes[i];
        most = votes;
    }
    return best;
}

/* "node1 node2" is no header above "node2 node3". */
static bool is_header(const Shape *shapes, int count, int index) {
    if (shapes[index].heading < 0) return false;
    for (int i = index + 1; i < count; i++)
        if (shapes[i].words >> shapes[index].heading & 1) return false;
    return true;
}

/* Returns the index of the first row that is an edge. */
static int skip_titles(const Shape *shapes, int count, const Shape *usual, Table *table) {
    for (int i = 0; i < count; i++) {
        const Shape *shape = &shapes[i];
        if (is_header(shapes, count, i) && same_columns(shape, usual)) {
            table->header_line = shape->line;
            table->from = shape->from;
            table->to = shape->to;
            return i + 1;
        }
        bool fits = shape->pair && same_columns(shape, usual);
        if (!usual->pair || shape->numbers == MIN(shape->columns, 2) ||
            (fits && (!table->numeric || shape->numbers > 0)))
            return i;
    }
    return count;
}

bool table_survey(Input *input, GraphFormat format, Table *table) {
    Shape shapes[SURVEYED_ROWS];
    int count = 0;
    for (Text line; count < SURVEYED_ROWS && input_content(input, &line);)
        if (!is_end_marker(line)) shapes[count++] = measure(line, input->line);
    input_rewind(input);
    *table = (Table){.delimiter = ' ', .columns = 2, .to = 1};
    if (input_failed(input) || count == 0) return !input_failed(input);
    const Shape *usual = usual_shape(shapes, count);
    table->delimiter = usual->delimiter;
    table->columns = MAX(usual->columns, 2);
    table->numeric = usual->numbers == 2;
    int first = format == FORMAT_EDGES_NO_HEADER ? 0 : skip_titles(shapes, count, usual, table);
    if (format == FORMAT_EDGES_HEADER && !table->header_line &&
        (first == 0 || (first < count && !table->numeric)))
        first++;
    /* The survey knows the kind of the first two columns only. */
    if (table->from > 1 || table->to > 1) table->numeric = false;
    table->first_line = first > 0 ? shapes[first - 1].line + 1 : 0;
    return true;
}
