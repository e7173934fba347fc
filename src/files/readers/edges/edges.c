/* Edge lists: an edge a row, between numbers or names. The vertices are those that appear. */
#include <limits.h>
#include <stdio.h>

#include "files/readers/edges/edges.h"

#include "base/memory.h"
#include "files/readers/common/numbering.h"
#include "files/readers/counted/counted.h"
#include "files/readers/edges/declared.h"
#include "files/readers/edges/row.h"
#include "files/readers/edges/sides.h"
#include "files/readers/tables/headings.h"
#include "files/readers/tables/style.h"

enum { MAX_INT_DIGITS = 10 };

/* With more gaps than this, a file is spaced out rather than made of tables. */
enum { MAX_TABLES = 16 };

static Shown advice(const Edges *edges) { return doubts_advice(edges, FORMAT_EDGES); }

/* Whether a comment with the cells of an edge may be one, between hashtags for instance. */
static bool may_be_edge(const Edges *edges, const Row *row) {
    const Layout *layout = &edges->layout;
    const Survey *survey = edges->survey;
    Text name = row->first.text;
    while (!text_empty(name) && char_among(*name.at, "#%/")) name.at++;
    if (layout->from && layout->to) return false;
    if (layout->numeric && number_scan(text_trim(name)).valid) return false;
    if (row->cells.braced || (edges->first_line && !layout->numeric)) return true;
    Text other = row->end[layout->from == 0].text;
    if (layout->numeric && !number_scan(other).valid) return false;
    return layout->style.delimiter != ' ' || edges->first_line ||
           (!layout->numeric &&
            (text_is_comment(other) || column_has((Column){survey, 0, 0}, other) ||
             column_has((Column){survey, 0, 1}, other) ||
             (survey->width > 2 && kind_is_number(cell_kind(row->last)))));
}

/* TGF lists numbers with their labels, then a lone #, then the edges. */
static bool is_tgf_node(const Sample *row) {
    return cell_kind(row->cell[0]) == KIND_WHOLE && cell_kind(row->cell[1]) == KIND_TEXT;
}

/* A hashtag, or a spreadsheet's #REF!, makes a comment of a row that was meant as an edge. */
static bool check_comment(Edges *edges, Text line) {
    Input *input = edges->reader->input;
    const Layout *layout = &edges->layout;
    if (edges->guessing && text_is(line, "#") && input->line > edges->survey->row[0].number &&
        edges->survey->rows && is_tgf_node(&edges->survey->row[0]))
        return REJECT(input,
                      "this looks like TGF, which is not read: keep only the rows below the #, "
                      "or save the graph as GraphML");
    if (text_length(line) < 2 || !text_is_comment(line) ||
        (layout->header && layout->header->number == input->line))
        return true;
    Row row;
    row_split(line, layout, &row);
    if (edges->guessing && is_spreadsheet_error(row.first.text) && !(layout->from && layout->to))
        return REJECT(input, "'%s' is a spreadsheet's error, not a vertex",
                      text_show(row.first.text).text);
    if (row.cells.filled != layout->columns && row.cells.filled != edges->survey->width)
        return true;
    if (is_blank(line.at[1]) && !(row.cells.braced && text_length(row.first.text) == 1))
        return true;
    if (edges->guessing && may_be_edge(edges, &row))
        return REJECT(input,
                      "'%s' may be an edge or a comment: put its first name in double quotes, "
                      "or give %s to skip it",
                      text_show(line).text, advice(edges).text);
    if (!edges->warned_of_comment)
        input_warn(input, input->line,
                   "skipped '%s' as a comment; quote a name that starts like one",
                   text_show(line).text);
    edges->warned_of_comment = true;
    return true;
}

static void read_title(Edges *edges, Text line) {
    Input *input = edges->reader->input;
    const Sample *header = edges->layout.header;
    if (!declared_read_row(edges, line) && !(header && input->line == header->number) &&
        edges->reader->format != FORMAT_EDGES_HEADER)
        input_warn(input, input->line, "skipped '%s' as a title or header", text_show(line).text);
}

