/* A run as one HTML file that plays over the plan, offline. */
#ifndef CROWDCORE_PLAYBACK_H
#define CROWDCORE_PLAYBACK_H

#include "base.h"

typedef struct cc_playback_def {
    uint32_t size;
    int32_t max_bytes;     /* the size that the page is thinned to, from 250,000 to 200,000,000; it bounds memory too */
    double frame_interval; /* 0 to 3600 s; 0 for every step; it doubles whenever the run outgrows the page */
} cc_playback_def;

static inline cc_playback_def cc_default_playback_def(void) {
    cc_playback_def def = {sizeof(cc_playback_def), 16000000, 0.2};
    return def;
}

/* Starts keeping every agent's fields, and drops any kept so far. It changes no result. The def may be NULL. */
CC_API cc_status cc_playback_start(cc_world* world, const cc_playback_def* def);

/* Writes the run so far, and goes on keeping it. The title may be NULL. */
CC_API cc_status cc_playback_write(cc_world* world, const char* path, const char* title);

#endif
