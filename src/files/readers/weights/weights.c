#include "files/readers/weights/weights.h"

#include <stdio.h>

#include "base/memory.h"
#include "files/readers/common/numbering.h"
#include "files/readers/edges/layout.h"
#include "files/readers/edges/twins.h"
#include "files/readers/tables/headings.h"

typedef struct {
    Reader *reader; /* of the graph, but on the table's input */
    const Survey *survey;
    Layout layout; /* `from` is the column of the vertices, and `to` that of the weights */
    bool open;
    int known;       /* the vertices of the graph's own file */
    int64_t *weight; /* 0 for a vertex without a row */
    size_t capacity;
} Table;

static bool is_vertex(const Table *table, Text name) {
    const Names *names = &table->reader->list.names;
    return names->count > 0 && names_find(names, name.at, text_length(name)) >= 0;
}

static bool is_header(const Table *table, const Sample *row) {
    const Survey *survey = table->survey;
    const char *wanted = table->reader->weight_attribute;
    if (wanted) return find_heading(row, &survey->style, text_of(wanted)) >= 0;
    if (text_empty(row->cell[0].text) || row->count == survey->columns - 1)
        return !sample_has_number(row) || sample_counts_from(row, row->count == survey->columns, 0);
    /* pandas' header, above the true row of vertex 0. */
    if (row == survey->row && row->filled == 2 && sample_counts_from(row, 0, 0))
        return survey->style.delimiter != ' ' &&
               column_has((Column){survey, 1, 0}, row->cell[0].text);
    Cell last = sample_cell(row, row->filled - 1);
    return !sample_has_number(row) && cell_kind(last) == KIND_TEXT &&
           (!is_vertex(table, row->cell[0].text) || heading_is_property(last.text));
}

static void find_header(Table *table) {
    const Survey *survey = table->survey;
    Layout *layout = &table->layout;
    for (int i = 0; i < survey->rows && !layout->header; i++) {
        const Sample *row = &survey->row[i];
        bool last = i + 1 == survey->rows || sample_has_number(row + 1);
        if (!is_header(table, row) || (row->filled == 1 && is_vertex(table, row->cell[0].text) &&
                                       !heading_is_property(row->cell[0].text)))
            break;
        layout->first = i + 1;
        if (last || sample_fits(survey, row)) layout->header = row;
    }
    if (!layout->header && survey->remark.count == survey->columns &&
        is_header(table, &survey->remark))
        layout->header = &survey->remark;
    layout->shift = layout->header && layout->header->count == survey->columns - 1;
}

static bool find_weight_column(Table *table) {
    Layout *layout = &table->layout;
    const char *wanted = table->reader->weight_attribute;
    int width = MAX(table->survey->width, 2);
    int named = layout->header ? find_heading(layout->header, &layout->style,
                                              text_of(wanted ? wanted : "weight"))
                               : -1;
    layout->to = named >= 0 ? named + layout->shift : width - 1;
    if (named >= 0) return true;
    if (width == 2 && heading_is_vertex(layout_heading(layout, 1)) &&
        !heading_is_vertex(layout_heading(layout, 0)))
        layout->to = 0;
    if (wanted) return REJECT_AT(table->reader->input, 0, "no column is named '%s'", wanted);
    return width == 2 ||
           (width == 3 && layout->header && heading_is_index(layout_heading(layout, 0)) &&
            column_rises((Column){table->survey, layout->first, 0})) ||
           REJECT_AT(table->reader->input, 0,
                     "the table has %d columns, and none is named 'weight': give them a header, "
                     "and name one with --weight-attribute",
                     width);
}

/* Names that the graph has count most, then a heading such as "node", and row numbers least. */
static int claim(const Table *table, int column) {
    const Survey *survey = table->survey;
    Text heading = layout_heading(&table->layout, column);
    bool found = false;
    for (int i = table->layout.first; i < survey->rows; i++)
        found |= is_vertex(table, sample_cell(&survey->row[i], column).text);
    if (heading_is_index(heading) &&
        column_counts_rows((Column){survey, table->layout.first, column}))
        return found;
    return 2 * found + heading_is_vertex(heading);
}

