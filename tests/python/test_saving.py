"""Snapshots and recordings, from Python and the command."""

import copy
import json
import pickle
import sys

import crowdcore as cc
import pytest
from support import BUILD, ROOT, crowdcore, run

CROSSING = ROOT / "samples" / "scenarios" / "crossing.json"


@pytest.fixture
def world():
    with cc.World.from_scenario(CROSSING, workers=2) as made:
        made.step(60)
        yield made


@pytest.mark.parametrize("twin_of", [
    copy.copy, copy.deepcopy, lambda world: pickle.loads(pickle.dumps(world)),
    lambda world: cc.World.load(world.save()), lambda world: cc.World.load(memoryview(bytearray(world.save()))),
])
def test_a_twin_is_a_world_of_its_own_with_the_same_future(world, twin_of):
    twin = twin_of(world)
    world.step(40)
    future = world.state_hash()
    world.close()
    twin.step(40)
    assert twin.state_hash() == future


def test_a_copy_keeps_its_attributes(world):
    world.note = "mine"
    assert (copy.copy(world).duration, pickle.loads(pickle.dumps(world)).note) == (180, "mine")


@pytest.mark.parametrize("snapshot, cause", [(b"junk" * 9, "not a CrowdCore snapshot"), (None, "must be bytes")])
def test_what_is_no_snapshot_is_refused(world, snapshot, cause):
    for call in world.restore, cc.World.load:
        with pytest.raises(cc.CrowdCoreError, match=cause):
            call(snapshot)


def test_a_recording_outlives_a_killed_host(tmp_path):
    host = f"""import crowdcore, os
world = crowdcore.World.from_scenario({str(CROSSING)!r})
world.start_recording('run.ccrec')
world.step(60)
os.kill(os.getpid(), 9)"""
    run(sys.executable, "-c", host, status=-9, cwd=tmp_path, PYTHONPATH=str(BUILD / "python"))
    report = crowdcore("replay", tmp_path / "run.ccrec")
    assert "60 of 60 steps" in report and "breaks off" in report and "All 60 checks" in report


def test_a_full_disk_ends_the_recording_but_not_the_run(tmp_path):
    host = f"""import crowdcore, resource
resource.setrlimit(resource.RLIMIT_FSIZE, (20000, 20000))
world = crowdcore.World.from_scenario({str(CROSSING)!r})
world.start_recording('run.ccrec')
world.step(200)
assert world.step_count == 200
world.stop_recording()"""
    error = run(sys.executable, "-c", host, status=1, cwd=tmp_path, PYTHONPATH=str(BUILD / "python"))
    assert "CrowdCoreError: the recording run.ccrec broke off" in error
    assert 10 < cc.Replay(tmp_path / "run.ccrec").length < 200


def test_the_command_records_replays_and_inspects(tmp_path):
    recording, end, middle = tmp_path / "a" / "run.ccrec", tmp_path / "end.ccsnap", tmp_path / "middle.ccsnap"
    crowdcore("run", CROSSING, "--out", tmp_path / "a", "--record", recording, "--save", end)
    crowdcore("replay", recording, "--out", tmp_path / "b")
    assert (tmp_path / "a" / "trajectories.txt").read_text() == (tmp_path / "b" / "trajectories.txt").read_text()
    summary = json.loads((tmp_path / "a" / "summary.json").read_text())
    assert json.loads(crowdcore("inspect", end, "--json"))["state_hash"] == summary["state_hash"]
    assert json.loads(crowdcore("inspect", recording, "--json"))["length"] == summary["steps"]
    crowdcore("replay", recording, "--from", 610, "--to", 620, "--save", middle)
    assert ["step", "620"] in [line.split() for line in crowdcore("inspect", middle).splitlines()]
    assert "not a CrowdCore snapshot" in crowdcore("inspect", CROSSING, status=1)


def test_a_replay_names_the_step_and_the_column_that_differ(world, tmp_path):
    world.start_recording(tmp_path / "run.ccrec")
    world.step(10)
    world.stop_recording()
    with cc.Replay(tmp_path / "run.ccrec") as replay:
        replay.advance(3)
        replay.world.write("user_data", replay.world.agents()[0], 1)
        replay.advance()
        assert replay.divergence == cc.Divergence(position=4, step=64, columns=("user_data",))
