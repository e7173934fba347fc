#include "script.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <zstd.h>

const Example EXAMPLES[] = {
    {PENTAGON, WHOLE_PENTAGON PENTAGON_EDGES "[ 0 r 0 2 " HALVES "c ]" PENTAGON_END},
    {PENTAGON, WHOLE_PENTAGON "[S 0 r 0 2 k 0 3 1 #4 2 #0 #1 2 #2 #3 1 3 0 1 2 c ]" PENTAGON_END},
    {PENTAGON, WHOLE_PENTAGON "[ 0 r 0 1 l 2 b 0 k ?1 1 1 2 #2 #3 ?0 c p 7 #4 #0 #1 #2 #3 "
                              "i 7 4 #1 #2 #3 #4 c ]" PENTAGON_END},
    {PENTAGON,
     WHOLE_PENTAGON "[ 0 r 0 2 b 1 a b 0 d 0 9 ) [ 1 r 9 2 k ?1 2 1 2 #1 #2 1 2 #3 #4 ?0 c ]"
                    "[ 0 m 2 #2 #3 l 1 b 2 c c c c ]" PENTAGON_END},
    {PENTAGON,
     "L 1 3 0 1 2 [ 0 r 0 2 b 1 c c ] E 2 " WHOLE_PENTAGON "R 3  2 1 3 2 3 4  1 0 2 2 3  1 0 2 0 1 "
     "[ 0 r 0 2 b 0 f 1 1 1 0 +1 #1 c b 4 b 1 c c f 1 1 1 0 +1 #1 c ]" PENTAGON_END},
    {{"313", "01 12", false},
     "L 0 3 0 1 2 R 2 1 0 2 0 1 1 0 2 1 2 [ 0 r 0 5 f 3 1 2 1 +0 #1 +1 #1 #1 l 6 c ] "
     "E 6 A Q 6 2 0 2"},
    {{"232", "01 12", false},
     "L 0 3 0 1 2 [ 0 r 0 4 k ?1 2 2 2 #0 #1 1 2 #1 #2 ?0 c ] E 4 A Q 4 2 0 2"},
    {PENTAGON,
     WHOLE_PENTAGON "[S 0 r 0 2 b 0 k 0 1 2 #2 #3 0 ) [ 0 c t 0 2 0 < e > c ]" PENTAGON_END},
    {PENTAGON, WHOLE_PENTAGON "[ 0 r 0 2 t 0 2 0 < x 4 2 0 1 s e > c ]" PENTAGON_END},
    {PENTAGON, WHOLE_PENTAGON
     "[ 0 r 0 2 v 0 5 4 3 2 1 0 t 1 1 0 < e o 2 2 1 r 1 e r 1 e e e > c ]" PENTAGON_END},
    {PENTAGON, WHOLE_PENTAGON "[ 0 r 0 2 b 4 t 0 1 0 < e > c t 0 2 1 4 < e > c ]" PENTAGON_END},
    {{"1111", "01 02 13", false},
     "L 0 4 0 1 2 3 [ 0 r 0 2 t 0 2 0 < j 3 0 j 0 1 e > c ] E 2 A Q 2 2 2 3"},
    {CASES, WHOLE_CASES "[ 0 r 0 3 t 0 3 0 < x 6 3 0 2 1 s e > c ] E 3 A Q 3 3 0 4 6"},
    {{"22222", "01 12 23 34 40", false},
     WHOLE_PENTAGON "[ 0 r 0 4 t 0 4 0 < x 4 2 0 1 s e > c ] E 4 A Q 4 2 0 2"},
    {{"132", "01 12", false}, "L 0 3 0 1 2 [ 0 r 0 3 t 0 3 0 < w 0 e e > c ] E 3 A Q 3 1 1"},
    {{"1111", "01 12 03", false},
     "L 0 4 0 1 2 3 [ 0 r 0 2 t 0 1 0 < d 0 x 2 1 0 s e r 1 e r 1 e > c ] E 2 A Q 2 2 2 3"},
    {PENTAGON, WHOLE_PENTAGON PENTAGON_EDGES
     "[ 0 r 0 2 g 1 1 3 0 +1 #1 +1 #0 +1 #1 z g 1 2 3 0 =1 =1 +0 #1 +2 #1 +2 #1 c ]" PENTAGON_END},
    {PENTAGON, WHOLE_PENTAGON "[ 0 r 0 2 h 3 2 0 1 2 2 3 1 4 o 2 < 2 0 > c ]" PENTAGON_END},
    {{"232", "01 12", false}, "L 0 3 0 1 2 [ 0 r 0 4 h 2 2 1 0 1 2 o 4 < 0 > c ] E 4 A Q 4 2 0 2"},
    {PENTAGON, "F 0 K 3 0 2 3 Q 2 2 0 2"},
    {{"1111", "01 02 12 23", false}, "D 2 3 T 0 T 3 Q 2 2 0 3"},
    {{"132", "01 12", false}, "X 0 T 2 Q 3 1 1"},
    {{"11111", "01 02 12 03 34", true},
     "L 0 3 1 2 3 [ 0 r 0 2 k ?1 2 1 2 #0 #2 1 1 #1 ?0 c ] E 2 P 0 1 P 1 0 P 2 0 P 3 0 P 4 0 Q 3 3 "
     "0 1 "
     "2"},
    {{"11111", "01 12 23 34 40", true}, "F 0 K 3 0 1 4 Q 2 2 0 1"},
    {{"232", "01 12", false}, "V 2 2 0 1 V 1 2 1 2 T 2 Q 4 2 0 2"},
    {{"1212", "01 12 23 30", false}, "U 0 1 1 2 3 T 1 T 3 Q 4 2 1 3"},
    {PENTAGON, "Z 0 2 1 4 1 1 K 3 1 2 3 Q 2 2 0 2"},
    {{"3232", "01 12 23", false}, "Z 3 1 2 1 2 Z 1 2 0 2 2 0 2 K 2 0 2 Q 6 2 0 2"},
    {PENTAGON, "O 5 0 1 2 3 4 Q 2 2 0 2"},
    {PENTAGON, PENTAGON_CUT "2 0 Q 2 2 0 2"},
    {{"313", "01 12", false}, "Y 1 1 0 2 0 1 1 5 1 1 T 0 T 2 Q 6 2 0 2"},
    {PENTAGON, "N 5 4 3 2 1 0 F 0 N 3 0 2 3 K 3 0 1 2 E 1 A E 2 M C 0 5 1 2 3 4 0 Q 2 2 0 2"},
    {PENTAGON, "N 2 2 3 K 2 0 1 E 1 P 0 1 T 1 T 3 Q 2 2 0 2"},
    {{"1111", "01 23", false}, "N 2 0 1 K 2 0 1 E 1 M A C 0 2 2 3 Q 2 2 0 2"},
};
const int EXAMPLE_COUNT = sizeof EXAMPLES / sizeof *EXAMPLES;

