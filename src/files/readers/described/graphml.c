/* GraphML, through expat. No entity is ever declared, expanded or fetched. */
#include <expat.h>

#include "base/memory.h"
#include "files/readers/common/words.h"
#include "files/readers/described/described.h"
#include "files/readers/described/nodes.h"
#include "files/readers/described/scanner.h"

typedef enum { OTHER, ROOT, KEY, GRAPH, NODE, EDGE, WEIGHT, DEFAULT_WEIGHT, NAME } Element;

typedef struct {
    Input *input;
    XML_Parser parser;
    Nodes nodes;
    Element open[MAX_NESTING + 1]; /* from 1 */
    int depth, graphs, vertex;
    Names weight_keys, name_keys; /* NetworkX has a key for each type of an attribute's values */
    bool weight_key, doctype;     /* the open key is one of the weights; there is a DOCTYPE */
    bool cytoscape;               /* whose ids are its own, and not the user's */
    int64_t default_weight;
    Buffer value;
} Graphml;

static Text local_name(const char *name) {
    const char *colon = strrchr(name, ':');
    return text_of(colon ? colon + 1 : name);
}

/* Empty if there is none. */
static Text attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (strcmp(*attributes, name) == 0) return text_of(attributes[1]);
    return text_of("");
}

static bool has_key(const Names *keys, Text id) {
    return keys->count && names_find(keys, id.at, text_length(id)) >= 0;
}

static bool start_key(Graphml *graphml, const char **attributes) {
    Text id = attribute(attributes, "id"), name = attribute(attributes, "attr.name");
    Text domain = attribute(attributes, "for");
    bool of_nodes = text_empty(domain) || word_among(domain, "node all");
    if (text_empty(name)) name = id;
    graphml->cytoscape |= text_is(name, "suid");
    graphml->weight_key = of_nodes && nodes_is_weight(&graphml->nodes, name);
    Names *keys = graphml->weight_key                 ? &graphml->weight_keys
                  : of_nodes && text_is(name, "name") ? &graphml->name_keys
                                                      : NULL;
    return !keys || names_add(keys, id.at, text_length(id)) >= 0 || REJECT_MEMORY(graphml->input);
}

static bool start_edge(Graphml *graphml, const char **attributes) {
    Text source = attribute(attributes, "source"), target = attribute(attributes, "target");
    int u, v;
    if (text_empty(source) || text_empty(target))
        return REJECT(graphml->input, "an edge needs a source and a target");
    return nodes_find(&graphml->nodes, source, &u) && nodes_find(&graphml->nodes, target, &v) &&
           reader_add_edge(graphml->nodes.reader, u, v);
}

static bool refuse_root(Graphml *graphml, Text name) {
    const char *kind = text_is(name, "gexf")    ? "GEXF, which NetworkX's read_gexf and Gephi open"
                       : text_is(name, "graph") ? "XGMML, which Cytoscape opens"
                       : text_is(name, "gxl")   ? "GXL, which Graphviz's gxl2gv turns into DOT"
                                                : "another kind of XML";
    return REJECT(graphml->input, "<%s> starts %s; it is not read, so save the graph as GraphML",
                  text_show(name).text, kind);
}

static bool start_in_graph(Graphml *graphml, Text name, const char **attributes, Element *element) {
    if (text_is(name, "node")) {
        *element = NODE;
        return nodes_declare(&graphml->nodes, attribute(attributes, "id"), &graphml->vertex);
    }
    if (text_is(name, "edge")) {
        *element = EDGE;
        return start_edge(graphml, attributes);
    }
    return !word_among(name, "hyperedge locator") ||
           REJECT(graphml->input, "<%s> is not read: write the edges out, each with two ends",
                  text_show(name).text);
}

