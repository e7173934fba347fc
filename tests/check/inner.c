/* A lemma within a lemma. */
#include <criterion/criterion.h>

#include "verdicts.h"

#define INNER "I 5 0 1 2 3 4 " PENTAGON_EDGES "[ 0 r 0 2 " HALVES "c ] E 2 "
#define BY_ITS_ROW(limit, source) \
    "R 1 " limit " " source " 5 0 1 2 3 4 [ 0 r 0 2 f 1 1 1 0 +0 #1 c ]"

Test(inner, it_gives_the_outer_lemma_a_row) {
    ACCEPTED(PENTAGON, WHOLE_PENTAGON INNER BY_ITS_ROW("2", "2") PENTAGON_END);
    ACCEPTED(PENTAGON,
             WHOLE_PENTAGON "[ 0 r 0 2 d 0 7 c ]" INNER
                            "R 1 2 2 5 0 1 2 3 4 [ 0 r 7 2 f 1 1 1 0 +0 #1 c ]" PENTAGON_END);
}

Test(inner, it_settles_nothing_of_the_outer_one) {
    REJECTED("still open", PENTAGON, WHOLE_PENTAGON INNER PENTAGON_END);
    REJECTED("lemma 0 is still open", PENTAGON, WHOLE_PENTAGON INNER "A");
    REJECTED("too low", PENTAGON, WHOLE_PENTAGON INNER BY_ITS_ROW("1", "2"));
    REJECTED("obligation 7", PENTAGON,
             WHOLE_PENTAGON "[ 0 r 0 2 d 0 7 c ] I 2 0 1 [ 0 r 7 2 c ] E 2");
}

Test(inner, it_rests_on_no_lemma_that_is_open) {
    REJECTED("not been finished", PENTAGON, WHOLE_PENTAGON "I 5 0 1 2 3 4 " BY_ITS_ROW("2", "1"));
    REJECTED("not been finished", PENTAGON, WHOLE_PENTAGON "I 5 0 1 2 3 4 " BY_ITS_ROW("2", "2"));
}

Test(inner, it_stands_by_itself) {
    REJECTED("inner lemma is still open", PENTAGON, WHOLE_PENTAGON "I 1 0 I 1 0");
    REJECTED("inner lemma is still open", PENTAGON, WHOLE_PENTAGON "I 1 0  91 0");
    REJECTED("a piece is still open", PENTAGON, WHOLE_PENTAGON " 91 1  5 0 0 0  I 1 0");
    REJECTED("stream", PENTAGON, WHOLE_PENTAGON "[ 0 r 0 2 ) I 1 0");
    REJECTED("does not belong", PENTAGON, "I 1 0");
}
