#include "files/readers/edges/row.h"

/* A bit for each ASCII character that is never a delimiter, a quote, a bracket or a comment's mark:
 * + - . : and digits in the first word, _ and letters in the second. */
static const uint64_t ORDINARY[] = {0x07ff680000000000, 0x07fffffe87fffffe};

/* Beyond ASCII, three bytes start the characters that are trimmed. */
static inline bool is_ordinary(unsigned char c) {
    return c < 0x80 ? ORDINARY[c / 64] >> c % 64 & 1 : c != 0xc2 && c != 0xe2 && c != 0xef;
}

static inline void note_cell(Row *row, const Layout *layout, int column, Cell cell) {
    if (column == 0) row->first = cell;
    if (column == layout->from || column == layout->to) row->end[column == layout->to] = cell;
    row->last = cell;
}

/* The quick way, for ordinary cells with one and the same delimiter between them, and perhaps
 * NetworkX's attributes after them. It gives what cells_next() would, or else fails. */
static bool split_plainly(Text line, const Layout *layout, Row *row) {
    const Style *style = &layout->style;
    char delimiter = style->delimiter;
    bool braced = false;
    int count = 0;
    if (style->connector || style->wrapped) return false;
    for (const char *at = line.at; !braced; at++) {
        const char *start = at;
        while (at < line.end && is_ordinary((unsigned char)*at)) at++;
        if (at == start) return false;
        note_cell(row, layout, count++, (Cell){{start, at}, 0});
        if (at == line.end) break;
        if (count == 1 && delimiter == ' ' && *at == '\t') delimiter = '\t';
        if (*at != delimiter) return false;
        Text rest = {at + 1, line.end};
        braced = style->braces && count >= 2 && !text_empty(rest) && *rest.at == '{' &&
                 !text_has(rest, '\t');
    }
    row->cells = (Cells){.count = count, .filled = count, .done = true, .braced = braced};
    return count > layout->from && count > layout->to;
}

void row_split(Text line, const Layout *layout, Row *row) {
    if (split_plainly(line, layout, row)) return;
    row->cells = cells_of(line, &layout->style);
    row->first = row->last = row->end[0] = row->end[1] = (Cell){{line.at, line.at}, 0};
    for (Cell cell; cells_next(&row->cells, &cell);)
        note_cell(row, layout, row->cells.count - 1, cell);
}