static bool start_element(Graphml *graphml, Text name, const char **attributes) {
    Input *input = graphml->input;
    if (graphml->depth == MAX_NESTING)
        return REJECT_SIZE(input, "elements are nested over %d deep", MAX_NESTING);
    Element parent = graphml->open[graphml->depth], *element = &graphml->open[++graphml->depth];
    *element = OTHER;
    if (graphml->depth == 1) {
        *element = ROOT;
        return text_is(name, "graphml") || refuse_root(graphml, name);
    }
    if (parent == GRAPH) return start_in_graph(graphml, name, attributes, element);
    if (parent == ROOT && text_is(name, "key")) {
        *element = KEY;
        return graphml->graphs ? REJECT(input, "a key must stand before the graph")
                               : start_key(graphml, attributes);
    }
    if (parent == ROOT && text_is(name, "graph")) {
        *element = GRAPH;
        graphml->nodes.directed = text_is(attribute(attributes, "edgedefault"), "directed");
        return graphml->graphs++ == 0 ||
               REJECT(input, "a second graph starts here; one is expected");
    }
    if (parent != OTHER && word_among(name, "graph node edge"))
        return REJECT(input,
                      "<%s> stands outside the one graph: nested graphs are not read, so "
                      "ungroup the nodes",
                      text_show(name).text);
    if (parent == KEY && graphml->weight_key && text_is(name, "default")) *element = DEFAULT_WEIGHT;
    if (parent == NODE && text_is(name, "data")) {
        Text key = attribute(attributes, "key");
        if (has_key(&graphml->name_keys, key)) *element = NAME;
        /* Files written by hand often use a key without declaring it. */
        if (has_key(&graphml->weight_keys, key) ||
            (!graphml->weight_keys.count && nodes_is_weight(&graphml->nodes, key)))
            *element = WEIGHT;
    }
    if (*element != OTHER) graphml->value.length = 0;
    return true;
}

static bool end_element(Graphml *graphml) {
    Nodes *nodes = &graphml->nodes;
    Text value = buffer_text(&graphml->value);
    switch (graphml->open[graphml->depth--]) {
    case WEIGHT:
        return nodes_weigh(nodes, graphml->vertex, value);
    case DEFAULT_WEIGHT:
        return reader_parse_weight(nodes->reader, text_trim(value), &graphml->default_weight);
    case NAME:
        return nodes_label(nodes, LABEL, graphml->vertex, value);
    case NODE:
        return nodes->node[graphml->vertex].weight ||
               nodes_set_weight(nodes, graphml->vertex, graphml->default_weight);
    default:
        return true;
    }
}

/* Expat may still call after a stop. Messages get its line, which lags behind the input's. */
static bool enter(Graphml *graphml) {
    graphml->input->line = (long long)XML_GetCurrentLineNumber(graphml->parser);
    return !input_failed(graphml->input);
}

static void stop_unless(Graphml *graphml, bool fine) {
    if (!fine) XML_StopParser(graphml->parser, XML_FALSE);
}

static void on_start(void *graphml, const char *name, const char **attributes) {
    if (enter(graphml)) stop_unless(graphml, start_element(graphml, local_name(name), attributes));
}

static void on_end(void *graphml, const char *name) {
    (void)name;
    if (enter(graphml)) stop_unless(graphml, end_element(graphml));
}

static void on_text(void *context, const char *text, int length) {
    Graphml *graphml = context;
    if (graphml->open[graphml->depth] >= WEIGHT && enter(graphml))
        stop_unless(graphml,
                    buffer_add(&graphml->value, (Text){text, text + length}, graphml->input));
}

/* With a DTD that it has not read, expat would drop unknown entities from attributes unnoticed. */
static void on_doctype(void *context, const char *name, const char *system, const char *public,
                       int declares) {
    Graphml *graphml = context;
    (void)system, (void)public;
    if (!enter(graphml)) return;
    graphml->doctype = true;
    stop_unless(graphml,
                text_is(local_name(name), "graphml") || refuse_root(graphml, local_name(name)));
    if (declares)
        stop_unless(graphml, REJECT(graphml->input, "a DOCTYPE with entities or other declarations "
                                                    "is not read; remove it"));
}

