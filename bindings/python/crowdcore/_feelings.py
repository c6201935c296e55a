"""The values of the fields that say what an agent feels and shows."""

import enum

from . import _abi


class Emotion(enum.IntEnum):
    """The field "emotion"."""

    NONE = _abi.CC_EMOTION_NONE
    ADMIRATION = _abi.CC_EMOTION_ADMIRATION
    ANGER = _abi.CC_EMOTION_ANGER
    DISAPPOINTMENT = _abi.CC_EMOTION_DISAPPOINTMENT
    DISTRESS = _abi.CC_EMOTION_DISTRESS
    FEAR = _abi.CC_EMOTION_FEAR
    FEARS_CONFIRMED = _abi.CC_EMOTION_FEARS_CONFIRMED
    GLOATING = _abi.CC_EMOTION_GLOATING
    GRATIFICATION = _abi.CC_EMOTION_GRATIFICATION
    GRATITUDE = _abi.CC_EMOTION_GRATITUDE
    HAPPY_FOR = _abi.CC_EMOTION_HAPPY_FOR
    HATE = _abi.CC_EMOTION_HATE
    HOPE = _abi.CC_EMOTION_HOPE
    JOY = _abi.CC_EMOTION_JOY
    LOVE = _abi.CC_EMOTION_LOVE
    PITY = _abi.CC_EMOTION_PITY
    PRIDE = _abi.CC_EMOTION_PRIDE
    RELIEF = _abi.CC_EMOTION_RELIEF
    REMORSE = _abi.CC_EMOTION_REMORSE
    REPROACH = _abi.CC_EMOTION_REPROACH
    RESENTMENT = _abi.CC_EMOTION_RESENTMENT
    SATISFACTION = _abi.CC_EMOTION_SATISFACTION
    SHAME = _abi.CC_EMOTION_SHAME


class Mood(enum.IntEnum):
    """The field "mood"."""

    NEUTRAL = _abi.CC_MOOD_NEUTRAL
    EXUBERANT = _abi.CC_MOOD_EXUBERANT
    DEPENDENT = _abi.CC_MOOD_DEPENDENT
    RELAXED = _abi.CC_MOOD_RELAXED
    DOCILE = _abi.CC_MOOD_DOCILE
    HOSTILE = _abi.CC_MOOD_HOSTILE
    ANXIOUS = _abi.CC_MOOD_ANXIOUS
    DISDAINFUL = _abi.CC_MOOD_DISDAINFUL
    BORED = _abi.CC_MOOD_BORED


class Expression(enum.IntEnum):
    """The field "expression"."""

    NEUTRAL = _abi.CC_EXPRESSION_NEUTRAL
    HAPPINESS = _abi.CC_EXPRESSION_HAPPINESS
    SADNESS = _abi.CC_EXPRESSION_SADNESS
    ANGER = _abi.CC_EXPRESSION_ANGER
    FEAR = _abi.CC_EXPRESSION_FEAR
    DISGUST = _abi.CC_EXPRESSION_DISGUST


class Posture(enum.IntEnum):
    """The field "posture"."""

    NEUTRAL = _abi.CC_POSTURE_NEUTRAL
    UPRIGHT = _abi.CC_POSTURE_UPRIGHT
    SLUMPED = _abi.CC_POSTURE_SLUMPED
    TENSE = _abi.CC_POSTURE_TENSE
    COWERING = _abi.CC_POSTURE_COWERING
    RECOILING = _abi.CC_POSTURE_RECOILING
    LYING = _abi.CC_POSTURE_LYING


class Gesture(enum.IntEnum):
    """The field "gesture"."""

    STAND = _abi.CC_GESTURE_STAND
    WALK = _abi.CC_GESTURE_WALK
    RUN = _abi.CC_GESTURE_RUN
    SIT = _abi.CC_GESTURE_SIT
    JUMP = _abi.CC_GESTURE_JUMP
    WAVE = _abi.CC_GESTURE_WAVE
    APPLAUD = _abi.CC_GESTURE_APPLAUD
    PUNCH = _abi.CC_GESTURE_PUNCH
    KICK = _abi.CC_GESTURE_KICK
    THROW = _abi.CC_GESTURE_THROW


class MobKind(enum.IntEnum):
    """The field "mob"."""

    NONE = _abi.CC_MOB_NONE
    AGGRESSIVE = _abi.CC_MOB_AGGRESSIVE
    ESCAPE = _abi.CC_MOB_ESCAPE
    ACQUISITIVE = _abi.CC_MOB_ACQUISITIVE
    EXPRESSIVE = _abi.CC_MOB_EXPRESSIVE


class Coping(enum.IntEnum):
    """The field "coping"."""

    ADHERENCE = _abi.CC_COPING_ADHERENCE
    CHANGE = _abi.CC_COPING_CHANGE
    VIGILANCE = _abi.CC_COPING_VIGILANCE
    AVOIDANCE = _abi.CC_COPING_AVOIDANCE
    PANIC = _abi.CC_COPING_PANIC
