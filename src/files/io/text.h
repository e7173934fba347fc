/* Scanning pieces of text that need not end in NUL. Nothing here depends on the locale. */
#ifndef COCLIQUE_FILES_IO_TEXT_H
#define COCLIQUE_FILES_IO_TEXT_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    const char *at, *end;
} Text;

/* Text made safe for a message: short, valid UTF-8, and free of control characters. */
typedef struct {
    char text[64];
} Shown;

static inline size_t text_length(Text text) { return (size_t)(text.end - text.at); }
static inline bool text_empty(Text text) { return text.at == text.end; }
static inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
static inline char lower_case(char c) { return (char)(c >= 'A' && c <= 'Z' ? c + 'a' - 'A' : c); }
static inline bool is_visible(char c) { return c > ' ' && c < 0x7f; } /* and ASCII */
static inline bool is_blank(char c) { return c == ' ' || c == '\t'; }
static inline bool is_separator(char c) { return is_blank(c) || c == ',' || c == ';'; }

static inline void text_skip_separators(Text *text) {
    const char *at = text->at;
    while (at < text->end && !is_digit(*at) && is_separator(*at)) at++;
    text->at = at;
}

/* Takes a whole number without sign that ends at a separator, or leaves the text alone. */
static inline bool text_take_count(Text *text, int64_t *value) {
    text_skip_separators(text);
    const char *at = text->at;
    uint64_t sum = 0;
    for (unsigned digit; at < text->end && (digit = (unsigned char)*at - '0') <= 9; at++)
        sum = sum * 10 + digit;
    if (at == text->at || at - text->at > 19 || sum > INT64_MAX) return false;
    if (at < text->end && !is_separator(*at)) return false;
    text->at = at;
    *value = (int64_t)sum;
    return true;
}

/* Takes the next run of characters between separators; empty at the end. */
Text text_take_word(Text *text);

/* Without white space at either end, which includes no-break spaces and byte-order marks. */
Text text_trim(Text text);

/* These ignore case; `word` is in lower case. */
bool text_starts(Text text, const char *word);
bool text_is(Text text, const char *word);
bool text_is_among(Text text, const char *const *words); /* which end with NULL */

/* Whether the text starts with #, % or two slashes. */
static inline bool text_is_comment(Text text) {
    return !text_empty(text) && (*text.at == '#' || *text.at == '%' ||
                                 (*text.at == '/' && text_length(text) > 1 && text.at[1] == '/'));
}

/* Whether only separators and perhaps a comment remain. */
static inline bool text_finished(Text text) {
    text_skip_separators(&text);
    return text_empty(text) || text_is_comment(text);
}

/* Whether the text is an integer exactly as printf writes it, so that "007" stays a name. */
bool text_to_number(Text text, int64_t *value);

/* Whether the text is a whole number written as a real, such as 3.0 or 3E+00. Not so 3.000, whose
 * point may part thousands, nor a number so large that a spreadsheet would have rounded it. */
bool text_to_whole_real(Text text, int64_t *value);

bool text_is_utf8(Text text);
Shown text_show(Text text);

#endif
