#include "files/io/input.h"

#include <endian.h>
#include <stdarg.h>
#include <stdio.h>

#include "base/memory.h"

/* Two bytes of UTF-16 become at most three of UTF-8, so this much room takes any block. */
enum { ROOM = 2 * SOURCE_BLOCK, SHOWN_PATH = 160 };

/* More than this is held on a tape. */
enum { HELD_BYTES = 1 << 20 };

bool input_open(Input *input, const char *path, const void *bytes, size_t size, Monitor *monitor) {
    *input = (Input){0};
    return source_open(&input->source, path, bytes, size, monitor);
}

bool input_report(Input *input, Error *error) {
    source_find_true_cause(&input->source);
    if (input_failed(input) && error) *error = input->source.error;
    return !input_failed(input);
}

void input_close(Input *input) {
    source_close(&input->source);
    free(input->buffer);
    free(input->converted);
    tape_free(input->tape);
    input->buffer = input->converted = NULL;
    input->tape = NULL;
}

__attribute__((format(printf, 4, 0))) static void
compose(Error *into, const Input *input, long long line, const char *format, va_list arguments) {
    /* A long path loses its start, to leave room for the cause. */
    const char *name = input->source.name;
    const char *dots = strlen(name) > SHOWN_PATH ? "..." : "";
    while (strlen(name) > SHOWN_PATH || (*dots && (*name & 0xc0) == 0x80)) name++;
    size_t size = sizeof into->message;
    int used = line > 0 ? snprintf(into->message, size, "%s%s:%lld: ", dots, name, line)
                        : snprintf(into->message, size, "%s%s: ", dots, name);
    vsnprintf(into->message + used, size - (size_t)used, format, arguments);
}

void input_error(Input *input, coclique_code code, long long line, const char *format, ...) {
    if (input_failed(input)) return;
    Error failure;
    va_list arguments;
    va_start(arguments, format);
    compose(&failure, input, line, format, arguments);
    va_end(arguments);
    error_set(&input->source.error, code, "%s", failure.message);
}

void input_warn(Input *input, long long line, const char *format, ...) {
    Error warning;
    va_list arguments;
    va_start(arguments, format);
    compose(&warning, input, line, format, arguments);
    va_end(arguments);
    monitor_warn(input->source.monitor, "%s", warning.message);
}

/* ---- Blocks */

static bool sniff(Input *input, Text head) {
    input->sniffed = true;
    if (text_length(head) >= SNIFFED_BYTES) input->encoding = encoding_sniff(head.at);
    const char *objection = encoding_objection(head);
    return !objection || REJECT_AT(input, 0, "the file is %s", objection);
}

static bool is_utf16(const Input *input) {
    return input->encoding == ENCODING_UTF16_LITTLE || input->encoding == ENCODING_UTF16_BIG;
}

/* Reads one more block. False at the end and after a failure. */
static bool read_block(Input *input) {
    bool in_place = input->sniffed && !is_utf16(input);
    char *end = input->buffer + input->size, *block = in_place ? end : end + ROOM - SOURCE_BLOCK;
    size_t count = 0;
    ssize_t got;
    do {
        got = source_read(&input->source, block + count, SOURCE_BLOCK - count);
        if (got < 0) return false;
        count += (size_t)got;
    } while (got > 0 && !input->sniffed && count < SNIFFED_BYTES);
    Text text = {block, block + count};
    if (!input->sniffed && !sniff(input, text)) return false;
    if (count == 0 && input->carry.count)
        return REJECT_AT(input, 0, "the file looks truncated: it ends inside a UTF-16 character");
    if (is_utf16(input))
        end = convert_utf16(end, text, input->encoding == ENCODING_UTF16_BIG, &input->carry);
    else
        end = (char *)(in_place ? end : memmove(end, block, count)) + count;
    if (!end) return REJECT_AT(input, 0, "the file starts as UTF-16 but is not valid UTF-16");
    input->size = (size_t)(end - input->buffer);
    return count > 0;
}

