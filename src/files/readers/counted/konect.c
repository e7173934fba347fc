/* KONECT: "% sym", "% asym" or "% bip", perhaps "% EDGES LEFT RIGHT", and then edges from 1. */
#include "base/memory.h"
#include "files/readers/common/numbering.h"
#include "files/readers/common/words.h"
#include "files/readers/counted/counted.h"

typedef struct {
    Reader *reader;
    bool has_kind, bipartite, further_columns;
    long long counts_line;
    int64_t edges, left, right;
} Konect;

static Text after_mark(Text line) {
    while (text_starts(line, "%")) line.at++;
    return line;
}

static bool names_kind(Text line) {
    Text rest = after_mark(line);
    return rest.at != line.at && word_among(text_take_word(&rest), "sym asym bip");
}

Fit fit_konect(Reader *reader, bool named) {
    (void)named;
    Text line;
    int64_t u, v;
    do {
        if (!input_squeezed(reader->input, &line) || !text_finished(line)) return FIT_NONE;
    } while (!names_kind(line));
    return !input_content(reader->input, &line) ||
                   (text_take_count(&line, &u) && text_take_count(&line, &v))
               ? FIT_MARKED
               : FIT_NONE;
}

static bool read_comment(Konect *konect, Text line) {
    Input *input = konect->reader->input;
    bool kind = !konect->has_kind && names_kind(line);
    line = after_mark(line);
    if (kind) {
        konect->has_kind = true;
        konect->bipartite = text_is(text_take_word(&line), "bip");
        return konect->reader->format == FORMAT_KONECT ||
               !text_is(text_take_word(&line), "dynamic") ||
               REJECT(input, "edges come and go in a dynamic network (--format konect takes all "
                             "that ever exist)");
    }
    if (!konect->counts_line && konect->reader->list.edges == 0 && count_numbers(line) >= 2) {
        konect->counts_line = input->line;
        text_take_count(&line, &konect->edges);
        text_take_count(&line, &konect->left);
        if (!text_take_count(&line, &konect->right)) konect->right = 0;
    }
    return true;
}

static bool read_edge(Konect *konect, Text line) {
    Reader *reader = konect->reader;
    int64_t u, v;
    if (!reader_take_count(reader, &line, "a vertex number", &u) ||
        !reader_take_count(reader, &line, "a vertex number", &v))
        return false;
    if (MAX(u, v) > INT32_MAX)
        return REJECT_SIZE(reader->input,
                           "%lld is too large for KONECT (--format edges takes it as a name)",
                           (long long)MAX(u, v));
    if (!konect->further_columns && !text_finished(line)) {
        konect->further_columns = true;
        input_warn(reader->input, reader->input->line, "the edges' weights and times are ignored");
    }
    return reader_add_edge(reader, (int)u, (int)v);
}

/* Some copies have numbered the second side on from the first already. */
static bool part_sides(const Konect *konect) {
    int64_t low[2], high[2];
    for (int end = 0; end < 2; end++) side_range(&konect->reader->list, end, &low[end], &high[end]);
    if (low[1] > high[0] && high[1] > konect->right) return true;
    return sides_part(konect->reader, MAX(konect->left, high[0] + (low[1] == 0)));
}

bool read_konect(Reader *reader) {
    Input *input = reader->input;
    Konect konect = {.reader = reader};
    for (Text line; input_squeezed(input, &line);)
        if (!(text_finished(line) ? read_comment(&konect, line)
                                  : is_end_marker(line) || read_edge(&konect, line)))
            return false;
    reader->list.reading.column[0] = 1;
    reader->list.reading.column[1] = 2;
    if (!numbering_finish(reader) ||
        (konect.bipartite && reader->list.edges && !part_sides(&konect)))
        return false;
    if (!konect.counts_line) return true;
    int64_t left = MIN(konect.left, INT32_MAX), right = MIN(konect.right, INT32_MAX);
    int64_t declared = konect.bipartite ? left + right : MAX(left, right);
    if (!reader_check_count(reader, konect.counts_line, konect.edges, (int64_t)reader->list.edges))
        return false;
    if (declared == reader->list.vertices) return true;
    if (counts_cover(&reader->list, declared)) return counts_apply(reader, declared);
    if (declared > reader->list.vertices)
        return REJECT_AT(input, konect.counts_line,
                         "the header declares %lld vertices, but the edges name others beyond them",
                         (long long)declared);
    input_warn(input, konect.counts_line,
               "the header declares %lld vertices, but the edges name %d", (long long)declared,
               reader->list.vertices);
    return true;
}
