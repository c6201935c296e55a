/* Personality, emotion, mood, stress, and the incidents that stir them. See docs/psychology.md. */
#ifndef CROWDCORE_PSYCHOLOGY_H
#define CROWDCORE_PSYCHOLOGY_H

#include "world.h"

/* More of cc_field. Changing a trait sets the fields that follow from it, except those given in the same call. */
enum {
    CC_FIELD_MIND = 112,              /* CC_I32, 0 to 1: 1 if it feels. Writing any field below sets it */
    CC_FIELD_OPENNESS = 113,          /* 0 to 1, default 0.5; a trait: curious, and informed */
    CC_FIELD_CONSCIENTIOUSNESS = 114, /* 0 to 1, default 0.5; a trait: orderly, and patient */
    CC_FIELD_EXTROVERSION = 115,      /* 0 to 1, default 0.5; a trait: brisk, talkative and assertive */
    CC_FIELD_AGREEABLENESS = 116,     /* 0 to 1, default 0.5; a trait: tolerant, and no pusher */
    CC_FIELD_NEUROTICISM = 117,       /* 0 to 1, default 0.5; a trait: quick to panic */
    CC_FIELD_SEX = 118,               /* CC_I32; CC_SEX_: it weighs traits for empathy */
    CC_FIELD_MOOD_MATRIX = 119,       /* CC_I32; CC_MOOD_MATRIX_: it weighs traits for the resting mood */
    /* 0 to 2, default 0.5: it pushes if the mean of extroversion and disagreeableness reaches this */
    CC_FIELD_PUSH_THRESHOLD = 120,
    CC_FIELD_PUSHES = 121,  /* CC_I32, read only: 1 if its traits make it push */
    CC_FIELD_EMPATHY = 122, /* 0 to 1, default 0.4: how readily it catches emotions; 0 for never */
    /* CC_I32, 0 to 1000, default 5: how many things it wants to see, for behaviours to count down */
    CC_FIELD_CURIOSITY = 123,
    CC_FIELD_GESTURING = 124,         /* 0 to 10, default 5: how many moments in ten it gestures in */
    CC_FIELD_EMOTION_DECAY = 125,     /* 0 to 100 1/s, default 0.08: the rate at which its emotions fade */
    CC_FIELD_MOOD_DECAY = 126,        /* 0 to 100 1/s, default 0.008: the rate at which its mood returns to rest */
    CC_FIELD_TOUGHNESS = 127,         /* 0.01 to 1e6, default 1: the median dose of harm that kills it */
    CC_FIELD_ADMIRATION = 128,        /* 0 to 1: approval of another's deed */
    CC_FIELD_ANGER = 129,             /* 0 to 1: distress with reproach */
    CC_FIELD_DISAPPOINTMENT = 130,    /* 0 to 1: a hope that came to nothing */
    CC_FIELD_DISTRESS = 131,          /* 0 to 1: something bad has happened to it */
    CC_FIELD_FEAR = 132,              /* 0 to 1: something bad may happen */
    CC_FIELD_FEARS_CONFIRMED = 133,   /* 0 to 1: what it feared has happened */
    CC_FIELD_GLOATING = 134,          /* 0 to 1: something bad has happened to a foe */
    CC_FIELD_GRATIFICATION = 135,     /* 0 to 1: joy with pride */
    CC_FIELD_GRATITUDE = 136,         /* 0 to 1: joy with admiration */
    CC_FIELD_HAPPY_FOR = 137,         /* 0 to 1: something good has happened to a friend */
    CC_FIELD_HATE = 138,              /* 0 to 1: dislike of a thing or a person */
    CC_FIELD_HOPE = 139,              /* 0 to 1: something good may happen */
    CC_FIELD_JOY = 140,               /* 0 to 1: something good has happened to it */
    CC_FIELD_LOVE = 141,              /* 0 to 1: liking for a thing or a person */
    CC_FIELD_PITY = 142,              /* 0 to 1: something bad has happened to a friend */
    CC_FIELD_PRIDE = 143,             /* 0 to 1: approval of its own deed */
    CC_FIELD_RELIEF = 144,            /* 0 to 1: a fear that came to nothing */
    CC_FIELD_REMORSE = 145,           /* 0 to 1: distress with shame */
    CC_FIELD_REPROACH = 146,          /* 0 to 1: disapproval of another's deed */
    CC_FIELD_RESENTMENT = 147,        /* 0 to 1: something good has happened to a foe */
    CC_FIELD_SATISFACTION = 148,      /* 0 to 1: what it hoped for has happened */
    CC_FIELD_SHAME = 149,             /* 0 to 1: disapproval of its own deed */
    CC_FIELD_EMOTION = 150,           /* CC_I32, read only; CC_EMOTION_: the strongest */
    CC_FIELD_EMOTION_INTENSITY = 151, /* read only: how strong that is */
    CC_FIELD_PLEASURE = 152,          /* -1 to 1: an axis of its mood */
    CC_FIELD_AROUSAL = 153,           /* -1 to 1: an axis of its mood */
    CC_FIELD_DOMINANCE = 154,         /* -1 to 1: an axis of its mood */
    CC_FIELD_MOOD = 155,              /* CC_I32, read only; CC_MOOD_: the octant of those three */
    CC_FIELD_EXPRESSION = 156,        /* CC_I32, read only; CC_EXPRESSION_: its face */
    CC_FIELD_POSTURE = 157,           /* CC_I32, read only; CC_POSTURE_: how it holds itself */
    CC_FIELD_GESTURE = 158,           /* CC_I32, read only; CC_GESTURE_: what it does */
    CC_FIELD_DEAD = 159,              /* CC_I32, read only: 1 while its injury is 1 */
    CC_FIELD_INCIDENT_KIND = 160,     /* CC_I32, read only: of the incident that matters most to it, or 0 */
    CC_FIELD_MOB = 161,               /* CC_I32, read only; CC_MOB_: what its class has become */
    CC_FIELD_MOB_THRESHOLD = 162, /* 0.01 to 2, default 0.5: the share of its class that makes a mob; the mean counts */
    CC_FIELD_ADRENALINE = 163,    /* 0 to 1: it rises with fear and anger */
    CC_FIELD_FATIGUE = 164,       /* 0 to 1: it rises while it hurries, and slows it */
    CC_FIELD_HUNGER = 165,        /* 0 to 1: it fills in six hours */
    CC_FIELD_THIRST = 166,        /* 0 to 1: it fills in three hours */
    CC_FIELD_METABOLISM = 167,  /* 0 to 100000, default 1: multiplies the rates of fatigue, hunger, thirst and needs */
    CC_FIELD_NEED_SAFETY = 168, /* 0 to 1: it rises with fear and injury */
    CC_FIELD_NEED_BELONGING = 169,   /* 0 to 1: it fills in twelve hours, and actions empty it */
    CC_FIELD_NEED_ESTEEM = 170,      /* 0 to 1: it fills in twelve hours, and actions empty it */
    CC_FIELD_NEED_FULFILLMENT = 171, /* 0 to 1: it fills in twelve hours, and actions empty it */
    CC_FIELD_STRESS = 172,           /* read only: from adrenaline, injury, fatigue, hunger and thirst */
    CC_FIELD_COPING = 173,           /* CC_I32, read only; CC_COPING_: the band of its stress */
    CC_FIELD_UTILITY = 174           /* read only: what its last choice among affordances was worth */
};

