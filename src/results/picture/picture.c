#include "results/picture/picture.h"

#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "files/io/output.h"
#include "results/picture/scene.h"

/* Orders the queens by cell, and merges those that share one. */
static bool list_queens(Scene *scene, const int *cells, int count, Error *error) {
    for (int i = 0; i < count; i++)
        if (cells[i] < 0 || cells[i] >= scene->board->cells)
            return FAIL(error, COCLIQUE_ERROR_INPUT, "queen %d is off the board", i + 1);
    int *given = NEW(int, scene->board->cells);
    if (!given) return FAIL_MEMORY(error);
    for (int i = 0; i < count; i++) given[cells[i]]++;
    for (int cell = 0; cell < scene->board->cells; cell++)
        if (given[cell] > 0)
            scene->queen[scene->queens++] = (Queen){cell, given[cell] > 1 ? cell : NO_RIVAL};
    free(given);
    return true;
}

static void find_rivals(Scene *scene) {
    for (Queen *queen = scene->queen; queen < scene->queen + scene->queens; queen++) {
        for (int i = 0; i < scene->queens && queen->rival == NO_RIVAL; i++)
            if (board_attacks(scene->board, queen->cell, scene->queen[i].cell))
                queen->rival = scene->queen[i].cell;
        scene->clashing += queen->rival != NO_RIVAL;
    }
}

bool picture_write(const Board *board, const int *cells, int count, const char *path, int *clashing,
                   Error *error) {
    const char *ending = strrchr(path, '.');
    bool svg = ending && strcasecmp(ending, ".svg") == 0;
    if (!svg && !(ending && strcasecmp(ending, ".html") == 0))
        return FAIL(error, COCLIQUE_ERROR_ARGUMENT,
                    "cannot draw to %s: the file name must end in .svg or .html", path);
    Scene scene = {.board = board, .queen = NEW(Queen, board->cells)};
    if (!scene.queen) return FAIL_MEMORY(error);
    Output output;
    bool ok = list_queens(&scene, cells, count, error) && output_open(&output, path, error);
    if (ok) {
        find_rivals(&scene);
        (svg ? scene_write_svg : scene_write_page)(&scene, output.file);
        ok = output_commit(&output, error);
    }
    if (clashing) *clashing = scene.clashing;
    free(scene.queen);
    return ok;
}
