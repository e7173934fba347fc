/* Proving again, and checking, what one receipt claims. */
#ifndef COCLIQUE_RUNS_AUDIT_AUDIT_H
#define COCLIQUE_RUNS_AUDIT_AUDIT_H

#include "drivers/task.h"

/* `piece` counts the receipts of the file `top` from 1. The solver needs a checker, which tells it
 * the claim and has the last word. */
bool audit_piece(Solver *solver, const Task *task, const char *top, int piece);

#endif
