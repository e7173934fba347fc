/* The figure. A layer shows the last two coordinates as row and column. The coordinates before
 * them place the layer: from the last to the first, they run across and down in turn.
 */
#include "base/memory.h"
#include "results/picture/scene.h"

/* Lengths are in pixels. */
enum {
    CELL = 20,
    MARGIN = 8,
    NUMBERS = 16, /* room for the row numbers on the left, and the column numbers below */
    LABEL = 20,   /* room for the label above a layer */
    GAP = 10,     /* between layers; each further level of nesting adds twice this */
    LETTER = 7,   /* at least the mean width of a character */
    CAPTION = 24,
    MAX_LAYERS_ACROSS = 6, /* a three-dimensional board wraps beyond this */
    MAX_CLASH_LINES = 12,
};

#define INK "#1c2733"
#define CLASH "#c1121f"

typedef struct {
    int x, y;
} Point;

typedef struct {
    const Scene *scene;
    int side, rows, layers, leading; /* `leading` coordinates tell the layers apart */
    Point tile;                      /* a layer with its label and numbers */
    int indent;                      /* of the squares within the tile */
} Layout;

static int digits(int number) { return snprintf(NULL, 0, "%d", number); }

static Layout make_layout(const Scene *scene) {
    const Board *board = scene->board;
    Layout layout = {.scene = scene, .side = board->side};
    layout.rows = board->dimension > 1 ? board->side : 1;
    layout.layers = board->cells / (layout.side * layout.rows);
    layout.leading = MAX(board->dimension - 2, 0);
    int label = layout.leading ? (board->dimension * (digits(board->side) + 1) + 1) * LETTER : 0;
    int width = MAX(layout.side * CELL, label);
    layout.indent = NUMBERS + (width - layout.side * CELL) / 2;
    layout.tile = (Point){NUMBERS + width, (layout.leading ? LABEL : 0) + layout.rows * CELL};
    layout.tile.y += NUMBERS;
    return layout;
}

static Point tile_corner(const Layout *layout, int layer) {
    Point corner = {MARGIN, MARGIN}, pitch = {layout->tile.x + GAP, layout->tile.y + GAP / 2};
    if (layout->leading == 1) {
        int lines = (layout->side + MAX_LAYERS_ACROSS - 1) / MAX_LAYERS_ACROSS;
        int across = (layout->side + lines - 1) / lines;
        return (Point){MARGIN + layer % across * pitch.x, MARGIN + layer / across * pitch.y};
    }
    for (int level = 0; level < layout->leading; level++, layer /= layout->side) {
        int *position = level % 2 ? &corner.y : &corner.x, *step = level % 2 ? &pitch.y : &pitch.x;
        *position += layer % layout->side * *step;
        *step = *step * layout->side + 2 * GAP;
    }
    return corner;
}

static Point cell_centre(const Layout *layout, int cell) {
    Point corner = tile_corner(layout, cell / (layout->side * layout->rows));
    int column = cell % layout->side, row = cell / layout->side % layout->rows;
    return (Point){corner.x + layout->indent + column * CELL + CELL / 2,
                   corner.y + (layout->leading ? LABEL : 0) + row * CELL + CELL / 2};
}

/* An empty layer, with the centre of its first cell at the origin. */
static void print_definitions(const Layout *layout, FILE *file) {
    int width = layout->side * CELL, height = layout->rows * CELL, edge = -CELL / 2;
    fprintf(file, "<defs>\n<path id=\"crown\" d=\"%s\"/>\n<g id=\"layer\">\n", CROWN_PATH);
    fprintf(file, "<path fill=\"#fff\" d=\"M%d %dh%dv%dh%dz\"/>\n", edge, edge, width, height,
            -width);
    fputs("<path fill=\"#dde3ea\" d=\"", file);
    for (int row = 0; row < layout->rows; row++)
        for (int column = 1 - row % 2; column < layout->side; column += 2)
            fprintf(file, "M%d %dh%dv%dh%dz", edge + column * CELL, edge + row * CELL, CELL, CELL,
                    -CELL);
    fprintf(file, "\"/>\n<path fill=\"none\" stroke=\"" INK "\" d=\"M%d %dh%dv%dh%dz\"/>\n", edge,
            edge, width, height, -width);
    fputs("<g font-size=\"9\" fill=\"#55616e\">\n", file);
    for (int i = 0; i < layout->side; i++) {
        fprintf(file, "<text x=\"%d\" y=\"%d\">%d</text>", i * CELL, height + 1, i + 1);
        if (layout->scene->board->dimension > 1)
            fprintf(file, "<text x=\"%d\" y=\"%d\" text-anchor=\"end\">%d</text>\n", edge - 4,
                    i * CELL + 3, i + 1);
    }
    fputs("</g>\n</g>\n</defs>\n", file);
}

