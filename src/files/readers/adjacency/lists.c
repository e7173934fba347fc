/* Adjacency lists: each row has a vertex and then its neighbours. SIF has a relation between the
 * two, and NetworkX's multi-line lists have the number of neighbours, which follow a row each. */
#include "base/memory.h"
#include "files/readers/adjacency/adjacency.h"
#include "files/readers/common/numbering.h"
#include "files/readers/counted/counted.h"
#include "files/readers/tables/headings.h"
#include "files/readers/tables/style.h"

enum { NETWORKX_COMMENTS = 3 };

typedef struct {
    bool head; /* it has a row */
    int row;   /* the last one that names it, from 1 */
} Vertex;

typedef struct {
    Reader *reader;
    const Survey *survey;
    Style style;
    bool guessing, colons;
    Vertex *vertex;
    size_t capacity;
    int rows, current;
    int shortest, longest; /* numbers of neighbours */
    bool repeats;          /* a vertex has two rows, or stands twice in one */
} Lists;

static bool add_vertex(Lists *lists, Cell cell, int *v) {
    Reader *reader = lists->reader;
    int known = reader->list.names.count;
    if (lists->guessing && !lists->survey->networkx &&
        (cell_kind(cell) == KIND_NONE || (!cell.quote && is_connector(cell.text))) &&
        !text_empty(cell.text))
        return REJECT(reader->input,
                      "'%s' may be a name, a sign or a missing value; a name needs double quotes",
                      text_show(cell.text).text);
    if (!cell_add_name(reader, &lists->style, cell, v)) return false;
    if (!RESERVE(lists->vertex, lists->capacity, (size_t)*v + 1))
        return REJECT_MEMORY(reader->input);
    if (*v == known) lists->vertex[known] = (Vertex){0};
    lists->repeats |= lists->vertex[*v].row == lists->rows;
    lists->vertex[*v].row = lists->rows;
    return true;
}

static bool add_head(Lists *lists, Cell cell, bool once) {
    lists->rows += lists->rows < INT32_MAX;
    if (!add_vertex(lists, cell, &lists->current)) return false;
    Vertex *vertex = &lists->vertex[lists->current];
    if (vertex->head && once)
        return REJECT(lists->reader->input,
                      "'%s' has a second row: a second graph starts here, or names hold blanks",
                      text_show(cell.text).text);
    lists->repeats |= vertex->head;
    return vertex->head = true;
}

static bool add_neighbours(Lists *lists, Cells *cells) {
    int count = 0, v;
    for (Cell cell; cells_next(cells, &cell);) {
        if (text_empty(cell.text)) continue;
        if (!add_vertex(lists, cell, &v) || !reader_add_edge(lists->reader, lists->current, v))
            return false;
        count++;
    }
    lists->shortest = lists->rows == 1 ? count : MIN(lists->shortest, count);
    lists->longest = MAX(lists->longest, count);
    if (cells->broken) return REJECT(lists->reader->input, "a quoted name is not closed properly");
    return !cells->braced ||
           REJECT(lists->reader->input,
                  "braces stand among the neighbours; such a name needs double quotes");
}

/* A name such as #tag makes a comment of its row. NetworkX writes no comments but the first. */
static bool check_comment(const Lists *lists, Text line) {
    Input *input = lists->reader->input;
    if (!lists->guessing || !text_is_comment(line)) return true;
    bool doubtful = lists->survey->networkx
                        ? input->line > NETWORKX_COMMENTS
                        : lists->rows && text_length(line) > 1 && !char_among(line.at[1], " \t#%/");
    return !doubtful ||
           REJECT(
               input,
               "'%s' may be a vertex or a comment: put a name in double quotes, or remove the line",
               text_show(line).text);
}

static bool next_row(Lists *lists, Text *line) {
    while (input_squeezed(lists->reader->input, line)) {
        if (!text_finished(*line)) return true;
        if (!check_comment(lists, *line)) break;
    }
    return false;
}

static int first_without_row(const Lists *lists) {
    for (int v = 0; v < lists->reader->list.names.count; v++)
        if (!lists->vertex[v].head) return v;
    return -1;
}

