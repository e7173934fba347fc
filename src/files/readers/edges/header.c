/* Finding the titles, the counts and the header above an edge list's first edge. */
#include "base/memory.h"
#include "files/readers/edges/layout.h"
#include "files/readers/tables/headings.h"

enum { MAX_TITLES = 16 };

typedef struct {
    Reader *reader;
    const Survey *survey;
    Layout *layout;
} Search;

static Column below(const Search *search, int row, int index) {
    return (Column){search->survey, row + 1, index};
}

/* Whether a cell of the row comes again further down, other than in a copy of the row. */
static bool recurs(const Survey *survey, int index, int from, int to) {
    const Sample *row = &survey->row[index];
    for (int i = index + 1; i < survey->rows; i++) {
        const Sample *later = &survey->row[i];
        for (int k = 0; k < 4 && !text_equal(later->line, row->line); k++) {
            Text name = sample_cell(row, k / 2 ? from : to).text;
            if (!text_empty(name) && text_equal(name, sample_cell(later, k % 2 ? from : to).text))
                return true;
        }
    }
    return false;
}

/* How many columns from `from` on have text in this row, but numbers or dates below it. */
static int typed_columns(const Search *search, int index, int from) {
    const Sample *row = &search->survey->row[index];
    int count = 0;
    for (int i = from; i < MIN(row->filled, SURVEYED_CELLS); i++) {
        Kind kind = column_kind(below(search, index, i));
        count += cell_kind(row->cell[i]) == KIND_TEXT && kind != KIND_TEXT && kind != KIND_NONE;
    }
    return count;
}

static Text stem(Text name) {
    while (!text_empty(name) && is_digit(name.end[-1])) name.end--;
    return name;
}

/* Whether the row's names are formed like those of the next: n1 and n7, or two single letters. */
static bool is_like_next(const Survey *survey, int index) {
    if (index + 1 >= survey->rows) return false;
    Text model = survey->row[index].cell[0].text;
    for (int k = 1; k < 4; k++) {
        Text name = survey->row[index + k / 2].cell[k % 2].text;
        bool letters = text_length(name) == 1 && text_length(model) == 1 && is_letter(*name.at) &&
                       is_letter(*model.at);
        if (!letters && !(text_equal(stem(name), stem(model)) && stem(name).end != name.end))
            return false;
    }
    return true;
}

static bool take_header(const Search *search, int index) {
    search->layout->header = &search->survey->row[index];
    search->layout->first = index + 1;
    return true;
}

static bool ask(const Search *search, int index, const char *other) {
    if (is_settled(search->reader->format)) return true;
    const Sample *row = &search->survey->row[index];
    return REJECT_AT(search->reader->input, row->number,
                     "'%s' may be an edge or %s: give --format edges-no-header or --format "
                     "edges-header, with --columns 1,2 or whichever columns hold the ends",
                     text_show(row->line).text, other);
}

/* A header that lacks a cell leaves out either a last column or, as R and pandas do, the first. */
static bool place_short_header(const Search *search, int index, bool by_number) {
    const Survey *survey = search->survey;
    const Sample *row = &survey->row[index], *next = row + 1;
    if (index + 1 == survey->rows || row->count != survey->columns - 1 ||
        row->count == survey->width)
        return true;
    Column first = below(search, index, 0);
    Kind kind = column_kind(below(search, index, 1));
    bool tabs = text_has(row->line, '\t'), rises = column_rises(first);
    bool alike = kind == column_kind(below(search, index, 2));
    bool numbers = may_be_row_numbers(survey, index + 1);
    search->layout->shift = (row->cell[0].quote && next->cell[0].quote &&
                             column_distinct(first) == survey->rows - index - 1 &&
                             (rises || kind != column_kind(first) ||
                              !columns_overlap(first, below(search, index, 1)))) ||
                            (rises && alike && kind == KIND_TEXT);
    /* A counting column holds vertices only if the unnamed one is clearly the last: fractions. */
    bool property = heading_is_property(sample_cell(row, row->count - 1).text);
    bool counts =
        column_counts_rows(first) && (property || kind != KIND_WHOLE ||
                                      column_kind(below(search, index, row->count)) != KIND_REAL);
    if (search->layout->shift || by_number || !(numbers || counts || (tabs && rises && alike)))
        return true;
    search->layout->shift =
        tabs && (numbers || property || kind == KIND_TEXT) && text_is(next->cell[0].text, "0");
    return search->layout->shift ||
           REJECT_AT(search->reader->input, row->number,
                     "the header is one name short, so the first column may be row numbers: give "
                     "--columns 2,3 if it is, or --columns 1,2");
}

