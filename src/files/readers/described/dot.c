/* DOT, the language of Graphviz: node and edge statements, attributes and subgraphs. */
#include "base/memory.h"
#include "files/readers/common/words.h"
#include "files/readers/described/described.h"
#include "files/readers/described/nodes.h"
#include "files/readers/described/scanner.h"

/* Any other token is its own character, and NUL at the end. */
enum { WORD = 256, STRING, EDGE };

typedef struct {
    Scanner scanner;
    Nodes nodes;
    int token;
    Buffer text, held;
    int *member; /* the nodes that the open statements and subgraphs have named */
    size_t members, capacity;
    Names subgraphs;
    int depth;
    bool reopened;          /* the open subgraph, or one within it, has had nodes before */
    int64_t default_weight; /* for new nodes, or 0 */
} Dot;

typedef struct {
    size_t from, to;
    bool subgraph, reopened;
} Operand;

static bool skip_comments(Scanner *scanner) {
    while (scanner_next(scanner)) {
        if (scanner_peek(scanner) == '#' || text_starts(scanner->rest, "//")) {
            scanner_skip_line(scanner);
        } else if (text_starts(scanner->rest, "/*")) {
            for (scanner->rest.at += 2; !text_starts(scanner->rest, "*/"); scanner_advance(scanner))
                if (scanner->ended) return scanner_expected(scanner, scanner->rest, "*/");
            scanner->rest.at += 2;
        } else {
            break;
        }
    }
    return !input_failed(scanner->input);
}

/* A backslash stays, unless it escapes a quote, a line end or another one. */
static bool take_quoted(Dot *dot) {
    Scanner *scanner = &dot->scanner;
    scanner_advance(scanner);
    for (char c; (c = scanner_peek(scanner)) != '"';) {
        if (!c) return scanner_expected(scanner, scanner->rest, "the end of a string");
        scanner_advance(scanner);
        if (c == '\\' && char_among(scanner_peek(scanner), "\"\n\\")) {
            c = scanner_peek(scanner);
            scanner_advance(scanner);
            if (c == '\n') continue;
        }
        if (!buffer_add_char(&dot->text, c, scanner->input)) return false;
    }
    scanner_advance(scanner);
    return true;
}

static bool take_strings(Dot *dot) {
    Scanner *scanner = &dot->scanner;
    while (take_quoted(dot) && skip_comments(scanner)) {
        if (scanner_peek(scanner) != '+') return true;
        scanner_advance(scanner);
        if (!skip_comments(scanner) || scanner_peek(scanner) != '"')
            return scanner_expected(scanner, scanner->rest, "a string after +");
    }
    return false;
}

static bool take_html(Dot *dot) {
    Scanner *scanner = &dot->scanner;
    scanner_advance(scanner);
    for (int64_t depth = 1;;) {
        char c = scanner_peek(scanner);
        if (!c) return scanner_expected(scanner, scanner->rest, ">");
        scanner_advance(scanner);
        depth += (c == '<') - (c == '>');
        if (depth == 0) return true;
        if (!buffer_add_char(&dot->text, c, scanner->input)) return false;
    }
}

static bool is_word_character(char c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == '.' || c & 0x80;
}

/* Graphviz would make two nodes of a-1, which is rarely what was meant. */
static bool take_word(Dot *dot, bool value) {
    Text *rest = &dot->scanner.rest, word = *rest;
    for (rest->at++; !text_empty(*rest) && is_word_character(*rest->at);) rest->at++;
    /* The sign of an exponent, as in 1e-05. */
    if (is_digit(word.at[*word.at == '-' && text_length(word) > 1]) &&
        lower_case(rest->at[-1]) == 'e' && text_length(*rest) > 1 && char_among(*rest->at, "+-") &&
        is_digit(rest->at[1]))
        for (rest->at++; !text_empty(*rest) && is_digit(*rest->at);) rest->at++;
    bool joined = text_starts(*rest, "-") && !text_starts(*rest, "--") && !text_starts(*rest, "->");
    if (joined || (!value && text_is((Text){word.at, rest->at}, "-")))
        return REJECT(dot->scanner.input, "a stray hyphen in '%s'; quote a name that has one",
                      text_show(word).text);
    word.end = rest->at;
    return buffer_add(&dot->text, word, dot->scanner.input);
}

