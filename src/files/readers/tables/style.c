#include "files/readers/tables/style.h"

#include "base/memory.h"
#include "files/readers/tables/headings.h"

/* Longer ones first. The last four are an arrow, a double arrow and two dashes. */
static const char *const CONNECTORS[] = {
    "<-->", "<->", "-->",          "---",          "--",           "->",
    "<-",   "=>",  "\xe2\x86\x92", "\xe2\x86\x94", "\xe2\x80\x94", "\xe2\x80\x93",
};

bool is_connector(Text word) {
    for (size_t i = 0; i < sizeof CONNECTORS / sizeof *CONNECTORS; i++)
        if (text_is(word, CONNECTORS[i])) return true;
    return false;
}

static char first_delimiter(Text line, bool grouped) {
    bool quoted = false;
    char found = ' ';
    for (const char *start = line.at; !text_empty(line); line.at++) {
        char c = *line.at;
        quoted ^= c == '"';
        if (quoted) continue;
        if (grouped && char_among(c, "([") && (line.at == start || is_separator(line.at[-1]))) {
            const char *end = closing_bracket(line);
            grouped = end != NULL;
            if (end) line.at = end;
        }
        if (c == ';') return c;
        Text after = {line.at + 1, line.end};
        if (c == '\t' || (c == ' ' && (text_is_comment(after) || text_starts(after, "{")))) break;
        if (found != ',' && (c == ',' || c == '|')) found = c;
    }
    /* In "Smith, J.<tab>Jones, K." the comma is part of a name. */
    return (char)(text_starts(line, "\t") && line.at[-1] != found ? ' ' : found);
}

char find_delimiter(Text line) { return first_delimiter(line, false); }

static int count_rows(const Survey *survey, bool (*holds)(Text line)) {
    int count = 0;
    for (int i = 0; i < survey->rows; i++) count += holds(survey->row[i].line);
    return count;
}

static bool most_rows(const Survey *survey, bool (*holds)(Text line)) {
    int count = count_rows(survey, holds);
    return count > 0 && 2 * count >= survey->rows;
}

static bool is_wrapped(Text line) { return unwrap(&line); }

/* The delimiter before NetworkX's attributes, or NUL if the row has none. */
static char delimiter_before_braces(Text line) {
    if (!text_ends(line, '}')) return 0;
    for (const char *at = line.at + 1; at + 1 < line.end; at++) {
        if (*at != '{' || !char_among(at[1], "}'") || !char_among(at[-1], " \t,;|")) continue;
        bool spaced = at[-1] == ' ' && at - line.at > 1 && at[-2] == ',' &&
                      find_unquoted((Text){line.at, at - 2}, ", ");
        return (char)(spaced ? ',' : at[-1] == '\t' ? ' ' : at[-1]);
    }
    return 0;
}

static bool has_braces(Text line) {
    unwrap(&line);
    return delimiter_before_braces(line);
}

/* Whether a whole cell stands in brackets, with a comma or a blank inside, as in (0, 1). */
static bool has_group(Text line) {
    for (const char *at = line.at; at < line.end; at++) {
        if (!char_among(*at, "([") || (at > line.at && !is_separator(at[-1]))) continue;
        Text group = {at, closing_bracket((Text){at, line.end})};
        if (!group.end) return false;
        at = group.end;
        if ((at + 1 == line.end || is_separator(at[1])) &&
            (text_has(group, ',') || text_has(group, ' ')))
            return true;
    }
    return false;
}

/* That of the commonest shape of an edge; among equals the latest, as titles come first. */
static char vote(Survey *survey, Style style) {
    char delimiter[SURVEYED_ROWS], best = ' ';
    for (int i = 0; i < survey->rows; i++) {
        Text line = survey->row[i].line;
        if (style.wrapped) unwrap(&line);
        style.delimiter = delimiter[i] = first_delimiter(line, style.grouped);
        sample_cut(&survey->row[i], &style);
    }
    for (int i = 0, most = 0; i < survey->rows; i++) {
        int votes = 0;
        for (int j = 0; j < survey->rows; j++)
            votes += delimiter[j] == delimiter[i] && survey->row[j].count >= 2;
        if (votes < most || votes == 0) continue;
        most = votes;
        best = delimiter[i];
    }
    return best;
}

/* That of a first row such as "source,target", if it suits all the others too; or NUL. */
static char header_delimiter(Survey *survey, Style style) {
    if (survey->rows < 2) return 0;
    const Sample *header = &survey->row[0];
    style.delimiter = find_delimiter(header->line);
    for (int i = 0; i < survey->rows; i++) {
        sample_cut(&survey->row[i], &style);
        int more = survey->row[i].count - header->count;
        if (more != 0 && more != (style.delimiter == ' ')) return 0;
    }
    bool numbered = style.delimiter != ' ' && header->count > 1 &&
                    sample_counts_from(header, text_empty(header->cell[0].text), 0);
    return (char)(numbered || headings_pair(header).best.strong ? style.delimiter : 0);
}

