#include "runs/store/store.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "files/io/output.h"

static const char MAGIC[] = "coclique";
enum { VERSION = 1, MAGIC_BYTES = sizeof MAGIC - 1, HEAD_BYTES = MAGIC_BYTES + 2, HASH_BYTES = 8 };

static uint64_t read_hash(const unsigned char *bytes, size_t size) {
    uint64_t hash = 0;
    while (size-- > 0) hash = hash << 8 | bytes[size];
    return hash;
}

static uint64_t checksum_of(const unsigned char *bytes, size_t size) {
    uint64_t hash = size;
    for (size_t at = 0; at < size; at += HASH_BYTES)
        hash = hash_more(hash, read_hash(bytes + at, MIN(size - at, (size_t)HASH_BYTES)));
    return mix_bits(hash);
}

/* ---- Writing */

static void pack_byte(Packer *packer, unsigned byte) {
    if (packer->size == packer->capacity && !packer->failed)
        packer->failed = !RESERVE(packer->bytes, packer->capacity, packer->size + 1);
    if (!packer->failed) packer->bytes[packer->size++] = (unsigned char)byte;
}

Packer packer_start(StoreKind kind) {
    Packer packer = {0};
    for (int i = 0; i < MAGIC_BYTES; i++) pack_byte(&packer, (unsigned char)MAGIC[i]);
    pack_byte(&packer, kind);
    pack_byte(&packer, VERSION);
    return packer;
}

void pack_number(Packer *packer, uint64_t number) {
    for (; number >= 0x80; number >>= 7) pack_byte(packer, (number & 0x7f) | 0x80);
    pack_byte(packer, (unsigned)number);
}

void pack_hash(Packer *packer, uint64_t hash) {
    for (int i = 0; i < HASH_BYTES; i++) pack_byte(packer, hash >> 8 * i & 0xff);
}

void pack_text(Packer *packer, const char *text) {
    pack_number(packer, strlen(text));
    for (; *text; text++) pack_byte(packer, (unsigned char)*text);
}

void pack_list(Packer *packer, const int *numbers, int count) {
    pack_number(packer, (uint64_t)count);
    for (int i = 0; i < count; i++) pack_number(packer, (uint64_t)numbers[i]);
}

bool packer_save(Packer *packer, const char *path, uint64_t *checksum, Error *error) {
    uint64_t sum = checksum_of(packer->bytes, packer->size);
    pack_hash(packer, sum);
    if (checksum) *checksum = sum;
    Output output;
    bool ok = packer->failed ? FAIL_MEMORY(error) : output_open(&output, path, error);
    if (ok) {
        fwrite(packer->bytes, 1, packer->size, output.file);
        ok = output_commit(&output, error);
    }
    free(packer->bytes);
    *packer = (Packer){0};
    return ok;
}

/* ---- Reading */

static bool check_head(const unsigned char *head, size_t size, const char *path, StoreKind kind,
                       Error *error) {
    if (size < HEAD_BYTES || memcmp(head, MAGIC, MAGIC_BYTES) != 0 || head[MAGIC_BYTES] != kind)
        return FAIL(error, COCLIQUE_ERROR_INPUT, "%s is damaged, or is not %s", path,
                    kind == STORE_CHECKPOINT ? "a checkpoint" : "the file that belongs there");
    return head[MAGIC_BYTES + 1] == VERSION ||
           FAIL(error, COCLIQUE_ERROR_INPUT,
                "%s is damaged or from another release: it has format version %d, not %d", path,
                head[MAGIC_BYTES + 1], VERSION);
}

/* The head comes first, so that a huge file of another kind is never read. */
static bool read_whole(Unpacker *unpacker, FILE *file, size_t size, StoreKind kind, Error *error) {
    const char *path = unpacker->path;
    unsigned char head[HEAD_BYTES];
    size_t got = fread(head, 1, sizeof head, file);
    if (ferror(file)) return FAIL_SYSTEM(error, "read", path);
    if (!check_head(head, got, path, kind, error)) return false;
    unpacker->bytes = NEW(unsigned char, size);
    if (!unpacker->bytes) return FAIL_MEMORY(error);
    rewind(file);
    size = fread(unpacker->bytes, 1, size, file);
    if (ferror(file)) return FAIL_SYSTEM(error, "read", path);
    if (size >= HEAD_BYTES + HASH_BYTES) {
        unpacker->size = size - HASH_BYTES;
        unpacker->checksum = read_hash(unpacker->bytes + unpacker->size, HASH_BYTES);
        if (unpacker->checksum == checksum_of(unpacker->bytes, unpacker->size)) return true;
    }
    return FAIL(error, COCLIQUE_ERROR_INPUT, "%s is damaged: its checksum does not match", path);
}

bool unpacker_open(Unpacker *unpacker, const char *path, StoreKind kind, Error *error) {
    *unpacker = (Unpacker){.path = path, .at = HEAD_BYTES};
    struct stat status;
    /* Opening a pipe could wait for ever. */
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return FAIL(error, COCLIQUE_ERROR_INPUT, "%s is not a regular file", path);
    FILE *file = fopen(path, "rbe");
    if (!file) return FAIL_SYSTEM(error, "read", path);
    bool ok = fstat(fileno(file), &status) == 0
                  ? read_whole(unpacker, file, (size_t)status.st_size, kind, error)
                  : FAIL_SYSTEM(error, "read", path);
    fclose(file);
    if (!ok) free(unpacker->bytes);
    return ok;
}

static uint64_t fault(Unpacker *unpacker) {
    unpacker->damaged = true;
    unpacker->at = unpacker->size;
    return 0;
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
    if (unpacker->size - unpacker->at < HASH_BYTES) return fault(unpacker);
    unpacker->at += HASH_BYTES;
    return read_hash(unpacker->bytes + unpacker->at - HASH_BYTES, HASH_BYTES);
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
    if (text) memcpy(text, unpacker->bytes + unpacker->at, (size_t)length);
    unpacker->at += (size_t)length;
    return text;
}

int *unpack_list(Unpacker *unpacker, int *count, int most) {
    *count = unpack_count(unpacker);
    int *numbers = unpack_room(unpacker, count, sizeof *numbers);
    for (int i = 0; i < *count; i++) numbers[i] = (int)unpack_number(unpacker, (uint64_t)most);
    return numbers;
}

bool unpacker_end(Unpacker *unpacker, Error *error) {
    free(unpacker->bytes);
    unpacker->bytes = NULL;
    if (unpacker->out_of_memory) return FAIL_MEMORY(error);
    return (!unpacker->damaged && unpacker->at == unpacker->size) ||
           FAIL(error, COCLIQUE_ERROR_INPUT, "%s is damaged: its content makes no sense",
                unpacker->path);
}

bool store_exists(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 || errno != ENOENT;
}
