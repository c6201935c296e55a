/* Whole populations: presets, segments, and alarms. */
#ifndef CROWDCORE_CROWD_H
#define CROWDCORE_CROWD_H

#include "places.h"

/* The strings last as long as the process. */
CC_API cc_status cc_presets_list(const char** out_names, size_t capacity, size_t* out_count);

/* A named set of fields, such as "calm" or "panic", for cc_agents_draw or a source. */
CC_API cc_status cc_preset_get(const char* name, cc_field_draw* out_draws, size_t capacity, size_t* out_count);

/* Sets fields from distributions. Later draws win. The seed is mixed with the world's and with each handle. */
CC_API cc_status cc_agents_draw(cc_world* world, const cc_agent* agents, size_t count, const cc_field_draw* draws,
                                size_t draw_count, uint64_t seed);

typedef struct cc_alarm_def {
    uint32_t size;
    int32_t dimensions;   /* numbers in the center: 2, or 3 to name a floor */
    const double* center; /* NULL to reach everybody */
    double distance;      /* how far from the center it reaches, m */
    double start;         /* world time, 0 to 1e9 s; one already past means now */
    double duration;      /* 0 to 1e9 s; it lasts for one step at least */
    int32_t must_be_seen; /* nonzero if walls and closed doors hide it */
    int32_t reserved;     /* 0 */
} cc_alarm_def;

static inline cc_alarm_def cc_default_alarm_def(void) {
    cc_alarm_def def = {sizeof(cc_alarm_def), 2, NULL, 10, 0, 0, 0, 0};
    return def;
}

/* Raises the panic of those it reaches to their CC_FIELD_PANIC_PRONE, and starts their reaction. def may be NULL. */
CC_API cc_status cc_alarm_add(cc_world* world, const cc_alarm_def* def);

#endif
