/* A certificate as text. The rules do not use this. */
#ifndef COCLIQUE_CHECK_DUMP_H
#define COCLIQUE_CHECK_DUMP_H

#include <stdio.h>

#include "base/error.h"

/* Prints a certificate as text, one line to a step, and checks none of its claims. */
bool dump_certificate(FILE *file, FILE *text, Error *error);

#endif
