/* What a word of a file is: a number in any spelling, or one of a list. */
#ifndef COCLIQUE_FILES_READERS_COMMON_WORDS_H
#define COCLIQUE_FILES_READERS_COMMON_WORDS_H

#include "files/io/text.h"

/* With fewer rows, a pattern that is no more than likely arises too often by chance. */
enum { MIN_TELLING_ROWS = 8 };

static inline Text text_of(const char *string) { return (Text){string, string + strlen(string)}; }

static inline bool text_equal(Text a, Text b) {
    return text_length(a) == text_length(b) &&
           (text_empty(a) || memcmp(a.at, b.at, text_length(a)) == 0);
}

static inline bool text_equal_in_any_case(Text a, Text b) {
    if (text_length(a) != text_length(b)) return false;
    for (; !text_empty(a); a.at++, b.at++)
        if (lower_case(*a.at) != lower_case(*b.at)) return false;
    return true;
}

static inline bool text_has(Text text, char c) {
    return !text_empty(text) && memchr(text.at, c, text_length(text));
}

static inline bool text_ends(Text text, char c) { return !text_empty(text) && text.end[-1] == c; }

/* Whether c is one of `set`; never for NUL. */
static inline bool char_among(char c, const char *set) { return c && strchr(set, c); }

static inline bool is_letter(char c) { return lower_case(c) >= 'a' && lower_case(c) <= 'z'; }

typedef struct {
    bool valid, negative, zero, whole;
    int64_t value; /* the magnitude if it is whole, and INT64_MAX if that is too large */
} Number;

/* Reads a decimal number exactly, from its digits. The point may be a comma. */
Number number_scan(Text word);

/* How many plain numbers the line holds, or 0 if it holds anything else. */
int count_numbers(Text line);

/* `words` has spaces between its words. The first ignores case, and needs them in lower case. */
bool word_among(Text word, const char *words);
bool word_exactly_among(Text word, const char *words);

#endif
