/*
 * Objects that people use: seats, counters, copiers. Their types are loaded as behaviour, and docs/daily-life.md has
 * the format. After any change but to a property, the next step indexes all objects again.
 */
#ifndef CROWDCORE_OBJECTS_H
#define CROWDCORE_OBJECTS_H

#include "behavior.h"

/*
 * The type is a CC_NAME_OBJECT_TYPE. The position has 2 numbers, or 3 to name a floor; the type's slots and line must
 * come to lie on the floor, turned anticlockwise by the heading in radians. out_object may be NULL.
 */
CC_API cc_status cc_object_add(cc_world* world, int32_t type, const double* position, int32_t dimensions,
                               double heading, cc_object* out_object);

/* Those who use it go after it. */
CC_API cc_status cc_object_move(cc_world* world, cc_object object, const double* position, int32_t dimensions,
                                double heading);

/* Those who use it look for another. */
CC_API cc_status cc_object_remove(cc_world* world, cc_object object);

/* Keeps it for one agent, who then prefers it to any other. 0 frees it, as does that agent's removal. */
CC_API cc_status cc_object_set_owner(cc_world* world, cc_object object, cc_agent owner);

/* The property is a CC_NAME_PROPERTY that the object's type has. Values are kept as floats, within 1e9 of zero. */
CC_API cc_status cc_object_set_property(cc_world* world, cc_object object, int32_t property, double value);

/* The property is a CC_NAME_PROPERTY that the object's type has. */
CC_API cc_status cc_object_get_property(cc_world* world, cc_object object, int32_t property, double* out_value);

typedef struct cc_object_info {
    uint32_t size;
    int32_t type;       /* a CC_NAME_OBJECT_TYPE */
    double x;           /* m */
    double y;           /* m */
    double elevation;   /* m */
    double heading;     /* rad */
    cc_agent owner;     /* or 0 */
    int32_t slot_count; /* how many may use it at once */
    int32_t people;     /* those who are bound for it, wait in its line or are in its slots */
} cc_object_info;

static inline cc_object_info cc_default_object_info(void) {
    cc_object_info info = {sizeof(cc_object_info), 0, 0, 0, 0, 0, 0, 0, 0};
    return info;
}

/* Where it is, and who has it. */
CC_API cc_status cc_object_get_info(cc_world* world, cc_object object, cc_object_info* out_info);

/* Those whose type has a name, an ancestor or a use; or with NULL, all. */
CC_API cc_status cc_objects_list(cc_world* world, const char* name, cc_object* out_objects, size_t capacity,
                                 size_t* out_count);

#endif
