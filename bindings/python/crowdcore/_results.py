"""What an ensemble or a sweep gives back."""

import statistics
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, overload

from ._optional import require

if TYPE_CHECKING:
    import pandas

OWN_COLUMNS = ("seed", "time", "agents", "remaining", "state_hash", "error")


@dataclass(frozen=True)
class Run:
    """One seed at one choice of parameters. The figures are those of `RunSummary`, or None if it failed."""

    parameters: Mapping[str, Any]
    seed: int
    time: float | None = None
    agents: int | None = None
    remaining: int | None = None
    state_hash: int | None = None
    measures: Mapping[str, Any] = field(default_factory=dict)
    error: str | None = None
    traceback: str | None = field(default=None, repr=False, compare=False)

    @property
    def name(self) -> str:
        """Such as "width=1.2, seed=3"."""
        return ", ".join(f"{key}={value!s:.60}" for key, value in {**self.parameters, "seed": self.seed}.items())


class Runs(Sequence[Run]):
    """In the order of the parameters, and then of the seeds, whichever ended first."""

    def __init__(self, runs: Iterable[Run]) -> None:
        self._runs = tuple(runs)

    @overload
    def __getitem__(self, index: int) -> Run: ...

    @overload
    def __getitem__(self, index: slice) -> "Runs": ...

    def __getitem__(self, index: int | slice) -> "Run | Runs":
        return Runs(self._runs[index]) if isinstance(index, slice) else self._runs[index]

    def __len__(self) -> int:
        return len(self._runs)

    def __iter__(self) -> Iterator[Run]:
        return iter(self._runs)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Runs) and self._runs == other._runs

    def __repr__(self) -> str:
        return f"<crowdcore.Runs: {len(self)} runs, {len(self.failed)} failed>"

    @property
    def failed(self) -> "Runs":
        return Runs(run for run in self if run.error is not None)

    def to_rows(self) -> list[dict[str, Any]]:
        """A dict for each run, all with the same keys: parameters, seed, figures, measures and error.

        The state hash is 16 hex digits, as the command writes it. A parameter or a measure whose name is taken gets
        "parameter_" or "measure_" before it.
        """
        taken = set(OWN_COLUMNS)
        parameters = _columns((run.parameters for run in self), "parameter_", taken)
        measures = _columns((run.measures for run in self), "measure_", taken)
        return [{
            **{column: run.parameters.get(name) for name, column in parameters.items()},
            "seed": run.seed, "time": run.time, "agents": run.agents, "remaining": run.remaining,
            "state_hash": None if run.state_hash is None else f"{run.state_hash:016x}",
            **{column: run.measures.get(name) for name, column in measures.items()},
            "error": run.error} for run in self]

    def to_pandas(self) -> "pandas.DataFrame":
        """The same rows as a DataFrame."""
        table = require("pandas", "to_pandas").DataFrame(self.to_rows(), columns=None if self else OWN_COLUMNS)
        return table.astype({"time": "float64", "agents": "Int64", "remaining": "Int64"})

    def time_statistics(self) -> dict[str, float | None]:
        """The mean, deviation, min, median, p95 and max of `time`, with percentiles by nearest rank.

        A run with no time counts as the longest, so a figure that depends on it is None.
        """
        times = sorted(run.time for run in self if run.time is not None)
        is_whole = 0 < len(times) == len(self)
        ranks = {name: max((percent * len(self) + 99) // 100, 1)
                 for name, percent in {"min": 0, "median": 50, "p95": 95, "max": 100}.items()}
        return {
            "mean": statistics.fmean(times) if is_whole else None,
            "deviation": statistics.stdev(times) if is_whole and len(times) > 1 else None,
            **{name: times[rank - 1] if rank <= len(times) else None for name, rank in ranks.items()}}


class SweepInterrupted(KeyboardInterrupt):
    """Ctrl-C stopped an ensemble or a sweep. `runs` holds those that had ended."""

    def __init__(self, runs: Runs) -> None:
        super().__init__(runs)
        self.runs = runs


def _columns(rows: Iterable[Mapping[str, Any]], prefix: str, taken: set[str]) -> dict[str, str]:
    columns = {name: name for row in rows for name in row}
    for name in columns:
        while columns[name] in taken:
            columns[name] = prefix + columns[name]
        taken.add(columns[name])
    return columns
