"""Ensembles and parameter sweeps."""

import copy
import dataclasses
import itertools
import logging
import numbers
import traceback
import uuid
from collections.abc import Callable, Iterable, Mapping, Set
from concurrent.futures import CancelledError, Executor
from typing import Any

from ._dispatch import Dispatcher
from ._library import CrowdCoreError, seconds, whole
from ._results import Run, Runs, SweepInterrupted
from ._scenarios import PackedScenario, Scenario, ScenarioSource
from ._world import World

Measures = Mapping[str, Any]
Builder = Callable[..., World | tuple[World, Measures]]
Parameters = Mapping[str, Iterable[Any]] | Iterable[Mapping[str, Any]]

# Sweeps that were stopped, as far as this process knows. An executor cannot cancel the runs that it has handed out.
_abandoned: set[uuid.UUID] = set()


def ensemble(
    model: Scenario | Builder, seeds: int | Iterable[int], *, measure: Callable[[World], Measures] | None = None,
    duration: float | None = None, executor: Executor | Callable[[], Executor] | None = None,
    on_run: Callable[[Run], object] | None = None
) -> Runs:
    """Runs a model once for each seed. It is a `sweep` with no parameters."""
    return sweep(model, {}, seeds, measure=measure, duration=duration, executor=executor, on_run=on_run)


def sweep(
    model: Scenario | Builder, parameters: Parameters, seeds: int | Iterable[int] = 1, *,
    measure: Callable[[World], Measures] | None = None, duration: float | None = None,
    executor: Executor | Callable[[], Executor] | None = None, on_run: Callable[[Run], object] | None = None
) -> Runs:
    """Runs a model for each choice of parameters and each seed. A run that fails has an `error`; the rest go on.

    model: a scenario's path or dict, whose parameters are places such as "groups[0].count"; or a function, called as
        `model(seed=seed, **parameters)`, that returns a world, or a world and a dict of measures.
    parameters: a dict of lists, for every combination with the last varying fastest; or a list of dicts.
    seeds: the seeds, or how many, counted from the scenario's own or from 0.
    measure: takes each world after `World.run(duration)`, and returns a dict.
    executor: None to run here, one after another. Given a function that makes an executor, it replaces one that
        breaks, and shuts down those it made.
    on_run: called here with each run as it ends.
    """
    _check(measure, duration, executor, on_run)
    choices = _choices(parameters)
    models: list[PackedScenario | Builder]
    if callable(model):
        models, first_seed = [model] * len(choices), 0
    else:
        source = ScenarioSource(model)
        models, first_seed = [source.packed(choice) for choice in choices], source.document.get("seed", 0)
    plan = list(itertools.product(range(len(choices)), _seeds(seeds, first_seed)))
    ended: dict[int, Run] = {}
    identity = uuid.uuid4()

    def make_task(number: int) -> _Task:
        choice, seed = plan[number]
        # A copy, so that a function which changes its arguments does the same here as in another process.
        given = copy.deepcopy(choices[choice]) if callable(model) else {}
        return _Task(identity, models[choice], given, seed, measure, duration)

    def deliver(number: int, outcome: Run | BaseException) -> None:
        choice, seed = plan[number]
        run = outcome if isinstance(outcome, Run) else _failure(seed, outcome)
        ended[number] = run = dataclasses.replace(run, parameters=dict(choices[choice]))
        if run.error is not None:
            logging.getLogger("crowdcore").warning("the run with %s failed: %s", run.name, run.error)
        if on_run is not None:
            on_run(run)

    try:
        if executor is None:
            for number in range(len(plan)):
                deliver(number, make_task(number)())
        else:
            Dispatcher(executor, make_task, deliver).run(range(len(plan)))
    except KeyboardInterrupt as interruption:
        raise SweepInterrupted(Runs(ended[number] for number in sorted(ended))) from interruption
    finally:
        if len(ended) < len(plan):
            _abandoned.add(identity)
    return Runs(ended[number] for number in range(len(plan)))


