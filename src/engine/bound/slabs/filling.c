#include "engine/bound/slabs/filling.h"

#include "base/memory.h"

#ifndef KERNEL_PORTABLE
#include <immintrin.h>
#endif

#define KERNEL_INLINE static inline __attribute__((always_inline))

typedef uint32_t Group __attribute__((vector_size(LANE_GROUP * sizeof(uint32_t)), may_alias));

enum { MAX_GROUPS = MAX_SLAB_CLASSES / LANE_GROUP };
/* A lane's key is its members times KEY_STEP, plus its number. A class that is met has a huge one.
 */
enum { KEY_STEP = MAX_SLAB_CLASSES, ALL_MET = LANE_BITS * KEY_STEP };
enum { NODE_WORK = 6, GROUP_WORK = 3, GATHER_WORK = 40, MEMBER_WORK = 3 };

#ifdef KERNEL_PORTABLE
KERNEL_INLINE unsigned least_key(const Group *lanes, int groups) {
    uint32_t least = UINT32_MAX;
    for (int i = 0; i < groups * LANE_GROUP; i++) {
        uint32_t x = ((const uint32_t *)lanes)[i];
        x -= x >> 1 & 0x55555555;
        x = (x & 0x33333333) + (x >> 2 & 0x33333333);
        x = (x + (x >> 4)) & 0x0f0f0f0f;
        x += x >> 8;
        x = (x + (x >> 16)) & 0x3f;
        least = MIN(least, (x - 1) * KEY_STEP + (uint32_t)i);
    }
    return least;
}
#else
KERNEL_INLINE unsigned least_key(const Group *lanes, int groups) {
    const __m256i ones =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    __m256i least = _mm256_set1_epi8(-1);
    for (int g = 0; g < groups; g++) {
        __m256i bytes =
            _mm256_add_epi8(_mm256_shuffle_epi8(ones, (__m256i)(lanes[g] & 0x0f0f0f0f)),
                            _mm256_shuffle_epi8(ones, (__m256i)(lanes[g] >> 4 & 0x0f0f0f0f)));
        Group halves = (Group)_mm256_maddubs_epi16(bytes, _mm256_set1_epi8(KEY_STEP));
        Group number = (Group){0, 1, 2, 3, 4, 5, 6, 7} + (uint32_t)(g * LANE_GROUP - KEY_STEP);
        least = _mm256_min_epu16(least, (__m256i)(halves + (halves >> 16) + number));
    }
    least = _mm256_or_si256(least, _mm256_set1_epi32(~0xffff));
    __m128i half = _mm_min_epu16(_mm256_castsi256_si128(least), _mm256_extracti128_si256(least, 1));
    return (uint16_t)_mm_cvtsi128_si32(_mm_minpos_epu16(half));
}
#endif

KERNEL_INLINE void take(Group *to, const Group *from, const SlabTable *table, int member,
                        int groups) {
    const Group *kept = (const Group *)table->kept + (size_t)member * (size_t)groups;
    for (int g = 0; g < groups; g++) to[g] = from[g] & kept[g];
}

/* Returns the number of candidates. */
KERNEL_INLINE int gather(Group *lanes, const SlabTable *table, const Word *chosen,
                         const Word *candidates, int groups) {
    uint32_t *lane = (uint32_t *)lanes;
    int count = 0, partitions = table->partitions;
    for (int i = 0; i < groups * LANE_GROUP; i++) lane[i] = i < table->classes ? UNMET : 0;
    for (int i = table->first_word; i < table->end_word; i++) {
        const uint16_t *number = table->number + 64 * (i - table->first_word);
        for (Word left = candidates[i] & table->members[i]; left; left &= left - 1, count++) {
            const uint16_t *place = table->place + number[__builtin_ctzll(left)] * partitions;
            for (int p = 0; p < partitions; p++)
                lane[place[p] / LANE_BITS] |= 1U << place[p] % LANE_BITS;
        }
        for (Word left = chosen[i] & table->members[i]; left; left &= left - 1) {
            const uint16_t *place = table->place + number[__builtin_ctzll(left)] * partitions;
            for (int p = 0; p < partitions; p++) lane[place[p] / LANE_BITS] = 0;
        }
    }
    return count;
}

KERNEL_INLINE FillingVerdict search(Group *lanes, const SlabTable *table, uint64_t max_nodes,
                                    Filling *filling, int groups) {
    FillingVerdict verdict;
    uint64_t nodes = 0;
    int length = 0;
    for (;; nodes++) {
        unsigned key = least_key(lanes + length * groups, groups);
        verdict = key >= ALL_MET       ? FILLING_FOUND
                  : nodes >= max_nodes ? FILLING_UNKNOWN
                                       : FILLING_NONE;
        if (verdict != FILLING_NONE) break;
        if (key >= KEY_STEP) {
            int lane = (int)(key % KEY_STEP);
            filling->choice[length] =
                (Choice){lane, .untried = ((uint32_t *)(lanes + length * groups))[lane] & ~UNMET};
            length++;
        } else {
            while (length && !filling->choice[length - 1].untried) length--;
            if (!length) break;
        }
        Choice *choice = &filling->choice[length - 1];
        choice->bit = __builtin_ctz(choice->untried);
        choice->untried &= choice->untried - 1;
        take(lanes + length * groups, lanes + (length - 1) * groups, table,
             table->member_at[choice->lane * LANE_BITS + choice->bit], groups);
    }
    filling->length = length;
    filling->nodes = nodes;
    for (int i = 0; i < filling->length; i++) {
        Choice *made = &filling->choice[i];
        made->refuted = ((uint32_t *)(lanes + i * groups))[made->lane] & ((1U << made->bit) - 1);
    }
    return verdict;
}

KERNEL_INLINE FillingVerdict find_in(const SlabTable *table, const Word *chosen,
                                     const Word *candidates, uint64_t max_nodes, Filling *filling,
                                     int groups) {
    Group lanes[(MAX_SLAB_CLASSES + 1) * MAX_GROUPS];
    int members = gather(lanes, table, chosen, candidates, groups);
    FillingVerdict verdict = search(lanes, table, max_nodes, filling, groups);
    filling->work = GATHER_WORK + MEMBER_WORK * (uint64_t)members +
                    filling->nodes * (uint64_t)(NODE_WORK + GROUP_WORK * groups);
    return verdict;
}

static FillingVerdict find(const SlabTable *table, const Word *chosen, const Word *candidates,
                           uint64_t max_nodes, Filling *filling) {
    switch (table->lanes / LANE_GROUP) {
    case 3:
        return find_in(table, chosen, candidates, max_nodes, filling, 3);
    case 4:
        return find_in(table, chosen, candidates, max_nodes, filling, 4);
    default:
        return find_in(table, chosen, candidates, max_nodes, filling, table->lanes / LANE_GROUP);
    }
}

static int count(const SlabTable *table, const Word *set) {
    int sum = 0;
    for (int i = table->first_word; i < table->end_word; i++)
        sum += __builtin_popcountll(set[i] & table->members[i]);
    return sum;
}

#define JOIN(a, b) a##b
#define KERNEL_NAME(kernel) JOIN(filling_kernel_, kernel)
const FillingKernel KERNEL_NAME(KERNEL) = {find, count};
