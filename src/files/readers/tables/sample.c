/* One surveyed row. */
#include "base/memory.h"
#include "files/readers/tables/survey.h"

void sample_cut(Sample *sample, const Style *style) {
    Cells cells = cells_of(sample->line, style);
    for (int i = 0; i < SURVEYED_CELLS; i++) sample->cell[i] = (Cell){text_of(""), 0};
    for (Cell cell; cells_next(&cells, &cell);)
        if (cells.count <= SURVEYED_CELLS) sample->cell[cells.count - 1] = cell;
    sample->count = cells.count;
    sample->filled = cells.filled;
    sample->commented = cells.commented;
    sample->braced = cells.braced;
}

bool sample_has_number(const Sample *sample) {
    for (int i = 0; i < MIN(sample->filled, SURVEYED_CELLS); i++)
        if (kind_is_number(cell_kind(sample->cell[i]))) return true;
    return false;
}

bool sample_counts_from(const Sample *sample, int column, int first) {
    int64_t number;
    for (int i = column; i < MIN(sample->filled, SURVEYED_CELLS); i++)
        if (!text_to_number(sample->cell[i].text, &number) || number != first + i - column)
            return false;
    return sample->filled > column;
}
