#include <criterion/criterion.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "files/io/output.h"
#include "results/solution/solution.h"
#include "support/sandbox.h"

static const SolutionSpace BOARD = {.side = 4, .dimension = 3};
static const Names NUMBERS = {.count = 9, .first = 1};
static const int QUEENS[] = {6, 60}; /* (1,2,3) and (4,4,1) */

TestSuite(written, .init = sandbox_enter, .fini = sandbox_leave);

/* Without `text`, reads the file at `path`. */
static void expect_set(const char *path, const char *text, SolutionSpace space, const int *expected,
                       int size) {
    int *vertices, count;
    Error error;
    bool done =
        text ? solution_read_memory(text, strlen(text), path, space, &vertices, &count, &error)
             : solution_read(path, space, NULL, &vertices, &count, &error);
    cr_assert(done, "%s: %s", text ? text : path, error.message);
    cr_assert_eq(count, size, "%s", text ? text : path);
    cr_expect_arr_eq(vertices, expected, (size_t)size * sizeof *vertices);
    free(vertices);
}

static void refuses(SolutionSpace space, const char *text, const char *cause) {
    int *vertices, count;
    Error error;
    cr_assert_not(solution_read_memory(text, strlen(text), "f", space, &vertices, &count, &error),
                  "%s", text);
    cr_expect(strstr(error.message, cause), "%s\ngave %s", text, error.message);
}

Test(solution, queens_are_read_as_people_type_them) {
    const char *texts[] = {
        "(1,2,3)\n(4,4,1)",
        "1 2 3\r\n4\t4\t1\r\n",
        "\xef\xbb\xbfx,y,z\n1,2,3 # first\n\n4,4,1,\n",
        "{(1, 2, 3), (4, 4, 1)}",
        "[[1,2,3],\n [\n4,\n4,\n1\n]]",
        "1;2;3\n4;4;1",
        "1,2,3; 4,4,1",
        "[\n1 2 3\n4 4 1\n]",
        "1.0 2.00 3E+00\n4.000000000000000000e+00 4 1",
        "```text\n1 2 3\n4 4 1\n```",
        "#TODO! tidy up\n1 2 3\n#####\n4 4 1",
        ",x,y,z\n0,1,2,3\n1,4,4,1",
        "\"\",\"x1\",\"x2\",\"x3\"\n\"1\",1,2,3\n\"2\",4,4,1",
        "name;row;col;layer;note\nfirst;1;2;3;\"a;b\"\nsecond;4;4;1;",
        "x, y, z, from my run\n1,2,3\n4,4,1",
        "{\n \"status\": \"optimal\",\n \"solution\": [[1,2,3],[4,4,1]]}",
    };
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        expect_set("f", texts[i], BOARD, QUEENS, 2);
    expect_set("f",
               "```json\n{\"format\": \"coclique-solution\", \"version\": 1.0,\n\"solution\": "
               "[[1.0,2,3],[\"4\",4,1]]}\n```",
               BOARD, QUEENS, 2);
    expect_set("f", "[]", BOARD, QUEENS, 0);
}

