/*
 * Level of detail: agents that the host cares less about cost less. These are fields, so they are part of the state,
 * and peers in lockstep must write the same values. docs/performance.md has the rules.
 */
#ifndef CROWDCORE_DETAIL_H
#define CROWDCORE_DETAIL_H

enum {
    /* CC_I32, 1 to 16 steps, default 1: it aims and steers once in so many steps, and coasts between */
    CC_FIELD_UPDATE_INTERVAL = 200,
    /* 0 to 3600 s: of standing with nowhere to go, after which it sleeps; 0 for never */
    CC_FIELD_SLEEP_AFTER = 201,
    CC_FIELD_ASLEEP = 202 /* CC_I32, read only: 1 until it is sent, moved or disturbed */
};

#endif
