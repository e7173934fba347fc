/* Edge lists: an edge a row, between numbers or names. The vertices are those that appear. */
#include <limits.h>

#include "files/readers/tables/edges.h"

#include "base/memory.h"
#include "files/readers/common/numbering.h"
#include "files/readers/counted/counted.h"
#include "files/readers/tables/table.h"

typedef struct {
    Reader *reader;
    Table table;
    bool guessing, warned_of_comment;
    long long first_line;             /* of the first edge */
    long long snap_line, counts_line; /* of "# Nodes: N Edges: M", and of a header "N M" */
    int64_t declared_vertices, declared_edges;
    size_t lone; /* rows with one name, each stored as a loop */
    char *name;  /* room to undouble quotes */
    size_t name_capacity;
} Edges;

static void read_comment(Edges *edges, Text line) {
    text_take_word(&line);
    int64_t vertices, count;
    if (text_is(text_take_word(&line), "nodes:") && text_take_count(&line, &vertices) &&
        text_is(text_take_word(&line), "edges:") && text_take_count(&line, &count)) {
        edges->snap_line = edges->reader->input->line;
        edges->declared_vertices = vertices;
        edges->declared_edges = count;
    }
}

/* A hashtag, or a spreadsheet's #REF!, makes a comment of a row that was meant as an edge. */
static void check_comment(Edges *edges, Text line) {
    Input *input = edges->reader->input;
    if (edges->warned_of_comment || text_length(line) < 2 || is_blank(line.at[1])) return;
    Row row;
    row_split(line, edges->table.delimiter, &row);
    if (row.filled != edges->table.columns) return;
    edges->warned_of_comment = true;
    input_warn(input, input->line, "skipped '%s' as a comment; quote a name that starts like one",
               text_show(line).text);
}

static void read_title(Edges *edges, Text line) {
    Input *input = edges->reader->input;
    Text rest = line;
    int64_t vertices, count;
    if (text_take_count(&rest, &vertices) && text_take_count(&rest, &count) &&
        text_finished(rest)) {
        edges->counts_line = input->line;
        edges->declared_vertices = vertices;
        edges->declared_edges = count;
    } else if (input->line != edges->table.header_line &&
               edges->reader->format != FORMAT_EDGES_HEADER) {
        input_warn(input, input->line, "skipped '%s' as a title or header", text_show(line).text);
    }
}

static bool take_small_number(Text *line, int *id) {
    const char *start = line->at;
    int64_t value;
    if (text_empty(*line) || !is_digit(*start) || !text_take_count(line, &value)) return false;
    *id = (int)value;
    return value <= INT_MAX && (*start != '0' || line->at == start + 1);
}

/* Nearly every row of a large file is two small numbers, which need no splitting. */
static bool take_plain_edge(const Edges *edges, Text line, int *u, int *v) {
    if (edges->table.columns != 2 || edges->reader->list.names.text ||
        !take_small_number(&line, u) || text_empty(line) ||
        !(is_blank(*line.at) || *line.at == edges->table.delimiter))
        return false;
    line.at++;
    return take_small_number(&line, v) && text_empty(line);
}

static bool add_field(Edges *edges, const Row *row, int column, int *id) {
    Text name = row->field[column];
    int64_t number;
    if (edges->guessing && edges->table.numeric && !text_to_number(name, &number))
        return REJECT(edges->reader->input,
                      "'%s' is not a plain integer like the other vertices "
                      "(--format edges reads them all as names)",
                      text_show(name).text);
    if (row->quoted[column]) {
        if (!RESERVE(edges->name, edges->name_capacity, text_length(name)))
            return REJECT_MEMORY(edges->reader->input);
        char *end = edges->name;
        for (; name.at < name.end; name.at += *name.at == '"' ? 2 : 1) *end++ = *name.at;
        name = (Text){edges->name, end};
    }
    return numbering_add_name(edges->reader, name, id);
}

static bool is_small_number(Text field, int *id) {
    return take_small_number(&field, id) && text_empty(field);
}

static bool add_edge(Edges *edges, const Row *row, int from, int to) {
    Reader *reader = edges->reader;
    int u, v;
    bool small = !reader->list.names.text && is_small_number(row->field[from], &u) &&
                 is_small_number(row->field[to], &v);
    return (small || (numbering_use_names(reader) && add_field(edges, row, from, &u) &&
                      add_field(edges, row, to, &v))) &&
           reader_add_edge(reader, u, v);
}

static bool add_lone_vertex(Edges *edges, const Row *row) {
    Input *input = edges->reader->input;
    if (edges->guessing)
        return REJECT(input,
                      "an edge needs two vertices, but there is only '%s'%s (--format edges "
                      "reads it as a vertex without edges)",
                      text_show(row->field[0]).text,
                      input->unterminated ? ": the file looks truncated" : "");
    edges->lone++;
    if (!add_edge(edges, row, 0, 0)) return false;
    edges->reader->loops--;
    return true;
}

static bool read_row(Edges *edges, Text line) {
    const Table *table = &edges->table;
    Input *input = edges->reader->input;
    int u, v;
    if (take_plain_edge(edges, line, &u, &v)) return reader_add_edge(edges->reader, u, v);
    if (is_end_marker(line)) return true;
    Row row;
    row_split(line, table->delimiter, &row);
    if (row.filled == 0 ||
        (table->numeric && row.count > table->columns && is_dimacs_comment(line)))
        return true;
    if (row.broken)
        return REJECT(input, "a quoted name is not closed properly in '%s'", text_show(line).text);
    if (row.filled == 1 && table->from == 0) return add_lone_vertex(edges, &row);
    if (row.count != table->columns && row.filled != table->columns)
        return REJECT(
            input, "this row has %d columns, but the edge list has %d%s", row.count, table->columns,
            input->unterminated && row.count < table->columns ? ": the file looks truncated" : "");
    if (text_empty(row.field[table->from]) || text_empty(row.field[table->to]))
        return REJECT(input, "a vertex name is empty in '%s'", text_show(line).text);
    return add_edge(edges, &row, table->from, table->to);
}

