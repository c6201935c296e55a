/* Worlds: making them, stepping them, and hearing what happened. */
#ifndef CROWDCORE_WORLD_H
#define CROWDCORE_WORLD_H

#include "base.h"

typedef void (*cc_task_fn)(void* context, int32_t index);

/*
 * The host's job system. It calls task(context, index) once for each index below count, on any threads and in any
 * order, and returns when all have returned. Tasks never wait for each other. It must return on the thread and the
 * stack that called it: no exception, longjmp or fibre switch may pass through it.
 */
typedef void (*cc_run_tasks_fn)(void* user, cc_task_fn task, void* context, int32_t count);

typedef int32_t cc_log_level;
enum { CC_LOG_INFO = 0, CC_LOG_WARNING = 1 };

/* Called on the thread that called the world, which is busy until that call returns. */
typedef void (*cc_log_fn)(void* user, cc_log_level level, const char* message);

typedef struct cc_world_def {
    uint32_t size;
    int32_t workers;  /* threads that share a step or a large read, the caller's included; 0 for one per processor */
    double time_step; /* s, 0.001 to 1 */
    uint64_t seed;    /* keys every random choice */
    cc_run_tasks_fn run_tasks; /* NULL for the built-in pool; otherwise `workers` is the most tasks at a time */
    void* run_tasks_user;
    cc_log_fn log; /* may be NULL */
    void* log_user;
} cc_world_def;

static inline cc_world_def cc_default_world_def(void) {
    cc_world_def def = {sizeof(cc_world_def), 1, 0.1, 0, NULL, NULL, NULL, NULL};
    return def;
}

/* With no geometry, a world is an endless plane. A NULL def means the defaults. */
CC_API cc_status cc_world_create(const cc_world_def* def, cc_world** out_world);

/* Does nothing for NULL. */
CC_API cc_status cc_world_destroy(cc_world* world);

/* Advances by 0 or more whole time steps. */
CC_API cc_status cc_world_step(cc_world* world, int32_t steps);

typedef struct cc_world_info {
    uint32_t size;
    int32_t workers;
    double time_step; /* s */
    uint64_t seed;
    int64_t step_count;
    double time; /* s */
    int64_t agent_count;
    int64_t pending_agents; /* still to come from sources; -1 if some source has no end */
    int64_t memory_bytes;   /* native memory for agents and workers, which leaves out geometry and searches */
    int64_t allocations;    /* native blocks so far; it stands still in a steady step */
} cc_world_info;

static inline cc_world_info cc_default_world_info(void) {
    cc_world_info info = {sizeof(cc_world_info), 0, 0, 0, 0, 0, 0, 0, 0, 0};
    return info;
}

/* Its settings, time, numbers and memory. */
CC_API cc_status cc_world_get_info(cc_world* world, cc_world_info* out_info);

typedef int32_t cc_run_state;
enum {
    CC_RUN_UNDER_WAY = 0, /* somebody is on their way, in a state that may end, or still to come */
    CC_RUN_SETTLED = 1,   /* none of that, but feelings may still set somebody going */
    CC_RUN_FINISHED = 2   /* feelings have settled too; this is where `crowdcore run` stops */
};

/* Whether more can come of stepping, unless the host changes something. It may look at every agent. */
CC_API cc_status cc_world_get_run_state(cc_world* world, cc_run_state* out_state);

/* A digest of the whole state. The same calls give the same digest on any processor, with any workers. */
CC_API cc_status cc_world_hash(cc_world* world, uint64_t* out_hash);

/* Later releases add kinds: skip those you do not know. */
typedef int32_t cc_event_kind;
enum {
    CC_EVENT_SPAWNED = 1,            /* a source, the subject, made the agent */
    CC_EVENT_ARRIVED = 2,            /* it reached its goal, and stays there */
    CC_EVENT_EXITED = 3,             /* it touched its exit, the subject, and has been removed */
    CC_EVENT_UNREACHABLE = 4,        /* no path leads to its destination; it goes as near as it can */
    CC_EVENT_LINK_STARTED = 5,       /* it has stepped onto a link, the subject */
    CC_EVENT_LINK_ENDED = 6,         /* it has left a link, the subject */
    CC_EVENT_WAYPOINT = 7,           /* it has reached a point of its route, the subject */
    CC_EVENT_STUCK = 8,              /* it has got no further for 30 s; it keeps trying */
    CC_EVENT_PUSHED = 9,             /* another agent, the subject, has begun to push it */
    CC_EVENT_FELL = 10,              /* it has been pushed over, most of all by the subject */
    CC_EVENT_ROSE = 11,              /* it has got up */
    CC_EVENT_PANICKED = 12,          /* its panic has risen above 0.5 */
    CC_EVENT_CALMED = 13,            /* its panic has fallen to 0.5 or less */
    CC_EVENT_BOTTLENECK = 14,        /* a crowd has held it up for as long as its patience */
    CC_EVENT_STATE_ENTERED = 15,     /* the subject is its new CC_FIELD_STATE */
    CC_EVENT_REACTED = 16,           /* its reaction time has run out, and it sets out */
    CC_EVENT_HAZARD_SEEN = 17,       /* it has seen that a room, the subject, is hazardous */
    CC_EVENT_HAZARD_HEARD = 18,      /* it has been told so */
    CC_EVENT_DIED = 19,              /* it has a mind, and its injury has reached 1 */
    CC_EVENT_MOB_CHANGED = 20,       /* its class has become the subject, a CC_MOB_; one member reports it */
    CC_EVENT_ACTION_STARTED = 21,    /* it has begun to perform an action: see cc_event_action */
    CC_EVENT_ACTION_ENDED = 22,      /* it has stopped: see cc_event_outcome too */
    CC_EVENT_TASK_ENDED = 23,        /* a whole task has left its queue, begun or not; likewise */
    CC_EVENT_SITUATION_ENTERED = 24, /* the subject is the situation */
    CC_EVENT_SITUATION_LEFT = 25,
    CC_EVENT_MOTION_PLANNED = 26, /* all its constraints have been solved */
    CC_EVENT_CONSTRAINT_MET = 27, /* the subject is the constraint's number, from 1 */
    CC_EVENT_MOTION_FAILED = 28   /* the subject is a CC_FAILURE_ value */
};

typedef struct cc_event {
    cc_event_kind kind;
    float elevation; /* m */
    int64_t step;    /* the step count at the end of the step it happened in */
    cc_agent agent;
    uint64_t user_data; /* the agent's CC_FIELD_USER_DATA */
    uint64_t subject;
    double x; /* where the agent was, m */
    double y; /* m */
} cc_event;

/* What happened during the last call of cc_world_step, in order. */
CC_API cc_status cc_world_events(cc_world* world, cc_event* out_events, size_t capacity, size_t* out_count);

#endif
