#include "files/readers/tables/headings.h"

#include "base/memory.h"

enum { MAX_WORDS = 6 };

typedef enum { WEAK, STRONG_WITH_VERTEX, STRONG } Strength;

static const struct {
    const char *from, *to;
    bool directed;
    Strength strength;
} PAIRS[] = {
    {"source sources src", "target targets dest destination dst tgt trg sink", true, STRONG},
    {"from", "to", true, STRONG},
    {"origin orig", "dest destination target", true, STRONG},
    {"sender", "receiver recipient", true, STRONG},
    {"start", "end", true, STRONG_WITH_VERTEX},
    {"head", "tail", true, STRONG_WITH_VERTEX},
    {"parent", "child", true, STRONG_WITH_VERTEX},
    {"subject", "object", true, WEAK},
    {"first", "second", true, STRONG_WITH_VERTEX},
    {"left", "right", true, STRONG_WITH_VERTEX},
    {"u", "v", false, STRONG},
    {"1", "2", false, STRONG_WITH_VERTEX},
    {"0", "1", false, STRONG_WITH_VERTEX},
    {"a", "b", false, STRONG_WITH_VERTEX},
    {"i", "j", false, STRONG_WITH_VERTEX},
    {"x", "y", false, STRONG_WITH_VERTEX},
};

static const char VERTEX_WORDS[] =
    "node nodes vertex vertices id ids name neighbor neighbour friend partner";
static const char ENTITY_WORDS[] = "idx index key label gene protein person user author actor "
                                   "character interactor";
static const char PROPERTY_WORDS[] =
    "weight weights wt value score cost length distance dist capacity count frequency freq total "
    "amount rating strength probability prob similarity correlation kinship time timestamp date "
    "datetime year month day duration type kind relation relationship interaction predicate "
    "color colour sign lat lon lng latitude longitude pos position port degree comment note notes "
    "selected "
    "timeset directed community cluster modularity centrality pagerank betweenness age size "
    "description";

typedef struct {
    Text word[MAX_WORDS];
    int count;
} Words;

static bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }
static bool is_word_character(char c) { return is_letter(c) || is_digit(c) || c & 0x80; }

static bool starts_word(const char *at) {
    return !is_word_character(*at) || is_digit(*at) != is_digit(at[-1]) ||
           (is_capital(*at) && !is_capital(at[-1]));
}

/* "fromnodeid" and "nodea" are words run together, but "total" does not hold "to". */
static void add_word(Words *words, Text word) {
    static const char *const GLUED[] = {"node", "vertex", "id", "name"};
    for (size_t i = 0; i < sizeof GLUED / sizeof *GLUED; i++) {
        size_t length = strlen(GLUED[i]);
        if (text_length(word) <= length) continue;
        Text front = {word.at, word.end - length}, back = {word.at + length, word.end};
        bool before =
            text_is((Text){front.end, word.end}, GLUED[i]) &&
            word_among(front, "source target src dst dest from to start end origin node user "
                              "fromnode tonode sourcenode targetnode");
        if (!before &&
            !(i < 2 && text_starts(word, GLUED[i]) && word_among(back, "a b u v i j from to")))
            continue;
        const char *cut = before ? front.end : back.at;
        add_word(words, (Text){word.at, cut});
        word.at = cut;
        break;
    }
    if (words->count < MAX_WORDS) words->word[words->count++] = word;
}

static Words split(Text heading) {
    Words words = {0};
    while (!text_empty(heading) && words.count < MAX_WORDS) {
        const char *start = heading.at++;
        if (!is_word_character(*start)) continue;
        while (!text_empty(heading) && !starts_word(heading.at)) heading.at++;
        add_word(&words, (Text){start, heading.at});
    }
    return words;
}

/* The place of the one word in which the two differ, or -1. */
static int only_difference(const Words *a, const Words *b) {
    int place = -1;
    if (a->count != b->count) return -1;
    for (int i = 0; i < a->count; i++) {
        if (text_equal_in_any_case(a->word[i], b->word[i])) continue;
        if (place >= 0) return -1;
        place = i;
    }
    return place;
}

/* What a heading says beside the word at `place`. */
typedef struct {
    bool vertex, property, other;
} Rest;

static void note_rest(const Words *words, int place, Rest *rest) {
    for (int i = 0; i < words->count; i++) {
        Text word = words->word[i];
        if (i == place) continue;
        if (word_among(word, VERTEX_WORDS) || word_among(word, ENTITY_WORDS))
            rest->vertex = true;
        else if (word_among(word, PROPERTY_WORDS))
            rest->property = true;
        else
            rest->other = true;
    }
}

static int find_word(const Words *words, const char *among) {
    for (int i = 0; i < words->count; i++)
        if (word_among(words->word[i], among)) return i;
    return -1;
}

