#include <criterion/criterion.h>

#include "verdicts.h"

#define OLD(steps) WHOLE_PENTAGON "[S 0 r 0 " steps " ]" PENTAGON_END
#define THREE_CLASSES "k 0 3 2 #0 #1 2 #2 #3 1 #4 "

Test(version1, conflicts_must_be_true) {
    ACCEPTED(PENTAGON, OLD("2 " THREE_CLASSES "1 3 0 1 2 c"));
    REJECTED("meets all", PENTAGON, OLD("2 " THREE_CLASSES "1 2 0 1 c"));
    REJECTED("meets all", PENTAGON, OLD("2 k 0 2 1 #0 1 #0 1 2 0 1 c"));
    REJECTED("meets all", PENTAGON, OLD("2 k 0 1 1 #0 1 0 c"));
    REJECTED("above the limit", PENTAGON, OLD("1 " THREE_CLASSES "2 3 0 1 2 3 0 1 2 c"));
}

Test(version1, a_conflict_names_each_class_once_whatever_it_weighs) {
    REJECTED("class 0 twice", PENTAGON, OLD("2 k 0 1 0 1 2 0 0 c"));
    REJECTED("class 0 twice", PENTAGON, OLD("2 k 1 3 2 2 #0 #1 1 2 #2 #3 1 1 #4 1 4 0 1 2 0"));
    REJECTED("class 2 twice", PENTAGON, OLD("2 " THREE_CLASSES "2 3 0 1 2 4 0 1 2 2 c"));
}

Test(version1, its_blocks_have_no_later_steps) {
    REJECTED("version 1 has no step", PENTAGON, OLD("2 v 0 0"));
    REJECTED("version 1 has no step", PENTAGON, OLD("2 z"));
    REJECTED("version 1 has no step", PENTAGON, OLD("2 t 0 2 0 1 e"));
}

Test(version1, shorts_must_be_vertices_and_be_used_up) {
    REJECTED("no vertex 5", PENTAGON, OLD("2 m 1 #5"));
    REJECTED("run out", PENTAGON, OLD("2 m 2 #0"));
    REJECTED("no step uses", PENTAGON, OLD("5 c #1"));
}
