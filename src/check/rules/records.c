#include "check/rules/records.h"

#include "check/rules/graph/exchange.h"
#include "check/rules/graph/reduce.h"
#include "check/rules/stack.h"

static int read_instance_vertex(Checker *checker) {
    return (int)records_number(checker->records, checker->graph.vertices - 1);
}

static const List *read_list(Checker *checker, List *list, int vertices) {
    list->count = 0;
    for (int64_t count = records_number(checker->records, vertices); count > 0; count--)
        list_add(list, (int)records_number(checker->records, vertices - 1));
    return list;
}

/* Nothing rests on the heading: it only turns a mix-up into a clear message. */
void checker_read_heading(Checker *checker) {
    const CheckInstance *instance = checker->graph.instance;
    Heading heading = records_heading(checker->records);
    bool same = heading.side == instance->side && heading.dimension == instance->dimension &&
                heading.vertices == checker->graph.vertices;
    REQUIRE(same || !heading.side, "the certificate is about queens:%d,%d", heading.side,
            heading.dimension);
    REQUIRE(same,
            "the certificate is about a graph with %d vertices: give the file and the options, "
            "such as --include, --exclude or --loops, that the solver had",
            heading.vertices);
    REQUIRE(heading.complement == instance->complement, "the certificate is about %s",
            heading.complement ? "cliques: use --clique" : "independent sets, not cliques");
}

void checker_begin(Checker *checker, const CheckInstance *instance, Records *records) {
    *checker = (Checker){.records = records, .bound = -1};
    remainder_create(&checker->graph, instance);
}

void checker_destroy(Checker *checker) {
    lemma_destroy(checker->open);
    lemma_destroy(checker->outer);
    lemma_destroy(checker->kept);
    lemma_destroy(checker->ended);
    nest_destroy(checker->nests);
    nest_destroy(checker->kept_nests);
    nest_destroy(checker->ended_nest);
    cut_room_destroy(&checker->cuts);
    sweep_room_destroy(&checker->sweeps);
    remainder_destroy(&checker->graph);
    free(checker->part.vertex);
    free(checker->list.vertex);
}

static void open_lemma(Checker *checker, List *part) {
    read_list(checker, part, checker->graph.vertices);
    CREATE(checker->open, 1);
    checker->open->number = checker->lemmas++;
    lemma_begin(checker->open, &checker->graph, part);
    lemma_put_obligation(checker->open, stack_new_root(checker->open, 0, 0));
}

static void begin_lemma(Checker *checker) {
    checker->keep = records_number(checker->records, 1);
    open_lemma(checker, &checker->part);
}

/* It could as well have stood before the outer one, as no record between changes the graph. */
void checker_begin_inner(Checker *checker) {
    REQUIRE(!checker->outer, "an inner lemma is still open");
    checker->outer = checker->open;
    checker->open = NULL;
    open_lemma(checker, &checker->list);
}

static const Lemma *kept_lemma(const Checker *checker, int64_t number) {
    const Lemma *lemma = checker->kept;
    while (lemma && lemma->number != number) lemma = lemma->earlier;
    REQUIRE(lemma, "lemma %lld has not been finished and kept", (long long)number);
    return lemma;
}

void checker_read_rows(Checker *checker) {
    Lemma *lemma = checker->open;
    lemma_drop_rows(lemma);
    for (int64_t count = records_number(checker->records, INT32_MAX); count > 0; count--) {
        int limit = (int)records_number(checker->records, INT32_MAX);
        int64_t number = records_number(checker->records, INT64_MAX) - 1;
        const Lemma *source = number < 0 ? NULL : kept_lemma(checker, number);
        rule_row(lemma, read_list(checker, &checker->list, lemma->vertices), limit, source);
    }
}

void checker_change_attempt(Checker *checker) {
    bool anew = records_number(checker->records, 1);
    rule_change_attempt(checker->open, anew);
    if (anew) lemma_put_obligation(checker->open, stack_new_root(checker->open, 0, 0));
}

static void keep_lemma(Checker *checker) {
    if (checker->ended_nest) {
        checker->ended_nest->kept_before =
            checker->kept_nests ? checker->kept_nests->kept_before + 1 : 0;
        checker->ended_nest->next = checker->kept_nests;
        checker->kept_nests = checker->ended_nest;
        checker->ended_nest = NULL;
        return;
    }
    REQUIRE(checker->ended, "no lemma has just ended that is not kept");
    checker->ended->earlier = checker->kept;
    checker->kept = checker->ended;
    checker->ended = NULL;
}

void checker_end_lemma(Checker *checker) {
    Lemma *lemma = checker->open;
    rule_end_lemma(lemma, records_number(checker->records, INT64_MAX));
    checker->bound = checker->outer ? -1 : lemma->bound;
    checker->open = checker->outer;
    checker->ended = lemma;
    if (checker->keep || checker->outer) keep_lemma(checker);
    checker->outer = NULL;
}

