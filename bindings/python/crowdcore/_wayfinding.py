"""Plans, rooms, hazards, signs and mental maps."""

import ctypes
import enum
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _abi, _values
from ._base import WorldBase
from ._library import lib, listed, real, returned, sized, text, whole
from ._values import Points


class Role(enum.IntEnum):
    """The fields "role" and "acting_role"."""

    NONE = _abi.CC_ROLE_NONE
    FOLLOWER = _abi.CC_ROLE_FOLLOWER
    UNTRAINED_LEADER = _abi.CC_ROLE_UNTRAINED_LEADER
    TRAINED_LEADER = _abi.CC_ROLE_TRAINED_LEADER
    BY_PERSONALITY = _abi.CC_ROLE_BY_PERSONALITY


class Reason(enum.IntEnum):
    """The field "reason"."""

    NONE = _abi.CC_REASON_NONE
    IN_SIGHT = _abi.CC_REASON_IN_SIGHT
    KNOWN_ROUTE = _abi.CC_REASON_KNOWN_ROUTE
    DETOUR = _abi.CC_REASON_DETOUR
    CONGESTION = _abi.CC_REASON_CONGESTION
    SIGN = _abi.CC_REASON_SIGN
    LEADER = _abi.CC_REASON_LEADER
    WAITING = _abi.CC_REASON_WAITING
    EXPLORING = _abi.CC_REASON_EXPLORING
    BACKTRACKING = _abi.CC_REASON_BACKTRACKING
    RECHECKING = _abi.CC_REASON_RECHECKING
    TRAPPED = _abi.CC_REASON_TRAPPED


class AlertState(enum.IntEnum):
    """The field "alert"."""

    UNAWARE = _abi.CC_ALERT_UNAWARE
    REACTING = _abi.CC_ALERT_REACTING
    MOVING = _abi.CC_ALERT_MOVING


@dataclass(frozen=True)
class Room:
    center: tuple[float, float, float]
    area: float
    hazardous: bool


@dataclass(frozen=True)
class Portal:
    """It joins two rooms, of which the second is 0 beyond an exit. Its handles are 0 where they do not apply."""

    center: tuple[float, float, float]
    width: float
    rooms: tuple[int, int]
    door: int
    exit: int
    link: int
    shut: bool


@dataclass(frozen=True)
class Knowledge:
    """What an agent believes, as sets of room and portal numbers."""

    rooms: frozenset[int]
    explored: frozenset[int]
    dead_ends: frozenset[int]
    hazards: frozenset[int]
    portals: frozenset[int]
    shut: frozenset[int]


def maze(
    columns: int, rows: int, *, seed: int = 0, exits: int = 2, hazards: int = 0, loops: float = 0.2,
    room_size: float = 5.0, door_width: float = 1.5, exit_width: float = 1.5
) -> str:
    """A random plan for `World.add_plan`. `loops` is the share of the walls that need no door, but have one."""
    options = sized(
        _abi.cc_maze_def, columns=whole(columns, "columns"), rows=whole(rows, "rows"), seed=whole(seed, "seed", 64),
        exits=whole(exits, "exits"), hazards=whole(hazards, "hazards"), loops=real(loops, "loops"),
        room_size=real(room_size, "room_size"), door_width=real(door_width, "door_width"),
        exit_width=real(exit_width, "exit_width"))
    plan = ctypes.create_string_buffer(returned(lib.cc_maze_draw, ctypes.byref(options), None, 0))
    returned(lib.cc_maze_draw, ctypes.byref(options), plan, len(plan))
    return plan.value.decode()


