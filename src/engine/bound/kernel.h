/* Which instruction sets the vector kernels can use on this processor. */
#ifndef COCLIQUE_ENGINE_BOUND_KERNEL_H
#define COCLIQUE_ENGINE_BOUND_KERNEL_H

#include "base/error.h"

bool kernel_supported(coclique_kernel kernel);

/* Turns AUTO into the best supported kernel, and refuses one that the processor lacks. */
bool kernel_resolve(coclique_kernel wanted, coclique_kernel *kernel, Error *error);

const char *kernel_name(coclique_kernel kernel);

#endif