static bool is_title(const Sample *row) {
    Text first = row->cell[0].text;
    return row->filled < 2 || text_ends(first, ':') || text_starts(row->line, "sep=");
}

/* Whether the rows above a header are set apart from it, or could not be edges. */
static bool is_preamble(const Search *search, int header) {
    const Survey *survey = search->survey;
    if (survey->row[header].after_gap) return true;
    bool numbers = column_kind(below(search, header, 0)) == KIND_WHOLE;
    for (int i = 0; i < header; i++) {
        const Sample *row = &survey->row[i];
        if (sample_fits(survey, row) && !is_title(row) && cell_kind(row->cell[0]) != KIND_NONE &&
            !(cell_kind(row->cell[0]) == KIND_TEXT && (numbers || typed_columns(search, i, 2))))
            return false;
    }
    return true;
}

/* The first row with the names of --columns, or with words such as source and target; or -1. */
static int find_announced(const Search *search, const Choice *choice) {
    const Survey *survey = search->survey;
    bool by_name = choice && !(choice->number[0] && choice->number[1]);
    for (int i = 0; i < MIN(survey->rows, MAX_TITLES); i++) {
        const Sample *row = &survey->row[i];
        if (by_name) {
            bool has = true;
            for (int end = 0; end < 2; end++)
                has &= choice->number[end] ||
                       find_heading(row, &survey->style, choice->name[end]) >= 0;
            if (has) return i;
        } else if (!row->braced && row->count >= survey->width - 1 && !sample_has_number(row)) {
            Pairs pairs = headings_pair(row);
            bool fits = sample_fits(survey, row);
            if (pairs.count && pairs.best.strong && pairs.best.directed && is_preamble(search, i) &&
                (fits || (i + 1 < survey->rows && sample_fits(survey, row + 1))) &&
                (!recurs(survey, i, pairs.best.from, pairs.best.to) || typed_columns(search, i, 0)))
                return i;
        }
    }
    return -1;
}

static bool starts_with_number(const Sample *row) {
    return kind_is_number(cell_kind(row->cell[0])) || kind_is_number(cell_kind(row->cell[1]));
}

static bool is_count_row(const Survey *survey, const Sample *row) {
    int numbers = count_numbers(row->line);
    return numbers > 0 && numbers <= 2 && numbers < survey->width && !text_empty(row->cell[0].text);
}

/* Passes the rows that cannot be edges. Above numbers, those are all rows without one. */
static int skip_titles(const Search *search) {
    const Survey *survey = search->survey;
    int index = 0, counts = 0;
    for (; index + 1 < survey->rows && index < MAX_TITLES; index++) {
        const Sample *row = &survey->row[index];
        if (is_count_row(survey, row)) {
            counts += row->filled;
            if (counts > 2) return 0;
            continue;
        }
        if (row->braced || (row->filled >= 2 && count_numbers(row->line) >= 2)) break;
        bool numbers = column_kind(below(search, index, 0)) == KIND_WHOLE &&
                       column_kind(below(search, index, 1)) == KIND_WHOLE;
        if (sample_fits(survey, row) &&
            !(numbers && !sample_has_number(row) && !starts_with_number(row + 1)))
            break;
        if (row->count == survey->columns && row->filled == 1 && !numbers &&
            (column_has(below(search, index, 0), row->cell[0].text) ||
             column_has(below(search, index, 1), row->cell[0].text)))
            break;
    }
    return index;
}

/* Whether a row just above the table is a header that is one name short. */
static bool is_short_header(const Survey *survey, const Sample *row) {
    if (row->count != survey->columns - 1 || row->filled < 2) return false;
    bool tabs = text_has(row->line, '\t');
    if (sample_has_number(row)) return tabs && sample_counts_from(row, 0, 0);
    return tabs || row->cell[0].quote || headings_pair(row).count;
}

