"""Foreseeing where tracked people will walk."""

import ctypes
import math
from dataclasses import dataclass
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _abi, _values
from ._base import NativeObject, WorldBase
from ._library import CrowdCoreError, FilePath, lib, listed, real, returned, sized, text, whole
from ._values import Points

DETECTION, PERSON, OUTCOME = np.dtype(_abi.cc_detection), np.dtype(_abi.cc_person), np.dtype(_abi.cc_what_if_outcome)


@dataclass(frozen=True)
class Forecast:
    """For n people, by rising id. The first step is one time step after the start."""

    ids: NDArray[Any]
    times: NDArray[Any]  # (steps,) on the tracker's clock
    paths: NDArray[Any]  # (n, steps, 2), the most likely
    covariances: NDArray[Any]  # (n, steps, 2, 2); the ellipse of squared distance 4.605 holds 90%
    alternatives: NDArray[Any]  # (n, k, steps, 2)
    weights: NDArray[Any]  # (n, k); each row sums to one
    positions: NDArray[Any]  # (n, 2), at the start
    velocities: NDArray[Any]  # (n, 2), when last seen
    groups: NDArray[Any]  # the least id among those who walk together
    unseen_for: NDArray[Any]  # seconds from the last detection to the start
    destinations: NDArray[Any]  # the index of the likeliest known destination, or -1 for anywhere else
    destination_probabilities: NDArray[Any]
    off_floor: NDArray[Any]  # whether more than 0.5 m outside the floor plan


@dataclass(frozen=True)
class Outcomes:
    """For m trajectories of a robot."""

    risk: NDArray[Any]  # the probability of touching anybody
    risk_unheeded: NDArray[Any]  # the same, if nobody makes way
    clearance: NDArray[Any]  # the least gap to a most likely path, if nobody makes way
    disturbance: NDArray[Any]  # the sum of how far each person who heeds the robot is put off their way
    riskiest: NDArray[Any]  # the row in the forecast of the person most at risk, or -1
    responses: NDArray[Any]  # (m, n, steps, 2): the most likely paths of people who heed the robot


class Predictor(NativeObject):
    """Give it detections as they come, and `predict` whenever a forecast is wanted.

    `noise` is the tracker's standard deviation in metres, or None to estimate it. Somebody who is no longer detected is
    still predicted for `max_gap` seconds. `model` is a file from `crowdcore fit`. Memory is set aside for `capacity`
    people, and grows for more.
    """

    _NOUN, _DESTRUCTOR = "predictor", "cc_predictor_destroy"

    def __init__(
        self, floor: WorldBase | None = None, destinations: Points = (), *, noise: float | None = None,
        radius: float = 0.2, max_gap: float = 2.0, model: FilePath | None = None, capacity: int = 64
    ) -> None:
        options = sized(
            _abi.cc_predictor_def, noise=0 if noise is None else real(noise, "noise"), radius=real(radius, "radius"),
            max_gap=real(max_gap, "max_gap"), model=None if model is None else text(model, "model"),
            capacity=whole(capacity, "capacity"))
        self._adopt(returned(lib.cc_predictor_create, ctypes.byref(options)))
        self._steps = 0
        self.set_floor(floor)
        self.set_destinations(destinations)

    def __getstate__(self) -> NoReturn:
        raise TypeError("a Predictor cannot be pickled or copied; make another, and give it the same detections")

    def set_floor(self, world: WorldBase | None, elevation: float = 0.0) -> None:
        """Copies a world's floor and doors as they are now; None is the endless plane. It ends the last forecast."""
        if not isinstance(world, WorldBase | None):
            raise CrowdCoreError(f"the floor must be a World or None, not {world!r:.80}")
        source = None if world is None else world._pointer
        lib.cc_predictor_set_floor(self._pointer, source, real(elevation, "elevation"))

    def set_destinations(self, points: Points) -> None:
        """Places that people often make for, such as doors."""
        places = _planar(points, "destinations")
        lib.cc_predictor_set_destinations(self._pointer, places.ctypes.data, len(places))

    def set_goal(self, id: int, goal: Points | None) -> None:
        """Says where one tracked person is going, or with None that it is not known."""
        place = None if goal is None else _values.point(goal, "goal")
        lib.cc_predictor_set_goal(self._pointer, whole(id, "id", 64), None if place is None else place.ctypes.data)

    def observe(self, time: float, ids: ArrayLike, positions: Points) -> None:
        """The detections of one moment, which may be none. Time is in seconds, and must not go back."""
        names, places = _values.handles(ids, "ids").reshape(-1), _planar(positions, "positions")
        if len(names) != len(places):
            raise CrowdCoreError(f"there are {len(names)} ids, but {len(places)} positions")
        detections = np.empty(len(names), DETECTION)
        detections["id"], detections["x"], detections["y"] = names, places[:, 0], places[:, 1]
        lib.cc_predictor_observe(self._pointer, real(time, "time"), detections.ctypes.data, len(detections))

    def forget(self, ids: ArrayLike) -> None:
        """Ends tracks without waiting for `max_gap`."""
        names = _values.handles(ids, "ids")
        lib.cc_predictor_forget(self._pointer, names.ctypes.data, names.size)

    def reset(self) -> None:
        """Ends all tracks, and lets time start anew."""
        lib.cc_predictor_reset(self._pointer)

    def predict(self, time_step: float = 0.4, steps: int = 12, alternatives: int = 20, delay: float = 0.0) -> Forecast:
        """A forecast that starts `delay` seconds after the latest detections."""
        options = sized(
            _abi.cc_forecast_def, time_step=real(time_step, "time_step"), steps=whole(steps, "steps"),
            alternatives=whole(alternatives, "alternatives"), delay=real(delay, "delay"))
        count = returned(lib.cc_predictor_predict, self._pointer, ctypes.byref(options))
        self._steps = steps
        info = sized(_abi.cc_predictor_info)
        lib.cc_predictor_get_info(self._pointer, ctypes.byref(info))
        people = listed(lib.cc_forecast_people, PERSON, self._pointer)

        def read(function: Any, *shape: int) -> NDArray[Any]:
            return listed(function, np.float64, self._pointer).reshape(count, *shape)

        return Forecast(
            people["id"], info.time + delay + time_step * np.arange(1, steps + 1),
            read(lib.cc_forecast_paths, steps, 2), read(lib.cc_forecast_covariances, steps, 2, 2),
            read(lib.cc_forecast_alternatives, alternatives, steps, 2), read(lib.cc_forecast_weights, alternatives),
            np.column_stack([people["x"], people["y"]]), np.column_stack([people["velocity_x"], people["velocity_y"]]),
            people["group"], people["unseen_for"], people["destination"], people["destination_probability"],
            people["is_off_floor"] != 0)

    def occupancy(self, corner: Points, cell_size: float, columns: int, rows: int) -> NDArray[Any]:
        """(steps, rows, columns): the probability that a body overlaps each cell, from the south-west `corner`."""
        min_x, min_y = _values.point(corner, "corner")[:2]
        options = sized(
            _abi.cc_occupancy_def, min_x=min_x, min_y=min_y, cell_size=real(cell_size, "cell_size"),
            columns=whole(columns, "columns"), rows=whole(rows, "rows"))
        grids = []
        for options.step in range(1, max(self._steps, 1) + 1):
            grids.append(listed(lib.cc_forecast_occupancy, np.float32, self._pointer, ctypes.byref(options)))
        return np.reshape(grids, (-1, rows, columns))

    def what_if(self, trajectories: ArrayLike, robot_radius: float = 0.3, heed: float = 0.5) -> Outcomes:
        """Tries (m, steps + 1, 2) trajectories against the last forecast. Each begins at the forecast's start.

        `heed` is the probability that a person sees the robot and makes way.
        """
        tried = _values.as_array(trajectories, "float64", "trajectories")
        if tried.ndim != 3 or tried.shape[2] != 2:
            raise CrowdCoreError(f"trajectories has the shape {tried.shape}; it must be (m, steps + 1, 2)")
        people = returned(lib.cc_forecast_people, self._pointer, None, 0)
        outcomes: NDArray[Any] = np.empty(len(tried), OUTCOME)
        responses = np.empty((len(tried), people, self._steps, 2))
        options = sized(
            _abi.cc_what_if_def, points=tried.shape[1], trajectories=tried.ctypes.data, count=len(tried),
            robot_radius=real(robot_radius, "robot_radius"), heed=real(heed, "heed"),
            out_responses=responses.ctypes.data, response_capacity=responses.size)
        lib.cc_forecast_what_if(self._pointer, ctypes.byref(options), outcomes.ctypes.data)
        return Outcomes(
            outcomes["risk"], outcomes["risk_unheeded"], outcomes["clearance"], outcomes["disturbance"],
            outcomes["riskiest"], responses)


