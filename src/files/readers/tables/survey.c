#include "files/readers/tables/survey.h"

#include "base/memory.h"
#include "files/readers/tables/style.h"

static void forget(Sample *sample) { free((char *)sample->line.at); }

void survey_free(Survey *survey) {
    if (!survey) return;
    for (int i = 0; i < survey->rows; i++) forget(&survey->row[i]);
    forget(&survey->remark);
    free(survey);
}

static bool keep(Sample *sample, Text line, Input *input) {
    char *copy = NEW(char, text_length(line));
    if (!copy) return REJECT_MEMORY(input);
    forget(sample);
    sample->line = (Text){memcpy(copy, line.at, text_length(line)), copy + text_length(line)};
    sample->number = input->line;
    return true;
}

/* In "#,source,target" the mark is itself a heading. */
static Text remove_mark(Text line) {
    if (text_starts(line, "#,") || text_starts(line, "#;")) return line;
    while (!text_empty(line) && char_among(*line.at, "#%/")) line.at++;
    return text_trim(line);
}

static bool is_name_comment(Text line) {
    if (!text_starts(line, "# ")) return false;
    line.at += strlen("# ");
    return !text_has(line, ' ') && !text_ends(line, ':');
}

static bool take_rows(Survey *survey, Input *input) {
    bool gap = false;
    for (Text line; !(survey->whole = !input_squeezed(input, &line));) {
        if (text_finished(line)) {
            bool comment = text_is_comment(line);
            gap |= !comment;
            survey->name_comments += is_name_comment(line);
            survey->networkx |= input->line == 2 && text_starts(line, "# gmt ");
            if (comment && survey->rows == 0 && !keep(&survey->remark, remove_mark(line), input))
                return false;
        } else if (!is_end_marker(line)) {
            if (survey->rows == SURVEYED_ROWS) break;
            survey->row[survey->rows].after_gap = gap;
            gap = false;
            if (!keep(&survey->row[survey->rows++], line, input)) return false;
        }
    }
    return !input_failed(input);
}

/* The commonest count; among equals the latest, as titles come first. */
static void count_columns(Survey *survey) {
    for (int i = 0, most = 0; i < survey->rows; i++) {
        int votes = 1;
        for (int j = 0; j < survey->rows; j++)
            votes += survey->row[j].count == survey->row[i].count && survey->row[j].filled >= 2;
        if (votes < most) continue;
        most = votes;
        survey->columns = survey->row[i].count;
    }
    for (int i = 0; i < survey->rows; i++)
        if (survey->row[i].count == survey->columns)
            survey->width = MAX(survey->width, survey->row[i].filled);
}

const Survey *survey_of(Reader *reader) {
    if (reader->survey) return reader->survey;
    Survey *survey = NEW(Survey, 1);
    input_rewind(reader->input);
    if (!(survey ? take_rows(survey, reader->input) : REJECT_MEMORY(reader->input))) {
        survey_free(survey);
        return NULL;
    }
    input_rewind(reader->input);
    survey->ncol = text_is(text_of(reader->input->source.ending), "ncol");
    survey->style = style_of(survey);
    for (int i = 0; i < survey->rows; i++) sample_cut(&survey->row[i], &survey->style);
    if (survey->remark.number) sample_cut(&survey->remark, &survey->style);
    count_columns(survey);
    return reader->survey = survey;
}

bool survey_shows_bits(const Survey *survey) {
    for (int i = 0; i < survey->rows; i++) {
        Text line = survey->row[i].line;
        if (text_length(line) != text_length(survey->row[0].line)) return false;
        while (!text_empty(line) && char_among(*line.at, "01")) line.at++;
        if (!text_empty(line)) return false;
    }
    return survey->rows > 2 && text_length(survey->row[0].line) >= (size_t)survey->rows;
}

/* Steps `row` on to the next one that fits, starting from column.first - 1. */
static bool next_cell(Column column, int *row, Cell *cell) {
    while (++*row < column.survey->rows) {
        const Sample *sample = &column.survey->row[*row];
        *cell = sample_cell(sample, column.index);
        if (sample_fits(column.survey, sample)) return true;
    }
    return false;
}

Kind column_kind(Column column) {
    int count[KIND_TEXT + 1] = {0};
    Cell cell;
    for (int row = column.first - 1; next_cell(column, &row, &cell);) count[cell_kind(cell)]++;
    int numbers = count[KIND_WHOLE] + count[KIND_REAL];
    if (numbers && numbers >= count[KIND_TEXT] + count[KIND_DATE])
        return count[KIND_REAL] ? KIND_REAL : KIND_WHOLE;
    return count[KIND_DATE] > count[KIND_TEXT] ? KIND_DATE
           : count[KIND_TEXT]                  ? KIND_TEXT
                                               : KIND_NONE;
}

bool column_has(Column column, Text text) {
    Cell cell;
    for (int row = column.first - 1; !text_empty(text) && next_cell(column, &row, &cell);)
        if (text_equal(cell.text, text)) return true;
    return false;
}

int column_distinct(Column column) {
    int count = 0;
    Cell cell;
    for (int row = column.first - 1; next_cell(column, &row, &cell);)
        count += !column_has((Column){column.survey, row + 1, column.index}, cell.text);
    return count;
}

bool column_is_key(Column column) {
    int rows = column.survey->rows - column.first;
    return rows > 1 && column_distinct(column) == rows;
}

bool columns_overlap(Column a, Column b) {
    Cell cell;
    for (int row = a.first - 1; next_cell(a, &row, &cell);)
        if (column_has(b, cell.text)) return true;
    return false;
}

static bool rises(Column column, bool by_one) {
    int64_t last = -1, number;
    Cell cell;
    for (int row = column.first - 1; next_cell(column, &row, &cell); last = number)
        if (!text_to_number(cell.text, &number) || number <= last ||
            (by_one && number > MAX(last, 0) + 1))
            return false;
    return last >= 0;
}

bool column_rises(Column column) { return rises(column, false); }
bool column_counts_rows(Column column) { return rises(column, true); }