static bool has_known_heading(const Search *search, int index) {
    const Sample *row = &search->survey->row[index];
    for (int i = 0; i < MIN(row->filled, SURVEYED_CELLS); i++) {
        Text heading = row->cell[i].text;
        if (row->filled > 2 && text_length(heading) > 1 &&
            !column_has(below(search, index, i), heading) &&
            (heading_is_property(heading) || heading_is_index(heading)))
            return true;
    }
    return false;
}

/* Two rows of names above numbers may as well be edges. */
static bool has_edge_above(const Search *search, int index) {
    const Survey *survey = search->survey;
    return !is_preamble(search, index) ||
           (index > 0 && !survey->row[index].after_gap &&
            sample_fits(survey, &survey->row[index - 1]) && !is_title(&survey->row[index - 1]) &&
            !headings_pair(&survey->row[index]).count &&
            !headings_pair(&survey->row[index - 1]).count);
}

/* The first row that fits the table is a header only if something shows it. */
static bool judge(const Search *search, int index) {
    const Survey *survey = search->survey;
    const Sample *row = &survey->row[index];
    Layout *layout = search->layout;
    bool blanks = is_blank(survey->style.delimiter) && !text_has(row->line, '\t');
    if (row->braced || !sample_fits(survey, row) ||
        (survey->style.wrapped && char_among(*row->line.at, "([{")))
        return true;
    /* pandas has no names above an index of two levels. */
    if (text_empty(row->cell[0].text) && text_empty(row->cell[1].text)) {
        layout->first = index + 1;
        return true;
    }
    if (text_empty(row->cell[0].text) && (!sample_has_number(row) || sample_counts_from(row, 1, 0)))
        return take_header(search, index);
    if (sample_counts_from(row, 0, 0) && row->filled > 2 && !blanks && index + 1 < survey->rows)
        return ask(search, index, "the numbers that pandas gives to columns");
    if (sample_has_number(row)) {
        layout->open = row->filled == 2 || sample_counts_from(row, 0, 0);
        return true;
    }
    Pairs pairs = headings_pair(row);
    bool again = recurs(survey, index, 0, 1), alike = is_like_next(survey, index);
    int typed = typed_columns(search, index, 0), beyond = typed_columns(search, index, 2);
    if (typed - beyond == 2 && !again)
        return has_edge_above(search, index)
                   ? ask(search, index - 1, "a title") && take_header(search, index)
                   : take_header(search, index);
    if (again && pairs.count && pairs.best.strong && pairs.best.directed && !blanks)
        return ask(search, index, "the names of the columns");
    if (again && beyond && pairs.count && has_known_heading(search, index))
        return take_header(search, index);
    if (again) return !beyond || ask(search, index, "the names of the columns");
    bool letters = text_length(row->cell[pairs.best.from].text) == 1;
    if ((typed && (row->filled > 2 || pairs.count)) || has_known_heading(search, index) ||
        (pairs.count && !alike && (pairs.best.strong || (!letters && !blanks))))
        return take_header(search, index);
    layout->open = !alike || (!blanks && (letters || pairs.count)) ||
                   (letters && pairs.count && !text_is(row->cell[0].text, "a"));
    return true;
}

bool layout_find_header(Reader *reader, const Survey *survey, Layout *layout) {
    *layout = (Layout){.style = survey->style, .columns = MAX(survey->columns, 2), .to = 1};
    Search search = {reader, survey, layout};
    Choice choice;
    bool chosen = reader->columns && choice_parse(reader->columns, &choice, NULL);
    if (survey->rows == 0 || reader->format == FORMAT_EDGES_NO_HEADER) return true;
    int index = find_announced(&search, chosen ? &choice : NULL);
    if (index < 0 && reader->format == FORMAT_EDGES_COUNTED) {
        bool two = survey->rows > 1 && survey->row[0].filled == 1 && survey->row[1].filled == 1;
        layout->first = 1 + two;
        return true;
    }
    if (index < 0) {
        layout->first = skip_titles(&search);
        if (layout->first > 0 && is_short_header(survey, &survey->row[layout->first - 1]))
            index = layout->first - 1;
    }
    if (index >= 0)
        return take_header(&search, index) &&
               place_short_header(&search, index, chosen && choice.number[0] && choice.number[1]);
    bool counted = layout->first > 0 && is_count_row(survey, &survey->row[layout->first - 1]);
    if (reader->format == FORMAT_EDGES_HEADER)
        return counted || take_header(&search, layout->first);
    return judge(&search, layout->first);
}
