#include "files/io/text.h"

#include "base/escape.h"

/* Beyond ASCII: no-break space, zero-width space and byte-order mark. \x1a ends DOS files. */
static const char *const SPACES[] = {" ",    "\t",       "\f",           "\v",
                                     "\x1a", "\xc2\xa0", "\xe2\x80\x8b", "\xef\xbb\xbf"};

Text text_take_word(Text *text) {
    text_skip_separators(text);
    const char *start = text->at;
    while (text->at < text->end && !is_separator(*text->at)) text->at++;
    return (Text){start, text->at};
}

static bool is_visible(char c) { return c > ' ' && c < 0x7f; }

static size_t space_length(Text text, bool at_end) {
    if (text_empty(text) || is_visible(*(at_end ? text.end - 1 : text.at))) return 0;
    for (size_t i = 0; i < sizeof SPACES / sizeof *SPACES; i++) {
        size_t length = strlen(SPACES[i]);
        if (length <= text_length(text) &&
            memcmp(at_end ? text.end - length : text.at, SPACES[i], length) == 0)
            return length;
    }
    return 0;
}

Text text_trim(Text text) {
    if (text_empty(text) || (is_visible(*text.at) && is_visible(text.end[-1]))) return text;
    for (size_t length; (length = space_length(text, false)) > 0;) text.at += length;
    for (size_t length; (length = space_length(text, true)) > 0;) text.end -= length;
    return text;
}

bool text_starts(Text text, const char *word) {
    for (; *word; word++, text.at++) {
        if (text_empty(text) || lower_case(*text.at) != *word) return false;
    }
    return true;
}

bool text_is(Text text, const char *word) {
    return text_length(text) == strlen(word) && text_starts(text, word);
}

bool text_is_comment(Text text) {
    return !text_empty(text) && (*text.at == '#' || *text.at == '%' || text_starts(text, "//"));
}

bool text_to_number(Text text, int64_t *value) {
    bool negative = !text_empty(text) && *text.at == '-';
    text.at += negative;
    if (text_empty(text) || !is_digit(*text.at)) return false;
    if (*text.at == '0' && (negative || text_length(text) > 1)) return false;
    if (!text_take_count(&text, value) || !text_empty(text)) return false;
    if (negative) *value = -*value;
    return true;
}

bool text_is_utf8(Text text) {
    while (!text_empty(text)) {
        size_t length = utf8_length(text.at, text_length(text));
        if (length == 0) return false;
        text.at += length;
    }
    return true;
}

Shown text_show(Text text) {
    Shown shown = {{0}};
    size_t used = 0;
    while (!text_empty(text) && used < sizeof shown.text - sizeof "1234...") {
        size_t length = printable_length(text.at, text_length(text));
        if (length > 0) {
            while (length-- > 0) shown.text[used++] = *text.at++;
        } else {
            shown.text[used++] = is_blank(*text.at++) ? ' ' : '?';
        }
    }
    if (!text_empty(text)) memcpy(shown.text + used, "...", sizeof "...");
    return shown;
}
