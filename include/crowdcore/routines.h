/* Daily life: actions, schedules, needs and reactions. docs/daily-life.md has the model and the format. */
#ifndef CROWDCORE_ROUTINES_H
#define CROWDCORE_ROUTINES_H

#include "behavior.h"

enum {
    CC_FIELD_ACTION = 175, /* CC_I32, read only: the action that it is going to or performing, by number; 0 for none */
    CC_FIELD_TASK = 176,   /* CC_I32, read only: the whole action of which that is a part */
    CC_FIELD_ACTION_PHASE = 177, /* CC_I32, read only: how far that action has got */
    CC_FIELD_MOTIVE = 178,       /* CC_I32, read only: why it has that task */
    CC_FIELD_OUTCOME = 179,      /* CC_I32, read only: how its last task ended */
    CC_FIELD_HELD_OBJECT = 180,  /* CC_U64, read only: the object that it holds or waits in line for, or 0 */
    CC_FIELD_PARTNER = 181,      /* CC_U64, read only: the agent that its task is about, or 0 */
    /* CC_I32, 0 to INT32_MAX: those with one number, other than 0, share a schedule and know each other */
    CC_FIELD_TEAM = 182,
    CC_FIELD_HOME = 183,      /* CC_I32, 0 to 65535: the zone where it belongs, by number; 0 for none */
    CC_FIELD_DILIGENCE = 184, /* 0 to 1, default 0.5: how far it puts its schedule before its needs */
    CC_FIELD_AWAY = 185,      /* CC_I32, read only: 1 while an action has taken it out of the scene. Do not draw it */
    CC_FIELD_MOVE = 186,      /* CC_I32, read only: the move that a situation has it make, by number; 0 for none */
    CC_FIELD_NEED_0 = 187,    /* 0 to 1: the urgency of each need, in the order of loading */
    CC_FIELD_NEED_1 = 188,    /* 0 to 1: likewise */
    CC_FIELD_NEED_2 = 189,    /* 0 to 1: likewise */
    CC_FIELD_NEED_3 = 190,    /* 0 to 1: likewise */
    CC_FIELD_NEED_4 = 191,    /* 0 to 1: likewise */
    CC_FIELD_NEED_5 = 192,    /* 0 to 1: likewise */
    CC_FIELD_NEED_6 = 193,    /* 0 to 1: likewise */
    CC_FIELD_NEED_7 = 194     /* 0 to 1: likewise */
};

/* How far the action of an agent has got. */
enum {
    CC_PHASE_NONE = 0,      /* it has no action */
    CC_PHASE_RETURNING = 1, /* it is away, and waits for room to come back */
    CC_PHASE_QUEUEING = 2,  /* it waits for an object, or goes to wait in its line */
    CC_PHASE_GOING = 3,     /* it is on its way */
    CC_PHASE_EARLY = 4,     /* it is there, and waits for the appointed time */
    CC_PHASE_PERFORMING = 5 /* between the events that the action started and that it ended */
};

/* Why an agent has a task. */
enum {
    CC_MOTIVE_NONE = 0,     /* it has none */
    CC_MOTIVE_DEFAULT = 1,  /* it has nothing else to do */
    CC_MOTIVE_SCHEDULE = 2, /* an appointment */
    CC_MOTIVE_NEED = 3,     /* a need */
    CC_MOTIVE_REACTION = 4, /* a reaction */
    CC_MOTIVE_ORDER = 5,    /* the host, or an "act" in some behaviour */
    CC_MOTIVE_SITUATION = 6 /* it chose among what a situation offers */
};

/* How an action or a task ended. */
enum {
    CC_OUTCOME_NONE = 0,         /* none has */
    CC_OUTCOME_COMPLETED = 1,    /* it ran its course, or its aim was met */
    CC_OUTCOME_PREEMPTED = 2,    /* something more pressing came */
    CC_OUTCOME_CANCELLED = 3,    /* the host called it off, or the agent died */
    CC_OUTCOME_LAPSED = 4,       /* its time passed before it was performed */
    CC_OUTCOME_INAPPLICABLE = 5, /* its "if" did not hold, or none of its cases */
    CC_OUTCOME_UNPREPARED = 6,   /* a preparation ended, and did not bring about its condition */
    CC_OUTCOME_NO_OBJECT = 7,    /* there is no suitable object */
    CC_OUTCOME_BUSY = 8,         /* every suitable object stayed taken for as long as its patience */
    CC_OUTCOME_UNREACHABLE = 9,  /* no path leads there */
    CC_OUTCOME_OBJECT_LOST = 10, /* its object was moved or removed, or no longer suits. It looks for another */
    CC_OUTCOME_FAILED = 11       /* its "fail_if" held */
};

/*
 * The action of a CC_EVENT_ACTION_STARTED, CC_EVENT_ACTION_ENDED or CC_EVENT_TASK_ENDED: the low half of its subject.
 * An agent that is removed, or leaves by an exit, raises no more ends.
 */
static inline int32_t cc_event_action(const cc_event* event) { return (int32_t)(event->subject & 0xFFFFFFFFU); }