/* The 22 emotions of Ortony, Clore and Collins, in the order of their fields. */
enum {
    CC_EMOTION_NONE = 0,
    CC_EMOTION_ADMIRATION = 1,
    CC_EMOTION_ANGER = 2,
    CC_EMOTION_DISAPPOINTMENT = 3,
    CC_EMOTION_DISTRESS = 4,
    CC_EMOTION_FEAR = 5,
    CC_EMOTION_FEARS_CONFIRMED = 6,
    CC_EMOTION_GLOATING = 7,
    CC_EMOTION_GRATIFICATION = 8,
    CC_EMOTION_GRATITUDE = 9,
    CC_EMOTION_HAPPY_FOR = 10,
    CC_EMOTION_HATE = 11,
    CC_EMOTION_HOPE = 12,
    CC_EMOTION_JOY = 13,
    CC_EMOTION_LOVE = 14,
    CC_EMOTION_PITY = 15,
    CC_EMOTION_PRIDE = 16,
    CC_EMOTION_RELIEF = 17,
    CC_EMOTION_REMORSE = 18,
    CC_EMOTION_REPROACH = 19,
    CC_EMOTION_RESENTMENT = 20,
    CC_EMOTION_SATISFACTION = 21,
    CC_EMOTION_SHAME = 22
};

/* The octant that pleasure, arousal and dominance lie in. */
enum {
    CC_MOOD_NEUTRAL = 0,
    CC_MOOD_EXUBERANT = 1,
    CC_MOOD_DEPENDENT = 2,
    CC_MOOD_RELAXED = 3,
    CC_MOOD_DOCILE = 4,
    CC_MOOD_HOSTILE = 5,
    CC_MOOD_ANXIOUS = 6,
    CC_MOOD_DISDAINFUL = 7,
    CC_MOOD_BORED = 8
};

/* Ekman's faces. No emotion of the model gives surprise. */
enum {
    CC_EXPRESSION_NEUTRAL = 0,
    CC_EXPRESSION_HAPPINESS = 1,
    CC_EXPRESSION_SADNESS = 2,
    CC_EXPRESSION_ANGER = 3,
    CC_EXPRESSION_FEAR = 4,
    CC_EXPRESSION_DISGUST = 5
};