static bool advance(Dot *dot) {
    Scanner *scanner = &dot->scanner;
    bool value = dot->token == '=';
    dot->text.length = 0;
    dot->token = '\0';
    if (!skip_comments(scanner)) return false;
    char c = scanner_peek(scanner);
    if (!c) return true;
    bool edge = text_starts(scanner->rest, "--") || text_starts(scanner->rest, "->");
    dot->token = edge                               ? EDGE
                 : c == '"' || c == '<'             ? STRING
                 : is_word_character(c) || c == '-' ? WORD
                                                    : c;
    if (dot->token == WORD) return take_word(dot, value);
    if (dot->token == STRING) return c == '"' ? take_strings(dot) : take_html(dot);
    Text sign = {scanner->rest.at, scanner->rest.at + 1 + edge};
    scanner->rest.at = sign.end;
    return buffer_add(&dot->text, sign, scanner->input);
}

static bool at_keyword(const Dot *dot, const char *words) {
    return dot->token == WORD && word_among(buffer_text(&dot->text), words);
}

static bool at_id(const Dot *dot) {
    return dot->token == STRING ||
           (dot->token == WORD && !at_keyword(dot, "node edge graph digraph subgraph strict"));
}

static bool expect(Dot *dot, bool found, const char *what) {
    return found || scanner_expected(&dot->scanner, buffer_text(&dot->text), what);
}

/* Takes an id into `held`, as only the next token shows what it is. */
static bool hold_id(Dot *dot, const char *what) {
    return expect(dot, at_id(dot), what) &&
           buffer_set(&dot->held, buffer_text(&dot->text), dot->scanner.input) && advance(dot);
}

/* For the members from `from` on, or without any as the default for later nodes. */
static bool apply_attribute(Dot *dot, size_t from) {
    Nodes *nodes = &dot->nodes;
    Text key = buffer_text(&dot->held), value = buffer_text(&dot->text);
    if (from + 1 == dot->members && text_is(key, "name") &&
        !nodes_label(nodes, LABEL, dot->member[from], value))
        return false;
    if (!nodes_is_weight(nodes, key)) return true;
    int64_t weight = 0;
    if (!text_empty(value) && !reader_parse_weight(nodes->reader, value, &weight)) return false;
    if (from == dot->members) dot->default_weight = weight;
    for (size_t i = from; i < dot->members; i++)
        if (!nodes_set_weight(nodes, dot->member[i], weight)) return false;
    return true;
}

static bool expect_value(Dot *dot) {
    return expect(dot, dot->token == WORD || dot->token == STRING, "a value");
}

static bool read_attributes(Dot *dot, bool of_nodes, size_t from) {
    while (dot->token == '[') {
        if (!advance(dot)) return false;
        while (dot->token != ']') {
            if (!hold_id(dot, "an attribute or ]")) return false;
            if (dot->token == '=' && !(advance(dot) && expect_value(dot) &&
                                       (!of_nodes || apply_attribute(dot, from)) && advance(dot)))
                return false;
            if ((dot->token == ',' || dot->token == ';') && !advance(dot)) return false;
        }
        if (!advance(dot)) return false;
    }
    return true;
}

/* Adds the held id as a member, and passes its port. */
static bool add_node(Dot *dot) {
    Nodes *nodes = &dot->nodes;
    int known = nodes->reader->list.names.count, v;
    if (!nodes_find(nodes, buffer_text(&dot->held), &v)) return false;
    if (v == known) nodes->node[v] = (Node){dot->default_weight, true};
    if (!RESERVE(dot->member, dot->capacity, dot->members + 1))
        return REJECT_MEMORY(dot->scanner.input);
    dot->member[dot->members++] = v;
    while (dot->token == ':')
        if (!advance(dot) || !hold_id(dot, "a port")) return false;
    return true;
}

static bool read_block(Dot *dot);

static bool name_subgraph(Dot *dot) {
    int known = dot->subgraphs.count;
    Text name = buffer_text(&dot->text);
    int index = names_add(&dot->subgraphs, name.at, text_length(name));
    if (index < 0) return REJECT_MEMORY(dot->scanner.input);
    dot->reopened = index < known;
    return advance(dot);
}

static bool read_subgraph(Dot *dot, Operand *operand) {
    bool outer = dot->reopened;
    int64_t default_weight = dot->default_weight;
    dot->reopened = false;
    if (dot->token != '{' && (!advance(dot) || (at_id(dot) && !name_subgraph(dot)))) return false;
    if (!read_block(dot)) return false;
    operand->reopened = dot->reopened;
    dot->reopened |= outer;
    dot->default_weight = default_weight;
    return true;
}

