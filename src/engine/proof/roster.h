/* The rows that a stream's recent covers have used. A cover gives each of them an amount without
 * naming it, and names only the others, which then join (see docs/certificates.md).
 */
#ifndef COCLIQUE_ENGINE_PROOF_ROSTER_H
#define COCLIQUE_ENGINE_PROOF_ROSTER_H

#include "engine/proof/stream.h"
#include "graph/bitset.h"

/* Start zeroed. Entries are counted from 1, and entry 0 takes what belongs to none. */
typedef struct {
    int rows; /* that there is room for */
    int size;
    int *row;         /* of each entry */
    uint16_t *amount; /* of each entry, in the latest cover */
    uint16_t *used;   /* not 0 if an entry has had an amount since the last thinning */
    int *entry;       /* of each row */

    /* Scratch: the new rows' places in a cover, those rows, and their amounts by row. */
    int *stranger;
    Word *joining;
    uint16_t *joining_amount;
} Roster;

/* Takes in a cover's amounts. Its new rows join in ascending order. False when out of memory. */
bool roster_enter(Roster *roster, const Cover *cover);

/* Drops the entries that are not used. */
void roster_thin(Roster *roster);

void roster_destroy(Roster *roster);

#endif
