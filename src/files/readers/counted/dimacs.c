/* DIMACS in ASCII and binary, and PACE, which is DIMACS without the letter e. */
#include "files/readers/counted/counted.h"

#include "base/memory.h"
#include "files/readers/common/words.h"

/* The p line may follow this many lines of title. */
enum { MAX_TITLE_LINES = 4 };

static const char PROBLEMS[] = "edge edges col clq clique mis graph td tw vc ds cep sp";

/* Vertices keep the file's numbers until its end shows whether they start at 0 or 1. */
typedef struct {
    Reader *reader;
    int64_t declared;
    long long header_line, zero_line, last_line; /* where the p line, vertex 0 and vertex n are */
    bool ended, geometric, extra_columns;
} Dimacs;

bool is_dimacs_comment(Text line) { return text_is(text_take_word(&line), "c"); }

static Fit fit_line(Text line) {
    Text kind = text_take_word(&line);
    bool counts = count_numbers(line) == 2;
    if (word_among(kind, "e n")) return counts ? FIT_BROKEN : FIT_NONE;
    if (!text_is(kind, "p")) return FIT_NONE;
    Text problem = text_take_word(&line);
    text_skip_separators(&line);
    bool number = !text_empty(line) && is_digit(*line.at);
    if (counts || text_is(problem, "edge") || (number && word_among(problem, PROBLEMS)))
        return FIT_MARKED;
    return count_numbers(line) >= 2 ? FIT_BROKEN : FIT_NONE;
}

/* Comments alone count as broken DIMACS, as that is how such a file is cut. */
Fit fit_dimacs(Reader *reader, bool named) {
    (void)named;
    int titles = 0;
    bool prose = false;
    for (Text line; input_content(reader->input, &line);) {
        Text rest = line;
        text_take_word(&rest);
        text_take_word(&rest);
        Fit fit = fit_line(line);
        if (fit != FIT_NONE) return fit;
        if (is_dimacs_comment(line))
            prose |= !text_finished(rest) || text_length(line) == 1;
        else if (++titles > MAX_TITLE_LINES)
            return FIT_NONE;
    }
    return prose && titles == 0 ? FIT_BROKEN : FIT_NONE;
}

Fit fit_dimacs_binary(Reader *reader, bool named) {
    Text line;
    if (!input_content(reader->input, &line) || count_numbers(line) != 1) return FIT_NONE;
    return fit_dimacs(reader, named);
}

static bool take_vertex(Dimacs *dimacs, Text *rest, int *vertex) {
    Reader *reader = dimacs->reader;
    if (!reader_take_vertex(reader, rest, 0, vertex)) return false;
    if (*vertex == 0 && !dimacs->zero_line) dimacs->zero_line = reader->input->line;
    if (*vertex == reader->list.vertices && !dimacs->last_line)
        dimacs->last_line = reader->input->line;
    return !dimacs->zero_line || !dimacs->last_line ||
           REJECT(reader->input,
                  "vertex 0 (line %lld) and vertex %d (line %lld) cannot both be among %d vertices",
                  dimacs->zero_line, reader->list.vertices, dimacs->last_line,
                  reader->list.vertices);
}

static bool read_problem(Dimacs *dimacs, Text rest) {
    Reader *reader = dimacs->reader;
    if (dimacs->header_line)
        return REJECT(reader->input, "a second p line; the first is line %lld",
                      dimacs->header_line);
    dimacs->header_line = reader->input->line;
    text_skip_separators(&rest);
    if (!text_empty(rest) && !is_digit(*rest.at)) {
        Text problem = text_take_word(&rest);
        if (reader->format == FORMAT_AUTO && !word_among(problem, PROBLEMS))
            return REJECT(reader->input,
                          "'p %s' is no known kind of graph (--format dimacs reads it as one)",
                          text_show(problem).text);
    }
    int64_t vertices;
    return reader_take_count(reader, &rest, "the number of vertices", &vertices) &&
           reader_set_vertices(reader, vertices) &&
           reader_take_count(reader, &rest, "the number of edges", &dimacs->declared) &&
           reader_end_line(reader, rest);
}

