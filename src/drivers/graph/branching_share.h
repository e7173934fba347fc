/* The branching's share in a sparse component's turns. */
#ifndef COCLIQUE_DRIVERS_GRAPH_BRANCHING_SHARE_H
#define COCLIQUE_DRIVERS_GRAPH_BRANCHING_SHARE_H

#include "drivers/graph/part.h"

/* Gives it what it is owed beside the other sparse methods' work, up to about `work`. That may
 * settle the component. It is `modest` while the search may yet prove quick. */
void branching_catch_up(PartDriver *driver, bool modest, double work);

/* Is it worth the search's starting over after each turn? */
bool branching_has_hope(const PartDriver *driver);

#endif
