"""Where everybody has been, as a table."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._fields import FieldInfo, field_named
from ._library import CrowdCoreError, whole
from ._optional import require

if TYPE_CHECKING:
    import pandas

    from ._world import World

COLUMNS = [("id", "int64"), ("frame", "int64"), ("time", "float64"), ("x", "float64"), ("y", "float64"),
           ("z", "float64"), ("agent", "uint64")]


class Trajectories:
    """A row for each agent in each frame, from `World.start_trajectories`. Those who are away are left out.

    The columns are id, frame, time, x, y, z, agent, and the fields asked for; a vector is `name_x` and `name_y`. `id`
    counts from 1 in order of appearance, as in the command's trajectories.txt. `agent` is the id that `World` takes.
    """

    def __init__(self, world: "World", frame_steps: int, fields: str | Sequence[str]) -> None:
        self.frame_steps = whole(frame_steps, "frame_steps")
        if self.frame_steps == 0:
            raise CrowdCoreError("frame_steps is 0; it must be 1 or more")
        self.frame_rate = 1 / (world.time_step * self.frame_steps)
        names = [fields] if isinstance(fields, str) else fields
        self._fields = list(dict.fromkeys(field_named(name) for name in names))
        self._dtype = np.dtype(COLUMNS + [(name, info.dtype) for info in self._fields for name in _columns(info)])
        self._frames: list[tuple[int, NDArray[Any]]] = []  # by step count
        self._is_stopped = False
        self._follow(world)

    def __len__(self) -> int:
        return sum(len(rows) for _, rows in self._frames)

    def __repr__(self) -> str:
        return f"<crowdcore.Trajectories: {len(self)} rows in {len(self._frames)} frames>"

    def stop(self) -> None:
        """Takes no more frames, and keeps those it has."""
        self._is_stopped = True

    def to_numpy(self) -> NDArray[Any]:
        """A structured array, by frame."""
        table: NDArray[Any] = np.concatenate([np.empty(0, self._dtype), *(rows for _, rows in self._frames)])
        _, first_rows, which = np.unique(table["agent"], return_index=True, return_inverse=True)
        table["id"] = np.argsort(np.argsort(first_rows))[which] + 1
        return table

    def to_pandas(self) -> "pandas.DataFrame":
        """The same as a DataFrame, in which a field with named values is categorical."""
        library = require("pandas", "to_pandas")
        table = library.DataFrame(self.to_numpy())
        for info in self._fields:
            if info.value_names:
                names = {number: name for number, name in enumerate(info.value_names) if name}
                table[info.name] = library.Categorical(table[info.name].map(names), list(names.values()))
        return table

    def _steps_to_frame(self, step_count: int) -> int:
        first = self._frames[0][0] if self._frames else step_count
        return self.frame_steps - (step_count - first) % self.frame_steps

    def _follow(self, world: "World") -> None:
        """Takes a frame if one is due. After a rollback, it first forgets what has been undone."""
        step_count = world.step_count
        while self._frames and self._frames[-1][0] >= step_count:
            self._frames.pop()
        if self._steps_to_frame(step_count) != self.frame_steps:
            return
        agents = world.agents()
        agents = agents[world.read("away", agents) == 0]
        rows = np.zeros(len(agents), self._dtype)
        rows["frame"] = (step_count - self._frames[0][0]) // self.frame_steps if self._frames else 0
        rows["time"], rows["agent"], rows["z"] = world.time, agents, world.read("elevation", agents)
        rows["x"], rows["y"] = world.read("position", agents).T
        for info in self._fields:
            for name, values in zip(_columns(info), np.atleast_2d(world.read(info.name, agents).T)):
                rows[name] = values
        self._frames.append((step_count, rows))


def _columns(info: FieldInfo) -> list[str]:
    return [info.name] if info.components == 1 else [f"{info.name}_{axis}" for axis in "xyz"[:info.components]]
