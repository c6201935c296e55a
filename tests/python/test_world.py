"""The Python package."""

import logging

import crowdcore as cc
import numpy as np
import pytest
from shapely.geometry import box

ROOM = "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0))"


@pytest.fixture
def world():
    with cc.World(time_step=0.1, seed=7, workers=1) as made:
        made.add_floor(ROOM)
        yield made


def test_people_walk_round_a_wall_to_their_goals(world):
    world.add_wall([[4, 0], [4, 7]])
    ids = world.spawn([[1, 1], [1, 2]], model="orca", radius=0.2, speed=[1.0, 1.5])
    world.set_goals(ids, [[8, 1], [7, 2]])
    world.step(200)
    assert world.read("position", ids) == pytest.approx(np.array([[8, 1], [7, 2]]), abs=0.01)
    assert world.events()[["kind", "agent"]].tolist() == [(cc.EventKind.ARRIVED, id) for id in ids[::-1]]


def test_a_path_has_both_ends_and_the_corners_between(world):
    world.add_obstacle(box(4, 0, 5, 7))
    assert world.find_path((1, 1), (8, 1)).tolist() == [[1, 1], [4, 7], [5, 7], [8, 1]]


def test_three_numbers_name_a_floor(world):
    world.add_floor(ROOM, elevation=3.0)
    ids = world.spawn([[1, 1, 0], [1, 1, 3.2]])
    assert world.read("elevation", ids).tolist() == [0, 3]


def test_every_setting_starts_at_its_default_and_reads_back(world):
    for info in cc.fields().values():
        if info.default and info.is_writable:
            agent = world.spawn((1, 1))
            assert world.read(info.name, agent) == pytest.approx(info.default)
            for limit in info.min, info.max:
                world.write(info.name, agent, limit)
                assert world.read(info.name, agent) == pytest.approx(limit)


def test_arrays_of_any_layout_are_taken(world):
    points = np.asfortranarray(np.arange(1, 9, dtype=np.float32).reshape(4, 2))[::-1]
    ids = world.spawn(points, user_data=[0, 1, 2**63 + 1, 2**64 - 1])
    assert world.read("position", ids[::2]).tolist() == points[::2].tolist()
    assert world.read("user_data", list(ids)).tolist() == [0, 1, 2**63 + 1, 2**64 - 1]


def test_empty_batches_do_nothing(world):
    before = world.state_hash()
    ids = world.spawn([], goal=(1, 1))
    world.set_goals(ids, np.empty((0, 2)))
    world.remove([])
    assert world.read("position", ids).shape == (0, 2) and world.state_hash() == before


def test_a_source_feeds_an_exit(world):
    world.add_exit([[9, 0], [9, 9]], name="east")
    world.add_source(box(0, 0, 1, 9), rate=5, count=20, exit="east", speed={"min": 1, "max": 2})
    world.step(200)
    assert np.bincount(world.events()["kind"]).tolist() == [0, 20, 0, 20]


@pytest.mark.parametrize("call, cause", [
    (lambda w, ids: w.spawn([[1, 1]], radius=-1), r"radius\[0\] is -1"),
    (lambda w, ids: w.spawn([[1, np.nan]]), "NaN"),
    (lambda w, ids: w.spawn([[1, 1]], raduis=1), "did you mean 'radius'"),
    (lambda w, ids: w.spawn([[1, 1]], model="boids"), "one of: orca"),
    (lambda w, ids: w.spawn([1, 2, 3, 4]), "shape"),
    (lambda w, ids: w.spawn("here"), "numbers"),
    (lambda w, ids: w.write("speed", ids, [1, 2, 3]), "shape"),
    (lambda w, ids: w.write("max_neighbors", ids, 2.5), "whole"),
    (lambda w, ids: w.write("travel_state", ids, 1), "not written"),
    (lambda w, ids: w.set_goals(ids, [[2, 2], [20, 2]]), "not on the floor"),
    (lambda w, ids: w.remove([ids[0], 12345]), "no agent handle"),
    (lambda w, ids: w.remove([-1]), "whole numbers"),
    (lambda w, ids: w.step(2**32 + 1), "steps"),
    (lambda w, ids: w.add_floor([[0, 0], [4, 4], [4, 0], [0, 4]]), "crosses itself"),
    (lambda w, ids: w.scatter(2000), "fit"),
])
def test_bad_input_names_its_cause_and_changes_nothing(world, call, cause):
    ids = world.spawn([[1, 1], [2, 1]])
    before = world.state_hash()
    with pytest.raises(cc.CrowdCoreError, match=cause):
        call(world, ids)
    assert world.state_hash() == before


def test_a_closed_world_says_so(world):
    world.close()
    with pytest.raises(cc.CrowdCoreError, match="closed"):
        world.step()


def test_warnings_go_to_logging(caplog):
    cc.World().add_floor(box(0, 0, 0.01, 0.01))
    assert [record.levelno for record in caplog.records] == [logging.WARNING]
