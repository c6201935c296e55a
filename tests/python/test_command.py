"""`crowdcore run` and the files it writes."""

import json
import os
import pty
import signal
import statistics
import subprocess
import time

import crowdcore as cc
import numpy as np
import pytest
from support import BUILD, ROOT, crowdcore

CROSSING = ROOT / "samples" / "scenarios" / "crossing.json"


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("run") / "new" / "folder"
    crowdcore("run", CROSSING, "--out", folder)
    return folder


def test_the_summary_counts_everybody_and_matches_the_library(out):
    summary = json.loads((out / "summary.json").read_text())
    assert (summary["ending"], summary["agents"], summary["exited"]) == ("finished", 320, 320)
    assert {exit["name"]: exit["exited"] for exit in summary["exits"]} == {"east": 200, "north": 120}
    world = cc.World.from_scenario(CROSSING)
    world.step(summary["steps"])
    assert summary["state_hash"] == f"{world.state_hash():016x}"


def test_trajectories_are_in_the_juelich_layout(out):
    header = [line for line in (out / "trajectories.txt").read_text().splitlines() if line.startswith("#")]
    assert header[1:] == ["# framerate: 10.0 fps", "# id frame x/m y/m z/m"]
    rows = np.loadtxt(out / "trajectories.txt")
    assert set(rows[:, 0]) == set(range(1, 321))
    world = cc.World.from_scenario(CROSSING)
    world.step(200)
    assert rows[rows[:, 1] == 200, 2:4] == pytest.approx(world.read("position"), abs=1e-4)


def test_gauges_are_in_the_summary(tmp_path):
    scenario = {**json.loads(CROSSING.read_text()), "duration": 40}
    scenario["gauges"] = [{"kind": "line", "name": "<b id=injected>", "line": [[5, -99], [5, 99]]}]
    (tmp_path / "a.json").write_text(json.dumps(scenario))
    crowdcore("run", tmp_path / "a.json", "--out", tmp_path)
    summary = json.loads((tmp_path / "summary.json").read_text())
    line, everybody, floor = summary["gauges"]
    assert line["forward"] - line["backward"] == line["curve"]["passed"][-1] > 0
    assert everybody["exited"] == everybody["curve"]["passed"][-1] == summary["exited"] > 0
    people = sum(floor["density"]) * floor["cell_size"]**2
    assert people == pytest.approx(np.mean(everybody["curve"]["present"]), rel=0.01)


def test_a_bad_scenario_leaves_earlier_results_alone(out, tmp_path):
    before = {path.name: path.read_bytes() for path in out.iterdir() if path.is_file()}
    (tmp_path / "a.json").write_text('{"version": 1,\n"floors": [}')
    assert "a.json: line 2" in crowdcore("run", tmp_path / "a.json", "--out", out, status=1)
    assert {path.name: path.read_bytes() for path in out.iterdir() if path.is_file()} == before


def test_a_terminal_gets_a_progress_bar_and_ctrl_c_keeps_the_part_that_ran(tmp_path):
    endless = {"version": 1, "duration": 1e6, "groups": [{"positions": [[0, 0]], "preferred_velocity": [0.01, 0]}]}
    (tmp_path / "a.json").write_text(json.dumps(endless))
    screen, terminal = pty.openpty()
    process = subprocess.Popen(
        [BUILD / "bin" / "crowdcore", "run", tmp_path / "a.json", "--out", tmp_path, "--frame-steps", "1000"],
        stderr=terminal, env={**os.environ, "TERM": "xterm"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))  # a background job inherits "ignore"
    os.close(terminal)
    shown, deadline = b"", time.monotonic() + 60
    while b"%" not in shown and time.monotonic() < deadline:
        shown += os.read(screen, 4096)
    process.send_signal(signal.SIGINT)
    assert process.wait(60) == 130
    os.close(screen)
    assert json.loads((tmp_path / "summary.json").read_text())["ending"] == "interrupted"


