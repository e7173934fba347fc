/* The rules for slabs, and a forged proof against each of their conditions. */
#include <criterion/criterion.h>

#include "verdicts.h"

/* Two cliques, each a slab of two classes that cannot be filled. The optimum is 2. */
#define CLIQUES \
    { "11111111", "01 02 03 12 13 23 45 46 47 56 57 67", false }
/* The second is a square, which {4 6} and {5 7} fill. The optimum is 3. */
#define CLIQUE_AND_SQUARE \
    { "11111111", "01 02 03 12 13 23 45 56 67 74", false }
#define WHOLE "L 0 8 0 1 2 3 4 5 6 7 "
#define FIRST " 2 1  2 0 1  2 2 3 "
#define SECOND " 2 1  2 4 5  2 6 7 "
#define STEPS(steps) WHOLE "H 2" FIRST SECOND "[ 0 r 0 " steps " ]"
#define TWO " E 2 A Q 2 2 0 4"
#define THREE " E 3 A Q 3 3 0 4 6"
#define SWAP " p 0 #4 #5 #6 #7 #0 #1 #2 #3 "

/* These steps have no form in a block of version 1. */
#define VERSION_2 "v 0 0 "

Test(slabs, those_that_cannot_be_filled_lower_the_sum) {
    ACCEPTED(CLIQUES, STEPS("2 " VERSION_2 "n 0 0 n 1 0 s 0 2 c") TWO);
    ACCEPTED(CLIQUES, STEPS("2 " VERSION_2 "b 8 n 0 0 c b 9 n 1 2 4 5 n 1 0 c s 0 2 c") TWO);
    ACCEPTED(CLIQUES, STEPS("2 " VERSION_2 "n 0 0" SWAP "i 0 1 9 s 0 2 c") TWO);
    ACCEPTED(CLIQUE_AND_SQUARE, STEPS("3 " VERSION_2 "n 0 0 s 0 2 c") THREE);
}

Test(slabs, a_declaration_is_checked) {
    REJECTED("do not conflict", CLIQUE_AND_SQUARE, WHOLE "H 1  2 1  2 4 6  2 5 7");
    REJECTED("twice in one partition", CLIQUES, WHOLE "H 1  2 1  2 0 1  2 1 2");
    REJECTED("differ in their vertices", CLIQUES, WHOLE "H 1  1 2  2 0 1  2 0 2");
    REJECTED("no classes", CLIQUES, WHOLE "H 1  0 1");
    REJECTED("too many", CLIQUES, WHOLE "H 1  13 5");
    REJECTED("at once", CLIQUES, WHOLE "R 0 H 1" FIRST);
    REJECTED("at once", CLIQUES, WHOLE "H 1" FIRST "H 1" SECOND);
}

Test(slabs, a_filling_that_exists_cannot_be_denied) {
    REJECTED("can be filled", CLIQUE_AND_SQUARE, STEPS("2 " VERSION_2 "n 1 0"));
    REJECTED("can be filled", CLIQUE_AND_SQUARE, STEPS("2 " VERSION_2 "b 9 n 1 1 4"));
    REJECTED("can be filled", CLIQUE_AND_SQUARE, STEPS("2 " VERSION_2 "b 4 b 6 n 1 0"));
}

Test(slabs, only_a_slab_that_is_taken_excludes_vertices_and_only_its_own) {
    REJECTED("has not been taken", CLIQUES, STEPS("2 " VERSION_2 "n 0 1 0"));
    REJECTED("not in the slab", CLIQUES, STEPS("2 " VERSION_2 "b 8 n 0 1 4"));
    REJECTED("no candidate", CLIQUES, STEPS("2 " VERSION_2 "n 0 0 b 8"));
    REJECTED("no candidate", CLIQUES, STEPS("2 " VERSION_2 "b 8 b 8"));
}

Test(slabs, a_component_hides_no_filling) {
    REJECTED("has dropped", CLIQUE_AND_SQUARE, STEPS("2 " VERSION_2 "m 2 4 5 n 1 0"));
    REJECTED("has dropped", CLIQUE_AND_SQUARE, STEPS("2 " VERSION_2 "m 2 6 7 l 2 c n 1 0"));
    REJECTED("has dropped", CLIQUE_AND_SQUARE, STEPS("2 " VERSION_2 "m 2 6 7 l 2 c b 9 n 1 1 4"));
}

Test(slabs, a_sum_counts_all_that_a_set_may_hold) {
    REJECTED("above the limit", CLIQUES, STEPS("2 " VERSION_2 "n 0 0 s 0 2 c"));
    REJECTED("above the limit", CLIQUES, STEPS("2 " VERSION_2 "n 0 0 s 0 1 c"));
    REJECTED("above the limit", {"31111111", "01 02 03 12 13 23 45 46 47 56 57 67", false},
             STEPS("3 " VERSION_2 "n 0 0 n 1 0 s 0 2 c"));
}

Test(slabs, an_image_needs_a_symmetry_that_keeps_the_slabs) {
    /* This swaps the cliques, but the second slab has only half of one. */
    REJECTED("has not been refuted", CLIQUES,
             WHOLE "H 2" FIRST " 1 1  2 4 5 [ 0 r 0 2 " VERSION_2 "n 0 0" SWAP "i 0 1 9 ]");
    /* What was excluded while the first slab was taken says nothing of its image. */
    REJECTED("has not been refuted", CLIQUES, STEPS("2 " VERSION_2 "b 8 n 0 1 0" SWAP "i 0 1 4"));
}

Test(slabs, what_was_learned_for_one_limit_serves_no_lower_one) {
    REJECTED("worked with the limit 3", CLIQUE_AND_SQUARE,
             STEPS("3 " VERSION_2 "n 0 0 b 9 s 0 2 c s 0 2 c") TWO);
    REJECTED("above the limit", CLIQUES,
             STEPS("2 " VERSION_2 "n 0 0 n 1 0 s 0 2 c") " E 2 " STEPS("2 " VERSION_2 "s 0 2 c"));
}
