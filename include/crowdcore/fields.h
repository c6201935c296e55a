/* The properties of agents, and their named values. Later layers add theirs in their own headers. */
#ifndef CROWDCORE_FIELDS_H
#define CROWDCORE_FIELDS_H

#include "base.h"

/*
 * Real, and 0 by default, unless marked. Of goal, exit, follow, route and preferred velocity, the one written last
 * counts.
 */
typedef int32_t cc_field;
enum {
    CC_FIELD_POSITION = 1,  /* x, y, -1e9 to 1e9 m: writing it teleports */
    CC_FIELD_ELEVATION = 2, /* -10000 to 10000 m: of the floor underfoot; written with a position, it names the floor */
    CC_FIELD_VELOCITY = 3,  /* x, y, -1000 to 1000 m/s: in the last step */
    /* x, y, -1000 to 1000 m/s: before avoidance; write it to steer the agent yourself */
    CC_FIELD_PREFERRED_VELOCITY = 4,
    CC_FIELD_RADIUS = 5,    /* 0.01 to 50 m, default 0.2: of the body */
    CC_FIELD_SPEED = 6,     /* 0 to 100 m/s, default 1.38: preferred, towards a destination */
    CC_FIELD_MAX_SPEED = 7, /* 0 to 100 m/s, default 2: the most, even in making way */
    CC_FIELD_MODEL = 8,     /* CC_I32, default 4: a CC_MODEL_ */
    /* CC_I32, 0 to 64, default 10: how many of the nearest are avoided; above 10 costs more */
    CC_FIELD_MAX_NEIGHBORS = 9,
    CC_FIELD_NEIGHBOR_DISTANCE = 10, /* 0 to 1000 m, default 5: between centres; agents farther off are ignored */
    CC_FIELD_TIME_HORIZON = 11, /* 0.01 to 100 s, default 2: longer gives way earlier, and is more timid in a crush */
    CC_FIELD_WALL_TIME_HORIZON = 12, /* 0.01 to 10 s, default 0.25: longer slows down earlier before walls */
    CC_FIELD_USER_DATA = 13,         /* CC_U64: yours, and repeated in events */
    CC_FIELD_GOAL = 14,              /* x, y, -1e9 to 1e9 m: where to walk to and stay */
    CC_FIELD_GOAL_ELEVATION = 15,    /* -10000 to 10000 m: written with a goal, it names the floor */
    CC_FIELD_EXIT = 16,              /* CC_U64: a cc_exit or CC_EXIT_NEAREST to leave by; 0 stops the agent */
    CC_FIELD_ARRIVAL_DISTANCE = 17, /* 0 to 1000 m, default 0.1: the gap between body and goal that counts as arrival */
    CC_FIELD_TRAVEL_STATE = 18,     /* CC_I32, read only: a CC_TRAVEL_ */
    CC_FIELD_HEADING = 19, /* -1000 to 1000 rad: anticlockwise from x; follows the direction of travel smoothly */
    CC_FIELD_FILTER = 20,  /* CC_I32, 0 to 15: whose area costs its routes use */
    /* 0 to 0.9, default 0.55: the share of its radius that it gives up where nothing else helps */
    CC_FIELD_SQUEEZE = 21,
    CC_FIELD_KINEMATIC = 22, /* CC_I32, 0 to 1: 1 to move by the velocity you write, through anything */
    CC_FIELD_PAUSED = 23,    /* CC_I32, 0 to 1: 1 to stand fast and keep the destination */
    CC_FIELD_LAYERS = 24,    /* CC_I32, 0 to 65535, default 1: 16 bits for the avoidance layers that it is in */
    CC_FIELD_AVOIDS = 25,    /* CC_I32, 0 to 65535, default 65535: 16 bits for the layers whose agents it avoids */
    CC_FIELD_MAX_ACCELERATION = 26, /* 0 to 1000 m/s²: 0 for no limit */
    CC_FIELD_MAX_TURN_RATE = 27,    /* 0 to 1000 rad/s: 0 for no limit; with one, it walks where it faces */
    CC_FIELD_OVERHANG = 28, /* 0 to 50 m: how far the body may reach over an edge: the radius your mesh is baked with */
    CC_FIELD_LINK = 29,     /* CC_U64, read only: the cc_link that it is crossing, or 0 */
    CC_FIELD_FOLLOW = 30,   /* CC_U64: a cc_agent to keep near; 0 stops the agent */
    CC_FIELD_ROUTE = 31,    /* CC_U64: a cc_route to walk; 0 stops the agent */
    CC_FIELD_WAYPOINT = 32, /* CC_I32, 0 to 65535: the point of its route that it is bound for */
    CC_FIELD_PARTY = 33,    /* CC_I32, 0 to INT32_MAX: those with one number, other than 0, walk together */
    CC_FIELD_AVOIDANCE = 34,      /* 0 to 10, default 0.5; HiDAC: how strongly it steers round people */
    CC_FIELD_PERSONAL_SPACE = 35, /* 0 to 2 m, default 0.06; HiDAC: the gap within which others push it */
    CC_FIELD_SIDE = 36,           /* CC_I32, default 1; HiDAC: a CC_SIDE_ to keep to */
    CC_FIELD_ADAPTS = 37,         /* CC_I32, 0 to 1, default 1; HiDAC: 1 to look less far in a dense crowd */
    CC_FIELD_STOP_TIME = 38,      /* 0 to 60 s, default 0.5; HiDAC: the longest stop when pushed back; 0 never stops */
    CC_FIELD_WAIT_TIME = 39,      /* 0 to 1000 s, default 5; HiDAC: before it edges on in a queue; 0 never waits */
    CC_FIELD_WAIT_DISTANCE = 40,  /* 0 to 5 m, default 0.07; HiDAC: the gap at which it stands behind somebody */
    CC_FIELD_TIME_GAP = 41,       /* 0.05 to 10 s, default 0.3; HiDAC: the time that it walks behind somebody */
    CC_FIELD_PATIENCE = 42,       /* 0 to 1000 s; HiDAC: the time held up before CC_EVENT_BOTTLENECK; 0 for never */
    CC_FIELD_HALT = 43,           /* CC_I32, read only; HiDAC: a CC_HALT_ */
    CC_FIELD_DENSITY_AHEAD = 44,  /* read only, 1/m²; HiDAC: people per square metre, within 2 m */
    /* 0.05 to 10 s, default 0.4; social forces: the time to regain the preferred velocity */
    CC_FIELD_RELAXATION_TIME = 45,
    CC_FIELD_FORCE_STRENGTH = 46, /* 0 to 100 m/s², default 5.4; social forces: the repulsion at touching, per kg */
    /* 0.02 to 2 m, default 0.31; social forces: the gap over which it falls by a factor of e */
    CC_FIELD_FORCE_RANGE = 47,
    CC_FIELD_REAR_WEIGHT = 48,    /* 0 to 1, default 0.35; social forces: the share of it felt from behind */
    CC_FIELD_PUSH = 49,           /* x, y, read only, m: how far others press into it, net */
    CC_FIELD_BALANCE = 50,        /* 0 to 10 m, default 0.05: the one-sided push that topples it; 0 never falls */
    CC_FIELD_FALLEN = 51,         /* CC_I32, 0 to 1: 1 while it lies on the floor */
    CC_FIELD_RISE_TIME = 52,      /* 0 to 1e6 s, default 3: the time that the space round it must be clear to get up */
    CC_FIELD_PANIC = 53,          /* 0 to 1: it panics above 0.5 */
    CC_FIELD_PANIC_PRONE = 54,    /* 0 to 1: the level to which an alarm raises its panic */
    CC_FIELD_SUSCEPTIBILITY = 55, /* 0 to 10: how fast it catches panic; 1 is usual for those who do */
    CC_FIELD_CALMING = 56, /* 0 to 100 1/s, default 0.02: the panic that fades each second while nothing feeds it */
    CC_FIELD_COMMUNICATES = 57,  /* CC_I32, 0 to 1: 1 if its panic is heard, and not only seen */
    CC_FIELD_PANIC_SPEED = 58,   /* 0 to 100 m/s, default 1.7: in place of its speed while it panics */
    CC_FIELD_UP_SPEED = 59,      /* 0 to 100 m/s: in place of its speed up stairs; 0 for the model's own */
    CC_FIELD_DOWN_SPEED = 60,    /* 0 to 100 m/s: the same, down stairs */
    CC_FIELD_INJURY = 61,        /* 0 to 1: the share of its speed that it has lost */
    CC_FIELD_PRIORITY = 62,      /* 0 to 100; right of way: one more than another agent's is all of it */
    CC_FIELD_DOOR_PRIORITY = 63, /* CC_I32; a CC_SWITCH_: whether right of way grows with the time spent at a doorway */
    /* 0 to 100 m/s, default 0.1: how far from its velocity, towards its wish, its right of way reaches */
    CC_FIELD_PRIORITY_LEAD = 64,
    /* CC_I32, 0 to 1, default 1: 1 if right of way does not count where no collision is in sight */
    CC_FIELD_SHARES_SLACK = 65,
    CC_FIELD_DENSITY_FILTER = 66, /* CC_I32; a CC_SWITCH_: whether it slows to the room that it has for a stride */
    CC_FIELD_LANE_FILTER = 67, /* CC_I32; a CC_SWITCH_: whether it keeps to its side when people come the other way */
    /* 0.1 to 10, default 1.57; density filter: the more, the shorter its strides at one speed */
    CC_FIELD_STRIDE_FACTOR = 68,
    /* 0 to 10, default 0.82; density filter: the room that it wants beyond a stride, in strides */
    CC_FIELD_STRIDE_BUFFER = 69,
    CC_FIELD_HEIGHT = 70,      /* 0.3 to 3 m, default 1.72; density filter: taller people take longer strides */
    CC_FIELD_SPEED_LIMIT = 71, /* read only, m/s: what the density filter allowed in the last step */
    CC_FIELD_DENSITY = 72,     /* read only, 1/m²: people per square metre round it, from the ten nearest */
    CC_FIELD_WAYPORTALS = 73,  /* CC_I32; a CC_SWITCH_: whether it aims at a whole opening, and not at a point */
    /* 0 to 1, default 0.1; wayportals: the share of its speed that bounds the width of its aim */
    CC_FIELD_PORTAL_LOSS = 74,
    CC_FIELD_PORTAL_LOSS_SPEED = 75, /* 0 to 100 m/s; wayportals: the same as a speed. The greater counts */
    /* 1 to 2, default 1.01; wayportals: the path ratio that widens its aim at a far opening */
    CC_FIELD_PORTAL_DETOUR = 76,
    CC_FIELD_PORTAL_CENTERING = 77, /* 0 to 1; wayportals: 0 prefers the shortest way, and 1 the middle */
    CC_FIELD_FORCE_LAW = 78,        /* CC_I32; a CC_FORCE_: which social force it feels */
    CC_FIELD_AGGRESSION = 79,       /* 0 to 10: the size of the room that it claims ahead when held up; 1 is usual */
    CC_FIELD_URGENCY = 80,          /* read only: how much an aggressive agent is held up */
    CC_FIELD_CLAIMS_DOORS = 81,     /* CC_I32, 0 to 1: 1 to keep its next doorway clear of those with less priority */
    /* CC_I32, 0 to INT32_MAX: other than 0, it leaves a trail that only the same number crosses */
    CC_FIELD_TRAIL = 82,
    CC_FIELD_TRAIL_LIFE = 83, /* 0.1 to 60 s, default 2: how long its trail lasts */
    CC_FIELD_GUARDIAN = 84,   /* CC_U64: another agent, who shields it and keeps it near; or 0 */
    /* 0 to 20 m, default 2: strangers who approach within this are kept off by its guardian */
    CC_FIELD_GUARD_DISTANCE = 85,
    CC_FIELD_LEASH = 86,      /* 0 to 1000 m: how far its guardian lets it stray; 0 for any distance */
    CC_FIELD_STATE = 87,      /* CC_I32, 0 to 65535: its state in a behaviour, or 0. Writing it enters that state */
    CC_FIELD_STATE_TIME = 88, /* read only, s: how long it has been in its state */
    CC_FIELD_POPULATION_CLASS = 89, /* CC_I32, 0 to 65535: its class, or 0. Writing it draws the fields of that class */
    CC_FIELD_SLOT = 90,             /* CC_I32, read only: the slot that it holds at a station, from 1; or 0 */
    CC_FIELD_VARIABLE_0 = 91,       /* -1e9 to 1e9: the first variable of its behaviour */
    CC_FIELD_VARIABLE_1 = 92,       /* -1e9 to 1e9: the second variable of its behaviour */
    CC_FIELD_VARIABLE_2 = 93,       /* -1e9 to 1e9: the third variable of its behaviour */
    CC_FIELD_VARIABLE_3 = 94,       /* -1e9 to 1e9: the fourth variable of its behaviour */
    CC_FIELD_VARIABLE_4 = 95,       /* -1e9 to 1e9: the fifth variable of its behaviour */
    CC_FIELD_VARIABLE_5 = 96,       /* -1e9 to 1e9: the sixth variable of its behaviour */
    CC_FIELD_VARIABLE_6 = 97,       /* -1e9 to 1e9: the seventh variable of its behaviour */
    CC_FIELD_VARIABLE_7 = 98,       /* -1e9 to 1e9: the eighth variable of its behaviour */
    CC_FIELD_ROLE = 99,             /* CC_I32; a CC_ROLE_: how it finds its way */
    CC_FIELD_ACTING_ROLE = 100,     /* CC_I32, read only: the role that panic has left it */
    /* CC_I32, 0 to 16, default 1: how many exits, the nearest first, it knows a route to */
    CC_FIELD_KNOWN_ROUTES = 101,
    CC_FIELD_TELLS = 102,       /* CC_I32, default 1: a CC_TELLS_ */
    CC_FIELD_SEARCH = 103,      /* CC_I32: a CC_SEARCH_ */
    CC_FIELD_IMPATIENCE = 104,  /* 0 to 100: what a second in a queue is worth, in seconds of walking */
    CC_FIELD_HEEDS_SIGNS = 105, /* 0 to 1, default 1: the chance that it notices a sign */
    CC_FIELD_ROOM = 106,        /* CC_I32, read only: where it is; 0 without a role */
    CC_FIELD_PORTAL = 107,      /* CC_I32, read only: the portal that it has chosen, or 0 */
    CC_FIELD_REASON = 108,      /* CC_I32, read only; a CC_REASON_: why it chose that */
    CC_FIELD_LEADER = 109,      /* CC_U64, read only: the agent that it copies, or 0 */
    /* 0 to 1e6 s: above 0, it sets out only this long after an alarm or news of a hazard */
    CC_FIELD_REACTION_TIME = 110,
    CC_FIELD_ALERT = 111 /* CC_I32: a CC_ALERT_ */
};

