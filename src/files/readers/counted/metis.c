/* METIS: a header, then a line of neighbours for each vertex, which is blank if it has none. */
#include "base/memory.h"
#include "base/random.h"
#include "files/readers/common/words.h"
#include "files/readers/counted/counted.h"

/* A trial ends once so many rows of different lengths agree. */
enum { TRIED_ROWS = 64 };

typedef struct {
    Reader *reader;
    int64_t declared, entries;
    bool sizes, weights, edge_weights;
    int64_t constraints; /* weights a vertex */
    int columns;         /* of the header */
    int rows, width;     /* so far; the words in the first row that has any */
    bool ragged, cut;    /* the rows differ in length; they agree, but some are missing */
    /* For each vertex, a hash of the earlier vertices that list it, less those that it lists. */
    uint64_t *balance;
} Metis;

static int count_words(Text line) {
    int count = 0;
    for (; !text_finished(line); count++) text_take_word(&line);
    return count;
}

static bool read_header(Metis *metis, Text line) {
    Reader *reader = metis->reader;
    int64_t vertices, code = 0;
    metis->columns = count_words(line);
    metis->constraints = 1;
    if (!reader_take_count(reader, &line, "the number of vertices", &vertices) ||
        !reader_take_count(reader, &line, "the number of edges", &metis->declared) ||
        !reader_set_vertices(reader, vertices))
        return false;
    if (text_take_count(&line, &code)) text_take_count(&line, &metis->constraints);
    if (!reader_end_line(reader, line)) return false;
    if (code > 111 || code / 10 % 10 > 1 || code % 10 > 1)
        return REJECT(reader->input, "%lld is no METIS format code", (long long)code);
    metis->sizes = code / 100;
    metis->weights = code / 10 % 10;
    metis->edge_weights = code % 10;
    if (metis->weights && metis->constraints > 1 && !reader->unweighted)
        return REJECT(reader->input,
                      "each vertex has %lld weights, and only one can be used "
                      "(--unweighted ignores them)",
                      (long long)metis->constraints);
    metis->balance = NEW(uint64_t, vertices);
    return metis->balance || REJECT_MEMORY(reader->input);
}

static bool take_edge_weight(Reader *reader, Text *line) {
    Text rest = *line;
    if (number_scan(text_take_word(line)).valid) return true;
    reader_expected(reader, rest, "an edge weight");
    return false;
}

static bool read_row(Metis *metis, int u, Text line) {
    Reader *reader = metis->reader;
    int64_t ignored;
    if (metis->sizes && !reader_take_count(reader, &line, "a vertex size", &ignored)) return false;
    for (int64_t i = 0; metis->weights && i < MAX(metis->constraints, 1); i++)
        if (!reader_take_weight(reader, &line, u)) return false;
    while (!text_finished(line)) {
        int v;
        if (!reader_take_vertex(reader, &line, 1, &v)) return false;
        if (metis->edge_weights && !take_edge_weight(reader, &line)) return false;
        metis->entries++;
        if (--v < u) {
            metis->balance[u] -= mix_bits((uint64_t)v + 1);
            continue;
        }
        if (v > u) metis->balance[v] += mix_bits((uint64_t)u + 1);
        if (!reader_add_edge(reader, u, v)) return false;
    }
    return metis->balance[u] == 0 || REJECT(reader->input,
                                            "vertex %d and an earlier vertex disagree on an edge, "
                                            "which METIS lists at both ends",
                                            u + 1);
}

/* Editors strip blank lines from the end of a file, and with them its last isolated vertices. */
static bool check_missing_rows(Metis *metis, int rows) {
    Reader *reader = metis->reader;
    int vertices = reader->list.vertices;
    bool isolated = !metis->weights && !metis->sizes && (rows > 0 || !reader->trial) &&
                    metis->declared == (int64_t)reader->list.edges;
    for (int v = rows; isolated && v < vertices; v++) isolated = metis->balance[v] == 0;
    metis->cut = !isolated;
    if (!isolated)
        return REJECT(reader->input, "the file looks truncated: it has rows for %d of %d vertices",
                      rows, vertices);
    WARN_AT(reader, reader->input->line,
            "the last %d vertices have no rows and are taken as isolated", vertices - rows);
    return true;
}

static bool read_rows(Metis *metis) {
    Reader *reader = metis->reader;
    Input *input = reader->input;
    for (Text line; input_line(input, &line);) {
        if (text_is_comment(line) || is_end_marker(line)) continue;
        if (reader->trial && !text_finished(line)) {
            int words = count_words(line);
            if (!metis->width) metis->width = words;
            metis->ragged |= words != metis->width;
            if (metis->ragged && metis->rows > TRIED_ROWS) return true;
        }
        if (metis->rows < reader->list.vertices) {
            if (!read_row(metis, metis->rows++, line)) return false;
        } else if (!text_finished(line)) {
            return REJECT(input, "more rows than the %d vertices of the header", metis->rows);
        }
    }
    if (input_failed(input)) return false;
    if (metis->entries == 0 && metis->declared > 0)
        return REJECT(input, "the file looks truncated: it has none of its %lld edges",
                      (long long)metis->declared);
    return metis->rows == reader->list.vertices || check_missing_rows(metis, metis->rows);
}

static bool read_all(Metis *metis, Text header) {
    Reader *reader = metis->reader;
    long long header_line = reader->input->line;
    bool done = read_header(metis, header) && read_rows(metis);
    free(metis->balance);
    if (!done) return false;
    if (metis->edge_weights) WARN_AT(reader, header_line, "edge weights are ignored");
    if (metis->declared != (int64_t)reader->list.edges)
        WARN_AT(reader, header_line, "the header declares %lld edges but the file has %zu",
                (long long)metis->declared, reader->list.edges);
    return true;
}

/* Whether many of the first rows differ in length, or have one number, as no edge list's do. */
static bool looks_ragged(Input *input, Text header) {
    int64_t vertices = 0;
    int rows = 0, odd = 0, width = 0;
    text_take_count(&header, &vertices);
    for (Text line; rows < TRIED_ROWS && input_content(input, &line); rows++) {
        int numbers = count_words(line);
        while (!text_finished(line))
            if (!number_scan(text_take_word(&line)).valid) return false;
        if (rows == 0) width = numbers;
        odd += numbers != width || numbers == 1;
    }
    return rows <= vertices && 4 * odd > rows;
}

Fit fit_metis(Reader *reader, bool named) {
    Input *input = reader->input;
    Metis metis = {.reader = reader};
    Text line;
    int numbers = input_content(input, &line) ? count_numbers(line) : 0;
    if (numbers < 2 || numbers > 4) return FIT_NONE;
    bool ragged = looks_ragged(input, line);
    input_rewind(input);
    bool valid = input_content(input, &line) && read_all(&metis, line);
    bool like_edges = !metis.ragged && (!metis.width || metis.width == metis.columns);
    if (named && (valid || ragged || (metis.cut && metis.rows > 1))) return FIT_MARKED;
    if (!valid)
        return ragged || (metis.ragged && metis.rows > MIN_TELLING_ROWS) ? FIT_BROKEN : FIT_NONE;
    if (like_edges) return FIT_PLAUSIBLE;
    bool exact = metis.declared == (int64_t)reader->list.edges && reader->loops == 0;
    return exact || metis.rows > TRIED_ROWS ? FIT_SURE : FIT_BROKEN;
}

bool read_metis(Reader *reader) {
    Text line;
    return input_content(reader->input, &line) ? read_all(&(Metis){.reader = reader}, line)
                                               : REJECT(reader->input, "there is no METIS header");
}
