#include "files/readers/common/numbering.h"

#include <stdio.h>

#include "base/memory.h"
#include "files/readers/common/words.h"

/* Numbers are ranked with a bitmap if it takes at most this many words, plus one an edge. */
enum { FREE_BITMAP_WORDS = 1024, POLL_INTERVAL = 1 << 18 };

bool numbering_add_name(Reader *reader, Text name, int *id) {
    Names *names = &reader->list.names;
    *id = 0;
    if (text_empty(name)) return REJECT(reader->input, "a vertex name is empty");
    int known = names->count;
    *id = names_add(names, name.at, text_length(name));
    if (*id < 0) return REJECT_MEMORY(reader->input);
    if (*id < known) return true;
    if (names->count > MAX_FILE_VERTICES)
        return REJECT_SIZE(reader->input, "more vertices than the limit of %d", MAX_FILE_VERTICES);
    return text_is_utf8(name) ||
           REJECT(reader->input, "the name '%s' is not valid UTF-8; save the file as UTF-8",
                  text_show(name).text);
}

bool numbering_use_names(Reader *reader) {
    EdgeList *list = &reader->list;
    if (list->names.text) return true;
    for (size_t i = 0; i < 2 * list->edges; i++) {
        char name[NAME_BUFFER];
        int length = snprintf(name, sizeof name, "%d", list->ends[i]);
        if (!numbering_add_name(reader, (Text){name, name + length}, &list->ends[i])) return false;
        if ((i + 1) % POLL_INTERVAL == 0 && !source_poll(&reader->input->source)) return false;
    }
    return true;
}

static int compare_numbers(const void *a, const void *b) {
    int64_t x = *(const int64_t *)a, y = *(const int64_t *)b;
    return (x > y) - (x < y);
}

static bool name_to_number(const Names *names, int vertex, int64_t *number) {
    const char *name = names->text + names->offset[vertex];
    return text_to_number((Text){name, name + strlen(name)}, number);
}

static void renumber(EdgeList *list, const int *vertex, int64_t *weights) {
    for (size_t i = 0; i < 2 * list->edges; i++) list->ends[i] = vertex[list->ends[i]];
    if (!list->weights) return;
    for (int v = 0; v < list->vertices; v++) weights[vertex[v]] = list->weights[v];
    memcpy(list->weights, weights, (size_t)list->vertices * sizeof *weights);
}

bool numbering_finish_names(Reader *reader) {
    EdgeList *list = &reader->list;
    int count = list->vertices = list->names.count;
    int64_t number = 0;
    for (int v = 0; v < count; v++)
        if (!name_to_number(&list->names, v, &number)) return true;
    Names sorted = {.count = count, .number = NEW(int64_t, count)};
    int *vertex = NEW(int, count);
    int64_t *weights = NEW(int64_t, list->weights ? count : 0);
    bool done = sorted.number && vertex && weights;
    if (done) {
        for (int v = 0; v < count; v++) name_to_number(&list->names, v, &sorted.number[v]);
        qsort(sorted.number, (size_t)count, sizeof *sorted.number, compare_numbers);
        for (int v = 0; v < count; v++) {
            name_to_number(&list->names, v, &number);
            vertex[v] = names_find_number(&sorted, number);
        }
        renumber(list, vertex, weights);
    }
    free(vertex);
    free(weights);
    names_destroy(&list->names);
    list->names = sorted;
    return done || REJECT_MEMORY(reader->input);
}

bool numbering_reopen(Reader *reader) {
    EdgeList *list = &reader->list;
    if (!names_are_numbers(&list->names)) return true;
    Names numbers = list->names;
    list->names = (Names){0};
    bool done = true;
    for (int v = 0, id; done && v < numbers.count; v++) {
        char buffer[NAME_BUFFER];
        done = numbering_add_name(reader, text_of(names_text(&numbers, v, buffer)), &id);
    }
    names_destroy(&numbers);
    return done;
}

typedef struct {
    uint64_t used;
    int before; /* how many smaller numbers are used */
} RankWord;

static bool rank_numbers(Reader *reader, RankWord *words, size_t size, int largest) {
    EdgeList *list = &reader->list;
    for (size_t i = 0; i < 2 * list->edges; i++)
        words[list->ends[i] / 64].used |= (uint64_t)1 << list->ends[i] % 64;
    int64_t count = 0;
    for (size_t w = 0; w < size; w++) {
        words[w].before = (int)count;
        count += __builtin_popcountll(words[w].used);
    }
    if (!reader_set_vertices(reader, count)) return false;
    /* Numbers without gaps, from 0 or 1, need no table. */
    int first = !(words[0].used & 1);
    if (count > 0 && largest - first + 1 == count) {
        list->names.first = first;
        for (size_t i = 0, ends = 2 * list->edges; first && i < ends; i++) list->ends[i]--;
        return true;
    }
    int64_t *number = list->names.number = NEW(int64_t, count);
    if (!number) return REJECT_MEMORY(reader->input);
    for (size_t w = 0; w < size; w++)
        for (uint64_t used = words[w].used; used; used &= used - 1)
            *number++ = 64 * (int64_t)w + __builtin_ctzll(used);
    for (size_t i = 0; i < 2 * list->edges; i++) {
        const RankWord *word = &words[list->ends[i] / 64];
        uint64_t below = ((uint64_t)1 << list->ends[i] % 64) - 1;
        list->ends[i] = word->before + __builtin_popcountll(word->used & below);
    }
    return true;
}

bool numbering_finish(Reader *reader) {
    EdgeList *list = &reader->list;
    int largest = 0;
    for (size_t i = 0; i < 2 * list->edges; i++) largest = MAX(largest, list->ends[i]);
    size_t size = (size_t)largest / 64 + 1;
    if (list->names.text || size > FREE_BITMAP_WORDS + list->edges)
        return numbering_use_names(reader) && numbering_finish_names(reader);
    RankWord *words = NEW(RankWord, size);
    bool done = words ? rank_numbers(reader, words, size, largest) : REJECT_MEMORY(reader->input);
    free(words);
    return done;
}
