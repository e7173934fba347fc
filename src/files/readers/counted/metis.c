/* METIS: a header, then a line of neighbours for each vertex, which is blank if it has none. */
#include "base/memory.h"
#include "base/random.h"
#include "files/readers/counted/counted.h"

typedef struct {
    Reader *reader;
    int64_t declared, entries;
    bool sizes, weights, edge_weights;
    int64_t constraints; /* weights a vertex */
    int columns;         /* of the header */
    bool like_edges;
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

static bool read_row(Metis *metis, int u, Text line) {
    Reader *reader = metis->reader;
    int64_t ignored;
    if (metis->sizes && !reader_take_count(reader, &line, "a vertex size", &ignored)) return false;
    for (int64_t i = 0; metis->weights && i < MAX(metis->constraints, 1); i++)
        if (!reader_take_weight(reader, &line, u)) return false;
    while (!text_finished(line)) {
        int v;
        if (!reader_take_vertex(reader, &line, 1, &v)) return false;
        if (metis->edge_weights && !reader_take_count(reader, &line, "an edge weight", &ignored))
            return false;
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
    bool isolated = !metis->weights && !metis->sizes &&
                    !(metis->like_edges && reader->format == FORMAT_AUTO) &&
                    metis->declared == (int64_t)reader->list.edges;
    for (int v = rows; isolated && v < vertices; v++) isolated = metis->balance[v] == 0;
    if (!isolated)
        return REJECT(reader->input, "the file looks truncated: it has rows for %d of %d vertices",
                      rows, vertices);
    input_warn(reader->input, reader->input->line,
               "the last %d vertices have no rows and are taken as isolated", vertices - rows);
    return true;
}

static bool read_rows(Metis *metis) {
    Reader *reader = metis->reader;
    Input *input = reader->input;
    int rows = 0;
    for (Text line; input_line(input, &line);) {
        if (text_is_comment(line) || is_end_marker(line)) continue;
        if (metis->like_edges && !text_finished(line) && count_words(line) != metis->columns)
            metis->like_edges = input->hold = false;
        if (rows < reader->list.vertices) {
            if (!read_row(metis, rows++, line)) return false;
        } else if (!text_finished(line)) {
            return REJECT(input, "more rows than the %d vertices of the header", rows);
        }
    }
    if (input_failed(input)) return false;
    if (metis->entries == 0 && metis->declared > 0)
        return REJECT(input, "the file looks truncated: it has none of its %lld edges",
                      (long long)metis->declared);
    return rows == reader->list.vertices || check_missing_rows(metis, rows);
}

bool read_metis(Reader *reader, bool *like_edges) {
    Metis metis = {.reader = reader, .like_edges = true};
    Text line;
    bool done = input_content(reader->input, &line)
                    ? read_header(&metis, line)
                    : REJECT(reader->input, "there is no METIS header");
    long long header_line = reader->input->line;
    done = done && read_rows(&metis);
    free(metis.balance);
    *like_edges = metis.like_edges;
    if (!done) return false;
    if (metis.edge_weights) input_warn(reader->input, header_line, "edge weights are ignored");
    if (metis.declared != (int64_t)reader->list.edges)
        input_warn(reader->input, header_line,
                   "the header declares %lld edges but the file has %zu", (long long)metis.declared,
                   reader->list.edges);
    return true;
}
