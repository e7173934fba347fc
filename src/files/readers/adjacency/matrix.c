/* An adjacency matrix as text, with or without labels. Each value but zero is an edge. */
#include "base/memory.h"
#include "base/random.h"
#include "files/readers/adjacency/adjacency.h"
#include "files/readers/common/numbering.h"
#include "files/readers/tables/headings.h"

/* Beyond this, a square of numbers is too wide to pass for edges and their properties. */
enum { WIDEST_EDGE_LIST = 6 };

typedef struct {
    Reader *reader;
    const Survey *survey;
    int size, first;      /* the vertices; the surveyed row of the first one */
    const Sample *header; /* or NULL */
    bool labelled;        /* each row starts with a label */
    bool by_name;         /* and those are the header's, in any order */
    bool serial_header;   /* it only counts the columns */
    bool serial_rows;     /* their labels only count them */
    Names labels;         /* of the rows */
    int rows;
    bool binary, zero_diagonal, constant, whole_ends;
    uint64_t asymmetry, pattern_asymmetry; /* sums of hashes, which cancel across the diagonal */
    uint64_t first_value;
} Matrix;

/* 3, V3, X3 or [,3] for the third, from 0 or 1. */
static bool is_serial(Text label, int index) {
    while (!text_empty(label) && char_among(*label.at, "VXv[,")) label.at++;
    while (!text_empty(label) && char_among(label.end[-1], ",]")) label.end--;
    int64_t number;
    return text_to_number(label, &number) && (number == index || number == index + 1);
}

static void skip_signs(Text *text) {
    while (!text_empty(*text) && !is_letter(*text->at) && !is_digit(*text->at)) text->at++;
}

/* R makes X1st.try of a column's label "1st try". */
static bool is_mangled(Text heading, Text label) {
    heading.at += text_starts(heading, "x") && !text_starts(label, "x");
    for (;; heading.at++, label.at++) {
        skip_signs(&heading);
        skip_signs(&label);
        if (text_empty(heading) || text_empty(label))
            return text_empty(heading) && text_empty(label);
        if (*heading.at != *label.at) return false;
    }
}

static bool scan_value(Cell cell, Number *number) {
    bool truth = text_is(cell.text, "true");
    *number = text_empty(cell.text) || truth || text_is(cell.text, "false")
                  ? (Number){.valid = true, .zero = !truth, .whole = true, .value = truth}
                  : number_scan(cell.text);
    return number->valid;
}

static bool has_labels(const Sample *row, int from, int to) {
    Number number;
    for (int i = from; i < MIN(to, SURVEYED_CELLS); i++)
        if (!scan_value(row->cell[i], &number) && !word_among(row->cell[i].text, "inf"))
            return true;
    return false;
}

static bool has_distinct_labels(const Sample *row) {
    for (int i = 1; i < MIN(row->filled, SURVEYED_CELLS); i++)
        for (int j = 0; j < i; j++)
            if (text_equal(row->cell[i].text, row->cell[j].text)) return false;
    return true;
}

/* A title, or a line "N" or "N N". */
static bool is_preamble(const Survey *survey, const Sample *row) {
    int numbers = count_numbers(row->line);
    int64_t size;
    if (survey->width < 3 || row->filled > 2) return false;
    if (!numbers) return row->filled == 1 && !text_has(row->line, '\t');
    return text_to_number(row->cell[0].text, &size) && size == survey->width &&
           (numbers == 1 || text_equal(row->cell[0].text, row->cell[1].text));
}

