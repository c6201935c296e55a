/* Agents, in batches. Their properties are fields, read and written through the caller's own arrays. */
#ifndef CROWDCORE_AGENTS_H
#define CROWDCORE_AGENTS_H

#include "base.h"

/* Real unless marked. Of goal, exit and preferred velocity, the one written last says where an agent goes. */
typedef int32_t cc_field;
enum {
    CC_FIELD_POSITION = 1,           /* x, y; writing it teleports */
    CC_FIELD_ELEVATION = 2,          /* of the floor underfoot; written with a position, it names the floor */
    CC_FIELD_VELOCITY = 3,           /* x, y, in the last step */
    CC_FIELD_PREFERRED_VELOCITY = 4, /* x, y, before avoidance; write it to steer the agent yourself */
    CC_FIELD_RADIUS = 5,
    CC_FIELD_SPEED = 6, /* preferred, towards a destination */
    CC_FIELD_MAX_SPEED = 7,
    CC_FIELD_MODEL = 8,              /* CC_I32: a CC_MODEL_ */
    CC_FIELD_MAX_NEIGHBORS = 9,      /* CC_I32: how many of the nearest are avoided; above 10 costs more */
    CC_FIELD_NEIGHBOR_DISTANCE = 10, /* between centres; agents farther off are ignored */
    CC_FIELD_TIME_HORIZON = 11,      /* s; longer gives way earlier, and is more timid in a crush */
    CC_FIELD_WALL_TIME_HORIZON = 12, /* s; longer slows down earlier before walls */
    CC_FIELD_USER_DATA = 13,         /* CC_U64: yours, and repeated in events */
    CC_FIELD_GOAL = 14,              /* x, y to walk to and stay at */
    CC_FIELD_GOAL_ELEVATION = 15,    /* written with a goal, it names the floor */
    CC_FIELD_EXIT = 16,              /* CC_U64: a cc_exit or CC_EXIT_NEAREST to leave by; 0 stops the agent */
    CC_FIELD_ARRIVAL_DISTANCE = 17,  /* the gap between body and goal that counts as arrival */
    CC_FIELD_TRAVEL_STATE = 18       /* CC_I32, read only: a CC_TRAVEL_ */
};

enum { CC_MODEL_ORCA = 1 };

enum { CC_TRAVEL_HOST_STEERED = 0, CC_TRAVEL_WALKING = 1, CC_TRAVEL_ARRIVED = 2, CC_TRAVEL_UNREACHABLE = 3 };

/* The numbers in a buffer. Real fields take and give both double and float. */
typedef int32_t cc_type;
enum { CC_F64 = 1, CC_F32 = 2, CC_I32 = 3, CC_U64 = 4 };

/* Strides, beside any number of bytes: values with no gaps between them, and one value for every agent. */
#define CC_PACKED 0
#define CC_SAME SIZE_MAX

/* One field's values for a batch. */
typedef struct cc_values {
    cc_field field;
    cc_type type;
    const void* data;
    size_t stride; /* bytes from one agent's value to the next, CC_PACKED or CC_SAME */
} cc_values;

/* Adds agents, which may overlap. The values must include the position. out_agents may be NULL. */
CC_API cc_status cc_agents_spawn(cc_world* world, size_t count, const cc_values* values, size_t value_count,
                                 cc_agent* out_agents);

CC_API cc_status cc_agents_remove(cc_world* world, const cc_agent* agents, size_t count);

CC_API cc_status cc_agents_write(cc_world* world, const cc_agent* agents, size_t count, const cc_values* values,
                                 size_t value_count);

/* Fills out_data with one field of each agent. The stride is in bytes, or CC_PACKED. */
CC_API cc_status cc_agents_read(cc_world* world, const cc_agent* agents, size_t count, cc_field field, cc_type type,
                                void* out_data, size_t stride);

/* Every agent, in an order that changes as they move. Reads and writes are fastest in this order. */
CC_API cc_status cc_agents_list(cc_world* world, cc_agent* out_agents, size_t capacity, size_t* out_count);

/* Sets a byte for each handle: 1 if that agent is in the world now, else 0. */
CC_API cc_status cc_agents_exist(cc_world* world, const cc_agent* agents, size_t count, uint8_t* out_exists);

/* The strings last as long as the process. */
typedef struct cc_field_info {
    uint32_t size;
    cc_type type;
    int32_t components;
    int32_t writable;
    const char* name; /* as in Python and scenario files */
    const char* unit;
    const char* value_names; /* for an enumeration, those of 0, 1, 2... with commas between; otherwise "" */
    double min;
    double max;
    double default_value;
} cc_field_info;

static inline cc_field_info cc_default_field_info(void) {
    cc_field_info info = {sizeof(cc_field_info), 0, 0, 0, NULL, NULL, NULL, 0, 0, 0};
    return info;
}

/* Every field that the library in use has. */
CC_API cc_status cc_fields_list(cc_field* out_fields, size_t capacity, size_t* out_count);

CC_API cc_status cc_field_get_info(cc_field field, cc_field_info* info);

#endif
