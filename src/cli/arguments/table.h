/* Every command and option, defined once. Parsing, help, the manual page and shell completion all
 * come from these tables. */
#ifndef COCLIQUE_CLI_ARGUMENTS_TABLE_H
#define COCLIQUE_CLI_ARGUMENTS_TABLE_H

#include "arguments/request.h"

enum { MAX_EXAMPLES = 7 };

typedef struct {
    const char *name;
    const char *operand[MAX_OPERANDS];
    const char *summary, *description;
    struct {
        const char *arguments, *effect;
    } example[MAX_EXAMPLES];
} Command;

/* How an option's value is read, and so the type of its field. */
typedef enum {
    FLAG,    /* bool */
    PATH,    /* const char * */
    TEXT,    /* const char * */
    WORD,    /* const char *, one of `choices` */
    CHOICE,  /* an enumeration, in the order of `choices` */
    MASK,    /* int, with a bit for each of `choices` */
    INTEGER, /* int, from `least` to `most` */
    LARGE,   /* int64_t or uint64_t, from `least` to `most` */
    NUMBER,  /* const char *, a decimal number */
    SECONDS, /* double */
    GAP,     /* the options, of which it sets the gap or, with %, the relative one */
} Kind;

typedef struct {
    const char *name, *value; /* `value` is the placeholder in help */
    Kind kind;
    unsigned field;    /* its offset in a Request */
    unsigned commands; /* a bit for each command that takes it */
    unsigned required; /* and for each that needs it */
    unsigned common;   /* and for each whose help shows it first */
    const char *help;
    const char *choices; /* separated by spaces */
    const char *alias;
    uint64_t least, most;
} Option;

extern const Command COMMANDS[COMMAND_COUNT];
extern const Option OPTIONS[]; /* up to one without a name */

extern const char PROGRAM_SUMMARY[], INSTANCE_HELP[], EXIT_HELP[];

static inline bool option_serves(const Option *option, CommandId command) {
    return option->commands >> command & 1;
}

static inline bool option_required(const Option *option, CommandId command) {
    return option->required >> command & 1;
}

static inline bool option_common(const Option *option, CommandId command) {
    return (option->common | option->required) >> command & 1;
}

#endif
