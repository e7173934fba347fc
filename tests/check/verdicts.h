/* What the checker must make of a script: in both versions, and on one thread as on several. */
#ifndef COCLIQUE_TESTS_CHECK_VERDICTS_H
#define COCLIQUE_TESTS_CHECK_VERDICTS_H

#include "script.h"

/* With `reason` in the message; or, if that is NULL, accepted with the optimum as both bounds. */
void expect_verdict(Example example, const char *reason);

#define REJECTED(reason, ...) expect_verdict((Example){__VA_ARGS__}, reason)
#define ACCEPTED(...) expect_verdict((Example){__VA_ARGS__}, NULL)

/* The steps after the limit of the root, in a proof about the pentagon. */
#define TREE(steps) WHOLE_PENTAGON PENTAGON_EDGES "[ 0 r 0 " steps " ]" PENTAGON_END

#endif
