/* Which engine this processor should run. */
#ifndef CROWDCORE_NATIVE_ISA_H
#define CROWDCORE_NATIVE_ISA_H

#include <stddef.h>

/* The one CROWDCORE_ISA names, or else the widest allowed. NULL if there is none, with the cause in `error`. */
const char* choose_isa(char* error, size_t error_size);

#endif
