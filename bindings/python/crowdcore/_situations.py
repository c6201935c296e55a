"""Places and groups that carry their own behaviour."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _values
from ._behavior import Behavior
from ._library import CrowdCoreError, lib, listed, returned, whole
from ._values import Points


class Situations(Behavior):
    """A situation is given by its handle; or by its name, if the world holds just one of that type."""

    def add_situation(self, type: str, position: Points | None = None) -> int:
        """Where it was drawn; or with its middle, or a template's [0, 0], at a position."""
        number = self.find_name("situation", type)
        if position is None:
            return returned(lib.cc_situation_add, self._pointer, number, None, 0)
        place = _values.point(position, "position")
        return returned(lib.cc_situation_add, self._pointer, number, place.ctypes.data, len(place))

    def remove_situation(self, situation: int | str) -> None:
        lib.cc_situation_remove(self._pointer, self._situation(situation))

    def situations(self, type: str | None = None) -> NDArray[Any]:
        """The handles of all, or of those of a type."""
        number = 0 if type is None else self.find_name("situation", type)
        return listed(lib.cc_situations_list, np.uint64, self._pointer, number)

    def join_situation(self, situation: int | str, agents: ArrayLike) -> None:
        """Makes agents members until they are told to leave, wherever they are."""
        ids = _values.handles(agents)
        lib.cc_situation_join(self._pointer, self._situation(situation), ids.ctypes.data, ids.size)

    def leave_situation(self, situation: int | str, agents: ArrayLike) -> None:
        ids = _values.handles(agents)
        lib.cc_situation_leave(self._pointer, self._situation(situation), ids.ctypes.data, ids.size)

    def members(self, situation: int | str) -> NDArray[Any]:
        return listed(lib.cc_situation_members, np.uint64, self._pointer, self._situation(situation))

    def situations_of(self, agent: int) -> NDArray[Any]:
        return listed(lib.cc_agent_situations, np.uint64, self._pointer, whole(agent, "agent", 64))

    def _situation(self, situation: int | str) -> int:
        if not isinstance(situation, str):
            return whole(situation, "situation", 64)
        found = self.situations(situation)
        if len(found) != 1:
            raise CrowdCoreError(f"the world holds {len(found)} situations of the type \"{situation}\"; give a handle")
        return int(found[0])
