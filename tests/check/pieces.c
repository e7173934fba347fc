/* Pieces, which are checked by themselves. The tags [ and ] are written as numbers. */
#include <criterion/criterion.h>

#include "verdicts.h"

#define BEGIN " 91 "
#define END " 93 "
#define ROOT " 1  5 0 0 0 "
#define NOTHING " 0 "
/* Refutes vertex 0, and leaves the rest as obligation 2. */
#define FIRST_STEPS "[ 0 r 0 2 b 0 k ?1 1 1 2 #2 #3 ?0 c d 0 2 c ]"
#define REST " 1  5 2 0 1 1 "
#define LAST_STEPS PENTAGON_EDGES "[ 0 r 2 2 " HALVES "c ]"
#define FIRST_PIECE(left) WHOLE_PENTAGON BEGIN ROOT FIRST_STEPS END left

Test(pieces, they_fit_together) {
    ACCEPTED(PENTAGON, FIRST_PIECE(REST) BEGIN REST LAST_STEPS END NOTHING PENTAGON_END);
    ACCEPTED(PENTAGON, FIRST_PIECE(REST) LAST_STEPS PENTAGON_END);
}

Test(pieces, none_may_be_missing_or_repeated) {
    REJECTED("still open", PENTAGON, FIRST_PIECE(REST) PENTAGON_END);
    REJECTED("is not open", PENTAGON, WHOLE_PENTAGON BEGIN REST LAST_STEPS END NOTHING);
    REJECTED("is not open", PENTAGON, FIRST_PIECE(REST) BEGIN ROOT FIRST_STEPS END REST);
    REJECTED("a piece is still open", PENTAGON, WHOLE_PENTAGON BEGIN ROOT PENTAGON_END);
    REJECTED("a piece is still open", PENTAGON, WHOLE_PENTAGON BEGIN ROOT BEGIN ROOT);
    REJECTED("no piece is open", PENTAGON, WHOLE_PENTAGON END NOTHING);
}

Test(pieces, one_states_all_that_it_leaves_and_no_more_than_it_has_proved) {
    REJECTED("does not say so", PENTAGON, FIRST_PIECE(NOTHING));
    REJECTED("assumes more", PENTAGON, FIRST_PIECE(" 1  5 2 0 2 1 5"));
    REJECTED("assumes more", PENTAGON, FIRST_PIECE(" 1  5 2 0 2 1 7"));
    REJECTED("assumes more", PENTAGON, FIRST_PIECE(" 1  5 2 0 2 1 4"));
    REJECTED("assumes more", PENTAGON, FIRST_PIECE(" 1  2 2 0 1 1"));
    REJECTED("no candidate", PENTAGON, FIRST_PIECE(" 1  5 2 0 2 1 1"));
}

Test(pieces, one_is_given_no_more_than_has_been_proved) {
    REJECTED("assumes more", PENTAGON,
             WHOLE_PENTAGON BEGIN " 1  2 0 0 0 [ 0 r 0 2 c ]" END NOTHING);
    REJECTED("assumes more", PENTAGON,
             WHOLE_PENTAGON BEGIN " 1  5 0 0 3 1 5 9 [ 0 r 0 2 c ]" END NOTHING);
}

Test(pieces, its_limit_counts_and_the_rows_before_it_do_not) {
    REJECTED("worked with the limit 5", PENTAGON,
             WHOLE_PENTAGON BEGIN ROOT "[ 0 r 0 5 c ]" END NOTHING PENTAGON_END);
    REJECTED("row", PENTAGON, WHOLE_PENTAGON PENTAGON_EDGES BEGIN ROOT "[ 0 r 0 2 " HALVES "c ]");
}

Test(pieces, a_settled_component_gives_only_a_bound) {
    ACCEPTED(PENTAGON, TREE("2 m 5 #0 #1 #2 #3 #4 l 2 " HALVES "u c"));
    REJECTED("may be above", PENTAGON, TREE("2 m 5 #0 #1 #2 #3 #4 l 2 u c"));
    REJECTED("above the limit", PENTAGON, TREE("2 m 2 #0 #1 l 1 k ?1 1 1 2 #0 #1 ?0 u c"));
    REJECTED("no component", PENTAGON, TREE("2 b 0 u"));
    REJECTED("no component", PENTAGON, TREE("2 m 2 #0 #1 b 0 u"));
}
