"""Written by tools/generate_bindings.py from include/crowdcore. Do not edit."""

import ctypes
from typing import Any

CC_PACKED = 0
CC_VERSION = 256
CC_EXIT_NEAREST = 1
CC_FIELD_GAIT = 195
CC_FIELD_GRAPH = 196
CC_FIELD_CLIP_DENSITY = 197
CC_FIELD_CLIP = 198
CC_FIELD_MOTION = 199
CC_UP_AUTO = 0
CC_UP_Y = 1
CC_UP_Z = 2
CC_GAIT_FREQUENCY = 0
CC_GAIT_DOUBLE_SUPPORT = 1
CC_GAIT_FOOT_FLEXION = 2
CC_GAIT_PELVIS_SWIVEL = 3
CC_GAIT_PELVIS_APEX = 4
CC_GAIT_PELVIS_NADIR = 5
CC_SPACE_LOCAL = 0
CC_SPACE_AGENT = 1
CC_CONTACT_LEFT_HEEL = 1
CC_CONTACT_LEFT_BALL = 2
CC_CONTACT_RIGHT_HEEL = 4
CC_CONTACT_RIGHT_BALL = 8
CC_OK = 0
CC_ERROR_INVALID_ARGUMENT = 1
CC_ERROR_STALE_HANDLE = 2
CC_ERROR_OFF_FLOOR = 3
CC_ERROR_BAD_GEOMETRY = 4
CC_ERROR_BAD_FORMAT = 5
CC_ERROR_IO = 6
CC_ERROR_BUFFER_TOO_SMALL = 7
CC_ERROR_UNREACHABLE = 8
CC_ERROR_BUSY = 9
CC_ERROR_OUT_OF_MEMORY = 10
CC_ERROR_INTERNAL = 11
CC_ERROR_NO_ENGINE = 12
CC_ERROR_UNSUPPORTED_CPU = 13
CC_ERROR_FORKED = 14
CC_F64 = 1
CC_F32 = 2
CC_I32 = 3
CC_U64 = 4
CC_NAME_STATE = 1
CC_NAME_CLASS = 2
CC_NAME_SIGNAL = 3
CC_NAME_ACTION = 4
CC_NAME_OBJECT_TYPE = 5
CC_NAME_SITUATION = 6
CC_NAME_ZONE = 7
CC_NAME_TEAM = 8
CC_NAME_NEED = 9
CC_NAME_REACTION = 10
CC_NAME_MOVE = 11
CC_NAME_PROPERTY = 12
CC_NAME_CLIP = 13
CC_NAME_GAIT = 14
CC_NAME_GRAPH = 15
CC_DEBUG_WALLS = 1
CC_DEBUG_MESH = 2
CC_DEBUG_EXITS = 4
CC_DEBUG_LINKS = 8
CC_DEBUG_BODIES = 16
CC_DEBUG_VELOCITIES = 32
CC_DEBUG_PREFERRED = 64
CC_DEBUG_PATHS = 128
CC_DEBUG_NEIGHBORS = 256
CC_DEBUG_CONSTRAINTS = 512
CC_DEBUG_ALL = 1023
CC_FIELD_UPDATE_INTERVAL = 200
CC_FIELD_SLEEP_AFTER = 201
CC_FIELD_ASLEEP = 202
CC_FIELD_POSITION = 1
CC_FIELD_ELEVATION = 2
CC_FIELD_VELOCITY = 3
CC_FIELD_PREFERRED_VELOCITY = 4
CC_FIELD_RADIUS = 5
CC_FIELD_SPEED = 6
CC_FIELD_MAX_SPEED = 7
CC_FIELD_MODEL = 8
CC_FIELD_MAX_NEIGHBORS = 9
CC_FIELD_NEIGHBOR_DISTANCE = 10
CC_FIELD_TIME_HORIZON = 11
CC_FIELD_WALL_TIME_HORIZON = 12
CC_FIELD_USER_DATA = 13
CC_FIELD_GOAL = 14
CC_FIELD_GOAL_ELEVATION = 15
CC_FIELD_EXIT = 16
CC_FIELD_ARRIVAL_DISTANCE = 17
CC_FIELD_TRAVEL_STATE = 18
CC_FIELD_HEADING = 19
CC_FIELD_FILTER = 20
CC_FIELD_SQUEEZE = 21
CC_FIELD_KINEMATIC = 22
CC_FIELD_PAUSED = 23
CC_FIELD_LAYERS = 24
CC_FIELD_AVOIDS = 25
CC_FIELD_MAX_ACCELERATION = 26
CC_FIELD_MAX_TURN_RATE = 27
CC_FIELD_OVERHANG = 28
CC_FIELD_LINK = 29
CC_FIELD_FOLLOW = 30
CC_FIELD_ROUTE = 31
CC_FIELD_WAYPOINT = 32
CC_FIELD_PARTY = 33
CC_FIELD_AVOIDANCE = 34
CC_FIELD_PERSONAL_SPACE = 35
CC_FIELD_SIDE = 36
CC_FIELD_ADAPTS = 37
CC_FIELD_STOP_TIME = 38
CC_FIELD_WAIT_TIME = 39
CC_FIELD_WAIT_DISTANCE = 40
CC_FIELD_TIME_GAP = 41
CC_FIELD_PATIENCE = 42
CC_FIELD_HALT = 43
CC_FIELD_DENSITY_AHEAD = 44
CC_FIELD_RELAXATION_TIME = 45
CC_FIELD_FORCE_STRENGTH = 46
CC_FIELD_FORCE_RANGE = 47
CC_FIELD_REAR_WEIGHT = 48
CC_FIELD_PUSH = 49
CC_FIELD_BALANCE = 50
CC_FIELD_FALLEN = 51
CC_FIELD_RISE_TIME = 52
CC_FIELD_PANIC = 53
CC_FIELD_PANIC_PRONE = 54
CC_FIELD_SUSCEPTIBILITY = 55
CC_FIELD_CALMING = 56
CC_FIELD_COMMUNICATES = 57
CC_FIELD_PANIC_SPEED = 58
CC_FIELD_UP_SPEED = 59
CC_FIELD_DOWN_SPEED = 60
CC_FIELD_INJURY = 61
CC_FIELD_PRIORITY = 62
CC_FIELD_DOOR_PRIORITY = 63
CC_FIELD_PRIORITY_LEAD = 64
CC_FIELD_SHARES_SLACK = 65
CC_FIELD_DENSITY_FILTER = 66
CC_FIELD_LANE_FILTER = 67
CC_FIELD_STRIDE_FACTOR = 68
CC_FIELD_STRIDE_BUFFER = 69
CC_FIELD_HEIGHT = 70
CC_FIELD_SPEED_LIMIT = 71
CC_FIELD_DENSITY = 72
CC_FIELD_WAYPORTALS = 73
CC_FIELD_PORTAL_LOSS = 74
CC_FIELD_PORTAL_LOSS_SPEED = 75
CC_FIELD_PORTAL_DETOUR = 76
CC_FIELD_PORTAL_CENTERING = 77
CC_FIELD_FORCE_LAW = 78
CC_FIELD_AGGRESSION = 79
CC_FIELD_URGENCY = 80
CC_FIELD_CLAIMS_DOORS = 81
CC_FIELD_TRAIL = 82
CC_FIELD_TRAIL_LIFE = 83
CC_FIELD_GUARDIAN = 84
CC_FIELD_GUARD_DISTANCE = 85
CC_FIELD_LEASH = 86
CC_FIELD_STATE = 87
CC_FIELD_STATE_TIME = 88
CC_FIELD_POPULATION_CLASS = 89
CC_FIELD_SLOT = 90
CC_FIELD_VARIABLE_0 = 91
CC_FIELD_VARIABLE_1 = 92
CC_FIELD_VARIABLE_2 = 93
CC_FIELD_VARIABLE_3 = 94
CC_FIELD_VARIABLE_4 = 95
CC_FIELD_VARIABLE_5 = 96
CC_FIELD_VARIABLE_6 = 97
CC_FIELD_VARIABLE_7 = 98
CC_FIELD_ROLE = 99
CC_FIELD_ACTING_ROLE = 100
CC_FIELD_KNOWN_ROUTES = 101
CC_FIELD_TELLS = 102
CC_FIELD_SEARCH = 103
CC_FIELD_IMPATIENCE = 104
CC_FIELD_HEEDS_SIGNS = 105
CC_FIELD_ROOM = 106
CC_FIELD_PORTAL = 107
CC_FIELD_REASON = 108
CC_FIELD_LEADER = 109
CC_FIELD_REACTION_TIME = 110
CC_FIELD_ALERT = 111
CC_MODEL_ORCA = 1
CC_MODEL_HIDAC = 2
CC_MODEL_SOCIAL_FORCE = 3
CC_MODEL_PEDVO = 4
CC_SWITCH_AUTO = 0
CC_SWITCH_OFF = 1
CC_SWITCH_ON = 2
CC_FORCE_HELBING = 0
CC_FORCE_ZANLUNGO = 1
CC_SIDE_EITHER = 0
CC_SIDE_RIGHT = 1
CC_SIDE_LEFT = 2
CC_HALT_NONE = 0
CC_HALT_STOPPED = 1
CC_HALT_WAITING = 2
CC_TRAVEL_HOST_STEERED = 0
CC_TRAVEL_WALKING = 1
CC_TRAVEL_ARRIVED = 2
CC_TRAVEL_UNREACHABLE = 3
CC_ROLE_NONE = 0
CC_ROLE_FOLLOWER = 1
CC_ROLE_UNTRAINED_LEADER = 2
CC_ROLE_TRAINED_LEADER = 3
CC_ROLE_BY_PERSONALITY = 4
CC_TELLS_NOTHING = 0
CC_TELLS_WARNINGS = 1
CC_TELLS_ROUTES = 2
CC_SEARCH_DEPTH_FIRST = 0
CC_SEARCH_RANDOM = 1
CC_REASON_NONE = 0
CC_REASON_IN_SIGHT = 1
CC_REASON_KNOWN_ROUTE = 2
CC_REASON_DETOUR = 3
CC_REASON_CONGESTION = 4
CC_REASON_SIGN = 5
CC_REASON_LEADER = 6
CC_REASON_WAITING = 7
CC_REASON_EXPLORING = 8
CC_REASON_BACKTRACKING = 9
CC_REASON_RECHECKING = 10
CC_REASON_TRAPPED = 11
CC_ALERT_UNAWARE = 0
CC_ALERT_REACTING = 1
CC_ALERT_MOVING = 2
CC_OUTLINE_WKT = 0
CC_OUTLINE_POLYGON = 1
CC_OUTLINE_LINES = 2
CC_GAUGE_LINE = 1
CC_GAUGE_AREA = 2
CC_GAUGE_MAP = 3
CC_MOTION_NONE = 0
CC_MOTION_PLANNING = 1
CC_MOTION_PLAYING = 2
CC_MOTION_HOLDING = 3
CC_MOTION_FAILED = 4
CC_FAILURE_UNREACHABLE = 1
CC_FAILURE_TOO_LATE = 2
CC_FAILURE_BLOCKED = 3
CC_FAILURE_INEXACT = 4
CC_FAILURE_ORPHANED = 5
CC_DRAW_CONSTANT = 0
CC_DRAW_UNIFORM = 1
CC_DRAW_NORMAL = 2
CC_DRAW_SEGMENT = 3
CC_FIELD_MIND = 112
CC_FIELD_OPENNESS = 113
CC_FIELD_CONSCIENTIOUSNESS = 114
CC_FIELD_EXTROVERSION = 115
CC_FIELD_AGREEABLENESS = 116
CC_FIELD_NEUROTICISM = 117
CC_FIELD_SEX = 118
CC_FIELD_MOOD_MATRIX = 119
CC_FIELD_PUSH_THRESHOLD = 120
CC_FIELD_PUSHES = 121
CC_FIELD_EMPATHY = 122
CC_FIELD_CURIOSITY = 123
CC_FIELD_GESTURING = 124
CC_FIELD_EMOTION_DECAY = 125
CC_FIELD_MOOD_DECAY = 126
CC_FIELD_TOUGHNESS = 127
CC_FIELD_ADMIRATION = 128
CC_FIELD_ANGER = 129
CC_FIELD_DISAPPOINTMENT = 130
CC_FIELD_DISTRESS = 131
CC_FIELD_FEAR = 132
CC_FIELD_FEARS_CONFIRMED = 133
CC_FIELD_GLOATING = 134
CC_FIELD_GRATIFICATION = 135
CC_FIELD_GRATITUDE = 136
CC_FIELD_HAPPY_FOR = 137
CC_FIELD_HATE = 138
CC_FIELD_HOPE = 139
CC_FIELD_JOY = 140
CC_FIELD_LOVE = 141
CC_FIELD_PITY = 142
CC_FIELD_PRIDE = 143
CC_FIELD_RELIEF = 144
CC_FIELD_REMORSE = 145
CC_FIELD_REPROACH = 146
CC_FIELD_RESENTMENT = 147
CC_FIELD_SATISFACTION = 148
CC_FIELD_SHAME = 149
CC_FIELD_EMOTION = 150
CC_FIELD_EMOTION_INTENSITY = 151
CC_FIELD_PLEASURE = 152
CC_FIELD_AROUSAL = 153
CC_FIELD_DOMINANCE = 154
CC_FIELD_MOOD = 155
CC_FIELD_EXPRESSION = 156
CC_FIELD_POSTURE = 157
CC_FIELD_GESTURE = 158
CC_FIELD_DEAD = 159
CC_FIELD_INCIDENT_KIND = 160
CC_FIELD_MOB = 161
CC_FIELD_MOB_THRESHOLD = 162
CC_FIELD_ADRENALINE = 163
CC_FIELD_FATIGUE = 164
CC_FIELD_HUNGER = 165
CC_FIELD_THIRST = 166
CC_FIELD_METABOLISM = 167
CC_FIELD_NEED_SAFETY = 168
CC_FIELD_NEED_BELONGING = 169
CC_FIELD_NEED_ESTEEM = 170
CC_FIELD_NEED_FULFILLMENT = 171
CC_FIELD_STRESS = 172
CC_FIELD_COPING = 173
CC_FIELD_UTILITY = 174
CC_EMOTION_NONE = 0
CC_EMOTION_ADMIRATION = 1
CC_EMOTION_ANGER = 2
CC_EMOTION_DISAPPOINTMENT = 3
CC_EMOTION_DISTRESS = 4
CC_EMOTION_FEAR = 5
CC_EMOTION_FEARS_CONFIRMED = 6
CC_EMOTION_GLOATING = 7
CC_EMOTION_GRATIFICATION = 8
CC_EMOTION_GRATITUDE = 9
CC_EMOTION_HAPPY_FOR = 10
CC_EMOTION_HATE = 11
CC_EMOTION_HOPE = 12
CC_EMOTION_JOY = 13
CC_EMOTION_LOVE = 14
CC_EMOTION_PITY = 15
CC_EMOTION_PRIDE = 16
CC_EMOTION_RELIEF = 17
CC_EMOTION_REMORSE = 18
CC_EMOTION_REPROACH = 19
CC_EMOTION_RESENTMENT = 20
CC_EMOTION_SATISFACTION = 21
CC_EMOTION_SHAME = 22
CC_MOOD_NEUTRAL = 0
CC_MOOD_EXUBERANT = 1
CC_MOOD_DEPENDENT = 2
CC_MOOD_RELAXED = 3
CC_MOOD_DOCILE = 4
CC_MOOD_HOSTILE = 5
CC_MOOD_ANXIOUS = 6
CC_MOOD_DISDAINFUL = 7
CC_MOOD_BORED = 8
CC_EXPRESSION_NEUTRAL = 0
CC_EXPRESSION_HAPPINESS = 1
CC_EXPRESSION_SADNESS = 2
CC_EXPRESSION_ANGER = 3
CC_EXPRESSION_FEAR = 4
CC_EXPRESSION_DISGUST = 5
CC_POSTURE_NEUTRAL = 0
CC_POSTURE_UPRIGHT = 1
CC_POSTURE_SLUMPED = 2
CC_POSTURE_TENSE = 3
CC_POSTURE_COWERING = 4
CC_POSTURE_RECOILING = 5
CC_POSTURE_LYING = 6
CC_GESTURE_STAND = 0
CC_GESTURE_WALK = 1
CC_GESTURE_RUN = 2
CC_GESTURE_SIT = 3
CC_GESTURE_JUMP = 4
CC_GESTURE_WAVE = 5
CC_GESTURE_APPLAUD = 6
CC_GESTURE_PUNCH = 7
CC_GESTURE_KICK = 8
CC_GESTURE_THROW = 9
CC_MOB_NONE = 0
CC_MOB_AGGRESSIVE = 1
CC_MOB_ESCAPE = 2
CC_MOB_ACQUISITIVE = 3
CC_MOB_EXPRESSIVE = 4
CC_COPING_ADHERENCE = 0
CC_COPING_CHANGE = 1
CC_COPING_VIGILANCE = 2
CC_COPING_AVOIDANCE = 3
CC_COPING_PANIC = 4
CC_SEX_UNSPECIFIED = 0
CC_SEX_MALE = 1
CC_SEX_FEMALE = 2
CC_MOOD_MATRIX_CORRECTED = 0
CC_MOOD_MATRIX_PRINTED = 1
CC_BEARING_OWN = 0
CC_BEARING_PROSPECT = 1
CC_BEARING_CONFIRMED = 2
CC_BEARING_DISCONFIRMED = 3
CC_BEARING_FRIEND = 4
CC_BEARING_FOE = 5
CC_FIELD_ACTION = 175
CC_FIELD_TASK = 176
CC_FIELD_ACTION_PHASE = 177
CC_FIELD_MOTIVE = 178
CC_FIELD_OUTCOME = 179
CC_FIELD_HELD_OBJECT = 180
CC_FIELD_PARTNER = 181
CC_FIELD_TEAM = 182
CC_FIELD_HOME = 183
CC_FIELD_DILIGENCE = 184
CC_FIELD_AWAY = 185
CC_FIELD_MOVE = 186
CC_FIELD_NEED_0 = 187
CC_FIELD_NEED_1 = 188
CC_FIELD_NEED_2 = 189
CC_FIELD_NEED_3 = 190
CC_FIELD_NEED_4 = 191
CC_FIELD_NEED_5 = 192
CC_FIELD_NEED_6 = 193
CC_FIELD_NEED_7 = 194
CC_PHASE_NONE = 0
CC_PHASE_RETURNING = 1
CC_PHASE_QUEUEING = 2
CC_PHASE_GOING = 3
CC_PHASE_EARLY = 4
CC_PHASE_PERFORMING = 5
CC_MOTIVE_NONE = 0
CC_MOTIVE_DEFAULT = 1
CC_MOTIVE_SCHEDULE = 2
CC_MOTIVE_NEED = 3
CC_MOTIVE_REACTION = 4
CC_MOTIVE_ORDER = 5
CC_MOTIVE_SITUATION = 6
CC_OUTCOME_NONE = 0
CC_OUTCOME_COMPLETED = 1
CC_OUTCOME_PREEMPTED = 2
CC_OUTCOME_CANCELLED = 3
CC_OUTCOME_LAPSED = 4
CC_OUTCOME_INAPPLICABLE = 5
CC_OUTCOME_UNPREPARED = 6
CC_OUTCOME_NO_OBJECT = 7
CC_OUTCOME_BUSY = 8
CC_OUTCOME_UNREACHABLE = 9
CC_OUTCOME_OBJECT_LOST = 10
CC_OUTCOME_FAILED = 11
CC_TASK_QUEUED = 0
CC_TASK_RUNNING = 1
CC_TASK_PREEMPTED = 2
CC_SNAPSHOT_FULL = 0
CC_SNAPSHOT_LIGHT = 1
CC_KNOWLEDGE_KNOWN = 1
CC_KNOWLEDGE_EXPLORED = 2
CC_KNOWLEDGE_DEAD_END = 4
CC_KNOWLEDGE_BLOCKED = 8
CC_LOG_INFO = 0
CC_LOG_WARNING = 1
CC_RUN_UNDER_WAY = 0
CC_RUN_SETTLED = 1
CC_RUN_FINISHED = 2
CC_EVENT_SPAWNED = 1
CC_EVENT_ARRIVED = 2
CC_EVENT_EXITED = 3
CC_EVENT_UNREACHABLE = 4
CC_EVENT_LINK_STARTED = 5
CC_EVENT_LINK_ENDED = 6
CC_EVENT_WAYPOINT = 7
CC_EVENT_STUCK = 8
CC_EVENT_PUSHED = 9
CC_EVENT_FELL = 10
CC_EVENT_ROSE = 11
CC_EVENT_PANICKED = 12
CC_EVENT_CALMED = 13
CC_EVENT_BOTTLENECK = 14
CC_EVENT_STATE_ENTERED = 15
CC_EVENT_REACTED = 16
CC_EVENT_HAZARD_SEEN = 17
CC_EVENT_HAZARD_HEARD = 18
CC_EVENT_DIED = 19
CC_EVENT_MOB_CHANGED = 20
CC_EVENT_ACTION_STARTED = 21
CC_EVENT_ACTION_ENDED = 22
CC_EVENT_TASK_ENDED = 23
CC_EVENT_SITUATION_ENTERED = 24
CC_EVENT_SITUATION_LEFT = 25
CC_EVENT_MOTION_PLANNED = 26
CC_EVENT_CONSTRAINT_MET = 27
CC_EVENT_MOTION_FAILED = 28

