/* The rows and columns of an edge list: its delimiter, its titles and header, and which two
 * columns hold the ends of an edge. */
#ifndef COCLIQUE_FILES_READERS_TABLES_TABLE_H
#define COCLIQUE_FILES_READERS_TABLES_TABLE_H

#include "files/readers/common/reader.h"

enum { MAX_FIELDS = 16 }; /* later ones are only counted */

typedef struct {
    Text field[MAX_FIELDS]; /* without their quotes, but with inner quotes still doubled */
    bool quoted[MAX_FIELDS];
    int count, filled; /* with and without the empty fields at the end */
    bool broken;       /* a quote is not closed, or text follows it */
} Row;

typedef struct {
    char delimiter; /* ' ' for blanks and tabs */
    int columns, from, to;
    bool numeric;          /* most of the first rows join two numbers */
    long long first_line;  /* rows before this one are titles or the header */
    long long header_line; /* of a row that names its columns in familiar words, or 0 */
} Table;

void row_split(Text line, char delimiter, Row *row);

/* Looks at the first rows of a held input, and rewinds it. */
bool table_survey(Input *input, GraphFormat format, Table *table);

#endif
