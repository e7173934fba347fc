#include "print/layers.h"

#include "common/text.h"

enum { MAX_SHOWN_CELLS = 1400, MAX_SHOWN_SIDE = 32, MAX_SHOWN_DIMENSION = 5, GAP = 3 };

typedef struct {
    FILE *file;
    const coclique_instance *instance;
    int side, dimension, rows;
    int width; /* of a layer, in characters */
    bool queen[MAX_SHOWN_CELLS];
} Sheet;

/* A layer is labelled with its fixed coordinates, as in (2,*,*). Returns the label's length. */
static int make_label(const Sheet *sheet, int layer, char label[COCLIQUE_NAME_SIZE]) {
    int at[COCLIQUE_MAX_DIMENSION], length = sprintf(label, "(");
    coclique_coordinates(sheet->instance, layer * sheet->rows * sheet->side, at);
    for (int axis = 0; axis < sheet->dimension - 2; axis++)
        length += sprintf(label + length, "%d,", at[axis]);
    return length + sprintf(label + length, "*,*)");
}

static void print_labels(const Sheet *sheet, int first, int end) {
    for (int layer = first, pad = 0; layer < end; layer++) {
        char label[COCLIQUE_NAME_SIZE];
        int length = make_label(sheet, layer, label);
        fprintf(sheet->file, "%*s%s", pad, "", label);
        pad = sheet->width + GAP - length;
    }
    fputc('\n', sheet->file);
}

static void print_row(const Sheet *sheet, int first, int end, int row) {
    for (int layer = first, pad = 0; layer < end; layer++) {
        const bool *queen = sheet->queen + (layer * sheet->rows + row) * sheet->side;
        for (int column = 0; column < sheet->side; column++) {
            fprintf(sheet->file, "%*s", column ? 1 : pad, "");
            if (queen[column])
                print_styled(sheet->file, BOLD, "Q");
            else
                fputc('.', sheet->file);
        }
        pad = sheet->width + GAP - (2 * sheet->side - 1);
    }
    fputc('\n', sheet->file);
}

void layers_print(FILE *file, const coclique_instance *instance, const coclique_set *queens) {
    const coclique_shape *shape = coclique_describe(instance);
    if (!shape->dimension || shape->dimension > MAX_SHOWN_DIMENSION ||
        shape->side > MAX_SHOWN_SIDE || shape->vertices > MAX_SHOWN_CELLS)
        return;
    int rows = shape->dimension > 1 ? shape->side : 1;
    Sheet sheet = {file, instance, shape->side, shape->dimension, rows, 2 * shape->side - 1, {0}};
    for (int i = 0; i < queens->count; i++) sheet.queen[queens->vertices[i]] = true;
    if (sheet.width < 2 * shape->dimension + 1) sheet.width = 2 * shape->dimension + 1;

    int layers = shape->vertices / (rows * shape->side);
    int abreast = (TEXT_WIDTH + GAP) / (sheet.width + GAP);
    if (abreast > shape->side) abreast = shape->side;
    for (int first = 0; first < layers; first += abreast) {
        int end = first + abreast < layers ? first + abreast : layers;
        fputc('\n', file);
        if (shape->dimension > 2) print_labels(&sheet, first, end);
        for (int row = 0; row < rows; row++) print_row(&sheet, first, end, row);
    }
}
