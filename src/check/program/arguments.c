#include "check/program/arguments.h"

#include <ctype.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "check/check.h"

enum { MAX_THREADS = 1024 };

#define WRONG(error, ...) FAIL(error, COCLIQUE_ERROR_ARGUMENT, __VA_ARGS__)

#define PRINT_FORMAT(id, name, more, title, ...) printf("  %-24s %s\n", name more, title);

void arguments_print_help(void) {
    puts("Usage: coclique-check INSTANCE PROOF [options]\n"
         "       coclique-check --dump PROOF\n"
         "\n"
         "Confirm the bounds in a certificate from `coclique solve --proof`.\n"
         "INSTANCE is queens:N,D or a graph file. Either file may be - for standard input.\n"
         "\n"
         "Common options:\n"
         "  --clique         the certificate is about a maximum clique\n"
         "  --cover          state the bounds for a minimum vertex cover\n"
         "  --threads T      check on T threads; 1 by default\n"
         "  --json           print one JSON object\n"
         "\n"
         "Examples:\n"
         "  coclique solve queens:8,3 --proof q83.proof && coclique-check queens:8,3 q83.proof\n"
         "  coclique solve graph.clq --clique --proof - | coclique-check graph.clq - --clique\n"
         "\n"
         "The instance, as it was given to solve:\n"
         "  --include FILE   only sets with these vertices count\n"
         "  --exclude FILE   only sets without these vertices count\n"
         "  --loops ignore|keep\n"
         "                   with keep, no independent set has a vertex with a loop\n"
         "  --format NAME    read the graph in this format, whatever it looks like\n"
         "  --columns A,B    the columns of an edge list with the ends, by name or number\n"
         "  --weights FILE   a table of vertex and weight\n"
         "  --weight-attribute NAME\n"
         "                   the node attribute, or column of --weights, with the weights\n"
         "  --unweighted     ignore the vertex weights in the file\n"
         "\n"
         "More options:\n"
         "  --trust-receipts accept receipts in place of pieces of the proof\n"
         "  --dump           print the certificate as text, without checking it\n"
         "  --elaborate      write it as steps for coclique-verified, without checking it\n"
         "  --quiet          show no progress and no warnings\n"
         "  --help           print this help\n"
         "  --version        print the version\n"
         "\n"
         "Options with which coclique has long runs checked:\n"
         "  --receipts FILE  write a receipt for each piece to FILE\n"
         "  --pieces FILE    check only the pieces in FILE, where PROOF breaks off\n"
         "  --audit N        require that piece to prove the claim of PROOF's receipt N\n"
         "\n"
         "Exit status: 0 verified, 1 rejected or error, 2 wrong usage.\n"
         "\n"
         "Formats:");
    GRAPH_FORMATS(PRINT_FORMAT)
}

/* Reads a number from 1 to `most` that is followed by `end`, and steps past both. */
static bool read_count(const char **text, int most, char end, int *count) {
    if (!isdigit((unsigned char)**text)) return false;
    char *after;
    long long number = strtoll(*text, &after, 10);
    if (*after != end || number < 1 || number > most) return false;
    *count = (int)number;
    *text = after + 1;
    return true;
}

static bool read_board(Arguments *arguments, Error *error) {
    static const char PREFIX[] = "queens:";
    if (strncmp(arguments->instance, PREFIX, sizeof PREFIX - 1) != 0) return true;
    const char *text = arguments->instance + sizeof PREFIX - 1;
    if (read_count(&text, CHECK_MAX_CELLS, ',', &arguments->side) &&
        read_count(&text, CHECK_MAX_DIMENSION, '\0', &arguments->dimension))
        return true;
    return WRONG(error, "%s is no board: write queens:N,D with N from 1 to %d and D from 1 to %d",
                 arguments->instance, CHECK_MAX_CELLS, CHECK_MAX_DIMENSION);
}

static bool set_once(const char **path, const char *value, const char *option, Error *error) {
    if (*path) return WRONG(error, "%s is given twice: put all its vertices in one file", option);
    *path = value;
    return true;
}