/* How a body is held. */
enum {
    CC_POSTURE_NEUTRAL = 0,
    CC_POSTURE_UPRIGHT = 1,
    CC_POSTURE_SLUMPED = 2,
    CC_POSTURE_TENSE = 3,
    CC_POSTURE_COWERING = 4,
    CC_POSTURE_RECOILING = 5,
    CC_POSTURE_LYING = 6
};

/* What a body does. Any but the first three may overlay standing or walking. */
enum {
    CC_GESTURE_STAND = 0,
    CC_GESTURE_WALK = 1,
    CC_GESTURE_RUN = 2,
    CC_GESTURE_SIT = 3,
    CC_GESTURE_JUMP = 4,
    CC_GESTURE_WAVE = 5,
    CC_GESTURE_APPLAUD = 6,
    CC_GESTURE_PUNCH = 7,
    CC_GESTURE_KICK = 8,
    CC_GESTURE_THROW = 9
};

/* What a population class has become. */
enum { CC_MOB_NONE = 0, CC_MOB_AGGRESSIVE = 1, CC_MOB_ESCAPE = 2, CC_MOB_ACQUISITIVE = 3, CC_MOB_EXPRESSIVE = 4 };

/* Fifths of stress, with the names of Janis and Mann's coping patterns. */
enum {
    CC_COPING_ADHERENCE = 0,
    CC_COPING_CHANGE = 1,
    CC_COPING_VIGILANCE = 2,
    CC_COPING_AVOIDANCE = 3,
    CC_COPING_PANIC = 4
};

/* Chooses the weights by which traits give empathy. */
enum { CC_SEX_UNSPECIFIED = 0, CC_SEX_MALE = 1, CC_SEX_FEMALE = 2 };

/* Chooses the weights by which traits give the resting mood. */
enum { CC_MOOD_MATRIX_CORRECTED = 0, CC_MOOD_MATRIX_PRINTED = 1 };

/* How an event bears on a goal. */
enum {
    CC_BEARING_OWN = 0,
    CC_BEARING_PROSPECT = 1,
    CC_BEARING_CONFIRMED = 2,
    CC_BEARING_DISCONFIRMED = 3,
    CC_BEARING_FRIEND = 4,
    CC_BEARING_FOE = 5
};

/* What an agent makes of something. Each number is from -1 to 1, and 0 if it does not apply. */
typedef struct cc_appraisal {
    uint32_t size;
    int32_t bearing;  /* a CC_BEARING_, for the goal */
    double goal;      /* how desirable it is */
    double standard;  /* how praiseworthy the deed is */
    double attitude;  /* how appealing the thing is */
    int32_t own_deed; /* nonzero for pride and shame, in place of admiration and reproach */
    int32_t reserved; /* 0 */
} cc_appraisal;

static inline cc_appraisal cc_default_appraisal(void) {
    cc_appraisal appraisal = {sizeof(cc_appraisal), 0, 0, 0, 0, 0, 0};
    return appraisal;
}

/* Raises the emotions that follow to at least its strength, and gives a mind to those without. */
CC_API cc_status cc_agents_appraise(cc_world* world, const cc_agent* agents, size_t count,
                                    const cc_appraisal* appraisal);

/* Something that happens at a place. It reaches only those with a mind. */
typedef struct cc_incident_def {
    uint32_t size;
    int32_t dimensions;            /* numbers in the center: 2, or 3 to name a floor */
    const double* center;          /* on the floor */
    const cc_appraisal* appraisal; /* or NULL */
    double distance;               /* how far it reaches, from 0.01 m */
    double start;                  /* world time, 0 to 1e9 s; one already past means now */
    double duration;               /* 0 to 1e9 s; 0 until it is removed */
    double attraction;             /* -1 drives people away and 1 draws them; of several, the highest draws */
    double arrival_distance;       /* those whom it draws stop this near, m */
    double blast;                  /* the dose of harm at its center as it begins, 0 to 1e6; none at its distance */
    double harm;                   /* the same for each second */
    int32_t must_be_seen;          /* nonzero if walls and closed doors shield from it */
    int32_t kind;                  /* 1 to 65535, for CC_FIELD_INCIDENT_KIND */
} cc_incident_def;

static inline cc_incident_def cc_default_incident_def(void) {
    cc_incident_def def = {sizeof(cc_incident_def), 2, NULL, NULL, 10, 0, 0, 0, 2, 0, 0, 0, 1};
    return def;
}

/* out_incident may be NULL. The handle goes stale 5 s after the incident ends. */
CC_API cc_status cc_incident_add(cc_world* world, const cc_incident_def* def, cc_incident* out_incident);

/* Ends it now, or calls it off if it has not begun. */
CC_API cc_status cc_incident_remove(cc_world* world, cc_incident incident);

/* Those whose handles are not yet stale. */
CC_API cc_status cc_incidents_list(cc_world* world, cc_incident* out_incidents, size_t capacity, size_t* out_count);

#endif
