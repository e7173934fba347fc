#include "arguments/help.h"

#include <string.h>

#include "common/text.h"

enum { OPTION_COLUMN = 26 };

static void heading(const char *title) {
    putchar('\n');
    print_styled(stdout, BOLD, title);
    putchar('\n');
}

static void paragraph(const char *text) {
    putchar('\n');
    flow_text(&(Flow){.file = stdout}, text);
    putchar('\n');
}

void help_synopsis(FILE *file, CommandId id) {
    const Command *command = &COMMANDS[id];
    fputs(command->name, file);
    for (int i = 0; i < MAX_OPERANDS && command->operand[i]; i++)
        fprintf(file, " %s", command->operand[i]);
    for (const Option *option = OPTIONS; option->name; option++)
        if (option_serves(option, id) && option_required(option, id))
            fprintf(file, " %s %s", option->alias ? option->alias : option->name, option->value);
    fputs(" [options]", file);
}

static void print_option(const Option *option) {
    Flow flow = {stdout, OPTION_COLUMN, printf("  ")};
    if (option->alias) flow.column += printf("%s, ", option->alias);
    flow.column += printf("%s", option->name);
    if (option->value) flow.column += printf(" %s", option->value);
    if (flow.column >= OPTION_COLUMN) {
        putchar('\n');
        flow.column = 0;
    }
    flow_text(&flow, option->help);
    if (option->choices) {
        putchar('\n');
        flow.column = 0;
        flow_text(&flow, option->kind == MASK ? "any of:" : "one of:");
        flow_text(&flow, option->choices);
    }
    putchar('\n');
}

static void print_options(CommandId id, bool common) {
    heading(common ? "Common options:" : "More options:");
    for (const Option *option = OPTIONS; option->name; option++)
        if (option_serves(option, id) && option_common(option, id) == common) print_option(option);
}

static void print_examples(const Command *command, int most) {
    for (int i = 0; i < most && command->example[i].arguments; i++)
        printf("  coclique %s %s\n      %s\n", command->name, command->example[i].arguments,
               command->example[i].effect);
}

static void print_overview(void) {
    printf("coclique: %s\n", PROGRAM_SUMMARY);
    heading("Usage:");
    for (int id = 0; id < COMMAND_COUNT; id++) {
        printf("  coclique ");
        help_synopsis(stdout, id);
        printf("\n      %s\n", COMMANDS[id].summary);
    }
    paragraph(INSTANCE_HELP);
    heading("Examples:");
    print_examples(&COMMANDS[SOLVE], 4);
    paragraph("'coclique COMMAND --help' lists the options of a command, with examples. "
              "Certificates are checked by a separate program, coclique-check.");
}

static void print_command(CommandId id) {
    print_styled(stdout, BOLD, "Usage:");
    printf(" coclique ");
    help_synopsis(stdout, id);
    putchar('\n');
    paragraph(COMMANDS[id].description);
    if (strcmp(COMMANDS[id].operand[0], "INSTANCE") == 0) paragraph(INSTANCE_HELP);
    print_options(id, true);
    heading("Examples:");
    print_examples(&COMMANDS[id], MAX_EXAMPLES);
    print_options(id, false);
}

void help_print(CommandId command) {
    if (command == NO_COMMAND)
        print_overview();
    else
        print_command(command);
    paragraph(EXIT_HELP);
}
