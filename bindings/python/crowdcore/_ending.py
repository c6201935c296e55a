"""Tells when a run is over, and how it ended."""

import enum
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from . import _abi
from ._values import EventKind, TravelState

if TYPE_CHECKING:
    from ._world import World


@dataclass(frozen=True)
class RunSummary:
    """The figures that `crowdcore run --runs` gives for each run."""

    time: float | None  # s, when the last left or arrived; None if somebody is left behind or still to come
    agents: int  # those who have left, and those who are still there
    remaining: int  # those who have a destination, and have not got there
    state_hash: int


class RunState(enum.IntEnum):
    """Whether more can come of stepping. A settled crowd's feelings may still set somebody going."""

    UNDER_WAY = _abi.CC_RUN_UNDER_WAY
    SETTLED = _abi.CC_RUN_SETTLED
    FINISHED = _abi.CC_RUN_FINISHED


def summarize(world: "World", start: float) -> RunSummary:
    """Of the last call of `step` or `run`, which began at the time `start`."""
    events, states = world.events(), world.read("travel_state")
    remaining = int(np.isin(states, [TravelState.WALKING, TravelState.UNREACHABLE]).sum())
    ends = events["step"][np.isin(events["kind"], [EventKind.ARRIVED, EventKind.EXITED])]
    last = round(float(ends.max() * world.time_step if len(ends) else start), 9)
    agents = len(states) + int((events["kind"] == EventKind.EXITED).sum())
    is_complete = remaining == 0 and world.run_state != RunState.UNDER_WAY
    return RunSummary(last if is_complete else None, agents, remaining, world.state_hash())
