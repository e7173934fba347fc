/* Numbers as bytes, the same on every machine: seven bits to a byte, and hashes in eight bytes, the
 * lowest first. */
#ifndef COCLIQUE_BASE_PACKING_H
#define COCLIQUE_BASE_PACKING_H

#include "base/error.h"
#include "base/random.h"

static inline uint64_t hash_more(uint64_t hash, uint64_t value) {
    return mix_bits(hash + 0x9e3779b97f4a7c15U) ^ value;
}

/* Starts zeroed, and its bytes are the caller's to free. Running out of memory is remembered. */
typedef struct {
    unsigned char *bytes;
    size_t size, capacity;
    bool failed;
} Packer;

void pack_bytes(Packer *packer, const void *bytes, size_t size);
void pack_packed(Packer *packer, const Packer *packed);
void pack_number(Packer *packer, uint64_t number);
void pack_hash(Packer *packer, uint64_t hash);
void pack_text(Packer *packer, const char *text);
void pack_list(Packer *packer, const int *numbers, int count);

/* After the first fault everything reads as 0, and unpacker_end() reports it. */
typedef struct {
    const char *path; /* for messages */
    const unsigned char *bytes;
    size_t at, size;
    bool damaged, out_of_memory;
} Unpacker;

static inline Unpacker unpacker_of(const Packer *packed, const char *path) {
    return (Unpacker){.path = path, .bytes = packed->bytes, .size = packed->size};
}

/* Notes damage unless the condition holds, and returns whether all is still sound. */
bool unpack_require(Unpacker *unpacker, bool condition);

uint64_t unpack_number(Unpacker *unpacker, uint64_t most);
uint64_t unpack_hash(Unpacker *unpacker);

/* The length of a sequence, which cannot exceed the bytes that are left. */
int unpack_count(Unpacker *unpacker);

/* Zeroed room for `*count` items. Without the memory it sets the count to 0. */
void *unpack_room(Unpacker *unpacker, int *count, size_t size);

/* These return memory for the caller to free; NULL only after a fault. */
char *unpack_text(Unpacker *unpacker);
int *unpack_list(Unpacker *unpacker, int *count, int most);

/* Exactly `count` numbers of at most `most`, after their count. */
int *unpack_array(Unpacker *unpacker, int count, int most);

/* A size and that many bytes, which are added to `copy`. */
void unpack_packed(Unpacker *unpacker, Packer *copy);

static inline bool unpacker_sound(const Unpacker *unpacker) {
    return !unpacker->damaged && !unpacker->out_of_memory;
}

/* False if there was a fault, or if some bytes were not read. */
bool unpacker_end(const Unpacker *unpacker, Error *error);

#endif