cc_task_fn: Any = ctypes.CFUNCTYPE(
    None,  # cc_task_fn
    ctypes.c_void_p,  # context
    ctypes.c_int32,  # index
)

cc_run_tasks_fn: Any = ctypes.CFUNCTYPE(
    None,  # cc_run_tasks_fn
    ctypes.c_void_p,  # user
    cc_task_fn,  # task
    ctypes.c_void_p,  # context
    ctypes.c_int32,  # count
)

cc_log_fn: Any = ctypes.CFUNCTYPE(
    None,  # cc_log_fn
    ctypes.c_void_p,  # user
    ctypes.c_int32,  # level
    ctypes.c_char_p,  # message
)


class cc_values(ctypes.Structure):
    _fields_ = [
        ("field", ctypes.c_int32),
        ("type", ctypes.c_int32),
        ("data", ctypes.c_void_p),
        ("stride", ctypes.c_size_t),
    ]


class cc_pose(ctypes.Structure):
    _fields_ = [
        ("x", ctypes.c_double),
        ("y", ctypes.c_double),
        ("elevation", ctypes.c_double),
        ("heading", ctypes.c_double),
    ]


class cc_field_info(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("type", ctypes.c_int32),
        ("components", ctypes.c_int32),
        ("is_writable", ctypes.c_int32),
        ("name", ctypes.c_char_p),
        ("unit", ctypes.c_char_p),
        ("value_names", ctypes.c_char_p),
        ("min", ctypes.c_double),
        ("max", ctypes.c_double),
        ("default_value", ctypes.c_double),
    ]


