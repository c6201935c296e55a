"""Presets, segments, panic and paces."""

import crowdcore as cc
import numpy as np
import pytest
from scenes import box, events_of, speeds

GRID = np.mgrid[:40, :25].reshape(2, -1).T


def test_segments_take_their_shares_and_leave_the_rest():
    world = cc.World()
    ids = world.spawn(GRID, avoidance={"values": [0.25, 1], "shares": [0.2, 0.3]})
    assert [(world.read("avoidance") == value).sum() for value in (0.25, 0.5, 1)] == [200, 500, 300]
    world.step()
    world.draw(ids, side={"values": ["left"], "shares": [0.1]}, communicates={"values": [1], "shares": [0.1]})
    left, talkers = world.read("side") == cc.PassingSide.LEFT, world.read("communicates") == 1
    assert left.sum() == talkers.sum() == 100 and (left & talkers).sum() < 25


def test_a_source_draws_presets_and_segments():
    world = cc.World()
    world.add_source(box(0, 0, 99, 99), rate=999, count=600, preset="calm", side={"values": ["left"], "shares": [0.25]})
    world.step(10)
    assert (world.read("model") == cc.SteeringModel.HIDAC).all()
    assert (world.read("side") == cc.PassingSide.LEFT).mean() == pytest.approx(0.25, abs=0.06)


def test_later_presets_and_then_fields_win():
    world = cc.World()
    world.spawn(GRID, preset=["calm", "crutches"], max_speed=1.5)
    assert world.read("speed").mean() == pytest.approx(0.94, abs=0.02) and np.ptp(world.read("speed")) <= 1
    assert set(world.read("max_speed")) == {1.5} and set(world.read("model")) == {cc.SteeringModel.HIDAC}


@pytest.mark.parametrize("fields, cause", [
    ({"preset": "sleepy"}, "no preset"),
    ({"panic": {"values": [2], "shares": [0.5]}}, "panic"),
    ({"panic": {"values": [1, 0], "shares": [0.7, 0.7]}}, "add up to 1"),
    ({"panic": {"values": [1, 0], "shares": [0.7]}}, "a share for each"),
    ({"halt": {"values": [1], "shares": [1]}}, "halt"),
])
def test_a_bad_draw_spawns_nobody(fields, cause):
    world = cc.World()
    with pytest.raises(cc.CrowdCoreError, match=cause):
        world.spawn(GRID, **fields)
    assert world.state_hash() == cc.World().state_hash()


@pytest.mark.parametrize("alarm, reached", [
    ({}, [1, 1, 1, 0]),
    ({"center": [2, 2], "distance": 6}, [1, 1, 0, 0]),
    ({"center": [2, 2], "distance": 6, "must_be_seen": True}, [1, 0, 0, 0]),
])
def test_an_alarm_panics_the_prone_whom_it_reaches(alarm, reached):
    world = cc.World()
    world.add_floor(box(0, 0, 20, 10))
    world.add_wall([(5, 0), (5, 8)])
    ids = world.spawn([(3, 2), (7, 2), (15, 2), (2, 4)], panic_prone=[1, 1, 1, 0])
    world.add_alarm(start=1, **alarm)
    world.step(10)
    assert events_of(world) == []
    world.step()
    assert world.read("panic", ids).tolist() == reached and events_of(world) == [cc.EventKind.PANICKED] * sum(reached)


@pytest.mark.parametrize("model", ["orca", "hidac", "social_force"])
def test_one_in_panic_runs_until_it_has_calmed(model):
    world = cc.World()
    world.spawn([0, 0], goal=[99, 0], model=model, speed=1.3, panic=1, calming=0.1, panic_speed=1.9)
    world.step(45)
    assert speeds(world)[0] == pytest.approx(1.9, abs=0.01)
    world.step(45)
    assert events_of(world) == [cc.EventKind.CALMED] and speeds(world)[0] == pytest.approx(1.3, abs=0.01)


@pytest.mark.parametrize("distance, heading, communicates, wall, catches", [
    (1.5, np.pi, 0, False, True), (1.5, 0, 0, False, False), (3, np.pi, 0, False, False),
    (3, 0, 1, False, True), (1.5, np.pi, 1, True, False),
])
def test_panic_is_caught_by_sight_or_by_ear(distance, heading, communicates, wall, catches):
    world = cc.World()
    world.add_floor(box(-5, -5, 5, 5))
    if wall:
        world.add_wall([(0.7, -5), (0.7, 5)])
    world.spawn([0, 0], panic=1, calming=0, communicates=communicates)
    other = world.spawn([distance, 0], heading=heading, susceptibility=1)
    world.step(30)
    assert world.read("panic", other)[0] == pytest.approx(0.6 * catches, abs=0.07)


def test_a_crush_alone_frightens_the_susceptible():
    def panicked(spacing):
        world = cc.World()
        world.spawn(GRID * spacing, susceptibility=1, max_speed=0)
        world.step(40)
        return (world.read("panic") > 0.5).mean()

    assert panicked(0.41) > 0.7 and panicked(0.6) == 0


@pytest.mark.parametrize("model", ["orca", "hidac", "social_force"])
def test_injury_areas_and_stairs_set_the_pace(model):
    world = cc.World()
    world.add_floor(box(-40, 0, 0, 4))
    world.add_ramp([0, 2, 0], [20, 2, 10], 4)
    world.add_area(box(-20, 0, -10, 4), area=1)
    world.set_area_speed(1, 0.5)
    ids = world.spawn(
        [(-39, 2, 0), (-19, 2, 0), (2, 1, 1), (18, 3, 9)], preferred_velocity=[(1.2, 0)] * 3 + [(-1.2, 0)], speed=1.2,
        injury=[0.25, 0, 0, 0], up_speed=0.5, down_speed=0.8, model=model)
    world.step(40)
    assert speeds(world, ids) == pytest.approx([0.9, 0.6, 0.5, 0.8], abs=0.01)
