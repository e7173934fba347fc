#include "results/picture/scene.h"

void scene_print_title(const Scene *scene, FILE *file) {
    fprintf(file, "%d queen%s on the (%d,%d)-board", scene->queens, scene->queens == 1 ? "" : "s",
            scene->board->side, scene->board->dimension);
}

void scene_print_coordinates(const Scene *scene, int cell, int count, FILE *file) {
    int coordinates[MAX_BOARD_DIMENSION];
    board_coordinates(scene->board, cell, coordinates);
    for (int i = 0; i < count; i++) fprintf(file, "%s%d", i ? ", " : "", coordinates[i]);
}