static bool make_room(Input *input) {
    if (input->hold && !input->tape && input->at > HELD_BYTES) {
        input->tape = tape_create();
        if (!input->tape || !tape_append(input->tape, input->buffer, input->size))
            return REJECT_MEMORY(input);
    }
    if ((!input->hold || input->tape) && input->at > 0) {
        input->size -= input->at;
        memmove(input->buffer, input->buffer + input->at, input->size);
        input->at = 0;
    }
    return RESERVE(input->buffer, input->capacity, input->size + ROOM) || REJECT_MEMORY(input);
}

/* Takes the next block from the tape, or past its end from the source. */
static bool next_block(Input *input) {
    if (!make_room(input)) return false;
    if (!input->tape) return read_block(input);
    char *end = input->buffer + input->size;
    ssize_t got = tape_read(input->tape, end, SOURCE_BLOCK);
    if (got < 0) return REJECT_MEMORY(input);
    input->size += (size_t)got;
    if (got > 0) return source_poll(&input->source);
    if (!input->hold) {
        tape_free(input->tape);
        input->tape = NULL;
        return read_block(input);
    }
    return read_block(input) &&
           (tape_append(input->tape, end, (size_t)(input->buffer + input->size - end)) ||
            REJECT_MEMORY(input));
}

/* Kept out of line, so that what runs for every line stays small. */
__attribute__((noinline)) static bool fill(Input *input) {
    if (input_failed(input)) return false;
    bool more = next_block(input);
    input->source.broken = input_failed(input);
    return more;
}

static inline bool available(Input *input, size_t count) {
    while (input->size - input->at < count)
        if (!fill(input)) return false;
    return !input_failed(input);
}

/* ---- Lines */

/* Completes a CRLF, whose halves can arrive apart. */
static inline void skip_line_feed(Input *input) {
    if (input->after_return && available(input, 1) && input->buffer[input->at] == '\n') input->at++;
    input->after_return = false;
}

static bool ends_line(char c) { return c == '\n' || c == '\r' || !c; }

/* The first byte from `at` on that ends a line, or `size`. Eight are looked at in one step. */
static size_t find_line_end(const char *text, size_t at, size_t size, bool *beyond_ascii) {
    const uint64_t ones = UINT64_MAX / 0xff, tops = ones << 7;
    for (; at < size; at++) {
        if (size - at >= sizeof(uint64_t)) {
            uint64_t word;
            memcpy(&word, text + at, sizeof word);
            word = le64toh(word);
            /* The lowest top bit is that of the first byte up to CR or beyond ASCII. */
            uint64_t marks = ((word - ones * ('\r' + 1)) | word) & tops;
            at += marks ? (size_t)__builtin_ctzll(marks) / 8 : sizeof word - 1;
        }
        if (ends_line(text[at])) break;
        if (text[at] & 0x80) *beyond_ascii = true;
    }
    return at;
}

/* Blanks that start a line are trimmed anyway, so no more than a block of them is kept. */
static size_t drop_leading_blanks(Input *input, size_t length) {
    const char *start = input->buffer + input->at;
    size_t blanks = 0;
    while (blanks < length && is_blank(start[blanks])) blanks++;
    size_t dropped = blanks > SOURCE_BLOCK ? blanks - SOURCE_BLOCK : 0;
    input->at += dropped;
    return length - dropped;
}

/* The first line beyond ASCII decides between UTF-8 and Windows-1252, unless it is a comment. */
static bool convert_line(Input *input, Text *line) {
    if (input->encoding != ENCODING_ASCII && input->encoding != ENCODING_WINDOWS_1252) return true;
    Text trimmed = text_trim(*line);
    bool comment = text_is_comment(trimmed);
    if (input->encoding == ENCODING_ASCII && !comment) {
        input->encoding = text_is_utf8(*line) ? ENCODING_UTF8 : ENCODING_WINDOWS_1252;
        if (input->encoding == ENCODING_UTF8) return true;
        input_warn(input, input->line, "this is not UTF-8, so it is read as Windows-1252");
    }
    if (!RESERVE(input->converted, input->converted_capacity, 3 * text_length(*line)))
        return REJECT_MEMORY(input);
    Spellings *spellings =
        comment || text_starts(trimmed, "c ") ? &(Spellings){0} : &input->spellings;
    *line = (Text){input->converted, convert_windows_1252(input->converted, *line, spellings)};
    if (!*input->spellings.twofold) return true;
    input->source.broken = true;
    return REJECT(input,
                  "the file has '%s' both in Windows-1252 and in UTF-8; save all of it as UTF-8",
                  input->spellings.twofold);
}