def test_a_run_waits_for_states_that_may_end(tmp_path):
    states = [{"name": "start", "next": {"if": {"after": 3}, "to": "end"}}]
    (tmp_path / "a.json").write_text(json.dumps({
        "version": 1, "frame_steps": 10, "behaviors": [{"name": "m", "states": states}],
        "groups": [{"positions": [[0, 0]], "behavior": "m"}]}))
    crowdcore("run", tmp_path / "a.json", "--out", tmp_path)
    assert json.loads((tmp_path / "summary.json").read_text())["ending"] == "finished"
    assert len(np.loadtxt(tmp_path / "trajectories.txt")) == 4


def repeated(tmp_path, scenario, *options):
    (tmp_path / "a.json").write_text(json.dumps({"version": 1, **scenario}))
    crowdcore("run", tmp_path / "a.json", "--out", tmp_path, *options)
    return json.loads((tmp_path / "runs.json").read_text())


MAZE = {
    "name": "<b>maze",
    "plans": [{"maze": {"columns": 3, "rows": 3}}],
    "groups": [{"count": 10, "exit": "nearest", "fields": {"role": "untrained_leader", "known_routes": 0}}],
}


def test_repeated_runs_give_the_distribution_of_single_ones_whatever_the_workers(tmp_path):
    report = repeated(tmp_path, MAZE, "--runs", 20, "--seed", 5, "--workers", 3)
    times = sorted(run["time"] for run in report["runs"])
    assert [run["seed"] for run in report["runs"]] == list(range(5, 25)) and times[0] < times[-1]
    assert report["time"] == pytest.approx({
        "mean": statistics.mean(times), "deviation": statistics.stdev(times), "min": times[0], "median": times[9],
        "p95": times[18], "max": times[19]})
    assert "&lt;b&gt;maze" in (tmp_path / "runs.html").read_text()
    assert report == repeated(tmp_path, MAZE, "--runs", 20, "--seed", 5, "--workers", 1)
    repeated(tmp_path, MAZE, "--seed", 7)
    single = json.loads((tmp_path / "summary.json").read_text())
    assert [single["last_finish_time"], single["state_hash"]] == [
        report["runs"][2][key] for key in ("time", "state_hash")]


def test_runs_that_do_not_finish_are_not_averaged_away(tmp_path):
    median = repeated(tmp_path, MAZE, "--runs", 10)["time"]["median"]
    report = repeated(tmp_path, MAZE, "--runs", 10, "--duration", median)
    assert 5 <= report["finished"] < 10 and report["time"]["median"] == median
    assert report["time"]["mean"] is None and report["time"]["max"] is None


def test_a_run_waits_for_a_door_that_is_still_to_open(tmp_path):
    scenario = {
        "plans": [{"rows": ["pitch 1", "...L..E"]}], "door_changes": [{"door": [3.5, 0.5], "open": True, "time": 20}],
        "groups": [{"positions": [[1, 0.5]], "exit": "nearest"}]}
    assert 20 < repeated(tmp_path, scenario, "--runs", 1)["time"]["max"] < 25
    assert repeated(tmp_path, {**scenario, "door_changes": []}, "--runs", 1)["runs"][0]["time"] is None


@pytest.mark.parametrize(
    "options, cause", [(["--runs", 0], "--runs is 0"), (["--runs", 2, "--save", "a"], "for one run")])
def test_bad_repeats_are_refused(tmp_path, options, cause):
    assert cause in crowdcore(
        "run", ROOT / "samples" / "scenarios" / "maze.json", "--out", tmp_path, *options, status=1)


def test_one_who_is_away_is_not_in_the_trajectories(tmp_path):
    (tmp_path / "a.json").write_text(json.dumps({
        "version": 1, "duration": 30, "actions": [{"name": "<b>out", "away": True}],
        "classes": [{"name": "c", "schedule": {"at": 10, "until": 20, "action": "<b>out", "spread": 0}}],
        "groups": [{"positions": [[0, 0]], "class": "c"}]}))
    crowdcore("run", tmp_path / "a.json", "--out", tmp_path)
    frames = np.loadtxt(tmp_path / "trajectories.txt")[:, 1]
    assert 50 in frames and 150 not in frames and 250 in frames
