/* The rows to which a stream's covers give amounts. Any amounts on any rows make a true cover, so
 * no rule rests on how the roster is kept. */
#ifndef COCLIQUE_CHECK_DECODE_ROSTER_H
#define COCLIQUE_CHECK_DECODE_ROSTER_H

#include "check/decode/decode.h"

typedef struct {
    int64_t row;
    bool used; /* it has had an amount since the last thinning */
} RosterEntry;

/* Start zeroed, and free `entry`. */
typedef struct {
    RosterEntry *entry;
    size_t size, capacity;
} Roster;

/* Reads the rows that a cover adds. */
void roster_extend(Roster *roster, Block *block);

/* Reads an entry's amount. */
static inline int64_t roster_amount(Roster *roster, size_t index, Block *block) {
    int64_t amount = block_amount(block);
    roster->entry[index].used |= amount > 0;
    return amount;
}

void roster_drop_unused(Roster *roster);

#endif
