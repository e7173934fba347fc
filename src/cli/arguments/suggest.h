/* Finding the word that a mistyped one was meant to be. */
#ifndef COCLIQUE_CLI_ARGUMENTS_SUGGEST_H
#define COCLIQUE_CLI_ARGUMENTS_SUGGEST_H

#include <stddef.h>

enum { MAX_SUGGESTED = 32 };

/* Begin with the typed word, and the rest zeroed. */
typedef struct {
    const char *typed;
    size_t length;
    int distance;
    char phrase[MAX_SUGGESTED + 32]; /* "; did you mean ...?", or empty while nothing is near */
} Suggestion;

void suggestion_offer(Suggestion *suggestion, const char *word, size_t length);

#endif
