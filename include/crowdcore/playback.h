/* A run as one HTML file that plays over the plan, offline. */
#ifndef CROWDCORE_PLAYBACK_H
#define CROWDCORE_PLAYBACK_H

#include "base.h"

/* Starts keeping positions, and drops any kept so far. The interval, s, doubles whenever the run outgrows a page. */
CC_API cc_status cc_playback_start(cc_world* world, double frame_interval);

/* Writes what has been kept so far. The title may be NULL. */
CC_API cc_status cc_playback_write(cc_world* world, const char* path, const char* title);

#endif