static bool check_entities(Graphml *graphml, Text text) {
    for (; !text_empty(text); text.at++) {
        if (*text.at != '&' || text_starts(text, "&#")) continue;
        Text name = {text.at + 1, text.at + 1};
        while (name.end < text.end && is_letter(*name.end)) name.end++;
        if (!word_exactly_among(name, "amp lt gt quot apos") ||
            !text_starts((Text){name.end, text.end}, ";"))
            return REJECT_AT(graphml->input, 0, "the entity &%s; of a DTD is not read",
                             text_show(name).text);
    }
    return true;
}

static bool feed(Graphml *graphml, Text text, bool last) {
    Input *input = graphml->input;
    long long line = input->line;
    if (XML_Parse(graphml->parser, text.at, (int)text_length(text), last) == XML_STATUS_OK) {
        input->line = line;
        return !graphml->doctype || check_entities(graphml, text);
    }
    enum XML_Error code = XML_GetErrorCode(graphml->parser);
    if (!enter(graphml)) return false;
    if (code == XML_ERROR_NO_MEMORY) return REJECT_MEMORY(input);
    if (code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN)
        return REJECT_AT(input, line, "the XML is not closed: the file looks truncated");
    return REJECT(input, "this is not valid XML: %s", XML_ErrorString(code));
}

/* Expat scans an open token anew with each batch, so a batch is at least as long as that token. */
static bool parse(Graphml *graphml, Buffer *batch) {
    Input *input = graphml->input;
    int64_t fed = 0, open = 0;
    for (Text line; input_line(input, &line);) {
        /* The declaration must come first, and blank lines before it are a common slip. */
        if (fed == 0 && batch->length == 0 && text_empty(line)) continue;
        if (!buffer_add(batch, line, input) || !buffer_add_char(batch, '\n', input)) return false;
        if ((int64_t)batch->length < MAX(open, SOURCE_BLOCK)) continue;
        if (!feed(graphml, buffer_text(batch), false)) return false;
        fed += (int64_t)batch->length;
        open = fed - XML_GetCurrentByteIndex(graphml->parser);
        batch->length = 0;
    }
    return !input_failed(input) && feed(graphml, buffer_text(batch), true) &&
           (graphml->graphs || REJECT_AT(input, 0, "there is no <graph>"));
}

Fit fit_graphml(Reader *reader, bool named) {
    (void)named;
    static const char *const STARTS[] = {"<?xml", "<!--", "<!doctype", "<graphml",
                                         "<gexf", "<gxl", "<graph "};
    Text line;
    if (!input_content(reader->input, &line)) return FIT_NONE;
    for (size_t i = 0; i < sizeof STARTS / sizeof *STARTS; i++)
        if (text_starts(line, STARTS[i])) return FIT_MARKED;
    return *line.at == '<' && memmem(line.at, text_length(line), " xmlns", strlen(" xmlns"))
               ? FIT_MARKED
               : FIT_NONE;
}

bool read_graphml(Reader *reader) {
    /* The input has converted the text, whatever the declaration says. */
    Graphml graphml = {
        .input = reader->input, .parser = XML_ParserCreate("UTF-8"), .nodes.reader = reader};
    if (!graphml.parser) return REJECT_MEMORY(reader->input);
    XML_SetUserData(graphml.parser, &graphml);
    XML_SetElementHandler(graphml.parser, on_start, on_end);
    XML_SetCharacterDataHandler(graphml.parser, on_text);
    XML_SetStartDoctypeDeclHandler(graphml.parser, on_doctype);
    Buffer batch = {0};
    bool read = parse(&graphml, &batch);
    if (read && !graphml.cytoscape && !nodes_are_serial(&graphml.nodes, "n"))
        names_destroy(&graphml.nodes.labels[LABEL]);
    XML_ParserFree(graphml.parser);
    free(batch.bytes);
    free(graphml.value.bytes);
    names_destroy(&graphml.weight_keys);
    names_destroy(&graphml.name_keys);
    return nodes_finish(&graphml.nodes, read);
}