static Matrix shape_of(Reader *reader, const Survey *survey) {
    Matrix matrix = {reader,
                     survey,
                     .serial_header = true,
                     .serial_rows = true,
                     .binary = true,
                     .zero_diagonal = true,
                     .constant = true,
                     .whole_ends = true};
    int top = 0, width = survey->width;
    while (top + 1 < survey->rows && is_preamble(survey, &survey->row[top])) top++;
    const Sample *row = &survey->row[top], *next = top + 1 < survey->rows ? row + 1 : row;
    int rows = survey->whole ? survey->rows - top : -1;
    bool shorter = row->count == survey->columns - 1;
    bool corner = text_empty(row->cell[0].text) && row->filled == width && has_distinct_labels(row);
    bool serial = (sample_counts_from(row, 0, 0) || sample_counts_from(row, 0, 1)) &&
                  (rows < 0 || rows == width + 1);
    /* pandas labels columns with the vertices' own numbers. */
    bool numbered = width > 2 && !is_blank(survey->style.delimiter) && has_distinct_labels(row) &&
                    (rows < 0 ? !has_distinct_labels(next) : rows == width + 1);
    bool named_corner = has_labels(row, 0, 1) && !has_labels(next, 0, 1) &&
                        text_equal(row->cell[1].text, next->cell[0].text);
    if (next != row &&
        (shorter || corner || serial || numbered || named_corner || has_labels(row, 1, width)))
        matrix.header = row;
    matrix.first = top + (matrix.header != NULL);
    matrix.labelled = has_labels(&survey->row[matrix.first], 0, 1) ||
                      (matrix.header && (shorter || corner || named_corner || rows == width));
    /* A lone "-" or NA on the diagonal is no label. */
    if (!matrix.header && cell_kind(row->cell[0]) == KIND_NONE) matrix.labelled = false;
    matrix.size = width - matrix.labelled;
    return matrix;
}

static bool read_header(Matrix *matrix, Text line) {
    Reader *reader = matrix->reader;
    Cells cells = cells_of(line, &matrix->survey->style);
    Cell cell;
    if (matrix->labelled && matrix->header->count != matrix->survey->columns - 1)
        cells_next(&cells, &cell);
    for (int i = 0, v; i < matrix->size; i++) {
        if (!cells_next(&cells, &cell) || cells.broken)
            return REJECT(reader->input, "the header does not name all %d columns", matrix->size);
        if (!cell_add_name(reader, &cells.style, cell, &v)) return false;
        if (v != i)
            return REJECT(reader->input, "two columns are named '%s'", text_show(cell.text).text);
        matrix->serial_header &= is_serial(cell.text, i);
    }
    return true;
}

/* The labels are kept apart from the header's names, which stand in the reader. */
static bool add_label(Matrix *matrix, Cell cell, int *index) {
    Names *names = &matrix->reader->list.names, header = *names;
    *names = matrix->labels;
    bool added = cell_add_name(matrix->reader, &matrix->survey->style, cell, index);
    matrix->labels = *names;
    *names = header;
    return added;
}

static bool read_label(Matrix *matrix, Cell cell, int *vertex) {
    Input *input = matrix->reader->input;
    const Names *header = &matrix->reader->list.names;
    if (!add_label(matrix, cell, vertex)) return false;
    if (*vertex != matrix->rows)
        return REJECT(input, "two rows are named '%s'", text_show(cell.text).text);
    matrix->serial_rows &= is_serial(cell.text, *vertex);
    if (!matrix->header) return true;
    char buffer[NAME_BUFFER];
    Text label = text_of(names_text(&matrix->labels, *vertex, buffer));
    int column = names_find(header, label.at, text_length(label));
    if (matrix->rows == 0) matrix->by_name = column >= 0;
    if (matrix->by_name && column >= 0) {
        *vertex = column;
        return true;
    }
    bool mangled = is_mangled(text_of(names_text(header, *vertex, buffer)), label);
    if (mangled && column < 0 && matrix->by_name) return true;
    return (!matrix->by_name && (mangled || matrix->serial_header || matrix->serial_rows)) ||
           REJECT(input, "the row '%s' has no column of its name, so this is no adjacency matrix",
                  text_show(label).text);
}

static void note_value(Matrix *matrix, int u, int v, Number number) {
    uint64_t value = number.zero ? 0
                                 : mix_bits((uint64_t)number.value +
                                            (uint64_t)number.negative * INT64_MAX + !number.whole);
    uint64_t place = mix_bits((uint64_t)MIN(u, v) << 32 | (uint64_t)MAX(u, v));
    if (matrix->rows == 0 && v == 0) matrix->first_value = value;
    matrix->constant &= value == matrix->first_value;
    matrix->binary &= number.whole && number.value <= 1 && (number.zero || !number.negative);
    matrix->whole_ends &= v >= 2 || number.whole;
    if (u == v) matrix->zero_diagonal &= number.zero;
    if (u == v || number.zero) return;
    uint64_t hash = mix_bits(place ^ value);
    matrix->asymmetry += u < v ? hash : -hash;
    matrix->pattern_asymmetry += u < v ? place : -place;
}