static bool find_vertex_column(Table *table) {
    Layout *layout = &table->layout;
    int best = -1, equals = 0;
    for (int i = 0; i < MIN(MAX(table->survey->width, 2), SURVEYED_CELLS); i++) {
        int strength = i == layout->to ? -2 : claim(table, i);
        if (strength > best) {
            best = strength;
            equals = 0;
            layout->from = i;
        }
        equals += strength == best;
    }
    return equals == 1 ||
           REJECT_AT(
               table->reader->input, 0,
               "several columns could hold the vertices: keep one, beside that of the weights");
}

static bool check_first_row(const Table *table) {
    const Sample *row = &table->survey->row[0];
    return table->layout.header || row->filled != 2 || !sample_counts_from(row, 0, 0) ||
           table->survey->style.delimiter == ' ' || is_vertex(table, text_of("0")) ||
           REJECT_AT(table->reader->input, row->number,
                     "this row may be a vertex or the numbers that pandas gives to columns: put a "
                     "header above a "
                     "vertex, or give --weight-attribute 1");
}

static bool weigh(Table *table, Cell name, Cell value) {
    Reader *reader = table->reader;
    int count = reader->list.names.count, v;
    int64_t weight = 1;
    if (is_spreadsheet_error(name.text) || (cell_is_missing(name) && !is_vertex(table, name.text)))
        return REJECT(
            reader->input,
            "'%s' is an error or a missing value, not a vertex; a name needs double quotes",
            text_show(name.text).text);
    if (!cell_add_name(reader, &table->layout.style, name, &v)) return false;
    if (v >= table->known && !table->open)
        return REJECT(reader->input, "the graph declares its vertices, and '%s' is none of them",
                      text_show(name.text).text);
    if (!RESERVE(table->weight, table->capacity, (size_t)v + 1))
        return REJECT_MEMORY(reader->input);
    if (v == count) table->weight[v] = 0;
    Text digits = value.text;
    bool thousands = may_have_thousands(digits, ',') ||
                     (may_have_thousands(digits, '.') && table->layout.style.delimiter == ';');
    if (!reader->unweighted && thousands)
        return REJECT(reader->input,
                      "'%s' may have decimals or a mark for thousands: write a plain integer, or a "
                      "further 0 after decimals",
                      text_show(digits).text);
    if (!reader->unweighted && !reader_parse_weight(reader, digits, &weight)) return false;
    if (table->weight[v]) {
        char quoted[sizeof(Shown) + 2];
        snprintf(quoted, sizeof quoted, "'%s'", text_show(name.text).text);
        return reader_check_same_weight(reader, quoted, table->weight[v], weight);
    }
    table->weight[v] = weight;
    return true;
}

static bool read_row(Table *table, Text line) {
    const Layout *layout = &table->layout;
    Input *input = table->reader->input;
    Cells cells = cells_of(line, &layout->style);
    Cell name = {text_of(""), 0}, value = name;
    for (Cell cell; cells_next(&cells, &cell);) {
        if (cells.count - 1 == layout->from) name = cell;
        if (cells.count - 1 == layout->to) value = cell;
    }
    bool fits = cells.filled >= 2 &&
                (cells.count == layout->columns || cells.filled == table->survey->width);
    if (text_is_comment(line) && !is_spreadsheet_error(name.text))
        return !fits || is_blank(line.at[1]) || !number_scan(value.text).valid ||
               REJECT(input,
                      "'%s' may be a vertex or a comment: put the name in double quotes, or a "
                      "blank after the mark",
                      text_show(line).text);
    if (cells.broken)
        return REJECT(input, "a quoted name is not closed properly in '%s'", text_show(line).text);
    if (cells.filled == 0) return true;
    if (cells.count == layout->columns && cells.count > 1 && text_empty(value.text))
        return REJECT(input, "'%s' has no weight", text_show(name.text).text);
    if (!fits)
        return REJECT(input, "expected a vertex and its weight in %d columns, found '%s'",
                      MAX(layout->columns, 2), text_show(line).text);
    if (word_among(name.text, TOTAL_WORDS) && !is_vertex(table, name.text) && !name.quote)
        return REJECT(
            input, "'%s' may be a total: remove the row, or put a vertex's name in double quotes",
            text_show(name.text).text);
    return weigh(table, name, value);
}