static void forget_ended(Checker *checker) {
    lemma_destroy(checker->ended);
    nest_destroy(checker->ended_nest);
    checker->ended = NULL;
    checker->ended_nest = NULL;
}

static void begin_nest(Checker *checker) {
    Nest *nest;
    CREATE(nest, 1);
    *nest = (Nest){.number = checker->lemmas++, .next = checker->nests};
    checker->nests = nest;
    read_list(checker, &nest->part, checker->graph.vertices);
    nest_open(nest, &checker->graph, &checker->list);
}

static void end_nest(Checker *checker) {
    Nest *nest = checker->nests;
    REQUIRE(nest, "no lemma is open");
    nest_close(nest, &checker->graph, records_number(checker->records, INT64_MAX));
    free(checker->part.vertex);
    checker->part = nest->part;
    checker->bound = nest->bound;
    checker->nests = nest->next;
    checker->ended_nest = nest;
    nest->part = (List){0};
    nest->next = NULL;
}

/* The copy stands in `ended` meanwhile, so that a rejection frees it. */
static void add_copy(Checker *checker) {
    int64_t number = records_number(checker->records, INT64_MAX);
    const List *part = read_list(checker, &checker->part, checker->graph.vertices);
    const Nest *nest = checker->kept_nests;
    while (nest && nest->number != number) nest = nest->next;
    if (nest) {
        rule_add_lemma(&checker->graph, part, nest_bound_copy(nest, &checker->graph, part));
        return;
    }
    const Lemma *source = kept_lemma(checker, number);
    CREATE(checker->ended, 1);
    lemma_begin(checker->ended, &checker->graph, &checker->part);
    require_copy(source, checker->ended);
    rule_add_lemma(&checker->graph, &checker->part, MIN(source->bound, checker->ended->total));
    forget_ended(checker);
}

static void peel(Checker *checker, int64_t bound) {
    int v = read_instance_vertex(checker);
    bool use_lemma = records_number(checker->records, 1);
    REQUIRE(!use_lemma || bound >= 0, "no lemma has just ended");
    rule_peel(&checker->graph, v, use_lemma ? &checker->part : &(List){0}, use_lemma ? bound : 0,
              &checker->list);
}

/* With no vertex left, the optimum is at most the ceiling or the offset. */
static void conclude(Checker *checker) {
    Remainder *graph = &checker->graph;
    int64_t claim = records_number(checker->records, INT64_MAX);
    REQUIRE(!checker->nests, "a nested instance is still open");
    require_proved(graph, claim);
    read_list(checker, &checker->list, graph->vertices);
    checker->theorem.lower = remainder_weigh_solution(graph, &checker->list);
    checker->theorem.upper = MIN(claim, graph->total);
    checker->theorem.total = graph->total;
    REQUIRE(records_ended(checker->records), "the file goes on after the conclusion");
}

void checker_read_record(Checker *checker, int tag) {
    Remainder *graph = &checker->graph;
    List *list = &checker->list;
    int64_t bound = checker->bound;
    if (tag != 'M') {
        checker->bound = -1;
        forget_ended(checker);
    }
    switch (tag) {
    case 'M':
        keep_lemma(checker);
        break;
    case 'C':
        add_copy(checker);
        break;
    case 'D': {
        int v = read_instance_vertex(checker);
        rule_dominated(graph, v, read_instance_vertex(checker), list);
        break;
    }
    case 'T':
        rule_take(graph, read_instance_vertex(checker), list);
        break;
    case 'X':
        rule_transfer(graph, read_instance_vertex(checker), list);
        break;
    case 'F':
        rule_fold(graph, read_instance_vertex(checker), list);
        break;
    case 'K':
        rule_clique(graph, read_list(checker, list, graph->vertices));
        break;
    case 'V': {
        int64_t amount = records_number(checker->records, MAX_MASS);
        rule_drain(graph, read_list(checker, list, graph->vertices), amount);
        break;
    }
    case 'U':
        rule_unconfined(graph, checker->records, list, &checker->part);
        break;
    case 'Z':
        rule_struction(graph, checker->records, list, &checker->part);
        break;
    case 'O':
        rule_sweep(graph, read_list(checker, list, graph->vertices), &checker->sweeps);
        break;
    case 'Y':
        rule_graph_cover(graph, checker->records, &checker->cuts);
        break;
    case 'N':
        begin_nest(checker);
        break;
    case 'E':
        end_nest(checker);
        break;
    case 'A':
        REQUIRE(bound >= 0, "no lemma has just ended");
        rule_add_lemma(graph, &checker->part, bound);
        break;
    case 'P':
        peel(checker, bound);
        break;
    case 'L':
        begin_lemma(checker);
        break;
    case 'Q':
        conclude(checker);
        break;
    default:
        REJECT("a record with the tag %d does not belong here", tag);
    }
}
