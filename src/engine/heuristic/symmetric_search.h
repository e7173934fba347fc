/* Local search among the sets that a subgroup of the symmetries fixes.
 *
 * It runs short trials on the quotients of random subgroups, and goes back for longer ones to those
 * that gave the heaviest sets. Each trial ends with a walk in the whole problem from its best set,
 * because the best sets are often symmetric but for a few vertices.
 */
#ifndef COCLIQUE_ENGINE_HEURISTIC_SYMMETRIC_SEARCH_H
#define COCLIQUE_ENGINE_HEURISTIC_SYMMETRIC_SEARCH_H

#include "base/random.h"
#include "engine/heuristic/record.h"

typedef struct SymmetricSearch SymmetricSearch;

/* For a problem with symmetries. Adds the effort to `work`. NULL when out of memory. */
SymmetricSearch *symmetric_search_create(const Problem *problem, Random *random, uint64_t *work);
void symmetric_search_destroy(SymmetricSearch *search);

/* Goes on for about `work` units, or until the record weighs `enough`. Returns the units spent,
 * which are fewer if the group seems to have no useful subgroup. */
uint64_t symmetric_search_run(SymmetricSearch *search, uint64_t work, Weight enough,
                              Record *record);

#endif
