/* graph6 and sparse6: a graph a line, six bits a character, with vertices from 0. */
#include "files/readers/counted/counted.h"

#include "files/readers/common/words.h"

enum { BIAS = 63, WIDE = 126 };

typedef struct {
    const char *bytes;
    int64_t at, count;
} Bits;

static int64_t take_bits(Bits *bits, int count) {
    int64_t value = 0;
    for (; count > 0; count--, bits->at++)
        value = value << 1 | ((bits->bytes[bits->at / 6] - BIAS) >> (5 - bits->at % 6) & 1);
    return value;
}

static const char *first_foreign(Text line) {
    while (!text_empty(line) && *line.at >= BIAS && *line.at <= WIDE) line.at++;
    return line.at;
}

/* The count takes 1, 3 or 6 characters, after 0, 1 or 2 marks. Gives -1 if it is cut short. */
static int64_t take_vertex_count(Text line, Bits *bits) {
    int marks = text_starts(line, "~") + text_starts(line, "~~"), width = marks ? 18 * marks : 6;
    *bits = (Bits){line.at, 6 * marks, 6 * (int64_t)text_length(line)};
    return bits->at + width <= bits->count ? take_bits(bits, width) : -1;
}

static int64_t matrix_characters(int64_t vertices) {
    return (vertices * (vertices - 1) / 2 + 5) / 6;
}

/* A line is `exact` if its length fits its vertex count. */
static bool is_graph6(Text line, bool exact) {
    if (text_starts(line, ">>graph6<<") || text_starts(line, ">>sparse6<<") ||
        text_starts(line, ">>digraph6<<"))
        return true;
    bool marked = text_starts(line, ":") || text_starts(line, "&");
    line.at += marked;
    if (text_empty(line) || first_foreign(line) != line.end) return false;
    if (marked || !exact) return true;
    Bits bits;
    int64_t vertices = take_vertex_count(line, &bits);
    return vertices >= 0 && vertices <= MAX_FILE_VERTICES &&
           bits.count - bits.at == 6 * matrix_characters(vertices);
}

/* NetworkX starts its adjacency lists with comments, and a lone name may follow them. */
Fit fit_graph6(Reader *reader, bool named) {
    (void)named;
    Input *input = reader->input;
    Text line;
    do {
        if (!input_squeezed(input, &line) || text_starts(line, "# gmt ")) return FIT_NONE;
    } while (text_finished(line));
    if (is_graph6(line, true)) return FIT_MARKED;
    if (!is_graph6(line, false) || is_dimacs_comment(line)) return FIT_NONE;
    if (word_among(text_of(input->source.ending), "csv tsv")) return FIT_NONE;
    bool words =
        !input_content(input, &line) || (is_graph6(line, false) && !is_dimacs_comment(line));
    return words ? FIT_BROKEN : FIT_NONE;
}

static bool read_dense(Reader *reader, Bits bits) {
    int vertices = reader->list.vertices;
    long long found = (bits.count - bits.at) / 6, needed = matrix_characters(vertices);
    if (found != needed)
        return REJECT(reader->input,
                      "graph6 needs %lld characters for the edges of %d vertices, but has %lld%s",
                      needed, vertices, found, found < needed ? ": it looks truncated" : "");
    for (int v = 1; v < vertices; v++) {
        if (v % 1024 == 0 && !source_poll(&reader->input->source)) return false;
        for (int u = 0; u < v; u++)
            if (take_bits(&bits, 1) && !reader_add_edge(reader, u, v)) return false;
    }
    return take_bits(&bits, (int)(bits.count - bits.at)) == 0 ||
           REJECT(reader->input, "this is not graph6: the bits after the last edge are not zero");
}

static bool read_sparse(Reader *reader, Bits bits) {
    int vertices = reader->list.vertices, width = 0;
    while (1 << width < vertices) width++;
    for (int64_t v = 0; bits.at + 1 + width <= bits.count;) {
        int64_t start = bits.at;
        v += take_bits(&bits, 1);
        int64_t u = take_bits(&bits, width);
        if (u >= vertices || v >= vertices) {
            /* Only the padding, which is within the last character, may lead past the vertices. */
            return bits.count - start < 6 ||
                   REJECT(reader->input, "sparse6 names a vertex beyond its %d", vertices);
        }
        if (u > v)
            v = u;
        else if (!reader_add_edge(reader, (int)u, (int)v))
            return false;
    }
    if (bits.count - bits.at >= 6)
        return REJECT(reader->input, "sparse6 stops within an edge: it looks truncated");
    if (reader->input->unterminated)
        input_warn(reader->input, reader->input->line,
                   "the sparse6 line has no ending; it may be truncated");
    return true;
}

bool read_graph6_line(Reader *reader, Text line) {
    Input *input = reader->input;
    if (text_starts(line, ">>graph6<<")) line.at += strlen(">>graph6<<");
    if (text_starts(line, ">>sparse6<<")) line.at += strlen(">>sparse6<<");
    if (text_empty(line) && !input_content(input, &line))
        return REJECT(input, "no graph follows the header");
    if (text_starts(line, "&") || text_starts(line, ">>digraph6<<"))
        return REJECT(input, "digraph6 holds directed graphs; nauty's underlyingg converts them");
    if (text_starts(line, ";"))
        return REJECT(input, "incremental sparse6 is not supported; nauty's copyg -s converts it");
    bool sparse = text_starts(line, ":");
    line.at += sparse;
    const char *foreign = first_foreign(line);
    if (foreign != line.end)
        return REJECT(input, "'%s' is not graph6 or sparse6",
                      text_show((Text){foreign, line.end}).text);
    Bits bits;
    int64_t vertices = take_vertex_count(line, &bits);
    if (vertices < 0) return REJECT(input, "the line looks truncated within its vertex count");
    if (!reader_set_vertices(reader, vertices)) return false;
    reader->list.names.first = 0;
    return sparse ? read_sparse(reader, bits) : read_dense(reader, bits);
}

bool read_graph6(Reader *reader) {
    Text line;
    return input_content(reader->input, &line) ? read_graph6_line(reader, line)
                                               : REJECT(reader->input, "there is no graph");
}
