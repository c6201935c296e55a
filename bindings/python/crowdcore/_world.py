"""The World class."""

import ctypes
import logging
import math
import os
import tempfile
import weakref
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _abi, _draws, _plotting, _values
from ._animation import Animation
from ._debug import Debugging, DebugKind
from ._ending import RunState, RunSummary, summarize
from ._fields import field_named, type_of
from ._gauges import Gauges
from ._library import CrowdCoreError, FilePath, lib, listed, real, returned, seconds, sized, text, whole
from ._motion import Motions
from ._notebook import Playback
from ._objects import Objects
from ._places import Places
from ._psychology import Psychology
from ._queries import Queries
from ._routines import Routines
from ._scenarios import Scenario, ScenarioSource, as_json
from ._situations import Situations
from ._stepping import Stepping
from ._trajectories import Trajectories
from ._values import Points, Outline
from ._wayfinding import Wayfinding

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def _log(_user: Any, level: int, message: bytes) -> None:
    logging.getLogger("crowdcore").log(logging.INFO if level == _abi.CC_LOG_INFO else logging.WARNING, message.decode())


_LOG = _abi.cc_log_fn(_log)
DEFAULT_DURATION = 600.0  # s, as for a scenario
NOT_COPIED = ("_handle", "_forks", "_finalizer", "_stepper", "_stepping")


def world_def(workers: int, time_step: float = 0.1, seed: int = 0) -> Any:
    return ctypes.byref(sized(
        _abi.cc_world_def, workers=whole(workers, "workers"), time_step=real(time_step, "time_step"),
        seed=whole(seed, "seed", 64), log=_LOG))


