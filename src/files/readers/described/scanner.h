/* An input as single characters, for formats whose words may stand anywhere on their lines. */
#ifndef COCLIQUE_FILES_READERS_DESCRIBED_SCANNER_H
#define COCLIQUE_FILES_READERS_DESCRIBED_SCANNER_H

#include "files/io/input.h"

/* Text that grows. Free `bytes` when done. */
typedef struct {
    char *bytes;
    size_t length, capacity;
} Buffer;

bool buffer_add(Buffer *buffer, Text text, Input *input);

static inline bool buffer_add_char(Buffer *buffer, char c, Input *input) {
    return buffer_add(buffer, (Text){&c, &c + 1}, input);
}

/* Moves the first character of a text, which may be an entity such as &amp; or &#233;. */
bool buffer_take_decoded(Buffer *buffer, Text *rest, Input *input);

static inline bool buffer_set(Buffer *buffer, Text text, Input *input) {
    buffer->length = 0;
    return buffer_add(buffer, text, input);
}

static inline Text buffer_text(const Buffer *buffer) {
    const char *bytes = buffer->bytes ? buffer->bytes : "";
    return (Text){bytes, bytes + buffer->length};
}

/* A zeroed one with its input stands at the end of a line before the first. */
typedef struct {
    Input *input;
    Text rest; /* of the line */
    bool ended;
} Scanner;

/* A line's end is '\n', and the file's end, or a failure, is NUL. */
static inline char scanner_peek(const Scanner *scanner) {
    return (char)(!text_empty(scanner->rest) ? *scanner->rest.at : scanner->ended ? '\0' : '\n');
}

static inline void scanner_step(Scanner *scanner, bool (*next_line)(Input *input, Text *line)) {
    if (!text_empty(scanner->rest)) {
        scanner->rest.at++;
    } else if (!scanner->ended && !next_line(scanner->input, &scanner->rest)) {
        scanner->ended = true;
        scanner->rest = (Text){0};
    }
}

static inline void scanner_advance(Scanner *scanner) { scanner_step(scanner, input_line); }

static inline void scanner_skip_line(Scanner *scanner) { scanner->rest.at = scanner->rest.end; }

/* Passes blanks and line ends, and peeks. */
static inline char scanner_next(Scanner *scanner) {
    while (is_blank(scanner_peek(scanner)) || scanner_peek(scanner) == '\n')
        scanner_step(scanner, input_squeezed);
    return scanner_peek(scanner);
}

/* Fails, saying what was expected and what stands there instead. */
bool scanner_expected(Scanner *scanner, Text found, const char *what);

#endif