/* Takes digits in plain spelling, whatever follows them. */
static inline bool take_small_number(Text *line, int *id) {
    const char *start = line->at, *at = start;
    uint64_t value = 0;
    for (unsigned digit; at < line->end && (digit = (unsigned char)*at - '0') <= 9; at++)
        value = 10 * value + digit;
    line->at = at;
    *id = (int)value;
    return at > start && at - start <= MAX_INT_DIGITS && value <= INT_MAX &&
           (*start != '0' || at == start + 1);
}

/* Nearly every row of a large file is two small numbers, which need no splitting. */
static bool take_plain_edge(const Edges *edges, Text line, int *u, int *v) {
    if (edges->layout.columns != 2 || edges->reader->list.names.text ||
        !take_small_number(&line, u) || text_empty(line) ||
        !(is_blank(*line.at) || *line.at == edges->layout.style.delimiter))
        return false;
    line.at++;
    return take_small_number(&line, v) && text_empty(line);
}

static bool check_name(const Edges *edges, Cell cell) {
    Input *input = edges->reader->input;
    Text name = cell.text;
    if (is_spreadsheet_error(name))
        return REJECT(input, "'%s' is a spreadsheet's error, not a vertex", text_show(name).text);
    if (cell.quote) return true;
    if (text_length(name) <= strlen("1.23456E+11") &&
        memmem(name.at, text_length(name), "E+1", 3) && number_scan(name).valid)
        return REJECT(input,
                      "'%s' looks like a long number that a spreadsheet has rounded: export the "
                      "column as text (%s reads it as a name)",
                      text_show(name).text, advice(edges).text);
    if (!is_letter(*name.at) && (is_connector(name) || text_starts(name, "---") ||
                                 text_starts(name, ":--") || text_starts(name, "```")))
        return REJECT(input,
                      "'%s' looks like a sign or a rule, not a vertex: remove it, or name the "
                      "columns of the ends, as in --columns 1,3 (%s reads it as a name)",
                      text_show(name).text, advice(edges).text);
    if (edges->layout.style.connector && (text_has(name, ' ') || find_delimiter(name) != ' '))
        return REJECT(input,
                      "'%s' may be one name or several: put a name in double quotes, or give "
                      "--columns 1,3 if further columns follow",
                      text_show(name).text);
    return true;
}

static bool add_name(Edges *edges, Cell cell, int *id) {
    Reader *reader = edges->reader;
    int known = reader->list.names.count;
    int64_t number;
    if (!cell_add_name(reader, &edges->layout.style, cell, id)) return false;
    if (!edges->guessing || *id < known) return true;
    return check_name(edges, cell) &&
           (!edges->layout.numeric || text_to_number(cell.text, &number) ||
            REJECT(
                reader->input,
                "'%s' is not a plain integer like the other vertices (%s reads them all as names)",
                text_show(cell.text).text, advice(edges).text));
}

static bool is_small_number(Text field, int *id) {
    return take_small_number(&field, id) && text_empty(field);
}

static bool add_edge(Edges *edges, Cell from, Cell to) {
    Reader *reader = edges->reader;
    int u, v;
    bool small =
        !reader->list.names.text && is_small_number(from.text, &u) && is_small_number(to.text, &v);
    return (small || (numbering_use_names(reader) && add_name(edges, from, &u) &&
                      add_name(edges, to, &v))) &&
           reader_add_edge(reader, u, v);
}

static bool add_lone_vertex(Edges *edges, Cell cell) {
    if (!RESERVE(edges->lone_at, edges->lone_capacity, edges->lone + 1))
        return REJECT_MEMORY(edges->reader->input);
    edges->lone_at[edges->lone++] = edges->reader->list.edges;
    if (!add_edge(edges, cell, cell)) return false;
    edges->reader->loops--;
    return true;
}

