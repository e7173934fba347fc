#include "files/readers/edges/sides.h"

#include "base/memory.h"

/* A bit for each end of an edge. */
enum { FIRST = 1, SECOND = 2 };

typedef struct {
    unsigned char *of; /* each vertex */
    size_t count[2];   /* of different names */
} Sides;

/* Free `of` when done. */
static bool find_sides(const Edges *edges, Sides *sides) {
    const EdgeList *list = &edges->reader->list;
    *sides = (Sides){.of = NEW(unsigned char, list->vertices)};
    if (!sides->of) return REJECT_MEMORY(edges->reader->input);
    for (size_t i = 0; i < 2 * list->edges; i++) {
        unsigned char *side = &sides->of[list->ends[i]], bit = i % 2 ? SECOND : FIRST;
        sides->count[i % 2] += !(*side & bit);
        *side |= bit;
    }
    return true;
}

static int side_of(const Edges *edges, const Sides *sides, Text name) {
    int vertex = names_find(&edges->reader->list.names, name.at, text_length(name));
    return vertex < 0 ? 0 : sides->of[vertex];
}

/* Whether the first ends never fall, and rise by far more than one on average. */
static bool starts_like_times(const EdgeList *list) {
    int64_t steps = 0;
    size_t last = 2 * list->edges - 2;
    for (size_t i = 0; i < last; i += 2) {
        if (list->ends[i + 2] < list->ends[i]) return false;
        steps += list->ends[i + 2] > list->ends[i];
    }
    int64_t low = names_number(&list->names, list->ends[0]),
            high = names_number(&list->names, list->ends[last]);
    return steps >= 2 && low >= 0 && high - low >= 4 * steps;
}

/* In a log of contacts, "time i j", the second column has more in common with the third. */
static bool check_times(const Edges *edges) {
    const Survey *survey = edges->survey;
    const Layout *layout = &edges->layout;
    const EdgeList *list = &edges->reader->list;
    Column third = {survey, layout->first, 2};
    Sides sides;
    if (layout->named || layout->from != 0 || layout->to != 1 || !names_are_numbers(&list->names) ||
        column_kind(third) != KIND_WHOLE || column_distinct(third) < 2 || !starts_like_times(list))
        return true;
    if (!find_sides(edges, &sides)) return false;
    int with_first = 0, with_third = 0;
    int64_t most[2] = {0}, number;
    bool loops = false;
    for (const Sample *row = &survey->row[layout->first]; row < survey->row + survey->rows; row++) {
        with_first += side_of(edges, &sides, row->cell[1].text) & FIRST;
        with_third += side_of(edges, &sides, row->cell[2].text) == SECOND;
        loops |= text_equal(row->cell[1].text, row->cell[2].text);
        for (int k = 0; k < 2; k++)
            if (text_to_number(row->cell[1 + k].text, &number)) most[k] = MAX(most[k], number);
    }
    free(sides.of);
    bool shared = with_third > 2 * with_first && 4 * with_third >= survey->rows - layout->first;
    return loops || !shared || most[1] < most[0] / 2 ||
           REJECT_AT(edges->reader->input, edges->first_line,
                     "the first column may hold times, so the ends of the edges are in doubt: give "
                     "--columns 1,2 or --columns 2,3");
}

/* A table of counts in its long form has a row for every pair, be it an edge or not. */
static bool check_every_pair(const Edges *edges) {
    const Layout *layout = &edges->layout;
    const EdgeList *list = &edges->reader->list;
    size_t rows = list->edges, n = (size_t)list->vertices;
    Sides sides;
    if (edges->zeros == 0 || n < 3) return true;
    if (!find_sides(edges, &sides)) return false;
    free(sides.of);
    bool crossed =
        MIN(sides.count[0], sides.count[1]) > 1 && rows == sides.count[0] * sides.count[1];
    return (rows < n * (n - 1) / 2 && !crossed) ||
           REJECT_AT(edges->reader->input, edges->first_line,
                     "every pair has a row, and %zu have the value 0: remove those if they are no "
                     "edges, or give --columns %d,%d if they are",
                     edges->zeros, layout->from + 1, layout->to + 1);
}

/* Names often hold blanks, so between those every part must be a vertex. A name that holds the
 * row's own vertex, as "Olympia, Washington" may, is no list of its neighbours. */
static bool lists_neighbours(const Names *names, const char *name, int own) {
    const char *marks = strpbrk(name, ",;|") ? ",;|" : " ";
    int parts = 0, known = 0;
    for (const char *at = name, *end; *at; at = end + (*end != '\0'), parts++) {
        end = at + strcspn(at, marks);
        Text part = text_trim((Text){at, end});
        int vertex = names_find(names, part.at, text_length(part));
        if (vertex == own) return false;
        known += vertex >= 0;
    }
    return parts > 1 && known >= (*marks == ' ' ? parts : 1);
}

/* "a<tab>b,c" in a table with one row for each vertex. */
static bool check_lists(const Edges *edges) {
    const EdgeList *list = &edges->reader->list;
    const Names *names = &list->names;
    Sides sides;
    if (names_are_numbers(names) || list->edges > (size_t)list->vertices) return true;
    if (!find_sides(edges, &sides)) return false;
    const char *found = NULL;
    for (size_t i = 0; !found && sides.count[0] == list->edges && i < list->edges; i++) {
        int own = list->ends[2 * i], other = list->ends[2 * i + 1];
        const char *name = names->text + names->offset[other];
        if (sides.of[other] == SECOND && lists_neighbours(names, name, own)) found = name;
    }
    free(sides.of);
    return !found ||
           REJECT_AT(edges->reader->input, 0,
                     "'%s' may be a list of neighbours: give each a row or a cell of its "
                     "own (--columns %d,%d takes each cell as one name)",
                     text_show(text_of(found)).text, edges->layout.from + 1, edges->layout.to + 1);
}

bool sides_check(const Edges *edges) {
    const Reader *reader = edges->reader;
    if (reader->columns || reader->format == FORMAT_EDGES_BIPARTITE || reader->list.edges < 2)
        return true;
    return (edges->survey->width <= 2 || (check_every_pair(edges) && check_times(edges))) &&
           check_lists(edges);
}