class cc_joint(ctypes.Structure):
    _fields_ = [
        ("name", ctypes.c_char_p),
        ("parent", ctypes.c_int32),
    ]


class cc_transform(ctypes.Structure):
    _fields_ = [
        ("x", ctypes.c_float),
        ("y", ctypes.c_float),
        ("z", ctypes.c_float),
        ("qx", ctypes.c_float),
        ("qy", ctypes.c_float),
        ("qz", ctypes.c_float),
        ("qw", ctypes.c_float),
    ]


class cc_bvh_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("up", ctypes.c_int32),
        ("unit", ctypes.c_double),
        ("first_frame", ctypes.c_int32),
        ("frame_count", ctypes.c_int32),
    ]


class cc_gait_key(ctypes.Structure):
    _fields_ = [
        ("speed", ctypes.c_double),
        ("value", ctypes.c_double),
        ("slope", ctypes.c_double),
    ]


class cc_alarm_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("dimensions", ctypes.c_int32),
        ("center", ctypes.c_void_p),
        ("distance", ctypes.c_double),
        ("start", ctypes.c_double),
        ("duration", ctypes.c_double),
        ("must_be_seen", ctypes.c_int32),
        ("reserved", ctypes.c_int32),
    ]


class cc_point(ctypes.Structure):
    _fields_ = [
        ("x", ctypes.c_double),
        ("y", ctypes.c_double),
        ("elevation", ctypes.c_double),
    ]


class cc_outline(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("kind", ctypes.c_int32),
        ("wkt", ctypes.c_char_p),
        ("points", ctypes.c_void_p),
        ("point_count", ctypes.c_size_t),
        ("ring_sizes", ctypes.c_void_p),
        ("ring_count", ctypes.c_size_t),
        ("elevation", ctypes.c_double),
    ]


class cc_mesh_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("type", ctypes.c_int32),
        ("vertices", ctypes.c_void_p),
        ("vertex_count", ctypes.c_size_t),
        ("indices", ctypes.c_void_p),
        ("index_count", ctypes.c_size_t),
        ("polygon_sizes", ctypes.c_void_p),
        ("polygon_count", ctypes.c_size_t),
        ("areas", ctypes.c_void_p),
    ]


class cc_gauge_reading(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("kind", ctypes.c_int32),
        ("duration", ctypes.c_double),
        ("forward", ctypes.c_int64),
        ("backward", ctypes.c_int64),
        ("exited", ctypes.c_int64),
        ("first_time", ctypes.c_double),
        ("last_time", ctypes.c_double),
        ("flow", ctypes.c_double),
        ("density", ctypes.c_double),
        ("peak_density", ctypes.c_double),
        ("speed", ctypes.c_double),
        ("overlap_share", ctypes.c_double),
        ("overlap_p99", ctypes.c_double),
        ("overlap_max", ctypes.c_double),
        ("acceleration", ctypes.c_double),
        ("reversals", ctypes.c_double),
        ("penetration", ctypes.c_double),
    ]


