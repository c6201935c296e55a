"""Ensembles and sweeps, here and on the standard executors."""

import functools
import json
import multiprocessing
import os
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import crowdcore as cc
import numpy as np
import pytest
from shapely.geometry import box
from studies import GRID, ROOM, Deadly, crossings, room, write_scenario
from support import BUILD, ROOT, crowdcore, run

forked_pool = functools.partial(ProcessPoolExecutor, 2, multiprocessing.get_context("fork"))
spawned_pool = functools.partial(ProcessPoolExecutor, 1, multiprocessing.get_context("spawn"))


@pytest.fixture
def scenario(tmp_path):
    return write_scenario(tmp_path)


def test_an_ensemble_gives_what_the_command_gives(scenario, tmp_path):
    for duration in 60, 4.4:
        crowdcore("run", scenario, "--runs", 6, "--duration", duration, "--out", tmp_path)
        written = json.loads((tmp_path / "runs.json").read_text())
        runs = cc.ensemble(scenario, 6, duration=duration)
        assert runs.to_rows() == [{**run, "error": None} for run in written["runs"]]
        assert runs.time_statistics() == pytest.approx(written["time"], abs=1e-3)
    assert 0 < written["finished"] < 6


def test_a_sweep_goes_through_the_grid_in_order(scenario):
    runs = cc.sweep(scenario, GRID, [7, 3], measure=crossings)
    assert [(*run.parameters.values(), run.seed) for run in runs] == [
        (count, speed, seed) for count in (4, 9) for speed in (1.0, 1.5) for seed in (7, 3)]
    assert [run.agents for run in runs] == [4] * 4 + [9] * 4 and runs[2].time < runs[0].time
    again = cc.World.from_scenario(scenario, seed=runs[-1].seed, parameters=runs[-1].parameters)
    assert (again.run().state_hash, crossings(again)) == (runs[-1].state_hash, runs[-1].measures)


@pytest.mark.parametrize("make", [functools.partial(ThreadPoolExecutor, 3), forked_pool, spawned_pool])
def test_any_executor_gives_the_serial_results_without_the_files(scenario, tmp_path, make):
    def without_files():
        scenario.unlink()
        (tmp_path / "room.wkt").unlink()
        return make()

    serial = cc.sweep(scenario, GRID, 2, measure=crossings)
    assert not serial.failed and cc.sweep(scenario, GRID, 2, measure=crossings, executor=without_files) == serial


def test_the_order_is_not_that_of_ending():
    ended = []

    def first_is_slow(seed):
        while seed == 0 and len(ended) < 2:
            time.sleep(0.001)
        return room(seed)

    with ThreadPoolExecutor(2) as threads:
        runs = cc.ensemble(first_is_slow, 3, executor=threads, on_run=lambda run: ended.append(run.seed))
        assert threads.submit(int).result() == 0
    assert ended == [1, 2, 0] and runs == cc.ensemble(room, 3)


def test_a_function_may_step_and_measure_for_itself():
    def steered(seed, agents, log):
        log.append(seed)
        world = cc.World(seed=seed)
        ids = world.spawn([(0, 2 * nth) for nth in range(agents)], model="orca", preferred_velocity=(1, 0))
        world.step(10)
        return world, {"x": world.read("position", ids)[0, 0], "time": len(log)}

    table = cc.sweep(steered, [{"agents": 2, "log": []}], 2, duration=0).to_pandas()
    assert list(table) == [
        "parameter_agents", "log", "seed", "time", "agents", "remaining", "state_hash", "x", "measure_time", "error"]
    assert table["x"].tolist() == pytest.approx([1, 1]) and table["measure_time"].tolist() == [1, 1]
    assert table["time"].isna().all() and table["agents"].tolist() == [2, 2]


def test_a_failed_run_is_named_and_the_others_are_kept(scenario, tmp_path, caplog):
    (tmp_path / "bad.wkt").write_text("POLYGON ((0 0, oops")
    choices = [{"floors[0].file": "../bad.wkt"}, {"floors[0]": box(0, 0, 6, 6)}, {"groups[0].cuont": np.int64(3)}]
    runs = cc.sweep(scenario, choices, executor=forked_pool)
    assert runs == cc.sweep(scenario, choices) and list(runs.failed) == [runs[0], runs[2]]
    assert " ../bad.wkt" in runs[0].error and "cuont" in runs[2].error and "Traceback" in runs[2].traceback
    assert "the run with groups[0].cuont=3, seed=5 failed" in caplog.text
    assert runs.to_pandas()["agents"].isna().tolist() == [True, False, True]
    assert runs.time_statistics()["min"] == runs[1].time and runs.time_statistics()["median"] is None


