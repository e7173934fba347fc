/* Text for people: colour, wrapped lines, and numbers and times at a readable precision. */
#ifndef COCLIQUE_CLI_COMMON_TEXT_H
#define COCLIQUE_CLI_COMMON_TEXT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { TEXT_WIDTH = 80 };

/* Returned by value, so that several fit in one call of printf. */
typedef struct {
    char text[32];
} Phrase;

Phrase phrase_count(uint64_t count); /* 1,234,567 */
Phrase phrase_rough(double amount);  /* 1.23M */
Phrase phrase_time(double seconds);  /* 3.5 min */

static inline const char *plural(uint64_t count) { return count == 1 ? "" : "s"; }

/* Is it a terminal that understands control sequences? */
bool is_terminal(FILE *file);
int terminal_width(FILE *file);

typedef enum { BOLD = 1, RED = 31, GREEN = 32, YELLOW = 33 } Style;

/* The style shows only on a terminal, and not under NO_COLOR. */
void print_styled(FILE *file, Style style, const char *text);

/* For names and paths: each byte of a control character, and each that is no UTF-8, is printed as
 * \xNN, as in the library's messages. */
void print_escaped(FILE *file, const char *text);

/* Words that flow into lines, which after the first begin at `indent`. */
typedef struct {
    FILE *file;
    int indent, column;
} Flow;

/* Moves to where a word of this length goes; the caller then prints it. */
void flow_make_room(Flow *flow, int length);
void flow_text(Flow *flow, const char *text);

#endif
