"""Level of detail: agents that skip steps, and agents that sleep."""

import crowdcore as cc
import numpy as np
import pytest
from crowdcore import TravelState

HALL = [(0, 0), (40, 0), (40, 20), (0, 20)]


def gaps(points):
    return np.linalg.norm(points[:, None] - points, axis=2)[np.triu_indices(len(points), 1)] - 0.4


def crossing(seed=0, workers=1, count=120, **fields):
    world = cc.World(seed=seed, workers=workers)
    world.add_floor(HALL)
    world.add_wall([(20, 0), (20, 7)])
    world.add_wall([(20, 13), (20, 20)])
    ids = world.spawn(world.scatter(count, spacing=0.5), **fields)
    world.set_goals(ids, world.scatter(count, spacing=0.8 if count < 300 else 0, seed=1))
    return world, ids


def sleepers(model="pedvo", spacing=1.0):
    world = cc.World()
    world.add_floor(HALL)
    places = np.mgrid[0:12, 0:12].reshape(2, -1).T * spacing + [14, 4]
    ids = world.spawn(places, goal=places, sleep_after=1, model=model)
    world.step(30)
    assert world.read("asleep", ids).all()
    return world, ids, places


def test_full_detail_changes_no_position():
    (plain, ids), (detailed, _) = crossing(), crossing(update_interval=1, sleep_after=0)
    plain.step(200)
    detailed.step(200)
    assert (plain.read("position", ids) == detailed.read("position", ids)).all()


@pytest.mark.parametrize("model", ["orca", "pedvo", "hidac", "social_force"])
@pytest.mark.parametrize("interval", [2, 4, 7, 16])
def test_those_who_skip_steps_keep_off_walls_and_arrive(model, interval):
    world, ids = crossing(interval, model=model, update_interval=interval)
    least = np.inf
    for _ in range(450):
        world.step(3)
        points = world.read("position", ids)
        least = min(least, points.min(), (HALL[2] - points).min())
    assert (world.read("travel_state", ids) == TravelState.ARRIVED).all()
    assert np.median(np.linalg.norm(world.read("position", ids) - world.read("goal", ids), axis=1)) < 0.05
    assert least > (0.15 if model in ("orca", "pedvo") else 0)


def test_between_turns_they_coast_and_they_still_avoid_each_other():
    world, ids = crossing(update_interval=4)
    world.step(10)
    changes, overlaps = [], []
    for _ in range(100):
        before = world.read("velocity", ids)
        world.step()
        far = np.linalg.norm(world.read("goal", ids) - world.read("position", ids), axis=1) > 2
        changes.append((world.read("velocity", ids) != before).any(axis=1)[far].mean())
        overlaps.append((gaps(world.read("position", ids)) < -0.1).sum())
    assert 0.24 < np.mean(changes) < 0.3 and np.mean(overlaps) < 1


@pytest.mark.parametrize("model", ["orca", "pedvo"])
@pytest.mark.parametrize("walker", [{"model": "pedvo"}, {"model": "hidac"}, {"update_interval": 4}])
def test_a_walker_wakes_those_in_its_way_and_no_others_and_they_sleep_again(model, walker):
    world, ids, places = sleepers(model, spacing=0.7)
    passer = world.spawn([(8, 7.6)], goal=(30, 7.6), **walker)
    woken, least = np.zeros(len(ids), bool), np.inf
    for _ in range(900):
        world.step()
        woken |= world.read("asleep", ids) == 0
        least = min(least, np.linalg.norm(world.read("position", ids) - world.read("position", passer), axis=1).min())
    assert world.read("travel_state", passer) == TravelState.ARRIVED and least > 0.28
    assert 5 <= woken.sum() < 100 and world.read("asleep", ids).all()
    assert world.read("position", ids) == pytest.approx(places, abs=0.1)


def test_a_vehicle_wakes_people_in_time_to_step_aside():
    world, ids, _ = sleepers()
    cart = world.spawn([(5, 9.2)], kinematic=1, radius=0.5, velocity=(2, 0))
    least = np.inf
    for _ in range(120):
        world.step()
        least = min(least, np.linalg.norm(world.read("position", ids) - world.read("position", cart), axis=1).min())
    assert least > 0.6


@pytest.mark.parametrize("field, value", [
    ("goal", (2, 2)), ("preferred_velocity", (0, -1)), ("velocity", (0, -1)), ("position", (3, 3)), ("sleep_after", 0)])
def test_the_host_wakes_whom_it_sends_or_moves(field, value):
    world, ids, _ = sleepers()
    world.write(field, ids[0], value)
    world.step()
    assert world.read("asleep", ids).tolist() == [0] + [1] * 143


def test_a_host_that_repeats_its_orders_wakes_nobody():
    world, ids, places = sleepers()
    world.set_goals(ids[:70], places[:70])
    for _ in range(15):
        world.write("preferred_velocity", ids[70:], (0, 0))
        world.step()
    assert world.read("asleep", ids).all()


def test_a_fright_wakes_sleepers_and_they_run():
    world, ids, places = sleepers()
    world.write("mind", ids, 1)
    world.add_incident((19.5, 9.5), 12, attraction=-1, goal=-1)
    world.step(60)
    assert np.median(np.linalg.norm(world.read("position", ids) - places, axis=1)) > 1


def test_workers_and_snapshots_change_nothing():
    random = np.random.default_rng(0)
    fields = dict(
        update_interval=random.integers(1, 9, 1100), sleep_after=random.choice([0, 0.3, 2], 1100), radius=0.15)
    (world, ids), (twin, _) = crossing(count=1100, **fields), crossing(count=1100, workers=3, **fields)
    for _ in range(40):
        world.step(7)
        twin.step(7)
        twin = cc.World.load(twin.save(), workers=3)
        assert twin.state_hash() == world.state_hash()
    assert world.read("asleep", ids).any()
