#include "files/readers/edges/doubts.h"

#include <stdio.h>

#include "base/memory.h"
#include "files/readers/edges/counts.h"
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

/* A header's names appear nowhere else. */
static bool check_names_row(const Edges *edges) {
    const EdgeList *list = &edges->reader->list;
    const Sample *row = first_row(edges);
    bool blanks = edges->layout.style.delimiter == ' ' && !text_has(row->line, '\t');
    bool pandas = sample_counts_from(row, 0, 0), numbers = names_are_numbers(&list->names);
    if (!edges->layout.open || edges->counts_line || (numbers && (!pandas || blanks)) ||
        has_ending_without_header(edges) || is_named_below(list, list->ends[0]) ||
        is_named_below(list, list->ends[1]))
        return true;
    return ask_of_first_row(edges, pandas ? "the numbers that pandas gives to columns"
                                          : "the names of the columns");
}

static bool is_vertex(const Edges *edges, Text name) {
    const Names *names = &edges->reader->list.names;
    return names->count > 0 && !text_empty(name) &&
           names_find(names, name.at, text_length(name)) >= 0;
}

/* Among names, a short or long row at the top is no title if it could belong to the graph. */
static bool check_titles(const Edges *edges) {
    const Layout *layout = &edges->layout;
    if (names_are_numbers(&edges->reader->list.names) || layout->header) return true;
    for (int i = 0; i < layout->first; i++) {
        const Sample *row = &edges->survey->row[i];
        if (count_numbers(row->line) || text_ends(row->line, ':') || text_starts(row->line, "sep="))
            continue;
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

/* Headings such as gene1 and gene2 were taken for a header as they did not come again soon. */
static bool check_header(const Edges *edges) {
    const Layout *layout = &edges->layout;
    Text from = layout_heading(layout, layout->from), to = layout_heading(layout, layout->to);
    const EdgeList *list = &edges->reader->list;
    if (!layout->header || edges->reader->columns) return true;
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
    return REJECT_AT(edges->reader->input, layout->header->number,
                     "this row may be an edge or the names of the columns: give %s or %s",
                     doubts_advice(edges, FORMAT_EDGES_NO_HEADER).text,
                     doubts_advice(edges, FORMAT_EDGES_HEADER).text);
}

/* A matrix that is not square, or one with a row for every pair. */
static bool check_matrix(const Edges *edges) {
    const Layout *layout = &edges->layout;
    const Reader *reader = edges->reader;
    size_t rows = reader->list.edges, n = (size_t)reader->list.vertices;
    if (reader->columns || edges->survey->width <= 2) return true;
    if (!layout->named && n <= 2 && (reader->loops > 0 || rows > 2) &&
        (rows > 1 || edges->survey->width > 3) &&
        kind_is_number(
            column_kind((Column){edges->survey, layout->first, edges->survey->width - 1})))
        return REJECT_AT(reader->input, edges->first_line,
                         "this looks like a matrix, but not like a whole, square adjacency matrix "
                         "(--columns %d,%d takes it as an edge list)",
                         layout->from + 1, layout->to + 1);
    if (edges->zeros == 0 || n < 3 || rows < n * (n - 1) / 2) return true;
    return REJECT_AT(
        reader->input, edges->first_line,
        "every pair has a row, and %zu have the value 0: remove those if they are no edges, "
        "or give --columns %d,%d if they are",
        edges->zeros, layout->from + 1, layout->to + 1);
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
                     "(%s takes each spelling as a vertex of its own)",
                     plain, odd, doubts_advice(edges, FORMAT_EDGES).text);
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
        if (!word_among(name, "total totals total: sum")) continue;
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

           (layout->first == edges->survey->rows || check_margins(edges)) && check_lgl(edges);
}
