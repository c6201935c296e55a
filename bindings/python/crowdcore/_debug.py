"""The methods of `World` that show what the engine sees and decides."""

import enum
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _abi, _values
from ._base import WorldBase
from ._library import lib, listed, whole

_LINE = np.dtype([("ends", np.float64, (2, 3)), ("agent", np.uint64), ("kind", np.uint32), ("color", np.uint32)])


class DebugKind(enum.IntFlag):
    """What to draw. Neighbours and constraints are of watched agents only."""

    WALLS = _abi.CC_DEBUG_WALLS
    MESH = _abi.CC_DEBUG_MESH
    EXITS = _abi.CC_DEBUG_EXITS
    LINKS = _abi.CC_DEBUG_LINKS
    BODIES = _abi.CC_DEBUG_BODIES
    VELOCITIES = _abi.CC_DEBUG_VELOCITIES
    PREFERRED = _abi.CC_DEBUG_PREFERRED
    PATHS = _abi.CC_DEBUG_PATHS
    NEIGHBORS = _abi.CC_DEBUG_NEIGHBORS
    CONSTRAINTS = _abi.CC_DEBUG_CONSTRAINTS
    ALL = _abi.CC_DEBUG_ALL


class Debugging(WorldBase):
    def debug_watch(self, agents: ArrayLike) -> None:
        """Has later steps keep the neighbours and constraints of these agents, in place of any watched so far."""
        ids = _values.handles(agents)
        lib.cc_debug_watch(self._pointer, ids.ctypes.data, ids.size)

    def debug_draw(self, what: DebugKind = DebugKind.ALL, agents: ArrayLike | None = None) -> NDArray[Any]:
        """Records of `ends` (2 ends, x y elevation), `agent`, `kind` and `color` (0xRRGGBB); of some agents, or all."""
        ids = None if agents is None else _values.handles(agents)
        return listed(
            lib.cc_debug_draw, _LINE, self._pointer, whole(what, "what"),
            None if ids is None else ids.ctypes.data, 0 if ids is None else ids.size)
