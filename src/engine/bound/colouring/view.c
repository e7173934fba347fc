/* Sorting the candidates and renumbering them into a matrix of their own. */
#include "base/memory.h"
#include "engine/bound/colouring/kernel.h"

/* Nanoseconds, roughly. */
enum { BLOCK_WORK = 150, SORT_WORK = 6 };

SPECIALISED int common(const Word *a, const Word *b, int words) {
    int count = 0;
    for (int i = 0; i < words; i++) count += __builtin_popcountll(a[i] & b[i]);
    return count;
}

/* Degrees are held in `planes` sets, one for each binary digit, so that a word updates 64 of them.
 * This narrows `best` down to its vertices of the greatest degree, and returns the last. */
SPECIALISED int greatest(const Word *restrict digits, int planes, Word *restrict best, int words) {
    for (int plane = planes - 1; plane >= 0; plane--) {
        const Word *digit = digits + plane * words;
        Word found = 0;
        for (int i = 0; i < words; i++) found |= best[i] & digit[i];
        Word keep = -(Word)(found == 0);
        for (int i = 0; i < words; i++) best[i] &= digit[i] | keep;
    }
    int last = 0;
    for (int i = 0; i < words; i++) last = best[i] ? i * 64 + 63 - __builtin_clzll(best[i]) : last;
    return last;
}

/* Sorts the palette's order by `degree`, which runs beside it, by counting. */
static void sort_by_degree(Palette *palette, const int *degree, int count) {
    int *start = palette->size, *unsorted = palette->reason;
    memcpy(unsorted, palette->order, count * sizeof *unsorted);
    memset(start, 0, (count + 1) * sizeof *start);
    for (int i = 0; i < count; i++) start[degree[i] + 1]++;
    for (int i = 1; i < count; i++) start[i] += start[i - 1];
    for (int i = 0; i < count; i++) palette->order[start[degree[i]]++] = unsorted[i];
}

SPECIALISED int sort(Palette *palette, const Problem *view, const Word *candidates, Word *sets,
                     int words) {
    Word *restrict left = sets, *restrict best = sets + words,
                   *restrict digits = palette->sets + 2 * words;
    int count = bitset_list(candidates, words, palette->order), all = 1;
    int *degree = palette->trail;
    for (int i = 0; i < count; i++)
        all |= degree[i] = common(view->conflicts + palette->order[i] * words, candidates, words);
    if (count > HUGE_VERTICES) {
        sort_by_degree(palette, degree, count);
        palette->work += (uint64_t)count * words;
        return count;
    }
    int planes = 32 - __builtin_clz((unsigned)all);
    bitset_clear(digits, planes * words);
    for (int i = 0; i < count; i++) {
        int v = palette->order[i];
        for (int plane = 0; plane < planes; plane++)
            digits[plane * words + (v >> 6)] |= (Word)(degree[i] >> plane & 1) << (v & 63);
    }
    bitset_copy(left, candidates, words);
    for (int position = count - 1; position >= 0; position--) {
        bitset_copy(best, left, words);
        int v = palette->order[position] = greatest(digits, planes, best, words);
        for (int i = 0; i < words; i++) {
            left[i] &= ~((Word)(v >> 6 == i) << (v & 63));
            best[i] = view->conflicts[v * words + i];
        }
        for (int plane = 0; plane < planes; plane++)
            for (int i = 0; i < words; i++) {
                digits[plane * words + i] ^= best[i];
                best[i] &= digits[plane * words + i]; /* the borrow */
            }
    }
    palette->work += (uint64_t)count * (SORT_WORK + planes * (words + 2));
    return count;
}

int COLOUR_KERNEL(sort)(Palette *palette, const Problem *view, const Word *candidates) {
    Word sets[2 * NARROW_WORDS];
    switch (view->words) {
    case 1:
        return sort(palette, view, candidates, sets, 1);
    case 2:
        return sort(palette, view, candidates, sets, 2);
    case 3:
        return sort(palette, view, candidates, sets, 3);
    case NARROW_WORDS:
        return sort(palette, view, candidates, sets, NARROW_WORDS);
    default:
        return sort(palette, view, candidates, palette->sets, view->words);
    }
}

/* Swaps the off-diagonal quarters of every square of side 2 * half along the diagonal. */
SPECIALISED void swap_quarters(Word *block, int half, Word low) {
    for (int start = 0; start < 64; start += 2 * half)
        for (int i = start; i < start + half; i++) {
            Word differing = (block[i] >> half ^ block[i + half]) & low;
            block[i] ^= differing << half;
            block[i + half] ^= differing;
        }
}

static void transpose(Word *block) {
    swap_quarters(block, 32, 0x00000000ffffffffU);
    swap_quarters(block, 16, 0x0000ffff0000ffffU);
    swap_quarters(block, 8, 0x00ff00ff00ff00ffU);
    swap_quarters(block, 4, 0x0f0f0f0f0f0f0f0fU);
    swap_quarters(block, 2, 0x3333333333333333U);
    swap_quarters(block, 1, 0x5555555555555555U);
}

/* The matrix is symmetric, so 64 chosen rows, transposed, give one word of every new row. */
void COLOUR_KERNEL(renumber)(Palette *palette, const Problem *from, Problem *to) {
    const int *order = palette->order;
    int count = to->vertices, words = to->words, old_words = from->words;
    Word *column = palette->sets;
    for (int word = 0; word < words; word++) {
        int rows = MIN(64, count - word * 64);
        for (int i = 0; i < old_words; i++) {
            Word *block = column + i * 64;
            for (int row = 0; row < rows; row++)
                block[row] = from->conflicts[order[word * 64 + row] * old_words + i];
            bitset_clear(block + rows, 64 - rows);
            transpose(block);
        }
        for (int v = 0; v < count; v++) to->conflicts[v * words + word] = column[order[v]];
    }
    for (int v = 0; v < count; v++) {
        to->weight[v] = from->weight[order[v]];
        to->origin[v] = from->origin[order[v]];
    }
    palette->work += (uint64_t)words * old_words * BLOCK_WORK;
}

int COLOUR_KERNEL(pick)(const Problem *view, const Word *candidates) {
    int best = -1, most = -1, words = view->words;
    for (int i = 0; i < words; i++)
        for (Word rest = candidates[i]; rest; rest &= rest - 1) {
            int v = i * 64 + __builtin_ctzll(rest);
            int conflicts = common(problem_conflicts(view, v), candidates, words);
            best = conflicts >= most ? v : best;
            most = MAX(most, conflicts);
        }
    return best;
}

int COLOUR_KERNEL(count)(const Word *set, int words) { return bitset_count(set, words); }