class Wayfinding(WorldBase):
    """Rooms and portals are numbered from 1, and anew whenever the geometry, the links or the exits change."""

    def add_plan(self, plan: str, elevation: float = 0.0) -> int:
        """Adds a building drawn in characters, and returns the handle of its first floor."""
        return returned(lib.cc_plan_add, self._pointer, text(plan, "the plan"), real(elevation, "elevation"))

    def set_doorway_width(self, width: float) -> None:
        """The widest narrowing that divides rooms. It is 2.5 at first, and 0 leaves that to doors and stairs."""
        lib.cc_world_set_doorway_width(self._pointer, real(width, "width"))

    def add_hazard(self, center: Points, distance: float = 0.0, *, speed: float = 0.0, start: float = 0.0) -> int:
        """Blocks a room, and those within a distance. With a speed it spreads; without end, if the distance is 0."""
        place = _values.point(center, "center")
        hazard = sized(
            _abi.cc_hazard_def, center=place.ctypes.data, dimensions=len(place), distance=real(distance, "distance"),
            speed=real(speed, "speed"), start=real(start, "start"))
        return returned(lib.cc_hazard_add, self._pointer, ctypes.byref(hazard))

    def spread_hazard(self, hazard: int, distance: float) -> None:
        """Sets how far it reaches. It then no longer spreads by itself."""
        lib.cc_hazard_spread(self._pointer, whole(hazard, "hazard", 64), real(distance, "distance"))

    def remove_hazard(self, hazard: int) -> None:
        lib.cc_hazard_remove(self._pointer, whole(hazard, "hazard", 64))

    def hazards(self) -> NDArray[Any]:
        """Their handles, in the order they were added."""
        return listed(lib.cc_hazards_list, np.uint64, self._pointer)

    def add_sign(self, position: Points, towards: Points | None = None) -> int:
        """Shows all of its room the portal nearest a point, or else the shortest way out."""
        place, aim = (_values.point(position, "position"), None) if towards is None else _values.ends(position, towards)
        return returned(
            lib.cc_sign_add, self._pointer, place.ctypes.data, None if aim is None else aim.ctypes.data, len(place))

    def remove_sign(self, sign: int) -> None:
        lib.cc_sign_remove(self._pointer, whole(sign, "sign", 64))

    def signs(self) -> NDArray[Any]:
        """Their handles, in the order they were added."""
        return listed(lib.cc_signs_list, np.uint64, self._pointer)

    def rooms(self) -> dict[int, Room]:
        rows = listed(lib.cc_rooms_list, np.dtype(_abi.cc_room), self._pointer).tolist()
        return {number: Room(row[0], row[1], bool(row[2])) for number, row in enumerate(rows, 1)}

    def portals(self) -> dict[int, Portal]:
        rows = listed(lib.cc_portals_list, np.dtype(_abi.cc_portal), self._pointer).tolist()
        return {
            number: Portal(center, width, (first, second), door, exit, link, bool(shut))
            for number, (center, width, door, exit, link, first, second, shut, _) in enumerate(rows, 1)}

    def find_room(self, point: Points) -> int:
        place, room = _values.point(point, "point"), ctypes.c_int32()
        lib.cc_room_find(self._pointer, place.ctypes.data, len(place), ctypes.byref(room))
        return room.value

    def room_routes(self, start: int, end: int, most: int = 1) -> list[list[int]]:
        """Routes that enter no room twice, the shortest first, each as the rooms after the start."""
        rooms = listed(
            lib.cc_room_routes, np.int32, self._pointer, whole(start, "start"), whole(end, "end"), whole(most, "most"),
            likely=4096)
        return [route[:-1].tolist() for route in np.split(rooms, np.flatnonzero(rooms == 0) + 1)[:-1]]

    def knowledge(self, agent: int) -> Knowledge:
        rooms, portals = (
            listed(call, np.int32, self._pointer, whole(agent, "agent", 64))
            for call in (lib.cc_agent_known_rooms, lib.cc_agent_known_portals))
        return Knowledge(
            _with(rooms, _abi.CC_KNOWLEDGE_KNOWN), _with(rooms, _abi.CC_KNOWLEDGE_EXPLORED),
            _with(rooms, _abi.CC_KNOWLEDGE_DEAD_END), _with(rooms, _abi.CC_KNOWLEDGE_BLOCKED),
            _with(portals, _abi.CC_KNOWLEDGE_KNOWN), _with(portals, _abi.CC_KNOWLEDGE_BLOCKED))


def _with(beliefs: NDArray[Any], bit: int) -> frozenset[int]:
    return frozenset((np.flatnonzero(beliefs & bit) + 1).tolist())
