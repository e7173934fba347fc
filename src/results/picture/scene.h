/* What the two kinds of picture are drawn from. */
#ifndef COCLIQUE_RESULTS_PICTURE_SCENE_H
#define COCLIQUE_RESULTS_PICTURE_SCENE_H

#include <stdio.h>

#include "engine/queens/board.h"

/* A crown as SVG path data, in a square of side 20 around the origin. */
#define CROWN_PATH                                                          \
    "M-5 3.6L-7.2-4.2L-3.2-.6L0-6L3.2-.6L7.2-4.2L5 3.6zM-5 4.7h10v2.1h-10z" \
    "M-8.4-4.9a1.3 1.3 0 1 1 2.6 0a1.3 1.3 0 1 1-2.6 0z"                    \
    "M-1.3-6.5a1.3 1.3 0 1 1 2.6 0a1.3 1.3 0 1 1-2.6 0z"                    \
    "M5.8-4.9a1.3 1.3 0 1 1 2.6 0a1.3 1.3 0 1 1-2.6 0z"

enum { NO_RIVAL = -1 };

typedef struct {
    int cell;
    int rival; /* the cell of a queen it clashes with: its own if the cell was given twice */
} Queen;

typedef struct {
    const Board *board;
    Queen *queen; /* on distinct cells, in order */
    int queens, clashing;
} Scene;

/* "48 queens on the (8,3)-board" */
void scene_print_title(const Scene *scene, FILE *file);

/* The first `count` coordinates of a cell, with commas between them. */
void scene_print_coordinates(const Scene *scene, int cell, int count, FILE *file);

void scene_write_svg(const Scene *scene, FILE *file);
void scene_write_page(const Scene *scene, FILE *file);

#endif