/* NetworkX gives every vertex a row. Elsewhere, "2:5" or "(2, 5)" without one has a weight. */
static bool check_rows(const Lists *lists) {
    const Names *names = &lists->reader->list.names;
    for (int v = 0; lists->guessing && lists->vertex && v < names->count; v++) {
        char buffer[NAME_BUFFER];
        const char *name = names_text(names, v, buffer);
        Text text = text_of(name);
        if (!lists->vertex[v].head && (lists->survey->networkx || strpbrk(name, ":(=") ||
                                       cell_kind((Cell){text, 0}) == KIND_REAL))
            return REJECT_AT(
                lists->reader->input, 0,
                "'%s' has no row: the file is truncated, names hold blanks, or edges have weights "
                "(--format adjlist takes it as a vertex)",
                text_show(text).text);
    }
    return true;
}

static bool start(Lists *lists, Reader *reader) {
    *lists = (Lists){
        .reader = reader, .survey = survey_of(reader), .guessing = reader->format == FORMAT_AUTO};
    if (!lists->survey) return false;
    lists->style = lists->survey->style;
    lists->style.connector = NULL;
    reader->input->hold = reader->trial;
    return true;
}

static bool finish(Lists *lists, bool read) {
    free(lists->vertex);
    return read && !input_failed(lists->reader->input) && numbering_finish_names(lists->reader);
}

/* ---- One row for each vertex */

/* The colon after a row's first name, or NULL. Only after a number may the next name touch it. */
static const char *find_colon(Text line) {
    const char *colon = find_unquoted(line, ":");
    if (!colon || colon == line.at || find_delimiter((Text){line.at, colon}) != ' ') return NULL;
    Text rest = {colon + 1, line.end};
    bool spaced = text_empty(rest) || is_blank(*rest.at);
    return spaced || (count_numbers((Text){line.at, colon}) == 1 && !text_has(rest, ':') &&
                      !text_starts(rest, "00"))
               ? colon
               : NULL;
}

static bool has_colons(const Survey *survey) {
    for (int i = 0; i < survey->rows; i++)
        if (!find_colon(survey->row[i].line)) return false;
    return survey->rows > 0 && !survey->networkx;
}

static bool read_row(Lists *lists, Text line) {
    Style style = lists->style;
    Cell head;
    Text name = line;
    if (lists->colons) {
        name.end = find_colon(line);
        if (!name.end)
            return REJECT(lists->reader->input, "expected a vertex and a colon, found '%s'",
                          text_show(line).text);
        line = text_trim((Text){name.end + 1, line.end});
        style = (Style){.delimiter = ',', .wrapped = true};
        lists->style = style;
    }
    Cells cells = cells_of(name, &style);
    if (!cells_next(&cells, &head) ||
        !add_head(lists, head, lists->guessing && (lists->colons || lists->survey->networkx)))
        return false;
    if (lists->colons) {
        unwrap(&line);
        style.delimiter = find_delimiter(line);
        cells = cells_of(line, &style);
    }
    return add_neighbours(lists, &cells);
}

static bool read_rows(Lists *lists) {
    lists->colons = has_colons(lists->survey);
    for (Text line; next_row(lists, &line);) {
        if (lists->rows == 0 && !lists->guessing && !lists->survey->networkx && heads_lists(line))
            continue;
        if (!read_row(lists, line) || (lists->reader->trial && lists->repeats)) return false;
    }
    return !input_failed(lists->reader->input) && check_rows(lists);
}

/* Whether the first row may hold the number of the others, rather than a vertex. */
static bool starts_with_count(const Lists *lists) {
    const Sample *row = &lists->survey->row[0];
    const EdgeList *list = &lists->reader->list;
    int64_t number, second;
    if (row->filled > 2 || !text_to_number(row->cell[0].text, &number)) return false;
    bool lone = row->filled == 1 && lists->longest == 1;
    if (lone && lists->rows > 2 && row[1].filled == 1 &&
        text_to_number(row[1].cell[0].text, &second) && second == lists->rows - 2)
        return true;
    if (number != lists->rows - 1 && !(lone && number >= lists->rows)) return false;
    for (size_t i = 0; i < list->edges; i++)
        if (list->ends[2 * i + 1] == 0) return false;
    return true;
}