static bool read_edge(Dimacs *dimacs, Text rest) {
    Reader *reader = dimacs->reader;
    int u, v;
    if (!take_vertex(dimacs, &rest, &u) || !take_vertex(dimacs, &rest, &v)) return false;
    if (!text_finished(rest) && !is_dimacs_comment(rest)) {
        Text weight = text_take_word(&rest);
        if (!is_digit(weight.end[-1])) return reader_end_line(reader, weight);
        if (!reader_end_line(reader, rest)) return false;
        if (!dimacs->extra_columns)
            input_warn(reader->input, reader->input->line, "edge weights are ignored");
        dimacs->extra_columns = true;
    }
    return reader_add_edge(reader, u, v);
}

static bool read_weight(Dimacs *dimacs, Text rest) {
    int vertex;
    return take_vertex(dimacs, &rest, &vertex) &&
           reader_take_weight(dimacs->reader, &rest, vertex) &&
           reader_end_line(dimacs->reader, rest);
}

static bool read_before_header(Dimacs *dimacs, Text line, char kind) {
    Input *input = dimacs->reader->input;
    if (kind == 'e' || kind == 'n' || is_digit(*line.at))
        return REJECT(input, "expected 'p edge VERTICES EDGES' before '%s'", text_show(line).text);
    input_warn(input, input->line, "skipped the title '%s'", text_show(line).text);
    return true;
}

static bool read_line(Dimacs *dimacs, Text line) {
    Input *input = dimacs->reader->input;
    bool letter = text_length(line) == 1 || is_separator(line.at[1]);
    char kind = (char)(letter && *line.at >= 'A' ? *line.at | ' ' : 0);
    Text rest = {line.at + 1, line.end};
    if (kind == 'c' || *line.at == 'c') return true;
    if (dimacs->ended) return REJECT(input, "'%s' follows the end marker", text_show(line).text);
    if (kind == 'p') return read_problem(dimacs, rest);
    if (!dimacs->header_line) return read_before_header(dimacs, line, kind);
    if (kind == 'e' || kind == 'a') return read_edge(dimacs, rest);
    if (is_digit(*line.at)) return read_edge(dimacs, line);
    if (kind == 'n') return read_weight(dimacs, rest);
    /* After a d line, v lines are coordinates. Without one, some programs mean weights by them. */
    dimacs->geometric |= kind == 'd';
    if (kind == 'v' && !dimacs->geometric && !dimacs->reader->unweighted)
        return REJECT(input, "a v line may hold a weight or a position: write weights as n lines, "
                             "or ignore them with --unweighted");
    if (kind == 'd' || kind == 'v' || kind == 'x') return true;
    dimacs->ended = is_end_marker(line);
    return dimacs->ended || REJECT(input, "expected an edge, a weight or a comment, found '%s'",
                                   text_show(line).text);
}

static bool require_header(Dimacs *dimacs) {
    return dimacs->header_line ||
           REJECT(dimacs->reader->input,
                  "there is no line 'p edge VERTICES EDGES'; the file may be truncated");
}

static void number_from_zero(Dimacs *dimacs) {
    EdgeList *list = &dimacs->reader->list;
    if (dimacs->zero_line) {
        list->names.first = 0;
        input_warn(dimacs->reader->input, dimacs->zero_line, "vertices are numbered from 0, not 1");
        return;
    }
    for (size_t i = 0; i < 2 * list->edges; i++) list->ends[i]--;
    if (list->weights)
        memmove(list->weights, list->weights + 1, (size_t)list->vertices * sizeof *list->weights);
}

/* Takes a number of at most nine digits. Returns 0 if there is none. */
static int take_plain_number(const char **at) {
    int number = 0;
    for (int digits = 0; digits < 9 && is_digit(**at); digits++)
        number = 10 * number + (*(*at)++ - '0');
    return number;
}

/* A short way through the lines that most of a file is: "e U V" or "U V", with single spaces. It
 * leaves all else to read_line(), and so the vertices that tell how the file counts. */