static bool read_option(int option, const char *word, Arguments *arguments, Error *error) {
    const char *value = optarg;
    switch (option) {
    case 'c':
        return arguments->clique = true;
    case 'v':
        return arguments->cover = true;
    case 'u':
        return arguments->reading.unweighted = true;
    case 'j':
        return arguments->json = true;
    case 'q':
        return arguments->quiet = true;
    case 'd':
        return arguments->dump = true;
    case 'E':
        return arguments->elaborate = true;
    case 'h':
        return arguments->help = true;
    case 'V':
        return arguments->version = true;
    case 'f':
        return graph_format_parse(value, &arguments->reading.format, error);
    case 'C':
        arguments->reading.columns = value;
        return true;
    case 'w':
        arguments->reading.weights = value;
        return true;
    case 'a':
        arguments->reading.weight_attribute = value;
        return true;
    case 'i':
        return set_once(&arguments->include, value, "--include", error);
    case 'e':
        return set_once(&arguments->exclude, value, "--exclude", error);
    case 'l':
        arguments->reading.keep_loops = strcasecmp(value, "keep") == 0;
        return arguments->reading.keep_loops || strcasecmp(value, "ignore") == 0 ||
               WRONG(error, "--loops takes ignore or keep, not '%s'", value);
    case 'T':
        return arguments->trust_receipts = true;
    case 'P':
        arguments->pieces = value;
        return true;
    case 'R':
        arguments->receipts = value;
        return true;
    case 'A':
        return read_count(&value, INT32_MAX, '\0', &arguments->audit) ||
               WRONG(error, "--audit takes the number of a receipt, from 1, not '%s'", value);
    case 't':
        return read_count(&value, MAX_THREADS, '\0', &arguments->threads) ||
               WRONG(error, "--threads takes a number from 1 to %d, not '%s'", MAX_THREADS, value);
    case ':':
        return WRONG(error, "%s needs a value", word);
    default:
        if (optopt && strncmp(word, "--", 2) != 0)
            return WRONG(error, "unknown option -%c", optopt);
        return WRONG(error, "unknown option %s", word);
    }
}

static bool check_standard_input(const Arguments *arguments, Error *error) {
    const char *role[] = {"instance", "weights", "included vertices", "excluded vertices", "proof"};
    const char *path[] = {arguments->instance, arguments->reading.weights, arguments->include,
                          arguments->exclude, arguments->proof};
    const char *first = NULL;
    for (size_t i = 0; i < sizeof path / sizeof *path; i++) {
        if (!path[i] || strcmp(path[i], "-") != 0) continue;
        if (first)
            return WRONG(error, "the %s and the %s cannot both come from standard input", first,
                         role[i]);
        first = role[i];
    }
    return true;
}

bool arguments_parse(int count, char **words, Arguments *arguments, Error *error) {
    static const struct option OPTIONS[] = {
        {"clique", no_argument, NULL, 'c'},
        {"cover", no_argument, NULL, 'v'},
        {"unweighted", no_argument, NULL, 'u'},
        {"json", no_argument, NULL, 'j'},
        {"quiet", no_argument, NULL, 'q'},
        {"dump", no_argument, NULL, 'd'},
        {"elaborate", no_argument, NULL, 'E'},
        {"help", no_argument, NULL, 'h'},
        {"version", no_argument, NULL, 'V'},
        {"format", required_argument, NULL, 'f'},
        {"columns", required_argument, NULL, 'C'},
        {"weights", required_argument, NULL, 'w'},
        {"weight-attribute", required_argument, NULL, 'a'},
        {"include", required_argument, NULL, 'i'},
        {"exclude", required_argument, NULL, 'e'},
        {"loops", required_argument, NULL, 'l'},
        {"threads", required_argument, NULL, 't'},
        {"trust-receipts", no_argument, NULL, 'T'},
        {"pieces", required_argument, NULL, 'P'},
        {"receipts", required_argument, NULL, 'R'},
        {"audit", required_argument, NULL, 'A'},
        {0},
    };
    *arguments = (Arguments){.threads = 1};
    for (int option; (option = getopt_long(count, words, ":hq", OPTIONS, NULL)) != -1;)
        if (!read_option(option, words[optind - 1], arguments, error)) return false;
    if (arguments->help || arguments->version) return true;
    if (arguments->elaborate && (arguments->dump || arguments->json || arguments->pieces ||
                                 arguments->receipts || arguments->trust_receipts))
        return WRONG(error, "--elaborate does not go with --dump, --json, pieces or receipts");
    int given = count - optind;
    if (given != 2 && !(arguments->dump && given == 1))
        return WRONG(error, "name %s", arguments->dump ? "a proof" : "an instance and a proof");
    arguments->proof = words[count - 1];
    if (arguments->dump) return !arguments->json || WRONG(error, "--dump prints text, not JSON");
    arguments->instance = words[optind];
    if (arguments->clique && arguments->cover)
        return WRONG(error, "--clique and --cover exclude each other");
    if (!check_standard_input(arguments, error)) return false;
    if (arguments->audit && !arguments->pieces) return WRONG(error, "--audit needs --pieces FILE");
    if (!read_board(arguments, error)) return false;
    return !arguments->side || graph_options_suit_board(&arguments->reading, error);
}
