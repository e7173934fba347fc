/* GML: keys and values, where a value is a word, a string or a list in brackets. */
#include "base/memory.h"
#include "files/readers/common/words.h"
#include "files/readers/described/described.h"
#include "files/readers/described/nodes.h"
#include "files/readers/described/scanner.h"

enum { MAX_LEADING_KEYS = 8 };

/* What a node or an edge says of itself, in any order. */
enum { ID, NODE_LABEL, NAME, WEIGHT, SOURCE, TARGET, FIELDS };

typedef struct {
    Scanner scanner;
    Nodes nodes;
    Buffer key, value, field[FIELDS];
    bool list; /* the value is a list, whose bracket has been taken */
} Gml;

static char next(Gml *gml) {
    while (scanner_next(&gml->scanner) == '#') scanner_skip_line(&gml->scanner);
    return scanner_peek(&gml->scanner);
}

static bool take_string(Gml *gml) {
    Scanner *scanner = &gml->scanner;
    gml->value.length = 0;
    scanner_advance(scanner);
    for (char c; (c = scanner_peek(scanner)) != '"';) {
        if (!c) return scanner_expected(scanner, scanner->rest, "the end of a string");
        bool end = text_empty(scanner->rest);
        if (!(end ? buffer_add_char(&gml->value, c, scanner->input)
                  : buffer_take_decoded(&gml->value, &scanner->rest, scanner->input)))
            return false;
        if (end) scanner_advance(scanner);
    }
    scanner_advance(scanner);
    return true;
}

static bool take_word(Gml *gml, Buffer *into, const char *what) {
    Text *rest = &gml->scanner.rest, word = *rest;
    while (!text_empty(*rest) && !char_among(*rest->at, " \t[]\"")) rest->at++;
    word.end = rest->at;
    return text_empty(word) ? scanner_expected(&gml->scanner, *rest, what)
                            : buffer_set(into, word, gml->scanner.input);
}

static bool take_pair(Gml *gml) {
    char c = next(gml);
    if (!is_letter(c) && c != '_')
        return scanner_expected(&gml->scanner, gml->scanner.rest, "a key or ]");
    if (!take_word(gml, &gml->key, "a key")) return false;
    c = next(gml);
    gml->list = c == '[';
    if (!gml->list) return c == '"' ? take_string(gml) : take_word(gml, &gml->value, "a value");
    scanner_advance(&gml->scanner);
    return buffer_set(&gml->value, text_of("["), gml->scanner.input);
}

static bool take_list_end(Gml *gml) {
    if (next(gml) != ']') return false;
    scanner_advance(&gml->scanner);
    return true;
}

static bool key_is(const Gml *gml, const char *key) { return text_is(buffer_text(&gml->key), key); }

static bool skip_value(Gml *gml) {
    for (int depth = gml->list; depth > 0;) {
        if (take_list_end(gml)) {
            depth--;
        } else if (!take_pair(gml)) {
            return false;
        } else if (gml->list && ++depth > MAX_NESTING) {
            return REJECT_SIZE(gml->scanner.input, "lists are nested over %d deep", MAX_NESTING);
        }
    }
    return true;
}

static bool keep_field(Gml *gml, int field, unsigned *found) {
    bool label = field == NODE_LABEL || field == NAME;
    if (label && (gml->list || *found >> field & 1)) return true;
    if (gml->list || *found >> field & 1)
        return REJECT(gml->scanner.input, "'%s' needs a single value",
                      text_show(buffer_text(&gml->key)).text);
    *found |= 1U << field;
    return buffer_set(&gml->field[field], buffer_text(&gml->value), gml->scanner.input);
}

