/* A source as numbered lines. They come in UTF-8 whatever the file's encoding, and may end in
 * LF, CRLF or CR. This is the one place that words messages as file:line: cause.
 *
 * Checksums come last, so a reader reads to the end. */
#ifndef COCLIQUE_FILES_IO_INPUT_H
#define COCLIQUE_FILES_IO_INPUT_H

#include "files/io/encoding.h"
#include "files/io/source.h"
#include "files/io/tape.h"
#include "files/io/text.h"

enum { MAX_LINE_BYTES = 1 << 30 };

typedef struct {
    Source source;
    char *buffer;
    size_t at, size, capacity; /* buffer[at .. size) is unread */
    long long line;            /* the last one given, from 1 */
    bool unterminated;         /* that line met the end of the file, with no line ending */
    bool hold;                 /* set before the first read to allow input_rewind() */
    Tape *tape;                /* all that is held, once that is too much for the buffer */
    bool after_return, sniffed;
    Encoding encoding;
    Carry carry;
    Spellings spellings;
    char *converted; /* a line that was Windows-1252 */
    size_t converted_capacity;
} Input;

/* As source_open(). */
bool input_open(Input *input, const char *path, const void *bytes, size_t size, Monitor *monitor);

/* Passes any failure on to `error`, which may be NULL, and says whether there was none. */
bool input_report(Input *input, Error *error);
void input_close(Input *input);

static inline bool input_failed(const Input *input) {
    return input->source.error.code != COCLIQUE_OK;
}

/* The next line, trimmed, which lasts until the next read. False at the end and after a failure. */
bool input_line(Input *input, Text *line);

/* The same, but a run of blank lines may come as its last one, which is far quicker. */
bool input_squeezed(Input *input, Text *line);

/* The same, passing over blank lines and comments. */
bool input_content(Input *input, Text *line);

/* What is in hand from the start of the next line on, unchecked. It may be little or nothing. A
 * reader that finds a line of ASCII there can pass it, up to and with its LF, and spare the scan.
 */
Text input_peek(Input *input);

static inline void input_pass_line(Input *input, const char *end) {
    input->at = (size_t)(end - input->buffer);
    input->line++;
}

/* The next `count` bytes, or NULL if there are fewer. */
const char *input_bytes(Input *input, size_t count);

void input_rewind(Input *input);

/* Line 0 stands for the file as a whole. The first failure is the one kept. */
void input_error(Input *input, coclique_code code, long long line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
void input_warn(Input *input, long long line, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* These evaluate to false. */
#define REJECT_AT(input, at, ...) (input_error(input, COCLIQUE_ERROR_INPUT, at, __VA_ARGS__), false)
#define REJECT(input, ...) REJECT_AT(input, (input)->line, __VA_ARGS__)
#define REJECT_SIZE(input, ...) \
    (input_error(input, COCLIQUE_ERROR_LIMIT, (input)->line, __VA_ARGS__), false)
#define REJECT_MEMORY(input) FAIL_MEMORY(&(input)->source.error)

#endif
