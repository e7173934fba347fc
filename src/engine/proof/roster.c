#include "engine/proof/roster.h"

#include <string.h>

#include "base/memory.h"

void roster_destroy(Roster *roster) {
    free(roster->row);
    free(roster->amount);
    free(roster->used);
    free(roster->entry);
    free(roster->stranger);
    free(roster->joining);
    free(roster->joining_amount);
}

static bool grow(Roster *roster, int rows) {
    size_t entries = (size_t)rows + 1;
    Roster old = *roster;
    *roster = (Roster){rows,
                       old.size,
                       NEW(int, entries),
                       NEW(uint16_t, entries),
                       NEW(uint16_t, entries),
                       NEW(int, rows),
                       NEW(int, rows),
                       NEW(Word, bitset_words(rows)),
                       NEW(uint16_t, rows)};
    if (!roster->row || !roster->amount || !roster->used || !roster->entry || !roster->stranger ||
        !roster->joining || !roster->joining_amount) {
        roster_destroy(roster);
        *roster = old;
        return false;
    }
    for (int i = 1; old.row && i <= old.size; i++) {
        roster->entry[roster->row[i] = old.row[i]] = i;
        roster->used[i] = old.used[i];
    }
    roster_destroy(&old);
    return true;
}

bool roster_enter(Roster *roster, const Cover *cover) {
    if ((!roster->row || cover->rows > roster->rows) && !grow(roster, cover->rows)) return false;
    uint16_t *restrict amount = roster->amount, *restrict used = roster->used;
    const uint16_t *given = cover->amount;
    const int *entry_of = roster->entry;
    size_t stride = (size_t)cover->stride;
    memset(amount + 1, 0, (size_t)roster->size * sizeof *amount);
    int *restrict stranger = roster->stranger, strangers = 0;
    const int *rows = cover->row;
#pragma GCC unroll 4
    for (int i = 0, count = cover->count; i < count; i++) {
        unsigned entry = (unsigned)entry_of[rows[i]], value = given[(size_t)i * stride];
        amount[entry] = (uint16_t)value;
        stranger[strangers] = i;
        strangers += entry < (value != 0);
    }
    for (int i = 0; i < strangers; i++) {
        int row = rows[stranger[i]];
        bitset_add(roster->joining, row);
        roster->joining_amount[row] = given[(size_t)stranger[i] * stride];
    }
    int first = roster->size + 1, words = bitset_words(roster->rows);
    int size = roster->size += bitset_list(roster->joining, words, roster->row + first);
    for (int i = first; i <= size; i++) {
        int row = roster->row[i];
        bitset_remove(roster->joining, row);
        roster->entry[row] = i;
        amount[i] = roster->joining_amount[row];
    }
    for (int i = 1; i <= size; i++) used[i] |= amount[i];
    return true;
}

void roster_thin(Roster *roster) {
    int kept = 0;
    for (int i = 1, size = roster->size; i <= size; i++) {
        int row = roster->row[kept + 1] = roster->row[i], stays = roster->used[i] != 0;
        kept += stays;
        roster->entry[row] = kept & -stays;
        roster->used[i] = 0;
    }
    roster->size = kept;
}