static bool read_fields(Gml *gml, bool node, unsigned *found) {
    static const char *const KEYS[FIELDS] = {"id", "label", "name", "", "source", "target"};
    *found = 0;
    while (!take_list_end(gml)) {
        if (!take_pair(gml)) return false;
        if (node && key_is(gml, "isgroup") && text_is(buffer_text(&gml->value), "1"))
            return REJECT(gml->scanner.input,
                          "this node is a group, and groups are not read: ungroup the nodes");
        for (int field = node ? ID : SOURCE; field < (node ? SOURCE : FIELDS); field++) {
            Text key = buffer_text(&gml->key);
            bool wanted = field == WEIGHT ? nodes_is_weight(&gml->nodes, key)
                                          : text_equal(key, text_of(KEYS[field]));
            if (wanted && !keep_field(gml, field, found)) return false;
        }
        if (!skip_value(gml)) return false;
    }
    return true;
}

static Text field_text(const Gml *gml, int field) { return buffer_text(&gml->field[field]); }

static bool read_node(Gml *gml) {
    Nodes *nodes = &gml->nodes;
    unsigned found;
    int v;
    return read_fields(gml, true, &found) &&
           (found >> ID & 1 || REJECT(gml->scanner.input, "a node has no id")) &&
           nodes_declare(nodes, field_text(gml, ID), &v) &&
           (!(found >> NODE_LABEL & 1) ||
            nodes_label(nodes, LABEL, v, field_text(gml, NODE_LABEL))) &&
           (!(found >> NAME & 1) || nodes_label(nodes, SPARE_LABEL, v, field_text(gml, NAME))) &&
           (!(found >> WEIGHT & 1) || nodes_weigh(nodes, v, field_text(gml, WEIGHT)));
}

static bool read_edge(Gml *gml) {
    unsigned found;
    int u, v;
    return read_fields(gml, false, &found) &&
           (found == (1U << SOURCE | 1U << TARGET) ||
            REJECT(gml->scanner.input, "an edge needs a source and a target")) &&
           nodes_find(&gml->nodes, field_text(gml, SOURCE), &u) &&
           nodes_find(&gml->nodes, field_text(gml, TARGET), &v) &&
           reader_add_edge(gml->nodes.reader, u, v);
}

static bool read_graph(Gml *gml) {
    while (!take_list_end(gml)) {
        if (!take_pair(gml)) return false;
        if (key_is(gml, "directed")) gml->nodes.directed = text_is(buffer_text(&gml->value), "1");
        if (!(gml->list && key_is(gml, "node")   ? read_node(gml)
              : gml->list && key_is(gml, "edge") ? read_edge(gml)
                                                 : skip_value(gml)))
            return false;
    }
    return true;
}

static bool read_file(Gml *gml) {
    Input *input = gml->scanner.input;
    bool found = false;
    while (next(gml)) {
        if (!take_pair(gml)) return false;
        bool graph = gml->list && key_is(gml, "graph");
        if (graph && found) return REJECT(input, "a second graph starts here; one is expected");
        found |= graph;
        if (!(graph ? read_graph(gml) : skip_value(gml))) return false;
    }
    return found || REJECT(input, "there is no 'graph [': the file may be truncated");
}

static void release(Gml *gml) {
    free(gml->key.bytes);
    free(gml->value.bytes);
    for (int field = 0; field < FIELDS; field++) free(gml->field[field].bytes);
}

Fit fit_gml(Reader *reader, bool named) {
    Gml gml = {.scanner.input = reader->input};
    bool marked = false;
    next(&gml);
    Text start = gml.scanner.rest;
    if (named || text_starts(start, "graph") || text_starts(start, "creator") ||
        text_starts(start, "version") || text_starts(start, "comment"))
        for (int i = 0; i < MAX_LEADING_KEYS && !gml.list && take_pair(&gml); i++)
            marked = gml.list && key_is(&gml, "graph");
    release(&gml);
    return marked ? FIT_MARKED : FIT_NONE;
}

bool read_gml(Reader *reader) {
    Gml gml = {.scanner.input = reader->input, .nodes.reader = reader};
    bool read = read_file(&gml);
    release(&gml);
    return nodes_finish(&gml.nodes, read);
}
