#include "arguments/suggest.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { MIN_PREFIX = 3 };

static int lesser(int a, int b) { return a < b ? a : b; }

/* Insertions, deletions, changes and swaps of neighbours; `b` is in lower case. */
static int edit_distance(const char *a, int a_length, const char *b, int b_length) {
    int cost[MAX_SUGGESTED + 1][MAX_SUGGESTED + 1] = {{0}};
    for (int i = 0; i <= a_length; i++) cost[i][0] = i;
    for (int j = 0; j <= b_length; j++) cost[0][j] = j;
    for (int i = 1; i <= a_length; i++)
        for (int j = 1; j <= b_length; j++) {
            int changed = cost[i - 1][j - 1] + (tolower((unsigned char)a[i - 1]) != b[j - 1]);
            cost[i][j] = lesser(changed, 1 + lesser(cost[i - 1][j], cost[i][j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = lesser(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost[a_length][b_length];
}

static int skip_dashes(const char **word, size_t length) {
    for (; length && **word == '-'; length--) ++*word;
    return (int)length;
}

void suggestion_offer(Suggestion *suggestion, const char *word, size_t length) {
    if (suggestion->length > MAX_SUGGESTED || length > MAX_SUGGESTED) return;
    const char *typed = suggestion->typed, *meant = word;
    int typed_length = skip_dashes(&typed, suggestion->length);
    int meant_length = skip_dashes(&meant, length);
    int distance = edit_distance(typed, typed_length, meant, meant_length);
    if (typed_length >= MIN_PREFIX && strncmp(typed, meant, (size_t)typed_length) == 0)
        distance = lesser(distance, 1);
    if (distance > (meant_length + 2) / 3) return;
    if (suggestion->phrase[0] && distance >= suggestion->distance) return;
    suggestion->distance = distance;
    snprintf(suggestion->phrase, sizeof suggestion->phrase, "; did you mean '%.*s'?", (int)length,
             word);
}