/* Words of direction pair up whatever stands beside them; numbers and letters need the same. */
static bool match(const Words *a, const Words *b, int index, Pair *pair) {
    bool directed = PAIRS[index].directed;
    int in_a = directed ? find_word(a, PAIRS[index].from) : only_difference(a, b);
    if (in_a < 0) return false;
    int in_b = directed ? find_word(b, PAIRS[index].to) : in_a;
    if (in_b < 0 || !word_among(a->word[in_a], PAIRS[index].from) ||
        !word_among(b->word[in_b], PAIRS[index].to) || (a->count == 1 && is_digit(*a->word[0].at)))
        return false;
    Rest rest = {0};
    note_rest(a, in_a, &rest);
    note_rest(b, in_b, &rest);
    pair->words = index;
    pair->directed = directed;
    pair->strong =
        !rest.other && PAIRS[index].strength >= (rest.vertex ? STRONG_WITH_VERTEX : STRONG);
    return !rest.property && (only_difference(a, b) >= 0 || PAIRS[index].strength == STRONG);
}

/* V1 and V2 are no pair if V3 stands beside them, nor are x and y beside z. But w is a weight. */
static bool is_series(const Words *words, int count, const Pair *pair) {
    int place = only_difference(&words[pair->from], &words[pair->to]);
    for (int i = 0; i < count && !pair->directed; i++) {
        if (i == pair->from || i == pair->to ||
            only_difference(&words[pair->from], &words[i]) != place)
            continue;
        Text third = words[i].word[place];
        char second = *words[pair->to].word[place].at;
        if (is_digit(*third.at)) return is_digit(second);
        if (text_length(third) == 1 && *third.at == second + 1 && !text_is(third, "w")) return true;
    }
    return false;
}

static int leftmost(Pair pair) { return MIN(pair.from, pair.to); }

/* source_name and target_name after source_id and target_id say the same again. */
static void enter(Pairs *pairs, Pair pair) {
    Pair other = pairs->best;
    if (pairs->count++ == 0) {
        pairs->best = pair;
        return;
    }
    if (pair.strong > other.strong ||
        (pair.strong == other.strong && leftmost(pair) < leftmost(other))) {
        pairs->best = pair;
        pair = other;
    }
    Pair best = pairs->best;
    if (!best.strong || leftmost(pair) < leftmost(best) ||
        (pair.strong && pair.words != best.words)) {
        pairs->contested = true;
        pairs->rival = pair;
    }
}

Pairs headings_pair(const Sample *row) {
    Words words[SURVEYED_CELLS];
    int count = MIN(row->filled, SURVEYED_CELLS);
    Pairs pairs = {0};
    for (int i = 0; i < count; i++) words[i] = split(row->cell[i].text);
    for (int from = 0; from < count; from++)
        for (int index = 0; index < (int)(sizeof PAIRS / sizeof *PAIRS); index++) {
            if (find_word(&words[from], PAIRS[index].from) < 0) continue;
            for (int to = 0; to < count; to++) {
                Pair pair = {.from = from, .to = to};
                if (from != to && match(&words[from], &words[to], index, &pair) &&
                    !is_series(words, count, &pair))
                    enter(&pairs, pair);
            }
        }
    return pairs;
}

bool heading_is_index(Text heading) {
    return text_empty(heading) || text_starts(heading, "unnamed") ||
           word_exactly_among(heading, "# ...1 X.1") ||
           word_among(heading, "index level_0 rowid row.names rowname row_number");
}

bool heading_is_property(Text heading) {
    Words words = split(heading);
    return words.count > 0 && (word_among(words.word[words.count - 1], PROPERTY_WORDS) ||
                               word_among(heading, "w label"));
}

bool heading_is_vertex(Text heading) {
    Words words = split(heading);
    Rest rest = {0};
    note_rest(&words, -1, &rest);
    return find_word(&words, VERTEX_WORDS) >= 0 && !rest.other && !rest.property;
}

bool heading_is_neighbour(Text heading) {
    Words words = split(heading);
    return find_word(&words, "neighbor neighbour friend") >= 0;
}

bool heads_lists(Text line) {
    Words words = split(line);
    return words.count >= 2 && words.count <= 4 &&
           word_among(words.word[0], "node nodes vertex vertices id name source user") &&
           word_among(
               words.word[words.count - 1],
               "neighbors neighbours adjacent adjacency friends connections children targets");
}

bool headings_are_two_sides(Text left, Text right) {
    static const char PEOPLE[] = "user customer author actor person student member worker";
    static const char THINGS[] = "item movie film product book song artist paper course group "
                                 "event job task project business";
    Words a = split(left), b = split(right);
    return (find_word(&a, PEOPLE) >= 0 && find_word(&b, THINGS) >= 0 &&
            find_word(&b, PEOPLE) < 0) ||
           (find_word(&b, PEOPLE) >= 0 && find_word(&a, THINGS) >= 0 && find_word(&a, PEOPLE) < 0);
}
