"""Motion graphs, and arriving on a mark on time."""

import ctypes
import enum
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from numpy.typing import ArrayLike

from . import _abi, _values
from ._behavior import Behavior
from ._library import CrowdCoreError, lib, real, sized, text, whole
from ._values import Points

AGES = 1e9


class MotionState(enum.IntEnum):
    """Values of the field `motion`."""

    NONE = _abi.CC_MOTION_NONE
    PLANNING = _abi.CC_MOTION_PLANNING
    PLAYING = _abi.CC_MOTION_PLAYING
    HOLDING = _abi.CC_MOTION_HOLDING
    FAILED = _abi.CC_MOTION_FAILED


class MotionFailure(enum.IntEnum):
    """Subjects of the event `MOTION_FAILED`."""

    UNREACHABLE = _abi.CC_FAILURE_UNREACHABLE
    TOO_LATE = _abi.CC_FAILURE_TOO_LATE
    BLOCKED = _abi.CC_FAILURE_BLOCKED
    INEXACT = _abi.CC_FAILURE_INEXACT
    ORPHANED = _abi.CC_FAILURE_ORPHANED


@dataclass(frozen=True)
class Constraint:
    """Whatever is left out is free. `time` is a moment or (earliest, latest): the world's, or from the arrival of the
    agent `after`. It stays `stay` seconds in the pose, and gets there by the sub-graph `label`.
    """

    position: Points | None = None
    heading: float | None = None
    pose: str | None = None
    time: float | tuple[float | None, float | None] | None = None
    after: int = 0
    stay: float = 0.0
    label: str | None = None


class Motions(Behavior):
    """`describe("graph", name)` lists a graph's nodes and edges."""

    def add_graph(self, name: str, clips: Sequence[str | int | Mapping[str, Any]], tolerance: float = 0.06) -> int:
        """Each clip is a name, or a dict of "clip" and any of "label", "from" and "to", as in a scenario."""
        if isinstance(clips, (str, Mapping)):
            raise CrowdCoreError("clips must be a list")
        given, number = (_abi.cc_graph_clip * len(clips))(*map(self._graph_clip, clips)), ctypes.c_int32()
        lib.cc_graph_add(
            self._pointer, text(name, "name"), given, len(given), real(tolerance, "tolerance"), ctypes.byref(number))
        return number.value

    def request_motion(
        self, agent: int, *constraints: Constraint, tolerance: float = 0.02, max_rounds: int = 1000, holds: bool = True
    ) -> None:
        """They are solved during the steps that follow; the field `motion` and events tell how it goes."""
        given = (_abi.cc_constraint * len(constraints))(*map(_constraint, constraints))
        options = sized(
            _abi.cc_motion_def, max_rounds=whole(max_rounds, "max_rounds"), tolerance=real(tolerance, "tolerance"),
            holds=bool(holds))
        lib.cc_motion_request(self._pointer, whole(agent, "agent", 64), given, len(given), ctypes.byref(options))

    def cancel_motions(self, agents: ArrayLike) -> None:
        ids = _values.handles(agents)
        lib.cc_motions_cancel(self._pointer, ids.ctypes.data, ids.size)

    def set_synthesis_budget(self, variants: int) -> None:
        """How many variants of motions are tried in a step; 0 for the default."""
        lib.cc_world_set_synthesis_budget(self._pointer, whole(variants, "variants"))

    def _graph_clip(self, clip: str | int | Mapping[str, Any]) -> _abi.cc_graph_clip:
        given = clip if isinstance(clip, Mapping) else {"clip": clip}
        if "clip" not in given or not set(given) <= {"clip", "label", "from", "to"}:
            raise CrowdCoreError(f'a clip has the keys {list(given)}; it needs "clip", and takes "label", "from", "to"')
        return _abi.cc_graph_clip(
            self._number("clip", given["clip"]), *(_optional(given.get(key), key) for key in ("label", "from", "to")))


def _optional(value: str | None, name: str) -> bytes | None:
    return None if value is None else text(value, name)


def _constraint(given: Constraint) -> _abi.cc_constraint:
    if not isinstance(given, Constraint):
        raise CrowdCoreError(f"a constraint must be a Constraint, not {given!r:.80}")
    window = given.time if isinstance(given.time, (tuple, list)) else (given.time, given.time)
    if len(window) != 2:
        raise CrowdCoreError("time must be a number, or (earliest, latest)")
    place = [] if given.position is None else _values.point(given.position, "position").tolist()
    return sized(
        _abi.cc_constraint, dimensions=len(place), **dict(zip(("x", "y", "elevation"), place)),
        has_heading=given.heading is not None, heading=real(given.heading or 0, "heading"), has_time=True,
        earliest=0 if window[0] is None else real(window[0], "time"),
        latest=AGES if window[1] is None else real(window[1], "time"),
        after=whole(given.after, "after", 64), stay=real(given.stay, "stay"), pose=_optional(given.pose, "pose"),
        label=_optional(given.label, "label"))
