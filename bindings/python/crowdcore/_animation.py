"""Gaits, and the poses of agents."""

import ctypes
import enum
import os
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _abi, _values
from ._behavior import Behavior, kind_named
from ._clips import Clip, Skeleton, clip_def
from ._library import CrowdCoreError, FilePath, lib, listed, real, sized, text, whole

FUNCTIONS = ["frequency", "double_support", "foot_flexion", "pelvis_swivel", "pelvis_apex", "pelvis_nadir"]


class Contact(enum.IntFlag):
    """The parts of the feet that are on the ground."""

    LEFT_HEEL = _abi.CC_CONTACT_LEFT_HEEL
    LEFT_BALL = _abi.CC_CONTACT_LEFT_BALL
    RIGHT_HEEL = _abi.CC_CONTACT_RIGHT_HEEL
    RIGHT_BALL = _abi.CC_CONTACT_RIGHT_BALL


class Poses(NamedTuple):
    """`transforms` is (agents, joints, 7), as for `Clip`, and NaN beyond an agent's own joints."""

    transforms: NDArray[Any]
    contacts: NDArray[Any]


class Animation(Behavior):
    """The fields `gait` and `graph` take names. "walk" and "everyday" are built in."""

    def add_clip(
        self, name: str, clip: Clip | FilePath, *, unit: float | None = None, up: str = "auto", first_frame: int = 0,
        frame_count: int | None = None
    ) -> int:
        """From arrays, or from a BVH file. `unit` is the metres in one of that file's, and `up` is "y" or "z"."""
        number = ctypes.c_int32()
        if isinstance(clip, (str, os.PathLike)):
            options = sized(
                _abi.cc_bvh_def, up=_choice(up, ["auto", "y", "z"], "up"), unit=real(unit or 0, "unit"),
                first_frame=whole(first_frame, "first_frame"), frame_count=whole(frame_count or 0, "frame_count"))
            lib.cc_clip_load(
                self._pointer, text(name, "name"), text(clip, "path"), ctypes.byref(options), ctypes.byref(number))
        elif (unit, up, first_frame, frame_count) != (None, "auto", 0, None):
            raise CrowdCoreError("unit, up, first_frame and frame_count are only for files")
        else:
            lib.cc_clip_add(self._pointer, text(name, "name"), ctypes.byref(clip_def(clip)), ctypes.byref(number))
        return number.value

    def clip(self, clip: str | int) -> Clip:
        frame_time, skeleton = ctypes.c_double(), self.skeleton("clip", clip)
        transforms = listed(
            lib.cc_clip_read, ("f4", 7), self._pointer, self._number("clip", clip), ctypes.byref(frame_time))
        return Clip(skeleton, transforms.reshape(-1, len(skeleton.names), 7), frame_time.value)

    def skeleton(self, kind: str, name: str | int) -> Skeleton:
        """Of a "clip", a "gait" or a "graph". An agent has its graph's, or else its gait's."""
        which = kind_named(kind), self._number(kind, name)
        parents = listed(lib.cc_joint_parents, np.int32, self._pointer, *which).tolist()
        return Skeleton([self._text(lib.cc_joint_name, *which, joint) for joint in range(len(parents))], parents)

    def add_gait(self, name: str, clip: str | int = "walk") -> int:
        """From the two steadiest steps of a walk."""
        number = ctypes.c_int32()
        lib.cc_gait_add(self._pointer, text(name, "name"), self._number("clip", clip), ctypes.byref(number))
        return number.value

    def gait_function(self, gait: str | int, function: str) -> NDArray[Any]:
        """Rows of speed, value and slope. The function is "frequency", "double_support", "foot_flexion",
        "pelvis_swivel", "pelvis_apex" or "pelvis_nadir".
        """
        return listed(
            lib.cc_gait_get_function, ("f8", 3), self._pointer, self._number("gait", gait),
            _choice(function, FUNCTIONS, "function"))

    def set_gait_function(self, gait: str | int, function: str, keys: ArrayLike | None) -> None:
        """Rows of speed and value, with a slope or without; or None for the default."""
        rows = _values.as_array(np.empty((0, 3)) if keys is None else keys, "float64", "keys")
        if rows.ndim != 2 or rows.shape[1] not in (2, 3):
            raise CrowdCoreError(f"keys has the shape {rows.shape}; it must be (n, 2) or (n, 3)")
        rows = np.ascontiguousarray(np.pad(rows, ((0, 0), (0, 3 - rows.shape[1]))))
        lib.cc_gait_set_function(
            self._pointer, self._number("gait", gait), _choice(function, FUNCTIONS, "function"), rows.ctypes.data,
            len(rows))

    def poses(self, agents: ArrayLike, alpha: float = 1.0, space: str = "world") -> Poses:
        """At a moment of the last step, as for `interpolate`. The space is "world"; "agent", from its position;
        "local", from each parent and the root from the agent; or "clip", the same with the root in the world.
        """
        ids, which = _values.handles(agents), _choice(space, ["local", "agent", "clip", "world"], "space")
        joints = max((
            len(listed(lib.cc_joint_parents, np.int32, self._pointer, kind_named(kind), number))
            for kind, number in self._skeletons_of(ids)), default=1)
        transforms = np.full(ids.shape + (joints, 7), np.nan, np.float32)
        contacts, places = np.empty(ids.shape, np.uint8), np.empty(ids.shape + (1, 4))
        given = self._pointer, ids.ctypes.data, ids.size, real(alpha, "alpha")
        lib.cc_agents_pose(*given, which % 2, transforms.ctypes.data, joints, contacts.ctypes.data)
        if which < 2:
            return Poses(transforms, contacts)
        lib.cc_agents_interpolate(*given, places.ctypes.data)
        placed = transforms.astype(np.float64)
        placed[..., :joints if space == "world" else 1, :3] += places[..., :3]
        return Poses(placed, contacts)

    def _skeletons_of(self, agents: NDArray[Any]) -> list[tuple[str, int]]:
        gaits, graphs = np.empty((2, agents.size), np.int32)
        for field, numbers in ((_abi.CC_FIELD_GAIT, gaits), (_abi.CC_FIELD_GRAPH, graphs)):
            lib.cc_agents_read(
                self._pointer, agents.ctypes.data, agents.size, field, _abi.CC_I32, numbers.ctypes.data, 4)
        return [
            (kind, int(number)) for kind, numbers in (("graph", graphs), ("gait", gaits[graphs == 0]))
            for number in np.unique(numbers) if number]


def _choice(value: str, names: Sequence[str], name: str) -> int:
    if not isinstance(value, str) or value not in names:
        raise CrowdCoreError(f"{name} is {value!r:.80}; it must be one of: {', '.join(names)}")
    return names.index(value)
