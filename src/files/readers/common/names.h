/* The names that a file gives its vertices, with lookup both ways.
 *
 * Either every name is a number, and vertices are in ascending order of their numbers, or every
 * name is UTF-8 text without NUL.
 */
#ifndef COCLIQUE_FILES_READERS_COMMON_NAMES_H
#define COCLIQUE_FILES_READERS_COMMON_NAMES_H

#include "base/error.h"

enum { NAME_BUFFER = 24 };

/* (Names){.count = n, .first = 1} names n vertices from 1 to n, and owns no memory. */
typedef struct {
    int count;
    int64_t first;   /* without `number` and `text`, vertex v is called first + v */
    int64_t *number; /* ascending */
    char *text;      /* the name of v is at text + offset[v] */
    size_t *offset;
    uint32_t *slot; /* a hash table over `text` */
    size_t text_size, text_capacity, offset_capacity, slots;
} Names;

static inline bool names_are_numbers(const Names *names) { return !names->text; }

/* Only if the names are numbers. */
static inline int64_t names_number(const Names *names, int vertex) {
    return names->number ? names->number[vertex] : names->first + vertex;
}

/* Any name as text. A number is written into `buffer`. */
const char *names_text(const Names *names, int vertex, char buffer[NAME_BUFFER]);

/* The vertex with this name, or -1. */
int names_find(const Names *names, const char *text, size_t length);
int names_find_number(const Names *names, int64_t number);

/* The vertex with this text as its name, which is added if new; -1 if memory runs out, or at 2^27
 * names. For names that started zeroed. */
int names_add(Names *names, const char *text, size_t length);

void names_destroy(Names *names);

#endif
