#include "results/solution/columns.h"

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
    static const char *const WORDS[] = {"x",      "y",     "z",     "w",   "row",  "col",
                                        "column", "layer", "coord", "dim", "axis", "coordinate"};
    while (!text_empty(field) && (is_digit(field.end[-1]) || field.end[-1] == '_')) field.end--;
    for (size_t i = 0; i < sizeof WORDS / sizeof *WORDS; i++)
        if (text_is(field, WORDS[i])) return true;
    return false;
}

Columns columns_find(Text header, int dimension) {
    for (const char *delimiter = ",;\t"; *delimiter; delimiter++) {
        Text fields[MAX_COLUMNS];
        Columns columns = {*delimiter, split(header, *delimiter, fields), 0};
        for (int i = 0; i < columns.count; i++)
            columns.wanted |= (uint64_t)names_coordinate(fields[i]) << i;
        if (columns.count > dimension && __builtin_popcountll(columns.wanted) == dimension)
            return columns;
    }
    return (Columns){0};
}

bool columns_split(const Columns *columns, Text row, Text fields[MAX_COLUMNS]) {
    return columns->count > 0 && split(row, columns->delimiter, fields) == columns->count;
}
