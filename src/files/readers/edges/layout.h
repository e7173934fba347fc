/* Where an edge list's edges stand: below which titles and header, and in which two columns. */
#ifndef COCLIQUE_FILES_READERS_EDGES_LAYOUT_H
#define COCLIQUE_FILES_READERS_EDGES_LAYOUT_H

#include "files/readers/tables/survey.h"

typedef struct {
    Style style;
    int columns, from, to;
    bool numeric;         /* most of the first rows join two numbers */
    int first;            /* the surveyed rows before this one are titles or the header */
    const Sample *header; /* the row or comment that names the columns, or NULL */
    int shift;            /* 1 if the header has no cell above a first column of row names */
    bool named;           /* the user, or a pair of headings, has named the ends */
    bool open;            /* only the whole file can show whether the first row is an edge */
} Layout;

static inline Text layout_heading(const Layout *layout, int column) {
    return layout->header ? sample_cell(layout->header, column - layout->shift).text : text_of("");
}

/* Whether the user's --format leaves no doubt to be raised. */
static inline bool is_settled(GraphFormat format) {
    return format >= FORMAT_EDGES && format <= FORMAT_EDGES_NO_HEADER;
}

/* The reading of a settled format without --columns. Certificates depend on it: never change it. */
void layout_literally(const Survey *survey, GraphFormat format, Layout *layout);

/* Fails, naming the option that helps, where the rows leave room for doubt. */
bool layout_find_header(Reader *reader, const Survey *survey, Layout *layout);
bool layout_find_columns(Reader *reader, const Survey *survey, Layout *layout);

/* The two entries of --columns. */
typedef struct {
    Text name[2];
    int number[2]; /* from 1, or 0 if the entry is a name */
} Choice;

bool choice_parse(const char *columns, Choice *choice, Error *error);

/* The cell of the row with this name, or -1. A wrong case counts if nothing else matches. */
int find_heading(const Sample *row, const Style *style, Text name);

/* Whether the first column could be row numbers, and the next two the ends. */
bool may_be_row_numbers(const Survey *survey, int first);

#endif