static bool read_rows(Edges *edges) {
    Input *input = edges->reader->input;
    for (Text line; input_line(input, &line);) {
        if (text_finished(line)) {
            if (!edges->first_line) read_comment(edges, line);
            if (input->line >= edges->table.first_line) check_comment(edges, line);
        } else if (input->line < edges->table.first_line) {
            read_title(edges, line);
        } else {
            if (!edges->first_line) edges->first_line = input->line;
            if (!read_row(edges, line)) return false;
        }
    }
    return !input_failed(input);
}

/* Whether the first row could be "VERTICES EDGES", by its two numbers. */
static bool first_row_counts(const EdgeList *list) {
    int64_t vertices = names_number(&list->names, list->ends[0]);
    if (names_number(&list->names, list->ends[1]) != (int64_t)list->edges - 1) return false;
    for (size_t i = 2; i < 2 * list->edges; i++)
        if (names_number(&list->names, list->ends[i]) > vertices) return false;
    return true;
}

/* Whether the first row could name the columns, as its names appear nowhere else. */
static bool first_row_apart(const EdgeList *list) {
    for (size_t i = 2; i < 2 * list->edges; i++)
        if (list->ends[i] == list->ends[0] || list->ends[i] == list->ends[1]) return false;
    return true;
}

static bool check_first_row(Edges *edges) {
    const EdgeList *list = &edges->reader->list;
    Input *input = edges->reader->input;
    const Table *table = &edges->table;
    if (list->edges < 2 || table->header_line || edges->snap_line) return true;
    bool numbers = names_are_numbers(&list->names);
    if (numbers && table->columns > 2 && list->edges == (size_t)table->columns &&
        list->vertices <= 2)
        return REJECT_AT(input, edges->first_line,
                         "this looks like an adjacency matrix, which is "
                         "not read (--format edges takes it as an edge list)");
    if (!(numbers ? table->columns == 2 && first_row_counts(list) : first_row_apart(list)))
        return true;
    if (!numbers && table->delimiter == ' ') {
        input_warn(input, edges->first_line,
                   "this row is read as an edge; if it is a header, give --format edges-header");
        return true;
    }
    return REJECT_AT(input, edges->first_line,
                     "this row may be an edge or %s: give --format "
                     "edges-no-header or --format edges-header",
                     numbers ? "the numbers of vertices and edges" : "the names of the columns");
}

/* A header "N M" declares vertices that no edge names. */
static bool apply_counts(Edges *edges) {
    Reader *reader = edges->reader;
    EdgeList *list = &reader->list;
    if (!names_are_numbers(&list->names) || list->vertices == edges->declared_vertices) return true;
    int64_t low = list->vertices ? names_number(&list->names, 0) : 1;
    int64_t high = list->vertices ? names_number(&list->names, list->vertices - 1) : 0;
    int first = low != 0;
    if (low < 0 || high - first >= edges->declared_vertices)
        return REJECT_AT(reader->input, edges->counts_line,
                         "the header declares %lld vertices, but they run from %lld to %lld",
                         (long long)edges->declared_vertices, (long long)low, (long long)high);
    for (size_t i = 0; i < 2 * list->edges; i++)
        list->ends[i] = (int)(names_number(&list->names, list->ends[i]) - first);
    names_destroy(&list->names);
    if (!reader_set_vertices(reader, edges->declared_vertices)) return false;
    list->names.first = first;
    return true;
}

static bool check_whole(Edges *edges) {
    Reader *reader = edges->reader;
    Input *input = reader->input;
    const EdgeList *list = &reader->list;
    long long header = edges->counts_line ? edges->counts_line : edges->snap_line;
    if (edges->guessing && list->edges == 0 && !header && !edges->table.header_line)
        return REJECT_AT(input, 0, "the file %s (--format edges reads it as the empty graph)",
                         input->line ? "has no edges and no header" : "is empty");
    if (edges->guessing && !(check_first_row(edges) && numbering_check_spelling(reader)))
        return false;
    if (edges->counts_line && !apply_counts(edges)) return false;
    if (header && !reader_check_count(reader, header, edges->declared_edges,
                                      (int64_t)(list->edges - edges->lone)))
        return false;
    if (header && edges->declared_vertices != list->vertices)
        input_warn(input, header,
                   "the header declares %lld vertices, but only the %d that the rows name are read",
                   (long long)edges->declared_vertices, list->vertices);
    if (edges->table.columns > 2)
        input_warn(input, edges->first_line,
                   "the edges are in columns %d and %d; the others are ignored",
                   edges->table.from + 1, edges->table.to + 1);
    return true;
}

bool read_edges(Reader *reader) {
    Edges edges = {.reader = reader, .guessing = reader->format == FORMAT_AUTO};
    if (!table_survey(reader->input, reader->format, &edges.table)) return false;
    reader->input->hold = false;
    reader->list.reading =
        (Reading){.format = "edges", .column = {edges.table.from + 1, edges.table.to + 1}};
    bool done = read_rows(&edges) && numbering_finish(reader) && check_whole(&edges);
    free(edges.name);
    if (edges.lone) reader_drop_loops(reader);
    return done;
}
