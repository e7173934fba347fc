#include "arguments/table.h"

const char PROGRAM_SUMMARY[] = "exact maximum independent sets, cliques and queens, with proofs";

const char INSTANCE_HELP[] =
    "INSTANCE is queens:N,D for the D-dimensional board of side N, a graph file, or - for "
    "standard input. Graph files may be DIMACS, PACE, METIS, Matrix Market, graph6, sparse6 or "
    "edge lists, plain or compressed.";

const char EXIT_HELP[] = "Exit status: 0 answered, 1 error or rejected, 2 wrong usage, 3 stopped "
                         "with the question still open.";

const Command COMMANDS[COMMAND_COUNT] = {
    [SOLVE] = {"solve",
               {"INSTANCE"},
               "find a best set, with a lower and an upper bound",
               "Finds a heaviest independent set (on a board, the most queens that do not attack "
               "each other), a heaviest clique or a lightest vertex cover. A time limit, SIGINT or "
               "SIGTERM ends the run with the best set and the bounds so far.",
               {{"queens:8,3", "the most queens in a cube of side 8"},
                {"queens:7,3 --at-least 33", "show that 33 do not fit"},
                {"queens:7,3 --proof 7-3.proof", "leave a certificate for coclique-check"},
                {"graph.clq --clique --time-limit 60 -o best.txt", "a clique, within a minute"},
                {"queens:12,3 --checkpoint 12-3.save", "a run that the same command resumes"}}},
    [COUNT] = {"count",
               {"INSTANCE"},
               "count the optimal sets, in total and up to symmetry",
               "Finds the optimum, and then every set that reaches it. Symmetry means the turns "
               "and reflections of a board, or the automorphisms of a graph.",
               {{"queens:6,3", "how many ways are there to place 21 queens?"},
                {"queens:8,2 --list", "the 92 solutions of the classic puzzle, one to a line"},
                {"graph.clq --clique --list --limit 10", "ten maximum cliques"}}},
    [VERIFY] = {"verify",
                {"INSTANCE", "SOLUTION"},
                "check that a set is valid, or name a pair that clashes",
                "Checks that SOLUTION, a list of coordinates or vertex names, is a valid set. "
                "Whether it is also a best one is a question for solve or coclique-check.",
                {{"queens:8,3 queens.txt", "do any two of these queens attack each other?"},
                 {"graph.clq best.txt --clique", "is this a clique?"}}},
    [EXPORT] = {"export",
                {"INSTANCE"},
                "write an integer program or a graph for other solvers",
                "Writes the instance in the format that the ending of FILE names: .lp, .mps, .opb "
                "or .dimacs. A start is written beside the model, in each solver's dialect.",
                {{"queens:6,3 --variant c+s -o 6-3.lp", "the model with cube and star cliques"},
                 {"queens:6,3 --at-least 22 -o 6-3.opb", "an infeasible model"},
                 {"queens:6,3 --complement -o 6-3.dimacs", "a graph for a clique solver"}}},
    [DRAW] = {"draw",
              {"INSTANCE", "SOLUTION"},
              "draw a placement as a figure or an interactive page",
              "Draws the queens of SOLUTION as a figure if FILE ends in .svg, or as a page to turn "
              "and click if it ends in .html. Queens that attack each other are highlighted.",
              {{"queens:8,3 queens.txt -o queens.svg", "the layers side by side"},
               {"queens:8,3 queens.txt -o queens.html", "a board to explore in a browser"}}},
    [SPLIT] = {"split",
               {"INSTANCE"},
               "cut a search into jobs for a cluster",
               "Cuts the search into N jobs of similar estimated size, in a new folder that holds "
               "all they need, and writes the Slurm job array DIR/slurm.sh.",
               {{"queens:9,3 --dir run --jobs 64", "then: sbatch run/slurm.sh"},
                {"queens:12,3 --at-least 140 --dir run --jobs 1000 --proof 12-3.proof",
                 "with a certificate, which collect writes"}}},
    [WORK] = {"work",
              {"DIR"},
              "run one job of a split, or all that are left",
              "Runs jobs, which save their progress now and then and on a time limit, SIGINT or "
              "SIGTERM, and go on from there. Running a job twice, or twice at once, does no harm.",
              {{"run --job 7", "one job"}, {"run", "all that are left, one after the other"}}},
    [COLLECT] = {"collect",
                 {"DIR"},
                 "add up the jobs of a split, and join their proofs",
                 "Verifies what the jobs have left, and reports both bounds and the jobs that are "
                 "still to be run. Once there are none, it writes the certificate.",
                 {{"run", "the answer, or how far the jobs are"},
                  {"run --resplit 100", "make 100 new jobs of the stragglers"}}},
};

