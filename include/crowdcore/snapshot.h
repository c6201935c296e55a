/* Saving and restoring worlds; docs/saving.md has the format and the promises. */
#ifndef CROWDCORE_SNAPSHOT_H
#define CROWDCORE_SNAPSHOT_H

#include "world.h"

typedef int32_t cc_snapshot_kind;
enum {
    CC_SNAPSHOT_FULL = 0,
    CC_SNAPSHOT_LIGHT = 1 /* without floors, obstacles, walls and clips, for rollback over the same ones */
};

/*
 * Counts in bytes. Asking for the size costs as much as saving, so keep a buffer, and grow it when it is too small.
 * Saving and restoring allocate nothing while the crowd does not grow and no shape, exit or source changes.
 */
CC_API cc_status cc_world_save(cc_world* world, cc_snapshot_kind kind, void* out_bytes, size_t capacity,
                               size_t* out_count);

/*
 * Makes the world what it was, time step and seed included. Handles of that moment are valid again, and there are no
 * events. Bytes after the snapshot's end are ignored.
 */
CC_API cc_status cc_world_restore(cc_world* world, const void* bytes, size_t size);

/* A new world from a full snapshot. The def, which may be NULL, gives the workers and the callbacks. */
CC_API cc_status cc_world_load(const void* bytes, size_t size, const cc_world_def* def, cc_world** out_world);

/* Writes a full snapshot. The file appears whole or not at all. */
CC_API cc_status cc_world_save_file(cc_world* world, const char* path);

/* As cc_world_load, from a file. */
CC_API cc_status cc_world_load_file(const char* path, const cc_world_def* def, cc_world** out_world);

#endif