static bool read_lone_name(Edges *edges, const Row *row) {
    Input *input = edges->reader->input;
    if (!edges->guessing || edges->reader->format == FORMAT_EDGES_MISSING)
        return add_lone_vertex(edges, row->first);
    if (!check_name(edges, row->first)) return false;
    if (survey_shows_bits(edges->survey))
        return REJECT_AT(
            input, 0, "this looks like a matrix without delimiters: put blanks between its digits");
    return REJECT(input,
                  "an edge needs two vertices, but there is only '%s'%s (%s reads it as a vertex "
                  "without edges%s)",
                  text_show(row->first.text).text,
                  input->unterminated ? ": the file looks truncated" : "", advice(edges).text,
                  edges->layout.columns > 2 && !edges->layout.header
                      ? ", and --format adjlist each row as a vertex and its neighbours"
                      : "");
}

/* R quotes every name and never NA, and no number is missing by the name of NA. */
static bool read_missing(Edges *edges, const Row *row, const bool missing[2]) {
    Input *input = edges->reader->input;
    const Layout *layout = &edges->layout;
    Cell gap = row->end[missing[1]], other = row->end[!missing[1]];
    if (edges->guessing && word_among(other.text, TOTAL_WORDS))
        return REJECT(input, "the row of '%s' looks like a total, not an edge: remove it",
                      text_show(other.text).text);
    bool quoting = layout->header && sample_cell(layout->header, 1).quote;
    bool understood = !text_empty(gap.text) && is_letter(*gap.text.at) &&
                      (layout->numeric || (quoting && text_is(gap.text, "na")));
    if (!understood && edges->reader->format != FORMAT_EDGES_MISSING)
        return text_empty(gap.text)
                   ? REJECT(input, "a vertex name is empty (--format edges-missing reads such a "
                                   "row as a vertex without an edge)")
                   : REJECT(input,
                            "'%s' may be a name or a missing value: give %s if it is a name, or "
                            "--format edges-missing if the row has no edge",
                            text_show(gap.text).text, advice(edges).text);
    if (!edges->warned_of_missing && understood)
        input_warn(input, input->line, "'%s' is a missing value, so such rows have no edge",
                   text_show(gap.text).text);
    edges->warned_of_missing = true;
    return (missing[0] && missing[1]) || add_lone_vertex(edges, other);
}

static bool refuse_length(const Edges *edges, const Row *row) {
    Input *input = edges->reader->input;
    const Layout *layout = &edges->layout;
    bool cut = input->unterminated && row->cells.count < layout->columns;
    return REJECT(input, "this row has %d columns, but the edge list has %d%s", row->cells.count,
                  layout->columns,
                  cut ? ": the file looks truncated"
                  : layout->header || layout->style.braces || layout->style.connector
                      ? " (a name that holds the delimiter needs double quotes)"
                      : " (a name that holds the delimiter needs double quotes, and --format "
                        "adjlist reads each "
                        "row as a vertex and its neighbours)");
}

/* Tables that were joined end to end repeat their header. */
static bool repeats_header(const Edges *edges, Text line) {
    const Layout *layout = &edges->layout;
    return !edges->literal && layout->header && layout->named &&
           text_equal(line, layout->header->line);
}

/* pandas makes reals of the numbers in a column that has gaps. */
static void spell_plainly(Cell *cell, char buffer[NAME_BUFFER]) {
    int64_t number;
    if (cell->quote || !text_to_whole_real(cell->text, &number)) return;
    snprintf(buffer, NAME_BUFFER, "%lld", (long long)number);
    cell->text = text_of(buffer);
}

static bool is_zero(Text word) {
    const char *at = word.at;
    while (at < word.end && (*at == '0' || *at == '.' || *at == ',')) at++;
    if (at == word.at) return text_length(word) <= strlen("false") && word_among(word, "false no");
    return (at == word.end || !is_digit(*at)) && number_scan(word).zero;
}

/* Whether a row with one filled cell has a missing value, rather than a vertex alone. */
static bool has_gap(const Edges *edges, const Row *row) {
    return cell_is_missing(row->first) ||
           (row->cells.count == edges->layout.columns && !edges->reader->input->unterminated);
}

