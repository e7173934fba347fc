#include "base/memory.h"
#include "engine/bound/slabs/filling.h"

static void place_members(SlabTable *table, const Rows *classes, const Slab *slab) {
    for (int lane = 0, count = 0; lane < slab->classes; lane++) {
        size_t row = slab->first_class + (size_t)lane;
        for (int bit = 0; bit < classes->row[row].size; bit++) {
            int v = rows_members(classes, row)[bit], place = lane * LANE_BITS + bit;
            uint16_t *number = &table->number[v - 64 * table->first_word];
            if (lane < slab->limit) table->vertex[ *number = (uint16_t)count++] = v;
            table->place[*number * table->partitions + lane / slab->limit] = (uint16_t)place;
            table->member_at[place] = *number;
        }
    }
}

static void note_conflicts(SlabTable *table, const Problem *problem, int member) {
    uint32_t *kept = table->kept + (size_t)member * (size_t)table->lanes;
    const Word *conflicts = problem_conflicts(problem, table->vertex[member]);
    memset(kept, 0xff, (size_t)table->lanes * sizeof *kept);
    for (int i = table->first_word; i < table->end_word; i++)
        for (Word left = conflicts[i] & table->members[i]; left; left &= left - 1) {
            int other = table->number[64 * (i - table->first_word) + __builtin_ctzll(left)];
            for (int p = 0; p < table->partitions; p++) {
                int place = table->place[other * table->partitions + p];
                kept[place / LANE_BITS] &= ~(1U << place % LANE_BITS);
            }
        }
    for (int p = 0; p < table->partitions; p++)
        kept[table->place[member * table->partitions + p] / LANE_BITS] = 0;
}

bool slab_table_create(SlabTable *table, const Problem *problem, int s) {
    const Slab *slab = &problem->slabs.slab[s];
    const Word *members = slab_members(problem, s);
    int size = bitset_count(members, problem->words), first = 0, end = problem->words;
    while (end > 0 && !members[end - 1]) end--;
    while (first < end && !members[first]) first++;
    int partitions = slab->classes / slab->limit;
    int lanes = (slab->classes + LANE_GROUP - 1) / LANE_GROUP * LANE_GROUP;
    *table = (SlabTable){slab->classes,
                         partitions,
                         lanes,
                         members,
                         first,
                         end,
                         .number = NEW(uint16_t, 64 * (end - first)),
                         .vertex = NEW(int, size),
                         .place = NEW(uint16_t, size * partitions),
                         .member_at = NEW(uint16_t, lanes * LANE_BITS),
                         .kept = allocate_aligned((size_t)size, (size_t)lanes * sizeof(uint32_t))};
    if (!table->number || !table->vertex || !table->place || !table->member_at || !table->kept)
        return false;
    place_members(table, &problem->slabs.classes, slab);
    for (int member = 0; member < size; member++) note_conflicts(table, problem, member);
    return true;
}

void slab_table_destroy(SlabTable *table) {
    free(table->number);
    free(table->vertex);
    free(table->place);
    free(table->member_at);
    free(table->kept);
}
