#include "files/readers/common/names.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/memory.h"
#include "base/random.h"
#include "files/io/text.h"

const char *names_text(const Names *names, int vertex, char buffer[NAME_BUFFER]) {
    if (names->text) return names->text + names->offset[vertex];
    /* snprintf() would take most of the time of printing a large set. */
    int64_t number = names_number(names, vertex);
    uint64_t rest = number < 0 ? -(uint64_t)number : (uint64_t)number;
    char digits[NAME_BUFFER], *first = digits + NAME_BUFFER;
    *--first = '\0';
    do *--first = (char)('0' + rest % 10);
    while (rest /= 10);
    if (number < 0) *--first = '-';
    return memcpy(buffer, first, (size_t)(digits + NAME_BUFFER - first));
}

static size_t name_length(const Names *names, int vertex) {
    size_t end = vertex + 1 < names->count ? names->offset[vertex + 1] : names->text_size;
    return end - names->offset[vertex] - 1;
}

/* A slot holds a vertex + 1, and above it some bits of the hash, which spare most comparisons. */
enum { VERTEX_BITS = 27, VERTEX_MASK = (1 << VERTEX_BITS) - 1 };

static int vertex_in(uint32_t slot) { return (int)(slot & VERTEX_MASK) - 1; }

/* The slot that holds this name, or the empty one where it belongs. */
static inline uint32_t *find_slot(const Names *names, const char *text, size_t length,
                                  uint32_t *tag) {
    uint64_t hash = 0;
    for (size_t i = 0; i < length; i++) hash = (hash ^ (unsigned char)text[i]) * 0x100000001b3U;
    hash = mix_bits(hash);
    for (*tag = (uint32_t)(hash >> 32) & ~(uint32_t)VERTEX_MASK;; hash++) {
        uint32_t *slot = &names->slot[hash & (names->slots - 1)];
        int v = vertex_in(*slot);
        if (v < 0 || ((*slot ^ *tag) <= VERTEX_MASK && name_length(names, v) == length &&
                      memcmp(names->text + names->offset[v], text, length) == 0))
            return slot;
    }
}

static int find_text(const Names *names, const char *text, size_t length) {
    uint32_t tag;
    return vertex_in(*find_slot(names, text, length, &tag));
}

int names_find(const Names *names, const char *text, size_t length) {
    if (names->text) return find_text(names, text, length);
    int64_t number;
    if (!text_to_number((Text){text, text + length}, &number)) return -1;
    return names_find_number(names, number);
}

int names_find_number(const Names *names, int64_t number) {
    if (names->text) {
        char text[NAME_BUFFER];
        return find_text(names, text, (size_t)snprintf(text, sizeof text, "%" PRId64, number));
    }
    int low = 0, high = names->count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (names_number(names, middle) < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low < names->count && names_number(names, low) == number ? low : -1;
}

static bool grow_table(Names *names) {
    size_t slots = MAX(64, 2 * names->slots);
    uint32_t *slot = NEW(uint32_t, slots), tag;
    if (!slot) return false;
    free(names->slot);
    names->slot = slot;
    names->slots = slots;
    for (int v = 0; v < names->count; v++) {
        slot = find_slot(names, names->text + names->offset[v], name_length(names, v), &tag);
        *slot = tag | (uint32_t)(v + 1);
    }
    return true;
}

int names_add(Names *names, const char *text, size_t length) {
    if (2 * (size_t)names->count >= names->slots && !grow_table(names)) return -1;
    uint32_t tag, *slot = find_slot(names, text, length, &tag);
    if (*slot) return vertex_in(*slot);
    if (names->count == VERTEX_MASK ||
        !RESERVE(names->offset, names->offset_capacity, (size_t)names->count + 1) ||
        !RESERVE(names->text, names->text_capacity, names->text_size + length + 1))
        return -1;
    names->offset[names->count] = names->text_size;
    memcpy(names->text + names->text_size, text, length);
    names->text_size += length;
    names->text[names->text_size++] = '\0';
    *slot = tag | (uint32_t)++names->count;
    return names->count - 1;
}

void names_destroy(Names *names) {
    free(names->number);
    free(names->text);
    free(names->offset);
    free(names->slot);
    *names = (Names){0};
}
