/* From the bytes of a certificate to numbers. Every read is checked against a range, and against
 * the end of the data.
 */
#ifndef COCLIQUE_CHECK_DECODE_DECODE_H
#define COCLIQUE_CHECK_DECODE_DECODE_H

#include <stdio.h>
#include <zstd.h>

#include "check/decode/require.h"

enum { CHECK_VERSION = 2 }; /* the latest; all before it are read too */
enum { STREAM_NUMBERS = 1 << 16, MAX_PLANE_BYTES = 1 << 30, DECODE_BYTES = 1 << 17 };

/* The decompressed file. Start from {.file = file}. */
typedef struct {
    FILE *file;
    ZSTD_DCtx *context;
    uint8_t *buffer; /* DECODE_BYTES compressed, then as many decompressed */
    ZSTD_inBuffer in;
    const uint8_t *at, *end;
    bool inside_frame;
    bool more_inside; /* the decompressor may hold bytes that found no room */
    uint64_t bytes_read;
} Records;

/* What the file says it is about. */
typedef struct {
    int version, side, dimension, vertices;
    bool complement;
} Heading;

/* Reading begins with one of these two; the second is for records that have no heading. */
Heading records_heading(Records *records);
void records_start(Records *records);

uint8_t records_byte(Records *records);
uint64_t records_wide_number(Records *records);
int64_t records_number(Records *records, int64_t most); /* from 0 to `most` */
bool records_ended(Records *records);
void records_destroy(Records *records);

/* Bytes that are still to be read. */
typedef struct {
    const uint8_t *at, *end;
} Plane;

enum { STEPS, GAPS, AMOUNTS, TAILS, PLANES };

/* Some steps of one stream, and how far they have been read. */
typedef struct {
    int version, stream;
    bool last;
    size_t size;
    uint8_t *data;
    Plane plane[PLANES];
} Block;

/* Reads what follows the tag. The caller frees block->data, even after a failure. */
void records_block(Records *records, Block *block);

/* The last part of that: planes of these sizes. */
void records_planes(Records *records, Block *block, const size_t *size);

static inline size_t plane_left(const Plane *plane) { return (size_t)(plane->end - plane->at); }

static inline int plane_byte(Plane *plane) {
    REQUIRE(plane->at < plane->end, "the bytes run out within a step");
    return *plane->at++;
}

uint64_t plane_wide_number(Plane *plane);

static inline int64_t plane_number(Plane *plane, int64_t most) {
    bool small = plane->at < plane->end && *plane->at < 128;
    uint64_t number = small ? *plane->at++ : plane_wide_number(plane);
    REQUIRE(most >= 0 && number <= (uint64_t)most, "the number %llu is out of range",
            (unsigned long long)number);
    return (int64_t)number;
}

static inline int64_t block_number(Block *block, int64_t most) {
    return plane_number(&block->plane[STEPS], most);
}

static inline uint64_t block_wide_number(Block *block) {
    return plane_wide_number(&block->plane[STEPS]);
}

/* A number whose first byte is in one plane, and whose other bytes are in another. */
static inline int64_t block_amount(Block *block) {
    int first = plane_byte(&block->plane[AMOUNTS]);
    return first < 128 ? first
                       : plane_number(&block->plane[TAILS], INT64_MAX >> 7) << 7 | (first & 127);
}

/* Takes a size and that many bytes out of the steps. */
Plane block_bytes(Block *block);

/* The name of a record, a step or a move, or NULL if the tag is unknown. */
const char *record_name(int tag);
const char *step_name(int tag);
const char *move_name(int tag);

#endif