static void put_byte(Plain *plain, uint64_t byte) {
    if (plain->size == SCRIPT_BYTES) abort();
    plain->byte[plain->size++] = (uint8_t)byte;
}

static void put_number(Plain *plain, uint64_t number) {
    for (; number > 127; number >>= 7) put_byte(plain, number | 128);
    put_byte(plain, number);
}

static uint64_t take_number(const char **text) {
    char *end;
    uint64_t number = strtoull(*text, &end, 10);
    *text = end;
    return number;
}

static void put_token(Plain *plain, const char **text) {
    if (isdigit((unsigned char)**text))
        put_number(plain, take_number(text));
    else if (*(*text)++ != ' ')
        put_byte(plain, (uint64_t)(*text)[-1]);
}

enum { STEPS, GAPS, AMOUNTS, TAILS, PLANES };

static void append(Plain *plain, const Plain *more, size_t first) {
    for (size_t at = first; at < more->size; at++) put_byte(plain, more->byte[at]);
}

/* Skips the mark before the number. */
static uint64_t take_marked(const char **text) {
    *text += strspn(*text, " ") + 1;
    return take_number(text);
}

static void put_short(Plain *plane, uint64_t number) {
    put_byte(&plane[AMOUNTS], number >> 8);
    put_byte(&plane[TAILS], number);
}

static void put_amount(Plain *plane, const char **text) {
    Plain amount = {0};
    put_number(&amount, take_marked(text));
    put_byte(&plane[AMOUNTS], amount.byte[0]);
    append(&plane[TAILS], &amount, 1);
}

static void put_term(Plain *plane, const char **text) {
    put_number(&plane[GAPS], take_marked(text));
    put_amount(plane, text);
}

static void put_cover(Plain *steps, const char **text) {
    for (const char *tags = *(*text)++ == 'f' ? "zzf" : "f"; *tags; tags++)
        put_byte(steps, (uint64_t)*tags);
}

static void put_permutation(Plain *steps, const char **text) {
    uint64_t image[SCRIPT_VERTICES + 1] = {0}, count = 0;
    put_byte(steps, 'p');
    put_number(steps, take_marked(text));
    while (strncmp(*text, " #", 2) == 0) image[++count] = take_marked(text);
    for (uint64_t v = 0; v < count; v++)
        put_number(steps, (image[v + 1] + count - image[v]) % count);
}