static bool read_row(Edges *edges, Text line) {
    const Layout *layout = &edges->layout;
    Input *input = edges->reader->input;
    int u, v;
    if (take_plain_edge(edges, line, &u, &v))
        return layout->from == 0 || edges->literal ? reader_add_edge(edges->reader, u, v)
                                                   : reader_add_edge(edges->reader, v, u);
    if ((text_length(line) == strlen("END") && is_end_marker(line)) || repeats_header(edges, line))
        return true;
    Row row;
    row_split(line, layout, &row);
    int count = row.cells.count, filled = row.cells.filled;
    if (filled == 0 || (layout->numeric && count > layout->columns && is_dimacs_comment(line)))
        return true;
    if (row.cells.broken)
        return REJECT(input, "a quoted name is not closed properly in '%s'", text_show(line).text);
    if (edges->guessing && row.cells.commented && text_ends(line, '}'))
        return REJECT(input,
                      "a name in '%s' may start like a comment, and then needs double quotes",
                      text_show(line).text);
    if (filled == 1 && layout->from == 0 && !(edges->guessing && has_gap(edges, &row)))
        return read_lone_name(edges, &row);
    if (count != layout->columns && filled != layout->columns &&
        (edges->literal || filled != edges->survey->width ||
         filled <= MAX(layout->from, layout->to)))
        return refuse_length(edges, &row);
    bool missing[2];
    char spelling[2][NAME_BUFFER];
    for (int end = 0; end < 2; end++) {
        Cell *cell = &row.end[end];
        bool gaps = edges->reader->format == FORMAT_EDGES_MISSING;
        if (gaps) spell_plainly(cell, spelling[end]);
        missing[end] = text_empty(cell->text) || (edges->guessing && cell_is_missing(*cell)) ||
                       (gaps && text_is(cell->text, "-1"));
    }
    if (missing[0] || missing[1]) return read_missing(edges, &row, missing);
    edges->zeros += count == MAX(layout->from, layout->to) + 2 && is_zero(row.last.text);
    return add_edge(edges, row.end[0], row.end[1]);
}

/* A sheet may hold a further table below an empty row. */
static bool check_after_gap(const Edges *edges, Text line) {
    if (!edges->guessing || edges->layout.numeric || !edges->layout.header ||
        repeats_header(edges, line))
        return true;
    Sample row = {.line = line};
    sample_cut(&row, &edges->layout.style);
    Pairs pairs = headings_pair(&row);
    bool header = (pairs.count && pairs.best.strong && pairs.best.directed) ||
                  (heading_is_vertex(row.cell[0].text) && heading_is_property(row.cell[1].text));
    return !header || REJECT(edges->reader->input,
                             "'%s' may start a second table: move that to a file of its own, or "
                             "remove the empty row above an edge",
                             text_show(line).text);
}

static bool read_rows(Edges *edges) {
    Input *input = edges->reader->input;
    int first = edges->layout.first;
    long long titles = first > 0 ? edges->survey->row[first - 1].number : 0;
    long long gap = 0, gaps = 0;
    for (Text line; input_squeezed(input, &line);) {
        if (!edges->first_line && (input->line <= titles || text_finished(line)))
            declared_note_mention(edges, line);
        if (text_finished(line)) {
            if (edges->first_line)
                gap = input->line;
            else
                declared_read_snap(edges, line);
            if (input->line > titles && !check_comment(edges, line)) return false;
        } else if (input->line <= titles) {
            read_title(edges, line);
        } else {
            if (!edges->first_line) edges->first_line = input->line;
            if ((gap && gap == input->line - 1 && gaps++ < MAX_TABLES &&
                 !check_after_gap(edges, line)) ||
                !read_row(edges, line))
                return false;
        }
    }
    return !input_failed(input);
}

