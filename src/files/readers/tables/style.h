/* Telling how the cells of a file's rows are parted. */
#ifndef COCLIQUE_FILES_READERS_TABLES_STYLE_H
#define COCLIQUE_FILES_READERS_TABLES_STYLE_H

#include "files/readers/tables/survey.h"

/* The first of semicolon, comma and bar outside quotes, unless a tab comes before it; else ' '. */
char find_delimiter(Text line);

/* Needs only the survey's lines, and cuts its rows in whatever way it tries. */
Style style_of(Survey *survey);

/* Whether a trimmed line has a blank between two words, with no delimiter beside it. */
bool has_inner_blank(Text line);

/* Signs such as -- and ->, which join two vertices. */
bool is_connector(Text word);

#endif
