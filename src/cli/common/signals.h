/* SIGINT, SIGTERM and, unless it is ignored, SIGHUP as requests to stop, which the progress
 * callback passes on to the library. */
#ifndef COCLIQUE_CLI_COMMON_SIGNALS_H
#define COCLIQUE_CLI_COMMON_SIGNALS_H

#include <stdbool.h>

/* A second SIGINT, more than a second after the first, ends the process at once. */
void signals_catch(void);
bool signals_stop_requested(void);

#endif