static void put_moves(Plain *steps, const char **text) {
    Plain moves = {0};
    for (++*text; **text != '>';) put_token(&moves, text);
    ++*text;
    put_number(steps, moves.size);
    append(steps, &moves, 0);
}

static void put_field_1(Plain *plane, const char **text) {
    if (**text == '+')
        put_byte(&plane[GAPS], take_marked(text));
    else if (**text == '#')
        put_short(plane, take_marked(text));
    else if (**text == '?')
        put_number(&plane[STEPS], take_marked(text));
    else
        put_token(&plane[STEPS], text);
}

static void put_field_2(Plain *plane, const char **text) {
    if (**text == '+')
        put_term(plane, text);
    else if (**text == '=')
        put_amount(plane, text);
    else if (**text == 'f' || **text == 'g')
        put_cover(&plane[STEPS], text);
    else if (**text == '#')
        put_number(&plane[STEPS], take_marked(text));
    else if (**text == '?')
        take_marked(text);
    else if (**text == 'p')
        put_permutation(&plane[STEPS], text);
    else if (**text == '<')
        put_moves(&plane[STEPS], text);
    else
        put_token(&plane[STEPS], text);
}

static void put_block(Plain *plain, int version, const char **text) {
    Plain plane[PLANES] = {0};
    if (strcspn(*text, "v<g") < strcspn(*text, "])")) version = 2;
    if (**text == 'S') {
        version = 1;
        ++*text;
    }
    put_byte(plain, version == 1 ? 'S' : 'B');
    put_number(plain, take_number(text));
    while (!strchr("])", **text)) (version == 1 ? put_field_1 : put_field_2)(plane, text);
    put_number(plain, *(*text)++ == ']');
    for (int i = 0; i < (version == 1 ? TAILS : PLANES); i++) put_number(plain, plane[i].size);
    for (int i = 0; i < PLANES; i++) append(plain, &plane[i], 0);
}

void assemble(const Example *example, Plain *plain) { assemble_version(example, 2, plain); }

void assemble_version(const Example *example, int version, Plain *plain) {
    plain->size = 0;
    for (const char *magic = "coclique proof\n"; *magic; magic++) put_byte(plain, (uint64_t)*magic);
    uint64_t heading[] = {(uint64_t)version, 0, 0, strlen(example->graph.weights),
                          example->graph.complement};
    for (size_t i = 0; i < sizeof heading / sizeof *heading; i++) put_number(plain, heading[i]);
    for (const char *text = example->script; *text;) {
        if (*text == '[') {
            text++;
            put_block(plain, version, &text);
        } else {
            put_token(plain, &text);
        }
    }
}

bool check_plain(const SmallGraph *graph, const uint8_t *bytes, size_t size, int threads,
                 Theorem *theorem, Error *error) {
    int64_t weights[SCRIPT_VERTICES];
    int ends[SCRIPT_VERTICES * SCRIPT_VERTICES], vertices = 0;
    size_t count = 0;
    for (; graph->weights[vertices]; vertices++) weights[vertices] = graph->weights[vertices] - '0';
    for (const char *at = graph->edges; *at; at++)
        if (*at != ' ') ends[count++] = *at - '0';
    CheckInstance instance = {0, 0, vertices, count / 2, ends, weights, graph->complement};

    uint8_t frame[ZSTD_COMPRESSBOUND(SCRIPT_BYTES)];
    size_t length = ZSTD_compress(frame, sizeof frame, bytes, size, 1);
    FILE *file = ZSTD_isError(length) ? NULL : fmemopen(frame, length, "rb");
    if (!file) abort();
    bool verified =
        check_certificate(&instance, file, &(CheckOptions){.threads = threads}, theorem, error);
    fclose(file);
    return verified;
}

int64_t small_optimum(const SmallGraph *graph) {
    int vertices = (int)strlen(graph->weights);
    int64_t best = 0;
    for (int set = 0; set < 1 << vertices; set++) {
        int64_t weight = 0, size = 0, edges = 0;
        for (int v = 0; v < vertices; v++) {
            size += set >> v & 1;
            weight += set >> v & 1 ? graph->weights[v] - '0' : 0;
        }
        for (size_t at = 0; at < strlen(graph->edges); at += 3)
            edges += set >> (graph->edges[at] - '0') & set >> (graph->edges[at + 1] - '0') & 1;
        if (edges == (graph->complement ? size * (size - 1) / 2 : 0) && weight > best)
            best = weight;
    }
    return best;
}