Test(solution, a_wrong_entry_is_named_with_its_place) {
    refuses(BOARD, "1 2 3\n0 1 2\n", "f:2: (0,1,2) has a coordinate 0, but numbering is 1-based");
    refuses(BOARD, "1 2 5", "f:1: (1,2,5) is off the board");
    refuses(BOARD, "1 2 3\n\n1 2 3", "f:3: the cell (1,2,3) is repeated from line 1");
    refuses(BOARD, "1 2\n3 4 1 1", "f:1: (1,2) has 2 coordinates");
    refuses(BOARD, "1 2 3.5", "found '3.5'");
    refuses(BOARD, "NaN,NaN,NaN\n1,2,3", "f:1: expected a coordinate");
    refuses(BOARD, "1 2 3.000", "found '3.000'");
    refuses(BOARD, "1 2 1e99999999999", "found '1e9");
    refuses(BOARD, "#DIV/0!,1,1\n1,2,3", "f:1: '#DIV/0!' is a spreadsheet's error");
    refuses(BOARD, "1 2 3\n#WERT! 1 1", "f:2: '#WERT!' is a spreadsheet's error");
    refuses(BOARD, "x,y,z,note\n1,,3,4", "f:2: expected a coordinate from 1 to 4, found ''");
    refuses(BOARD, "\033[32m1 2 3\033[0m", "colour codes");
    refuses(BOARD, "{\"solution\": [[1,2,2.5]]}", "entry 1");
    refuses(BOARD, "{\"format\": \"coclique-solution\", \"solution\": []}", "is missing");
    refuses((SolutionSpace){.names = &NUMBERS}, "1,#N/A,2", "'#N/A' is a spreadsheet's error");
    refuses((SolutionSpace){.names = &NUMBERS}, "NaN\n2",
            "no vertex 'NaN'; the entry is a missing");
    refuses(BOARD, "[(1,2,3),", "truncated");
    refuses(BOARD, "", "lists no queens");
    refuses(BOARD, "{\"solution\": [[1,2,3],\n[1,1,9]]}", "entry 2");
    refuses(BOARD, "{\"solution\": [[1,2,3],\n[1,1", "f:2: invalid JSON");
    refuses(BOARD, "# coclique solution, version 2\n", "version 2");
    refuses((SolutionSpace){.names = &NUMBERS}, "1\n0\n",
            "f:2: the graph has no vertex '0'; its numbering is 1-based");
}