static Fit judge(const Lists *lists, bool named) {
    const Reader *reader = lists->reader;
    const Sample *first = &lists->survey->row[0];
    bool closed = first_without_row(lists) < 0;
    if (starts_with_count(lists)) return lists->longest > 1 && closed ? FIT_PLAUSIBLE : FIT_NONE;
    if (named &&
        (closed || !(heading_is_vertex(first->cell[0].text) || headings_pair(first).count)))
        return FIT_MARKED;
    if (!closed || reader->list.edges == 0) return FIT_NONE;
    /* An edge list that is cut within its last row looks the same. */
    if (lists->longest == 1 && reader->input->unterminated) return FIT_NONE;
    bool telling = lists->shortest != lists->longest || lists->rows >= MIN_TELLING_ROWS ||
                   !sample_has_number(first);
    return lists->shortest == 0 || (telling && is_listed_both_ways(&reader->list, 0))
               ? FIT_SURE
               : FIT_PLAUSIBLE;
}

/* "e1: a b" may name an edge, if every row is so and no such name is a neighbour. */
static bool may_name_edges(const Survey *survey) {
    for (int i = 0; i < survey->rows; i++) {
        const Sample *row = &survey->row[i];
        if (row->filled != 3 || !text_ends(row->cell[0].text, ':')) return false;
        Text head = {row->cell[0].text.at, row->cell[0].text.end - 1};
        if (column_has((Column){survey, 0, 1}, head) || column_has((Column){survey, 0, 2}, head))
            return false;
    }
    return true;
}

Fit fit_adjlist(Reader *reader, bool named) {
    Lists lists;
    if (!start(&lists, reader)) return FIT_NONE;
    const Survey *survey = lists.survey;
    if (survey->networkx) return FIT_MARKED;
    if (has_colons(survey)) {
        /* Names that end in a colon, or hold one, have it in the second column too. */
        for (int i = 0; i < survey->rows; i++)
            if (text_ends(survey->row[i].line, '}') ||
                text_has(sample_cell(&survey->row[i], 1).text, ':') >
                    text_starts(sample_cell(&survey->row[i], 1).text, ":"))
                return FIT_NONE;
        return named || !may_name_edges(survey) ? FIT_MARKED : FIT_PLAUSIBLE;
    }
    bool pairs = true;
    for (int i = 0; i < survey->rows; i++) pairs &= survey->row[i].filled == 2;
    if (pairs || survey->style.connector) return FIT_NONE;
    Fit fit = read_rows(&lists) ? judge(&lists, named) : FIT_NONE;
    free(lists.vertex);
    return fit;
}

bool read_adjlist(Reader *reader) {
    Lists lists;
    return start(&lists, reader) && finish(&lists, read_rows(&lists));
}

/* ---- One row for each neighbour */

static bool read_neighbour(Lists *lists, Text line) {
    Cells cells = cells_of(line, &lists->style);
    Cell name, rest;
    int v;
    cells_next(&cells, &name);
    bool attributes = cells_next(&cells, &rest) && text_starts(rest.text, "{");
    if (cells.broken || (lists->guessing && !attributes))
        return REJECT(lists->reader->input,
                      "expected a neighbour and its attributes in braces, found '%s'",
                      text_show(line).text);
    return add_vertex(lists, name, &v) && reader_add_edge(lists->reader, lists->current, v);
}

static bool read_blocks(Lists *lists) {
    Input *input = lists->reader->input;
    for (Text line; next_row(lists, &line);) {
        Cells cells = cells_of(line, &lists->style);
        Cell head, count;
        int64_t degree;
        if (!cells_next(&cells, &head) || !cells_next(&cells, &count) || !cells.done ||
            cells.broken || !text_to_number(count.text, &degree) || degree < 0)
            return REJECT(input, "expected a vertex and the number of its neighbours, found '%s'",
                          text_show(line).text);
        if (!add_head(lists, head, true)) return false;
        for (; degree > 0; degree--) {
            if (!next_row(lists, &line))
                return REJECT(input, "the file looks truncated: %lld neighbours are missing",
                              (long long)degree);
            if (!read_neighbour(lists, line)) return false;
        }
    }
    return !input_failed(input) && check_rows(lists);
}

