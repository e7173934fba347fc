#include "files/readers/edges/twins.h"

#include <stdio.h>

#include "base/memory.h"
#include "files/readers/common/words.h"

/* Longer names are left alone. */
enum { LONGEST = 255 };

static int byte_at(Text text, size_t index) {
    return index < text_length(text) ? (unsigned char)text.at[index] : 0;
}

/* U+0300 to U+036F. */
static bool starts_with_accent(Text text) {
    return byte_at(text, 0) == 0xcc || (byte_at(text, 0) == 0xcd && byte_at(text, 1) < 0xb0);
}

static bool has_loose_accent(const Names *names) {
    for (Text text = {names->text, names->text + names->text_size}; !text_empty(text); text.at++)
        if (starts_with_accent(text)) return true;
    return false;
}

/* Takes one character or byte. With `accents`, every Latin letter that has one becomes a star. */
static char take_folded(Text *text, bool accents) {
    int lead = byte_at(*text, 0), second = byte_at(*text, 1), third = byte_at(*text, 2);
    int wide = (second - 0xbc) * 64 + third - 0x80 + ' '; /* U+FF01 to U+FF5E mirror ASCII */
    if (lead == 0xef && wide > ' ' && wide <= '~') {
        text->at += 3;
        return lower_case((char)wide);
    }
    bool accented = accents && lead >= 0xc3 && lead <= 0xc8;
    text->at += accented && second ? 2 : 1;
    for (; accents && starts_with_accent(*text) && byte_at(*text, 1); text->at += 2)
        accented = true;
    return (char)(accented ? '*' : lower_case((char)lead));
}

static Text fold(Text name, bool accents, char buffer[LONGEST]) {
    Number number = number_scan(name);
    if (number.whole && number.value < INT64_MAX) {
        snprintf(buffer, LONGEST, "%s%lld", number.negative ? "-" : "", (long long)number.value);
        return text_of(buffer);
    }
    if (text_length(name) > LONGEST) return name;
    name.end -= text_length(name) > 1 && text_ends(name, '.');
    char *end = buffer;
    while (!text_empty(name)) *end++ = take_folded(&name, accents);
    return (Text){buffer, end};
}

static Text name_of(const Names *names, int vertex) {
    return text_of(names->text + names->offset[vertex]);
}

bool twins_find(Reader *reader, TwinFilter takes_part, const void *context, Twins *twins) {
    const Names *names = &reader->list.names;
    Names folded = {0};
    int *owner = NEW(int, names->count);
    bool fine = owner, accents = names->text && has_loose_accent(names);
    *twins = (Twins){0};
    for (int v = 0; fine && names->text && !twins->found && v < names->count; v++) {
        char buffer[LONGEST];
        bool earlier = takes_part(context, v, true), later = takes_part(context, v, false);
        if (!earlier && !later) continue;
        Text name = fold(name_of(names, v), accents, buffer);
        int known = folded.count;
        int index = earlier ? names_add(&folded, name.at, text_length(name))
                    : known ? names_find(&folded, name.at, text_length(name))
                            : -1;
        fine = index >= 0 || !earlier;
        if (index == known)
            owner[index] = v;
        else if (later && index >= 0)
            *twins = (Twins){
                true, {text_show(name_of(names, owner[index])), text_show(name_of(names, v))}};
    }
    free(owner);
    names_destroy(&folded);
    return fine || REJECT_MEMORY(reader->input);
}
