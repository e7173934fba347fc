#include "files/readers/tables/cells.h"

#include "base/memory.h"
#include "files/readers/common/numbering.h"

enum { SHORT_NAME = 256 };

const char *closing_bracket(Text text) {
    if (text_empty(text) || !char_among(*text.at, "([{")) return NULL;
    char quote = 0;
    for (size_t depth = 0; !text_empty(text); text.at++) {
        char c = *text.at;
        if (quote) {
            if (c == quote) quote = 0;
            text.at += c == '\\' && text_length(text) > 1;
        } else if (char_among(c, "\"'") && char_among(text.at[-1], "([{,; ")) {
            quote = c;
        } else if (char_among(c, "([{")) {
            depth++;
        } else if (char_among(c, ")]}") && --depth == 0) {
            return text.at;
        }
    }
    return NULL;
}

bool unwrap(Text *line) {
    const char *end = closing_bracket(*line);
    if (!end || !text_finished((Text){end + 1, line->end})) return false;
    *line = text_trim((Text){line->at + 1, end});
    return true;
}

const char *find_unquoted(Text line, const char *part) {
    for (bool quoted = false; !text_empty(line); line.at++) {
        quoted ^= *line.at == '"';
        if (!quoted && *line.at == *part && text_starts(line, part)) return line.at;
    }
    return NULL;
}

static bool starts_with_two_numbers(Text line) {
    int64_t u, v;
    return text_take_count(&line, &u) && text_take_count(&line, &v);
}

Cells cells_of(Text line, const Style *style) {
    Cells cells = {.rest = line, .style = *style};
    if (style->wrapped) unwrap(&cells.rest);
    if (style->connector && text_ends(line, ';')) cells.rest.end--;
    /* Where tabs part the names, a name may have blanks in it. */
    if (style->delimiter == ' ' && text_has(line, '\t') && !starts_with_two_numbers(line))
        cells.style.delimiter = '\t';
    return cells;
}

static bool at_delimiter(const Cells *cells) {
    if (cells->style.connector) return text_starts(cells->rest, cells->style.connector);
    char c = *cells->rest.at;
    return cells->style.delimiter == ' ' ? is_blank(c) : c == cells->style.delimiter;
}

static Text take_quoted(Cells *cells) {
    Text *rest = &cells->rest;
    char quote = *rest->at++;
    Text text = *rest;
    while (!text_empty(*rest)) {
        bool pair =
            text_length(*rest) > 1 &&
            (cells->style.wrapped ? *rest->at == '\\' : *rest->at == quote && rest->at[1] == quote);
        if (!pair && *rest->at == quote) break;
        rest->at += 1 + pair;
    }
    text.end = rest->at;
    cells->broken |= text_empty(*rest);
    rest->at += !text_empty(*rest);
    for (; !text_empty(*rest) && !at_delimiter(cells); rest->at++)
        cells->broken |= !is_blank(*rest->at);
    return text;
}

static Text take_plain(Cells *cells) {
    Text *rest = &cells->rest, text = *rest;
    if (cells->style.grouped && !text_empty(text) && char_among(*text.at, "([")) {
        const char *end = closing_bracket(text);
        /* Looking again from each later bracket would take quadratic time. */
        cells->style.grouped = end != NULL;
        if (end) rest->at = end;
    }
    const char *at = rest->at;
    char delimiter = cells->style.delimiter, other = (char)(delimiter == ' ' ? '\t' : delimiter);
    if (cells->style.connector)
        while (at < text.end && !text_starts((Text){at, text.end}, cells->style.connector)) at++;
    else
        while (at < text.end && *at != delimiter && *at != other) at++;
    text.end = rest->at = at;
    return text_trim(text);
}

