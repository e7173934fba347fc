/* Lines, encodings, and reading again what was held. */
#include "files/io/input.h"

#include <criterion/criterion.h>
#include <stdio.h>

#include "base/memory.h"

typedef struct {
    char lines[256], warning[512];
    int warnings;
    Error error;
} Outcome;

static void note_warning(void *context, const char *message) {
    Outcome *outcome = context;
    outcome->warnings++;
    snprintf(outcome->warning, sizeof outcome->warning, "%s", message);
}

/* Reads it twice, as a reader does after telling the format. */
static Outcome read_lines(const char *text) {
    Outcome outcome = {0};
    coclique_options options = {.on_warning = note_warning, .context = &outcome};
    Monitor monitor;
    monitor_start(&monitor, &options);
    Input input;
    cr_assert(input_open(&input, "f", text, strlen(text), &monitor));
    input.hold = true;
    for (int pass = 0; pass < 2; pass++, input_rewind(&input)) {
        int used = 0;
        for (Text line; input_content(&input, &line);)
            used += sprintf(outcome.lines + used, "%.*s|", (int)text_length(line), line.at);
    }
    input_report(&input, &outcome.error);
    input_close(&input);
    return outcome;
}

Test(input, windows_1252_is_read_with_one_warning) {
    Outcome outcome = read_lines("a,b\r\ncaf\xe9,\x80 5\r\n\x9c,caf\xe9\xa0\r\n");
    cr_expect_str_eq(outcome.lines, "a,b|caf\u00e9,\u20ac 5|\u0153,caf\u00e9|");
    cr_expect_eq(outcome.warnings, 1);
    cr_expect_str_eq(outcome.warning, "f:2: this is not UTF-8, so it is read as Windows-1252");
}

Test(input, a_comment_does_not_decide_the_encoding) {
    Outcome outcome = read_lines("# caf\xe9\ncaf\u00e9\n");
    cr_expect_str_eq(outcome.lines, "caf\u00e9|");
    cr_expect_eq(outcome.warnings, 0);
    cr_expect_str_eq(read_lines("# caf\u00e9\ncaf\xe9\n").lines, "caf\u00e9|");
    cr_expect_eq(read_lines("c caf\xe9\nc caf\u00e9\n").error.code, COCLIQUE_OK);
}

Test(input, different_bytes_never_become_one_name) {
    cr_expect(strstr(read_lines("caf\xe9\ncaf\u00e9\n").error.message,
                     "f:2: the file has '\u00e9' both in Windows-1252 and in UTF-8"));
    cr_expect(strstr(read_lines("\x80,\u20ac\n").error.message, "both"));
    cr_expect_str_eq(read_lines("caf\u00e9\ncaf\xe9\n").lines, "caf\u00e9|caf\xe9|");
    cr_expect_str_eq(read_lines("\xef\xbb\xbf"
                                "caf\xe9\n")
                         .lines,
                     "caf\xe9|");
}

Test(input, what_is_no_text_is_refused_by_its_name) {
    cr_expect(strstr(read_lines("\x93NUMPY\1").error.message, "a NumPy array"));
    cr_expect(strstr(read_lines("7z\xbc\xaf\x27\x1c").error.message, "7-Zip"));
}

Test(input, a_long_input_comes_back_after_each_rewind) {
    enum { LINES = 600000 };
    char *text = NEW(char, 8 * LINES + 1);
    cr_assert(text);
    size_t size = 0;
    for (int i = 1; i <= LINES; i++) size += (size_t)sprintf(text + size, "%d\r\n", i);
    Input input;
    cr_assert(input_open(&input, "f", text, size, NULL));
    static const int stops[] = {10, 300000, 20, 400000, LINES};
    for (int pass = 0; pass < 5; pass++, input_rewind(&input)) {
        input.hold = pass < 4;
        int right = 0;
        int64_t number;
        for (Text line; input.line < stops[pass] && input_line(&input, &line);)
            right += text_to_number(line, &number) && number == input.line;
        cr_expect_eq(right, stops[pass]);
    }
    input_close(&input);
    free(text);
}

Test(input, squeezing_keeps_the_numbers_of_the_lines) {
    static const char *const BLANK[] = {"\n", "\r\n", "\r", " \t\n", "\r \n", "\n\n\r"};
    static const int LINES[] = {1, 1, 1, 1, 2, 2}, RUNS[] = {1, 2, 15, 16, 17, 18, 100000};
    for (size_t kind = 0; kind < sizeof BLANK / sizeof *BLANK; kind++) {
        for (size_t i = 0; i < sizeof RUNS / sizeof *RUNS; i++) {
            char *text = NEW(char, 3 * RUNS[i] + 8), *end = text;
            cr_assert(text);
            end = stpcpy(end, "a\r\n");
            for (int k = 0; k < RUNS[i]; k++) end = stpcpy(end, BLANK[kind]);
            end = stpcpy(end, " b");
            Input input;
            Text line;
            cr_assert(input_open(&input, "f", text, (size_t)(end - text), NULL));
            cr_expect(input_squeezed(&input, &line) && text_is(line, "a"));
            int empty = 0;
            while (input_squeezed(&input, &line) && text_empty(line)) empty++;
            cr_expect(text_is(line, "b") && empty >= 1 && empty < 10);
            /* In the last kind, each CR but the final one joins the next LF. */
            cr_expect_eq(input.line, 2 + RUNS[i] * LINES[kind] + (kind == 5));
            input_close(&input);
            free(text);
        }
    }
}

Test(input, held_blank_lines_and_blanks_do_not_fill_the_buffer) {
    enum { SIZE = 24 << 20 };
    char *text = NEW(char, SIZE);
    cr_assert(text);
    for (int i = 0; i < SIZE; i++) text[i] = i < SIZE / 3 && i % 4 == 0 ? '\n' : ' ';
    text[SIZE - 1] = 'x';
    Input input;
    Text line;
    cr_assert(input_open(&input, "f", text, SIZE, NULL));
    input.hold = true;
    for (int pass = 0; pass < 2; pass++, input_rewind(&input)) {
        cr_expect(input_content(&input, &line) && text_is(line, "x"));
        cr_expect_eq(input.line, SIZE / 12 + 1);
    }
    cr_expect_lt(input.capacity, SIZE / 6);
    input_close(&input);
    free(text);
}
