/* The reading that --format edges, edges-header and edges-no-header stand for. It takes every cell
 * as it stands, and matches headings by their starts. */
#include "base/memory.h"
#include "files/readers/edges/layout.h"
#include "files/readers/tables/style.h"

enum { MAX_HEADINGS = 16 };

static const char *const HEADINGS[][2] = {
    {"source", "target"}, {"source", "dest"}, {"from", "to"},   {"src", "dst"},
    {"src", "dest"},      {"start", "end"},   {"head", "tail"}, {"node", "node"},
    {"vertex", "vertex"}, {"id1", "id2"},     {"id_1", "id_2"}, {"origin", "dest"},
};

typedef struct {
    char delimiter;
    bool pair;            /* the first two fields are there */
    int columns, numbers; /* numbers among those two */
    int heading, from, to;
    unsigned words; /* a bit for each heading whose first word starts a field */
} Shape;

static void match_headings(const Sample *row, Shape *shape) {
    int count = MIN(row->count, MAX_HEADINGS);
    shape->heading = -1;
    for (int h = 0; h < (int)(sizeof HEADINGS / sizeof *HEADINGS); h++) {
        for (int i = 0; i < count; i++) {
            if (!text_starts(row->cell[i].text, HEADINGS[h][0])) continue;
            shape->words |= 1U << h;
            for (int j = 0; j < count && shape->heading < 0; j++) {
                if (j == i || !text_starts(row->cell[j].text, HEADINGS[h][1])) continue;
                shape->heading = h;
                shape->from = i;
                shape->to = j;
            }
        }
    }
}

static Shape measure(Text line) {
    Shape shape = {.delimiter = find_delimiter(line)};
    Sample row = {.line = line};
    sample_cut(&row, &(Style){.delimiter = shape.delimiter});
    shape.columns = row.count;
    shape.pair = row.count >= 2 && !text_empty(row.cell[0].text) && !text_empty(row.cell[1].text);
    int64_t value;
    for (int i = 0; i < MIN(row.count, 2); i++)
        shape.numbers += text_to_number(row.cell[i].text, &value);
    match_headings(&row, &shape);
    return shape;
}

static bool same_columns(const Shape *a, const Shape *b) {
    return a->delimiter == b->delimiter && a->columns == b->columns;
}

/* The commonest shape of an edge; among equals the latest, as titles come first. */
static const Shape *usual_shape(const Shape *shapes, int count) {
    const Shape *best = &shapes[0];
    for (int i = 0, most = 1; i < count; i++) {
        int votes = 0;
        for (int j = 0; j < count; j++)
            votes += shapes[j].pair && same_columns(&shapes[i], &shapes[j]) &&
                     (shapes[i].numbers == 2) == (shapes[j].numbers == 2);
        if (!shapes[i].pair || votes < most) continue;
        if (votes == most && best->pair && best->numbers == 2) continue;
        best = &shapes[i];
        most = votes;
    }
    return best;
}

/* "node1 node2" is no header above "node2 node3". */
static bool is_header(const Shape *shapes, int count, int index) {
    if (shapes[index].heading < 0) return false;
    for (int i = index + 1; i < count; i++)
        if (shapes[i].words >> shapes[index].heading & 1) return false;
    return true;
}

/* Returns the index of the first row that is an edge. */
static int skip_titles(const Survey *survey, const Shape *shapes, const Shape *usual,
                       Layout *layout) {
    int count = survey->rows;
    for (int i = 0; i < count; i++) {
        const Shape *shape = &shapes[i];
        if (is_header(shapes, count, i) && same_columns(shape, usual)) {
            layout->header = &survey->row[i];
            layout->from = shape->from;
            layout->to = shape->to;
            return i + 1;
        }
        bool fits = shape->pair && same_columns(shape, usual);
        if (!usual->pair || shape->numbers == MIN(shape->columns, 2) ||
            (fits && (!layout->numeric || shape->numbers > 0)))
            return i;
    }
    return count;
}

void layout_literally(const Survey *survey, GraphFormat format, Layout *layout) {
    *layout = (Layout){.style.delimiter = ' ', .columns = 2, .to = 1};
    int count = survey->rows;
    if (count <= 0) return;
    Shape shapes[SURVEYED_ROWS];
    for (int i = 0; i < count; i++) shapes[i] = measure(survey->row[i].line);
    const Shape *usual = usual_shape(shapes, count);
    layout->style.delimiter = usual->delimiter;
    layout->columns = MAX(usual->columns, 2);
    layout->numeric = usual->numbers == 2;
    int first = format == FORMAT_EDGES_NO_HEADER ? 0 : skip_titles(survey, shapes, usual, layout);
    if (format == FORMAT_EDGES_HEADER && !layout->header &&
        (first == 0 || (first < count && !layout->numeric)))
        first++;
    /* The shapes know the kind of the first two columns only. */
    if (layout->from > 1 || layout->to > 1) layout->numeric = false;
    layout->first = first;
}