enum { CC_MODEL_ORCA = 1, CC_MODEL_HIDAC = 2, CC_MODEL_SOCIAL_FORCE = 3, CC_MODEL_PEDVO = 4 };

/* Automatic is on under CC_MODEL_PEDVO, and off under the other models. */
enum { CC_SWITCH_AUTO = 0, CC_SWITCH_OFF = 1, CC_SWITCH_ON = 2 };

enum { CC_FORCE_HELBING = 0, CC_FORCE_ZANLUNGO = 1 };

enum { CC_SIDE_EITHER = 0, CC_SIDE_RIGHT = 1, CC_SIDE_LEFT = 2 };

enum { CC_HALT_NONE = 0, CC_HALT_STOPPED = 1, CC_HALT_WAITING = 2 };

enum { CC_TRAVEL_HOST_STEERED = 0, CC_TRAVEL_WALKING = 1, CC_TRAVEL_ARRIVED = 2, CC_TRAVEL_UNREACHABLE = 3 };

/* With no role, an agent takes the shortest open route, as if it saw everything, and heeds no hazard. */
enum {
    CC_ROLE_NONE = 0,
    CC_ROLE_FOLLOWER = 1,
    CC_ROLE_UNTRAINED_LEADER = 2,
    CC_ROLE_TRAINED_LEADER = 3,
    CC_ROLE_BY_PERSONALITY = 4
};

enum { CC_TELLS_NOTHING = 0, CC_TELLS_WARNINGS = 1, CC_TELLS_ROUTES = 2 };

enum { CC_SEARCH_DEPTH_FIRST = 0, CC_SEARCH_RANDOM = 1 };

enum {
    CC_REASON_NONE = 0,
    CC_REASON_IN_SIGHT = 1,    /* its destination is in its room */
    CC_REASON_KNOWN_ROUTE = 2, /* the shortest that it knows */
    CC_REASON_DETOUR = 3,      /* a shorter route that it knows may be blocked */
    CC_REASON_CONGESTION = 4,  /* a shorter route has a queue */
    CC_REASON_SIGN = 5,
    CC_REASON_LEADER = 6,
    CC_REASON_WAITING = 7, /* for its leader */
    CC_REASON_EXPLORING = 8,
    CC_REASON_BACKTRACKING = 9, /* to a door that it has not tried */
    CC_REASON_RECHECKING = 10,  /* it has tried everything, and looks again */
    CC_REASON_TRAPPED = 11      /* no door of its room is open to it */
};

enum { CC_ALERT_UNAWARE = 0, CC_ALERT_REACTING = 1, CC_ALERT_MOVING = 2 };

#endif
