"""Objects that people use."""

import ctypes
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _abi, _values
from ._behavior import Behavior
from ._library import lib, listed, real, returned, sized, text, whole
from ._values import Points


@dataclass(frozen=True)
class ObjectInfo:
    """`people` are those who are bound for it, wait in its line or are in its slots."""

    type: str
    position: tuple[float, float, float]
    heading: float
    owner: int
    slot_count: int
    people: int


class Objects(Behavior):
    """Their types are the entries of "objects" in what was loaded."""

    def add_object(self, type: str, position: Points, heading: float = 0.0) -> int:
        place = _values.point(position, "position")
        return returned(
            lib.cc_object_add, self._pointer, self.find_name("object", type), place.ctypes.data, len(place),
            real(heading, "heading"))

    def move_object(self, object: int, position: Points, heading: float = 0.0) -> None:
        place = _values.point(position, "position")
        lib.cc_object_move(self._pointer, _handle(object), place.ctypes.data, len(place), real(heading, "heading"))

    def remove_object(self, object: int) -> None:
        lib.cc_object_remove(self._pointer, _handle(object))

    def set_object_owner(self, object: int, agent: int) -> None:
        """Keeps an object for one agent, who then prefers it to any other. 0 frees it."""
        lib.cc_object_set_owner(self._pointer, _handle(object), whole(agent, "agent", 64))

    def set_object_property(self, object: int, name: str, value: float) -> None:
        lib.cc_object_set_property(
            self._pointer, _handle(object), self.find_name("property", name), real(value, "value"))

    def object_property(self, object: int, name: str) -> float:
        value = ctypes.c_double()
        lib.cc_object_get_property(
            self._pointer, _handle(object), self.find_name("property", name), ctypes.byref(value))
        return value.value

    def object_info(self, object: int) -> ObjectInfo:
        info = sized(_abi.cc_object_info)
        lib.cc_object_get_info(self._pointer, _handle(object), ctypes.byref(info))
        return ObjectInfo(
            self._name("object", info.type), (info.x, info.y, info.elevation), info.heading, info.owner,
            info.slot_count, info.people)

    def objects(self, name: str | None = None) -> NDArray[Any]:
        """The handles of all; or of those whose type has a name, an ancestor or a use."""
        return listed(lib.cc_objects_list, np.uint64, self._pointer, None if name is None else text(name, "name"))


def _handle(object: int) -> int:
    return whole(object, "object", 64)
