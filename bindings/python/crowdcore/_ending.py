"""Tells when a run is over, and how it ended."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ._motion import MotionState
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


def has_finished(world: "World") -> bool:
    """Whether nothing more can come of stepping. When in doubt, it says no."""
    if not _is_at_rest(world):
        return False
    if world.agent_count == 0:
        return True
    may_open_ways = len(world.doors()) or len(world.hazards())
    if may_open_ways and TravelState.UNREACHABLE in world.read("travel_state"):
        return False
    return not (
        world.names("action")[1:] or world.names("situation")[1:] or world.read("state").any()
        or world.read("mind").any() or np.isin(world.read("motion"), [MotionState.PLANNING, MotionState.PLAYING]).any())


def summarize(world: "World", start: float) -> RunSummary:
    """Of the last call of `step` or `run`, which began at the time `start`."""
    events, states = world.events(), world.read("travel_state")
    remaining = int(np.isin(states, [TravelState.WALKING, TravelState.UNREACHABLE]).sum())
    ends = events["step"][np.isin(events["kind"], [EventKind.ARRIVED, EventKind.EXITED])]
    last = round(float(ends.max() * world.time_step if len(ends) else start), 9)
    agents = len(states) + int((events["kind"] == EventKind.EXITED).sum())
    return RunSummary(last if remaining == 0 and _is_at_rest(world) else None, agents, remaining, world.state_hash())


def _is_at_rest(world: "World") -> bool:
    if world.pending_agents != 0:
        return False
    agents = world.agents()
    states = world.read("travel_state", agents)
    if (states == TravelState.WALKING.value).any():
        return False
    return not world.read("preferred_velocity", agents[states == TravelState.HOST_STEERED.value]).any()
