#include "verdicts.h"

#include <criterion/criterion.h>
#include <string.h>

void expect_verdict(Example example, const char *reason) {
    for (int round = 0; round < 4; round++) {
        Plain plain;
        Theorem theorem;
        Error error = {0};
        assemble_version(&example, 1 + round / 2, &plain);
        bool accepted = check_plain(&example.graph, plain.byte, plain.size, 1 + round % 2 * 2,
                                    &theorem, &error);
        cr_assert_eq(accepted, !reason, "%s: %s", example.script,
                     accepted ? "accepted" : error.message);
        if (accepted) {
            cr_expect_eq(theorem.lower, small_optimum(&example.graph), "%s", example.script);
            cr_expect_eq(theorem.upper, theorem.lower, "%s", example.script);
        } else {
            cr_expect_eq(error.code, COCLIQUE_ERROR_INPUT);
            cr_expect_not_null(strstr(error.message, reason), "%s: %s", example.script,
                               error.message);
        }
    }
}