class cc_gauge_sample(ctypes.Structure):
    _fields_ = [
        ("time", ctypes.c_double),
        ("passed", ctypes.c_double),
        ("flow", ctypes.c_double),
        ("present", ctypes.c_double),
        ("density", ctypes.c_double),
        ("speed", ctypes.c_double),
    ]


class cc_map_cell(ctypes.Structure):
    _fields_ = [
        ("density", ctypes.c_double),
        ("speed", ctypes.c_double),
        ("pressure", ctypes.c_double),
    ]


class cc_graph_clip(ctypes.Structure):
    _fields_ = [
        ("clip", ctypes.c_int32),
        ("label", ctypes.c_char_p),
        ("from", ctypes.c_char_p),
        ("to", ctypes.c_char_p),
    ]


class cc_constraint(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("dimensions", ctypes.c_int32),
        ("x", ctypes.c_double),
        ("y", ctypes.c_double),
        ("elevation", ctypes.c_double),
        ("has_heading", ctypes.c_int32),
        ("has_time", ctypes.c_int32),
        ("heading", ctypes.c_double),
        ("earliest", ctypes.c_double),
        ("latest", ctypes.c_double),
        ("after", ctypes.c_uint64),
        ("stay", ctypes.c_double),
        ("pose", ctypes.c_char_p),
        ("label", ctypes.c_char_p),
    ]


class cc_motion_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("max_rounds", ctypes.c_int32),
        ("tolerance", ctypes.c_double),
        ("holds", ctypes.c_int32),
    ]


class cc_link_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("dimensions", ctypes.c_int32),
        ("start", ctypes.c_void_p),
        ("end", ctypes.c_void_p),
        ("one_way", ctypes.c_int32),
        ("host_crossed", ctypes.c_int32),
        ("speed", ctypes.c_double),
        ("area", ctypes.c_int32),
        ("reserved", ctypes.c_int32),
    ]


class cc_route_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("dimensions", ctypes.c_int32),
        ("waypoints", ctypes.c_void_p),
        ("waypoint_count", ctypes.c_size_t),
        ("reach", ctypes.c_double),
        ("loop", ctypes.c_int32),
        ("reserved", ctypes.c_int32),
    ]


class cc_object_info(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("type", ctypes.c_int32),
        ("x", ctypes.c_double),
        ("y", ctypes.c_double),
        ("elevation", ctypes.c_double),
        ("heading", ctypes.c_double),
        ("owner", ctypes.c_uint64),
        ("slot_count", ctypes.c_int32),
        ("people", ctypes.c_int32),
    ]


class cc_field_draw(ctypes.Structure):
    _fields_ = [
        ("field", ctypes.c_int32),
        ("distribution", ctypes.c_int32),
        ("mean", ctypes.c_double),
        ("deviation", ctypes.c_double),
        ("min", ctypes.c_double),
        ("max", ctypes.c_double),
    ]


class cc_playback_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("max_bytes", ctypes.c_int32),
        ("frame_interval", ctypes.c_double),
    ]


class cc_predictor_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("capacity", ctypes.c_int32),
        ("noise", ctypes.c_double),
        ("radius", ctypes.c_double),
        ("max_gap", ctypes.c_double),
        ("model", ctypes.c_char_p),
    ]


class cc_detection(ctypes.Structure):
    _fields_ = [
        ("id", ctypes.c_uint64),
        ("x", ctypes.c_double),
        ("y", ctypes.c_double),
    ]


class cc_predictor_info(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("track_count", ctypes.c_int32),
        ("time", ctypes.c_double),
        ("memory_bytes", ctypes.c_int64),
        ("allocations", ctypes.c_int64),
    ]


class cc_forecast_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("steps", ctypes.c_int32),
        ("time_step", ctypes.c_double),
        ("delay", ctypes.c_double),
        ("alternatives", ctypes.c_int32),
        ("reserved", ctypes.c_int32),
    ]


class cc_person(ctypes.Structure):
    _fields_ = [
        ("id", ctypes.c_uint64),
        ("group", ctypes.c_uint64),
        ("x", ctypes.c_double),
        ("y", ctypes.c_double),
        ("velocity_x", ctypes.c_double),
        ("velocity_y", ctypes.c_double),
        ("unseen_for", ctypes.c_double),
        ("destination_probability", ctypes.c_double),
        ("destination", ctypes.c_int32),
        ("is_off_floor", ctypes.c_int32),
    ]


class cc_occupancy_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("step", ctypes.c_int32),
        ("min_x", ctypes.c_double),
        ("min_y", ctypes.c_double),
        ("cell_size", ctypes.c_double),
        ("columns", ctypes.c_int32),
        ("rows", ctypes.c_int32),
    ]


class cc_what_if_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("points", ctypes.c_int32),
        ("trajectories", ctypes.c_void_p),
        ("count", ctypes.c_size_t),
        ("robot_radius", ctypes.c_double),
        ("heed", ctypes.c_double),
        ("out_responses", ctypes.c_void_p),
        ("response_capacity", ctypes.c_size_t),
    ]


class cc_what_if_outcome(ctypes.Structure):
    _fields_ = [
        ("risk", ctypes.c_double),
        ("risk_unheeded", ctypes.c_double),
        ("clearance", ctypes.c_double),
        ("disturbance", ctypes.c_double),
        ("riskiest", ctypes.c_int32),
        ("reserved", ctypes.c_int32),
    ]


class cc_appraisal(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("bearing", ctypes.c_int32),
        ("goal", ctypes.c_double),
        ("standard", ctypes.c_double),
        ("attitude", ctypes.c_double),
        ("own_deed", ctypes.c_int32),
        ("reserved", ctypes.c_int32),
    ]


class cc_path_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("dimensions", ctypes.c_int32),
        ("radius", ctypes.c_double),
        ("filter", ctypes.c_int32),
        ("partial", ctypes.c_int32),
    ]


class cc_recording_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("check_interval", ctypes.c_int32),
        ("key_frame_interval", ctypes.c_int64),
    ]


class cc_replay_info(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("is_cut_short", ctypes.c_int32),
        ("length", ctypes.c_int64),
        ("position", ctypes.c_int64),
        ("diverged_position", ctypes.c_int64),
        ("diverged_step", ctypes.c_int64),
        ("diverged_columns", ctypes.c_char_p),
    ]


class cc_appointment_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("action", ctypes.c_int32),
        ("agent", ctypes.c_uint64),
        ("population_class", ctypes.c_int32),
        ("team", ctypes.c_int32),
        ("start", ctypes.c_double),
        ("duration", ctypes.c_double),
        ("spread", ctypes.c_double),
        ("days", ctypes.c_int32),
        ("zone", ctypes.c_int32),
        ("priority", ctypes.c_int32),
        ("is_departure", ctypes.c_int32),
    ]


class cc_order_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("action", ctypes.c_int32),
        ("priority", ctypes.c_int32),
        ("zone", ctypes.c_int32),
        ("object", ctypes.c_uint64),
        ("partner", ctypes.c_uint64),
    ]


class cc_task(ctypes.Structure):
    _fields_ = [
        ("action", ctypes.c_int32),
        ("motive", ctypes.c_int32),
        ("state", ctypes.c_int32),
        ("priority", ctypes.c_int32),
        ("source", ctypes.c_uint64),
        ("subject", ctypes.c_uint64),
    ]


class cc_scenario_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("overrides_seed", ctypes.c_int32),
        ("path", ctypes.c_char_p),
        ("text", ctypes.c_char_p),
    ]


class cc_maze_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("columns", ctypes.c_int32),
        ("rows", ctypes.c_int32),
        ("exits", ctypes.c_int32),
        ("hazards", ctypes.c_int32),
        ("reserved", ctypes.c_int32),
        ("seed", ctypes.c_uint64),
        ("loops", ctypes.c_double),
        ("room_size", ctypes.c_double),
        ("door_width", ctypes.c_double),
        ("exit_width", ctypes.c_double),
    ]


class cc_hazard_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("dimensions", ctypes.c_int32),
        ("center", ctypes.c_void_p),
        ("distance", ctypes.c_double),
        ("speed", ctypes.c_double),
        ("start", ctypes.c_double),
    ]


class cc_world_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("workers", ctypes.c_int32),
        ("time_step", ctypes.c_double),
        ("seed", ctypes.c_uint64),
        ("run_tasks", cc_run_tasks_fn),
        ("run_tasks_user", ctypes.c_void_p),
        ("log", cc_log_fn),
        ("log_user", ctypes.c_void_p),
    ]


class cc_world_info(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("workers", ctypes.c_int32),
        ("time_step", ctypes.c_double),
        ("seed", ctypes.c_uint64),
        ("step_count", ctypes.c_int64),
        ("time", ctypes.c_double),
        ("agent_count", ctypes.c_int64),
        ("pending_agents", ctypes.c_int64),
        ("memory_bytes", ctypes.c_int64),
        ("allocations", ctypes.c_int64),
    ]