static bool part_sides(Edges *edges) {
    Reader *reader = edges->reader;
    int64_t low[2], high[2];
    if (!names_are_numbers(&reader->list.names) || edges->lone)
        return REJECT_AT(reader->input, 0,
                         "--format edges-bipartite needs two numbers in each row");
    for (int end = 0; end < 2; end++) side_range(&reader->list, end, &low[end], &high[end]);
    return sides_part(reader, MIN(high[0], INT32_MAX) + (low[1] == 0));
}

static bool check_whole(Edges *edges) {
    Reader *reader = edges->reader;
    Input *input = reader->input;
    const Layout *layout = &edges->layout;
    int64_t rows = (int64_t)(reader->list.edges - edges->lone);
    long long header = edges->counts_line ? edges->counts_line : edges->snap_line;
    if (edges->guessing && reader->list.edges == 0 && !header && !layout->header &&
        !reader->table_follows)
        return REJECT_AT(input, 0, "the file %s (--format edges reads it as the empty graph)",
                         input->line ? "has no edges and no header" : "is empty");
    if (edges->guessing &&
        !(declared_confirm(edges, rows) && doubts_raise(edges) && sides_check(edges)))
        return false;
    if (reader->format == FORMAT_EDGES_BIPARTITE && !part_sides(edges)) return false;
    if (header && !declared_apply(edges, header, rows)) return false;
    if (layout->columns > 2 && !reader->columns && !layout->named)
        input_warn(input, edges->first_line,
                   "the edges are in columns %d and %d; the others are ignored", layout->from + 1,
                   layout->to + 1);
    return true;
}

static bool find_layout(Reader *reader, const Survey *survey, Layout *layout) {
    return layout_find_header(reader, survey, layout) &&
           layout_find_columns(reader, survey, layout);
}

/* A trial of the layout that no --format would have given. */
static bool try_layout(const Reader *reader, Layout *layout) {
    Input quiet = {.source.name = reader->input->source.name};
    return find_layout(&(Reader){.input = &quiet}, reader->survey, layout);
}

Shown edges_advice(Reader *reader) {
    Shown advice = {"--format edges"};
    Layout layout;
    const Survey *survey = survey_of(reader);
    if (!survey || survey->width <= 2) return advice;
    try_layout(reader, &layout);
    if (text_ends(survey->row[0].cell[0].text, ':')) layout = (Layout){.from = 1, .to = 2};
    snprintf(advice.text, sizeof advice.text, "--columns %d,%d", layout.from + 1, layout.to + 1);
    return advice;
}

bool columns_check(const char *columns, Error *error) {
    return choice_parse(columns, &(Choice){0}, error);
}

static void warn_of_other_reading(const Edges *edges) {
    const Layout *literal = &edges->layout;
    Layout layout;
    if (try_layout(edges->reader, &layout) &&
        (layout.style.wrapped || layout.style.connector ||
         layout.style.delimiter != literal->style.delimiter ||
         layout.from + layout.to != literal->from + literal->to))
        input_warn(edges->reader->input, 0,
                   "--format takes columns %d and %d as they stand, but the rows suggest "
                   "another reading: add --columns %d,%d for that",
                   literal->from + 1, literal->to + 1, layout.from + 1, layout.to + 1);
}

bool read_edges(Reader *reader) {
    Edges edges = {
        .reader = reader, .survey = survey_of(reader), .guessing = !is_settled(reader->format)};
    Layout *layout = &edges.layout;
    if (!edges.survey) return false;
    edges.literal = !edges.guessing && !reader->columns;
    if (edges.literal) {
        layout_literally(edges.survey, reader->format, layout);
        warn_of_other_reading(&edges);
    } else if (!find_layout(reader, edges.survey, layout)) {
        return false;
    }
    reader->input->hold = false;
    bool done = read_rows(&edges) && numbering_finish(reader) && check_whole(&edges);
    if (done) reader_drop_edges(reader, edges.lone_at, edges.lone);
    free(edges.lone_at);
    Reading *reading = &reader->list.reading;
    for (int end = 0; end < 2; end++) {
        int column = end ? layout->to : layout->from;
        reading->column[end] = column + 1;
        reading->heading[end] = text_show(layout_heading(layout, column));
    }
    return done;
}
