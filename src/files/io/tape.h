/* Bytes that are kept to be read again. They are compressed, so that blank lines and whatever else
 * repeats take next to no memory. Each failure means that memory has run out. */
#ifndef COCLIQUE_FILES_IO_TAPE_H
#define COCLIQUE_FILES_IO_TAPE_H

#include <stdbool.h>
#include <sys/types.h>

typedef struct Tape Tape;

Tape *tape_create(void);
void tape_free(Tape *tape);

/* Only at the tape's end: before any rewinding, or after a read has given 0. */
bool tape_append(Tape *tape, const char *bytes, size_t size);

bool tape_rewind(Tape *tape);

/* How many bytes were read: 0 at the tape's end, -1 after a failure. */
ssize_t tape_read(Tape *tape, char *into, size_t size);

#endif