class cc_event(ctypes.Structure):
    _fields_ = [
        ("kind", ctypes.c_int32),
        ("elevation", ctypes.c_float),
        ("step", ctypes.c_int64),
        ("agent", ctypes.c_uint64),
        ("user_data", ctypes.c_uint64),
        ("subject", ctypes.c_uint64),
        ("x", ctypes.c_double),
        ("y", ctypes.c_double),
    ]


class cc_clip_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("joints", ctypes.c_void_p),
        ("joint_count", ctypes.c_size_t),
        ("transforms", ctypes.c_void_p),
        ("frame_count", ctypes.c_size_t),
        ("frame_time", ctypes.c_double),
    ]


class cc_debug_line(ctypes.Structure):
    _fields_ = [
        ("from", cc_point),
        ("to", cc_point),
        ("agent", ctypes.c_uint64),
        ("kind", ctypes.c_uint32),
        ("color", ctypes.c_uint32),
    ]


class cc_edge(ctypes.Structure):
    _fields_ = [
        ("from", cc_point),
        ("to", cc_point),
    ]


class cc_map_grid(ctypes.Structure):
    _fields_ = [
        ("corner", cc_point),
        ("cell_size", ctypes.c_double),
        ("columns", ctypes.c_int32),
        ("rows", ctypes.c_int32),
    ]


class cc_ray_hit(ctypes.Structure):
    _fields_ = [
        ("end", cc_point),
        ("normal_x", ctypes.c_double),
        ("normal_y", ctypes.c_double),
        ("is_blocked", ctypes.c_int32),
        ("reserved", ctypes.c_int32),
    ]


class cc_room(ctypes.Structure):
    _fields_ = [
        ("center", cc_point),
        ("area", ctypes.c_double),
        ("is_hazardous", ctypes.c_int32),
        ("reserved", ctypes.c_int32),
    ]


class cc_portal(ctypes.Structure):
    _fields_ = [
        ("center", cc_point),
        ("width", ctypes.c_double),
        ("door", ctypes.c_uint64),
        ("exit", ctypes.c_uint64),
        ("link", ctypes.c_uint64),
        ("from_room", ctypes.c_int32),
        ("to_room", ctypes.c_int32),
        ("is_shut", ctypes.c_int32),
        ("reserved", ctypes.c_int32),
    ]


class cc_gauge_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("kind", ctypes.c_int32),
        ("outline", ctypes.c_void_p),
        ("name", ctypes.c_char_p),
        ("cell_size", ctypes.c_double),
        ("every_floor", ctypes.c_int32),
        ("reserved", ctypes.c_int32),
    ]


class cc_scatter_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("dimensions", ctypes.c_int32),
        ("region", ctypes.c_void_p),
        ("reachable_from", ctypes.c_void_p),
        ("spacing", ctypes.c_double),
        ("seed", ctypes.c_uint64),
    ]


class cc_source_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("goal_dimensions", ctypes.c_int32),
        ("goal", ctypes.c_void_p),
        ("exit", ctypes.c_uint64),
        ("rate", ctypes.c_double),
        ("count", ctypes.c_int64),
        ("start", ctypes.c_double),
        ("fields", ctypes.c_void_p),
        ("field_count", ctypes.c_size_t),
        ("route", ctypes.c_uint64),
    ]


class cc_incident_def(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32),
        ("dimensions", ctypes.c_int32),
        ("center", ctypes.c_void_p),
        ("appraisal", ctypes.c_void_p),
        ("distance", ctypes.c_double),
        ("start", ctypes.c_double),
        ("duration", ctypes.c_double),
        ("attraction", ctypes.c_double),
        ("arrival_distance", ctypes.c_double),
        ("blast", ctypes.c_double),
        ("harm", ctypes.c_double),
        ("must_be_seen", ctypes.c_int32),
        ("kind", ctypes.c_int32),
    ]


