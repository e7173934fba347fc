#include "base/packing.h"

#include <endian.h>
#include <limits.h>
#include <string.h>

#include "base/memory.h"

static bool make_room(Packer *packer, size_t more) {
    if (!packer->failed && packer->size + more > packer->capacity)
        packer->failed = !RESERVE(packer->bytes, packer->capacity, packer->size + more);
    return !packer->failed;
}

void pack_bytes(Packer *packer, const void *bytes, size_t size) {
    if (!size || !make_room(packer, size)) return;
    memcpy(packer->bytes + packer->size, bytes, size);
    packer->size += size;
}

void pack_number(Packer *packer, uint64_t number) {
    if (!make_room(packer, sizeof number + 2)) return;
    for (; number >= 0x80; number >>= 7) packer->bytes[packer->size++] = (number & 0x7f) | 0x80;
    packer->bytes[packer->size++] = (unsigned char)number;
}

void pack_hash(Packer *packer, uint64_t hash) {
    hash = htole64(hash);
    pack_bytes(packer, &hash, sizeof hash);
}

void pack_text(Packer *packer, const char *text) {
    pack_number(packer, strlen(text));
    pack_bytes(packer, text, strlen(text));
}

void pack_packed(Packer *packer, const Packer *packed) {
    pack_number(packer, packed->size);
    pack_bytes(packer, packed->bytes, packed->size);
    packer->failed |= packed->failed;
}

void pack_list(Packer *packer, const int *numbers, int count) {
    pack_number(packer, (uint64_t)count);
    for (int i = 0; i < count; i++) pack_number(packer, (uint64_t)numbers[i]);
}

static uint64_t fault(Unpacker *unpacker) {
    unpacker->damaged = true;
    unpacker->at = unpacker->size;
    return 0;
}

bool unpack_require(Unpacker *unpacker, bool condition) {
    if (!condition) fault(unpacker);
    return unpacker_sound(unpacker);
}

uint64_t unpack_number(Unpacker *unpacker, uint64_t most) {
    uint64_t number = 0;
    for (int shift = 0; shift < 64 && unpacker->at < unpacker->size; shift += 7) {
        unsigned byte = unpacker->bytes[unpacker->at++];
        number |= (uint64_t)(byte & 0x7f) << shift;
        if (byte < 0x80) return number <= most ? number : fault(unpacker);
    }
    return fault(unpacker);
}

uint64_t unpack_hash(Unpacker *unpacker) {
    uint64_t hash;
    if (unpacker->size - unpacker->at < sizeof hash) return fault(unpacker);
    memcpy(&hash, unpacker->bytes + unpacker->at, sizeof hash);
    unpacker->at += sizeof hash;
    return le64toh(hash);
}

int unpack_count(Unpacker *unpacker) {
    return (int)unpack_number(unpacker, MIN(unpacker->size - unpacker->at, (size_t)INT_MAX - 1));
}

void *unpack_room(Unpacker *unpacker, int *count, size_t size) {
    void *room = allocate((size_t)*count + 1, size);
    if (room) return room;
    unpacker->out_of_memory = true;
    *count = (int)fault(unpacker);
    return NULL;
}

char *unpack_text(Unpacker *unpacker) {
    int length = unpack_count(unpacker);
    if ((size_t)length > unpacker->size - unpacker->at) length = (int)fault(unpacker);
    char *text = unpack_room(unpacker, &length, 1);
    if (text && length) memcpy(text, unpacker->bytes + unpacker->at, (size_t)length);
    unpacker->at += (size_t)length;
    return text;
}

int *unpack_list(Unpacker *unpacker, int *count, int most) {
    *count = unpack_count(unpacker);
    int *numbers = unpack_room(unpacker, count, sizeof *numbers);
    if (most < 0 && *count) *count = (int)fault(unpacker);
    for (int i = 0; i < *count; i++) numbers[i] = (int)unpack_number(unpacker, (uint64_t)most);
    return numbers;
}

int *unpack_array(Unpacker *unpacker, int count, int most) {
    int found, *numbers = unpack_list(unpacker, &found, most);
    unpack_require(unpacker, found == count);
    return numbers;
}

void unpack_packed(Unpacker *unpacker, Packer *copy) {
    size_t size = unpack_number(unpacker, SIZE_MAX);
    if (!unpack_require(unpacker, size <= unpacker->size - unpacker->at)) return;
    pack_bytes(copy, unpacker->bytes + unpacker->at, size);
    unpacker->at += size;
    unpacker->out_of_memory |= copy->failed;
}

bool unpacker_end(const Unpacker *unpacker, Error *error) {
    if (unpacker->out_of_memory) return FAIL_MEMORY(error);
    return (!unpacker->damaged && unpacker->at == unpacker->size) ||
           FAIL(error, COCLIQUE_ERROR_INPUT, "%s is damaged: its content makes no sense",
                unpacker->path);
}
