/* From the bytes of a certificate to numbers. Every read is checked against a range, and against
 * the end of the data.
 */
#ifndef COCLIQUE_CHECK_DECODE_DECODE_H
#define COCLIQUE_CHECK_DECODE_DECODE_H

#include <stdio.h>
#include <zstd.h>

#include "check/decode/require.h"

enum { CHECK_VERSION = 1 };
enum { MAX_PLANE_BYTES = 1 << 26, DECODE_BYTES = 1 << 17 };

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
    int side, dimension, vertices;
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

/* Some steps of one stream, and how far they have been read. */
typedef struct {
    int stream;
    bool last;
    size_t size;
    uint8_t *data;
    const uint8_t *step, *steps_end, *gap, *gaps_end, *high, *highs_end, *low;
} Block;

/* Reads what follows the tag. The caller frees block->data, even after a failure. */
void records_block(Records *records, Block *block);

uint64_t block_wide_number(Block *block);

static inline int64_t block_number(Block *block, int64_t most) {
    bool small = block->step < block->steps_end && *block->step < 128;
    uint64_t number = small ? *block->step++ : block_wide_number(block);
    REQUIRE(most >= 0 && number <= (uint64_t)most, "the number %llu is out of range",
            (unsigned long long)number);
    return (int64_t)number;
}

static inline int block_gap(Block *block) {
    REQUIRE(block->gap < block->gaps_end, "the block has run out of gaps");
    return *block->gap++;
}

static inline int block_short(Block *block) {
    REQUIRE(block->high < block->highs_end, "the block has run out of shorts");
    return *block->high++ << 8 | *block->low++;
}

/* The name of a record or step, or NULL if the tag is unknown. */
const char *record_name(int tag);
const char *step_name(int tag);

#endif