static bool is_unlisted_or_new(const void *context, int vertex, bool earlier) {
    const Table *table = context;
    return earlier ? vertex < table->known && !table->weight[vertex] : vertex >= table->known;
}

/* A row for "Ann" or "7.0" was hardly meant as a new vertex, if "ann" or "7" has none. */
static bool check_spelling(const Table *table) {
    Twins twins;
    return twins_find(table->reader, is_unlisted_or_new, table, &twins) &&
           (!twins.found || REJECT_AT(table->reader->input, 0,
                                      "'%s' is spelt '%s' in the graph: use one spelling, or give "
                                      "each a row if they are two vertices",
                                      twins.name[1].text, twins.name[0].text));
}

static bool apply(const Table *table) {
    Reader *reader = table->reader;
    EdgeList *list = &reader->list;
    int unlisted = 0, first = 0;
    list->vertices = list->names.count;
    for (int v = 0; v < list->vertices && !reader->unweighted; v++) {
        if (table->weight[v] && !reader_set_weight(reader, v, table->weight[v])) return false;
        if (!table->weight[v] && unlisted++ == 0) first = v;
    }
    char buffer[NAME_BUFFER];
    if (unlisted)
        input_warn(reader->input, 0,
                   "no row for %d of the graph's vertices, such as '%s', so they weigh 1; the "
                   "table adds %d others",
                   unlisted, text_show(text_of(names_text(&list->names, first, buffer))).text,
                   list->vertices - table->known);
    return numbering_finish_names(reader);
}

static bool read_table(Table *table) {
    Reader *reader = table->reader;
    Input *input = reader->input;
    const Survey *survey = table->survey = survey_of(reader);
    if (!survey || !numbering_reopen(reader)) return false;
    if (survey->rows == 0) return REJECT_AT(input, 0, "the table of weights is empty");
    table->layout = (Layout){.style = survey->style, .columns = survey->columns};
    find_header(table);
    if (table->layout.first == survey->rows)
        return REJECT_AT(input, 0, "the table of weights has no rows below its header");
    if (!find_weight_column(table) || !find_vertex_column(table) || !check_first_row(table))
        return false;
    table->capacity = (size_t)table->known;
    table->weight = NEW(int64_t, table->known);
    if (!table->weight) return REJECT_MEMORY(input);
    long long titles = table->layout.first ? survey->row[table->layout.first - 1].number : 0;
    input->hold = false;
    for (Text line; input_squeezed(input, &line);)
        if (input->line > titles && !text_empty(line) && !read_row(table, line)) return false;
    return !input_failed(input) && check_spelling(table) && apply(table);
}

bool read_weights(Reader *reader, const char *path, bool open) {
    Input input, *own = reader->input;
    Survey *survey = reader->survey;
    Table table = {.reader = reader, .open = open, .known = reader->list.vertices};
    reader->input = &input;
    reader->survey = NULL;
    bool done = input_open(&input, path, NULL, 0, own->source.monitor);
    input.hold = true;
    done = done && read_table(&table);
    input_report(&input, &own->source.error);
    input_close(&input);
    survey_free(reader->survey);
    free(table.weight);
    reader->input = own;
    reader->survey = survey;
    return done;
}