class World(
    Places, Queries, Gauges, Objects, Routines, Situations, Wayfinding, Psychology, Animation, Motions, Debugging
):
    """A crowd and the place it is in; with no geometry, an endless plane.

    Units are metres and seconds. Points are (n, 2), or (n, 3) to name a floor by its elevation. An outline is WKT,
    a Shapely geometry or a list of points. A call that raises `CrowdCoreError` has changed nothing.
    """

    duration: float | None = None
    """For a world made from a scenario, the most seconds that it asks to be run."""

    def __init__(self, time_step: float = 0.1, seed: int = 0, workers: int = 1) -> None:
        """`workers` threads share a step, or one per processor for 0. Results do not depend on it."""
        self._adopt(returned(lib.cc_world_create, world_def(workers, time_step, seed)))

    @classmethod
    def from_scenario(
        cls, scenario: Scenario, *, seed: int | None = None, parameters: Mapping[str, Any] | None = None,
        workers: int = 1
    ) -> "World":
        """From a scenario file, or a dict of the same form.

        `seed` replaces the scenario's, and `parameters` replace values at places such as "groups[0].count".
        """
        if not parameters and not isinstance(scenario, Mapping):
            return cls._from_document(None, scenario, seed, workers)
        if not isinstance(parameters, Mapping | None):
            raise CrowdCoreError(f"parameters must be a dict, not {parameters!r:.80}")
        source = ScenarioSource(scenario)
        return cls._from_document(source.varied(parameters or {}), source.path, seed, workers)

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
        self._stepping.after_jump(self)

    def start_recording(self, path: FilePath, *, check_interval: int = 1, key_frame_interval: int = 600) -> None:
        """Writes a snapshot, and from then on every call that changes the world. `Replay` plays it."""
        options = sized(
            _abi.cc_recording_def, check_interval=whole(check_interval, "check_interval"),
            key_frame_interval=whole(key_frame_interval, "key_frame_interval"))
        lib.cc_recording_start(self._pointer, text(path, "path"), ctypes.byref(options))

    def stop_recording(self) -> None:
        lib.cc_recording_stop(self._pointer)

    def __getstate__(self) -> dict[str, Any]:
        """A pickle or a copy is a world of its own, without any recording, playback or trajectories under way."""
        attributes = {name: value for name, value in vars(self).items() if name not in NOT_COPIED}
        return {"snapshot": self.save(), "workers": self._info().workers, "attributes": attributes}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._adopt(returned(lib.cc_world_create, world_def(state["workers"])))
        self.restore(state["snapshot"])
        vars(self).update(state["attributes"])

    def __repr__(self) -> str:
        try:
            return f"<crowdcore.World: {self.agent_count} agents at {self.time:g} s>"
        except CrowdCoreError as error:
            return f"<crowdcore.World: {error.status.name.lower() if self._finalizer.alive else 'closed'}>"

    @property
    def time(self) -> float:
        return float(self._info().time)

    @property
    def time_step(self) -> float:
        return float(self._info().time_step)

    @property
    def seed(self) -> int:
        return int(self._info().seed)

    @property
    def workers(self) -> int:
        return int(self._info().workers)

    @property
    def memory_bytes(self) -> int:
        """Native memory for agents and workers, which leaves out geometry and searches."""
        return int(self._info().memory_bytes)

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
        """Advances by whole time steps. Other threads run meanwhile, and Ctrl-C stops it between two steps."""
        self._stepping.step(self, whole(steps, "steps"))

    def run(self, duration: float | None = None) -> RunSummary:
        """Steps until everybody has left or arrived, for `duration` seconds at most.

        By default that is until the time that its scenario gives, or else for 600 s. While anybody is left who has a
        state, a day, a situation or a mind that may lead on, it takes all the time.
        """
        return self._run(duration, lambda: False)

    def events(self) -> NDArray[Any]:
        """What happened in the last `step` or `run`: rows of kind, step, agent, user_data, subject, x, y, elevation."""
        return self._stepping.events(self)

    @property
    def run_state(self) -> RunState:
        """Whether more can come of stepping, unless you change something."""
        return RunState(returned(lib.cc_world_get_run_state, self._pointer))

    def state_hash(self) -> int:
        """A digest of the whole state. The same calls give the same digest on any processor."""
        return returned(lib.cc_world_hash, self._pointer)

    def add_exit(self, outline: Outline, elevation: float = 0.0, *, name: str = "") -> int:
        """A polygon or a line that removes the agents bound for it. Send them with the field `exit`."""
        return returned(lib.cc_exit_add, self._pointer, _values.outline(outline, elevation), text(name, "name"))

    def remove_exit(self, exit: int | str) -> None:
        lib.cc_exit_remove(self._pointer, self._exit(exit))

    def find_exit(self, name: str) -> int:
        return returned(lib.cc_exit_find, self._pointer, text(name, "the exit's name"))

    def exits(self) -> NDArray[Any]:
        """Their handles, in the order they were added."""
        return listed(lib.cc_exits_list, np.uint64, self._pointer)

    def add_source(
        self, region: Outline, elevation: float = 0.0, *, rate: float, count: int | None = None, start: float = 0.0,
        exit: int | str = 0, goal: Points | None = None, route: int = 0, preset: _draws.Preset = None,
        **fields: Any
    ) -> int:
        """Agents appear at `rate` a second. The preset and the fields are as for `draw`."""
        if count == 0:
            raise CrowdCoreError("count is 0; it must be 1 or more, or None for no end")
        draws = _draws.packed(_draws.draws(preset, self._numbered(fields)))
        source = sized(
            _abi.cc_source_def, exit=self._exit(exit), rate=real(rate, "rate"), count=whole(count or 0, "count", 63),
            start=real(start, "start"), fields=ctypes.addressof(draws), field_count=len(draws),
            route=whole(route, "route", 64))
        if goal is not None:
            place = _values.point(goal, "goal")
            source.goal, source.goal_dimensions = place.ctypes.data, len(place)
        return returned(lib.cc_source_add, self._pointer, _values.outline(region, elevation), ctypes.byref(source))

    def remove_source(self, source: int) -> None:
        lib.cc_source_remove(self._pointer, whole(source, "source", 64))

    def spawn(self, points: Points, *, preset: _draws.Preset = None, **fields: Any) -> NDArray[Any]:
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

    def draw(self, agents: ArrayLike, preset: _draws.Preset = None, *, seed: int = 0, **fields: Any) -> None:
        """Sets fields from one or more presets, and from distributions, which win.

        A field is one value, or a dict: min and max, mean and deviation, or values and their shares of the agents.
        """
        ids, drawn = _values.handles(agents), _draws.packed(_draws.draws(preset, self._numbered(fields)))
        lib.cc_agents_draw(self._pointer, ids.ctypes.data, ids.size, drawn, len(drawn), whole(seed, "seed", 64))

    def add_alarm(
        self, center: Points | None = None, distance: float = 10.0, *, must_be_seen: bool = False,
        start: float = 0.0, duration: float = 0.0
    ) -> None:
        """Raises panic to `panic_prone`, and starts each `reaction_time`. With no center, it reaches everybody."""
        alarm = sized(
            _abi.cc_alarm_def, distance=real(distance, "distance"), must_be_seen=bool(must_be_seen),
            start=real(start, "start"), duration=real(duration, "duration"))
        if center is not None:
            place = _values.point(center, "center")
            alarm.center, alarm.dimensions = place.ctypes.data, len(place)
        lib.cc_alarm_add(self._pointer, ctypes.byref(alarm))

    def remove(self, agents: ArrayLike) -> None:
        ids = _values.handles(agents)
        lib.cc_agents_remove(self._pointer, ids.ctypes.data, ids.size)

    def clear(self) -> None:
        """Removes every agent, and keeps all else."""
        lib.cc_agents_clear(self._pointer)

    def agents(self) -> NDArray[Any]:
        """Every agent's id, in rising order."""
        return np.sort(listed(lib.cc_agents_list, np.uint64, self._pointer))

    def exists(self, agents: ArrayLike) -> NDArray[Any]:
        """For each id, whether that agent is still in the world."""
        ids = _values.handles(agents)
        answers = np.empty(ids.shape, np.bool_)
        lib.cc_agents_exist(self._pointer, ids.ctypes.data, ids.size, answers.ctypes.data)
        return answers

    def read(self, field: str, agents: ArrayLike | None = None) -> NDArray[Any]:
        """A field of some agents, or of all in the order of `agents()`."""
        info = field_named(field)
        ids = self.agents() if agents is None else _values.handles(agents)
        result = np.empty(ids.shape + (() if info.components == 1 else (info.components,)), info.dtype)
        lib.cc_agents_read(
            self._pointer, ids.ctypes.data, ids.size, info.id, type_of(info), result.ctypes.data, _abi.CC_PACKED)
        return result

    def interpolate(self, alpha: float, agents: ArrayLike | None = None) -> NDArray[Any]:
        """Rows of x, y, elevation and heading: at 0 as the last step found the agents, and at 1 as it left them."""
        ids = self.agents() if agents is None else _values.handles(agents)
        poses = np.empty(ids.shape + (4,))
        lib.cc_agents_interpolate(
            self._pointer, ids.ctypes.data, ids.size, real(alpha, "alpha"), poses.ctypes.data)
        return poses

    def write(self, field: str, agents: ArrayLike, values: Any) -> None:
        """Sets a field to one value, or to one per agent."""
        ids = _values.handles(agents)
        batch = _values.batch(self._numbered({field: values}), ids.size, self._exit)
        lib.cc_agents_write(self._pointer, ids.ctypes.data, ids.size, batch, len(batch))

    def set_goals(self, agents: ArrayLike, goals: Points) -> None:
        """Sends agents to one point, or to one each. They stay there."""
        self.write("goal", agents, goals)

    def start_playback(self, frame_interval: float = 0.2, max_bytes: int = 16_000_000) -> None:
        """Starts keeping every agent's fields for `write_playback`. The run is thinned to fit a page of `max_bytes`."""
        lib.cc_playback_start(self._pointer, ctypes.byref(sized(
            _abi.cc_playback_def, frame_interval=real(frame_interval, "frame_interval"),
            max_bytes=whole(max_bytes, "max_bytes"))))

    def write_playback(self, path: FilePath, title: str = "") -> None:
        """Writes the run since `start_playback` as one HTML file that works offline."""
        lib.cc_playback_write(self._pointer, text(path, "path"), text(title, "title"))

    def playback(self, title: str = "", *, height: int = 520) -> Playback:
        """The run since `start_playback`, which a notebook shows as a player of that many pixels."""
        with tempfile.TemporaryDirectory(prefix="crowdcore-") as folder:
            self.write_playback(path := Path(folder, "playback.html"), title)
            return Playback(path.read_text(encoding="utf-8"), whole(height, "height"))

    def start_trajectories(self, frame_steps: int = 1, fields: str | Sequence[str] = ()) -> Trajectories:
        """Takes a frame of positions and fields now, and then every `frame_steps`, until stopped or dropped."""
        trajectories = Trajectories(self, frame_steps, fields)
        self._stepping.trajectories.append(weakref.ref(trajectories))
        return trajectories

    def plot(
        self, ax: "Axes | None" = None, *, color: str | None = None, elevation: float | None = None,
        trajectories: Trajectories | None = None, lines: DebugKind = DebugKind.EXITS | DebugKind.LINKS
    ) -> "Axes":
        """Draws the floor and the agents to scale with Matplotlib, on new axes or those given, and returns the axes.

        `color` names a field; a vector colours by its length. With `elevation`, it draws only what is within 1 m of it.
        `lines` chooses what to add of `debug_draw`.
        """
        axes: "Axes" = _plotting.plot(self, ax, color, elevation, trajectories, lines)
        return axes

    @classmethod
    def _from_document(
        cls, document: Mapping[str, Any] | None, path: FilePath | None, seed: int | None, workers: int
    ) -> "World":
        """With a document, the path only names it and says where its files are."""
        source = sized(
            _abi.cc_scenario_def, overrides_seed=seed is not None, text=None if document is None else as_json(document),
            path=None if path is None else text(path, "the scenario's path"))
        pointer, duration = ctypes.c_uint64(), ctypes.c_double()
        lib.cc_world_create_from_scenario(
            ctypes.byref(source), world_def(workers, seed=seed or 0), ctypes.byref(pointer), ctypes.byref(duration))
        world = cls._around(pointer.value)
        world.duration = duration.value
        return world

    @classmethod
    def _around(cls, pointer: int) -> "World":
        world = cls.__new__(cls)
        world._adopt(pointer)
        return world

    def _adopt(self, pointer: int) -> None:
        super()._adopt(pointer)
        self._stepping = Stepping()

    def _run(self, duration: float | None, is_abandoned: Callable[[], bool]) -> RunSummary:
        start = self.time
        if duration is None:
            duration = DEFAULT_DURATION if self.duration is None else max(self.duration - start, 0)
        steps = math.ceil(seconds(duration, "duration") / self.time_step - 1e-6)
        self._stepping.step(
            self, 0 if self.run_state == RunState.FINISHED else steps,
            lambda: is_abandoned() or self.run_state == RunState.FINISHED)
        return summarize(self, start)

    def _info(self) -> _abi.cc_world_info:
        info = sized(_abi.cc_world_info)
        lib.cc_world_get_info(self._pointer, ctypes.byref(info))
        return info

    def _exit(self, exit: int | str) -> int:
        return self.find_exit(exit) if isinstance(exit, str) else whole(exit, "exit", 64)
