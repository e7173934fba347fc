#include "files/io/input.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/memory.h"

/* Two bytes of UTF-16 become at most three of UTF-8, so this much room takes any block. */
enum { ROOM = 2 * SOURCE_BLOCK, SHOWN_PATH = 160, SNIFFED_BYTES = 4 };

bool input_open(Input *input, const char *path, const void *bytes, size_t size, Monitor *monitor) {
    *input = (Input){0};
    return source_open(&input->source, path, bytes, size, monitor);
}

bool input_report(const Input *input, Error *error) {
    if (input_failed(input) && error) *error = input->source.error;
    return !input_failed(input);
}

void input_close(Input *input) {
    source_close(&input->source);
    free(input->buffer);
    input->buffer = NULL;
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

static void append_utf8(Input *input, uint32_t point) {
    static const unsigned char lead[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (point >= 0x80) + (point >= 0x800) + (point >= 0x10000);
    input->buffer[input->size++] = (char)(lead[more] | point >> 6 * more);
    while (more-- > 0) input->buffer[input->size++] = (char)(0x80 | (point >> 6 * more & 0x3f));
}

static uint32_t carried_unit(const Input *input, int at) {
    return (uint32_t)input->carry[at + !input->big_endian] << 8 |
           input->carry[at + input->big_endian];
}

/* Converts `count` bytes that stand at the end of the buffer's room. The output starts at the
 * room's beginning and grows by half at most, so it never overtakes them. */
static bool decode_utf16(Input *input, const char *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        input->carry[input->carried++] = (unsigned char)bytes[i];
        if (input->carried % 2) continue;
        uint32_t point = carried_unit(input, 0);
        if (point >= 0xd800 && point < 0xe000) {
            if (input->carried < 4) continue;
            uint32_t low = carried_unit(input, 2);
            if (point >= 0xdc00 || low < 0xdc00 || low >= 0xe000)
                return REJECT_AT(input, 0, "the file starts as UTF-16 but is not valid UTF-16");
            point = 0x10000 + ((point - 0xd800) << 10) + (low - 0xdc00);
        }
        append_utf8(input, point);
        input->carried = 0;
    }
    return true;
}

/* Without a byte-order mark, UTF-16 shows in the zero halves of its first two characters. */
static bool sniff(Input *input, const char *head) {
    if (memcmp(head, "PK\3\4", 4) == 0)
        return REJECT_AT(input, 0, "this is a zip archive or a workbook; unpack it or save as CSV");
    if (memcmp(head, "\xff\xfe\0\0", 4) == 0 || memcmp(head, "\0\0\xfe\xff", 4) == 0)
        return REJECT_AT(input, 0, "the file is UTF-32; save it as UTF-8");
    input->big_endian =
        memcmp(head, "\xfe\xff", 2) == 0 || (!head[0] && head[1] && !head[2] && head[3]);
    input->utf16 = input->big_endian || memcmp(head, "\xff\xfe", 2) == 0 ||
                   (head[0] && !head[1] && head[2] && !head[3]);
    return true;
}

static bool make_room(Input *input) {
    if (!input->hold && input->at > 0) {
        input->size -= input->at;
        memmove(input->buffer, input->buffer + input->at, input->size);
        input->at = 0;
    }
    return RESERVE(input->buffer, input->capacity, input->size + ROOM) || REJECT_MEMORY(input);
}

/* Reads one more block. False at the end and after a failure. */
static bool read_block(Input *input) {
    if (!make_room(input)) return false;
    char *block = input->buffer + input->size + ROOM - SOURCE_BLOCK;
    size_t count = 0;
    ssize_t got;
    do {
        got = source_read(&input->source, block + count, SOURCE_BLOCK - count);
        if (got < 0) return false;
        count += (size_t)got;
    } while (got > 0 && !input->sniffed && count < SNIFFED_BYTES);
    if (!input->sniffed && count >= SNIFFED_BYTES && !sniff(input, block)) return false;
    input->sniffed = true;
    if (count == 0 && input->carried)
        return REJECT_AT(input, 0, "the file looks truncated: it ends inside a UTF-16 character");
    if (count == 0) return false;
    /* A file of one block is read even after a stop, so that its bounds can still be reported. */
    input->total += count;
    if (input->total > SOURCE_BLOCK && !source_poll(&input->source)) return false;
    if (input->utf16) return decode_utf16(input, block, count);
    memmove(input->buffer + input->size, block, count);
    input->size += count;
    return true;
}

static bool fill(Input *input) {
    if (input_failed(input)) return false;
    bool more = read_block(input);
    input->source.broken = input_failed(input);
    return more;
}

static bool available(Input *input, size_t count) {
    while (input->size - input->at < count)
        if (!fill(input)) return false;
    return !input_failed(input);
}

/* Completes a CRLF, whose halves can arrive apart. */
static void skip_line_feed(Input *input) {
    if (input->after_return && available(input, 1) && input->buffer[input->at] == '\n') input->at++;
    input->after_return = false;
}

static bool ends_line(char c) { return (unsigned char)c <= '\r' && (c == '\n' || c == '\r' || !c); }

bool input_line(Input *input, Text *line) {
    skip_line_feed(input);
    if (!available(input, 1)) return false;
    input->line++;
    size_t length = 0, unread;
    do {
        const char *start = input->buffer + input->at;
        unread = input->size - input->at;
        while (length < unread && !ends_line(start[length])) length++;
        if (length > MAX_LINE_BYTES)
            return REJECT_SIZE(input, "the line is longer than %d bytes", MAX_LINE_BYTES);
    } while (length == unread && fill(input));
    if (input_failed(input)) return false;
    const char *start = input->buffer + input->at;
    input->unterminated = length == unread;
    if (!input->unterminated && start[length] == '\0')
        return REJECT(input, "a zero byte: this is not a text file (unpack a tar archive first)");
    input->after_return = !input->unterminated && start[length] == '\r';
    input->at += length + !input->unterminated;
    *line = text_trim((Text){start, start + length});
    return true;
}

bool input_content(Input *input, Text *line) {
    while (input_line(input, line))
        if (!text_finished(*line)) return true;
    return false;
}

const char *input_bytes(Input *input, size_t count) {
    skip_line_feed(input);
    if (!available(input, count)) return NULL;
    input->at += count;
    return input->buffer + input->at - count;
}

void input_rewind(Input *input) {
    input->at = 0;
    input->line = 0;
    input->after_return = input->unterminated = false;
}
