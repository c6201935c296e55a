"""Real-time crowd simulation. Start from `World`."""

from ._fields import FieldInfo, fields
from ._library import CrowdCoreError, Status, isa, version
from ._values import EventKind, TravelState
from ._world import World

__all__ = ["CrowdCoreError", "EventKind", "FieldInfo", "Status", "TravelState", "World", "fields", "isa", "version"]
__version__ = version()
