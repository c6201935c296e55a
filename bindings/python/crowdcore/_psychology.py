"""Appraisals and incidents."""

import ctypes
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _abi, _values
from ._base import WorldBase
from ._library import CrowdCoreError, lib, listed, real, returned, sized, whole
from ._values import Points

BEARINGS = ("own", "prospect", "confirmed", "disconfirmed", "friend", "foe")


class Psychology(WorldBase):
    """In an appraisal, `goal` is how desirable something is, `standard` how praiseworthy and `attitude` how appealing,
    each from -1 to 1. `bearing` is "own", "prospect", "confirmed", "disconfirmed", "friend" or "foe".
    """

    def appraise(
        self, agents: ArrayLike, *, goal: float = 0.0, bearing: str = "own", standard: float = 0.0,
        own_deed: bool = False, attitude: float = 0.0
    ) -> None:
        """Raises the emotions that follow to at least that strength, and gives a mind to those without."""
        ids, appraisal = _values.handles(agents), _appraisal(goal, bearing, standard, own_deed, attitude)
        lib.cc_agents_appraise(self._pointer, ids.ctypes.data, ids.size, ctypes.byref(appraisal))

    def add_incident(
        self, center: Points, distance: float = 10.0, *, start: float = 0.0, duration: float = 0.0,
        must_be_seen: bool = False, kind: int = 1, attraction: float = 0.0, arrival_distance: float = 2.0,
        blast: float = 0.0, harm: float = 0.0, goal: float = 0.0, bearing: str = "own", standard: float = 0.0,
        own_deed: bool = False, attitude: float = 0.0
    ) -> int:
        """Draws, repels or harms those with a mind, and is appraised by them. With no duration it lasts."""
        place, appraisal = _values.point(center, "center"), _appraisal(goal, bearing, standard, own_deed, attitude)
        incident = sized(
            _abi.cc_incident_def, center=place.ctypes.data, dimensions=len(place),
            appraisal=ctypes.addressof(appraisal), distance=real(distance, "distance"),
            start=real(start, "start"), duration=real(duration, "duration"), must_be_seen=bool(must_be_seen),
            kind=whole(kind, "kind"), attraction=real(attraction, "attraction"),
            arrival_distance=real(arrival_distance, "arrival_distance"), blast=real(blast, "blast"),
            harm=real(harm, "harm"))
        return returned(lib.cc_incident_add, self._pointer, ctypes.byref(incident))

    def remove_incident(self, incident: int) -> None:
        lib.cc_incident_remove(self._pointer, whole(incident, "incident", 64))

    def incidents(self) -> NDArray[Any]:
        """Their handles, in the order they were added. Each goes 5 s after it has ended."""
        return listed(lib.cc_incidents_list, np.uint64, self._pointer)


def _appraisal(goal: float, bearing: str, standard: float, own_deed: bool, attitude: float) -> Any:
    if not isinstance(bearing, str) or bearing not in BEARINGS:
        raise CrowdCoreError(f"bearing is {bearing!r}; it must be one of: {', '.join(BEARINGS)}")
    return sized(
        _abi.cc_appraisal, goal=real(goal, "goal"), bearing=BEARINGS.index(bearing),
        standard=real(standard, "standard"), own_deed=bool(own_deed), attitude=real(attitude, "attitude"))
