/* Sets as lines that are safe on a terminal, and that read back as solution files. */
#ifndef COCLIQUE_CLI_PRINT_LISTING_H
#define COCLIQUE_CLI_PRINT_LISTING_H

#include <stdio.h>

#include "coclique.h"

typedef struct {
    const coclique_instance *instance;
    bool quote_all; /* some name has a blank, so bare names side by side might be taken for it */
} Lister;

Lister lister_create(const coclique_instance *instance);

/* False if memory has run out. */
bool lister_print(const Lister *lister, FILE *file, const coclique_set *set);

#endif