#define FIELD(member) offsetof(Request, member)
#define FOR(command) (1U << (command))

enum {
    ALL = FOR(COMMAND_COUNT) - 1,
    GOING_ON = FOR(WORK) | FOR(COLLECT),
    READING = ALL & ~GOING_ON,
    POSING = READING & ~FOR(DRAW),
    SEARCHING = FOR(SOLVE) | FOR(COUNT) | FOR(SPLIT),
    REPORTING = ALL & ~FOR(EXPORT) & ~FOR(DRAW),
};

const Option OPTIONS[] = {
    {"--clique", NULL, FLAG, FIELD(clique), POSING,
     .help = "a maximum clique instead of an independent set"},
    {"--cover", NULL, FLAG, FIELD(cover), POSING,
     .help = "a minimum vertex cover instead of an independent set"},
    {"--at-least", "K", LARGE, FIELD(options.at_least), FOR(SOLVE) | FOR(SPLIT) | FOR(EXPORT),
     .help = "only ask whether a set of size (or weight) K exists", .most = INT64_MAX},
    {"--start", "FILE", PATH, FIELD(start), FOR(SOLVE) | FOR(SPLIT) | FOR(EXPORT),
     .help = "start from the solution in FILE"},
    {"--list", NULL, FLAG, FIELD(list), FOR(COUNT), .help = "print each set as it is found"},
    {"--limit", "N", LARGE, FIELD(limit), FOR(COUNT), .help = "stop after N sets", .least = 1,
     .most = INT64_MAX},
    {"--format", "NAME", WORD, FIELD(options.format), READING,
     .help = "the graph file's format, if not told by its content",
     .choices = "auto dimacs dimacs-binary pace metis mtx graph6 sparse6 edges edges-header "
                "edges-no-header"},
    {"--columns", "A,B", TEXT, FIELD(options.columns), POSING,
     .help = "the columns of an edge list that hold the ends, by name or by number from 1"},
    {"--weights", "FILE", PATH, FIELD(options.weights), POSING,
     .help = "a table of vertex and weight, which may also add vertices without edges"},
    {"--weight-attribute", "NAME", TEXT, FIELD(options.weight_attribute), POSING,
     .help = "the node attribute, or the column of --weights, that holds the weights"},
    {"--unweighted", NULL, FLAG, FIELD(options.unweighted), POSING,
     .help = "ignore the vertex weights in the graph file"},
    {"--output", "FILE", PATH, FIELD(output), FOR(SOLVE) | FOR(COLLECT), .alias = "-o",
     .help = "write the solution to FILE, as JSON if it ends in .json"},
    {"--output", "FILE", PATH, FIELD(output), FOR(EXPORT) | FOR(DRAW), .alias = "-o",
     .help = "the file to write", .required = ALL},
    {"--proof", "FILE", PATH, FIELD(options.proof), FOR(SOLVE) | FOR(COLLECT),
     .help = "write a certificate; with -, to standard output, and the result to standard error"},
    {"--proof-format", "NAME", CHOICE, FIELD(options.proof_format), FOR(SOLVE),
     .help = "the certificate's format, for coclique-check or viprchk", .choices = "native vipr"},
    {"--proof", "FILE", PATH, FIELD(later_proof), FOR(SPLIT),
     .help = "have the jobs log their steps, and collect write a certificate to FILE"},
    {"--checkpoint", "FILE", PATH, FIELD(options.checkpoint), FOR(SOLVE),
     .help = "save the search to FILE, and go on from there if it exists"},
    {"--checkpoint-every", "SECONDS", SECONDS, FIELD(options.checkpoint_every),
     FOR(SOLVE) | FOR(WORK), .help = "the time between two saves; 60 by default"},
    {"--estimate", NULL, FLAG, FIELD(estimate), FOR(SOLVE),
     .help = "only predict the nodes and the processor time, by sampling"},
    {"--dir", "DIR", PATH, FIELD(folder), FOR(SPLIT), .help = "the new folder for the jobs",
     .required = ALL},
    {"--jobs", "N", INTEGER, FIELD(jobs), FOR(SPLIT), .help = "how many jobs to make",
     .required = ALL, .least = 1, .most = COCLIQUE_MAX_JOBS},
    {"--job", "I", INTEGER, FIELD(job), FOR(WORK), .help = "run only job I, counted from 1",
     .least = 1, .most = COCLIQUE_MAX_JOBS},
    {"--resplit", "N", INTEGER, FIELD(jobs), FOR(COLLECT),
     .help = "make N new jobs of all that is left", .least = 1, .most = COCLIQUE_MAX_JOBS},
    {"--time-limit", "SECONDS", SECONDS, FIELD(options.time_limit), SEARCHING | GOING_ON,
     .help = "stop after this long; 90m, 12h and 2d are understood too"},
    {"--threads", "T", INTEGER, FIELD(options.threads), SEARCHING | GOING_ON,
     .help = "use T threads; by default one for each processor", .least = 1,
     .most = COCLIQUE_MAX_THREADS},
    {"--no-pin", NULL, FLAG, FIELD(options.no_pin), SEARCHING | GOING_ON,
     .help = "do not bind threads to processors"},
    {"--seed", "S", LARGE, FIELD(options.seed), SEARCHING,
     .help = "seed the heuristics; one thread with one seed repeats exactly", .most = UINT64_MAX},
    {"--cuts", "LIST", MASK, FIELD(options.cuts), SEARCHING | FOR(EXPORT),
     .help = "a board's inequalities beside the lines: none, or a list with commas",
     .choices = "cube star flat layer sub"},
    {"--variant", "NAME", WORD, FIELD(variant), FOR(EXPORT),
     .help = "the cuts of a model in Kunt's paper", .choices = "base cube star c+s all"},
    {"--complement", NULL, FLAG, FIELD(options.complement), FOR(EXPORT),
     .help = "in a .dimacs file, exchange edges and non-edges"},
    {"--bound", "NAME", CHOICE, FIELD(options.bound), SEARCHING,
     .help = "the bound that prunes the search", .choices = "auto colour fractional"},
    {"--no-symmetry", NULL, FLAG, FIELD(options.no_symmetry), SEARCHING,
     .help = "search without using symmetries"},
    {"--kernel", "NAME", CHOICE, FIELD(options.kernel), SEARCHING | GOING_ON,
     .help = "the instruction set of the vector kernels", .choices = "auto portable avx2 avx512"},
    {"--json", NULL, FLAG, FIELD(json), REPORTING, .help = "print the result as one JSON object"},
    {"--quiet", NULL, FLAG, FIELD(quiet), ALL, .alias = "-q", .help = "show no progress"},
    {"--help", NULL, FLAG, FIELD(help), ALL, .alias = "-h", .help = "show help and exit"},
    {"--version", NULL, FLAG, FIELD(version), ALL,
     .help = "show the version and the kernel in use, and exit"},
    {0},
};