static void print_layer(const Layout *layout, int layer, FILE *file) {
    int first = layer * layout->side * layout->rows;
    Point origin = cell_centre(layout, first);
    fprintf(file, "<use xlink:href=\"#layer\" x=\"%d\" y=\"%d\"/>\n", origin.x, origin.y);
    if (!layout->leading) return;
    fprintf(file, "<text x=\"%d\" y=\"%d\">(", origin.x + (layout->side - 1) * CELL / 2,
            origin.y - CELL / 2 - 6);
    scene_print_coordinates(layout->scene, first, layout->leading, file);
    fputs(", &#183;, &#183;)</text>\n", file);
}

static void print_clash_lines(const Layout *layout, FILE *file) {
    const Scene *scene = layout->scene;
    for (int i = 0, lines = 0; i < scene->queens && lines < MAX_CLASH_LINES; i++) {
        const Queen *queen = &scene->queen[i];
        if (queen->rival == NO_RIVAL || queen->rival >= queen->cell) continue;
        Point from = cell_centre(layout, queen->cell), to = cell_centre(layout, queen->rival);
        fprintf(file,
                "<path d=\"M%d %dL%d %d\" stroke=\"" CLASH "\" stroke-width=\"1.5\" "
                "stroke-dasharray=\"5 3\"/>\n",
                from.x, from.y, to.x, to.y);
        lines++;
    }
}

/* A clashing queen is white on a dark square, which shows in black and white too. */
static void print_queen(const Layout *layout, const Queen *queen, FILE *file) {
    Point centre = cell_centre(layout, queen->cell);
    bool clash = queen->rival != NO_RIVAL;
    if (clash)
        fprintf(file, "<path fill=\"" CLASH "\" d=\"M%d %dh%dv%dh%dz\"/>", centre.x - CELL / 2,
                centre.y - CELL / 2, CELL, CELL, -CELL);
    fprintf(file, "<use xlink:href=\"#crown\" x=\"%d\" y=\"%d\" class=\"queen%s\"><title>(",
            centre.x, centre.y, clash ? " clash\" fill=\"#fff" : "");
    scene_print_coordinates(layout->scene, queen->cell, layout->scene->board->dimension, file);
    fputs(")</title></use>\n", file);
}

static void print_first_clash(const Scene *scene, int y, FILE *file) {
    const Queen *queen = scene->queen;
    while (queen->rival == NO_RIVAL) queen++;
    fprintf(file, "<text x=\"%d\" y=\"%d\" text-anchor=\"start\" fill=\"" CLASH "\">Invalid: (",
            MARGIN + NUMBERS, y);
    scene_print_coordinates(scene, queen->cell, scene->board->dimension, file);
    if (queen->rival == queen->cell) {
        fputs(") is given twice</text>\n", file);
        return;
    }
    fputs(") attacks (", file);
    scene_print_coordinates(scene, queen->rival, scene->board->dimension, file);
    fputs(")</text>\n", file);
}

static Point figure_size(const Layout *layout) {
    const Scene *scene = layout->scene;
    Point size = {0, 0};
    for (int layer = 0; layer < layout->layers; layer++) {
        Point corner = tile_corner(layout, layer);
        size.x = MAX(size.x, corner.x + layout->tile.x + MARGIN);
        size.y = MAX(size.y, corner.y + layout->tile.y + MARGIN);
    }
    if (!scene->clashing) return size;
    int letters = (int)sizeof "Invalid: () is given twice" +
                  2 * scene->board->dimension * (digits(layout->side) + 1);
    return (Point){MAX(size.x, 2 * MARGIN + NUMBERS + letters * LETTER), size.y + CAPTION};
}

void scene_write_svg(const Scene *scene, FILE *file) {
    Layout layout = make_layout(scene);
    Point size = figure_size(&layout);
    fprintf(file,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\""
            " width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\" role=\"img\" fill=\"" INK "\""
            " font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\""
            " text-anchor=\"middle\">\n<title>",
            size.x, size.y, size.x, size.y);
    scene_print_title(scene, file);
    fputs("</title>\n", file);
    print_definitions(&layout, file);
    fprintf(file, "<rect width=\"%d\" height=\"%d\" fill=\"#fff\"/>\n", size.x, size.y);
    for (int layer = 0; layer < layout.layers; layer++) print_layer(&layout, layer, file);
    print_clash_lines(&layout, file);
    for (int i = 0; i < scene->queens; i++) print_queen(&layout, &scene->queen[i], file);
    if (scene->clashing) print_first_clash(scene, size.y - MARGIN - CAPTION / 4, file);
    fputs("</svg>\n", file);
}
