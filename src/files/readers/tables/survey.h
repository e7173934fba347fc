/* The first rows of a file, cut into cells, and what their columns have in common. */
#ifndef COCLIQUE_FILES_READERS_TABLES_SURVEY_H
#define COCLIQUE_FILES_READERS_TABLES_SURVEY_H

#include "files/readers/tables/cells.h"

enum { SURVEYED_ROWS = 64, SURVEYED_CELLS = 64 };

typedef struct {
    Text line;
    long long number; /* of the line; 0 if there is none */
    bool after_gap;   /* an empty row stands above it */
    int count, filled;
    bool braced, commented;
    Cell cell[SURVEYED_CELLS]; /* later ones are only counted; those that it lacks are empty */
} Sample;

typedef struct Survey {
    Style style;
    int rows;
    bool whole;         /* the file has no more rows */
    int columns, width; /* of most rows, with and without columns at the end that are all empty */
    bool networkx;      /* its comments are those above NetworkX's adjacency lists */
    bool ncol;          /* its ending says that only blanks part its names */
    int name_comments;  /* comments of one word, as in LGL */
    Sample remark;      /* the last comment above the rows, without its mark */
    Sample row[SURVEYED_ROWS];
} Survey;

/* Looks at a held input, unless that was done, and rewinds it. NULL after a failure. */
const Survey *survey_of(Reader *reader);

/* Also for NULL. */
void survey_free(Survey *survey);

/* Whether the rows are equally long runs of 0 and 1, and no more than their digits. */
bool survey_shows_bits(const Survey *survey);

void sample_cut(Sample *sample, const Style *style);

static inline Cell sample_cell(const Sample *sample, int column) {
    return column >= 0 && column < SURVEYED_CELLS ? sample->cell[column] : (Cell){text_of(""), 0};
}

static inline bool sample_fits(const Survey *survey, const Sample *sample) {
    return sample->filled >= 2 &&
           (sample->count == survey->columns || sample->filled == survey->width);
}

bool sample_has_number(const Sample *sample);

/* Whether the cells from `column` on count up from `first`, as pandas labels columns. */
bool sample_counts_from(const Sample *sample, int column, int first);

/* One column of the rows that fit, from row `first` on. */
typedef struct {
    const Survey *survey;
    int first, index;
} Column;

/* That of most cells; whole numbers with any fraction among them are real. */
Kind column_kind(Column column);

int column_distinct(Column column);
bool column_has(Column column, Text text);
bool columns_overlap(Column a, Column b);

/* Whether it has several rows, and no value twice. */
bool column_is_key(Column column);

/* Whether it holds whole numbers that rise, and whether they count the rows from 0 or 1. */
bool column_rises(Column column);
bool column_counts_rows(Column column);

#endif
