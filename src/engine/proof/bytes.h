/* Growing byte arrays, and how certificates encode numbers. */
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

/* Seven bits to a byte, lowest first. A tag is a number below 128. Returns the end. */
static inline uint8_t *put_number_at(uint8_t *at, uint64_t number) {
    for (; number > 127; number >>= 7) *at++ = (uint8_t)(number | 128);
    *at++ = (uint8_t)number;
    return at;
}

/* The same, without a jump on whether one byte is enough. */
static inline uint8_t *put_small_at(uint8_t *at, uint32_t number) {
    if (number >> 14) return put_number_at(at, number);
    uint32_t more = number > 127;
    at[0] = (uint8_t)(number | more << 7);
    at[1] = (uint8_t)(number >> 7);
    return at + 1 + more;
}

static inline void bytes_number(Bytes *bytes, uint64_t number) {
    bytes->size = (size_t)(put_number_at(bytes->data + bytes->size, number) - bytes->data);
}

/* The count, and then the numbers. */
static inline void bytes_list(Bytes *bytes, const int *numbers, int count) {
    uint8_t *at = put_small_at(bytes->data + bytes->size, (uint32_t)count);
    for (int i = 0; i < count; i++) at = put_small_at(at, (uint32_t)numbers[i]);
    bytes->size = (size_t)(at - bytes->data);
}

#endif
