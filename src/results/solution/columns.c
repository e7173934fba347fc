#include "results/solution/columns.h"

static const char DELIMITERS[] = ",;\t";

/* Returns the number of fields, or 0 if they are too many. */
static int split(Text row, char delimiter, Text fields[MAX_COLUMNS]) {
    for (int count = 0; count < MAX_COLUMNS; row.at++) {
        const char *start = row.at;
        for (bool quoted = false; !text_empty(row) && (quoted || *row.at != delimiter); row.at++)
            quoted ^= *row.at == '"';
        Text field = text_trim((Text){start, row.at});
        bool quoted = text_length(field) >= 2 && *field.at == '"' && field.end[-1] == '"';
        fields[count++] = (Text){field.at + quoted, field.end - quoted};
        if (text_empty(row)) return count;
    }
    return 0;
}

/* A word such as x or row, perhaps with a number, as in x_2. */
static bool names_coordinate(Text field) {
    static const char *const WORDS[] = {"x",    "y",          "z",     "w",     "row",
                                        "col",  "column",     "layer", "coord", "dim",
                                        "axis", "coordinate", NULL};
    while (!text_empty(field) && (is_digit(field.end[-1]) || field.end[-1] == '_')) field.end--;
    return text_is_among(field, WORDS);
}

Columns columns_find(Text header, int dimension) {
    for (const char *delimiter = DELIMITERS; *delimiter; delimiter++) {
        Text fields[MAX_COLUMNS];
        Columns columns = {*delimiter, split(header, *delimiter, fields), 0};
        for (int i = 0; i < columns.count; i++)
            columns.wanted |= (uint64_t)names_coordinate(fields[i]) << i;
        if (columns.count > dimension && __builtin_popcountll(columns.wanted) == dimension)
            return columns;
    }
    return (Columns){0};
}

bool columns_is_vertex_heading(Text text, const Names *names) {
    static const char *const HEADINGS[] = {"vertex", "vertices", "node",     "nodes", "id",
                                           "name",   "names",    "solution", NULL};
    return text_is_among(text, HEADINGS) && names_find(names, text.at, text_length(text)) < 0;
}

Columns columns_find_vertices(Text header, const Names *names) {
    static const char *const HARMLESS[] = {"", "index", "unnamed: 0", "weight", NULL};
    /* The heading may be part of a quoted name or of a comment. */
    for (const char *mark = "\\'#%/"; *mark; mark++)
        if (memchr(header.at, *mark, text_length(header))) return (Columns){0};
    for (const char *delimiter = DELIMITERS; *delimiter; delimiter++) {
        Text fields[MAX_COLUMNS];
        Columns columns = {*delimiter, split(header, *delimiter, fields), 0};
        int others = 0;
        bool has_vertex = false;
        for (int i = 0; i < columns.count; i++) {
            columns.wanted |= (uint64_t)columns_is_vertex_heading(fields[i], names) << i;
            others += text_is_among(fields[i], HARMLESS);
            has_vertex |= names_find(names, fields[i].at, text_length(fields[i])) >= 0;
        }
        if (columns.count < 2 || !columns.wanted || has_vertex) continue;
        if (others < columns.count - 1) columns.wanted = 0;
        return columns;
    }
    return (Columns){0};
}

bool columns_split(const Columns *columns, Text row, Text fields[MAX_COLUMNS]) {
    return columns->count > 0 && split(row, columns->delimiter, fields) == columns->count;
}