Fit fit_multiline(Reader *reader, bool named) {
    const Survey *survey = survey_of(reader);
    if (!survey) return FIT_NONE;
    for (int i = 0; i < survey->rows; i++) {
        const Sample *row = &survey->row[i];
        if (row->count != 2 || row->braced || cell_kind(row->cell[1]) != KIND_WHOLE)
            return FIT_NONE;
        if (text_is(row->cell[1].text, "0")) continue;
        return i + 1 < survey->rows && text_starts(row[1].cell[1].text, "{") ? FIT_MARKED
                                                                             : FIT_NONE;
    }
    /* No vertex has a neighbour so far, unless all have the neighbour 0. */
    return survey->networkx || named ? FIT_MARKED : FIT_NONE;
}

bool read_multiline(Reader *reader) {
    Lists lists;
    return start(&lists, reader) && finish(&lists, read_blocks(&lists));
}

/* ---- SIF */

/* One tab in the file makes tabs its only delimiter. */
static Style sif_style(const Survey *survey) {
    for (int i = 0; i < survey->rows; i++)
        if (text_has(survey->row[i].line, '\t')) return (Style){.delimiter = '\t'};
    return (Style){.delimiter = ' '};
}

/* Whether the second column's words come nowhere else, and the other columns are of one kind. */
static Fit judge_relations(const Survey *survey) {
    bool known = true, shared = false;
    int kinds = 0, rows = 0;
    for (int i = 0; i < survey->rows; i++) {
        const Sample *row = &survey->row[i];
        if (row->filled < 3) continue;
        Text relation = row->cell[1].text;
        if (cell_kind(row->cell[1]) != KIND_TEXT ||
            (cell_kind(row->cell[0]) == KIND_TEXT) != (cell_kind(row->cell[2]) == KIND_TEXT))
            return FIT_NONE;
        bool seen = false;
        for (int j = 0; j < survey->rows; j++) {
            const Sample *other = &survey->row[j];
            if (text_equal(relation, other->cell[0].text) ||
                text_equal(relation, other->cell[2].text))
                return FIT_NONE;
            seen |= j < i && text_equal(relation, other->cell[1].text);
            shared |= text_equal(row->cell[0].text, other->cell[2].text);
        }
        known &= word_exactly_among(relation, "pp pd pr rc cr gl pm mp") ||
                 text_starts(relation, "interacts");
        kinds += !seen;
        rows++;
    }
    if (rows == 0) return FIT_NONE;
    if (known) return FIT_SURE;
    return 2 * kinds <= rows && (shared || kinds == 1) ? FIT_PLAUSIBLE : FIT_NONE;
}

Fit fit_sif(Reader *reader, bool named) {
    const Survey *survey = survey_of(reader);
    if (!survey || survey->rows == 0 ||
        (!named && (survey->style.connector || !is_blank(survey->style.delimiter))))
        return FIT_NONE;
    Style style = sif_style(survey);
    bool related = false;
    for (int i = 0; i < survey->rows; i++) {
        Sample row = survey->row[i];
        sample_cut(&row, &style);
        if (row.filled == 2 || row.braced) return FIT_NONE;
        related |= row.filled > 2;
    }
    Pairs pairs = headings_pair(&survey->row[0]);
    if (pairs.count && pairs.best.strong && pairs.best.directed) return FIT_NONE;
    if (!named && survey->remark.count == survey->columns && headings_pair(&survey->remark).count)
        return FIT_NONE;
    if (named && (related || survey->width < 2 || style.delimiter == '\t')) return FIT_MARKED;
    return judge_relations(survey);
}

static bool read_relations(Lists *lists) {
    lists->style = sif_style(lists->survey);
    for (Text line; next_row(lists, &line);) {
        Cells cells = cells_of(line, &lists->style);
        Cell head, relation;
        cells_next(&cells, &head);
        if (cells_next(&cells, &relation) && cells.done)
            return REJECT(lists->reader->input, "the relation '%s' has no target%s",
                          text_show(relation.text).text,
                          lists->reader->input->unterminated ? ": the file looks truncated" : "");
        if (!add_head(lists, head, false) || !add_neighbours(lists, &cells)) return false;
    }
    return true;
}

bool read_sif(Reader *reader) {
    Lists lists;
    return start(&lists, reader) && finish(&lists, read_relations(&lists));
}
