#include <criterion/criterion.h>
#include <string.h>

#include "base/random.h"
#include "verdicts.h"

#define PATH \
    { "111", "01 12", false }
#define ROTATION "p 0 #4 #0 #1 #2 #3 "
#define REFUTE_0 "b 0 k ?1 1 1 2 #2 #3 ?0 c "

Test(rules, honest_certificates_prove_the_optimum) {
    for (int round = 0; round < 2 * EXAMPLE_COUNT; round++) {
        const Example *example = &EXAMPLES[round / 2];
        Plain plain;
        Theorem theorem;
        Error error = {0};
        assemble_version(example, 1 + round % 2, &plain);
        bool ok = check_plain(&example->graph, plain.byte, plain.size, 1, &theorem, &error);
        cr_expect(ok, "%s: %s", example->script, error.message);
        cr_expect_eq(theorem.lower, small_optimum(&example->graph), "%s", example->script);
        cr_expect_eq(theorem.upper, theorem.lower, "%s", example->script);
    }
}

Test(rules, reductions_need_their_conditions) {
    REJECTED("do not conflict", PATH, "D 0 2");
    REJECTED("but not with", PATH, "D 0 1");
    REJECTED("lighter", {"121", "01 12", false}, "D 1 0");
    REJECTED("no clique", PATH, "T 1");
    REJECTED("heavier", {"121", "01 12", false}, "T 0");
    REJECTED("deleted", PATH, "T 0 T 1");
    REJECTED("no clique", PATH, "X 1");
    REJECTED("not 2", PATH, "F 0");
    REJECTED("neighbours", {"111", "01 12 02", false}, "F 0");
    REJECTED("no fold", {"211", "01 12", false}, "F 1");
    REJECTED("no fold", {"121", "01 12", false}, "F 1");
    REJECTED("no clique", PATH, "K 2 0 2");
    REJECTED("no clique", PATH, "K 2 0 0");
    REJECTED("out of range", PATH, "T 3");
}

Test(rules, the_conclusion_needs_every_vertex_and_a_valid_solution) {
    REJECTED("dealt with", PATH, "T 0 Q 1 1 0");
    REJECTED("prove only 2", PATH, "T 0 T 2 Q 1 1 0");
    REJECTED("prove only 2", PATH, "P 0 0 P 1 0 P 2 0 Q 1 1 0");
    REJECTED("solution conflict", PATH, "T 0 T 2 Q 2 2 0 1");
    REJECTED("solution conflict", {"111", "01 12", true}, "K 2 0 2 K 1 1 Q 2 2 0 2");
    REJECTED("twice", PATH, "T 0 T 2 Q 2 2 0 0");
    REJECTED("goes on", PATH, "T 0 T 2 Q 2 2 0 2 A");
    REJECTED("truncated", PATH, "T 0 T 2");
}

Test(rules, a_lemma_serves_only_where_it_was_proved) {
    REJECTED("just ended", PATH, "A");
    REJECTED("just ended", PATH, "L 0 1 0 E 1 A A");
    REJECTED("just ended", PENTAGON, "L 0 1 0 E 1 F 0 A");
    REJECTED("just ended", PATH, "P 0 1");
    REJECTED("in the lemma", PATH, "L 0 1 0 E 1 P 0 1");
    REJECTED("twice", PATH, "L 0 2 0 0");
    REJECTED("deleted", PATH, "T 0 L 0 1 1");
    REJECTED("still open", PATH, "L 0 1 0 T 0");
}

Test(rules, rows_must_be_cliques_or_copies_of_finished_lemmas) {
    REJECTED("no clique", PENTAGON, WHOLE_PENTAGON "R 1 1 0 2 0 2");
    REJECTED("too low", PENTAGON, WHOLE_PENTAGON "R 1 0 0 2 0 1");
    REJECTED("not been finished", PENTAGON, "L 1 5 0 1 2 3 4 R 1 1 1 5 0 1 2 3 4");
    REJECTED("not been finished", PENTAGON, "L 0 1 0 E 1 " WHOLE_PENTAGON "R 1 1 1 1 0");
#define EDGE_LEMMA "L 1 2 0 1 [ 0 r 0 1 b 0 c c ] E 1 " WHOLE_PENTAGON
    REJECTED("their images", PENTAGON, EDGE_LEMMA "R 1 1 1 2 0 2");
    REJECTED("too low", PENTAGON, EDGE_LEMMA "R 1 0 1 2 1 2");
    REJECTED("differ in size", PENTAGON, EDGE_LEMMA "R 1 1 1 3 1 2 4");
}

