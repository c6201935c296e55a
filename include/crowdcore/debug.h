/* What the engine sees and decides, as lines for the host to draw. Nothing here changes a result. */
#ifndef CROWDCORE_DEBUG_H
#define CROWDCORE_DEBUG_H

#include "geometry.h"

/* Bits. Velocities are drawn from the agent's centre, a metre for each m/s. */
enum {
    CC_DEBUG_WALLS = 1,         /* the edges of the floor, and closed doors */
    CC_DEBUG_MESH = 2,          /* the edges between triangles */
    CC_DEBUG_EXITS = 4,         /* their outlines */
    CC_DEBUG_LINKS = 8,         /* from start to end */
    CC_DEBUG_BODIES = 16,       /* a ring, and a radius along the heading */
    CC_DEBUG_VELOCITIES = 32,   /* as taken in the last step */
    CC_DEBUG_PREFERRED = 64,    /* the preferred velocity */
    CC_DEBUG_PATHS = 128,       /* the route that the agent holds, pulled taut, as far as its next link */
    CC_DEBUG_NEIGHBORS = 256,   /* to each whom a watched agent heeded in the last step, nearest first */
    CC_DEBUG_CONSTRAINTS = 512, /* the half-planes of a watched ORCA or PedVO agent; allowed is to the line's left */
    CC_DEBUG_ALL = 1023
};

typedef struct cc_debug_line {
    cc_point from;
    cc_point to;
    cc_agent agent; /* whose it is, or 0 */
    uint32_t kind;  /* one CC_DEBUG_ bit */
    uint32_t color; /* a suggestion, as 0xRRGGBB */
} cc_debug_line;

/*
 * Has later steps keep the neighbours and constraints of these agents, 4,096 at most, in place of any watched so far.
 * A count of 0 stops it. Snapshots and recordings do not hold the choice.
 */
CC_API cc_status cc_debug_watch(cc_world* world, const cc_agent* agents, size_t count);

/*
 * The lines of some kinds: the place's first, then agent by agent. With NULL and 0 for the agents, it draws them all.
 * It allocates only for more lines than ever before.
 */
CC_API cc_status cc_debug_draw(cc_world* world, uint32_t what, const cc_agent* agents, size_t agent_count,
                               cc_debug_line* out_lines, size_t capacity, size_t* out_count);

#endif
