/* Worlds described in JSON; docs/scenarios.md has the format. */
#ifndef CROWDCORE_SCENARIO_H
#define CROWDCORE_SCENARIO_H

#include "world.h"

typedef struct cc_scenario_def {
    uint32_t size;
    int32_t overrides_seed; /* nonzero to use the world def's seed in place of the scenario's */
    const char* path;       /* the file; other files are found relative to it */
    const char* text;       /* if not NULL, the JSON itself, and `path` may be NULL */
} cc_scenario_def;

static inline cc_scenario_def cc_default_scenario_def(void) {
    cc_scenario_def def = {sizeof(cc_scenario_def), 0, NULL, NULL};
    return def;
}

/*
 * Makes a world with the scenario's time step, geometry and people. The world def, which may be NULL, gives the
 * workers and the callbacks. out_duration, which may be NULL, gets the most seconds that the scenario asks to be run.
 */
CC_API cc_status cc_world_create_from_scenario(const cc_scenario_def* scenario, const cc_world_def* def,
                                               cc_world** out_world, double* out_duration);

#endif
