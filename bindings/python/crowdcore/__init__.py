"""Real-time crowd simulation. Start from `World`."""

from ._draws import presets
from ._feelings import Coping, Emotion, Expression, Gesture, MobKind, Mood, Posture
from ._fields import FieldInfo, fields
from ._gauges import GaugeMap, GaugeReading
from ._library import CrowdCoreError, Status, isa, version
from ._queries import RayHit
from ._replay import Divergence, Replay
from ._values import EventKind, ForceLaw, HaltReason, PassingSide, SteeringModel, Switch, TravelState
from ._wayfinding import AlertState, Knowledge, Portal, Reason, Role, Room, maze
from ._world import World

__all__ = [
    "AlertState", "Coping", "CrowdCoreError", "Divergence", "Emotion", "EventKind", "Expression", "FieldInfo",
    "ForceLaw", "GaugeMap", "GaugeReading", "Gesture", "HaltReason", "Knowledge", "MobKind", "Mood", "PassingSide",
    "Portal", "Posture", "RayHit", "Reason", "Replay", "Role", "Room", "Status", "SteeringModel", "Switch",
    "TravelState", "World", "fields", "isa", "maze", "presets", "version",
]
__version__ = version()