/* A comment, or the attributes that NetworkX writes in braces. */
static bool at_annotation(Cells *cells) {
    const Style *style = &cells->style;
    Text rest = cells->rest;
    bool blanks = is_blank(style->delimiter) && !style->strict;
    if (text_empty(rest) || cells->count == 0) return false;
    if (*rest.at != '{')
        return cells->commented = blanks && cells->count >= 2 && text_is_comment(rest);
    cells->braced = cells->count >= 2 && (blanks || style->braces);
    return cells->braced;
}

bool cells_next(Cells *cells, Cell *cell) {
    Text *rest = &cells->rest;
    if (cells->done) return false;
    while (!text_empty(*rest) && (*rest->at == ' ' || (*rest->at == '\t' && !cells->style.strict)))
        rest->at++;
    cells->done = at_annotation(cells);
    if (cells->done) return false;
    bool quoted =
        !text_empty(*rest) && (*rest->at == '"' || (*rest->at == '\'' && cells->style.wrapped));
    cell->quote = (char)(quoted ? *rest->at : 0);
    cell->text = quoted ? take_quoted(cells) : take_plain(cells);
    cells->count++;
    if (!text_empty(cell->text)) cells->filled = cells->count;
    cells->done = text_empty(*rest);
    if (!cells->done) rest->at += cells->style.connector ? strlen(cells->style.connector) : 1;
    return true;
}

bool cell_add_name(Reader *reader, const Style *style, Cell cell, int *id) {
    Text text = cell.text;
    char mark = (char)(style->wrapped ? '\\' : cell.quote), room[SHORT_NAME];
    if (!cell.quote || !text_has(text, mark)) return numbering_add_name(reader, text, id);
    char *name = text_length(text) <= sizeof room ? room : NEW(char, text_length(text)),
         *end = name;
    if (!name) return REJECT_MEMORY(reader->input);
    while (!text_empty(text)) {
        text.at += text_length(text) > 1 && *text.at == mark &&
                   (text.at[1] == mark || text.at[1] == cell.quote);
        *end++ = *text.at++;
    }
    bool added = numbering_add_name(reader, (Text){name, end}, id);
    if (name != room) free(name);
    return added;
}

bool is_missing_word(Text word) {
    return word_exactly_among(
        word,
        "NA N/A n/a NaN nan NAN NaT NULL Null null NONE None none inf Inf <NA> \\N ? . ... -");
}

/* In any language they are in capitals, and have a slash or end in ! or ?. */
bool is_spreadsheet_error(Text text) {
    if (text_empty(text) || !char_among(*text.at, "#E")) return false;
    if (*text.at == 'E')
        return text_starts(text, "err:5") && text_length(text) == strlen("Err:500");
    if (word_among(text, "#n/a #na #nv #name? #error") || text_starts(text, "####")) return true;
    for (const char *at = text.at; at < text.end; at++)
        if ((*at >= 'a' && *at <= 'z') || is_blank(*at)) return false;
    return text_length(text) > 3 &&
           (char_among(text.end[-1], "!?") || (text_has(text, '/') && !is_digit(text.at[1])));
}

/* 2024-01-31, 31/1/2024 or 9:00, and anything after that. */
static bool is_date(Text text) {
    int marks = 0;
    const char *at = text.at;
    while (at < text.end && is_digit(*at)) at++;
    if (at == text.at || at == text.end || !char_among(*at, "-/:")) return false;
    char mark = *at;
    ptrdiff_t first = at - text.at;
    for (; at < text.end && (is_digit(*at) || *at == mark); at++) marks += *at == mark;
    return mark == ':' ? first <= 2 && at - text.at == first + 3 * marks
                       : marks == 2 && at - text.at >= 8;
}

Kind cell_kind(Cell cell) {
    if (text_empty(cell.text) || cell_is_missing(cell) || is_spreadsheet_error(cell.text))
        return KIND_NONE;
    Number number = number_scan(cell.text);
    if (number.valid) return number.whole ? KIND_WHOLE : KIND_REAL;
    return is_date(cell.text) ? KIND_DATE : KIND_TEXT;
}