class _Task:
    """One run, as it travels to a worker. It is no dataclass, because Dask would take that apart."""

    def __init__(
        self, sweep: uuid.UUID, model: PackedScenario | Builder, arguments: Mapping[str, Any], seed: int,
        measure: Callable[[World], Measures] | None, duration: float | None
    ) -> None:
        self.sweep, self.model, self.arguments, self.seed = sweep, model, arguments, seed
        self.measure, self.duration = measure, duration

    def __call__(self) -> Run:
        try:
            self._require_wanted()
            world, measures = self._build()
            summary = world._run(self.duration, lambda: self.sweep in _abandoned)
            self._require_wanted()
            if self.measure is not None:
                measures = {**measures, **_as_measures(self.measure(world), "measure")}
            return Run({}, self.seed, **vars(summary), measures=measures)
        except (Exception, SystemExit) as error:
            return _failure(self.seed, error)
        except KeyboardInterrupt:
            _abandoned.add(self.sweep)
            raise

    def _require_wanted(self) -> None:
        if self.sweep in _abandoned:
            raise CancelledError("the sweep was stopped")

    def _build(self) -> tuple[World, Measures]:
        if isinstance(self.model, PackedScenario):
            with self.model.unpacked() as document:
                return World._from_document(document, self.model.path, self.seed, workers=1), {}
        made = self.model(seed=self.seed, **self.arguments)
        world, measures = made if isinstance(made, tuple) and len(made) == 2 else (made, {})
        if not isinstance(world, World):
            raise CrowdCoreError(f"the model must return a World, or a World and a dict, not {made!r:.80}")
        return world, _as_measures(measures, "the model")


def _failure(seed: int, error: BaseException) -> Run:
    return Run({}, seed, error=f"{type(error).__name__}: {error}", traceback="".join(traceback.format_exception(error)))


def _as_measures(given: Any, source: str) -> Measures:
    if not isinstance(given, Mapping) or not all(isinstance(name, str) for name in given):
        raise CrowdCoreError(f"{source} must give its measures as a dict with names for keys, not {given!r:.80}")
    return dict(given)


def _check(measure: Any, duration: Any, executor: Any, on_run: Any) -> None:
    for name, function in {"measure": measure, "on_run": on_run}.items():
        if function is not None and not callable(function):
            raise CrowdCoreError(f"{name} must be a function, not {function!r:.80}")
    if duration is not None:
        seconds(duration, "duration")
    if not (executor is None or isinstance(executor, Executor) or callable(executor)):
        raise CrowdCoreError(
            f"executor must be a concurrent.futures.Executor, such as a Dask client's get_executor(), or a function "
            f"that makes one, not {executor!r:.80}")


def _choices(parameters: Any) -> list[dict[str, Any]]:
    if isinstance(parameters, Mapping):
        axes = [_listed(values, f"the values of {name!r}") for name, values in parameters.items()]
        choices = [dict(zip(parameters, values)) for values in itertools.product(*axes)]
    else:
        choices = _listed(parameters, "parameters")
    for choice in choices:
        if not isinstance(choice, Mapping) or not all(isinstance(name, str) for name in choice):
            raise CrowdCoreError(f"a choice of parameters must be a dict with names for keys, not {choice!r:.80}")
        if "seed" in choice:
            raise CrowdCoreError("seed cannot be a parameter; give seeds=")
    return [dict(choice) for choice in choices]


def _seeds(seeds: Any, first: Any) -> list[int]:
    if isinstance(seeds, numbers.Integral):
        first = whole(first, "the scenario's seed", 64)
        seeds = [(first + nth) % 2**64 for nth in range(whole(seeds, "seeds", 24))]
    return [whole(seed, "a seed", 64) for seed in _listed(seeds, "seeds")]


def _listed(values: Any, name: str) -> list[Any]:
    # A set would give its items in an order that differs from one process to the next.
    if isinstance(values, (str, bytes, Mapping, Set)) or not isinstance(values, Iterable):
        raise CrowdCoreError(f"{name} must be a list, not {values!r:.80}")
    if not (items := list(values)):
        raise CrowdCoreError(f"{name} must not be empty")
    return items
