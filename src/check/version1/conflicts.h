/* The colouring step of version 1. */
#ifndef COCLIQUE_CHECK_VERSION1_CONFLICTS_H
#define COCLIQUE_CHECK_VERSION1_CONFLICTS_H

#include "check/rules/level.h"

void step_colouring_with_conflicts(Stack *stack, Level *level, Block *block);

#endif
