/* The pentagon's greedy classes are {0 1} and {2 3}, which leaves 4. */
#include <criterion/criterion.h>

#include "verdicts.h"

#define HEAVY_PENTAGON(weights) \
    { weights, "01 12 23 34 40", false }

Test(trees, a_view_has_different_vertices_of_an_existing_one) {
    REJECTED("no view 1", PENTAGON, TREE("2 v 1 0"));
    REJECTED("no view 1", PENTAGON, TREE("2 t 1 2 0 < e >"));
    REJECTED("no view 2", PENTAGON, TREE("2 v 0 2 0 1 v 1 1 0 v 0 1 0 t 2 2 0 < e >"));
    REJECTED("listed twice", PENTAGON, TREE("2 v 0 2 3 3"));
    REJECTED("out of range", PENTAGON, TREE("2 v 0 2 3 4 v 1 1 2"));
    REJECTED("not in the view", PENTAGON, TREE("2 v 0 4 0 1 2 3 t 1 2 0 < e > c"));
    REJECTED("not in the view", PENTAGON, TREE("2 b 0 v 0 2 2 3 t 1 1 1 4 < e > c"));
}

Test(trees, an_order_has_exactly_the_nodes_vertices) {
    ACCEPTED(PENTAGON, TREE("2 t 0 2 0 < o 5 4 3 2 1 0 e o 2 2 1 e > v 2 0 c"));
    REJECTED("leaves out", PENTAGON, TREE("2 t 0 2 0 < o 4 0 1 2 3 e > c"));
    REJECTED("listed twice", PENTAGON, TREE("2 t 0 2 0 < o 5 0 1 2 3 3 e > c"));
    REJECTED("does not belong", PENTAGON, TREE("2 t 0 2 0 < e o 2 1 3 e > c"));
}

Test(trees, every_branch_needs_a_node_within_the_limit) {
    ACCEPTED(PENTAGON, TREE("2 t 0 2 0 < e e > c"));
    REJECTED("has the bound 3", PENTAGON, TREE("2 t 0 2 0 < e > c"));
    REJECTED("has the bound 3", PENTAGON, TREE("2 t 0 2 0 < r 3 e > c"));
    REJECTED("has the bound 3", PENTAGON, TREE("2 t 0 3 0 < e > c"));
    REJECTED("and the room 2", PENTAGON, TREE("2 t 0 2 0 < e r 2 e > c"));
    REJECTED("has the weight 2", PENTAGON, TREE("1 t 0 1 0 < e e e > c"));
    REJECTED("above the limit", PENTAGON, TREE("2 t 0 2 0 < e r 9223372036854775807 e > c"));
    REJECTED("above the limit", PENTAGON, TREE("2 t 0 9223372036854775807 0 < e > c"));
    REJECTED("run out", PENTAGON, TREE("2 t 0 2 0 < e r 0 e e > c"));
    REJECTED("run out", PENTAGON, TREE("2 t 0 2 0 < > c"));
    REJECTED("run out", PENTAGON, TREE("2 v 0 0 t 0 2 0 9 e"));
    REJECTED("more nodes", PENTAGON, TREE("2 t 0 2 0 < e e e > c"));
}

Test(trees, a_finished_branch_is_excluded_if_it_is_a_candidate) {
    ACCEPTED(PENTAGON, TREE("2 t 0 0 0 < e r 1 e > p 0 #1 #2 #3 #4 #0 i 0 4 #3 #2 #1 #0 c"));
    REJECTED("no candidate", PENTAGON, TREE("2 t 0 2 0 < e e > b 4"));
    REJECTED("not been refuted", PENTAGON,
             TREE("3 m 1 #4 l 1 c t 0 0 1 4 < e r 1 e > p 0 #1 #2 #3 #4 #0 i 0 1 #3"));
}