static bool at_subgraph(const Dot *dot) { return dot->token == '{' || at_keyword(dot, "subgraph"); }

/* A subgraph, or nodes with commas between them, of which the first may be `held` already. */
static bool read_operand(Dot *dot, bool held, Operand *operand) {
    *operand = (Operand){.from = dot->members, .subgraph = !held && at_subgraph(dot)};
    if (operand->subgraph ? !read_subgraph(dot, operand)
                          : !((held || hold_id(dot, "a node")) && add_node(dot)))
        return false;
    while (!operand->subgraph && dot->token == ',')
        if (!advance(dot) || !hold_id(dot, "a node") || !add_node(dot)) return false;
    operand->to = dot->members;
    return true;
}

static bool join(Dot *dot, Operand left, Operand right) {
    if (left.reopened || right.reopened)
        return REJECT(dot->scanner.input,
                      "an edge to a subgraph that is defined in several places is not read; "
                      "'dot -Tcanon' writes its edges out");
    for (size_t i = left.from; i < left.to; i++)
        for (size_t j = right.from; j < right.to; j++)
            if (!reader_add_edge(dot->nodes.reader, dot->member[i], dot->member[j])) return false;
    return true;
}

static bool read_statement(Dot *dot) {
    if (at_keyword(dot, "node edge graph")) {
        bool of_nodes = at_keyword(dot, "node");
        return advance(dot) && expect(dot, dot->token == '[', "[") &&
               read_attributes(dot, of_nodes, dot->members);
    }
    bool held = !at_subgraph(dot), edges = false;
    if (held && !hold_id(dot, "a statement or }")) return false;
    if (held && dot->token == '=') return advance(dot) && expect_value(dot) && advance(dot);
    Operand left, right;
    if (!read_operand(dot, held, &left)) return false;
    for (; dot->token == EDGE; left = right) {
        edges = true;
        if (!advance(dot) || !read_operand(dot, false, &right) || !join(dot, left, right))
            return false;
    }
    return read_attributes(dot, !edges && !left.subgraph, left.from);
}

static bool read_block(Dot *dot) {
    if (++dot->depth > MAX_NESTING)
        return REJECT_SIZE(dot->scanner.input, "subgraphs are nested over %d deep", MAX_NESTING);
    if (!expect(dot, dot->token == '{', "{") || !advance(dot)) return false;
    while (dot->token != '}') {
        if (!(dot->token == ';' ? advance(dot) : read_statement(dot))) return false;
        if (dot->depth == 1) dot->members = 0;
    }
    dot->depth--;
    return advance(dot);
}

/* Up to the opening brace. */
static bool read_heading(Dot *dot) {
    if (!advance(dot) || (at_keyword(dot, "strict") && !advance(dot)) ||
        !expect(dot, at_keyword(dot, "graph digraph"), "graph or digraph"))
        return false;
    dot->nodes.directed = at_keyword(dot, "digraph");
    return advance(dot) && (!at_id(dot) || advance(dot));
}

static void release(Dot *dot) {
    free(dot->text.bytes);
    free(dot->held.bytes);
    free(dot->member);
    names_destroy(&dot->subgraphs);
}

Fit fit_dot(Reader *reader, bool named) {
    Dot dot = {.scanner.input = reader->input};
    bool marked = skip_comments(&dot.scanner) && char_among(scanner_peek(&dot.scanner), "gGdDsS") &&
                  read_heading(&dot) && (dot.token == '{' || (named && !dot.token));
    /* "graph theory {}" is also how NetworkX writes an edge. */
    Text rest = dot.scanner.rest;
    marked &= named || !(text_starts(rest, "}") || text_starts(rest, "'"));
    release(&dot);
    return marked ? FIT_MARKED : FIT_NONE;
}

bool read_dot(Reader *reader) {
    Dot dot = {.scanner.input = reader->input, .nodes.reader = reader};
    bool read = read_heading(&dot) && read_block(&dot) && (dot.token != ';' || advance(&dot)) &&
                expect(&dot, !dot.token, "the end of the file after one graph");
    if (read && !nodes_are_serial(&dot.nodes, "")) names_destroy(&dot.nodes.labels[LABEL]);
    release(&dot);
    return nodes_finish(&dot.nodes, read);
}
