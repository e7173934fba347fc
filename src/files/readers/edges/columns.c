/* Finding the two columns of an edge list that hold the ends. */
#include <stdio.h>

#include "base/memory.h"
#include "files/readers/edges/layout.h"
#include "files/readers/tables/headings.h"

/* Without a header, more columns than this are an edge list only above at least as many rows. */
enum { USUAL_COLUMNS = 4 };

typedef struct {
    Reader *reader;
    const Survey *survey;
    Layout *layout;
} Search;

static Column column(const Search *search, int index) {
    return (Column){search->survey, search->layout->first, index};
}

bool choice_parse(const char *columns, Choice *choice, Error *error) {
    Cells cells = cells_of(text_of(columns), &(Style){.delimiter = ','});
    bool zero = false;
    *choice = (Choice){0};
    for (Cell cell; cells_next(&cells, &cell) && cells.count <= 2;) {
        int64_t number;
        choice->name[cells.count - 1] = cell.text;
        if (cell.quote || !text_to_number(cell.text, &number) || number > INT32_MAX) continue;
        zero |= number <= 0;
        choice->number[cells.count - 1] = (int)MAX(number, 0);
    }
    /* No column has the number 0, but pandas gives one that name. */
    if (zero) choice->number[0] = choice->number[1] = 0;
    return (cells.count == 2 && !cells.broken && !text_empty(choice->name[0]) &&
            !text_empty(choice->name[1])) ||
           FAIL(error, COCLIQUE_ERROR_ARGUMENT,
                "--columns takes two names or numbers with a comma between them, not '%s'",
                columns);
}

int find_heading(const Sample *row, const Style *style, Text name) {
    int near = -1;
    if (!row->number) return -1;
    Cells cells = cells_of(row->line, style);
    for (Cell cell; cells_next(&cells, &cell);) {
        if (text_equal(cell.text, name)) return cells.count - 1;
        if (near < 0 && text_equal_in_any_case(cell.text, name)) near = cells.count - 1;
    }
    return near;
}

static bool find_chosen(const Search *search, const Choice *choice, int end, int *index) {
    const Layout *layout = search->layout;
    Input *input = search->reader->input;
    Text name = choice->name[end];
    if (choice->number[end]) {
        *index = choice->number[end] - 1;
        return *index < layout->columns || search->survey->rows == 0 ||
               REJECT_AT(input, 0, "there is no column %d: the rows have %d", *index + 1,
                         layout->columns);
    }
    const Sample *header = layout->header ? layout->header : &search->survey->row[0];
    *index = layout->header ? find_heading(header, &layout->style, name) : -1;
    if (*index < 0)
        return REJECT_AT(input, header->number, "no column is named '%s' in '%s'%s",
                         text_show(name).text, header->number ? text_show(header->line).text : "",
                         text_is(name, "0") ? " (--columns counts from 1)" : "");
    *index += layout->shift;
    return *index < layout->columns ||
           REJECT_AT(input, header->number, "the rows have no cell below '%s'",
                     text_show(name).text);
}

static bool take_chosen(const Search *search) {
    Layout *layout = search->layout;
    const Survey *survey = search->survey;
    Input *input = search->reader->input;
    Choice choice;
    if (!choice_parse(search->reader->columns, &choice, &input->source.error)) return false;
    if (layout->style.connector && MAX(choice.number[0], choice.number[1]) > 2) {
        Sample row = survey->row[survey->rows - 1];
        layout->style.connector = NULL;
        sample_cut(&row, &layout->style);
        layout->columns = row.count;
    }
    bool by_name = !choice.number[0] || !choice.number[1];
    if (!layout->header && survey->remark.number &&
        (by_name ||
         (survey->remark.count == layout->columns && headings_pair(&survey->remark).count)))
        layout->header = &survey->remark;
    /* The comment's mark may be meant as part of its first name. */
    for (int end = 0; end < 2 && layout->header == &survey->remark; end++)
        choice.name[end].at += text_length(choice.name[end]) > 1 && *choice.name[end].at == '#';
    layout->named = true;
    return find_chosen(search, &choice, 0, &layout->from) &&
           find_chosen(search, &choice, 1, &layout->to) &&
           (layout->from != layout->to ||
            REJECT_AT(input, 0, "--columns names column %d twice", layout->to + 1));
}

typedef struct {
    char text[2 * sizeof(Shown) + 32];
} Option;

