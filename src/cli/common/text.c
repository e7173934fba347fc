#include "common/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

Phrase phrase_count(uint64_t count) {
    char digits[24];
    int length = snprintf(digits, sizeof digits, "%" PRIu64, count), used = 0;
    Phrase phrase = {{0}};
    for (int i = 0; i < length; i++) {
        if (i && (length - i) % 3 == 0) phrase.text[used++] = ',';
        phrase.text[used++] = digits[i];
    }
    return phrase;
}

Phrase phrase_rough(double amount) {
    static const char *const prefixes[] = {"", "k", "M", "G", "T"};
    size_t step = 0;
    double scaled = amount;
    for (; scaled >= 999.5; step++) scaled /= 1000;
    Phrase phrase;
    if (step < sizeof prefixes / sizeof *prefixes)
        snprintf(phrase.text, sizeof phrase.text, step ? "%.3g%s" : "%.0f%s", scaled,
                 prefixes[step]);
    else
        snprintf(phrase.text, sizeof phrase.text, "%.1e", amount);
    return phrase;
}

Phrase phrase_time(double seconds) {
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"years", 31557600}, {"days", 86400}, {"h", 3600}, {"min", 60}, {"s", 1}};
    size_t unit = 0;
    while (units[unit].seconds > 1 && seconds < 2 * units[unit].seconds) unit++;
    double amount = seconds / units[unit].seconds;
    Phrase phrase;
    if (amount >= 1e5)
        snprintf(phrase.text, sizeof phrase.text, "%.0e %s", amount, units[unit].name);
    else
        snprintf(phrase.text, sizeof phrase.text, "%.*f %s", amount < 9.95 ? 1 : 0, amount,
                 units[unit].name);
    return phrase;
}

bool is_terminal(FILE *file) {
    const char *terminal = getenv("TERM");
    return isatty(fileno(file)) && !(terminal && strcmp(terminal, "dumb") == 0);
}

int terminal_width(FILE *file) {
    struct winsize size;
    return ioctl(fileno(file), TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : TEXT_WIDTH;
}

void print_styled(FILE *file, Style style, const char *text) {
    const char *no_colour = getenv("NO_COLOR");
    if (is_terminal(file) && !(no_colour && *no_colour))
        fprintf(file, "\033[%dm%s\033[0m", (int)style, text);
    else
        fputs(text, file);
}

/* U+202A to U+202E, and U+2066 to U+2069. */
static bool turns_direction(const unsigned char *text) {
    return text[0] == 0xe2 && ((text[1] == 0x80 && text[2] >= 0xaa && text[2] <= 0xae) ||
                               (text[1] == 0x81 && text[2] >= 0xa6 && text[2] <= 0xa9));
}

/* The bytes in the first character, or 0 if it is a control character or not well-formed. The
 * ranges are those of table 3-7 in the Unicode standard, less C0, DEL and C1. */
static int printable_bytes(const unsigned char *text) {
    int lead = text[0];
    if (lead < 0x80) return lead >= ' ' && lead != 0x7f;
    if (lead < 0xc2 || lead > 0xf4 || turns_direction(text)) return 0;
    int low = lead == 0xc2 || lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
    int high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
    int length = 2 + (lead >= 0xe0) + (lead >= 0xf0);
    for (int i = 1; i < length; i++, low = 0x80, high = 0xbf)
        if (text[i] < low || text[i] > high) return 0;
    return length;
}

void print_escaped(FILE *file, const char *text) {
    for (const unsigned char *at = (const unsigned char *)text; *at;) {
        const unsigned char *first = at;
        for (int length; (length = printable_bytes(at));) at += length;
        fwrite(first, 1, (size_t)(at - first), file);
        if (*at) fprintf(file, "\\x%02x", *at++);
    }
}

void flow_make_room(Flow *flow, int length) {
    if (flow->column > flow->indent && flow->column + 1 + length >= TEXT_WIDTH) {
        fputc('\n', flow->file);
        flow->column = 0;
    }
    int gap = flow->column > flow->indent ? 1 : flow->indent - flow->column;
    for (int i = 0; i < gap; i++) putc(' ', flow->file);
    flow->column += gap + length;
}

void flow_text(Flow *flow, const char *text) {
    while (*text) {
        size_t length = strcspn(text, " ");
        flow_make_room(flow, (int)length);
        fwrite(text, 1, length, flow->file);
        text += length + strspn(text + length, " ");
    }
}
