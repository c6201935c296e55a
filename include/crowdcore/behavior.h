/* Behaviour as data: state machines, population classes and signals. docs/behavior.md has the format. */
#ifndef CROWDCORE_BEHAVIOR_H
#define CROWDCORE_BEHAVIOR_H

#include "world.h"

/* Each kind of name is numbered from 1, in the order of loading. */
enum {
    CC_NAME_STATE = 1, /* for CC_FIELD_STATE: "behaviour.state", or a behaviour for its first state */
    CC_NAME_CLASS = 2, /* for CC_FIELD_POPULATION_CLASS */
    CC_NAME_SIGNAL = 3
};

/*
 * Adds the sections "zones", "signals", "stations", "classes", "objects" and "behaviors" of a scenario to a world. They
 * may name what was loaded before, and stay for as long as the world does.
 */
CC_API cc_status cc_behavior_load(cc_world* world, const char* json);

CC_API cc_status cc_name_find(cc_world* world, int32_t kind, const char* name, int32_t* out_number);

CC_API cc_status cc_names_count(cc_world* world, int32_t kind, int32_t* out_count);

/* The count includes the closing zero. */
CC_API cc_status cc_name_get(cc_world* world, int32_t kind, int32_t number, char* out_name, size_t capacity,
                             size_t* out_count);

/* Every agent looks at its transitions in the next step, so a signal that is set for one step is not missed. */
CC_API cc_status cc_signal_set(cc_world* world, int32_t signal, double value);

CC_API cc_status cc_signal_get(cc_world* world, int32_t signal, double* out_value);

#endif