/* As in "a b 0,5". */
static bool has_decimal_comma_only(Text line) {
    const char *comma = find_unquoted(line, ",");
    Cells cells = cells_of(line, &(Style){.delimiter = ' '});
    for (Cell cell; cells_next(&cells, &cell);)
        if (comma && cell.text.end > comma && !(cells.count > 2 && number_scan(cell.text).valid))
            return false;
    return cells.count > 2;
}

bool has_inner_blank(Text line) {
    const char *blank = find_unquoted(line, " ");
    return blank && !char_among(blank[-1], ",;|") && !char_among(blank[1], ",;| ");
}

/* Names may hold commas, which then do not stand in every row, or not as often in each. */
static bool blanks_part_better(Survey *survey, Style style) {
    if (style.delimiter == ',' && count_rows(survey, has_decimal_comma_only) == survey->rows)
        return true;
    if (survey->networkx) return count_rows(survey, has_inner_blank) > 0;
    if (count_rows(survey, has_inner_blank) < survey->rows) return false;
    bool lacking = false;
    for (int i = 0; i < survey->rows; i++)
        lacking |= !text_has(survey->row[i].line, style.delimiter);
    style.delimiter = ' ';
    for (int i = 0; i < survey->rows; i++) {
        sample_cut(&survey->row[i], &style);
        if (survey->row[i].count != survey->row[0].count) return false;
    }
    return lacking;
}

/* Whether the sign stands between two vertices, where no delimiter does. */
static bool connects(Text line, const char *sign) {
    const char *at = find_unquoted(line, sign);
    if (!at || at == line.at || at + strlen(sign) == line.end) return false;
    if (text_ends(line, ';')) line.end--;
    Text left = {line.at, at}, right = {at + strlen(sign), line.end};
    if (find_delimiter(left) != ' ') return false;
    bool spaced = is_blank(left.end[-1]) && !text_empty(right) && is_blank(*right.at);
    if (!spaced)
        return !find_unquoted(line, " ") && !text_has(line, '\t') && find_delimiter(line) == ' ';
    /* A lone hyphen may also be part of a name, or stand for a missing value. */
    left = text_trim(left);
    return !text_has(left, '\t') &&
           (strlen(sign) > 1 ? find_delimiter(right) == ' ' || !find_unquoted(right, sign)
                             : !find_unquoted(left, " ") && find_delimiter(right) == ' ');
}

static bool connects_most(const Survey *survey, const char *sign) {
    int count = 0;
    for (int i = 0; i < survey->rows; i++) count += connects(survey->row[i].line, sign);
    return 2 * count > survey->rows;
}

static const char *find_connector(const Survey *survey) {
    for (size_t i = 0; i < sizeof CONNECTORS / sizeof *CONNECTORS; i++)
        if (connects_most(survey, CONNECTORS[i])) return CONNECTORS[i];
    return connects_most(survey, "-") ? "-" : NULL;
}

static bool has_empty_tab_cell(Text line) { return find_unquoted(line, "\t\t"); }

/* Several tabs in a row either align the cells or have empty ones between them. */
static bool tabs_are_strict(Survey *survey) {
    if (count_rows(survey, has_empty_tab_cell) == 0) return false;
    for (int i = 0; i < survey->rows; i++) {
        sample_cut(&survey->row[i], &(Style){.delimiter = '\t', .strict = true});
        if (survey->row[i].count > survey->row[0].count) return false;
    }
    return !has_empty_tab_cell(survey->row[0].line);
}

Style style_of(Survey *survey) {
    Style style = {.delimiter = ' ', .wrapped = most_rows(survey, is_wrapped)};
    style.braces = most_rows(survey, has_braces);
    style.grouped = style.wrapped || count_rows(survey, has_group) > 0;
    if (style.braces && !style.wrapped) {
        for (int i = 0; i < survey->rows; i++) {
            char delimiter = delimiter_before_braces(survey->row[i].line);
            if (delimiter) style.delimiter = delimiter;
        }
        return style;
    }
    if (!style.wrapped && !survey->networkx && !survey->ncol)
        style.connector = find_connector(survey);
    if (style.connector) return style;
    char announced = header_delimiter(survey, style);
    style.delimiter = vote(survey, style);
    if (announced && !style.wrapped) style.delimiter = announced;
    if (style.delimiter != ' ' && !style.wrapped && blanks_part_better(survey, style))
        style.delimiter = ' ';
    if (style.delimiter == ' ' && tabs_are_strict(survey)) {
        style.delimiter = '\t';
        style.strict = true;
    }
    return style;
}
