#include "check/decode/roster.h"

void roster_extend(Roster *roster, Block *block) {
    int64_t row = 0;
    for (int64_t count = block_number(block, INT64_MAX); count > 0; count--) {
        row += plane_number(&block->plane[GAPS], INT64_MAX - row);
        GROW(roster->entry, roster->capacity, roster->size);
        roster->entry[roster->size++] = (RosterEntry){row, false};
    }
}

void roster_drop_unused(Roster *roster) {
    size_t kept = 0;
    for (size_t i = 0; i < roster->size; i++) {
        RosterEntry entry = roster->entry[i];
        roster->entry[kept] = (RosterEntry){entry.row, false};
        kept += entry.used;
    }
    roster->size = kept;
}
