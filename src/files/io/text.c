#include "files/io/text.h"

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
        if (text_empty(text)) return false;
        if ((*text.at >= 'A' && *text.at <= 'Z' ? *text.at + 'a' - 'A' : *text.at) != *word)
            return false;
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

/* The bytes in the first character, or 0 if it is not well-formed UTF-8. */
static size_t character_length(Text text) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text.at;
    if (bytes[0] < 0x80) return 1;
    size_t length = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4 || length > text_length(text)) return 0;
    uint32_t point = bytes[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80) return 0;
        point = point << 6 | (bytes[i] & 0x3f);
    }
    bool surrogate = point >= 0xd800 && point < 0xe000;
    return point < least[length] || point > 0x10ffff || surrogate ? 0 : length;
}

bool text_is_utf8(Text text) {
    while (!text_empty(text)) {
        size_t length = character_length(text);
        if (length == 0) return false;
        text.at += length;
    }
    return true;
}

Shown text_show(Text text) {
    Shown shown = {{0}};
    size_t used = 0;
    while (!text_empty(text) && used < sizeof shown.text - sizeof "1234...") {
        size_t length = character_length(text);
        bool control = length == 2 && *text.at == '\xc2' && (unsigned char)text.at[1] < 0xa0;
        if ((length > 1 && !control) || is_visible(*text.at)) {
            while (length-- > 0) shown.text[used++] = *text.at++;
        } else {
            shown.text[used++] = is_blank(*text.at++) ? ' ' : '?';
        }
    }
    if (!text_empty(text)) memcpy(shown.text + used, "...", sizeof "...");
    return shown;
}
