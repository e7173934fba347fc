#include "files/readers/common/words.h"

static int64_t append_digit(int64_t value, int digit) {
    return value > (INT64_MAX - digit) / 10 ? INT64_MAX : 10 * value + digit;
}

static bool take_sign(Text *word) {
    bool negative = !text_empty(*word) && *word->at == '-';
    word->at += negative || (!text_empty(*word) && *word->at == '+');
    return negative;
}

static bool scan_exponent(Text word, int64_t *exponent) {
    if (lower_case(*word.at++) != 'e') return false;
    bool negative = take_sign(&word);
    if (text_empty(word)) return false;
    for (; !text_empty(word); word.at++) {
        if (!is_digit(*word.at)) return false;
        if (*exponent < INT32_MAX) *exponent = append_digit(*exponent, *word.at - '0');
    }
    if (negative) *exponent = -*exponent;
    return true;
}

Number number_scan(Text word) {
    bool negative = take_sign(&word), digits = false, point = false;
    /* So far the number is value * 10^(zeros - decimals), and value does not end in 0. */
    int64_t value = 0, zeros = 0, decimals = 0, exponent = 0;
    for (; !text_empty(word); word.at++) {
        if ((*word.at == '.' || *word.at == ',') && !point) {
            point = true;
            continue;
        }
        if (!is_digit(*word.at)) break;
        digits = true;
        decimals += point;
        zeros += *word.at == '0';
        if (*word.at == '0') continue;
        for (; zeros > 0; zeros--) value = append_digit(value, 0);
        value = append_digit(value, *word.at - '0');
    }
    if (!digits || (!text_empty(word) && !scan_exponent(word, &exponent))) return (Number){0};
    exponent += zeros - decimals;
    bool whole = value == 0 || exponent >= 0;
    for (; exponent > 0 && value > 0 && value < INT64_MAX; exponent--)
        value = append_digit(value, 0);
    return (Number){true, negative, value == 0, whole, value};
}

int count_numbers(Text line) {
    int count = 0;
    for (int64_t number; text_take_count(&line, &number);) count++;
    return text_finished(line) ? count : 0;
}

static bool among(Text word, const char *words, bool exactly) {
    while (*words) {
        size_t length = strcspn(words, " "), i = 0;
        if (length == text_length(word)) {
            while (i < length && words[i] == (exactly ? word.at[i] : lower_case(word.at[i]))) i++;
            if (i == length) return true;
        }
        words += length + (words[length] == ' ');
    }
    return false;
}

bool word_among(Text word, const char *words) { return among(word, words, false); }
bool word_exactly_among(Text word, const char *words) { return among(word, words, true); }
