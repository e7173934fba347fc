/* Pajek: sections that each start with a star, and vertices from 1. */
#include "base/memory.h"
#include "files/readers/common/words.h"
#include "files/readers/described/described.h"
#include "files/readers/described/nodes.h"
#include "files/readers/described/scanner.h"

typedef enum { NOTHING, VERTICES, PAIRS, LISTS, MATRIX, OTHER_DATA } Section;

typedef struct {
    Reader *reader;
    Nodes nodes;
    Buffer label;
    Section section;
    bool counted;
    int first_mode;  /* the vertices on one side of a two-mode network, or 0 */
    int64_t entries; /* of the matrix so far */
} Pajek;

/* A word, or text in double quotes, which end before a blank. */
static Text take_value(Text *rest) {
    *rest = text_trim(*rest);
    Text value = *rest;
    bool quoted = text_starts(value, "\"");
    for (rest->at += quoted; !text_empty(*rest); rest->at++) {
        bool last = rest->at + 1 == rest->end || is_blank(rest->at[1]);
        if (quoted && last && *rest->at == '"') return (Text){value.at + 1, rest->at++};
        if (!quoted && is_blank(*rest->at)) break;
    }
    return (Text){value.at, rest->at};
}

/* After the label come coordinates and a shape, and then attributes with their values. */
static bool read_vertex(Pajek *pajek, Text line) {
    int v;
    if (!reader_take_vertex(pajek->reader, &line, 1, &v)) return false;
    pajek->label.length = 0;
    for (Text label = take_value(&line); !text_empty(label);)
        if (!buffer_take_decoded(&pajek->label, &label, pajek->reader->input)) return false;
    if (!nodes_label(&pajek->nodes, LABEL, v - 1, buffer_text(&pajek->label))) return false;
    while (!text_empty(line))
        if (nodes_is_weight(&pajek->nodes, take_value(&line)) &&
            !nodes_weigh(&pajek->nodes, v - 1, take_value(&line)))
            return false;
    return true;
}

static bool read_edges_from(Pajek *pajek, Text line) {
    Reader *reader = pajek->reader;
    int u, v;
    if (!reader_take_vertex(reader, &line, 1, &u)) return false;
    for (bool first = true; pajek->section == PAIRS ? first : !text_finished(line); first = false)
        if (!reader_take_vertex(reader, &line, 1, &v) || !reader_add_edge(reader, u - 1, v - 1))
            return false;
    return true;
}

static int64_t matrix_columns(const Pajek *pajek) {
    return pajek->reader->list.vertices - pajek->first_mode;
}

static int64_t matrix_size(const Pajek *pajek) {
    return matrix_columns(pajek) * (pajek->first_mode ? pajek->first_mode : matrix_columns(pajek));
}

static bool read_entries(Pajek *pajek, Text line) {
    Reader *reader = pajek->reader;
    for (int64_t columns = matrix_columns(pajek); !text_finished(line); pajek->entries++) {
        Text word = text_take_word(&line);
        Number number = number_scan(word);
        if (!number.valid)
            return REJECT(reader->input, "expected a value, found '%s'", text_show(word).text);
        if (columns == 0 || pajek->entries == matrix_size(pajek))
            return REJECT(reader->input, "more values than the matrix has room for");
        if (!number.zero && !reader_add_edge(reader, (int)(pajek->entries / columns),
                                             (int)(pajek->entries % columns) + pajek->first_mode))
            return false;
    }
    return true;
}

static bool end_section(const Pajek *pajek) {
    return pajek->section != MATRIX || pajek->entries == matrix_size(pajek) ||
           REJECT(pajek->reader->input, "the matrix looks truncated: it has %lld of %lld values",
                  (long long)pajek->entries, (long long)matrix_size(pajek));
}

static bool read_count(Pajek *pajek, Text rest) {
    Reader *reader = pajek->reader;
    int64_t count, first_mode = 0;
    if (!reader_take_count(reader, &rest, "the number of vertices", &count) ||
        !reader_set_vertices(reader, count))
        return false;
    if (text_take_count(&rest, &first_mode) && first_mode > count)
        return REJECT(reader->input, "one mode has more than all %lld vertices", (long long)count);
    pajek->first_mode = (int)first_mode;
    pajek->counted = true;
    pajek->section = VERTICES;
    return reader_end_line(reader, rest);
}

static bool start_section(Pajek *pajek, Text line) {
    Input *input = pajek->reader->input;
    Text name = text_take_word(&line);
    if (!end_section(pajek)) return false;
    if (text_is(name, "*vertices") && pajek->section == OTHER_DATA) return true;
    if (word_among(name, "*network *vertices")) {
        if (pajek->counted) return REJECT(input, "a second network starts here; one is expected");
        pajek->section = NOTHING;
        return text_is(name, "*network") || read_count(pajek, line);
    }
    pajek->entries = 0;
    pajek->nodes.directed |= text_starts(name, "*arcs");
    pajek->section = word_among(name, "*edges *arcs")           ? PAIRS
                     : word_among(name, "*edgeslist *arcslist") ? LISTS
                     : text_is(name, "*matrix")                 ? MATRIX
                                                                : OTHER_DATA;
    if (pajek->section != OTHER_DATA)
        return pajek->counted ||
               REJECT(input, "expected '*Vertices N' before '%s'", text_show(name).text);
    if (!word_among(name, "*partition *vector *permutation *cluster *hierarchy"))
        return REJECT(input, "'%s' is no known section of Pajek", text_show(name).text);
    input_warn(input, input->line, "the section %s is ignored", text_show(name).text);
    return true;
}

static bool read_line(Pajek *pajek, Text line) {
    if (*line.at == '*') return start_section(pajek, line);
    switch (pajek->section) {
    case NOTHING:
        return REJECT(pajek->reader->input, "expected '*Vertices N', found '%s'",
                      text_show(line).text);
    case VERTICES:
        return read_vertex(pajek, line);
    case MATRIX:
        return read_entries(pajek, line);
    case OTHER_DATA:
        return true;
    default:
        return read_edges_from(pajek, line);
    }
}

Fit fit_pajek(Reader *reader, bool named) {
    (void)named;
    Text line;
    return input_content(reader->input, &line) &&
                   word_among(text_take_word(&line), "*network *vertices")
               ? FIT_MARKED
               : FIT_NONE;
}

bool read_pajek(Reader *reader) {
    Input *input = reader->input;
    Pajek pajek = {.reader = reader, .nodes = {.reader = reader, .numbered = true}};
    bool read = true;
    for (Text line; read && input_content(input, &line);) read = read_line(&pajek, line);
    read = read && end_section(&pajek) &&
           (pajek.counted || REJECT(input, "there is no '*Vertices N': the file may be truncated"));
    if (read && pajek.section == VERTICES)
        input_warn(input, input->line, "no section of edges follows; the file may be truncated");
    free(pajek.label.bytes);
    return nodes_finish(&pajek.nodes, read);
}
