"""Real-time crowd simulation. Start from `World`."""

from ._animation import Contact, Poses
from ._clips import Clip, Skeleton
from ._debug import DebugKind
from ._doings import ActionOutcome, ActionPhase, Motive
from ._draws import presets
from ._feelings import Coping, Emotion, Expression, Gesture, MobKind, Mood, Posture
from ._fields import FieldInfo, fields
from ._gauges import GaugeMap, GaugeReading
from ._library import CrowdCoreError, Status, isa, version
from ._motion import Constraint, MotionFailure, MotionState
from ._objects import ObjectInfo
from ._prediction import Forecast, Outcomes, Predictor, predict
from ._queries import RayHit
from ._replay import Divergence, Replay
from ._routines import Appointment, Task
from ._values import EventKind, ForceLaw, HaltReason, PassingSide, SteeringModel, Switch, TravelState
from ._wayfinding import AlertState, Knowledge, Portal, Reason, Role, Room, maze
from ._world import World

__all__ = [
    "ActionOutcome", "ActionPhase", "AlertState", "Appointment", "Clip", "Constraint", "Contact", "Coping",
    "CrowdCoreError", "DebugKind",
    "Divergence", "Emotion", "EventKind", "Expression", "FieldInfo", "ForceLaw", "Forecast",
    "GaugeMap", "GaugeReading", "Gesture", "HaltReason", "Knowledge", "MobKind", "Mood", "MotionFailure", "MotionState",
    "Motive", "ObjectInfo", "Outcomes", "PassingSide", "Portal", "Poses", "Posture", "Predictor", "RayHit", "Reason",
    "Replay", "Role", "Room", "Skeleton", "Status", "SteeringModel", "Switch", "Task", "TravelState", "World", "fields",
    "isa", "maze", "predict", "presets", "version",
]
__version__ = version()
