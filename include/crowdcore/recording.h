/* Recording every call that changes a world, and playing the calls again. */
#ifndef CROWDCORE_RECORDING_H
#define CROWDCORE_RECORDING_H

#include "world.h"

typedef struct cc_recording_def {
    uint32_t size;
    int32_t check_interval;     /* steps between digests, or 0; only 1 finds the very step where a replay differs */
    int64_t key_frame_interval; /* steps between full snapshots, or 0; fewer make seeking faster and the file larger */
} cc_recording_def;

static inline cc_recording_def cc_default_recording_def(void) {
    cc_recording_def def = {sizeof(cc_recording_def), 1, 600};
    return def;
}

/* The file is added to around each step, so it outlives a crash of the host. The def may be NULL. */
CC_API cc_status cc_recording_start(cc_world* world, const char* path, const cc_recording_def* def);

/* Always ends the recording; CC_ERROR_IO says that it broke off earlier. Destroying the world also ends it. */
CC_API cc_status cc_recording_stop(cc_world* world);

/*
 * Makes a world that plays a recording, at position 0. Read and destroy it as any other. A position counts steps from
 * the start; there, the world has also had the calls that came before the next step. The def may be NULL.
 */
CC_API cc_status cc_replay_open(const char* path, const cc_world_def* def, cc_world** out_world);

/* Plays and checks this many steps, or as many as are left. */
CC_API cc_status cc_replay_advance(cc_world* world, int64_t steps);

/* Goes to a position by way of the nearest key frame. */
CC_API cc_status cc_replay_seek(cc_world* world, int64_t position);

typedef struct cc_replay_info {
    uint32_t size;
    int32_t is_cut_short; /* the file breaks off, as after a crash; its whole records still play */
    int64_t length;
    int64_t position;
    int64_t diverged_position; /* the earliest difference from the recording met so far, or -1 */
    int64_t diverged_step;     /* the world's step count there, or -1 */
    /* What differed, with commas between, or "refused_call", or "". Valid until this is next asked of the world. */
    const char* diverged_columns;
} cc_replay_info;

static inline cc_replay_info cc_default_replay_info(void) {
    cc_replay_info info = {sizeof(cc_replay_info), 0, 0, 0, -1, -1, NULL};
    return info;
}

/* Of a world from cc_replay_open. */
CC_API cc_status cc_replay_get_info(cc_world* world, cc_replay_info* out_info);

#endif
