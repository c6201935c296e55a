/* Behaviour as data: state machines, population classes and signals. docs/behavior.md has the format. */
#ifndef CROWDCORE_BEHAVIOR_H
#define CROWDCORE_BEHAVIOR_H

#include "world.h"

/* Each kind of name is numbered from 1, in the order of loading. */
enum {
    CC_NAME_STATE = 1, /* for CC_FIELD_STATE: "behaviour.state", or a behaviour for its first state */
    CC_NAME_CLASS = 2, /* for CC_FIELD_POPULATION_CLASS */
    CC_NAME_SIGNAL = 3,
    CC_NAME_ACTION = 4,      /* for CC_FIELD_ACTION and CC_FIELD_TASK */
    CC_NAME_OBJECT_TYPE = 5, /* an entry of "objects", of which the world may hold any number */
    CC_NAME_SITUATION = 6,   /* likewise of "situations" */
    CC_NAME_ZONE = 7,        /* for CC_FIELD_HOME */
    CC_NAME_TEAM = 8,        /* for CC_FIELD_TEAM */
    CC_NAME_NEED = 9,        /* the first has CC_FIELD_NEED_0, unless it names another field */
    CC_NAME_REACTION = 10,
    CC_NAME_MOVE = 11, /* for CC_FIELD_MOVE; "stand", "onward", "walk" and "turn" come first */
    CC_NAME_PROPERTY = 12,
    CC_NAME_CLIP = 13,
    CC_NAME_GAIT = 14, /* for CC_FIELD_GAIT */
    CC_NAME_GRAPH = 15 /* for CC_FIELD_GRAPH */
};

/*
 * Adds JSON with the sections of a scenario that hold behaviour. They may name what was loaded before, and their names
 * stay for as long as the world does. All that was loaded before is compiled again, so load in few pieces.
 */
CC_API cc_status cc_behavior_load(cc_world* world, const char* json);

/* The number of a name of a CC_NAME_ kind. */
CC_API cc_status cc_name_find(cc_world* world, int32_t kind, const char* name, int32_t* out_number);

/* How many names of a CC_NAME_ kind there are, which is also the highest number. */
CC_API cc_status cc_names_count(cc_world* world, int32_t kind, int32_t* out_count);

/* The count includes the closing zero. */
CC_API cc_status cc_name_get(cc_world* world, int32_t kind, int32_t number, char* out_name, size_t capacity,
                             size_t* out_count);

/*
 * The JSON of an action, a class, or a type of object or situation, with all that it inherits and the "data" that is
 * there for the host; or of the nodes and edges of a graph. The count includes the closing zero.
 */
CC_API cc_status cc_name_describe(cc_world* world, int32_t kind, int32_t number, char* out_json, size_t capacity,
                                  size_t* out_count);

/*
 * The value is within 1e9 of zero. Every agent looks at its transitions in the next step, so a signal that is set for
 * one step is not missed.
 */
CC_API cc_status cc_signal_set(cc_world* world, int32_t signal, double value);

/* The signal is a CC_NAME_SIGNAL. */
CC_API cc_status cc_signal_get(cc_world* world, int32_t signal, double* out_value);

#endif
