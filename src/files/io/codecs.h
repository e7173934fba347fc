/* gzip, bzip2, xz and zstd behind one interface. Each library is called directly, for libarchive
 * passes over gzip's checksum and over a later member that is cut. */
#ifndef COCLIQUE_FILES_IO_CODECS_H
#define COCLIQUE_FILES_IO_CODECS_H

#include <stdbool.h>
#include <stddef.h>

enum { CODEC_HEAD_BYTES = 18 };

/* Decoding advances both pointers and lowers both sizes. */
typedef struct {
    const char *in;
    char *out;
    size_t in_size, out_size;
    bool last;         /* no input follows */
    const char *cause; /* of DECODE_DAMAGED, if the library tells */
} Window;

typedef enum { DECODE_MORE, DECODE_MEMBER_END, DECODE_DAMAGED, DECODE_NO_MEMORY } Decoded;

typedef struct {
    const char *name;
    size_t state_size;
    /* Before each member. The state starts zeroed. False if memory runs out. */
    bool (*begin)(void *state);
    Decoded (*decode)(void *state, Window *window);
    void (*release)(void *state);
    /* Whether a member that starts with these bytes cannot be the last. May be NULL. */
    bool (*promises_more)(const char *head, size_t size);
} Codec;

extern const Codec GZIP_CODEC, BZIP2_CODEC, XZ_CODEC, ZSTD_CODEC;

#endif
