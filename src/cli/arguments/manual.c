/* A build tool that prints the manual page or the bash completion, from the tables. */
#include <string.h>

#include "api/formats.h"
#include "api/version.h"
#include "arguments/help.h"

/* Dashes are escaped, so that options can be searched for and pasted. */
static void roff(const char *text) {
    if (*text == '.' || *text == '\'') fputs("\\&", stdout);
    for (; *text; text++) {
        if (*text == '-') putchar('\\');
        putchar(*text);
    }
}

static void roff_line(const char *before, const char *text) {
    fputs(before, stdout);
    roff(text);
    putchar('\n');
}

static void manual_command(CommandId id) {
    const Command *command = &COMMANDS[id];
    fputs(".SS coclique ", stdout);
    help_synopsis(stdout, id);
    roff_line("\n", command->description);
    for (int i = 0; i < MAX_EXAMPLES && command->example[i].arguments; i++) {
        printf(".TP\n.B coclique %s", command->name);
        roff_line(" ", command->example[i].arguments);
        roff_line("", command->example[i].effect);
    }
}

static void manual_option(const Option *option) {
    fputs(".TP\n\\fB", stdout);
    if (option->alias) {
        roff(option->alias);
        fputs("\\fR, \\fB", stdout);
    }
    roff(option->name);
    printf("\\fR \\fI%s\\fR\n", option->value ? option->value : "");
    roff_line("", option->help);
    if (option->choices)
        roff_line(option->kind == MASK ? ".br\nAny of: " : ".br\nOne of: ", option->choices);
    fputs(".br\nFor:", stdout);
    for (int id = 0; id < COMMAND_COUNT; id++)
        if (option_serves(option, id)) printf(" %s", COMMANDS[id].name);
    putchar('\n');
}

static void manual_options(bool common) {
    puts(common ? ".SH COMMON OPTIONS" : ".SH MORE OPTIONS");
    for (const Option *option = OPTIONS; option->name; option++)
        if ((option->common || option->required) == common) manual_option(option);
}

static void manual_format(const char *names, const char *title) {
    roff_line(".TP\n.B ", names);
    roff_line("", title);
}

#define MANUAL_FORMAT(id, name, more, title, ...) manual_format(name more, title);

static void print_manual(void) {
    printf(".TH COCLIQUE 1 \"\" \"coclique %s\"\n.SH NAME\n", COCLIQUE_VERSION);
    roff_line("coclique \\- ", PROGRAM_SUMMARY);
    puts(".SH SYNOPSIS\n.B coclique\n.I COMMAND\n[\\fIarguments\\fR] [\\fIoptions\\fR]");
    roff_line(".SH DESCRIPTION\n", INSTANCE_HELP);
    puts(".PP\nResults go to standard output; progress and warnings go to standard error.");
    puts(".SH COMMANDS");
    for (int id = 0; id < COMMAND_COUNT; id++) manual_command(id);
    manual_options(true);
    manual_options(false);
    puts(".SH FORMATS\nA file's content tells its format. Where two readings fit, its ending "
         "decides,\n"
         "or else the error names the option that settles it. The names for \\-\\-format are:");
    GRAPH_FORMATS(MANUAL_FORMAT)
    roff_line(".SH EXIT STATUS\n", EXIT_HELP);
    puts(".SH ENVIRONMENT\n"
         ".TP\n.B NO_COLOR\nIf set and not empty, nothing is printed in colour.\n"
         ".TP\n.B OMP_NUM_THREADS\nThe default number of threads.\n"
         ".TP\n.BR OMP_PLACES \", \" OMP_PROC_BIND\n"
         "If either is set, binding threads is left to OpenMP.\n"
         ".SH SEE ALSO\n.BR coclique\\-check (1)");
}

static void print_completion(void) {
    puts("# bash completion for coclique\n"
         "_coclique() {\n"
         "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}\n"
         "    local words=\n"
         "    if ((COMP_CWORD == 1)); then");
    fputs("        words='", stdout);
    for (int id = 0; id < COMMAND_COUNT; id++) printf("%s ", COMMANDS[id].name);
    puts(
        "--help --version'\n    elif [[ $current == -* ]]; then\n        case ${COMP_WORDS[1]} in");
    for (int id = 0; id < COMMAND_COUNT; id++) {
        printf("        %s) words='", COMMANDS[id].name);
        for (const Option *option = OPTIONS; option->name; option++)
            if (option_serves(option, id)) printf(" %s", option->name);
        puts("' ;;");
    }
    puts("        esac\n    else\n        case $previous in");
    for (const Option *option = OPTIONS; option->name; option++)
        if (option->choices)
            printf("        %s) words='%s%s' ;;\n", option->name, option->choices,
                   option->kind == MASK ? " none" : "");
    puts("        esac\n"
         "    fi\n"
         "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")\n"
         "}\n"
         "complete -o default -F _coclique coclique");
}

int main(int count, char **arguments) {
    if (count == 2 && strcmp(arguments[1], "manual") == 0)
        print_manual();
    else if (count == 2 && strcmp(arguments[1], "completion") == 0)
        print_completion();
    else
        return EXIT_USAGE;
    return fflush(stdout) == 0 ? EXIT_ANSWERED : EXIT_ERROR;
}
