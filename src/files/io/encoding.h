/* From the encodings that are read to UTF-8, and telling files that are no text at all. */
#ifndef COCLIQUE_FILES_IO_ENCODING_H
#define COCLIQUE_FILES_IO_ENCODING_H

#include "files/io/text.h"

enum { SNIFFED_BYTES = 4 };

typedef enum {
    ENCODING_ASCII, /* so far */
    ENCODING_UTF8,
    ENCODING_UTF16_LITTLE,
    ENCODING_UTF16_BIG,
    ENCODING_WINDOWS_1252,
} Encoding;

/* What the first SNIFFED_BYTES show. */
Encoding encoding_sniff(const char *head);

/* If the file's start shows a kind that is not read, what it is and what to do. Otherwise NULL. */
const char *encoding_objection(Text head);

/* The start of a UTF-16 character that lies across two blocks. */
typedef struct {
    unsigned char bytes[4];
    size_t count;
} Carry;

/* Returns the end of what it wrote, or NULL for a lone surrogate. Two bytes become at most three,
 * so `into` may lie in the same buffer, as long before the text as the text is long. */
char *convert_utf16(char *into, Text text, bool big_endian, Carry *carry);

/* How each character of Windows-1252 beyond ASCII has been written so far. */
typedef struct {
    unsigned char ways[0x80];
    char twofold[4]; /* one that was met both as its byte and in UTF-8, if any */
} Spellings;

/* Returns the end of what it wrote, at most three bytes for one. A run of bytes beyond ASCII stays
 * as it is if it is valid UTF-8, so a name comes out the same wherever it stands. So do the five
 * bytes that Windows-1252 leaves undefined. Two names can merge only by a twofold character. */
char *convert_windows_1252(char *into, Text text, Spellings *spellings);

#endif
