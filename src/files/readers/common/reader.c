#include "files/readers/common/reader.h"

#include "base/memory.h"
#include "files/readers/common/words.h"

bool reader_set_vertices(Reader *reader, int64_t count) {
    if (count > MAX_FILE_VERTICES)
        return REJECT_SIZE(reader->input, "%lld vertices are more than the limit of %d",
                           (long long)count, MAX_FILE_VERTICES);
    reader->list.vertices = (int)count;
    reader->list.names = (Names){.count = (int)count, .first = 1};
    return true;
}

bool reader_grow(Reader *reader) {
    if (reader->list.edges >= MAX_FILE_EDGES)
        return REJECT_SIZE(reader->input, "more edges than the limit of %d", MAX_FILE_EDGES);
    if (!RESERVE(reader->list.ends, reader->capacity, 2 * reader->list.edges + 2))
        return REJECT_MEMORY(reader->input);
    reader->capacity = MIN(reader->capacity, 2 * (size_t)MAX_FILE_EDGES);
    return reader->list.edges < SOURCE_BLOCK || source_poll(&reader->input->source);
}

static bool all_digits(Text word) {
    while (!text_empty(word) && is_digit(*word.at)) word.at++;
    return text_empty(word);
}

void reader_expected(Reader *reader, Text rest, const char *what) {
    Input *input = reader->input;
    Text word = text_take_word(&rest);
    if (text_empty(word))
        (void)REJECT(input, "expected %s, but the %s", what,
                     input->unterminated ? "file ends: it looks truncated" : "line ends");
    else if (all_digits(word))
        (void)REJECT_SIZE(input, "%s is too large for %s", text_show(word).text, what);
    else
        (void)REJECT(input, "expected %s, found '%s'", what, text_show(word).text);
}

bool reader_end_line(Reader *reader, Text rest) {
    return text_finished(rest) || REJECT(reader->input, "unexpected '%s' at the end of the line",
                                         text_show(text_trim(rest)).text);
}

bool reader_parse_weight(Reader *reader, Text word, int64_t *weight) {
    Number number = number_scan(word);
    *weight = number.value;
    return (number.whole && !number.zero && !number.negative) ||
           REJECT(reader->input,
                  "the weight '%s' is not a positive integer (--unweighted ignores weights)",
                  text_show(word).text);
}

bool reader_set_weight(Reader *reader, int index, int64_t weight) {
    Input *input = reader->input;
    EdgeList *list = &reader->list;
    if (!list->weights) list->weights = NEW(int64_t, list->vertices + 1);
    if (!list->weights) return REJECT_MEMORY(input);
    if (list->weights[index] == weight) return true;
    if (list->weights[index])
        return REJECT(input, "this vertex already has the weight %lld",
                      (long long)list->weights[index]);
    if (weight > MAX_FILE_WEIGHT - reader->total_weight)
        return REJECT_SIZE(input, "the weights overflow: their sum must stay below 2^62");
    reader->total_weight += weight;
    list->weights[index] = weight;
    return true;
}

bool reader_take_weight(Reader *reader, Text *rest, int index) {
    Text word = text_take_word(rest);
    if (text_empty(word)) {
        reader_expected(reader, word, "a vertex weight");
        return false;
    }
    int64_t weight;
    return reader->unweighted ||
           (reader_parse_weight(reader, word, &weight) && reader_set_weight(reader, index, weight));
}

bool reader_check_count(Reader *reader, long long header, int64_t declared, int64_t found) {
    Input *input = reader->input;
    if (input_failed(input)) return false;
    if (found == declared) return true;
    bool twice = declared == 2 * found, missing = found < declared;
    if (missing && !twice && input->unterminated)
        return REJECT(input,
                      "the file looks truncated: it stops within a line, after %lld of %lld edges "
                      "(if it is whole, end the line or correct the header)",
                      (long long)found, (long long)declared);
    WARN_AT(reader, header, "the header declares %lld edges but the file has %lld%s",
            (long long)declared, (long long)found,
            twice     ? "; it counts each edge twice, unless the file is truncated"
            : missing ? "; it may be truncated"
                      : "");
    return true;
}

void reader_drop_loops(Reader *reader) {
    EdgeList *list = &reader->list;
    size_t kept = 0;
    for (size_t i = 0; i < 2 * list->edges; i += 2) {
        if (list->ends[i] == list->ends[i + 1]) continue;
        list->ends[kept++] = list->ends[i];
        list->ends[kept++] = list->ends[i + 1];
    }
    list->edges = kept / 2;
}

bool reader_finish(Reader *reader) {
    EdgeList *list = &reader->list;
    if (input_failed(reader->input)) return false;
    for (int v = 0; list->weights && v < list->vertices; v++) {
        if (list->weights[v]) continue;
        list->weights[v] = 1;
        if (++reader->total_weight > MAX_FILE_WEIGHT)
            return REJECT_SIZE(reader->input,
                               "the weights overflow: their sum must stay below 2^62");
    }
    if (reader->loops == 0) return true;
    reader_drop_loops(reader);
    input_warn(reader->input, reader->first_loop_line, "ignored %lld self-loop%s", reader->loops,
               reader->loops > 1 ? "s, the first one here" : "");
    return true;
}

void edge_list_destroy(EdgeList *list) {
    free(list->ends);
    free(list->weights);
    names_destroy(&list->names);
    *list = (EdgeList){0};
}

void reader_reset(Reader *reader) {
    edge_list_destroy(&reader->list);
    reader->capacity = 0;
    reader->total_weight = reader->loops = 0;
}

void reader_rewind(Reader *reader) {
    reader_reset(reader);
    input_rewind(reader->input);
}

bool is_end_marker(Text line) { return text_is(line, "end") || text_is(line, "eof"); }
