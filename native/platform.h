/* What the loader needs of the operating system. */
#ifndef CROWDCORE_NATIVE_PLATFORM_H
#define CROWDCORE_NATIVE_PLATFORM_H

#include <crowdcore/base.h>

typedef void (*any_function)(void);

/* Runs the function on the first call. Calls on other threads wait for it. */
void run_once(any_function function);

/* Runs the function that starts the engine's runtime, and undoes what that does to the host's own signals. */
void run_sparing_signals(any_function function);

/* Loads an engine from the loader's own folder, for good. Otherwise it writes the reason to `error`. */
cc_status open_engine(const char* isa, void** out_library, char* error, size_t error_size);

/* NULL if there is none. */
any_function find_function(void* library, const char* name);

/* Whether this process was forked from one that had begun to load an engine. */
int is_forked(void);

#endif
