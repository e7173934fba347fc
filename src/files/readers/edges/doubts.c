#include "files/readers/edges/doubts.h"

#include <stdio.h>

#include "base/memory.h"
#include "files/readers/counted/counted.h"
#include "files/readers/edges/twins.h"
#include "files/readers/tables/headings.h"
#include "files/readers/tables/style.h"

Shown doubts_advice(const Edges *edges, GraphFormat format) {
    const Layout *layout = &edges->layout;
    const Style *style = &layout->style;
    Layout literal;
    layout_literally(edges->survey, format, &literal);
    int first = format == FORMAT_EDGES_NO_HEADER
                    ? 0
                    : layout->first +
                          (format == FORMAT_EDGES_HEADER && !layout->header && !edges->counts_line);
    bool same = literal.style.delimiter == style->delimiter && !style->grouped &&
                !style->connector && literal.columns == layout->columns &&
                literal.from == layout->from && literal.to == layout->to && literal.first == first;
    Shown advice;
    int used = snprintf(advice.text, sizeof advice.text, "--format edges%s",
                        format == FORMAT_EDGES          ? ""
                        : format == FORMAT_EDGES_HEADER ? "-header"
                                                        : "-no-header");
    if (!same && !edges->reader->columns)
        snprintf(advice.text + used, sizeof advice.text - (size_t)used, " --columns %d,%d",
                 layout->from + 1, layout->to + 1);
    return advice;
}

static const Sample *first_row(const Edges *edges) {
    return &edges->survey->row[edges->layout.first];
}

static bool ask_of_first_row(const Edges *edges, const char *other) {
    return REJECT_AT(edges->reader->input, edges->first_line,
                     "this row may be an edge or %s: give %s or %s", other,
                     doubts_advice(edges, FORMAT_EDGES_NO_HEADER).text,
                     doubts_advice(edges, FORMAT_EDGES_HEADER).text);
}

static bool is_named_below(const EdgeList *list, int vertex) {
    for (size_t i = 2; i < 2 * list->edges; i++)
        if (list->ends[i] == vertex) return true;
    return false;
}

/* Whether the two numbers could count the vertices and the edges below the first row. */
static bool could_count(const EdgeList *list, int64_t vertices, int64_t count, bool strictly) {
    int64_t rows = (int64_t)list->edges - 1, named = list->vertices;
    int highest = list->vertices - 1;
    /* The first row adds at most two names, so this spares most files the passes below. */
    if (vertices < highest - 2) return false;
    for (int end = 0; end < 2 - (list->ends[0] == list->ends[1]); end++)
        named -= !is_named_below(list, list->ends[end]);
    while (highest > 0 && !is_named_below(list, highest)) highest--;
    int64_t top = names_are_numbers(&list->names) ? names_number(&list->names, highest) : named;
    bool exact = vertices == named || vertices == top || vertices - 1 == top;
    if (count == rows) return exact || (!strictly && vertices >= MIN(top, named));
    if (rows % 2 == 0 && count == rows / 2 && vertices >= named && is_listed_both_ways(list, 1))
        return exact || !strictly;
    /* A count that is wrong, as in a cut file, still stands out from the vertices. */
    return !strictly && exact && rows >= MIN_TELLING_ROWS / 2 &&
           (count == 2 * rows || count - 1 > MAX(top, vertices));
}

static bool check_counts_row(const Edges *edges) {
    const EdgeList *list = &edges->reader->list;
    const Sample *row = first_row(edges);
    int64_t a, b;
    if (edges->counts_line || edges->layout.from != 0 || edges->layout.to != 1 || row->braced ||
        edges->layout.style.wrapped || edges->layout.style.connector ||
        !text_to_number(row->cell[0].text, &a) || !text_to_number(row->cell[1].text, &b))
        return true;
    bool many = list->edges > MIN_TELLING_ROWS;
    if (row->filled == 2 && could_count(list, a, b, false))
        return ask_of_first_row(edges, "the numbers of vertices and edges");
    if (!many || !(could_count(list, a, b, true) || could_count(list, b, a, true))) return true;
    return REJECT_AT(
        edges->reader->input, edges->first_line,
        "this row may be an edge or hold the numbers of edges and vertices: give %s, or "
        "put the number of vertices first and give --format edges-counted",
        doubts_advice(edges, FORMAT_EDGES_NO_HEADER).text);
}

