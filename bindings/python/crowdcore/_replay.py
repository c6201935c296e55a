"""Playing recordings."""

import ctypes
from dataclasses import dataclass

from . import _abi
from ._library import FilePath, lib, returned, sized, text, whole
from ._world import World, world_def


@dataclass(frozen=True)
class Divergence:
    """Where a replay first differed: steps into the recording, the world's step count, and what differed."""

    position: int
    step: int
    columns: tuple[str, ...]


class Replay:
    """Plays a recording into `world`. A position counts steps from the start of the recording."""

    def __init__(self, path: FilePath, *, workers: int = 1) -> None:
        self.world = World._around(returned(lib.cc_replay_open, text(path, "path"), world_def(workers)))

    def close(self) -> None:
        self.world.close()

    def __enter__(self) -> "Replay":
        return self

    def __exit__(self, *_exception: object) -> None:
        self.close()

    @property
    def length(self) -> int:
        return int(self._info().length)

    @property
    def position(self) -> int:
        return int(self._info().position)

    @property
    def is_cut_short(self) -> bool:
        """Whether the file breaks off, as after a crash. Its whole records still play."""
        return bool(self._info().is_cut_short)

    @property
    def divergence(self) -> Divergence | None:
        """The earliest difference from the recording met so far."""
        info = self._info()
        if info.diverged_position < 0:
            return None
        return Divergence(info.diverged_position, info.diverged_step, tuple(info.diverged_columns.decode().split(",")))

    def advance(self, steps: int | None = None) -> None:
        """Plays and checks this many steps, or all that are left."""
        lib.cc_replay_advance(self.world._pointer, self.length if steps is None else whole(steps, "steps", 63))
        self.world._stepping.after_jump(self.world)

    def seek(self, position: int) -> None:
        """Goes to a position by way of the nearest key frame."""
        lib.cc_replay_seek(self.world._pointer, whole(position, "position", 63))
        self.world._stepping.after_jump(self.world)

    def _info(self) -> _abi.cc_replay_info:
        info = sized(_abi.cc_replay_info)
        lib.cc_replay_get_info(self.world._pointer, ctypes.byref(info))
        return info
