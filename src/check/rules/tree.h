/* A subtree of the colouring search as one step. Each node is split into vertices that fit within
 * its room and branches, and each branch has a node of its own. */
#ifndef COCLIQUE_CHECK_RULES_TREE_H
#define COCLIQUE_CHECK_RULES_TREE_H

#include "check/rules/level.h"

typedef struct Trees Trees;

void step_view(Stack *stack, Block *block);
void step_tree(Stack *stack, Level *level, Block *block);

void trees_destroy(Trees *trees);

#endif
