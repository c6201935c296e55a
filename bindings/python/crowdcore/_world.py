"""The World class."""

import ctypes
import logging
import os
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _abi, _draws, _values
from ._animation import Animation
from ._behavior import as_json
from ._debug import Debugging
from ._fields import field_named, type_of
from ._gauges import Gauges
from ._library import CrowdCoreError, FilePath, lib, listed, real, returned, sized, text, whole
from ._motion import Motions
from ._objects import Objects
from ._places import Places
from ._psychology import Psychology
from ._queries import Queries
from ._routines import Routines
from ._situations import Situations
from ._wayfinding import Wayfinding


def _log(_user: Any, level: int, message: bytes) -> None:
    logging.getLogger("crowdcore").log(logging.INFO if level == _abi.CC_LOG_INFO else logging.WARNING, message.decode())


_LOG = _abi.cc_log_fn(_log)


def world_def(workers: int, time_step: float = 0.1, seed: int = 0) -> Any:
    return ctypes.byref(sized(
        _abi.cc_world_def, workers=whole(workers, "workers"), time_step=real(time_step, "time_step"),
        seed=whole(seed, "seed", 64), log=_LOG))


class World(
    Places, Queries, Gauges, Objects, Routines, Situations, Wayfinding, Psychology, Animation, Motions, Debugging
):
    """A crowd and the place it is in; with no geometry, an endless plane.

    Units are metres and seconds. Points are (n, 2), or (n, 3) to name a floor by its elevation. A shape is WKT, a
    Shapely geometry or a list of points. A call that raises `CrowdCoreError` has changed nothing.
    """

    duration: float | None = None
    """For a world made from a scenario, the most seconds that it asks to be run."""

    def __init__(self, time_step: float = 0.1, seed: int = 0, workers: int = 1) -> None:
        """`workers` threads share a step, or one per processor for 0. Results do not depend on it."""
        self._adopt(returned(lib.cc_world_create, world_def(workers, time_step, seed)))

    @classmethod
    def from_scenario(
        cls, scenario: FilePath | Mapping[str, Any], *, seed: int | None = None, workers: int = 1
    ) -> "World":
        """From a scenario file, or a dict of the same form. `seed` replaces the scenario's."""
        source = sized(_abi.cc_scenario_def, overrides_seed=seed is not None)
        if isinstance(scenario, Mapping):
            source.text = as_json(scenario)
        else:
            source.path = text(scenario, "the scenario's path")
        pointer, duration = ctypes.c_uint64(), ctypes.c_double()
        lib.cc_world_create_from_scenario(
            ctypes.byref(source), world_def(workers, seed=seed or 0), ctypes.byref(pointer), ctypes.byref(duration))
        world = cls._around(pointer.value)
        world.duration = duration.value
        return world

    @classmethod
    def load(cls, snapshot: _values.Bytes | FilePath, *, workers: int = 1) -> "World":
        """From a full snapshot, or the path of one."""
        if isinstance(snapshot, (str, os.PathLike)):
            return cls._around(returned(lib.cc_world_load_file, text(snapshot, "path"), world_def(workers)))
        data = _values.as_bytes(snapshot)
        return cls._around(returned(lib.cc_world_load, data.ctypes.data, data.size, world_def(workers)))

    def save(self, *, light: bool = False) -> bytes:
        """A snapshot. A light one leaves out the static geometry, and restores only over the same."""
        kind = _abi.CC_SNAPSHOT_LIGHT if light else _abi.CC_SNAPSHOT_FULL
        return listed(lib.cc_world_save, np.uint8, self._pointer, kind).tobytes()

    def save_file(self, path: FilePath) -> None:
        """Writes a full snapshot. The file appears whole or not at all."""
        lib.cc_world_save_file(self._pointer, text(path, "path"))

    def restore(self, snapshot: _values.Bytes) -> None:
        """Makes the world what it was, with the ids of that moment valid again."""
        data = _values.as_bytes(snapshot)
        lib.cc_world_restore(self._pointer, data.ctypes.data, data.size)

    def start_recording(self, path: FilePath, *, check_interval: int = 1, key_frame_interval: int = 600) -> None:
        """Writes a snapshot, and from then on every call that changes the world. `Replay` plays it."""
        options = sized(
            _abi.cc_recording_def, check_interval=whole(check_interval, "check_interval"),
            key_frame_interval=whole(key_frame_interval, "key_frame_interval"))
        lib.cc_recording_start(self._pointer, text(path, "path"), ctypes.byref(options))

    def stop_recording(self) -> None:
        lib.cc_recording_stop(self._pointer)

    def __getstate__(self) -> dict[str, Any]:
        """A pickle or a copy is a world of its own, without any recording or playback under way."""
        attributes = {name: value for name, value in vars(self).items() if name not in ("_handle", "_finalizer")}
        return {"snapshot": self.save(), "workers": self._info().workers, "attributes": attributes}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._adopt(returned(lib.cc_world_create, world_def(state["workers"])))
        self.restore(state["snapshot"])
        vars(self).update(state["attributes"])

    def __enter__(self) -> "World":
        return self

    def __exit__(self, *_exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        state = f"{self.agent_count} agents at {self.time:g} s" if self._finalizer.alive else "closed"
        return f"<crowdcore.World: {state}>"

    @property
    def time(self) -> float:
        return float(self._info().time)

    @property
    def time_step(self) -> float:
        return float(self._info().time_step)

    @property
    def step_count(self) -> int:
        return int(self._info().step_count)

    @property
    def agent_count(self) -> int:
        return int(self._info().agent_count)

    @property
    def pending_agents(self) -> int:
        """Still to come from sources; -1 if some source has no end."""
        return int(self._info().pending_agents)

    def step(self, steps: int = 1) -> None:
        lib.cc_world_step(self._pointer, whole(steps, "steps"))

    def events(self) -> NDArray[Any]:
        """What happened in the last call of `step`: rows of kind, step, agent, user_data, subject, x, y, elevation."""
        return listed(lib.cc_world_events, _values.EVENT, self._pointer)

    def state_hash(self) -> int:
        """A digest of the whole state. The same calls give the same digest on any processor."""
        return returned(lib.cc_world_hash, self._pointer)

    def add_exit(self, shape: Any, elevation: float = 0.0, *, name: str = "") -> int:
        """A polygon or a line that removes the agents bound for it. Send them with the field `exit`."""
        return returned(lib.cc_exit_add, self._pointer, _values.outline(shape, elevation), text(name, "name"))

    def remove_exit(self, exit: int | str) -> None:
        lib.cc_exit_remove(self._pointer, self._exit(exit))

    def add_source(
        self, region: Any, elevation: float = 0.0, *, rate: float, count: int | None = None, start: float = 0.0,
        exit: int | str = 0, goal: ArrayLike | None = None, route: int = 0, preset: _draws.Preset = None,
        **fields: Any
    ) -> int:
        """Agents appear at `rate` a second. The preset and the fields are as for `draw`."""
        if count == 0:
            raise CrowdCoreError("count is 0; it must be 1 or more, or None for no end")
        draws = _draws.packed(_draws.draws(preset, self._numbered(fields)))
        source = sized(
            _abi.cc_source_def, exit=self._exit(exit), rate=real(rate, "rate"), count=whole(count or 0, "count", 63),
            start_time=real(start, "start"), fields=ctypes.addressof(draws), field_count=len(draws),
            route=whole(route, "route", 64))
        if goal is not None:
            place = _values.point(goal, "goal")
            source.goal, source.goal_dimensions = place.ctypes.data, len(place)
        return returned(lib.cc_source_add, self._pointer, _values.outline(region, elevation), ctypes.byref(source))

    def remove_source(self, source: int) -> None:
        lib.cc_source_remove(self._pointer, whole(source, "source", 64))

    def spawn(self, points: ArrayLike, *, preset: _draws.Preset = None, **fields: Any) -> NDArray[Any]:
        """Adds agents, which may overlap, and returns their ids.

        A field is one value, one per agent, or a dict as for `draw`. Fields win over presets.
        """
        if "position" in fields:
            raise CrowdCoreError("position is given twice: it is the first argument")
        places, fields = _values.points(points, "points"), self._numbered(fields)
        given = {name: value for name, value in fields.items() if not isinstance(value, Mapping)}
        values = _values.batch({"position": places, **given}, len(places), self._exit)
        draws = _draws.draws(preset, {name: value for name, value in fields.items() if name not in given})
        drawn = _draws.packed([draw for draw in draws if all(draw.field != value.field for value in values)])
        if drawn:
            # For nobody, so that bad draws are refused before anybody is added.
            lib.cc_agents_draw(self._pointer, None, 0, drawn, len(drawn), 0)
        ids = np.empty(len(places), np.uint64)
        lib.cc_agents_spawn(self._pointer, len(ids), values, len(values), ids.ctypes.data)
        if drawn:
            lib.cc_agents_draw(self._pointer, ids.ctypes.data, len(ids), drawn, len(drawn), 0)
        if any(
            draw.field == _abi.CC_FIELD_POPULATION_CLASS or _abi.CC_FIELD_MIND < draw.field <= _abi.CC_FIELD_UTILITY
            for draw in drawn
        ):
            # Classes and traits were drawn last, but what they set must not win.
            given.pop("population_class", None)
            values = _values.batch(given, len(ids), self._exit)
            lib.cc_agents_write(self._pointer, ids.ctypes.data, len(ids), values, len(values))
        return ids

    def draw(self, ids: ArrayLike, preset: _draws.Preset = None, *, seed: int = 0, **fields: Any) -> None:
        """Sets fields from one or more presets, and from distributions, which win.

        A field is one value, or a dict: min and max, mean and deviation, or values and their shares of the agents.
        """
        agents, drawn = _values.handles(ids), _draws.packed(_draws.draws(preset, self._numbered(fields)))
        lib.cc_agents_draw(self._pointer, agents.ctypes.data, agents.size, drawn, len(drawn), whole(seed, "seed", 64))

    def add_alarm(
        self, center: ArrayLike | None = None, distance: float = 10.0, *, must_be_seen: bool = False,
        start: float = 0.0, duration: float = 0.0
    ) -> None:
        """Raises panic to `panic_prone`, and starts each `reaction_time`. With no center, it reaches everybody."""
        alarm = sized(
            _abi.cc_alarm_def, distance=real(distance, "distance"), must_be_seen=bool(must_be_seen),
            start_time=real(start, "start"), duration=real(duration, "duration"))
        if center is not None:
            place = _values.point(center, "center")
            alarm.center, alarm.dimensions = place.ctypes.data, len(place)
        lib.cc_alarm_add(self._pointer, ctypes.byref(alarm))

    def remove(self, ids: ArrayLike) -> None:
        agents = _values.handles(ids)
        lib.cc_agents_remove(self._pointer, agents.ctypes.data, agents.size)

    def clear(self) -> None:
        """Removes every agent, and keeps all else."""
        lib.cc_agents_clear(self._pointer)

    def agents(self) -> NDArray[Any]:
        """Every agent's id, in rising order."""
        return np.sort(listed(lib.cc_agents_list, np.uint64, self._pointer))

    def exists(self, ids: ArrayLike) -> NDArray[Any]:
        """For each id, whether that agent is still in the world."""
        agents = _values.handles(ids)
        answers = np.empty(agents.shape, np.bool_)
        lib.cc_agents_exist(self._pointer, agents.ctypes.data, agents.size, answers.ctypes.data)
        return answers

    def read(self, field: str, ids: ArrayLike | None = None) -> NDArray[Any]:
        """A field of some agents, or of all in the order of `agents()`."""
        info = field_named(field)
        agents = self.agents() if ids is None else _values.handles(ids)
        result = np.empty(agents.shape + (() if info.components == 1 else (info.components,)), info.dtype)
        lib.cc_agents_read(
            self._pointer, agents.ctypes.data, agents.size, info.id, type_of(info), result.ctypes.data, _abi.CC_PACKED)
        return result

    def interpolate(self, alpha: float, ids: ArrayLike | None = None) -> NDArray[Any]:
        """Rows of x, y, elevation and heading: at 0 as the last step found the agents, and at 1 as it left them."""
        agents = self.agents() if ids is None else _values.handles(ids)
        poses = np.empty(agents.shape + (4,))
        lib.cc_agents_interpolate(
            self._pointer, agents.ctypes.data, agents.size, real(alpha, "alpha"), poses.ctypes.data)
        return poses

    def write(self, field: str, ids: ArrayLike, values: Any) -> None:
        """Sets a field to one value, or to one per agent."""
        agents = _values.handles(ids)
        batch = _values.batch(self._numbered({field: values}), agents.size, self._exit)
        lib.cc_agents_write(self._pointer, agents.ctypes.data, agents.size, batch, len(batch))

    def set_goals(self, ids: ArrayLike, goals: ArrayLike) -> None:
        """Sends agents to one point, or to one each. They stay there."""
        self.write("goal", ids, goals)

    def start_playback(self, frame_interval: float = 0.2) -> None:
        """Starts keeping positions for `write_playback`."""
        lib.cc_playback_start(self._pointer, real(frame_interval, "frame_interval"))

    def write_playback(self, path: FilePath, title: str = "") -> None:
        """Writes the run since `start_playback` as one HTML file that works offline."""
        lib.cc_playback_write(self._pointer, text(path, "path"), text(title, "title"))

    @classmethod
    def _around(cls, pointer: int) -> "World":
        world = cls.__new__(cls)
        world._adopt(pointer)
        return world

    def _info(self) -> _abi.cc_world_info:
        info = sized(_abi.cc_world_info)
        lib.cc_world_get_info(self._pointer, ctypes.byref(info))
        return info

    def _exit(self, exit: int | str) -> int:
        if isinstance(exit, str):
            return returned(lib.cc_exit_find, self._pointer, text(exit, "the exit's name"))
        return whole(exit, "exit", 64)
