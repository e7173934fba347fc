#include "files/readers/described/scanner.h"

#include "base/memory.h"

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

bool scanner_expected(Scanner *scanner, Text found, const char *what) {
    if (scanner->ended)
        return REJECT(scanner->input, "expected %s, but the file ends: it looks truncated", what);
    return REJECT(scanner->input, "expected %s, found '%s'", what, text_show(found).text);
}
