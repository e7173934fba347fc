#include "runs/jobs/folder.h"
#include "support/sandbox.h"

TestSuite(shared_set, .init = sandbox_enter, .fini = sandbox_leave);

/* What a job that has only vertex 1 of the path 0 - 1 - 2 has after reading the shared set. */
static Weight weight_after(int *shared, int count, uint64_t written_for) {
    Problem problem;
    cr_assert(problem_create(&problem, 3, NULL));
    problem_add_conflict(&problem, 0, 1);
    problem_add_conflict(&problem, 1, 2);
    folder_write_best(".", &(Manifest){.problem = written_for}, &(Incumbent){shared, count, count});
    Incumbent own = {(int[3]){1}, 1, 1};
    folder_read_best(".", &(Manifest){.problem = 7}, &problem, &own);
    cr_expect_eq(problem_set_weight(&problem, own.vertices, own.count), own.weight);
    problem_destroy(&problem);
    return own.weight;
}

Test(shared_set, a_better_one_is_adopted) { cr_expect_eq(weight_after((int[]){0, 2}, 2, 7), 2); }

Test(shared_set, one_that_is_worse_invalid_or_foreign_is_passed_over) {
    cr_expect_eq(weight_after(NULL, 0, 7), 1);
    cr_expect_eq(weight_after((int[]){0, 1}, 2, 7), 1);
    cr_expect_eq(weight_after((int[]){0, 0}, 2, 7), 1);
    cr_expect_eq(weight_after((int[]){0, 3}, 2, 7), 1);
    cr_expect_eq(weight_after((int[]){0, 2}, 2, 8), 1);
}
