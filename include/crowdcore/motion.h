/* Motion graphs, and arriving on a mark on time. docs/motion.md has the model. */
#ifndef CROWDCORE_MOTION_H
#define CROWDCORE_MOTION_H

#include "animation.h"

typedef struct cc_graph_clip {
    int32_t clip;
    const char* label; /* its sub-graph, or NULL for "walk"; the first clip's is the one that all may use */
    const char* from;  /* a name for the pose that it begins in, or NULL */
    const char* to;    /* the same for its end; a clip with both is not cut */
} cc_graph_clip;

/*
 * Joins clips of one skeleton at the poses they share. The tolerance is by how much two poses may differ and be one:
 * the root mean square over joints, 0.001 to 0.5 m; or 0 for 0.06. Clips that cannot be both reached and left are
 * dropped, with a warning. cc_name_describe lists the nodes and edges. out_graph may be NULL.
 */
CC_API cc_status cc_graph_add(cc_world* world, const char* name, const cc_graph_clip* clips, size_t count,
                              double tolerance, int32_t* out_graph);

/* Whatever is left out is free. All of an array must have the same size. */
typedef struct cc_constraint {
    uint32_t size;
    int32_t dimensions; /* of the position: 2, or 3 to name a floor; 0 for none */
    double x;           /* of the point beneath the hips, m */
    double y;           /* m */
    double elevation;   /* m */
    int32_t has_heading;
    int32_t has_time;
    double heading;    /* rad, anticlockwise from x */
    double earliest;   /* the world's time, s; or with an agent to come after, s from that one's arrival */
    double latest;     /* likewise, up to 1e9 s */
    cc_agent after;    /* one that has been given a motion, or 0 */
    double stay;       /* 0 to 1e9 s in the pose, before it goes on */
    const char* pose;  /* a node of the agent's graph, or NULL */
    const char* label; /* the sub-graph to travel by, or NULL for the one that it sets out in */
} cc_constraint;

static inline cc_constraint cc_default_constraint(void) {
    cc_constraint constraint = {sizeof(cc_constraint), 0, 0, 0, 0, 0, 0, 0, 0, 1e9, 0, 0, NULL, NULL};
    return constraint;
}

typedef struct cc_motion_def {
    uint32_t size;
    int32_t max_rounds; /* of 200 variants, that each constraint gets before it fails; at most 100,000 */
    double tolerance;   /* the most that clips are adjusted by, 0.001 to 1 m/s */
    int32_t holds;      /* whether the agent keeps its last pose until it is told otherwise */
} cc_motion_def;

static inline cc_motion_def cc_default_motion_def(void) {
    cc_motion_def def = {sizeof(cc_motion_def), 1000, 0.02, 1};
    return def;
}

/* Values of CC_FIELD_MOTION. */
enum {
    CC_MOTION_NONE = 0,
    CC_MOTION_PLANNING = 1, /* some of its constraints are still to be solved */
    CC_MOTION_PLAYING = 2,
    CC_MOTION_HOLDING = 3,
    CC_MOTION_FAILED = 4
};

/* Subjects of CC_EVENT_MOTION_FAILED. */
enum {
    CC_FAILURE_UNREACHABLE = 1, /* no way on foot leads there, or it takes more than 128 clips */
    CC_FAILURE_TOO_LATE = 2,
    CC_FAILURE_BLOCKED = 3, /* every motion within the tolerance met a wall or somebody */
    CC_FAILURE_INEXACT = 4, /* none came within the tolerance */
    CC_FAILURE_ORPHANED = 5 /* the agent that it is timed by has failed or gone, or its own graph has changed */
};

/*
 * Has an agent with a graph meet 1 to 64 constraints in turn, in the place of any that it had. They are solved during
 * the steps that follow. A NULL def means the defaults.
 */
CC_API cc_status cc_motion_request(cc_world* world, cc_agent agent, const cc_constraint* constraints, size_t count,
                                   const cc_motion_def* def);

/* Drops agents' constraints, and lets them leave any pose that they hold. */
CC_API cc_status cc_motions_cancel(cc_world* world, const cc_agent* agents, size_t count);

/* How many variants of motions are tried in a step; 0 for the default of 2,000. */
CC_API cc_status cc_world_set_synthesis_budget(cc_world* world, int32_t variants);

#endif
