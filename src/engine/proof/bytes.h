/* Growing byte arrays, and the two encodings of numbers that certificates use. */
#ifndef COCLIQUE_ENGINE_PROOF_BYTES_H
#define COCLIQUE_ENGINE_PROOF_BYTES_H

#include <stdint.h>
#include <string.h>

#include "base/memory.h"

typedef struct {
    uint8_t *data;
    size_t size, capacity;
} Bytes;

enum { NUMBER_BYTES = 10 }; /* the longest number */

/* The functions that append rely on room made here. */
static inline bool bytes_make_room(Bytes *bytes, size_t more) {
    return bytes->size + more < bytes->capacity ||
           RESERVE(bytes->data, bytes->capacity, bytes->size + more + 1);
}

static inline void bytes_append(Bytes *bytes, const void *data, size_t size) {
    if (size) memcpy(bytes->data + bytes->size, data, size);
    bytes->size += size;
}

/* Seven bits to a byte, lowest first. A tag is a number below 128. */
static inline void bytes_number(Bytes *bytes, uint64_t number) {
    uint8_t *at = bytes->data + bytes->size;
    for (; number > 127; number >>= 7) *at++ = (uint8_t)(number | 128);
    *at++ = (uint8_t)number;
    bytes->size = (size_t)(at - bytes->data);
}

/* Numbers below 65536, split between two arrays. */
static inline void bytes_shorts(Bytes *high, Bytes *low, const int *numbers, int count) {
    uint8_t *restrict to_high = high->data + high->size, *restrict to_low = low->data + low->size;
    for (int i = 0; i < count; i++) {
        to_high[i] = (uint8_t)(numbers[i] >> 8);
        to_low[i] = (uint8_t)numbers[i];
    }
    high->size += (size_t)count;
    low->size += (size_t)count;
}

#endif