Test(rules, no_branch_may_be_missing) {
    REJECTED("above the limit", PENTAGON, TREE("2 " REFUTE_0 "c"));
    REJECTED("above the limit", PENTAGON, TREE("2 b 0 a b 1 a b 2 a c"));
    REJECTED("no candidate", PENTAGON, TREE("2 b 0 b 1"));
    REJECTED("still open", PENTAGON, TREE("2"));
    REJECTED("cannot be abandoned", PENTAGON, TREE("2 a"));
    REJECTED("idle", PENTAGON, TREE("5 c b 0"));
    REJECTED("limit 5", PENTAGON, TREE("5 c"));
    REJECTED("limit 5", PENTAGON, TREE("2 b 0 l 5 a c"));
    REJECTED("has not ended", PENTAGON, WHOLE_PENTAGON "[ 0 r 0 2 )" PENTAGON_END);
    REJECTED("still open", PENTAGON, WHOLE_PENTAGON PENTAGON_END);
}

Test(rules, obligations_are_met_once_and_never_in_a_circle) {
    REJECTED("still open", PENTAGON, TREE("2 d 0 7 c"));
    REJECTED("relies on", PENTAGON, TREE("2 b 0 d 0 7 a"));
    REJECTED("not open", PENTAGON, TREE("2 " HALVES "c r 0 2"));
    REJECTED("not idle", PENTAGON, TREE("2 d 0 7 r 7 2"));
    REJECTED("open already", PENTAGON, TREE("2 b 0 d 0 7 d 1 7"));
    REJECTED("another stream", PENTAGON, TREE("2 d 0 7 d 0 8"));
    REJECTED("another stream", PENTAGON, TREE("2 b 0 d 1 7 c " HALVES "c r 7 2 d 0 8"));
    REJECTED("not open", PENTAGON, WHOLE_PENTAGON "[ 0 r 8 2 d 0 7 c ] [ 1 r 7 2 d 0 8 c ] E 2");
}

Test(rules, covers_need_enough_weight_and_survive_huge_ones) {
    REJECTED("above the limit", PENTAGON, TREE("2 f 1 3 5 0 +0 #1 +1 #1 +1 #1 +1 #1 +1 #1 c"));
    REJECTED("above the limit", PENTAGON, TREE("2 f 9223372036854775807 1 1 0 +0 #65535 c"));
    REJECTED("above the limit", PENTAGON, TREE("2 f 4611686018427387904 1 1 0 +0 #4 c"));
    REJECTED("out of range", PENTAGON, TREE("2 f 18446744073709551615 1 1 0 +0 #1 c"));
    REJECTED("denominator", PENTAGON, TREE("2 f 1 0 0 0"));
    REJECTED("no row 5", PENTAGON, TREE("2 f 1 1 1 0 +5 #1"));
    REJECTED("may be above", PENTAGON, TREE("1 f 1 2 5 1 +0 #1 +1 #1 +1 #1 +1 #1 +1 #1 #0"));
    REJECTED("run out", PENTAGON, TREE("2 f 1 1 2 0 +0 #1"));
    REJECTED("no step uses", PENTAGON, TREE("2 " HALVES "c +0 #1"));
}

Test(rules, amounts_and_their_unit_may_be_wide) {
#define EACH_EDGE(amount) \
    " 5 0 +0 #" amount " +1 #" amount " +1 #" amount " +1 #" amount " +1 #" amount
#define WIDE(steps) WHOLE_PENTAGON PENTAGON_EDGES "[ 0 r 0 2 v 0 0 " steps " c ]" PENTAGON_END
    ACCEPTED(PENTAGON, WIDE("f 1 131072" EACH_EDGE("65536")));
    ACCEPTED(PENTAGON, WIDE("f 1 2305843009213693952" EACH_EDGE("1152921504606846976")));
    ACCEPTED(PENTAGON, WIDE("f 2 9223372036854775807" EACH_EDGE(
                           "1844674407370955161") " f 1 2" EACH_EDGE("1")));
    REJECTED("above the limit", PENTAGON,
             WIDE("f 9223372036854775807 1" EACH_EDGE("1844674407370955161")));
    REJECTED("too large", PENTAGON, WIDE("f 1 2" EACH_EDGE("1844674407370955162")));
    REJECTED("out of range", PENTAGON, WIDE("f 1 2 1 0 +0 #9223372036854775808"));
    REJECTED("out of range", PENTAGON, WIDE("f 1 2 2 0 +1 #1 +9223372036854775807 #1"));
    REJECTED("too large", PENTAGON,
             WHOLE_PENTAGON "R 1 2147483647 0 2 0 1 [ 0 r 0 2 v 0 0 f 1 1 1 0 +0 #8589934592 ]");
}

