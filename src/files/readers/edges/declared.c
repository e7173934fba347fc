#include "files/readers/edges/declared.h"

#include "files/readers/counted/counted.h"

void declared_read_snap(Edges *edges, Text line) {
    text_take_word(&line);
    int64_t vertices, count;
    if (text_is(text_take_word(&line), "nodes:") && text_take_count(&line, &vertices) &&
        text_is(text_take_word(&line), "edges:") && text_take_count(&line, &count)) {
        edges->snap_line = edges->reader->input->line;
        edges->declared_vertices = vertices;
        edges->declared_edges = count;
    }
}

static Text take_letters_or_digits(Text *line) {
    while (!text_empty(*line) && !is_letter(*line->at) && !is_digit(*line->at)) line->at++;
    Text word = *line;
    while (!text_empty(*line) && (is_letter(*line->at) || is_digit(*line->at))) line->at++;
    return (Text){word.at, line->at};
}

void declared_note_mention(Edges *edges, Text line) {
    for (Text before = {line.at, line.at}, word;
         !edges->mention_line && !text_empty(word = take_letters_or_digits(&line)); before = word) {
        Text gap = {before.end, word.at};
        bool sign = text_has(gap, '=') || text_has(gap, ':');
        if (sign ? word_among(before, "n nodes vertices") && text_to_number(word, &edges->mentioned)
                 : word_among(word, "nodes vertices") && text_empty(text_trim(gap)) &&
                       !char_among(*(text_empty(line) ? "" : line.at), ":=") &&
                       text_to_number(before, &edges->mentioned))
            edges->mention_line = edges->reader->input->line;
    }
}

/* "0 1" cannot count anything, and is how pandas names two columns. */
bool declared_read_row(Edges *edges, Text line) {
    bool counted = edges->reader->format == FORMAT_EDGES_COUNTED && !edges->counts_line;
    int numbers = is_digit(*line.at) || edges->literal ? count_numbers(line) : 0;
    int64_t first = 0, second = -1;
    text_take_count(&line, &first);
    text_take_count(&line, &second);
    if (numbers == 1 && edges->counts_line && !edges->literal) {
        edges->declared_edges = first;
        return true;
    }
    if (!(numbers == 2   ? first != 0 || second != 1
          : numbers == 1 ? !edges->literal
                         : counted && numbers))
        return false;
    edges->counts_line = edges->reader->input->line;
    edges->declared_vertices = first;
    edges->declared_edges = second;
    return true;
}

bool declared_confirm(const Edges *edges, int64_t rows) {
    const Reader *reader = edges->reader;
    const EdgeList *list = &reader->list;
    int64_t declared = edges->declared_edges;
    if (reader->format == FORMAT_EDGES_COUNTED)
        return edges->counts_line || REJECT_AT(reader->input, 1, "expected the number of vertices");
    if (!edges->counts_line || declared == rows ||
        (declared < 0 && edges->declared_vertices == list->vertices) ||
        (rows % 2 == 0 && declared == rows / 2 && is_listed_both_ways(list, 0)))
        return true;
    return REJECT_AT(reader->input, edges->counts_line,
                     "this row is shorter than the %lld below it, but does not count them or their "
                     "%d vertices: give "
                     "--format edges-counted if it starts with the number of vertices, --format "
                     "adjlist if each row "
                     "has a vertex and its neighbours, or remove it",
                     (long long)rows, list->vertices);
}

/* A count above the table declares vertices that no edge names. */
static bool apply_counts(Edges *edges, long long line, int64_t rows) {
    Reader *reader = edges->reader;
    const EdgeList *list = &reader->list;
    int64_t declared = edges->declared_vertices;
    bool numbers = names_are_numbers(&list->names), more = declared > list->vertices;
    if (declared == list->vertices) return true;
    if (counts_cover(list, declared) &&
        (edges->counts_line || (edges->guessing && edges->declared_edges == rows)))
        return counts_apply(reader, declared);
    if (reader->table_follows && more) return true;
    if (edges->counts_line && numbers)
        return REJECT_AT(reader->input, line,
                         "the header declares %lld vertices, but they run from %lld to %lld",
                         (long long)declared, (long long)names_number(&list->names, 0),
                         (long long)names_number(&list->names, list->vertices - 1));
    if (more && edges->guessing)
        return REJECT_AT(
            reader->input, line,
            "the header declares %lld vertices, but the rows name %d: list the others in a "
            "table for --weights, or give %s to do without them",
            (long long)declared, list->vertices, doubts_advice(edges, FORMAT_EDGES).text);
    input_warn(reader->input, line,
               "the header declares %lld vertices, but only the %d that the rows name are read",
               (long long)declared, list->vertices);
    return true;
}

bool declared_apply(Edges *edges, long long line, int64_t rows) {
    Reader *reader = edges->reader;
    bool both_ways =
        rows % 2 == 0 && edges->declared_edges == rows / 2 && is_listed_both_ways(&reader->list, 0);
    if (edges->declared_edges >= 0 && !both_ways &&
        !reader_check_count(reader, line, edges->declared_edges, rows))
        return false;
    return apply_counts(edges, line, rows);
}