/* Once 4 is excluded, it is neither a branch nor in the child of 3. */
Test(trees, the_first_node_may_keep_just_the_candidates) {
#define WITHOUT_4(moves) TREE("2 b 4 t 0 1 0 < e > c t 0 1 1 4 < " moves " > c")
    ACCEPTED(PENTAGON, WITHOUT_4("e k r 1 e r 1 e"));
    REJECTED("more nodes", PENTAGON, WITHOUT_4("e k r 1 e r 1 e r 1 e"));
    REJECTED("has the bound 3", PENTAGON, WITHOUT_4("e k"));
    REJECTED("has the bound 3", PENTAGON, TREE("2 t 0 2 0 < e k > c"));
    REJECTED("does not belong", PENTAGON, WITHOUT_4("e k e k e"));
    REJECTED("does not belong", PENTAGON, WITHOUT_4("k e"));
}

Test(trees, a_vertex_that_joins_a_class_drives_others_out) {
    REJECTED("has the bound 3", PENTAGON, TREE("2 t 0 2 0 < j 4 0 e > c"));
    REJECTED("has the bound 3", PENTAGON, TREE("2 t 0 2 0 < j 4 0 j 1 1 e > c"));
    REJECTED("has the bound 6", HEAVY_PENTAGON("22222"), TREE("4 t 0 4 0 < j 4 0 e > c"));
    REJECTED("needs no cover", PENTAGON, TREE("2 t 0 2 0 < j 0 1 e >"));
    REJECTED("out of range", PENTAGON, TREE("2 t 0 2 0 < j 4 2 e >"));
    REJECTED("out of range", PENTAGON, TREE("2 t 0 2 0 < j 5 0 e >"));
}

Test(trees, moves_come_in_their_order) {
    REJECTED("does not belong", PENTAGON, TREE("2 t 0 2 0 < x 4 2 0 1 j 4 0 s e >"));
    REJECTED("does not belong", PENTAGON, TREE("2 t 0 2 0 < r 2 o 5 0 1 2 3 4 e >"));
    REJECTED("does not belong", PENTAGON, TREE("2 t 0 2 0 < w 0 r 2 e >"));
    REJECTED("does not belong", PENTAGON, TREE("2 t 0 2 0 < z e >"));
}

Test(trees, a_failure_must_close_every_case) {
#define WITH_CASES(list) WHOLE_CASES "[ 0 r 0 3 t 0 3 0 < x 6 " list " s e > c ]"
    REJECTED("may meet all", PENTAGON, TREE("2 t 0 2 0 < x 4 0 s e > c"));
    REJECTED("may meet all", PENTAGON, TREE("2 t 0 2 0 < x 4 1 0 s e > c"));
    REJECTED("may meet all", PENTAGON, TREE("2 t 0 2 0 < x 4 2 0 0 s e > c"));
    REJECTED("before the end", PENTAGON, TREE("2 t 0 2 0 < x 4 3 0 1 1 s e > c"));
    REJECTED("may meet all", CASES, WITH_CASES("2 0 2"));
    REJECTED("may meet all", CASES, WITH_CASES("3 0 1 2"));
}

Test(trees, only_spending_covers_and_no_weight_is_spent_twice) {
#define CLAW {"1111", "01 02 03", false}
#define ON_CLAW(moves) "L 0 4 0 1 2 3 [ 0 r 0 1 t 0 1 0 < d 1 " moves " e > c ]"
    REJECTED("has the bound 3", PENTAGON, TREE("2 t 0 2 0 < x 4 2 0 1 e > c"));
    REJECTED("has the bound 7", HEAVY_PENTAGON("22223"),
             TREE("4 t 0 4 0 < x 4 2 0 1 s x 4 2 0 1 s e > c"));
    REJECTED("has the bound 3", CLAW, ON_CLAW("x 2 1 0 s x 3 1 0 s"));
    REJECTED("makes no clique", CLAW, ON_CLAW("x 2 1 0 x 3 1 0 s"));
    REJECTED("makes no clique", CLAW, ON_CLAW("x 2 1 0 x 2 1 0 s"));
    REJECTED("needs no cover", CLAW, ON_CLAW("x 0 0 s"));
}

Test(trees, a_dropped_vertex_is_a_branch) {
    REJECTED("has the bound 3", PENTAGON, TREE("2 t 0 2 0 < d 1 x 4 1 0 s e > c"));
}
