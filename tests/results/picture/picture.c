#include <criterion/criterion.h>
#include <string.h>

#include "results/picture/picture.h"
#include "support/sandbox.h"

TestSuite(picture, .init = sandbox_enter, .fini = sandbox_leave);

static const Board BOARD = {.side = 3, .dimension = 3, .cells = 27};

static int occurrences(const char *path, const char *part) {
    char *text = sandbox_read(path);
    int count = 0;
    for (const char *next = text; (next = strstr(next, part)); next++) count++;
    free(text);
    return count;
}

Test(picture, a_valid_placement_has_a_crown_for_each_queen_and_no_clash) {
    int clashing = -1;
    cr_assert(picture_write(&BOARD, (int[]){19, 0, 5, 15}, 4, "p.svg", &clashing, NULL));
    cr_assert_eq(clashing, 0);
    cr_assert_eq(occurrences("p.svg", "\"#crown\""), 4);
    cr_assert_eq(occurrences("p.svg", "\"#layer\""), 3);
    cr_assert_eq(occurrences("p.svg", "clash"), 0);
}

Test(picture, attacks_and_repeats_are_highlighted) {
    int clashing;
    cr_assert(picture_write(&BOARD, (int[]){0, 5, 26}, 3, "p.svg", &clashing, NULL));
    cr_assert_eq(clashing, 2);
    cr_assert_eq(occurrences("p.svg", "(1, 1, 1) attacks (3, 3, 3)"), 1);
    cr_assert(picture_write(&BOARD, (int[]){0, 5, 5}, 3, "p.svg", &clashing, NULL));
    cr_assert_eq(clashing, 1);
    cr_assert_eq(occurrences("p.svg", "(1, 2, 3) is given twice"), 1);
}

Test(picture, the_page_is_complete_and_names_no_address) {
    cr_assert(picture_write(&BOARD, NULL, 0, "p.html", NULL, NULL));
    cr_assert_eq(occurrences("p.html", "0 queens on the (3,3)-board"), 2);
    cr_assert_eq(occurrences("p.html", "{{"), 0);
    cr_assert_eq(occurrences("p.html", "://"), 0);
}

Test(picture, bad_requests_are_refused_and_leave_no_file) {
    Error error;
    cr_assert_not(picture_write(&BOARD, (int[]){0}, 1, "p.png", NULL, &error));
    cr_assert_eq(error.code, COCLIQUE_ERROR_ARGUMENT);
    cr_assert_not(picture_write(&BOARD, (int[]){27}, 1, "p.svg", NULL, &error));
    cr_assert_eq(error.code, COCLIQUE_ERROR_INPUT);
    cr_assert_not(picture_write(&BOARD, (int[]){0}, 1, "absent/p.svg", NULL, &error));
    cr_assert_eq(error.code, COCLIQUE_ERROR_SYSTEM);
    cr_assert_eq(sandbox_files(), 0);
}