/* By name where that can be typed as it is. */
static Option option_for(const Layout *layout, int from, int to) {
    Text names[2] = {layout_heading(layout, from), layout_heading(layout, to)};
    bool plain = !text_equal(names[0], names[1]) && !layout->shift;
    for (int end = 0; end < 2; end++) {
        plain &=
            !text_empty(names[end]) && is_letter(*names[end].at) && text_length(names[end]) < 32;
        for (const char *at = names[end].at; at < names[end].end; at++)
            plain &= is_letter(*at) || is_digit(*at) || *at == '_';
    }
    Option option;
    if (plain)
        snprintf(option.text, sizeof option.text, "--columns %s,%s", text_show(names[0]).text,
                 text_show(names[1]).text);
    else
        snprintf(option.text, sizeof option.text, "--columns %d,%d", from + 1, to + 1);
    return option;
}

static long long first_line(const Search *search) {
    const Layout *layout = search->layout;
    return (layout->header ? layout->header : &search->survey->row[layout->first])->number;
}

static bool ask(const Search *search, const char *doubt, int from, int to) {
    const Layout *layout = search->layout;
    bool lists = !layout->header && column_kind(column(search, 2)) == KIND_TEXT;
    return REJECT_AT(
        search->reader->input, first_line(search),
        "%s, so the ends of the edges are in doubt: give %s or %s%s%s", doubt,
        option_for(layout, layout->from, layout->to).text, option_for(layout, from, to).text,
        layout->open ? " (with --format edges-header or edges-no-header)" : "",
        lists ? ", or --format adjlist if each row has a vertex and its neighbours" : "");
}

static bool refuse(const Search *search, const char *doubt) {
    const Layout *layout = search->layout;
    return REJECT_AT(search->reader->input, first_line(search),
                     "%s; if this is an edge list, name the columns of its ends, as in %s", doubt,
                     option_for(layout, layout->from, layout->to).text);
}

static bool same_pair(const Sample *a, const Sample *b, int at) {
    return (text_equal(a->cell[at].text, b->cell[at].text) &&
            text_equal(a->cell[at + 1].text, b->cell[at + 1].text)) ||
           (text_equal(a->cell[at].text, b->cell[at + 1].text) &&
            text_equal(a->cell[at + 1].text, b->cell[at].text));
}

/* Loops and repeated edges in columns `at` and the next. */
static int count_flaws(const Survey *survey, int first, int at) {
    int flaws = 0;
    for (int i = first; i < survey->rows; i++) {
        const Sample *row = &survey->row[i];
        bool flawed = text_equal(row->cell[at].text, row->cell[at + 1].text);
        for (int j = first; j < i; j++) flawed |= same_pair(row, &survey->row[j], at);
        flaws += flawed;
    }
    return flaws;
}

/* Whether one column is another plus one, but perhaps in the last row: a path or a cycle. */
static bool runs_along(const Survey *survey, int first, int at) {
    for (int i = first; i < MAX(survey->rows - 1, first + 1); i++) {
        int64_t u, v;
        if (!text_to_number(survey->row[i].cell[at].text, &u) ||
            !text_to_number(survey->row[i].cell[at + 1].text, &v) || v - 1 != u)
            return false;
    }
    return true;
}

/* A weighted path has a first column that counts too, so that shape needs more to be in doubt. */
bool may_be_row_numbers(const Survey *survey, int first) {
    Column numbers = {survey, first, 0}, from = {survey, first, 1}, to = {survey, first, 2};
    if (first >= survey->rows || !column_counts_rows(numbers) || column_kind(from) != KIND_WHOLE ||
        column_kind(to) != KIND_WHOLE)
        return false;
    const Sample *row = &survey->row[first];
    int rows = survey->rows - first, flaws = count_flaws(survey, first, 0);
    int other_flaws = count_flaws(survey, first, 1);
    bool blanks = survey->style.delimiter == ' ' && !text_has(row->line, '\t');
    if (row->cell[0].quote && !row->cell[1].quote) return true;
    if (flaws > 0)
        return other_flaws <= flaws || (rows >= MIN_TELLING_ROWS && column_distinct(to) > 1);
    if (runs_along(survey, first, 0))
        return !blanks && other_flaws == 0 && text_is(row->cell[0].text, "0") &&
               (rows == 1 || columns_overlap(from, to) || runs_along(survey, first, 1));
    if (rows >= MIN_TELLING_ROWS && column_distinct(to) > 1) return true;
    if (rows == 1 && !text_is(row->cell[0].text, "0")) return false;
    return other_flaws == 0 && (!blanks || rows > 2);
}