static bool has_ending_without_header(const Edges *edges) {
    return word_among(text_of(edges->reader->input->source.ending), "edgelist ncol");
}

static bool is_path_in_order(const EdgeList *list) {
    for (size_t i = 0; i < 2 * list->edges; i++)
        if ((size_t)list->ends[i] != (i + 1) / 2) return false;
    return names_number(&list->names, list->vertices - 1) == list->vertices - 1;
}

static bool repeats_first_edge(const EdgeList *list) {
    for (size_t i = 2; i < 2 * list->edges; i++)
        if (list->ends[i] == list->ends[0] && list->ends[i ^ 1] == list->ends[1]) return true;
    return false;
}

/* Above vertices from 0, pandas' header "0,1" is the commonest first edge of all. It is in doubt
 * where vertex 0 owes its existence to that row, as it does above vertices from 1. */
static bool check_pandas_row(const Edges *edges, bool apart) {
    const EdgeList *list = &edges->reader->list;
    bool commas = !is_blank(edges->layout.style.delimiter),
         numbers = names_are_numbers(&list->names);
    if (apart ||
        (commas && !is_named_below(list, list->ends[0]) && !(numbers && is_path_in_order(list))))
        return ask_of_first_row(edges, "the numbers that pandas gives to columns");
    if (commas && !repeats_first_edge(list))
        WARN_AT(edges->reader, edges->first_line,
                "this row is read as an edge; if pandas wrote it as a header, give --format "
                "edges-header");
    return true;
}

/* A header's names appear nowhere else. */
static bool check_names_row(const Edges *edges) {
    const EdgeList *list = &edges->reader->list;
    const Sample *row = first_row(edges);
    if (!edges->layout.open || edges->counts_line || has_ending_without_header(edges)) return true;
    bool blanks = edges->layout.style.delimiter == ' ' && !text_has(row->line, '\t');
    bool apart = !is_named_below(list, list->ends[0]) && !is_named_below(list, list->ends[1]);
    if (sample_counts_from(row, 0, 0) && !blanks) return check_pandas_row(edges, apart);
    bool numbers =
        names_are_numbers(&list->names) ||
        (kind_is_number(cell_kind(row->cell[0])) && kind_is_number(cell_kind(row->cell[1])) &&
         kind_is_number(column_kind((Column){edges->survey, edges->layout.first, 0})));
    return numbers || !apart || ask_of_first_row(edges, "the names of the columns");
}

static bool is_vertex(const Edges *edges, Text name) {
    const Names *names = &edges->reader->list.names;
    return names->count > 0 && !text_empty(name) &&
           names_find(names, name.at, text_length(name)) >= 0;
}

/* Among names, a short or long row at the top is no title if it could belong to the graph. */
static bool check_titles(const Edges *edges) {
    const Layout *layout = &edges->layout;
    if (names_are_numbers(&edges->reader->list.names)) return true;
    for (int i = 0; i < layout->first; i++) {
        const Sample *row = &edges->survey->row[i];
        if (count_numbers(row->line) || text_ends(row->line, ':') || text_starts(row->line, "sep="))
            continue;
        if (layout->header && (row == layout->header || !sample_fits(edges->survey, row))) continue;
        bool doubtful = row->filled == 1 && !text_has(row->cell[0].text, ' ') &&
                        find_delimiter(row->cell[0].text) == ' ';
        for (int k = 0; k < MIN(row->filled, SURVEYED_CELLS); k++)
            doubtful |= is_vertex(edges, row->cell[k].text);
        if (doubtful)
            return REJECT_AT(
                edges->reader->input, row->number,
                "'%s' may be a title, which %s skips, or a vertex with any neighbours, "
                "as --format adjlist reads it",
                text_show(row->line).text, doubts_advice(edges, FORMAT_EDGES).text);
    }
    return true;
}

static bool ask_of_header(const Edges *edges) {
    return REJECT_AT(edges->reader->input, edges->layout.header->number,
                     "this row may be an edge or the names of the columns: give %s or %s",
                     doubts_advice(edges, FORMAT_EDGES_NO_HEADER).text,
                     doubts_advice(edges, FORMAT_EDGES_HEADER).text);
}

