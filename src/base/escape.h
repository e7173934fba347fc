/* Text that is safe to show on a terminal. Each byte of a control character (C0, DEL, C1, and those
 * that turn the writing direction), and each byte that is no UTF-8, becomes \xNN. Escaping twice
 * changes nothing, so messages may nest. error_set() and monitor_warn() do this for every message.
 */
#ifndef COCLIQUE_BASE_ESCAPE_H
#define COCLIQUE_BASE_ESCAPE_H

#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { ESCAPE_BYTES = 4 };

/* The bytes in the first character of `size` > 0, or 0 if it is not well-formed UTF-8. */
static inline size_t utf8_length(const char *text, size_t size) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < 0x80) return 1;
    size_t length = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4 || length > size) return 0;
    uint32_t point = bytes[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80) return 0;
        point = point << 6 | (bytes[i] & 0x3f);
    }
    int surrogate = point >= 0xd800 && point < 0xe000;
    return point < least[length] || point > 0x10ffff || surrogate ? 0 : length;
}

/* The same, but 0 for a control character too. */
static inline size_t printable_length(const char *text, size_t size) {
    const unsigned char *bytes = (const unsigned char *)text;
    size_t length = utf8_length(text, size);
    if (length == 1) return bytes[0] >= ' ' && bytes[0] != 0x7f;
    if (length == 3 && bytes[0] == 0xe2) {
        unsigned point = 0x2000 | (bytes[1] & 0x3fU) << 6 | (bytes[2] & 0x3fU);
        if ((point >= 0x202a && point <= 0x202e) || (point >= 0x2066 && point <= 0x2069)) return 0;
    }
    return length == 2 && bytes[0] == 0xc2 && bytes[1] < 0xa0 ? 0 : length;
}

/* Writes as many whole characters as fit in `size` > 0 bytes with a NUL, and returns the rest. */
static inline const char *escape_text(char *into, size_t size, const char *text) {
    size_t used = 0;
    while (*text) {
        size_t length = printable_length(text, strnlen(text, ESCAPE_BYTES));
        if (used + (length ? length : ESCAPE_BYTES) >= size) break;
        if (length)
            memcpy(into + used, text, length);
        else
            snprintf(into + used, size - used, "\\x%02x", (unsigned char)*text);
        used += length ? length : ESCAPE_BYTES;
        text += length ? length : 1;
    }
    into[used] = '\0';
    return text;
}

static inline void escape_print(FILE *file, const char *text) {
    while (*text) {
        char piece[256];
        text = escape_text(piece, sizeof piece, text);
        fputs(piece, file);
    }
}

#endif