static bool read_plain_edges(Dimacs *dimacs) {
    enum { LONGEST_LINE = sizeof "e 123456789 123456789\r\n" };
    Reader *reader = dimacs->reader;
    if (!dimacs->header_line || dimacs->ended) return true;
    for (Text rest = input_peek(reader->input); text_length(rest) >= LONGEST_LINE;) {
        const char *at = rest.at + (rest.at[0] == 'e' && rest.at[1] == ' ' ? 2 : 0);
        int u = take_plain_number(&at), v = *at++ == ' ' ? take_plain_number(&at) : 0;
        at += *at == '\r';
        if (*at != '\n' || MIN(u, v) == 0 || MAX(u, v) >= reader->list.vertices) break;
        input_pass_line(reader->input, rest.at = at + 1);
        if (!reader_add_edge(reader, u, v)) return false;
    }
    return true;
}

bool read_dimacs(Reader *reader) {
    Dimacs dimacs = {.reader = reader};
    for (Text line; input_content(reader->input, &line);)
        if (!read_line(&dimacs, line) || !read_plain_edges(&dimacs)) return false;
    reader->input->unterminated &= !dimacs.ended;
    if (!require_header(&dimacs) || !reader_check_count(reader, dimacs.header_line, dimacs.declared,
                                                        (int64_t)reader->list.edges))
        return false;
    number_from_zero(&dimacs);
    return true;
}

static bool read_preamble(Dimacs *dimacs) {
    Reader *reader = dimacs->reader;
    Input *input = reader->input;
    Text line;
    int64_t size;
    if (!input_line(input, &line)) return REJECT(input, "the file is empty");
    if (!reader_take_count(reader, &line, "the length of the preamble", &size) ||
        !reader_end_line(reader, line))
        return false;
    if (size > MAX_LINE_BYTES)
        return REJECT_SIZE(input, "the preamble is longer than %d bytes", MAX_LINE_BYTES);
    const char *at = input_bytes(input, (size_t)size);
    if (!at) return REJECT(input, "the file is truncated within its preamble");
    for (const char *end = at + size; at < end;) {
        line.at = at;
        while (at < end && *at != '\n' && *at != '\r') at++;
        line = text_trim((Text){line.at, at});
        at += text_starts((Text){at, end}, "\r\n") ? 2 : at < end;
        input->line++;
        if (!text_finished(line) && !read_line(dimacs, line)) return false;
    }
    if (dimacs->zero_line)
        return REJECT_AT(input, dimacs->zero_line, "binary DIMACS numbers vertices from 1");
    return require_header(dimacs);
}

/* Row u holds a bit for each vertex up to u, the highest bit of a byte first. */
static bool read_row(Reader *reader, int u) {
    int size = u / 8 + 1;
    const char *row = input_bytes(reader->input, (size_t)size);
    if (!row)
        return REJECT_AT(reader->input, 0, "the file is truncated in the row of vertex %d of %d",
                         u + 1, reader->list.vertices);
    for (int i = 0; i < size; i++) {
        for (int bit = 0; row[i] && bit < 8; bit++) {
            if (!(row[i] & 0x80 >> bit)) continue;
            if (8 * i + bit > u)
                return REJECT_AT(
                    reader->input, 0,
                    "the row of vertex %d is damaged: it has a bit beyond the diagonal", u + 1);
            if (!reader_add_edge(reader, u, 8 * i + bit)) return false;
        }
    }
    return true;
}

bool read_dimacs_binary(Reader *reader) {
    Input *input = reader->input;
    Dimacs dimacs = {.reader = reader};
    if (!read_preamble(&dimacs)) return false;
    number_from_zero(&dimacs);
    input->line = 0;
    for (int u = 0; u < reader->list.vertices; u++)
        if (!read_row(reader, u)) return false;
    for (const char *byte; (byte = input_bytes(input, 1));)
        if (*byte != '\n' && *byte != '\r')
            return REJECT(input, "bytes follow the last row; was the file copied as text?");
    /* A whole matrix is not truncated, and may well declare each edge twice. */
    int64_t found = (int64_t)reader->list.edges;
    if (dimacs.declared != found && dimacs.declared != 2 * found)
        input_warn(input, dimacs.header_line,
                   "the header declares %lld edges but the file has %lld",
                   (long long)dimacs.declared, (long long)found);
    return true;
}