static bool read_row(Matrix *matrix, Text line) {
    Reader *reader = matrix->reader;
    Input *input = reader->input;
    Cells cells = cells_of(line, &matrix->survey->style);
    Cell cell;
    int u = matrix->rows, v = 0;
    if (u == matrix->size)
        return REJECT(input, "the matrix has more rows than its %d columns", matrix->size);
    if (matrix->labelled && !(cells_next(&cells, &cell) && read_label(matrix, cell, &u)))
        return false;
    for (; v < matrix->size && cells_next(&cells, &cell); v++) {
        Number number;
        if (!scan_value(cell, &number) && !(u == v && cell_kind(cell) == KIND_NONE))
            return REJECT(input, "expected a number in the matrix, found '%s'",
                          text_show(cell.text).text);
        if (!number.valid) number = (Number){.zero = true, .whole = true};
        note_value(matrix, u, v, number);
        if (!number.zero && !reader_add_edge(reader, u, v)) return false;
    }
    while (cells_next(&cells, &cell)) continue;
    matrix->rows++;
    return (v == matrix->size && cells.filled <= v + matrix->labelled && !cells.broken &&
            !cells.braced) ||
           REJECT(input, "this row has %d values, but the matrix has %d columns%s",
                  cells.count - matrix->labelled, matrix->size,
                  input->unterminated ? ": the file looks truncated" : "");
}

/* A label may start like a comment, if a column has it too. */
static bool is_row(const Matrix *matrix, Text line) {
    if (!text_finished(line)) return !is_end_marker(line);
    Cells cells = cells_of(line, &matrix->survey->style);
    Cell label;
    return matrix->header && matrix->labelled && text_is_comment(line) &&
           cells_next(&cells, &label) &&
           names_find(&matrix->reader->list.names, label.text.at, text_length(label.text)) >= 0;
}

static bool read_rows(Matrix *matrix) {
    Reader *reader = matrix->reader;
    Input *input = reader->input;
    const Survey *survey = matrix->survey;
    if (survey->rows == 0 || matrix->size < 1) return REJECT_AT(input, 0, "there is no matrix");
    long long top = matrix->header ? matrix->header->number : survey->row[matrix->first].number - 1;
    for (Text line; input_squeezed(input, &line);) {
        if (matrix->header && input->line == matrix->header->number) {
            if (!read_header(matrix, line)) return false;
        } else if (input->line > top && is_row(matrix, line) && !read_row(matrix, line)) {
            return false;
        }
    }
    return !input_failed(input) &&
           (matrix->rows == matrix->size ||
            REJECT(input, "the matrix has %d columns but %d rows: it is not square, or truncated",
                   matrix->size, matrix->rows));
}

static Fit judge(const Matrix *matrix) {
    int size = matrix->size;
    bool symmetric = matrix->asymmetry == 0, hollow = symmetric && matrix->zero_diagonal;
    bool both = matrix->header && matrix->labelled;
    Pairs pairs = matrix->header ? headings_pair(matrix->header) : (Pairs){0};
    bool corner = both && (matrix->header->count != matrix->survey->columns ||
                           text_empty(matrix->header->cell[0].text));
    if (both && !matrix->serial_header && (matrix->by_name || !matrix->serial_rows))
        return size > 1 || corner ? FIT_SURE : FIT_NONE;
    if (pairs.count && pairs.best.strong && !(hollow && size > 3)) return FIT_NONE;
    if (size == 1) return corner && matrix->by_name && matrix->binary ? FIT_SURE : FIT_NONE;
    if (size == 2 && both && !(pairs.count && !matrix->serial_header))
        return hollow                                                 ? FIT_SURE
               : symmetric || matrix->zero_diagonal || matrix->binary ? FIT_PLAUSIBLE
                                                                      : FIT_NONE;
    if (size == 2)
        return matrix->constant ||
                       ((matrix->labelled || matrix->header) && !both && hollow && !pairs.count)
                   ? FIT_PLAUSIBLE
                   : FIT_NONE;
    if (matrix->binary ? symmetric || matrix->zero_diagonal
        : hollow       ? size > 3 || !matrix->whole_ends || both
                       : symmetric && size > 4)
        return FIT_SURE;
    return matrix->binary || symmetric || matrix->zero_diagonal || !matrix->whole_ends ||
                   (size > WIDEST_EDGE_LIST && !pairs.count)
               ? FIT_PLAUSIBLE
               : FIT_NONE;
}

