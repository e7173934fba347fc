/* Fuzzes the layers under the lines: the bytes as they are, and as the content of a gzip file,
 * which gets them past a checksum. A second reading, of what was held, must give the same lines,
 * although it squeezes the blank ones. */
#define ZLIB_CONST
#include <stdlib.h>
#include <zlib.h>

#include "files/io/input.h"

enum { MOST_BYTES = 3 << 20, MOST_LINES = 1 << 18 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

typedef struct {
    uLong checksum;
    size_t bytes;
} Digest;

static Digest read_lines(Input *input, bool (*next)(Input *input, Text *line)) {
    Digest digest = {0};
    Text line;
    while (digest.bytes < MOST_BYTES && input->line < MOST_LINES && next(input, &line)) {
        size_t length = text_length(line);
        if (memchr(line.at, '\0', length) || memchr(line.at, '\n', length)) abort();
        /* Only once a later line has settled the encoding may a comment come out otherwise. */
        if (text_empty(line) || text_is_comment(line)) continue;
        digest.checksum = crc32(digest.checksum, (const Bytef *)&input->line, sizeof input->line);
        digest.checksum = crc32(digest.checksum, (const Bytef *)line.at, (uInt)length);
        digest.bytes += length;
    }
    return digest;
}

static void read_twice(const void *bytes, size_t size) {
    coclique_options options = {.time_limit = 0.5}; /* a few bytes can unpack to gigabytes */
    Monitor monitor;
    monitor_start(&monitor, &options);
    Input input;
    if (!input_open(&input, size % 2 ? "fuzz" : "fuzz.gz", bytes, size, &monitor)) abort();
    input.hold = true;
    Digest first = read_lines(&input, input_line);
    if (!input_failed(&input)) {
        input_rewind(&input);
        input.hold = false;
        Digest second = read_lines(&input, input_squeezed);
        if (!input_failed(&input) && first.checksum != second.checksum) abort();
    }
    Error error = {0};
    if (input_report(&input, &error) != (error.code == COCLIQUE_OK)) abort();
    input_close(&input);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    enum { GZIP_WRAPPER = 16, WINDOW_BITS = 9 };
    if (size == 0) return 0;
    read_twice(bytes, size);
    z_stream z = {.next_in = bytes, .avail_in = (uInt)size};
    deflateInit2(&z, 0, Z_DEFLATED, WINDOW_BITS + GZIP_WRAPPER, 1, Z_DEFAULT_STRATEGY);
    z.avail_out = (uInt)deflateBound(&z, size);
    Bytef *packed = z.next_out = malloc(z.avail_out);
    if (packed && deflate(&z, Z_FINISH) == Z_STREAM_END) read_twice(packed, z.total_out);
    deflateEnd(&z);
    free(packed);
    return 0;
}