Test(rules, a_cover_has_an_amount_for_each_row_of_its_streams_roster) {
#define NAMING(last) "g 1 9 5 0 +0 #1 +1 #1 +1 #1 +1 #1 +1 #" last " "
#define KNOWN_HALVES "g 1 2 0 0 =1 =1 =1 =1 =1 c"
    ACCEPTED(PENTAGON, TREE("2 " NAMING("0") KNOWN_HALVES));
    ACCEPTED(PENTAGON, TREE("2 " NAMING("1") "z " KNOWN_HALVES));
    ACCEPTED(PENTAGON, TREE("2 " NAMING("0") ") [ 0 " KNOWN_HALVES));
    ACCEPTED(PENTAGON, TREE("2 " NAMING("0") "z g 1 2 1 0 =1 =1 =1 =1 +4 #1 c"));
    ACCEPTED(PENTAGON, TREE("2 g 1 1 1 0 +9 #0 z " NAMING("1") KNOWN_HALVES));
    REJECTED("above the limit", PENTAGON, TREE("2 " NAMING("1") "g 1 2 0 0 =1 =1 =0 =1 =1 c"));
    REJECTED("above the limit", PENTAGON, TREE("2 " NAMING("0") "z " KNOWN_HALVES));
    REJECTED("above the limit", PENTAGON, TREE("2 " NAMING("1") "z z " KNOWN_HALVES));
    REJECTED("above the limit", PENTAGON,
             TREE("2 " NAMING("1") "d 0 7 c ] [ 0 r 7 2 " KNOWN_HALVES));
    REJECTED("run out", PENTAGON, TREE("2 " NAMING("1") "g 1 2 0 0 =1 c"));
    REJECTED("no row 9", PENTAGON, TREE("2 g 1 1 1 0 +9 #0 g 1 1 0 0 =1"));
    REJECTED("no row 1", PENTAGON, TREE("2 " NAMING("1") ") R 1 1 0 2 0 1 [ 0 " KNOWN_HALVES));
}

/* Without the room that vertex 0 takes from the first row, the branch would have the bound 3. */
Test(rules, a_taken_vertex_uses_up_the_room_of_a_clique_too) {
    ACCEPTED(PENTAGON, TREE("2 b 0 f 1 1 2 0 +0 #1 +2 #1 c f 1 1 2 0 +1 #1 +2 #1 c"));
    REJECTED("above the limit", PENTAGON, TREE("2 b 0 f 1 1 2 0 +1 #1 +1 #1 c"));
}

Test(rules, a_stack_has_at_most_two_levels_for_each_vertex_and_two_more) {
    ACCEPTED({"1", "", false}, "L 0 1 0 [ 0 r 0 1 m 0 m 0 m 0 c c c c ] E 1 A Q 1 1 0");
    REJECTED("too deep", {"1", "", false}, "L 0 1 0 [ 0 r 0 1 m 0 m 0 m 0 m 0 ]");
}

Test(rules, colourings_need_cliques) {
    REJECTED("no clique", PENTAGON, TREE("2 k ?1 2 1 3 #0 #1 #2 1 2 #3 #4 ?0 c"));
    REJECTED("above the limit", PENTAGON, TREE("2 k ?1 2 1 2 #0 #1 1 2 #2 #3 ?0 c"));
    REJECTED("above the limit", PENTAGON, TREE("2 k ?1 2 0 2 #0 #1 1 2 #2 #3 ?0 c"));
    REJECTED("above the limit", PENTAGON,
             TREE("2 k ?1 2 9223372036854775807 1 #0 9223372036854775807 1 #1 ?0 c"));
}

Test(rules, the_heading_must_have_a_known_version_and_known_features) {
    enum { VERSION = 15, FEATURES = 19 };
    static const struct {
        int at, value;
        const char *reason;
    } changes[] = {
        {VERSION, 0, "version 0"}, {VERSION, 3, "version 3"}, {FEATURES, 2, "features 2"}};
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++) {
        Plain plain;
        Theorem theorem;
        Error error;
        assemble(&EXAMPLES[0], &plain);
        plain.byte[changes[i].at] = (uint8_t)changes[i].value;
        cr_assert_not(check_plain(&EXAMPLES[0].graph, plain.byte, plain.size, 1, &theorem, &error));
        cr_expect_not_null(strstr(error.message, changes[i].reason), "%s", error.message);
    }
}