def predict(
    tracks: ArrayLike, time_step: float = 0.4, steps: int = 12, samples: int | None = None, *,
    floor: WorldBase | None = None, destinations: Points = (), noise: float | None = None, radius: float = 0.2,
    model: FilePath | None = None
) -> NDArray[Any]:
    """The most likely paths, (n, steps, 2), of n people who share a scene; or (n, samples, steps, 2) alternatives.

    `tracks` is (n, t, 2): positions `time_step` apart, oldest first. Mask those that are missing with `numpy.ma`.
    `Predictor` gives weights, covariances and the rest, and takes uneven times.
    """
    points = _values.as_array(tracks, "float64", "tracks")
    if points.ndim != 3 or points.shape[1] < 1 or points.shape[2] != 2:
        raise CrowdCoreError(f"tracks has the shape {points.shape}; it must be (n, t, 2), with t at least 1")
    mask = tracks.mask if isinstance(tracks, np.ma.MaskedArray) else False
    seen = ~np.broadcast_to(mask, points.shape).any(axis=2)
    if not seen.any(axis=1).all():
        raise CrowdCoreError(f"every sample of tracks[{np.argmin(seen.any(axis=1))}] is masked")
    for person, sample in np.argwhere(seen & ~np.isfinite(points).all(axis=2))[:1]:
        raise CrowdCoreError(f"tracks[{person}, {sample}] is NaN or infinite; mask missing samples with numpy.ma")
    if not 0 < real(time_step, "time_step") < math.inf:
        raise CrowdCoreError(f"time_step is {time_step}; it must be above 0")
    if samples is not None and whole(samples, "samples") == 0:
        raise CrowdCoreError("samples is 0; it must be at least 1, or None for the most likely path")
    with Predictor(floor, destinations, noise=noise, radius=radius, max_gap=600, model=model) as predictor:
        for sample in range(points.shape[1]):
            predictor.observe(sample * time_step, np.flatnonzero(seen[:, sample]), points[seen[:, sample], sample])
        forecast = predictor.predict(time_step, steps, samples or 0)
    if len(forecast.ids) != len(points):
        raise CrowdCoreError(f"tracks[{np.setdiff1d(range(len(points)), forecast.ids)[0]:.0f}] ends over 600 s early")
    return forecast.paths if samples is None else forecast.alternatives


def _planar(points: Points, name: str) -> NDArray[Any]:
    return np.ascontiguousarray(_values.points(points, name)[:, :2])