# The result, then the parameters.
SIGNATURES: dict[str, list[Any]] = {
    "cc_agents_spawn": [
        ctypes.c_int32,  # cc_agents_spawn
        ctypes.c_void_p,  # world
        ctypes.c_size_t,  # count
        ctypes.c_void_p,  # values
        ctypes.c_size_t,  # value_count
        ctypes.c_void_p,  # out_agents
    ],
    "cc_agents_remove": [
        ctypes.c_int32,  # cc_agents_remove
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # agents
        ctypes.c_size_t,  # count
    ],
    "cc_agents_clear": [
        ctypes.c_int32,  # cc_agents_clear
        ctypes.c_void_p,  # world
    ],
    "cc_agents_write": [
        ctypes.c_int32,  # cc_agents_write
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # agents
        ctypes.c_size_t,  # count
        ctypes.c_void_p,  # values
        ctypes.c_size_t,  # value_count
    ],
    "cc_agents_read": [
        ctypes.c_int32,  # cc_agents_read
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # agents
        ctypes.c_size_t,  # count
        ctypes.c_int32,  # field
        ctypes.c_int32,  # type
        ctypes.c_void_p,  # out_data
        ctypes.c_size_t,  # stride
    ],
    "cc_agents_interpolate": [
        ctypes.c_int32,  # cc_agents_interpolate
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # agents
        ctypes.c_size_t,  # count
        ctypes.c_double,  # alpha
        ctypes.c_void_p,  # out_poses
    ],
    "cc_agents_list": [
        ctypes.c_int32,  # cc_agents_list
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # out_agents
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_agents_exist": [
        ctypes.c_int32,  # cc_agents_exist
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # agents
        ctypes.c_size_t,  # count
        ctypes.c_void_p,  # out_exists
    ],
    "cc_fields_list": [
        ctypes.c_int32,  # cc_fields_list
        ctypes.c_void_p,  # out_fields
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_field_get_info": [
        ctypes.c_int32,  # cc_field_get_info
        ctypes.c_int32,  # field
        ctypes.c_void_p,  # out_info
    ],
    "cc_clip_add": [
        ctypes.c_int32,  # cc_clip_add
        ctypes.c_void_p,  # world
        ctypes.c_char_p,  # name
        ctypes.c_void_p,  # def
        ctypes.c_void_p,  # out_clip
    ],
    "cc_clip_load": [
        ctypes.c_int32,  # cc_clip_load
        ctypes.c_void_p,  # world
        ctypes.c_char_p,  # name
        ctypes.c_char_p,  # path
        ctypes.c_void_p,  # def
        ctypes.c_void_p,  # out_clip
    ],
    "cc_clip_read": [
        ctypes.c_int32,  # cc_clip_read
        ctypes.c_void_p,  # world
        ctypes.c_int32,  # clip
        ctypes.c_void_p,  # out_frame_time
        ctypes.c_void_p,  # out_transforms
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_bvh_save": [
        ctypes.c_int32,  # cc_bvh_save
        ctypes.c_char_p,  # path
        ctypes.c_void_p,  # def
    ],
    "cc_joint_parents": [
        ctypes.c_int32,  # cc_joint_parents
        ctypes.c_void_p,  # world
        ctypes.c_int32,  # kind
        ctypes.c_int32,  # number
        ctypes.c_void_p,  # out_parents
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_joint_name": [
        ctypes.c_int32,  # cc_joint_name
        ctypes.c_void_p,  # world
        ctypes.c_int32,  # kind
        ctypes.c_int32,  # number
        ctypes.c_int32,  # joint
        ctypes.c_char_p,  # out_name
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_gait_add": [
        ctypes.c_int32,  # cc_gait_add
        ctypes.c_void_p,  # world
        ctypes.c_char_p,  # name
        ctypes.c_int32,  # clip
        ctypes.c_void_p,  # out_gait
    ],
    "cc_gait_get_function": [
        ctypes.c_int32,  # cc_gait_get_function
        ctypes.c_void_p,  # world
        ctypes.c_int32,  # gait
        ctypes.c_int32,  # function
        ctypes.c_void_p,  # out_keys
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_gait_set_function": [
        ctypes.c_int32,  # cc_gait_set_function
        ctypes.c_void_p,  # world
        ctypes.c_int32,  # gait
        ctypes.c_int32,  # function
        ctypes.c_void_p,  # keys
        ctypes.c_size_t,  # count
    ],
    "cc_agents_pose": [
        ctypes.c_int32,  # cc_agents_pose
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # agents
        ctypes.c_size_t,  # count
        ctypes.c_double,  # alpha
        ctypes.c_int32,  # space
        ctypes.c_void_p,  # out_transforms
        ctypes.c_size_t,  # joints_per_agent
        ctypes.c_void_p,  # out_contacts
    ],
    "cc_version": [
        ctypes.c_uint32,  # cc_version
    ],
    "cc_last_error": [
        ctypes.c_char_p,  # cc_last_error
    ],
    "cc_status_name": [
        ctypes.c_char_p,  # cc_status_name
        ctypes.c_int32,  # status
    ],
    "cc_isa": [
        ctypes.c_int32,  # cc_isa
        ctypes.c_void_p,  # out_name
    ],
    "cc_collected_heap_bytes": [
        ctypes.c_int32,  # cc_collected_heap_bytes
        ctypes.c_void_p,  # out_bytes
    ],
    "cc_behavior_load": [
        ctypes.c_int32,  # cc_behavior_load
        ctypes.c_void_p,  # world
        ctypes.c_char_p,  # json
    ],
    "cc_name_find": [
        ctypes.c_int32,  # cc_name_find
        ctypes.c_void_p,  # world
        ctypes.c_int32,  # kind
        ctypes.c_char_p,  # name
        ctypes.c_void_p,  # out_number
    ],
    "cc_names_count": [
        ctypes.c_int32,  # cc_names_count
        ctypes.c_void_p,  # world
        ctypes.c_int32,  # kind
        ctypes.c_void_p,  # out_count
    ],
    "cc_name_get": [
        ctypes.c_int32,  # cc_name_get
        ctypes.c_void_p,  # world
        ctypes.c_int32,  # kind
        ctypes.c_int32,  # number
        ctypes.c_char_p,  # out_name
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_name_describe": [
        ctypes.c_int32,  # cc_name_describe
        ctypes.c_void_p,  # world
        ctypes.c_int32,  # kind
        ctypes.c_int32,  # number
        ctypes.c_char_p,  # out_json
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_signal_set": [
        ctypes.c_int32,  # cc_signal_set
        ctypes.c_void_p,  # world
        ctypes.c_int32,  # signal
        ctypes.c_double,  # value
    ],
    "cc_signal_get": [
        ctypes.c_int32,  # cc_signal_get
        ctypes.c_void_p,  # world
        ctypes.c_int32,  # signal
        ctypes.c_void_p,  # out_value
    ],
    "cc_presets_list": [
        ctypes.c_int32,  # cc_presets_list
        ctypes.c_void_p,  # out_names
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_preset_get": [
        ctypes.c_int32,  # cc_preset_get
        ctypes.c_char_p,  # name
        ctypes.c_void_p,  # out_draws
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_agents_draw": [
        ctypes.c_int32,  # cc_agents_draw
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # agents
        ctypes.c_size_t,  # count
        ctypes.c_void_p,  # draws
        ctypes.c_size_t,  # draw_count
        ctypes.c_uint64,  # seed
    ],
    "cc_alarm_add": [
        ctypes.c_int32,  # cc_alarm_add
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # def
    ],
    "cc_debug_watch": [
        ctypes.c_int32,  # cc_debug_watch
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # agents
        ctypes.c_size_t,  # count
    ],
    "cc_debug_draw": [
        ctypes.c_int32,  # cc_debug_draw
        ctypes.c_void_p,  # world
        ctypes.c_uint32,  # what
        ctypes.c_void_p,  # agents
        ctypes.c_size_t,  # agent_count
        ctypes.c_void_p,  # out_lines
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_floor_add": [
        ctypes.c_int32,  # cc_floor_add
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # outline
        ctypes.c_void_p,  # out_shape
    ],
    "cc_mesh_add": [
        ctypes.c_int32,  # cc_mesh_add
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # def
        ctypes.c_void_p,  # out_shape
    ],
    "cc_ramp_add": [
        ctypes.c_int32,  # cc_ramp_add
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # start
        ctypes.c_void_p,  # end
        ctypes.c_double,  # width
        ctypes.c_int32,  # area
        ctypes.c_void_p,  # out_shape
    ],
    "cc_geometry_load": [
        ctypes.c_int32,  # cc_geometry_load
        ctypes.c_void_p,  # world
        ctypes.c_char_p,  # path
        ctypes.c_double,  # elevation
        ctypes.c_void_p,  # out_shape
    ],
    "cc_obstacle_add": [
        ctypes.c_int32,  # cc_obstacle_add
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # outline
        ctypes.c_void_p,  # out_shape
    ],
    "cc_wall_add": [
        ctypes.c_int32,  # cc_wall_add
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # outline
        ctypes.c_double,  # thickness
        ctypes.c_void_p,  # out_shape
    ],
    "cc_shape_move": [
        ctypes.c_int32,  # cc_shape_move
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # shape
        ctypes.c_double,  # dx
        ctypes.c_double,  # dy
        ctypes.c_double,  # turn
    ],
    "cc_shape_remove": [
        ctypes.c_int32,  # cc_shape_remove
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # shape
    ],
    "cc_floor_edges": [
        ctypes.c_int32,  # cc_floor_edges
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # out_edges
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_gauge_add": [
        ctypes.c_int32,  # cc_gauge_add
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # def
        ctypes.c_void_p,  # out_gauge
    ],
    "cc_gauge_remove": [
        ctypes.c_int32,  # cc_gauge_remove
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # gauge
    ],
    "cc_gauge_reset": [
        ctypes.c_int32,  # cc_gauge_reset
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # gauge
    ],
    "cc_gauge_find": [
        ctypes.c_int32,  # cc_gauge_find
        ctypes.c_void_p,  # world
        ctypes.c_char_p,  # name
        ctypes.c_void_p,  # out_gauge
    ],
    "cc_gauges_list": [
        ctypes.c_int32,  # cc_gauges_list
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # out_gauges
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_gauge_read": [
        ctypes.c_int32,  # cc_gauge_read
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # gauge
        ctypes.c_void_p,  # out_reading
    ],
    "cc_gauge_curve": [
        ctypes.c_int32,  # cc_gauge_curve
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # gauge
        ctypes.c_void_p,  # out_samples
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_gauge_map": [
        ctypes.c_int32,  # cc_gauge_map
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # gauge
        ctypes.c_void_p,  # out_grid
        ctypes.c_void_p,  # out_cells
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_graph_add": [
        ctypes.c_int32,  # cc_graph_add
        ctypes.c_void_p,  # world
        ctypes.c_char_p,  # name
        ctypes.c_void_p,  # clips
        ctypes.c_size_t,  # count
        ctypes.c_double,  # tolerance
        ctypes.c_void_p,  # out_graph
    ],
    "cc_motion_request": [
        ctypes.c_int32,  # cc_motion_request
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # agent
        ctypes.c_void_p,  # constraints
        ctypes.c_size_t,  # count
        ctypes.c_void_p,  # def
    ],
    "cc_motions_cancel": [
        ctypes.c_int32,  # cc_motions_cancel
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # agents
        ctypes.c_size_t,  # count
    ],
    "cc_world_set_synthesis_budget": [
        ctypes.c_int32,  # cc_world_set_synthesis_budget
        ctypes.c_void_p,  # world
        ctypes.c_int32,  # variants
    ],
    "cc_area_add": [
        ctypes.c_int32,  # cc_area_add
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # outline
        ctypes.c_int32,  # area
        ctypes.c_void_p,  # out_shape
    ],
    "cc_area_set_cost": [
        ctypes.c_int32,  # cc_area_set_cost
        ctypes.c_void_p,  # world
        ctypes.c_int32,  # area
        ctypes.c_double,  # cost
        ctypes.c_int32,  # filter
    ],
    "cc_area_set_speed": [
        ctypes.c_int32,  # cc_area_set_speed
        ctypes.c_void_p,  # world
        ctypes.c_int32,  # area
        ctypes.c_double,  # factor
    ],
    "cc_door_add": [
        ctypes.c_int32,  # cc_door_add
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # outline
        ctypes.c_void_p,  # out_shape
    ],
    "cc_door_set_open": [
        ctypes.c_int32,  # cc_door_set_open
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # door
        ctypes.c_int32,  # is_open
    ],
    "cc_door_schedule": [
        ctypes.c_int32,  # cc_door_schedule
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # door
        ctypes.c_int32,  # is_open
        ctypes.c_double,  # time
    ],
    "cc_door_find": [
        ctypes.c_int32,  # cc_door_find
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # point
        ctypes.c_int32,  # dimensions
        ctypes.c_void_p,  # out_door
    ],
    "cc_doors_list": [
        ctypes.c_int32,  # cc_doors_list
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # out_doors
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_link_add": [
        ctypes.c_int32,  # cc_link_add
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # def
        ctypes.c_void_p,  # out_link
    ],
    "cc_link_remove": [
        ctypes.c_int32,  # cc_link_remove
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # link
    ],
    "cc_links_finish": [
        ctypes.c_int32,  # cc_links_finish
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # agents
        ctypes.c_size_t,  # count
    ],
    "cc_route_add": [
        ctypes.c_int32,  # cc_route_add
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # def
        ctypes.c_void_p,  # out_route
    ],
    "cc_route_remove": [
        ctypes.c_int32,  # cc_route_remove
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # route
    ],
    "cc_world_set_planning_budget": [
        ctypes.c_int32,  # cc_world_set_planning_budget
        ctypes.c_void_p,  # world
        ctypes.c_int32,  # work
    ],
    "cc_object_add": [
        ctypes.c_int32,  # cc_object_add
        ctypes.c_void_p,  # world
        ctypes.c_int32,  # type
        ctypes.c_void_p,  # position
        ctypes.c_int32,  # dimensions
        ctypes.c_double,  # heading
        ctypes.c_void_p,  # out_object
    ],
    "cc_object_move": [
        ctypes.c_int32,  # cc_object_move
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # object
        ctypes.c_void_p,  # position
        ctypes.c_int32,  # dimensions
        ctypes.c_double,  # heading
    ],
    "cc_object_remove": [
        ctypes.c_int32,  # cc_object_remove
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # object
    ],
    "cc_object_set_owner": [
        ctypes.c_int32,  # cc_object_set_owner
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # object
        ctypes.c_uint64,  # owner
    ],
    "cc_object_set_property": [
        ctypes.c_int32,  # cc_object_set_property
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # object
        ctypes.c_int32,  # property
        ctypes.c_double,  # value
    ],
    "cc_object_get_property": [
        ctypes.c_int32,  # cc_object_get_property
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # object
        ctypes.c_int32,  # property
        ctypes.c_void_p,  # out_value
    ],
    "cc_object_get_info": [
        ctypes.c_int32,  # cc_object_get_info
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # object
        ctypes.c_void_p,  # out_info
    ],
    "cc_objects_list": [
        ctypes.c_int32,  # cc_objects_list
        ctypes.c_void_p,  # world
        ctypes.c_char_p,  # name
        ctypes.c_void_p,  # out_objects
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_exit_add": [
        ctypes.c_int32,  # cc_exit_add
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # outline
        ctypes.c_char_p,  # name
        ctypes.c_void_p,  # out_exit
    ],
    "cc_exit_remove": [
        ctypes.c_int32,  # cc_exit_remove
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # exit
    ],
    "cc_exit_find": [
        ctypes.c_int32,  # cc_exit_find
        ctypes.c_void_p,  # world
        ctypes.c_char_p,  # name
        ctypes.c_void_p,  # out_exit
    ],
    "cc_exits_list": [
        ctypes.c_int32,  # cc_exits_list
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # out_exits
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_source_add": [
        ctypes.c_int32,  # cc_source_add
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # region
        ctypes.c_void_p,  # def
        ctypes.c_void_p,  # out_source
    ],
    "cc_source_remove": [
        ctypes.c_int32,  # cc_source_remove
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # source
    ],
    "cc_playback_start": [
        ctypes.c_int32,  # cc_playback_start
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # def
    ],
    "cc_playback_write": [
        ctypes.c_int32,  # cc_playback_write
        ctypes.c_void_p,  # world
        ctypes.c_char_p,  # path
        ctypes.c_char_p,  # title
    ],
    "cc_predictor_create": [
        ctypes.c_int32,  # cc_predictor_create
        ctypes.c_void_p,  # def
        ctypes.c_void_p,  # out_predictor
    ],
    "cc_predictor_destroy": [
        ctypes.c_int32,  # cc_predictor_destroy
        ctypes.c_void_p,  # predictor
    ],
    "cc_predictor_set_floor": [
        ctypes.c_int32,  # cc_predictor_set_floor
        ctypes.c_void_p,  # predictor
        ctypes.c_void_p,  # world
        ctypes.c_double,  # elevation
    ],
    "cc_predictor_set_destinations": [
        ctypes.c_int32,  # cc_predictor_set_destinations
        ctypes.c_void_p,  # predictor
        ctypes.c_void_p,  # points
        ctypes.c_size_t,  # count
    ],
    "cc_predictor_set_goal": [
        ctypes.c_int32,  # cc_predictor_set_goal
        ctypes.c_void_p,  # predictor
        ctypes.c_uint64,  # id
        ctypes.c_void_p,  # goal
    ],
    "cc_predictor_observe": [
        ctypes.c_int32,  # cc_predictor_observe
        ctypes.c_void_p,  # predictor
        ctypes.c_double,  # time
        ctypes.c_void_p,  # detections
        ctypes.c_size_t,  # count
    ],
    "cc_predictor_forget": [
        ctypes.c_int32,  # cc_predictor_forget
        ctypes.c_void_p,  # predictor
        ctypes.c_void_p,  # ids
        ctypes.c_size_t,  # count
    ],
    "cc_predictor_reset": [
        ctypes.c_int32,  # cc_predictor_reset
        ctypes.c_void_p,  # predictor
    ],
    "cc_predictor_get_info": [
        ctypes.c_int32,  # cc_predictor_get_info
        ctypes.c_void_p,  # predictor
        ctypes.c_void_p,  # out_info
    ],
    "cc_predictor_predict": [
        ctypes.c_int32,  # cc_predictor_predict
        ctypes.c_void_p,  # predictor
        ctypes.c_void_p,  # def
        ctypes.c_void_p,  # out_count
    ],
    "cc_forecast_people": [
        ctypes.c_int32,  # cc_forecast_people
        ctypes.c_void_p,  # predictor
        ctypes.c_void_p,  # out_people
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_forecast_paths": [
        ctypes.c_int32,  # cc_forecast_paths
        ctypes.c_void_p,  # predictor
        ctypes.c_void_p,  # out_points
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_forecast_covariances": [
        ctypes.c_int32,  # cc_forecast_covariances
        ctypes.c_void_p,  # predictor
        ctypes.c_void_p,  # out_covariances
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_forecast_alternatives": [
        ctypes.c_int32,  # cc_forecast_alternatives
        ctypes.c_void_p,  # predictor
        ctypes.c_void_p,  # out_points
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_forecast_weights": [
        ctypes.c_int32,  # cc_forecast_weights
        ctypes.c_void_p,  # predictor
        ctypes.c_void_p,  # out_weights
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_forecast_occupancy": [
        ctypes.c_int32,  # cc_forecast_occupancy
        ctypes.c_void_p,  # predictor
        ctypes.c_void_p,  # def
        ctypes.c_void_p,  # out_cells
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_forecast_what_if": [
        ctypes.c_int32,  # cc_forecast_what_if
        ctypes.c_void_p,  # predictor
        ctypes.c_void_p,  # def
        ctypes.c_void_p,  # out_outcomes
    ],
    "cc_agents_appraise": [
        ctypes.c_int32,  # cc_agents_appraise
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # agents
        ctypes.c_size_t,  # count
        ctypes.c_void_p,  # appraisal
    ],
    "cc_incident_add": [
        ctypes.c_int32,  # cc_incident_add
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # def
        ctypes.c_void_p,  # out_incident
    ],
    "cc_incident_remove": [
        ctypes.c_int32,  # cc_incident_remove
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # incident
    ],
    "cc_incidents_list": [
        ctypes.c_int32,  # cc_incidents_list
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # out_incidents
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_path_find": [
        ctypes.c_int32,  # cc_path_find
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # start
        ctypes.c_void_p,  # goal
        ctypes.c_void_p,  # def
        ctypes.c_void_p,  # out_corners
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_nearest_point": [
        ctypes.c_int32,  # cc_nearest_point
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # point
        ctypes.c_int32,  # dimensions
        ctypes.c_double,  # max_distance
        ctypes.c_void_p,  # out_point
    ],
    "cc_ray_cast": [
        ctypes.c_int32,  # cc_ray_cast
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # start
        ctypes.c_void_p,  # end
        ctypes.c_int32,  # dimensions
        ctypes.c_void_p,  # out_hit
    ],
    "cc_scatter": [
        ctypes.c_int32,  # cc_scatter
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # def
        ctypes.c_size_t,  # count
        ctypes.c_void_p,  # out_points
    ],
    "cc_agents_in": [
        ctypes.c_int32,  # cc_agents_in
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # region
        ctypes.c_void_p,  # out_agents
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_agents_near": [
        ctypes.c_int32,  # cc_agents_near
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # center
        ctypes.c_int32,  # dimensions
        ctypes.c_double,  # distance
        ctypes.c_void_p,  # out_agents
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_recording_start": [
        ctypes.c_int32,  # cc_recording_start
        ctypes.c_void_p,  # world
        ctypes.c_char_p,  # path
        ctypes.c_void_p,  # def
    ],
    "cc_recording_stop": [
        ctypes.c_int32,  # cc_recording_stop
        ctypes.c_void_p,  # world
    ],
    "cc_replay_open": [
        ctypes.c_int32,  # cc_replay_open
        ctypes.c_char_p,  # path
        ctypes.c_void_p,  # def
        ctypes.c_void_p,  # out_world
    ],
    "cc_replay_advance": [
        ctypes.c_int32,  # cc_replay_advance
        ctypes.c_void_p,  # world
        ctypes.c_int64,  # steps
    ],
    "cc_replay_seek": [
        ctypes.c_int32,  # cc_replay_seek
        ctypes.c_void_p,  # world
        ctypes.c_int64,  # position
    ],
    "cc_replay_get_info": [
        ctypes.c_int32,  # cc_replay_get_info
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # out_info
    ],
    "cc_clock_set": [
        ctypes.c_int32,  # cc_clock_set
        ctypes.c_void_p,  # world
        ctypes.c_double,  # time
        ctypes.c_double,  # speed
    ],
    "cc_clock_get": [
        ctypes.c_int32,  # cc_clock_get
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # out_time
        ctypes.c_void_p,  # out_speed
    ],
    "cc_appointment_add": [
        ctypes.c_int32,  # cc_appointment_add
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # def
        ctypes.c_void_p,  # out_appointment
    ],
    "cc_appointment_remove": [
        ctypes.c_int32,  # cc_appointment_remove
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # appointment
    ],
    "cc_appointment_get": [
        ctypes.c_int32,  # cc_appointment_get
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # appointment
        ctypes.c_void_p,  # out_def
    ],
    "cc_appointments_list": [
        ctypes.c_int32,  # cc_appointments_list
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # out_appointments
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_agents_order": [
        ctypes.c_int32,  # cc_agents_order
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # agents
        ctypes.c_size_t,  # count
        ctypes.c_void_p,  # def
    ],
    "cc_agents_finish_actions": [
        ctypes.c_int32,  # cc_agents_finish_actions
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # agents
        ctypes.c_size_t,  # count
    ],
    "cc_agents_cancel_tasks": [
        ctypes.c_int32,  # cc_agents_cancel_tasks
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # agents
        ctypes.c_size_t,  # count
    ],
    "cc_agents_settle": [
        ctypes.c_int32,  # cc_agents_settle
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # agents
        ctypes.c_size_t,  # count
    ],
    "cc_agent_tasks": [
        ctypes.c_int32,  # cc_agent_tasks
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # agent
        ctypes.c_void_p,  # out_tasks
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_agent_explain": [
        ctypes.c_int32,  # cc_agent_explain
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # agent
        ctypes.c_char_p,  # out_text
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_world_create_from_scenario": [
        ctypes.c_int32,  # cc_world_create_from_scenario
        ctypes.c_void_p,  # scenario
        ctypes.c_void_p,  # def
        ctypes.c_void_p,  # out_world
        ctypes.c_void_p,  # out_duration
    ],
    "cc_situation_add": [
        ctypes.c_int32,  # cc_situation_add
        ctypes.c_void_p,  # world
        ctypes.c_int32,  # type
        ctypes.c_void_p,  # position
        ctypes.c_int32,  # dimensions
        ctypes.c_void_p,  # out_situation
    ],
    "cc_situation_remove": [
        ctypes.c_int32,  # cc_situation_remove
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # situation
    ],
    "cc_situations_list": [
        ctypes.c_int32,  # cc_situations_list
        ctypes.c_void_p,  # world
        ctypes.c_int32,  # type
        ctypes.c_void_p,  # out_situations
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_situation_join": [
        ctypes.c_int32,  # cc_situation_join
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # situation
        ctypes.c_void_p,  # agents
        ctypes.c_size_t,  # count
    ],
    "cc_situation_leave": [
        ctypes.c_int32,  # cc_situation_leave
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # situation
        ctypes.c_void_p,  # agents
        ctypes.c_size_t,  # count
    ],
    "cc_situation_members": [
        ctypes.c_int32,  # cc_situation_members
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # situation
        ctypes.c_void_p,  # out_agents
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_agent_situations": [
        ctypes.c_int32,  # cc_agent_situations
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # agent
        ctypes.c_void_p,  # out_situations
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_world_save": [
        ctypes.c_int32,  # cc_world_save
        ctypes.c_void_p,  # world
        ctypes.c_int32,  # kind
        ctypes.c_void_p,  # out_bytes
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_world_restore": [
        ctypes.c_int32,  # cc_world_restore
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # bytes
        ctypes.c_size_t,  # size
    ],
    "cc_world_load": [
        ctypes.c_int32,  # cc_world_load
        ctypes.c_void_p,  # bytes
        ctypes.c_size_t,  # size
        ctypes.c_void_p,  # def
        ctypes.c_void_p,  # out_world
    ],
    "cc_world_save_file": [
        ctypes.c_int32,  # cc_world_save_file
        ctypes.c_void_p,  # world
        ctypes.c_char_p,  # path
    ],
    "cc_world_load_file": [
        ctypes.c_int32,  # cc_world_load_file
        ctypes.c_char_p,  # path
        ctypes.c_void_p,  # def
        ctypes.c_void_p,  # out_world
    ],
    "cc_plan_add": [
        ctypes.c_int32,  # cc_plan_add
        ctypes.c_void_p,  # world
        ctypes.c_char_p,  # text
        ctypes.c_double,  # elevation
        ctypes.c_void_p,  # out_floor
    ],
    "cc_maze_draw": [
        ctypes.c_int32,  # cc_maze_draw
        ctypes.c_void_p,  # def
        ctypes.c_char_p,  # out_text
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_world_set_doorway_width": [
        ctypes.c_int32,  # cc_world_set_doorway_width
        ctypes.c_void_p,  # world
        ctypes.c_double,  # width
    ],
    "cc_hazard_add": [
        ctypes.c_int32,  # cc_hazard_add
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # def
        ctypes.c_void_p,  # out_hazard
    ],
    "cc_hazard_spread": [
        ctypes.c_int32,  # cc_hazard_spread
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # hazard
        ctypes.c_double,  # distance
    ],
    "cc_hazard_remove": [
        ctypes.c_int32,  # cc_hazard_remove
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # hazard
    ],
    "cc_hazards_list": [
        ctypes.c_int32,  # cc_hazards_list
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # out_hazards
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_sign_add": [
        ctypes.c_int32,  # cc_sign_add
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # position
        ctypes.c_void_p,  # towards
        ctypes.c_int32,  # dimensions
        ctypes.c_void_p,  # out_sign
    ],
    "cc_sign_remove": [
        ctypes.c_int32,  # cc_sign_remove
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # sign
    ],
    "cc_signs_list": [
        ctypes.c_int32,  # cc_signs_list
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # out_signs
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_rooms_list": [
        ctypes.c_int32,  # cc_rooms_list
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # out_rooms
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_portals_list": [
        ctypes.c_int32,  # cc_portals_list
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # out_portals
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_room_find": [
        ctypes.c_int32,  # cc_room_find
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # point
        ctypes.c_int32,  # dimensions
        ctypes.c_void_p,  # out_room
    ],
    "cc_room_routes": [
        ctypes.c_int32,  # cc_room_routes
        ctypes.c_void_p,  # world
        ctypes.c_int32,  # from_room
        ctypes.c_int32,  # to_room
        ctypes.c_int32,  # most
        ctypes.c_void_p,  # out_rooms
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_agent_known_rooms": [
        ctypes.c_int32,  # cc_agent_known_rooms
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # agent
        ctypes.c_void_p,  # out_knowledge
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_agent_known_portals": [
        ctypes.c_int32,  # cc_agent_known_portals
        ctypes.c_void_p,  # world
        ctypes.c_uint64,  # agent
        ctypes.c_void_p,  # out_knowledge
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
    "cc_world_create": [
        ctypes.c_int32,  # cc_world_create
        ctypes.c_void_p,  # def
        ctypes.c_void_p,  # out_world
    ],
    "cc_world_destroy": [
        ctypes.c_int32,  # cc_world_destroy
        ctypes.c_void_p,  # world
    ],
    "cc_world_step": [
        ctypes.c_int32,  # cc_world_step
        ctypes.c_void_p,  # world
        ctypes.c_int32,  # steps
    ],
    "cc_world_get_info": [
        ctypes.c_int32,  # cc_world_get_info
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # out_info
    ],
    "cc_world_get_run_state": [
        ctypes.c_int32,  # cc_world_get_run_state
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # out_state
    ],
    "cc_world_hash": [
        ctypes.c_int32,  # cc_world_hash
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # out_hash
    ],
    "cc_world_events": [
        ctypes.c_int32,  # cc_world_events
        ctypes.c_void_p,  # world
        ctypes.c_void_p,  # out_events
        ctypes.c_size_t,  # capacity
        ctypes.c_void_p,  # out_count
    ],
}
