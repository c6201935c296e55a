/*
 * Poses for the agents that a host shows. docs/animation.md has the model. Clips, gaits and graphs are numbered from 1
 * and are never removed; number 1 of each is our own. Snapshots and recordings keep them.
 */
#ifndef CROWDCORE_ANIMATION_H
#define CROWDCORE_ANIMATION_H

#include "behavior.h"

enum {
    CC_FIELD_GAIT = 195, /* CC_I32, 0 to 65535: the gait that poses it as it is steered, or 0 for none */
    /* CC_I32, 0 to 65535: the motion graph whose clips move it where there is room, or 0 for none */
    CC_FIELD_GRAPH = 196,
    /* 0 to 100 1/m², default 0.5: of people about it, above which it leaves its clips for steering */
    CC_FIELD_CLIP_DENSITY = 197,
    CC_FIELD_CLIP = 198,  /* CC_I32, read only: the edge of its graph that it plays, or 0 while it is steered */
    CC_FIELD_MOTION = 199 /* CC_I32, read only: a CC_MOTION_ value */
};

typedef struct cc_joint {
    const char* name;
    int32_t parent; /* the index of an earlier joint; -1 for the first */
} cc_joint;

/* A position, m, and a unit quaternion. */
typedef struct cc_transform {
    float x;
    float y;
    float z;
    float qx;
    float qy;
    float qz;
    float qw;
} cc_transform;

/* With z up and the floor at zero. Below the first joint that branches, each bone keeps its mean offset. */
typedef struct cc_clip_def {
    uint32_t size;
    const cc_joint* joints;
    size_t joint_count;             /* at most 256 */
    const cc_transform* transforms; /* frame after frame, each joint relative to its parent */
    size_t frame_count;             /* all frames together may hold 2^22 transforms */
    double frame_time;              /* 0.0001 to 10 s */
} cc_clip_def;

static inline cc_clip_def cc_default_clip_def(void) {
    cc_clip_def def = {sizeof(cc_clip_def), NULL, 0, NULL, 0, 1.0 / 30};
    return def;
}

enum { CC_UP_AUTO = 0, CC_UP_Y = 1, CC_UP_Z = 2 };

typedef struct cc_bvh_def {
    uint32_t size;
    int32_t up;          /* a CC_UP_ value */
    double unit;         /* metres in one of the file's units, up to 1000; 0 for whichever gives a person's size */
    int32_t first_frame; /* frames to skip, such as an added T-pose */
    int32_t frame_count; /* frames to keep, or 0 for all the rest */
} cc_bvh_def;

static inline cc_bvh_def cc_default_bvh_def(void) {
    cc_bvh_def def = {sizeof(cc_bvh_def), CC_UP_AUTO, 0, 0, 0};
    return def;
}

/* out_clip may be NULL, here and below. */
CC_API cc_status cc_clip_add(cc_world* world, const char* name, const cc_clip_def* def, int32_t* out_clip);

/* From a BVH file. A NULL def means the defaults. Each End Site becomes a joint, named as its parent with "_end". */
CC_API cc_status cc_clip_load(cc_world* world, const char* name, const char* path, const cc_bvh_def* def,
                              int32_t* out_clip);

/* As cc_clip_def has them. out_frame_time may be NULL. */
CC_API cc_status cc_clip_read(cc_world* world, int32_t clip, double* out_frame_time, cc_transform* out_transforms,
                              size_t capacity, size_t* out_count);

/* Writes a BVH file, in centimetres with y up. It appears whole or not at all. */
CC_API cc_status cc_bvh_save(const char* path, const cc_clip_def* def);

/* The skeleton of a CC_NAME_CLIP, CC_NAME_GAIT or CC_NAME_GRAPH. An agent has its graph's, or else its gait's. */
CC_API cc_status cc_joint_parents(cc_world* world, int32_t kind, int32_t number, int32_t* out_parents, size_t capacity,
                                  size_t* out_count);

/* Joints are counted from 0. The count includes the terminator. */
CC_API cc_status cc_joint_name(cc_world* world, int32_t kind, int32_t number, int32_t joint, char* out_name,
                               size_t capacity, size_t* out_count);

/* From the two steadiest steps of a walk. It may be a long take or one cycle, and may walk on the spot. */
CC_API cc_status cc_gait_add(cc_world* world, const char* name, int32_t clip, int32_t* out_gait);

/* Functions of speed. */
enum {
    CC_GAIT_FREQUENCY = 0,      /* steps per second, 0.3 to 6 */
    CC_GAIT_DOUBLE_SUPPORT = 1, /* the share of a step with both feet down, 0.05 to 0.45 */
    CC_GAIT_FOOT_FLEXION = 2,   /* how far a foot points down as it leaves the ground, 0 to 1.6 rad */
    CC_GAIT_PELVIS_SWIVEL = 3,  /* the range of the pelvis's yaw, 0 to 1.6 rad */
    CC_GAIT_PELVIS_APEX = 4,    /* the height of the hips at their highest, m; 0.3 to 1.2 of that in standing */
    CC_GAIT_PELVIS_NADIR = 5    /* and at their lowest */
};

/* Of a Hermite curve, which is constant beyond its first key and its last. */
typedef struct cc_gait_key {
    double speed; /* 0 to 10 m/s, and rising */
    double value; /* in the function's unit and range */
    double slope; /* -10 to 10 */
} cc_gait_key;

/* The keys of a CC_GAIT_ function, by rising speed. */
CC_API cc_status cc_gait_get_function(cc_world* world, int32_t gait, int32_t function, cc_gait_key* out_keys,
                                      size_t capacity, size_t* out_count);

/* Up to 64 keys; or none for the default. */
CC_API cc_status cc_gait_set_function(cc_world* world, int32_t gait, int32_t function, const cc_gait_key* keys,
                                      size_t count);

enum {
    CC_SPACE_LOCAL = 0, /* each joint from its parent; the root from the agent's position, along the world's axes */
    CC_SPACE_AGENT = 1  /* every joint from the agent's position, along the world's axes */
};

enum { CC_CONTACT_LEFT_HEEL = 1, CC_CONTACT_LEFT_BALL = 2, CC_CONTACT_RIGHT_HEEL = 4, CC_CONTACT_RIGHT_BALL = 8 };

/*
 * Poses of agents that have a gait or a graph. cc_agents_interpolate gives their positions at the same alpha. Each has
 * room for joints_per_agent transforms, and any beyond its own joints are left alone. out_contacts gets CC_CONTACT_
 * bits for each agent, and may be NULL. It allocates nothing.
 */
CC_API cc_status cc_agents_pose(cc_world* world, const cc_agent* agents, size_t count, double alpha, int32_t space,
                                cc_transform* out_transforms, size_t joints_per_agent, uint8_t* out_contacts);

#endif
