/* The table of graph formats, for help and the manual. It is all macros, so nothing is linked. */
#ifndef COCLIQUE_API_FORMATS_H
#define COCLIQUE_API_FORMATS_H

#include "files/readers/common/formats.h"

#endif