static bool lies_above(const Search *search, int high, int low) {
    const Survey *survey = search->survey;
    int64_t least = INT64_MAX, most = 0, number;
    for (int i = search->layout->first; i < survey->rows; i++) {
        if (text_to_number(sample_cell(&survey->row[i], high).text, &number))
            least = MIN(least, number);
        if (text_to_number(sample_cell(&survey->row[i], low).text, &number))
            most = MAX(most, number);
    }
    return least > most;
}

static bool ask_of_neighbours(const Search *search, int index) {
    const Layout *layout = search->layout;
    return REJECT_AT(search->reader->input, first_line(search),
                     "each row may describe the vertex in column %d: remove the header and give "
                     "--format adjlist if all others hold its neighbours, or name the columns of "
                     "the ends, as in %s",
                     index + 1, option_for(layout, layout->from, layout->to).text);
}

/* Whether a further column has as good a claim as the two that the layout has. */
static bool check_rival(const Search *search, int index) {
    const Layout *layout = search->layout;
    Column from = column(search, layout->from), to = column(search, layout->to),
           rival = column(search, index);
    Kind first = column_kind(from), second = column_kind(to), kind = column_kind(rival);
    bool joined = columns_overlap(from, to);
    if (kind == KIND_TEXT && (first == KIND_TEXT || second == KIND_TEXT)) {
        bool after_first = first == KIND_TEXT && columns_overlap(from, rival);
        if (after_first || columns_overlap(to, rival))
            return ask(search, "more than two columns hold the same names",
                       after_first ? from.index : to.index, index);
        if (!joined && (first != second || column_distinct(to) <= column_distinct(rival)))
            return ask(search, "more than two columns hold names",
                       first == KIND_TEXT ? from.index : to.index, index);
    }
    if (kind == KIND_WHOLE && joined && heading_is_vertex(layout_heading(layout, from.index)) &&
        column_is_key(from) && column_distinct(rival) > 1 &&
        (columns_overlap(from, rival) || columns_overlap(to, rival)))
        return ask_of_neighbours(search, from.index);
    if (kind != KIND_WHOLE || joined) return true;
    bool telling = search->survey->rows - layout->first >
                   (first == KIND_TEXT && column_distinct(from) == 1 ? 1 : 2);
    if (second == KIND_WHOLE && columns_overlap(to, rival) &&
        (layout->header || (telling && column_distinct(rival) > 1 &&
                            (first != KIND_WHOLE || lies_above(search, from.index, to.index)))))
        return ask(search, "later columns share their numbers, unlike the first two", to.index,
                   index);
    if (first == KIND_WHOLE && layout->header && column_distinct(rival) > 1 &&
        columns_overlap(from, rival))
        return ask(search, "a later column shares its numbers with the first, unlike the second",
                   from.index, index);
    return true;
}

static bool is_pair(Text cell) {
    return text_starts(cell, "(") && text_ends(cell, ')') && text_has(cell, ',');
}

static bool is_bit(Text cell) {
    Number number = number_scan(cell);
    return number.whole && number.value <= 1;
}

static bool all_cells(const Search *search, int index, bool (*holds)(Text cell)) {
    for (int i = search->layout->first; i < search->survey->rows; i++)
        if (!holds(sample_cell(&search->survey->row[i], index).text)) return false;
    return search->layout->first < search->survey->rows;
}

static bool check_kinds(const Search *search) {
    const Layout *layout = search->layout;
    Kind first = column_kind(column(search, layout->from)),
         second = column_kind(column(search, layout->to));
    if ((first == KIND_DATE) != (second == KIND_DATE) ||
        (first == KIND_DATE && layout->columns > 2))
        return refuse(search, "a column of dates or times stands where vertices should");
    if (kind_is_number(second) && !layout->style.braces && all_cells(search, layout->from, is_pair))
        return refuse(search, "each pair in brackets may be an edge with a value beside it, and "
                              "its ends need a column each");
    bool joined = columns_overlap(column(search, layout->from), column(search, layout->to));
    if ((first == KIND_REAL) != (second == KIND_REAL) ||
        (first == KIND_REAL && (layout->columns > 2 || !joined)))
        return refuse(search, "a column of fractions stands where vertices should");
    return true;
}