Test(rules, images_need_an_automorphism_and_an_earlier_fact) {
    REJECTED("their images", PENTAGON, TREE("2 p 0 #1 #0 #2 #3 #4"));
    REJECTED("no permutation", PENTAGON, TREE("2 p 0 #0 #0 #2 #3 #4"));
    REJECTED("differ in weight", {"12", "01", false}, "L 0 2 0 1 [ 0 r 0 1 p 0 #1 #0 ]");
    REJECTED("no permutation", PENTAGON, TREE("2 i 0 1 #1"));
    REJECTED("not been refuted", PENTAGON, TREE("2 " ROTATION "i 0 1 #1"));
    REJECTED("not been refuted", PENTAGON, TREE("2 " REFUTE_0 ROTATION "i 0 2 #2 #1"));
    REJECTED("not been refuted", PENTAGON, TREE("2 b 0 " ROTATION "i 0 1 #3"));
    REJECTED("not been refuted", PENTAGON, TREE("2 b 0 b 2 c " ROTATION "i 0 1 #3"));
    REJECTED("not been refuted", PENTAGON, TREE("2 m 1 #0 l 1 c " ROTATION "i 0 1 #1"));
    REJECTED("inside a component", PENTAGON, TREE("2 " REFUTE_0 ROTATION "m 1 #1 i 0 1 #1"));
}

Test(rules, components_count_with_their_limit) {
    REJECTED("above the limit", PENTAGON, TREE("2 m 2 #0 #2 l 1 c"));
    REJECTED("above the limit", PENTAGON, TREE("2 m 4 #0 #1 #2 #3 b 0 l 4 a c c"));
    REJECTED("no candidate", PENTAGON, TREE("2 b 0 m 1 #1"));
    REJECTED("cannot be deferred", PENTAGON, TREE("2 m 1 #0 d 0 7"));
    REJECTED("cannot be deferred", PENTAGON, TREE("2 m 1 #0 d 1 7"));
}

static void mutate(Plain *plain, Random *random) {
    static const char TAGS[] = "DTXFKAPLRSBEQrlbcadfkpimuvtojxswez";
    enum { HEADING_BYTES = 20 };
    size_t at = HEADING_BYTES + (size_t)random_below(random, (int)plain->size - HEADING_BYTES);
    uint8_t *byte = plain->byte + at;
    switch (random_below(random, 6)) {
    case 0:
        *byte = (uint8_t)random_next(random);
        break;
    case 1:
        *byte = (uint8_t)TAGS[random_below(random, sizeof TAGS - 1)];
        break;
    case 2:
        memmove(byte, byte + 1, --plain->size - at);
        break;
    case 3:
        memmove(byte + 1, byte, plain->size++ - at);
        break;
    default:
        *byte = (uint8_t)random_below(random, 6);
    }
}

/* Taking an edge away, or adding weight, makes most of the examples' claims false. */
Test(rules, no_mutation_proves_a_false_bound) {
    Random random = random_seeded(3);
    int accepted = 0, false_claims = 0;
    for (int round = 0; round < 30000; round++) {
        Example example = EXAMPLES[round % EXAMPLE_COUNT];
        Plain plain;
        assemble_version(&example, 1 + round / EXAMPLE_COUNT % 2, &plain);
        int64_t claimed = small_optimum(&example.graph);
        char weights[SCRIPT_VERTICES + 1];
        int vertices = snprintf(weights, sizeof weights, "%s", example.graph.weights);
        example.graph.weights = weights;
        if (random_below(&random, 3) == 0) weights[random_below(&random, vertices)]++;
        if (random_below(&random, 3) == 0 && strlen(example.graph.edges) > 2)
            example.graph.edges += 3;
        for (int count = 1 + random_below(&random, 2); count > 0; count--) mutate(&plain, &random);
        int64_t optimum = small_optimum(&example.graph);
        false_claims += optimum != claimed;
        Theorem theorem;
        if (!check_plain(&example.graph, plain.byte, plain.size, 1, &theorem, NULL)) continue;
        accepted++;
        cr_assert(theorem.lower <= optimum && optimum <= theorem.upper, "round %d", round);
    }
    cr_expect_gt(accepted, 100);
    cr_expect_gt(false_claims, 1000);
}