/* Whether a table that cannot be read as a matrix was meant as one: below an empty corner most
 * rows have the name of a column, or a bare square has only zeros on its diagonal. */
static bool is_meant_as_one(const Matrix *matrix) {
    const Survey *survey = matrix->survey;
    const Sample *header = matrix->header, *row = &survey->row[matrix->first];
    int rows = MIN(survey->rows - matrix->first, matrix->size), signs = 0;
    if (!header && !matrix->labelled) {
        for (int i = 0; i < rows; i++) signs += number_scan(row[i].cell[i].text).zero;
        return matrix->size > 3 && signs == MIN(matrix->size, SURVEYED_ROWS) &&
               (!survey->whole || survey->rows - matrix->first == matrix->size);
    }
    if (!header || !matrix->labelled || matrix->size < 3 || !text_empty(header->cell[0].text) ||
        sample_counts_from(header, 1, 0) || headings_pair(header).count)
        return false;
    for (int i = 0; i < rows; i++)
        for (int k = 1; k < MIN(header->filled, SURVEYED_CELLS); k++)
            signs += text_equal_in_any_case(row[i].cell[0].text, header->cell[k].text);
    return signs > 1 && 2 * signs > rows;
}

Fit fit_matrix(Reader *reader, bool named) {
    const Survey *survey = survey_of(reader);
    if (!survey || survey->rows == 0 || survey->style.connector || survey->networkx)
        return FIT_NONE;
    Matrix matrix = shape_of(reader, survey);
    int rows = survey->rows - matrix.first;
    bool both = matrix.header && matrix.labelled && matrix.size > 2 &&
                !sample_counts_from(matrix.header, 1, 0);
    if (survey->whole ? rows > matrix.size || (rows < matrix.size && !both) : rows >= matrix.size)
        return both && is_meant_as_one(&matrix) ? FIT_BROKEN : FIT_NONE;
    Fit fit = FIT_NONE;
    if (read_rows(&matrix)) {
        fit = judge(&matrix);
        if (named && (fit != FIT_NONE || matrix.size != 2)) fit = FIT_MARKED;
    } else if (is_meant_as_one(&matrix) ||
               ((matrix.by_name && !matrix.serial_header
                     ? matrix.size > 2
                     : matrix.size > WIDEST_EDGE_LIST && matrix.rows > 2) &&
                !(matrix.header && headings_pair(matrix.header).count))) {
        fit = FIT_BROKEN;
    }
    names_destroy(&matrix.labels);
    return fit;
}

static bool name_vertices(Matrix *matrix) {
    Reader *reader = matrix->reader;
    Names *names = &reader->list.names;
    if (!matrix->header && !matrix->labelled) {
        if (!reader_set_vertices(reader, matrix->size)) return false;
        names->first = 0;
        return true;
    }
    if (matrix->labelled && !matrix->by_name && (!matrix->serial_rows || matrix->serial_header)) {
        names_destroy(names);
        *names = matrix->labels;
        matrix->labels = (Names){0};
    }
    return numbering_finish_names(reader);
}

bool read_matrix(Reader *reader) {
    const Survey *survey = survey_of(reader);
    if (!survey) return false;
    reader->input->hold = false;
    Matrix matrix = shape_of(reader, survey);
    bool done = read_rows(&matrix) && name_vertices(&matrix);
    names_destroy(&matrix.labels);
    if (done && !matrix.binary)
        WARN_AT(reader, 0, "each value but 0 is an edge; its size is ignored");
    if (done && matrix.pattern_asymmetry)
        WARN_AT(reader, 0,
                "the matrix is not symmetric; a value on either side of the diagonal is an edge");
    return done;
}