/* Gephi and Cytoscape export a row for each node, which starts with its id. */
static bool check_node_table(const Search *search) {
    const Layout *layout = search->layout;
    Column from = column(search, layout->from), to = column(search, layout->to);
    if (!heading_is_vertex(layout_heading(layout, from.index)) ||
        heading_is_vertex(layout_heading(layout, to.index)) || !column_is_key(from) ||
        (to.index == from.index + 1 && columns_overlap(from, to)))
        return true;
    return refuse(search, "this may be a table of nodes and their attributes");
}

/* No pair of headings names the ends, so the first two columns that can hold vertices must. */
static bool choose_by_content(const Search *search) {
    const Survey *survey = search->survey;
    Layout *layout = search->layout;
    int candidate[SURVEYED_CELLS], count = 0, rows = survey->rows - layout->first;
    for (int i = 0; i < MIN(survey->width, SURVEYED_CELLS); i++) {
        Text heading = layout_heading(layout, i);
        bool index = count == 0 && heading_is_index(heading);
        if (!layout->header || !(index || heading_is_property(heading))) candidate[count++] = i;
    }
    if (count < 2)
        return !layout->header ||
               refuse(search, "the header names fewer than two columns of vertices");
    layout->from = candidate[0];
    layout->to = candidate[1];
    if (layout->header && layout->from > 0 && heading_is_index(layout_heading(layout, 0)) &&
        column_kind(column(search, 0)) == KIND_TEXT)
        return refuse(search, "the rows have names, as in a matrix, but not those of the columns");
    if (count > 2 && layout->from == 0 && layout->to == 1 && candidate[2] == 2) {
        Column from = column(search, 1), to = column(search, 2);
        if (may_be_row_numbers(survey, layout->first))
            return ask(search, "the first column may be row numbers", 1, 2);
        if (column_counts_rows(column(search, 0)) && column_kind(from) == KIND_TEXT &&
            columns_overlap(from, to)) {
            layout->from = 1;
            layout->to = 2;
        }
    }
    for (int i = 2; i < count; i++)
        if (candidate[i] != layout->to && !check_rival(search, candidate[i])) return false;
    if (!layout->header && survey->whole && count >= USUAL_COLUMNS && rows < count &&
        (count > USUAL_COLUMNS || rows == 2) &&
        column_kind(column(search, count - 1)) == column_kind(column(search, 1)))
        return refuse(search, "there are more columns than rows, as in a matrix that is cut or has "
                              "its edges in columns");
    bool bits = count >= USUAL_COLUMNS && rows > 1;
    for (int i = 1; i < count; i++) bits &= all_cells(search, candidate[i], is_bit);
    if (bits)
        return refuse(
            search,
            "all columns but the first hold 0 and 1, as in a matrix whose columns have no labels");
    return check_kinds(search) && check_node_table(search);
}

/* Whether a column before the pair is there for another purpose. */
static bool is_accounted_for(const Search *search, int index) {
    Text heading = layout_heading(search->layout, index);
    return heading_is_index(heading) || heading_is_property(heading) ||
           word_among(heading, "id edge edge_id") || column_rises(column(search, index));
}

/* In "name,friend1,friend2" and "id,x,y", the pair may belong to the vertex before it. */
static bool may_own_pair(const Search *search, int index, Pair pair) {
    const Layout *layout = search->layout;
    if (index < 0 || pair.directed || !column_is_key(column(search, index))) return false;
    Text heading = layout_heading(layout, index);
    Column own = column(search, index), from = column(search, layout->from);
    if (heading_is_index(heading) || column_kind(own) != column_kind(from)) return false;
    if (heading_is_vertex(heading) &&
        (!pair.strong || heading_is_neighbour(layout_heading(layout, layout->from))))
        return true;
    return column_kind(own) == KIND_TEXT &&
           (columns_overlap(own, from) || columns_overlap(own, column(search, layout->to)));
}