Test(solution, vertices_are_read_by_the_names_of_their_file) {
    const char *texts[] = {"9 2",
                           "{9, 2}",
                           "c best\ns vc 9 2\n9\n2\n",
                           "['9', \"2\"]",
                           "{\"solution\": [9, 2]}",
                           "Vertex\n9.0\n2.0",
                           ",vertex\n1,9\n3,2",
                           "\"\",\"id\"\n\"1\",9\n\"3\",2",
                           "sep=;\nnode;Weight\n9;1\n;\n2;3",
                           "9 2 # by size, name\n",
                           "vertex,\n9,\n2,",
                           "{\"solution\": [9.0, \"2\"]}"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        expect_set("f", texts[i], (SolutionSpace){.names = &NUMBERS}, (int[]){8, 1}, 2);
}

Test(solution, json_is_read_to_its_end_whatever_the_length_of_its_lines) {
    char text[3000];
    for (int blanks = 990; blanks < 1030; blanks++) {
        int size = snprintf(text, sizeof text, "{\"solution\":%*s[9,\n\n# c\n2]}\n", blanks, "");
        SolutionSpace space = {.names = &NUMBERS};
        expect_set("f", text, space, (int[]){8, 1}, 2);
        int *vertices, count;
        Error error;
        cr_expect_not(
            solution_read_memory(text, (size_t)size + 1, "f", space, &vertices, &count, &error));
        cr_expect(strstr(error.message, "f:5: a zero byte"), "%s", error.message);
    }
}

Test(solution, no_other_column_of_a_table_is_taken_for_vertices) {
    SolutionSpace space = {.names = &NUMBERS};
    refuses(space, "vertex,chosen\n9,1\n2,0", "f:1: 'vertex,chosen' heads a table");
    refuses(space, "id\tname\n1\t9", "keep only the column of vertices");
    refuses(space, ",vertex\n1,9\n3", "f:3: the row does not have the header's 2 columns");
    refuses(space, ",vertex\n1,9\n3,",
            "f:3: the graph has no vertex ''; the entry is a missing value");
    refuses(space, "My run\n9", "no vertex 'My'; if this is a title");
    refuses(space, "Zoe\xcc\x88", "(NFD)");
}

Test(solution, a_name_is_never_taken_for_a_comment_or_a_heading) {
    Names names = {0};
    names_add(&names, "node", 4);
    names_add(&names, "#c", 2);
    names_add(&names, "#", 1);
    SolutionSpace space = {.names = &names};
    refuses(space, "node\n#c\n", "f:2: '#c' may be a comment or a vertex");
    refuses(space, "node #c\n", "f:1: '#c' may be a comment or a vertex");
    expect_set("f", "node \"#c\" # c\n", space, (int[]){0, 1}, 2);
    expect_set("f", "# coclique solution, version 1\nnode\n#c\n", space, (int[]){0}, 1);
    names_destroy(&names);
}

Test(solution, version_1_files_are_read) {
    const char *root = getenv("COCLIQUE_SOURCE_ROOT");
    cr_assert(root && chdir(root) == 0 && chdir("tests/results/solution/fixtures") == 0);
    expect_set("board-v1.txt", NULL, BOARD, QUEENS, 2);
    expect_set("board-v1.json", NULL, BOARD, QUEENS, 2);
    Names names = {0};
    names_add(&names, "b c", 3);
    names_add(&names, "a", 1);
    expect_set("names-v1.txt", NULL, (SolutionSpace){.names = &names}, (int[]){1, 0}, 2);
    names_destroy(&names);
}

Test(written, any_name_and_any_cell_come_back) {
    const char *texts[] = {"a\": b",
                           "a\",id,b",
                           "c",
                           "s",
                           "#1",
                           "a b",
                           "\"c\"",
                           "(x)",
                           "7",
                           "007",
                           " x\n",
                           "\\",
                           "\xc3\xa9",
                           "",
                           "%",
                           "'",
                           "\033\177\xc2\x9b",
                           "```"};
    enum { COUNT = sizeof texts / sizeof *texts };
    Names names = {0};
    int all[COUNT];
    for (int i = 0; i < COUNT; i++) all[i] = names_add(&names, texts[i], strlen(texts[i]));
    for (int json = 0; json < 2; json++) {
        const char *path = json ? "set.json" : "set.txt";
        cr_assert(solution_write(path, (SolutionSpace){.names = &names}, all, COUNT, NULL));
        expect_set(path, NULL, (SolutionSpace){.names = &names}, all, COUNT);
        cr_assert(solution_write(path, (SolutionSpace){.names = &names}, all + 1, 1, NULL));
        expect_set(path, NULL, (SolutionSpace){.names = &names}, all + 1, 1);
        for (int count = 0; count <= 2; count++) {
            cr_assert(solution_write(path, BOARD, QUEENS, count, NULL));
            expect_set(path, NULL, BOARD, QUEENS, count);
        }
    }
    names_destroy(&names);
}

Test(written, a_failed_or_discarded_write_keeps_the_old_file) {
    cr_assert(solution_write("set.txt", BOARD, QUEENS, 2, NULL));
    Output output;
    cr_assert(output_open(&output, "set.txt", NULL));
    fputs("1 1 1\n", output.file);
    output_discard(&output);
    struct rlimit old;
    getrlimit(RLIMIT_FSIZE, &old);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){8, old.rlim_max});
    Error error;
    bool done = solution_write("set.txt", BOARD, QUEENS, 1, &error);
    setrlimit(RLIMIT_FSIZE, &old);
    cr_assert_not(done);
    cr_expect_eq(error.code, COCLIQUE_ERROR_SYSTEM);
    cr_expect_eq(sandbox_files(), 1);
    expect_set("set.txt", NULL, BOARD, QUEENS, 2);
}

Test(written, a_link_and_the_permissions_outlast_a_rewrite) {
    cr_assert(solution_write("set.txt", BOARD, QUEENS, 1, NULL));
    cr_assert(chmod("set.txt", 0600) == 0 && symlink("set.txt", "link") == 0);
    cr_assert(solution_write("link", BOARD, QUEENS, 2, NULL));
    expect_set("set.txt", NULL, BOARD, QUEENS, 2);
    struct stat status;
    cr_expect(stat("set.txt", &status) == 0 && (status.st_mode & 0777) == 0600);
}
