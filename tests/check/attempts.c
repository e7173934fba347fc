/* Two attempts at one lemma, and lemmas that serve more than once. */
#include <criterion/criterion.h>

#include "verdicts.h"

#define START WHOLE_PENTAGON PENTAGON_EDGES
#define PROVE_TWO "[ 0 r 0 2 " HALVES "c ]"
#define HALF_WAY "[ 0 r 0 2 b 0 k ?1 1 1 2 #2 #3 ?0 c d 0 2 c ]"
#define THE_REST "[ 0 r 2 2 " HALVES "c ]"

Test(attempts, either_may_give_the_bound) {
    ACCEPTED(PENTAGON, START "W 1" PROVE_TWO "W 0" PENTAGON_END);
    ACCEPTED(PENTAGON, START HALF_WAY "W 1 [ 0 r 0 5 c ] W 0" THE_REST PENTAGON_END);
    ACCEPTED(PENTAGON, START "W 1" HALF_WAY "W 0" HALF_WAY "W 0" THE_REST "W 1" PENTAGON_END);
}

Test(attempts, one_that_is_unfinished_or_dropped_proves_nothing) {
    REJECTED("still open", PENTAGON, START "W 1" HALF_WAY "W 0" PENTAGON_END);
    REJECTED("still open", PENTAGON, START HALF_WAY "W 1 W 1" PENTAGON_END);
    REJECTED("still open", PENTAGON, START "W 1 [ 0 r 0 5 c ] W 0" PENTAGON_END);
    REJECTED("worked with the limit", PENTAGON, START "W 0" PENTAGON_END);
    REJECTED("worked with the limit", PENTAGON, START "[ 0 r 0 5 c ] W 1 W 0" PENTAGON_END);
}

Test(attempts, they_share_no_obligation_and_no_stream) {
    REJECTED("obligation 2", PENTAGON, START HALF_WAY "W 1" THE_REST PENTAGON_END);
    REJECTED("stream", PENTAGON, START "[ 0 r 0 2 ) W 0" PENTAGON_END);
    REJECTED("a piece is still open", PENTAGON, START " 91 1  5 0 0 0  W 1");
}

#define TWO_EDGES(weights) \
    { weights, "01 23", false }
#define ON_AN_EDGE "L 0 2 0 1 [ 0 r 0 1 k ?1 1 1 2 #0 #1 ?0 c ] E 1 "

Test(attempts, a_kept_lemma_serves_each_copy) {
    ACCEPTED(TWO_EDGES("1111"), ON_AN_EDGE "M C 0 2 3 2 C 0 2 0 1 Q 2 2 0 2");
}

Test(attempts, a_copy_has_all_that_its_lemma_rests_on) {
    REJECTED("not been finished and kept", TWO_EDGES("1111"), ON_AN_EDGE "C 0 2 2 3");
    REJECTED("no lemma has just ended", TWO_EDGES("1111"), ON_AN_EDGE "A M");
    REJECTED("no lemma has just ended", TWO_EDGES("1111"), ON_AN_EDGE "M M");
    REJECTED("no lemma has just ended", TWO_EDGES("1111"), ON_AN_EDGE "M C 0 2 2 3 A");
    REJECTED("no lemma has just ended", TWO_EDGES("1111"), ON_AN_EDGE "M C 0 2 2 3 M");
    REJECTED("lacks a conflict", TWO_EDGES("1111"), ON_AN_EDGE "M C 0 2 1 2");
    REJECTED("is heavier", TWO_EDGES("1112"), ON_AN_EDGE "M C 0 2 2 3");
    REJECTED("differ in size", TWO_EDGES("1111"), ON_AN_EDGE "M C 0 3 2 3 0");
    REJECTED("has been deleted", TWO_EDGES("1111"), ON_AN_EDGE "M C 0 2 2 3 C 0 2 2 3");
    REJECTED("twice", TWO_EDGES("1111"), ON_AN_EDGE "M C 0 2 2 2");
}