/* The CC_OUTCOME_ of the last two: the high half. */
static inline int32_t cc_event_outcome(const cc_event* event) { return (int32_t)(event->subject >> 32U); }

/*
 * The time that schedules and needs go by, in seconds from the midnight at which day 0, a Monday, begins; and how many
 * of those pass in one of the world's, from 0 to 100,000. If the time changes, people drop their appointments and go
 * by those of the new time.
 */
CC_API cc_status cc_clock_set(cc_world* world, double time, double speed);

/* Either may be NULL. */
CC_API cc_status cc_clock_get(cc_world* world, double* out_time, double* out_speed);

/* An entry of a schedule. It is for everybody, unless it names one of an agent, a class and a team. */
typedef struct cc_appointment_def {
    uint32_t size;
    int32_t action; /* a CC_NAME_ACTION */
    cc_agent agent;
    int32_t population_class;
    int32_t team;
    double start;         /* seconds of the clock from midnight; or with no days, from the start of day 0 */
    double duration;      /* seconds of the clock, up to a week; or 0 for as long as the action takes */
    double spread;        /* seconds of the clock over which people's departures are spread, up to a day */
    int32_t days;         /* a bit for each day of the week on which it comes round, from Monday up; 0 for once */
    int32_t zone;         /* a CC_NAME_ZONE, in the place of the action's own; or 0 */
    int32_t priority;     /* 1 to 200; or 0 for 40 to 60, by each agent's diligence */
    int32_t is_departure; /* nonzero if the start is when to set out, and not when to be there */
} cc_appointment_def;

static inline cc_appointment_def cc_default_appointment_def(void) {
    cc_appointment_def def = {sizeof(cc_appointment_def), 0, 0, 0, 0, 0, 0, 30, 0, 0, 0, 0};
    return def;
}

/*
 * One that is under way is taken up at once. out_appointment may be NULL. The handle goes stale some time after its
 * agent has been removed, or two weeks after the start of a one-off.
 */
CC_API cc_status cc_appointment_add(cc_world* world, const cc_appointment_def* def, cc_appointment* out_appointment);

/* Those who are keeping it stop. */
CC_API cc_status cc_appointment_remove(cc_world* world, cc_appointment appointment);

/* As it was added. */
CC_API cc_status cc_appointment_get(cc_world* world, cc_appointment appointment, cc_appointment_def* out_def);

/* Also those that were loaded as behaviour. */
CC_API cc_status cc_appointments_list(cc_world* world, cc_appointment* out_appointments, size_t capacity,
                                      size_t* out_count);

typedef struct cc_order_def {
    uint32_t size;
    int32_t action;   /* a CC_NAME_ACTION */
    int32_t priority; /* 1 to 200; appointments have about 50, and reactions 90 */
    int32_t zone;     /* a CC_NAME_ZONE, in the place of the action's own; or 0 */
    cc_object object; /* the one to use, wherever the action can; or 0 */
    cc_agent partner; /* or whom it is about; or 0 */
} cc_order_def;

static inline cc_order_def cc_default_order_def(void) {
    cc_order_def def = {sizeof(cc_order_def), 0, 70, 0, 0, 0};
    return def;
}

/* Puts an action in each agent's queue, which holds six. When its tasks are over, it goes on where it was going. */
CC_API cc_status cc_agents_order(cc_world* world, const cc_agent* agents, size_t count, const cc_order_def* def);

/* Ends what each is performing, as done, in the next step. Those who are not performing go on as they are. */
CC_API cc_status cc_agents_finish_actions(cc_world* world, const cc_agent* agents, size_t count);

/* Drops every task in each agent's queue, in the next step. */
CC_API cc_status cc_agents_cancel_tasks(cc_world* world, const cc_agent* agents, size_t count);

/*
 * Puts agents where their day would have them now, part of the way through what they do. The ends of the tasks that
 * they had are added to the events of the last step. Each call applies the lasting deeds of the day so far.
 */
CC_API cc_status cc_agents_settle(cc_world* world, const cc_agent* agents, size_t count);

enum { CC_TASK_QUEUED = 0, CC_TASK_RUNNING = 1, CC_TASK_PREEMPTED = 2 };

typedef struct cc_task {
    int32_t action;   /* a CC_NAME_ACTION */
    int32_t motive;   /* a CC_MOTIVE_ */
    int32_t state;    /* a CC_TASK_ */
    int32_t priority; /* 1 to 200 */
    uint64_t source;  /* the handle of its appointment, or the number of its need or reaction; or 0 */
    uint64_t subject; /* the handle of its partner, its object or its situation; or 0 */
} cc_task;

/* An agent's queue: its present task first, and then the rest by priority. */
CC_API cc_status cc_agent_tasks(cc_world* world, cc_agent agent, cc_task* out_tasks, size_t capacity,
                                size_t* out_count);

/* What it is doing and why, in lines of English whose wording may change. The count includes the closing zero. */
CC_API cc_status cc_agent_explain(cc_world* world, cc_agent agent, char* out_text, size_t capacity, size_t* out_count);

#endif
