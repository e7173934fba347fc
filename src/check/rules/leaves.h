/* The two bounds on what a level's candidates can add to its weight. */
#ifndef COCLIQUE_CHECK_RULES_LEAVES_H
#define COCLIQUE_CHECK_RULES_LEAVES_H

#include "check/rules/level.h"

void rule_cover(Stack *stack, Level *level, Block *block);
void rule_colouring(Stack *stack, Level *level, Block *block);

#endif
