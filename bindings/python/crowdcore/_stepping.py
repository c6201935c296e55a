"""Steps a world in short calls, between which Python can take frames and heed Ctrl-C."""

import threading
import time
import weakref
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _values
from ._library import lib, listed
from ._trajectories import Trajectories

if TYPE_CHECKING:
    from ._world import World

CALL_SECONDS = 0.05
MOST_STEPS_A_CALL = 256  # a step may turn slow at any time, as when a crowd arrives


class Stepping:
    """What one world needs for that. It holds no reference to the world, which is then freed as soon as dropped."""

    def __init__(self) -> None:
        self.trajectories: list[weakref.ref[Trajectories]] = []
        # The engine keeps the events of its last call alone. These are by the step count at the end of each call.
        self._earlier_events: dict[int, NDArray[Any]] = {}

    def step(self, world: "World", steps: int, is_done: Callable[[], bool] | None = None) -> None:
        """`is_done` is asked after every step."""
        pointer = world._pointer
        if steps <= 1 and not self.trajectories and not self._earlier_events:
            lib.cc_world_step(pointer, steps)
            return
        world._stepper = threading.get_ident()
        try:
            self._step_in_calls(world, steps, is_done)
        finally:
            world._stepper = None

    def events(self, world: "World") -> NDArray[Any]:
        latest = listed(lib.cc_world_events, _values.EVENT, world._pointer)
        if not self._earlier_events:
            return latest
        return np.concatenate(list({**self._earlier_events, world.step_count: latest}.values()), dtype=_values.EVENT)

    def after_jump(self, world: "World") -> None:
        """The world has been put in another state."""
        self._earlier_events = {}
        for each in self._followers():
            each._follow(world)

    def _step_in_calls(self, world: "World", steps: int, is_done: Callable[[], bool] | None) -> None:
        now, stride, followers = world.step_count, 1, self._followers()
        end, self._earlier_events = now + steps, {}
        while True:
            count = min([stride, end - now, *(each._steps_to_frame(now) for each in followers)])
            start = time.perf_counter()
            try:
                lib.cc_world_step(world._pointer, count)
            finally:
                # Ctrl-C is raised as the call returns, and its frame is still due.
                for each in followers:
                    each._follow(world)
            now += count
            if now == end or (is_done is not None and is_done()):
                return
            if len(events := listed(lib.cc_world_events, _values.EVENT, world._pointer)):
                self._earlier_events[now] = events
            if is_done is None:
                is_quick = time.perf_counter() - start < CALL_SECONDS / 2
                stride = min(2 * stride, MOST_STEPS_A_CALL) if is_quick else max(stride // 2, 1)

    def _followers(self) -> list[Trajectories]:
        active = [each for reference in self.trajectories if (each := reference()) is not None and not each._is_stopped]
        self.trajectories = [weakref.ref(each) for each in active]
        return active
