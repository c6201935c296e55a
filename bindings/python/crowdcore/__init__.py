"""Real-time crowd simulation. Start from `World`."""

from ._draws import presets
from ._fields import FieldInfo, fields
from ._gauges import GaugeMap, GaugeReading
from ._library import CrowdCoreError, Status, isa, version
from ._queries import RayHit
from ._replay import Divergence, Replay
from ._values import EventKind, HaltReason, PassingSide, SteeringModel, TravelState
from ._world import World

__all__ = [
    "CrowdCoreError", "Divergence", "EventKind", "FieldInfo", "GaugeMap", "GaugeReading", "HaltReason", "PassingSide",
    "RayHit", "Replay", "Status", "SteeringModel", "TravelState", "World", "fields", "isa", "presets", "version",
]
__version__ = version()
