// The C enumerations. A name that is a keyword ends in an underscore.
// Written by tools/generate_cpp.py. Do not edit.
// clang-format off
#ifndef CROWDCORE_ENUMS_HPP
#define CROWDCORE_ENUMS_HPP

#include "crowdcore.h"

namespace crowdcore {

enum class Up : int32_t {
    auto_ = CC_UP_AUTO,
    y = CC_UP_Y,
    z = CC_UP_Z,
};

enum class GaitFunction : int32_t {
    frequency = CC_GAIT_FREQUENCY,
    double_support = CC_GAIT_DOUBLE_SUPPORT,
    foot_flexion = CC_GAIT_FOOT_FLEXION,
    pelvis_swivel = CC_GAIT_PELVIS_SWIVEL,
    pelvis_apex = CC_GAIT_PELVIS_APEX,
    pelvis_nadir = CC_GAIT_PELVIS_NADIR,
};

enum class Space : int32_t {
    local = CC_SPACE_LOCAL,
    agent = CC_SPACE_AGENT,
};

namespace contact {
inline constexpr uint8_t left_heel = CC_CONTACT_LEFT_HEEL;
inline constexpr uint8_t left_ball = CC_CONTACT_LEFT_BALL;
inline constexpr uint8_t right_heel = CC_CONTACT_RIGHT_HEEL;
inline constexpr uint8_t right_ball = CC_CONTACT_RIGHT_BALL;
}

namespace debug {
inline constexpr uint32_t walls = CC_DEBUG_WALLS;
inline constexpr uint32_t mesh = CC_DEBUG_MESH;
inline constexpr uint32_t exits = CC_DEBUG_EXITS;
inline constexpr uint32_t links = CC_DEBUG_LINKS;
inline constexpr uint32_t bodies = CC_DEBUG_BODIES;
inline constexpr uint32_t velocities = CC_DEBUG_VELOCITIES;
inline constexpr uint32_t preferred = CC_DEBUG_PREFERRED;
inline constexpr uint32_t paths = CC_DEBUG_PATHS;
inline constexpr uint32_t neighbors = CC_DEBUG_NEIGHBORS;
inline constexpr uint32_t constraints = CC_DEBUG_CONSTRAINTS;
inline constexpr uint32_t all = CC_DEBUG_ALL;
}

enum class Model : int32_t {
    orca = CC_MODEL_ORCA,
    hidac = CC_MODEL_HIDAC,
    social_force = CC_MODEL_SOCIAL_FORCE,
    pedvo = CC_MODEL_PEDVO,
};

enum class Switch : int32_t {
    auto_ = CC_SWITCH_AUTO,
    off = CC_SWITCH_OFF,
    on = CC_SWITCH_ON,
};

enum class ForceLaw : int32_t {
    helbing = CC_FORCE_HELBING,
    zanlungo = CC_FORCE_ZANLUNGO,
};

enum class Side : int32_t {
    either = CC_SIDE_EITHER,
    right = CC_SIDE_RIGHT,
    left = CC_SIDE_LEFT,
};

enum class Halt : int32_t {
    none = CC_HALT_NONE,
    stopped = CC_HALT_STOPPED,
    waiting = CC_HALT_WAITING,
};

enum class TravelState : int32_t {
    host_steered = CC_TRAVEL_HOST_STEERED,
    walking = CC_TRAVEL_WALKING,
    arrived = CC_TRAVEL_ARRIVED,
    unreachable = CC_TRAVEL_UNREACHABLE,
};

enum class Role : int32_t {
    none = CC_ROLE_NONE,
    follower = CC_ROLE_FOLLOWER,
    untrained_leader = CC_ROLE_UNTRAINED_LEADER,
    trained_leader = CC_ROLE_TRAINED_LEADER,
    by_personality = CC_ROLE_BY_PERSONALITY,
};

enum class Tells : int32_t {
    nothing = CC_TELLS_NOTHING,
    warnings = CC_TELLS_WARNINGS,
    routes = CC_TELLS_ROUTES,
};

enum class Search : int32_t {
    depth_first = CC_SEARCH_DEPTH_FIRST,
    random = CC_SEARCH_RANDOM,
};

enum class Reason : int32_t {
    none = CC_REASON_NONE,
    in_sight = CC_REASON_IN_SIGHT,
    known_route = CC_REASON_KNOWN_ROUTE,
    detour = CC_REASON_DETOUR,
    congestion = CC_REASON_CONGESTION,
    sign = CC_REASON_SIGN,
    leader = CC_REASON_LEADER,
    waiting = CC_REASON_WAITING,
    exploring = CC_REASON_EXPLORING,
    backtracking = CC_REASON_BACKTRACKING,
    rechecking = CC_REASON_RECHECKING,
    trapped = CC_REASON_TRAPPED,
};

enum class Alert : int32_t {
    unaware = CC_ALERT_UNAWARE,
    reacting = CC_ALERT_REACTING,
    moving = CC_ALERT_MOVING,
};

enum class GaugeKind : int32_t {
    line = CC_GAUGE_LINE,
    area = CC_GAUGE_AREA,
    map = CC_GAUGE_MAP,
};

enum class MotionState : int32_t {
    none = CC_MOTION_NONE,
    planning = CC_MOTION_PLANNING,
    playing = CC_MOTION_PLAYING,
    holding = CC_MOTION_HOLDING,
    failed = CC_MOTION_FAILED,
};

enum class Failure : int32_t {
    unreachable = CC_FAILURE_UNREACHABLE,
    too_late = CC_FAILURE_TOO_LATE,
    blocked = CC_FAILURE_BLOCKED,
    inexact = CC_FAILURE_INEXACT,
    orphaned = CC_FAILURE_ORPHANED,
};

enum class Emotion : int32_t {
    none = CC_EMOTION_NONE,
    admiration = CC_EMOTION_ADMIRATION,
    anger = CC_EMOTION_ANGER,
    disappointment = CC_EMOTION_DISAPPOINTMENT,
    distress = CC_EMOTION_DISTRESS,
    fear = CC_EMOTION_FEAR,
    fears_confirmed = CC_EMOTION_FEARS_CONFIRMED,
    gloating = CC_EMOTION_GLOATING,
    gratification = CC_EMOTION_GRATIFICATION,
    gratitude = CC_EMOTION_GRATITUDE,
    happy_for = CC_EMOTION_HAPPY_FOR,
    hate = CC_EMOTION_HATE,
    hope = CC_EMOTION_HOPE,
    joy = CC_EMOTION_JOY,
    love = CC_EMOTION_LOVE,
    pity = CC_EMOTION_PITY,
    pride = CC_EMOTION_PRIDE,
    relief = CC_EMOTION_RELIEF,
    remorse = CC_EMOTION_REMORSE,
    reproach = CC_EMOTION_REPROACH,
    resentment = CC_EMOTION_RESENTMENT,
    satisfaction = CC_EMOTION_SATISFACTION,
    shame = CC_EMOTION_SHAME,
};

enum class Mood : int32_t {
    neutral = CC_MOOD_NEUTRAL,
    exuberant = CC_MOOD_EXUBERANT,
    dependent = CC_MOOD_DEPENDENT,
    relaxed = CC_MOOD_RELAXED,
    docile = CC_MOOD_DOCILE,
    hostile = CC_MOOD_HOSTILE,
    anxious = CC_MOOD_ANXIOUS,
    disdainful = CC_MOOD_DISDAINFUL,
    bored = CC_MOOD_BORED,
};

enum class Expression : int32_t {
    neutral = CC_EXPRESSION_NEUTRAL,
    happiness = CC_EXPRESSION_HAPPINESS,
    sadness = CC_EXPRESSION_SADNESS,
    anger = CC_EXPRESSION_ANGER,
    fear = CC_EXPRESSION_FEAR,
    disgust = CC_EXPRESSION_DISGUST,
};

enum class Posture : int32_t {
    neutral = CC_POSTURE_NEUTRAL,
    upright = CC_POSTURE_UPRIGHT,
    slumped = CC_POSTURE_SLUMPED,
    tense = CC_POSTURE_TENSE,
    cowering = CC_POSTURE_COWERING,
    recoiling = CC_POSTURE_RECOILING,
    lying = CC_POSTURE_LYING,
};

enum class Gesture : int32_t {
    stand = CC_GESTURE_STAND,
    walk = CC_GESTURE_WALK,
    run = CC_GESTURE_RUN,
    sit = CC_GESTURE_SIT,
    jump = CC_GESTURE_JUMP,
    wave = CC_GESTURE_WAVE,
    applaud = CC_GESTURE_APPLAUD,
    punch = CC_GESTURE_PUNCH,
    kick = CC_GESTURE_KICK,
    throw_ = CC_GESTURE_THROW,
};

enum class Mob : int32_t {
    none = CC_MOB_NONE,
    aggressive = CC_MOB_AGGRESSIVE,
    escape = CC_MOB_ESCAPE,
    acquisitive = CC_MOB_ACQUISITIVE,
    expressive = CC_MOB_EXPRESSIVE,
};

enum class Coping : int32_t {
    adherence = CC_COPING_ADHERENCE,
    change = CC_COPING_CHANGE,
    vigilance = CC_COPING_VIGILANCE,
    avoidance = CC_COPING_AVOIDANCE,
    panic = CC_COPING_PANIC,
};

enum class Sex : int32_t {
    unspecified = CC_SEX_UNSPECIFIED,
    male = CC_SEX_MALE,
    female = CC_SEX_FEMALE,
};

enum class MoodMatrix : int32_t {
    corrected = CC_MOOD_MATRIX_CORRECTED,
    printed = CC_MOOD_MATRIX_PRINTED,
};

enum class Bearing : int32_t {
    own = CC_BEARING_OWN,
    prospect = CC_BEARING_PROSPECT,
    confirmed = CC_BEARING_CONFIRMED,
    disconfirmed = CC_BEARING_DISCONFIRMED,
    friend_ = CC_BEARING_FRIEND,
    foe = CC_BEARING_FOE,
};

enum class Phase : int32_t {
    none = CC_PHASE_NONE,
    returning = CC_PHASE_RETURNING,
    queueing = CC_PHASE_QUEUEING,
    going = CC_PHASE_GOING,
    early = CC_PHASE_EARLY,
    performing = CC_PHASE_PERFORMING,
};

enum class Motive : int32_t {
    none = CC_MOTIVE_NONE,
    default_ = CC_MOTIVE_DEFAULT,
    schedule = CC_MOTIVE_SCHEDULE,
    need = CC_MOTIVE_NEED,
    reaction = CC_MOTIVE_REACTION,
    order = CC_MOTIVE_ORDER,
    situation = CC_MOTIVE_SITUATION,
};

enum class Outcome : int32_t {
    none = CC_OUTCOME_NONE,
    completed = CC_OUTCOME_COMPLETED,
    preempted = CC_OUTCOME_PREEMPTED,
    cancelled = CC_OUTCOME_CANCELLED,
    lapsed = CC_OUTCOME_LAPSED,
    inapplicable = CC_OUTCOME_INAPPLICABLE,
    unprepared = CC_OUTCOME_UNPREPARED,
    no_object = CC_OUTCOME_NO_OBJECT,
    busy = CC_OUTCOME_BUSY,
    unreachable = CC_OUTCOME_UNREACHABLE,
    object_lost = CC_OUTCOME_OBJECT_LOST,
    failed = CC_OUTCOME_FAILED,
};

enum class TaskState : int32_t {
    queued = CC_TASK_QUEUED,
    running = CC_TASK_RUNNING,
    preempted = CC_TASK_PREEMPTED,
};

enum class SnapshotKind : int32_t {
    full = CC_SNAPSHOT_FULL,
    light = CC_SNAPSHOT_LIGHT,
};

namespace knowledge {
inline constexpr int32_t known = CC_KNOWLEDGE_KNOWN;
inline constexpr int32_t explored = CC_KNOWLEDGE_EXPLORED;
inline constexpr int32_t dead_end = CC_KNOWLEDGE_DEAD_END;
inline constexpr int32_t blocked = CC_KNOWLEDGE_BLOCKED;
}

enum class LogLevel : int32_t {
    info = CC_LOG_INFO,
    warning = CC_LOG_WARNING,
};

enum class RunState : int32_t {
    under_way = CC_RUN_UNDER_WAY,
    settled = CC_RUN_SETTLED,
    finished = CC_RUN_FINISHED,
};

enum class EventKind : int32_t {
    spawned = CC_EVENT_SPAWNED,
    arrived = CC_EVENT_ARRIVED,
    exited = CC_EVENT_EXITED,
    unreachable = CC_EVENT_UNREACHABLE,
    link_started = CC_EVENT_LINK_STARTED,
    link_ended = CC_EVENT_LINK_ENDED,
    waypoint = CC_EVENT_WAYPOINT,
    stuck = CC_EVENT_STUCK,
    pushed = CC_EVENT_PUSHED,
    fell = CC_EVENT_FELL,
    rose = CC_EVENT_ROSE,
    panicked = CC_EVENT_PANICKED,
    calmed = CC_EVENT_CALMED,
    bottleneck = CC_EVENT_BOTTLENECK,
    state_entered = CC_EVENT_STATE_ENTERED,
    reacted = CC_EVENT_REACTED,
    hazard_seen = CC_EVENT_HAZARD_SEEN,
    hazard_heard = CC_EVENT_HAZARD_HEARD,
    died = CC_EVENT_DIED,
    mob_changed = CC_EVENT_MOB_CHANGED,
    action_started = CC_EVENT_ACTION_STARTED,
    action_ended = CC_EVENT_ACTION_ENDED,
    task_ended = CC_EVENT_TASK_ENDED,
    situation_entered = CC_EVENT_SITUATION_ENTERED,
    situation_left = CC_EVENT_SITUATION_LEFT,
    motion_planned = CC_EVENT_MOTION_PLANNED,
    constraint_met = CC_EVENT_CONSTRAINT_MET,
    motion_failed = CC_EVENT_MOTION_FAILED,
};

}  // namespace crowdcore

#endif
