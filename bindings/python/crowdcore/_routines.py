"""The clock, schedules, orders, and what people are doing."""

import ctypes
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _abi, _values
from ._behavior import Behavior
from ._doings import ActionOutcome, Motive
from ._library import CrowdCoreError, lib, listed, real, returned, sized, whole

DAY = 86400
DAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
TASK_STATES = ("queued", "running", "preempted")
Time = float | str


@dataclass(frozen=True)
class Appointment:
    """`start` is in seconds from midnight; or with no `days`, from the start of day 0."""

    handle: int
    action: str
    start: float
    duration: float
    days: tuple[str, ...]
    agent: int
    population_class: str
    team: int
    zone: str
    priority: int
    spread: float
    is_departure: bool


@dataclass(frozen=True)
class Task:
    """`source` is its appointment's handle, or its need's or reaction's number. `subject` is a handle, or 0."""

    action: str
    motive: Motive
    state: str
    priority: int
    source: int
    subject: int


class Routines(Behavior):
    """A time is in seconds from the start of day 0, a Monday; or a time of the present day, such as "8:30"."""

    @property
    def clock(self) -> float:
        return self._clock()[0]

    @property
    def clock_speed(self) -> float:
        return self._clock()[1]

    def set_clock(self, time: Time | None = None, *, speed: float | None = None) -> None:
        """What is not given stays as it is. If the time changes, people go by the appointments of the new time."""
        lib.cc_clock_set(
            self._pointer, self.clock if time is None else self._time(time, "time"),
            self.clock_speed if speed is None else real(speed, "speed"))

    def add_appointment(
        self, action: str, start: Time, duration: float = 0.0, *, agent: int = 0, population_class: str | int = 0,
        team: str | int = 0, zone: str | int = 0, days: str | Sequence[str] = (), priority: int = 0,
        spread: float = 30.0, is_departure: bool = False
    ) -> int:
        """For one of an agent, a class and a team, or else everybody. It is once, or on `days`: "mon"... or "all"."""
        named = DAYS if days == "all" else [days] if isinstance(days, str) else days
        if not isinstance(named, (list, tuple)) or any(day not in DAYS for day in named):
            raise CrowdCoreError(f"days is {days!r}; it must be \"all\", or some of: {', '.join(DAYS)}")
        time = self._time(start, "start")
        entry = sized(
            _abi.cc_appointment_def, action=self.find_name("action", action), agent=whole(agent, "agent", 64),
            population_class=self._number("population_class", population_class), team=self._number("team", team),
            start=time % DAY if named and isinstance(start, str) else time, duration=real(duration, "duration"),
            spread=real(spread, "spread"), days=sum(1 << DAYS.index(day) for day in set(named)),
            zone=self._number("zone", zone), priority=whole(priority, "priority"), is_departure=bool(is_departure))
        return returned(lib.cc_appointment_add, self._pointer, ctypes.byref(entry))

    def remove_appointment(self, appointment: int) -> None:
        lib.cc_appointment_remove(self._pointer, whole(appointment, "appointment", 64))

    def appointments(self) -> list[Appointment]:
        return [self._appointment(int(handle)) for handle in listed(lib.cc_appointments_list, np.uint64, self._pointer)]

    def order(
        self, agents: ArrayLike, action: str, *, priority: int = 70, zone: str | int = 0, object: int = 0,
        partner: int = 0
    ) -> None:
        """Queues an action, perhaps in a zone, and with an object or about another agent."""
        ids = _values.handles(agents)
        order = sized(
            _abi.cc_order_def, action=self.find_name("action", action), priority=whole(priority, "priority"),
            zone=self._number("zone", zone), object=whole(object, "object", 64), partner=whole(partner, "partner", 64))
        lib.cc_agents_order(self._pointer, ids.ctypes.data, ids.size, ctypes.byref(order))

    def finish_actions(self, agents: ArrayLike) -> None:
        """Ends what each is performing, as done, in the next step."""
        ids = _values.handles(agents)
        lib.cc_agents_finish_actions(self._pointer, ids.ctypes.data, ids.size)

    def cancel_tasks(self, agents: ArrayLike) -> None:
        ids = _values.handles(agents)
        lib.cc_agents_cancel_tasks(self._pointer, ids.ctypes.data, ids.size)

    def settle(self, agents: ArrayLike) -> None:
        """Puts agents where their day would have them now, part of the way through what they do."""
        ids = _values.handles(agents)
        lib.cc_agents_settle(self._pointer, ids.ctypes.data, ids.size)

    def tasks(self, agent: int) -> list[Task]:
        """Its present task first, and then the rest by priority."""
        rows = listed(lib.cc_agent_tasks, np.dtype(_abi.cc_task), self._pointer, whole(agent, "agent", 64))
        return [
            Task(self._name("action", action), Motive(motive), TASK_STATES[state], priority, source, subject)
            for action, motive, state, priority, source, subject in rows.tolist()]

    def explain(self, agent: int) -> str:
        """What it is doing and why, in lines of English whose wording may change."""
        return self._text(lib.cc_agent_explain, whole(agent, "agent", 64))

    def action_of(self, event: np.void | NDArray[Any]) -> tuple[str, ActionOutcome]:
        """Of one row of `events()` that is an ACTION_STARTED, an ACTION_ENDED or a TASK_ENDED."""
        outcome, action = divmod(int(event["subject"]), 1 << 32)
        if not _abi.CC_EVENT_ACTION_STARTED <= int(event["kind"]) <= _abi.CC_EVENT_TASK_ENDED:
            raise CrowdCoreError("the event is not about an action or a task")
        return self._name("action", action), ActionOutcome(outcome)

    def _clock(self) -> tuple[float, float]:
        time, speed = ctypes.c_double(), ctypes.c_double()
        lib.cc_clock_get(self._pointer, ctypes.byref(time), ctypes.byref(speed))
        return time.value, speed.value

    def _time(self, time: Time, name: str) -> float:
        if not isinstance(time, str):
            return real(time, name)
        match = re.fullmatch(r"([01]?[0-9]|2[0-3]):([0-5][0-9])(?::([0-5][0-9]))?", time)
        if match is None:
            raise CrowdCoreError(f"{name} is {time!r}; a time of day looks like \"8:30\" or \"17:05:30\"")
        return self.clock // DAY * DAY + 3600 * int(match[1]) + 60 * int(match[2]) + int(match[3] or 0)

    def _appointment(self, handle: int) -> Appointment:
        entry = sized(_abi.cc_appointment_def)
        lib.cc_appointment_get(self._pointer, handle, ctypes.byref(entry))
        return Appointment(
            handle, self._name("action", entry.action), entry.start, entry.duration,
            tuple(day for bit, day in enumerate(DAYS) if entry.days >> bit & 1), entry.agent,
            self._name("population_class", entry.population_class), entry.team, self._name("zone", entry.zone),
            entry.priority, entry.spread, bool(entry.is_departure))
