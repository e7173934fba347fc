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

bool text_is_among(Text text, const char *const *words) {
    while (*words && !text_is(text, *words)) words++;
    return *words != NULL;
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

/* Takes digits into `value`, and returns how many, or -1 if they overflow it. */
static int take_digits(Text *text, uint64_t *value) {
    int count = 0;
    for (; !text_empty(*text) && is_digit(*text->at); text->at++, count++)
        if (__builtin_mul_overflow(*value, 10, value) ||
            __builtin_add_overflow(*value, *text->at - '0', value))
            return -1;
    return count;
}

static bool take_mark(Text *text, const char *mark) {
    bool found = text_starts(*text, mark);
    text->at += found;
    return found;
}

bool text_to_whole_real(Text text, int64_t *value) {
    const uint64_t rounded = 100000000000;
    bool negative = take_mark(&text, "-");
    uint64_t digits = 0, exponent = 0;
    if (take_digits(&text, &digits) <= 0) return false;
    bool point = take_mark(&text, ".");
    int decimals = point ? take_digits(&text, &digits) : 0;
    bool scaled = take_mark(&text, "e");
    if (scaled) take_mark(&text, "+");
    if (decimals < 0 || (scaled && take_digits(&text, &exponent) <= 0) || !text_empty(text))
        return false;
    if (!scaled && (!point || decimals == 3)) return false;
    for (; digits && exponent > (uint64_t)decimals; exponent--, digits *= 10)
        if (digits >= rounded) return false;
    for (; digits && exponent < (uint64_t)decimals; exponent++, digits /= 10)
        if (digits % 10) return false;
    if (digits >= rounded) return false;
    *value = negative ? -(int64_t)digits : (int64_t)digits;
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
