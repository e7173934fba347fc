/* The encoding of every file that a long run keeps.
 *
 * A file is "coclique", a letter for its kind, a version byte, the content, and a checksum of all
 * that in eight bytes. The content is numbers, seven bits to a byte, and hashes in eight bytes, the
 * lowest first, so it reads the same on every machine.
 */
#ifndef COCLIQUE_RUNS_STORE_STORE_H
#define COCLIQUE_RUNS_STORE_STORE_H

#include "base/error.h"
#include "base/random.h"

typedef enum {
    STORE_CHECKPOINT = 'C',
    STORE_INSTANCE = 'I',
    STORE_MANIFEST = 'M',
    STORE_PROBLEM = 'P',
    STORE_JOB = 'J',
    STORE_SET = 'S',
} StoreKind;

static inline uint64_t hash_more(uint64_t hash, uint64_t value) {
    return mix_bits(hash + 0x9e3779b97f4a7c15U) ^ value;
}

/* Running out of memory is remembered, and reported by packer_save(). */
typedef struct {
    unsigned char *bytes;
    size_t size, capacity;
    bool failed;
} Packer;

Packer packer_start(StoreKind kind);
void pack_number(Packer *packer, uint64_t number);
void pack_hash(Packer *packer, uint64_t hash);
void pack_text(Packer *packer, const char *text);
void pack_list(Packer *packer, const int *numbers, int count);

/* Replaces the file atomically, and frees the packer either way. `checksum` may be NULL. */
bool packer_save(Packer *packer, const char *path, uint64_t *checksum, Error *error);

/* After the first fault everything reads as 0, and unpacker_end() reports it. */
typedef struct {
    const char *path;
    unsigned char *bytes;
    size_t at, size;
    uint64_t checksum;
    bool damaged, out_of_memory;
} Unpacker;

/* Reads the whole file, and tests its kind, version and checksum. After a failure there is nothing
 * to end. */
bool unpacker_open(Unpacker *unpacker, const char *path, StoreKind kind, Error *error);

uint64_t unpack_number(Unpacker *unpacker, uint64_t most);
uint64_t unpack_hash(Unpacker *unpacker);

/* The length of a sequence, which cannot exceed the bytes that are left. */
int unpack_count(Unpacker *unpacker);

/* Zeroed room for `*count` items. Without the memory it sets the count to 0. */
void *unpack_room(Unpacker *unpacker, int *count, size_t size);

/* These return memory for the caller to free; NULL only after a fault. */
char *unpack_text(Unpacker *unpacker);
int *unpack_list(Unpacker *unpacker, int *count, int most);

static inline bool unpacker_sound(const Unpacker *unpacker) {
    return !unpacker->damaged && !unpacker->out_of_memory;
}

/* Frees the bytes. False if there was a fault, or if some were not read. */
bool unpacker_end(Unpacker *unpacker, Error *error);

/* False only if the file is certainly not there, so that reading names any other cause. */
bool store_exists(const char *path);

#endif
