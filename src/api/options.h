/* Taking options from a caller, whose header may be older than the library. */
#ifndef COCLIQUE_API_OPTIONS_H
#define COCLIQUE_API_OPTIONS_H

#include "base/error.h"

/* Copies `given`, or the defaults if it is NULL, and refuses values that make no sense. */
bool options_accept(const coclique_options *given, coclique_options *options, Error *error);

static inline bool options_have_gap(const coclique_options *options) {
    return options->gap > 0 || options->relative_gap > 0;
}

#endif