__attribute__((noinline)) static bool scan_line(Input *input, Text *line) {
    skip_line_feed(input);
    if (!available(input, 1)) return false;
    input->line++;
    size_t length = 0;
    bool beyond_ascii = false;
    do {
        size_t unread = input->size - input->at;
        length = find_line_end(input->buffer + input->at, length, unread, &beyond_ascii);
        if (length > MAX_LINE_BYTES)
            return REJECT_SIZE(input, "the line is longer than %d bytes", MAX_LINE_BYTES);
        input->unterminated = length == unread;
        if (input->unterminated) length = drop_leading_blanks(input, length);
    } while (input->unterminated && fill(input));
    if (input_failed(input)) return false;
    const char *start = input->buffer + input->at;
    if (!input->unterminated && start[length] == '\0')
        return REJECT(input, "a zero byte: this is not a text file, or it is damaged");
    input->after_return = !input->unterminated && start[length] == '\r';
    input->at += length + !input->unterminated;
    *line = (Text){start, start + length};
    if (beyond_ascii && !convert_line(input, line)) return false;
    if (length > 0 && !(is_visible(*line->at) && is_visible(line->end[-1])))
        *line = text_trim(*line);
    return true;
}

/* A few bytes of compressed data can hold millions of empty lines, so these take a short way. */
bool input_line(Input *input, Text *line) {
    size_t at = input->at;
    if (at == input->size || input->buffer[at] != '\n' || input->after_return ||
        input_failed(input))
        return scan_line(input, line);
    *line = (Text){input->buffer + at, input->buffer + at};
    input->at = at + 1;
    input->line++;
    input->unterminated = false;
    return true;
}

/* Passes the whole lines of blanks that come next in the buffer; runs of LF or CRLF in strides. */
static void skip_blank_lines(Input *input) {
    enum { STRIDE = 16 };
    const char *text = input->buffer;
    size_t start = input->at, size = input->size;
    long long lines = 0;
    bool after_return = input->after_return;
    const char *run =
        after_return ? "\n\r\n\r\n\r\n\r\n\r\n\r\n\r\n\r" : "\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n";
    for (; size - start >= STRIDE && memcmp(text + start, run, STRIDE) == 0; start += STRIDE)
        lines += after_return ? STRIDE / 2 : STRIDE;
    for (size_t at = start; at < size; at++) {
        if (is_blank(text[at])) continue;
        if (text[at] != '\n' && text[at] != '\r') break;
        lines += !(after_return && at == start && text[at] == '\n');
        after_return = text[at] == '\r';
        start = at + 1;
    }
    input->at = start;
    input->line += lines;
    input->after_return = after_return;
}

bool input_squeezed(Input *input, Text *line) {
    if (!scan_line(input, line)) return false;
    if (text_empty(*line)) skip_blank_lines(input);
    return true;
}

bool input_content(Input *input, Text *line) {
    while (input_squeezed(input, line))
        if (!text_finished(*line)) return true;
    return false;
}

Text input_peek(Input *input) {
    skip_line_feed(input);
    return (Text){input->buffer + input->at,
                  input->buffer + (input_failed(input) ? input->at : input->size)};
}

const char *input_bytes(Input *input, size_t count) {
    skip_line_feed(input);
    if (!available(input, count)) return NULL;
    input->at += count;
    return input->buffer + input->at - count;
}

void input_rewind(Input *input) {
    if (input->tape) {
        input->size = 0;
        if (!tape_rewind(input->tape) && !input_failed(input)) (void)REJECT_MEMORY(input);
    }
    input->at = 0;
    input->line = 0;
    input->after_return = input->unterminated = false;
}
