#include "files/readers/described/scanner.h"

#include "base/memory.h"

enum { MAX_ENTITY = 10 };

bool buffer_add(Buffer *buffer, Text text, Input *input) {
    if (text_empty(text)) return true;
    size_t length = buffer->length + text_length(text);
    if (length > MAX_LINE_BYTES)
        return REJECT_SIZE(input, "a value is longer than %d bytes", MAX_LINE_BYTES);
    if (!RESERVE(buffer->bytes, buffer->capacity, length)) return REJECT_MEMORY(input);
    memcpy(buffer->bytes + buffer->length, text.at, text_length(text));
    buffer->length = length;
    return true;
}

static bool add_code_point(Buffer *buffer, uint32_t point, Input *input) {
    static const unsigned char LEAD[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (point >= 0x80) + (point >= 0x800) + (point >= 0x10000);
    char bytes[4] = {(char)(LEAD[more] | point >> 6 * more)};
    for (int i = 1; i <= more; i++) bytes[i] = (char)(0x80 | (point >> 6 * (more - i) & 0x3f));
    return buffer_add(buffer, (Text){bytes, bytes + more + 1}, input);
}

/* The character that an entity such as &amp; or &#233; stands for, which is then taken; or 0. */
static uint32_t take_entity(Text *rest) {
    static const char *const NAMED[] = {"&&amp;", "\"&quot;", "<&lt;", ">&gt;", "'&apos;"};
    for (size_t i = 0; i < sizeof NAMED / sizeof *NAMED; i++) {
        if (!text_starts(*rest, NAMED[i] + 1)) continue;
        rest->at += strlen(NAMED[i] + 1);
        return (unsigned char)*NAMED[i];
    }
    if (!text_starts(*rest, "&#")) return 0;
    char entity[MAX_ENTITY + 1] = {0}, *end;
    memcpy(entity, rest->at, MIN(text_length(*rest), MAX_ENTITY));
    bool hexadecimal = lower_case(entity[2]) == 'x';
    unsigned long point = strtoul(entity + 2 + hexadecimal, &end, hexadecimal ? 16 : 10);
    if (*end != ';' || !point || point > 0x10ffff || (point >= 0xd800 && point < 0xe000)) return 0;
    rest->at += end + 1 - entity;
    return (uint32_t)point;
}

bool buffer_take_decoded(Buffer *buffer, Text *rest, Input *input) {
    uint32_t point = *rest->at == '&' ? take_entity(rest) : 0;
    return point ? add_code_point(buffer, point, input)
                 : buffer_add_char(buffer, *rest->at++, input);
}

bool scanner_expected(Scanner *scanner, Text found, const char *what) {
    if (scanner->ended)
        return REJECT(scanner->input, "expected %s, but the file ends: it looks truncated", what);
    return REJECT(scanner->input, "expected %s, found '%s'", what, text_show(found).text);
}