static bool choose_by_pair(const Search *search, Pairs pairs) {
    Layout *layout = search->layout;
    Pair pair = pairs.best;
    /* Vertices are numbered as they appear, so the order of the two is that of the literal reading.
     */
    Layout literal;
    layout_literally(search->survey, FORMAT_EDGES, &literal);
    layout->from = pair.from + layout->shift;
    layout->to = pair.to + layout->shift;
    if (literal.from == layout->to && literal.to == layout->from) {
        layout->from = literal.from;
        layout->to = literal.to;
    }
    layout->named = true;
    if (MAX(layout->from, layout->to) >= layout->columns)
        return REJECT_AT(search->reader->input, first_line(search),
                         "the header has more names than the rows have cells");
    if (layout->header->filled > layout->columns && layout->first < search->survey->rows &&
        search->survey->row[layout->first].commented)
        return refuse(search,
                      "a cell starts like a comment, and a name that does needs double quotes");
    if (pairs.contested)
        return ask(search, "two pairs of headings go together", pairs.rival.from + layout->shift,
                   pairs.rival.to + layout->shift);
    int before = MIN(layout->from, layout->to) - 1;
    if (may_own_pair(search, before, pair)) return ask_of_neighbours(search, before);
    int other[2], others = 0;
    for (int i = 0; i < MIN(layout->from, layout->to) && others < 2; i++)
        if (!is_accounted_for(search, i)) other[others++] = i;
    bool dates = column_kind(column(search, layout->from)) == KIND_DATE;
    if (others == 2 && (dates || !pair.strong ||
                        columns_overlap(column(search, other[0]), column(search, other[1]))))
        return ask(search, "the columns before a pair of headings may hold vertices too", other[0],
                   other[1]);
    if (others == 1 && !pair.strong)
        return ask(search, "the column before a pair of headings may hold vertices too", other[0],
                   layout->from);
    return pair.strong || check_kinds(search);
}

static bool has_list_in_cell(const Survey *survey) {
    for (int i = 1; i < survey->rows; i++) {
        Text cell = survey->row[i].cell[1].text;
        text_take_word(&cell);
        if (!text_empty(cell) || text_has(survey->row[i].cell[0].text, ',')) return true;
    }
    return false;
}

/* The tables that their headings give away, and whose cells are no single vertices. */
static bool check_other_tables(const Search *search) {
    const Survey *survey = search->survey;
    const Sample *top = &survey->row[0];
    Input *input = search->reader->input;
    bool longer = false;
    for (int i = 1; i < survey->rows; i++) longer |= survey->row[i].filled > 2;
    if (heads_lists(top->line) && has_list_in_cell(survey))
        return REJECT_AT(input, top->number,
                         "the second column holds lists of neighbours: give each a row or a cell "
                         "of its own (--columns 1,2 takes each cell as one name)");
    if (heads_lists(top->line) && longer)
        return REJECT_AT(input, top->number,
                         "the rows may have a vertex and all its neighbours: give --format adjlist "
                         "if so, or --columns 1,2");
    bool interactions = find_heading(top, &survey->style, text_of("interaction")) >= 0 &&
                        find_heading(top, &survey->style, text_of("name")) >= 0;
    return !(interactions || find_heading(top, &survey->style, text_of("shared name")) >= 0) ||
           headings_pair(top).count ||
           REJECT_AT(input, top->number,
                     "this is a table from Cytoscape, which has no columns for the ends: export "
                     "the network as SIF or GraphML");
}

static bool choose(const Search *search) {
    const Survey *survey = search->survey;
    Layout *layout = search->layout;
    if (search->reader->columns) return take_chosen(search);
    if (survey->rows > 0 && !check_other_tables(search)) return false;
    if (layout->style.braces && survey->width > 2 && !layout->header)
        return REJECT_AT(search->reader->input, first_line(search),
                         "more than two names stand before the attributes: if names hold blanks, "
                         "write the file with another delimiter, or as GraphML");
    const Sample *header = layout->header;
    if (!header && survey->remark.count == survey->columns && !sample_has_number(&survey->remark))
        header = &survey->remark;
    Pairs pairs = header ? headings_pair(header) : (Pairs){0};
    if (!pairs.count) return choose_by_content(search);
    layout->header = header;
    return choose_by_pair(search, pairs);
}

bool layout_find_columns(Reader *reader, const Survey *survey, Layout *layout) {
    if (!choose(&(Search){reader, survey, layout})) return false;
    int balance = 0;
    for (int i = layout->first; i < survey->rows; i++) {
        int64_t number;
        const Sample *row = &survey->row[i];
        if (!sample_fits(survey, row)) continue;
        balance +=
            text_to_number(row->cell[0].text, &number) && text_to_number(row->cell[1].text, &number)
                ? 1
                : -1;
    }
    layout->numeric = balance > 0 && layout->from + layout->to == 1;
    return true;
}
