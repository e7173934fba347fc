/* Cutting a row into cells, and what kind of value a cell holds. */
#ifndef COCLIQUE_FILES_READERS_TABLES_CELLS_H
#define COCLIQUE_FILES_READERS_TABLES_CELLS_H

#include "files/readers/common/reader.h"
#include "files/readers/common/words.h"

typedef struct {
    char delimiter;        /* ' ' for blanks and tabs */
    bool strict;           /* each tab ends a cell, also an empty one */
    bool wrapped;          /* a row may stand in brackets, and a cell in single quotes */
    bool grouped;          /* a cell in brackets may hold the delimiter */
    bool braces;           /* NetworkX's attributes end a row, whatever the delimiter */
    const char *connector; /* stands between the two cells of a row, as in a -- b; or NULL */
} Style;

typedef struct {
    Text text;  /* without its quotes, but with inner quotes still doubled or escaped */
    char quote; /* or NUL */
} Cell;

typedef struct {
    Text rest;
    Style style;
    int count, filled; /* cells so far, with and without the empty ones at the end */
    bool done;
    bool broken;    /* a quote is not closed, or text follows it */
    bool commented; /* a comment follows them */
    bool braced;    /* attributes in braces follow the cells */
} Cells;

Cells cells_of(Text line, const Style *style);
bool cells_next(Cells *cells, Cell *cell);

/* The closing bracket for the one that starts the text, or NULL. */
const char *closing_bracket(Text text);

/* Takes the brackets off a line that stands in one pair, with perhaps a comma after it. */
bool unwrap(Text *line);

/* Where `part` first stands outside double quotes, or NULL. */
const char *find_unquoted(Text line, const char *part);

/* The vertex that a cell names, as numbering_add_name() gives it. */
bool cell_add_name(Reader *reader, const Style *style, Cell cell, int *id);

typedef enum { KIND_NONE, KIND_WHOLE, KIND_REAL, KIND_DATE, KIND_TEXT } Kind;

/* KIND_NONE is for empty cells, missing values and spreadsheets' errors. */
Kind cell_kind(Cell cell);

static inline bool kind_is_number(Kind kind) { return kind == KIND_WHOLE || kind == KIND_REAL; }

bool is_missing_word(Text word);

/* NA and its like, unless in quotes. Their length and lack of digits rule out most names. */
static inline bool cell_is_missing(Cell cell) {
    return !cell.quote && !text_empty(cell.text) && text_length(cell.text) <= strlen("NULL") &&
           !is_digit(cell.text.end[-1]) && char_among(*cell.text.at, "NnIi<\\?.-") &&
           is_missing_word(cell.text);
}

/* #REF! and its like. */
bool is_spreadsheet_error(Text text);

#endif
