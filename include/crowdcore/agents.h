/* Agents, in batches. Their properties are fields, read and written through the caller's own arrays. */
#ifndef CROWDCORE_AGENTS_H
#define CROWDCORE_AGENTS_H

#include "fields.h"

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

/* At once, and with no event. Each may be named once. */
CC_API cc_status cc_agents_remove(cc_world* world, const cc_agent* agents, size_t count);

/* Removes every agent, and keeps all else. */
CC_API cc_status cc_agents_clear(cc_world* world);

/* Sets some fields of each agent. If any value is refused, none is written. */
CC_API cc_status cc_agents_write(cc_world* world, const cc_agent* agents, size_t count, const cc_values* values,
                                 size_t value_count);

/* Fills out_data with one field of each agent. The stride is in bytes, or CC_PACKED. */
CC_API cc_status cc_agents_read(cc_world* world, const cc_agent* agents, size_t count, cc_field field, cc_type type,
                                void* out_data, size_t stride);

typedef struct cc_pose {
    double x;         /* m */
    double y;         /* m */
    double elevation; /* m */
    double heading;   /* rad, anticlockwise from x */
} cc_pose;

/* For a frame between steps: at alpha 0 as the last step found the agents, and at 1 as it left them. */
CC_API cc_status cc_agents_interpolate(cc_world* world, const cc_agent* agents, size_t count, double alpha,
                                       cc_pose* out_poses);

/* Every agent, in an order that changes as they move. Reads and writes are fastest in this order. */
CC_API cc_status cc_agents_list(cc_world* world, cc_agent* out_agents, size_t capacity, size_t* out_count);

/* Sets a byte for each handle: 1 if that agent is in the world now, else 0. */
CC_API cc_status cc_agents_exist(cc_world* world, const cc_agent* agents, size_t count, uint8_t* out_exists);

/* The strings last as long as the process. */
typedef struct cc_field_info {
    uint32_t size;
    cc_type type;
    int32_t components; /* 1, or 2 for x and y */
    int32_t is_writable;
    const char* name;        /* as in Python and scenario files */
    const char* unit;        /* such as "m/s", or "" */
    const char* value_names; /* for an enumeration, those of 0, 1, 2... with commas between; otherwise "" */
    double min;              /* in the field's unit, like the next two */
    double max;
    double default_value;
} cc_field_info;

static inline cc_field_info cc_default_field_info(void) {
    cc_field_info info = {sizeof(cc_field_info), 0, 0, 0, NULL, NULL, NULL, 0, 0, 0};
    return info;
}

/* Every field that the library in use has. */
CC_API cc_status cc_fields_list(cc_field* out_fields, size_t capacity, size_t* out_count);

/* What a field holds, and its unit, range and default. */
CC_API cc_status cc_field_get_info(cc_field field, cc_field_info* out_info);

#endif