/* Headings such as gene1 and gene2 were taken for a header as they did not come again soon. */
static bool check_header(const Edges *edges) {
    const Layout *layout = &edges->layout;
    Text from = layout_heading(layout, layout->from), to = layout_heading(layout, layout->to);
    const EdgeList *list = &edges->reader->list;
    if (!layout->header || edges->reader->columns) return true;
    if (list->edges == 0 && layout->header != &edges->survey->remark &&
        !headings_pair(layout->header).best.strong)
        return ask_of_header(edges);
    if (names_are_numbers(&list->names)) {
        int64_t low[2], high[2];
        if (edges->reader->format == FORMAT_EDGES_BIPARTITE || !headings_are_two_sides(from, to))
            return true;
        for (int end = 0; end < 2; end++) side_range(list, end, &low[end], &high[end]);
        return !list->edges || high[0] < low[1] || high[1] < low[0] ||
               REJECT_AT(
                   edges->reader->input, layout->header->number,
                   "'%s' and '%s' may be different things with the same numbers: give --format "
                   "edges-bipartite if they are, or --columns %d,%d",
                   text_show(from).text, text_show(to).text, layout->from + 1, layout->to + 1);
    }
    if (layout->header == &edges->survey->remark || edges->survey->width > 2 ||
        headings_pair(layout->header).best.directed ||
        !(is_vertex(edges, from) || is_vertex(edges, to)))
        return true;
    return ask_of_header(edges);
}

/* A matrix that is not square. */
static bool check_matrix(const Edges *edges) {
    const Layout *layout = &edges->layout;
    const Reader *reader = edges->reader;
    size_t rows = reader->list.edges, n = (size_t)reader->list.vertices;
    if (reader->columns || edges->survey->width <= 2 || reader->format == FORMAT_EDGES_BIPARTITE)
        return true;
    bool named = layout->named && headings_pair(layout->header).best.strong;
    bool few = n <= 2 && (reader->loops > 0 || rows > 2) && (rows > 1 || edges->survey->width > 3);
    bool bits = n == 2 && is_vertex(edges, text_of("0")) && is_vertex(edges, text_of("1"));
    bool loops = edges->survey->width > 3 && 2 * (size_t)reader->loops > rows;
    if (!named && (few || loops) &&
        (bits || kind_is_number(column_kind(
                     (Column){edges->survey, layout->first, MAX(edges->survey->width - 2, 2)}))))
        return REJECT_AT(reader->input, edges->first_line,
                         "this looks like a matrix, but not like a whole, square adjacency matrix "
                         "(--columns %d,%d takes it as an edge list)",
                         layout->from + 1, layout->to + 1);
    return true;
}

/* Names such as 2.0, 2e+0 or 02 beside plain integers may mean the same vertex. */
static bool check_spelling(const Edges *edges) {
    const Names *names = &edges->reader->list.names;
    const char *plain = NULL, *odd = NULL;
    for (int v = 0; names->text && v < names->count; v++) {
        const char *name = names->text + names->offset[v];
        Text text = text_of(name);
        int64_t number;
        if (text_to_number(text, &number)) {
            plain = name;
        } else if (text_take_count(&text, &number) && text_empty(text)) {
            if (names_find_number(names, number) >= 0) odd = name;
        } else if (is_digit(*name) && !name[strspn(name, "0123456789.eE+")] &&
                   strpbrk(name, ".+")) {
            odd = name;
        }
    }
    return !plain || !odd ||
           REJECT_AT(edges->reader->input, 0,
                     "the vertices '%.40s' and '%.40s' spell numbers in different ways "
                     "(%s takes each spelling as a vertex of its own, and --format edges-missing "
                     "reads 2.0 as 2)",
                     plain, odd, doubts_advice(edges, FORMAT_EDGES).text);
}

