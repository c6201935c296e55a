"""Turns what Python users pass into the arrays and structs of the C API."""

import ctypes
import enum
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _abi
from ._fields import FieldInfo, field_named, type_of, value_named
from ._library import CrowdCoreError, real, sized, text


class Geometry(Protocol):
    """A Shapely geometry, or anything else that gives its WKT."""

    @property
    def wkt(self) -> str: ...


Outline = str | Geometry | ArrayLike
Points = ArrayLike | Geometry | Sequence[Geometry]
Bytes = bytes | bytearray | memoryview
SAME_FOR_ALL = ctypes.c_size_t(-1).value
ELEVATION_OF = {"position": "elevation", "goal": "goal_elevation"}
EVENT = np.dtype(_abi.cc_event)
POINT = np.dtype((np.float64, 3))


class SteeringModel(enum.IntEnum):
    """The field "model"."""

    ORCA = _abi.CC_MODEL_ORCA
    HIDAC = _abi.CC_MODEL_HIDAC
    SOCIAL_FORCE = _abi.CC_MODEL_SOCIAL_FORCE
    PEDVO = _abi.CC_MODEL_PEDVO


class Switch(enum.IntEnum):
    """The fields that turn PedVO's mechanisms on and off."""

    AUTO = _abi.CC_SWITCH_AUTO
    OFF = _abi.CC_SWITCH_OFF
    ON = _abi.CC_SWITCH_ON


class ForceLaw(enum.IntEnum):
    """The field "force_law"."""

    HELBING = _abi.CC_FORCE_HELBING
    ZANLUNGO = _abi.CC_FORCE_ZANLUNGO


class PassingSide(enum.IntEnum):
    """The field "side"."""

    EITHER = _abi.CC_SIDE_EITHER
    RIGHT = _abi.CC_SIDE_RIGHT
    LEFT = _abi.CC_SIDE_LEFT


class HaltReason(enum.IntEnum):
    """The field "halt"."""

    NONE = _abi.CC_HALT_NONE
    STOPPED = _abi.CC_HALT_STOPPED
    WAITING = _abi.CC_HALT_WAITING


class EventKind(enum.IntEnum):
    """The "kind" of a row of `World.events()`."""

    SPAWNED = _abi.CC_EVENT_SPAWNED
    ARRIVED = _abi.CC_EVENT_ARRIVED
    EXITED = _abi.CC_EVENT_EXITED
    UNREACHABLE = _abi.CC_EVENT_UNREACHABLE
    LINK_STARTED = _abi.CC_EVENT_LINK_STARTED
    LINK_ENDED = _abi.CC_EVENT_LINK_ENDED
    WAYPOINT = _abi.CC_EVENT_WAYPOINT
    STUCK = _abi.CC_EVENT_STUCK
    PUSHED = _abi.CC_EVENT_PUSHED
    FELL = _abi.CC_EVENT_FELL
    ROSE = _abi.CC_EVENT_ROSE
    PANICKED = _abi.CC_EVENT_PANICKED
    CALMED = _abi.CC_EVENT_CALMED
    BOTTLENECK = _abi.CC_EVENT_BOTTLENECK
    STATE_ENTERED = _abi.CC_EVENT_STATE_ENTERED
    REACTED = _abi.CC_EVENT_REACTED
    HAZARD_SEEN = _abi.CC_EVENT_HAZARD_SEEN
    HAZARD_HEARD = _abi.CC_EVENT_HAZARD_HEARD
    DIED = _abi.CC_EVENT_DIED
    MOB_CHANGED = _abi.CC_EVENT_MOB_CHANGED
    ACTION_STARTED = _abi.CC_EVENT_ACTION_STARTED
    ACTION_ENDED = _abi.CC_EVENT_ACTION_ENDED
    TASK_ENDED = _abi.CC_EVENT_TASK_ENDED
    SITUATION_ENTERED = _abi.CC_EVENT_SITUATION_ENTERED
    SITUATION_LEFT = _abi.CC_EVENT_SITUATION_LEFT
    MOTION_PLANNED = _abi.CC_EVENT_MOTION_PLANNED
    CONSTRAINT_MET = _abi.CC_EVENT_CONSTRAINT_MET
    MOTION_FAILED = _abi.CC_EVENT_MOTION_FAILED


class TravelState(enum.IntEnum):
    """The values of the "travel_state" field."""

    HOST_STEERED = _abi.CC_TRAVEL_HOST_STEERED
    WALKING = _abi.CC_TRAVEL_WALKING
    ARRIVED = _abi.CC_TRAVEL_ARRIVED
    UNREACHABLE = _abi.CC_TRAVEL_UNREACHABLE


def as_array(value: Any, dtype: str, name: str) -> NDArray[Any]:
    """A contiguous array of the same shape. A value that the type cannot hold is refused, not rounded."""
    try:
        given = np.asarray(value, dtype=None if dtype == "float64" or isinstance(value, np.ndarray) else object)
        if given.dtype.kind not in "biufO":
            raise ValueError(f"it holds {given.dtype.name}")
        if dtype == "float64" or given.dtype == dtype:
            return np.array(given, dtype, order="C")
        limits = np.iinfo(dtype)
        if not np.all((given >= limits.min) & (given <= limits.max)) or np.any(given % 1 != 0):
            raise ValueError(f"only whole numbers from {limits.min} to {limits.max} will do")
        return np.array(given, dtype, order="C")
    except (TypeError, ValueError, OverflowError) as error:
        raise CrowdCoreError(f"{name} must be numbers in an array: {error}") from None


