/* The interactive page: picture_page.html with each of its {{markers}} filled in. */
#include <string.h>

#include "results/picture/embedded_page.h"
#include "results/picture/scene.h"

static void print_placement(const Scene *scene, FILE *file) {
    int dimension = scene->board->dimension;
    fprintf(file, "{\"side\": %d, \"dimension\": %d, \"queens\": [", scene->board->side, dimension);
    for (int i = 0; i < scene->queens; i++) {
        fprintf(file, "%s\n{\"cell\": [", i ? "," : "");
        scene_print_coordinates(scene, scene->queen[i].cell, dimension, file);
        if (scene->queen[i].rival != NO_RIVAL) {
            fputs("], \"rival\": [", file);
            scene_print_coordinates(scene, scene->queen[i].rival, dimension, file);
        }
        fputs("]}", file);
    }
    fputs("]}", file);
}

static bool begins(const char *text, const char *marker) {
    return strncmp(text, marker, strlen(marker)) == 0;
}

void scene_write_page(const Scene *scene, FILE *file) {
    const char *text = (const char *)page_html;
    for (const char *marker; (marker = strstr(text, "{{")); text = strstr(marker, "}}") + 2) {
        fwrite(text, 1, (size_t)(marker - text), file);
        if (begins(marker, "{{title}}")) scene_print_title(scene, file);
        if (begins(marker, "{{data}}")) print_placement(scene, file);
        if (begins(marker, "{{crown}}")) fputs(CROWN_PATH, file);
        if (begins(marker, "{{style}}")) fputs((const char *)page_css, file);
        if (begins(marker, "{{script}}")) fputs((const char *)page_js, file);
    }
    fputs(text, file);
}