/* The least number, if it is -1 and never starts an edge, or stands only in a last row "0 0". */
static bool check_placeholder(const Edges *edges) {
    const EdgeList *list = &edges->reader->list;
    if (!names_are_numbers(&list->names) || list->vertices < 3 || edges->lone) return true;
    int64_t least = names_number(&list->names, 0);
    if (least != 0 && least != -1) return true;
    size_t seen[2] = {0}, last = 2 * list->edges - 2;
    bool closing = list->ends[last] == 0 && list->ends[last + 1] == 0;
    for (size_t i = 0; (closing || least < 0) && i < last + 2; i++)
        seen[i % 2] += list->ends[i] == 0;
    if (closing && seen[0] + seen[1] == 2)
        return REJECT(
            edges->reader->input,
            "the last row, '%d %d', may mark the end: remove it, or give %s if it is a loop",
            (int)least, (int)least, doubts_advice(edges, FORMAT_EDGES).text);
    return least == 0 || seen[0] || edges->reader->format == FORMAT_EDGES_MISSING ||
           REJECT_AT(edges->reader->input, 0,
                     "-1 may be a vertex or stand for none: give %s if it is one, or "
                     "--format edges-missing if its rows have no edge",
                     doubts_advice(edges, FORMAT_EDGES).text);
}

/* How many more brackets open than close. */
static int open_brackets(Cell cell) {
    int open = 0;
    for (const char *at = cell.text.at; !cell.quote && at < cell.text.end; at++)
        open += char_among(*at, "([{<") - char_among(*at, ")]}>");
    return open;
}

/* Rows such as "edge(1,2)." are cut within their brackets, and "(1,2), (2,3)" may be two edges. */
static bool check_brackets(const Edges *edges) {
    const Survey *survey = edges->survey;
    const Layout *layout = &edges->layout;
    const Sample *row = first_row(edges);
    int cut = 0, rows = survey->rows - layout->first;
    for (const Sample *at = row; at < row + rows; at++)
        cut += open_brackets(at->cell[0]) > 0 && open_brackets(sample_cell(at, at->filled - 1)) < 0;
    if (2 * cut > rows && MIN(layout->from, layout->to) == 0)
        return REJECT_AT(edges->reader->input, row->number,
                         "'%s' has brackets around its cells, and more: keep only the "
                         "two vertices in each row (%s takes the brackets as parts of names)",
                         text_show(row->line).text, doubts_advice(edges, FORMAT_EDGES).text);
    return rows > 1 || layout->header || row->braced || edges->reader->columns ||
           !layout->style.grouped || row->cell[0].quote || !closing_bracket(row->cell[0].text) ||
           !closing_bracket(row->cell[1].text) ||
           REJECT_AT(edges->reader->input, row->number,
                     "each pair of brackets may hold an edge or a vertex's name: write "
                     "each edge on a line of its own, or give --columns 1,2 if they are names");
}

/* "a,b c" in every row has the names "a" and "b c", or "a,b" and "c". */
static bool check_delimiter(const Edges *edges) {
    const Survey *survey = edges->survey;
    const Layout *layout = &edges->layout;
    const Style *style = &layout->style;
    if (is_blank(style->delimiter) || style->braces || style->wrapped || layout->header ||
        edges->reader->columns || text_is(text_of(edges->reader->input->source.ending), "csv") ||
        columns_overlap((Column){survey, layout->first, layout->from},
                        (Column){survey, layout->first, layout->to}))
        return true;
    for (int i = layout->first; i < survey->rows; i++) {
        Sample row = {.line = survey->row[i].line};
        sample_cut(&row, &(Style){.delimiter = ' '});
        if (!has_inner_blank(row.line) ||
            !(row.count == 2 || (row.count == 3 && kind_is_number(cell_kind(row.cell[2])))))
            return true;
    }
    return REJECT_AT(edges->reader->input, edges->first_line,
                     "either blanks or '%c' may part the names: give --columns 1,2 "
                     "for the latter, or put the names in double quotes",
                     style->delimiter);
}

/* Codes, and names of a letter or two, often differ in case alone. */
static bool is_word(const void *names, int vertex, bool earlier) {
    (void)earlier;
    char buffer[NAME_BUFFER];
    const char *name = names_text(names, vertex, buffer);
    return strlen(name) > 2 && !strpbrk(name, "0123456789");
}

/* People type the tables that have a header or commas; programs write the others. */
static bool check_twins(const Edges *edges) {
    Reader *reader = edges->reader;
    Twins twins;
    if (names_are_numbers(&reader->list.names)) return true;
    if (!twins_find(reader, is_word, &reader->list.names, &twins)) return false;
    if (!twins.found) return true;
    if (edges->layout.header || !is_blank(edges->layout.style.delimiter))
        return REJECT_AT(
            reader->input, 0,
            "'%s' and '%s' may be one vertex: spell them alike, or give %s if they are two",
            twins.name[0].text, twins.name[1].text, doubts_advice(edges, FORMAT_EDGES).text);
    WARN_AT(reader, 0, "'%s' and '%s' are read as two vertices", twins.name[0].text,
            twins.name[1].text);
    return true;
}

