"""The values of the fields that say what an agent does, and why."""

import enum

from . import _abi


class ActionPhase(enum.IntEnum):
    """The field "action_phase"."""

    NONE = _abi.CC_PHASE_NONE
    RETURNING = _abi.CC_PHASE_RETURNING
    QUEUEING = _abi.CC_PHASE_QUEUEING
    GOING = _abi.CC_PHASE_GOING
    EARLY = _abi.CC_PHASE_EARLY
    PERFORMING = _abi.CC_PHASE_PERFORMING


class Motive(enum.IntEnum):
    """The field "motive"."""

    NONE = _abi.CC_MOTIVE_NONE
    DEFAULT = _abi.CC_MOTIVE_DEFAULT
    SCHEDULE = _abi.CC_MOTIVE_SCHEDULE
    NEED = _abi.CC_MOTIVE_NEED
    REACTION = _abi.CC_MOTIVE_REACTION
    ORDER = _abi.CC_MOTIVE_ORDER
    SITUATION = _abi.CC_MOTIVE_SITUATION


class ActionOutcome(enum.IntEnum):
    """The field "outcome"."""

    NONE = _abi.CC_OUTCOME_NONE
    COMPLETED = _abi.CC_OUTCOME_COMPLETED
    PREEMPTED = _abi.CC_OUTCOME_PREEMPTED
    CANCELLED = _abi.CC_OUTCOME_CANCELLED
    LAPSED = _abi.CC_OUTCOME_LAPSED
    INAPPLICABLE = _abi.CC_OUTCOME_INAPPLICABLE
    UNPREPARED = _abi.CC_OUTCOME_UNPREPARED
    NO_OBJECT = _abi.CC_OUTCOME_NO_OBJECT
    BUSY = _abi.CC_OUTCOME_BUSY
    UNREACHABLE = _abi.CC_OUTCOME_UNREACHABLE
    OBJECT_LOST = _abi.CC_OUTCOME_OBJECT_LOST
    FAILED = _abi.CC_OUTCOME_FAILED