@pytest.mark.parametrize("model, options, cause", [
    (lambda seed: None, {}, "must return a World"),
    (lambda seed: sys.exit("no more"), {}, "SystemExit: no more"),
    (room, {"measure": lambda world: 3}, "as a dict"),
    (lambda seed: room(seed), {"executor": forked_pool}, "pickle"),
    (room, {"executor": functools.partial(forked_pool, os._exit, (1,))}, "a new executor broke at once"),
])
def test_each_run_says_why_none_could_work(model, options, cause):
    assert [cause in run.error for run in cc.ensemble(model, 3, **options)] == [True] * 3


def test_a_broken_pool_is_replaced(tmp_path):
    runs = cc.ensemble(Deadly(tmp_path / "died"), 8, executor=forked_pool)
    assert (tmp_path / "died").exists() and runs == cc.ensemble(room, 8)


def test_a_run_that_always_kills_its_worker_is_the_only_one_lost():
    runs, serial = cc.ensemble(Deadly(), 8, executor=forked_pool), cc.ensemble(room, 8)
    assert [run.seed for run in runs.failed] == [2] and "terminated abruptly" in runs[2].error
    assert (runs[:2], runs[3:]) == (serial[:2], serial[3:])


def test_a_pool_that_cannot_be_replaced_keeps_what_had_ended():
    with ProcessPoolExecutor(1) as pool:
        runs = cc.ensemble(Deadly(), 4, executor=pool)
    assert runs[:2] == cc.ensemble(room, 2)
    assert ["give a function that makes the executor" in run.error for run in runs[2:]] == [True, True]


@pytest.mark.parametrize("executor", [None, functools.partial(ThreadPoolExecutor, 1)])
def test_an_interruption_keeps_what_had_ended(executor):
    def interrupt(run):
        if run.seed == 1:
            raise KeyboardInterrupt

    with pytest.raises(cc.SweepInterrupted) as caught:
        cc.ensemble(room, 500, executor=executor, on_run=interrupt)
    assert caught.value.runs == cc.ensemble(room, 2)


@pytest.mark.parametrize("parameters, options, cause", [
    ({"groups[1].count": [1]}, {}, "groups has no item 1"),
    ({"groups.count": [1]}, {}, r"as in groups\[0\]"),
    ({"groups[": [1]}, {}, "must name a place"),
    ({"name": "text"}, {}, "must be a list"),
    ({"name": []}, {}, "empty"),
    ({"seed": [1]}, {}, "seeds="),
    ({"floors[0].file": ["../room.wkt", "gone.wkt"]}, {}, "cannot read .*gone.wkt"),
    ({}, {"seeds": [-1]}, "a seed is -1"),
    ({}, {"duration": -1}, "duration"),
    ({}, {"executor": 4}, "executor must be"),
])
def test_a_bad_sweep_is_refused_before_any_run(scenario, parameters, options, cause):
    with pytest.raises(cc.CrowdCoreError, match=cause):
        cc.sweep(scenario, parameters, on_run=pytest.fail, **options)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_scenario_is_read_as_the_engine_reads_it(tmp_path, encoding):
    (path := tmp_path / "loose.json").write_text(
        '{"version": 1, // a "remark"\n "floors": [{"wkt": "%s"},], /* another,] */\n'
        '"exits": [{"name": "a//b,]\\"é", "line": [[6, 2], [6, 4]]}],\n'
        '"groups": [{"count": 3, "exit": "a//b,]\\"é",},], }' % ROOM, encoding)
    assert cc.ensemble(path, 1)[0].state_hash == cc.World.from_scenario(path).run().state_hash
    path.write_text('{"version": 1, "seed": 1, "seed": 2}')
    with pytest.raises(cc.CrowdCoreError, match="seed is a duplicate"):
        cc.ensemble(path, 1)


def test_a_plan_travels_with_its_scenario():
    path = ROOT / "samples" / "scenarios" / "fire.json"
    assert cc.ensemble(path, 1, duration=1)[0].state_hash == cc.World.from_scenario(path).run(1).state_hash


def test_the_sample_finds_that_wider_doors_are_quicker(tmp_path):
    sample = ROOT / "samples" / "door_widths.py"
    lines = run(sys.executable, sample, tmp_path / "doors.png", 1, PYTHONPATH=str(BUILD / "python")).splitlines()
    times = [float(line.split()[1]) for line in lines[2:]]
    assert len(times) == 4 and times == sorted(times, reverse=True) and (tmp_path / "doors.png").exists()