def as_bytes(snapshot: Bytes) -> NDArray[Any]:
    try:
        return np.frombuffer(snapshot, np.uint8)
    except (TypeError, ValueError, BufferError):
        raise CrowdCoreError(f"a snapshot must be bytes, not {type(snapshot).__name__}") from None


def handles(given: ArrayLike, name: str = "agents") -> NDArray[Any]:
    agents = as_array(given, "uint64", name)
    if agents.ndim > 1:
        raise CrowdCoreError(f"ids has the shape {agents.shape}; it must be one id or a list of them")
    return agents


def points(value: Points, name: str) -> NDArray[Any]:
    """(n, 2) or (n, 3); a lone point becomes (1, 2) or (1, 3)."""
    array = as_array(_coordinates(value, name), "float64", name)
    if array.shape == (0,):
        return array.reshape(0, 2)
    if array.ndim not in (1, 2) or array.shape[-1] not in (2, 3):
        raise CrowdCoreError(f"{name} has the shape {array.shape}; it must be (n, 2) or (n, 3)")
    return array.reshape(-1, array.shape[-1])


def point(value: Points, name: str) -> NDArray[Any]:
    array = points(value, name)
    if len(array) != 1:
        raise CrowdCoreError(f"{name} must be one point, not {len(array)}")
    return array.reshape(-1)


def ends(start: Points, end: Points) -> tuple[NDArray[Any], NDArray[Any]]:
    first, last = point(start, "the start"), point(end, "the end")
    if len(first) != len(last):
        raise CrowdCoreError("give an elevation with both ends, or with neither")
    return first, last


def outline(shape: Outline, elevation: float, holes: Sequence[Points] = (), closed: bool = True) -> Any:
    """A pointer to a cc_outline, which keeps its arrays alive. The shape is WKT, a thing with a `wkt`, or points."""
    result = sized(_abi.cc_outline, elevation=real(elevation, "elevation"))
    shape = getattr(shape, "wkt", shape)
    if isinstance(shape, str):
        if len(holes):
            raise CrowdCoreError("holes go with a list of points; in WKT they are part of the polygon")
        result.wkt = text(shape, "the WKT")
        return ctypes.pointer(result)
    rings = [points(ring, "the outline") for ring in [shape, *holes]]
    if any(ring.shape[1] != 2 for ring in rings):
        raise CrowdCoreError("an outline's points must be (n, 2); give its height as elevation=")
    pairs = np.ascontiguousarray(np.concatenate(rings))
    sizes = np.array([len(ring) for ring in rings], np.int32)
    result.kind = _abi.CC_OUTLINE_POLYGON if closed and len(rings[0]) > 2 else _abi.CC_OUTLINE_LINES
    result.points, result.point_count = pairs.ctypes.data, len(pairs)
    result.ring_sizes, result.ring_count = sizes.ctypes.data, len(sizes)
    result.arrays = pairs, sizes
    return ctypes.pointer(result)


def batch(given: Mapping[str, Any], count: int, find_exit: Callable[[str], int]) -> Any:
    """An array of cc_values, which keeps its arrays alive."""
    arrays: list[tuple[FieldInfo, NDArray[Any]]] = []
    for name, value in given.items():
        info = field_named(name)
        if info.value_names or name == "exit":
            value = _numbered(value, find_exit if name == "exit" else lambda word: value_named(info, word))
        if name not in ELEVATION_OF:
            arrays.append((info, as_array(value, info.dtype, name)))
            continue
        places = points(value, name)
        arrays.append((info, np.ascontiguousarray(places[:, :2])))
        if places.shape[1] == 3:
            arrays.append((field_named(ELEVATION_OF[name]), np.ascontiguousarray(places[:, 2])))
    values = (_abi.cc_values * len(arrays))(*[_values(info, array, count) for info, array in arrays])
    setattr(values, "arrays", arrays)
    return values


def _coordinates(value: Any, name: str) -> Any:
    """The points of a Shapely geometry, or of a list of them; anything else as it is."""
    if isinstance(value, np.ndarray) and value.dtype != object:
        return value
    if isinstance(kind := getattr(value, "geom_type", None), str):
        if kind not in ("Point", "MultiPoint", "LineString", "LinearRing"):
            raise CrowdCoreError(f"{name} must be points or a line, not a {kind}")
        return [corner for part in getattr(value, "geoms", [value]) for corner in part.coords]
    is_list = isinstance(value, (list, tuple)) or getattr(value, "ndim", 0) == 1
    if is_list and hasattr(next(iter(value), None), "geom_type"):
        return [corner for item in value for corner in points(item, name).tolist()]
    return value


def _values(info: FieldInfo, array: NDArray[Any], count: int) -> _abi.cc_values:
    one = () if info.components == 1 else (info.components,)
    if array.shape == (count, *one) or array.size == count == 0:
        return _abi.cc_values(info.id, type_of(info), array.ctypes.data, _abi.CC_PACKED)
    if array.shape in (one, (1, *one)):
        return _abi.cc_values(info.id, type_of(info), array.ctypes.data, SAME_FOR_ALL)
    raise CrowdCoreError(f"{info.name} has the shape {array.shape}; it must be {(count, *one)}, or one value for all")


def _numbered(value: Any, find_name: Callable[[str], int]) -> Any:
    if isinstance(value, str):
        return find_name(value)
    if isinstance(value, (list, tuple)) or (isinstance(value, np.ndarray) and value.dtype.kind in "UO"):
        return [_numbered(item, find_name) for item in value]
    return value