static bool check_mention(const Edges *edges) {
    const Reader *reader = edges->reader;
    return edges->mentioned <= reader->list.vertices || edges->snap_line || edges->counts_line ||
           reader->table_follows || reader->format == FORMAT_EDGES_BIPARTITE ||
           REJECT_AT(reader->input, edges->mention_line,
                     "this line speaks of %lld vertices, but the rows name %d: list the others in "
                     "a table "
                     "for --weights, or give %s to do without them",
                     (long long)edges->mentioned, reader->list.vertices,
                     doubts_advice(edges, FORMAT_EDGES).text);
}

/* A row of units below the header, or of totals at the end. */
static bool check_margins(const Edges *edges) {
    const EdgeList *list = &edges->reader->list;
    const Layout *layout = &edges->layout;
    if (names_are_numbers(&list->names) || list->edges < 2) return true;
    char buffer[NAME_BUFFER];

    for (int end = 0; end < 2; end++) {
        int last = list->ends[2 * list->edges - 2 + (size_t)end];
        Text name = text_of(names_text(&list->names, last, buffer));
        size_t seen = 0;
        if (!word_among(name, TOTAL_WORDS)) continue;
        for (size_t i = 0; i < 2 * list->edges; i++) seen += list->ends[i] == last;
        if (seen == 1)
            return REJECT(
                edges->reader->input,
                "the last row, with '%s', may be a total: remove it, or give %s if it is an edge",
                text_show(name).text, doubts_advice(edges, FORMAT_EDGES).text);
    }
    if (!layout->header || sample_has_number(first_row(edges)) ||
        is_named_below(list, list->ends[0]) || is_named_below(list, list->ends[1]))
        return true;
    for (int i = 0; i < MIN(edges->survey->width, SURVEYED_CELLS); i++)
        if (cell_kind(first_row(edges)->cell[i]) == KIND_TEXT && i != layout->from &&
            i != layout->to &&
            kind_is_number(column_kind((Column){edges->survey, layout->first + 1, i})))
            return REJECT_AT(edges->reader->input, edges->first_line,
                             "this row may hold units or further headings: remove it, or give %s "
                             "if it is an edge",
                             doubts_advice(edges, FORMAT_EDGES).text);
    return true;
}

/* LGL has a comment with a name, and below it that vertex's neighbours, perhaps with weights. */
static bool check_lgl(const Edges *edges) {
    const Survey *survey = edges->survey;
    const Layout *layout = &edges->layout;
    if (!survey->name_comments || survey->remark.number != 1 || survey->remark.count != 1 ||
        layout->header || survey->width != 2 || layout->style.delimiter != ' ' ||
        layout->style.braces || !kind_is_number(column_kind((Column){survey, 0, 1})))
        return true;
    bool names = column_kind((Column){survey, 0, 0}) == KIND_TEXT;
    if (!names && !(survey->name_comments > 1 && cell_kind(survey->remark.cell[0]) == KIND_WHOLE))
        return true;
    return REJECT_AT(
        edges->reader->input, 1,
        "this looks like LGL, which is not read: convert it with igraph's Read_Lgl and "
        "write_graphml (--format edges takes it as an edge list with comments)");
}

bool doubts_raise(const Edges *edges) {
    const Layout *layout = &edges->layout;
    bool headless = (!layout->header || layout->header == &edges->survey->remark) &&
                    !edges->snap_line && edges->reader->list.edges >= 2 &&
                    layout->first < edges->survey->rows;
    if (!check_spelling(edges)) return false;
    if (headless && !(check_counts_row(edges) && (layout->header || check_names_row(edges))))
        return false;
    return check_titles(edges) && check_header(edges) && check_matrix(edges) &&
           (layout->first == edges->survey->rows ||
            (check_margins(edges) && check_brackets(edges) && check_delimiter(edges))) &&
           check_lgl(edges) && check_placeholder(edges) && check_mention(edges) &&
           check_twins(edges);
}
