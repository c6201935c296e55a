"""HiDAC and social forces, as a host meets them. `crowdcore validate` checks how their crowds behave."""

import crowdcore as cc
import numpy as np
import pytest
from scenes import box, events_of, least_gap, speeds, turned

each_model = pytest.mark.parametrize("model", ["hidac", "social_force"])


def door_room(width=1.0, **options):
    world = cc.World(**options)
    for floor in box(-8, -4, 0, 4), box(-1, -width / 2, 1, width / 2), box(0.3, -4, 4, 4):
        world.add_floor(floor)
    world.add_exit([(3.5, -4), (3.5, 4)], name="out")
    return world


def fill(world, count, **fields):
    return world.spawn(world.scatter(count, box(-8, -4, -0.5, 4)), exit="out", **fields)


def of_kind(world, kind):
    return world.events()[world.events()["kind"] == kind]


@each_model
def test_a_walker_stops_on_its_goal_without_overshooting(model):
    world = cc.World()
    world.spawn([0, 0], goal=[6, 0], model=model)
    reached = [world.step() or world.read("position")[0, 0] for _ in range(200)]
    assert max(reached) < 6.05 and reached[-1] == pytest.approx(6, abs=0.02) and speeds(world)[0] < 0.01


def test_social_forces_relax_to_the_preferred_velocity():
    world = cc.World(time_step=0.05)
    world.spawn([0, 0], preferred_velocity=[1, 0], model="social_force", relaxation_time=1)
    world.step(20)
    assert speeds(world)[0] == pytest.approx(1 - np.exp(-1), abs=0.01)


@each_model
def test_nobody_reacts_to_people_behind_a_wall(model):
    def walk(others):
        world = cc.World()
        world.add_floor(box(0, 0, 20, 4))
        world.add_wall([(0, 2), (20, 2)], thickness=0.01)
        walker = world.spawn([1, 1.7], preferred_velocity=[1.3, 0], model=model)
        world.spawn(np.reshape([(3 + nth, 2.22) for nth in range(others)], (-1, 2)), personal_space=0.3, model=model)
        world.step(100)
        return world.read("position", walker)

    assert walk(10) == pytest.approx(walk(0), abs=1e-4)


@each_model
@pytest.mark.parametrize("width", [0.5, 0.7])
def test_a_crowd_gets_through_a_door_for_one(model, width):
    world = door_room(width)
    fill(world, 40, model=model)
    world.step(1200)
    assert world.agent_count == 0


def test_three_models_avoid_each_other_in_one_world():
    world = cc.World()
    starts = np.array([turned([6, 0], nth * np.pi / 12) for nth in range(24)])
    world.spawn(starts, goal=-starts, model=[1, 2, 3] * 8)
    gaps = [world.step() or least_gap(world) for _ in range(600)]
    assert (world.read("travel_state") == cc.TravelState.ARRIVED).all() and np.percentile(gaps, 10) > 0.8


@pytest.mark.parametrize("count", [8, 32])
def test_hidac_walkers_whom_the_host_steers_into_a_knot_go_round_it(count):
    world = cc.World()
    starts = np.array([turned([5, 0], 2 * np.pi * nth / count) for nth in range(count)])
    ids = world.spawn(starts, model="hidac")
    for _ in range(400):
        ways = -starts - world.read("position", ids)
        world.write("preferred_velocity", ids, 1.3 * ways / np.maximum(np.linalg.norm(ways, axis=1), 1)[:, None])
        world.step()
    assert np.abs(ways).max() < 0.5


@pytest.mark.parametrize("side, sign", [("right", -1), ("left", 1)])
def test_walkers_pass_on_their_side(side, sign):
    world = cc.World()
    pair = world.spawn([(-4, 0), (4, 0)], goal=[(9, 0), (-9, 0)], model="hidac", side=side)
    world.step(33)
    assert sign * world.read("position", pair)[0, 1] > 0.15


def test_people_wait_at_their_distance_behind_one_who_stands():
    world = cc.World()
    world.add_floor(box(0, 0, 20, 0.5))
    world.spawn([10, 0.25], paused=1)
    queue = world.spawn([(4, 0.25), (2, 0.25)], preferred_velocity=[1.3, 0], model="hidac", wait_distance=0.5)
    world.step(80)
    assert world.read("position", queue)[:, 0] == pytest.approx([9.1, 8.2], abs=0.02)
    assert (world.read("halt", queue) == cc.HaltReason.WAITING).all()


def test_only_the_impatient_report_a_bottleneck():
    world = door_room(0.8)
    impatient = fill(world, 100, preset="calm", patience=[5, 0] * 50)[::2]
    world.step(200)
    reporters = set(of_kind(world, cc.EventKind.BOTTLENECK)["agent"])
    assert len(reporters) > 20 and reporters <= set(impatient)
    assert 2 < np.median(world.read("density_ahead")) < 6


def test_a_push_names_the_pusher_and_points_away_from_them():
    world = cc.World()
    world.add_floor(box(0, 0, 20, 0.5))
    pusher = world.spawn([2, 0.25], preferred_velocity=[1.3, 0], preset="panic")
    pushed = world.spawn([5, 0.25], model="hidac", personal_space=0.15, balance=0)
    world.step(50)
    assert of_kind(world, cc.EventKind.PUSHED)[["agent", "subject"]].tolist() == [(pushed[0], pusher[0])]
    assert world.read("push", pushed)[0, 0] > 0.015 and world.read("position", pushed)[0, 0] > 6


def test_people_fall_in_a_panic_lie_still_and_get_up_when_it_has_passed():
    world = door_room()
    fill(world, 100, preset="panic", balance=0.03)
    world.step(120)
    fallen = world.agents()[world.read("fallen") == 1]
    assert len(fallen) > 0 and set(fallen) <= set(of_kind(world, cc.EventKind.FELL)["agent"])
    assert speeds(world, fallen).min() == 0
    world.step(2000)
    assert world.agent_count == 0 and set(fallen) <= set(of_kind(world, cc.EventKind.ROSE)["agent"])


def test_one_whom_the_host_knocks_down_rises_after_its_time():
    world = cc.World()
    world.spawn([0, 0], goal=[9, 0], fallen=1, rise_time=2)
    world.step(19)
    assert world.read("position").tolist() == [[0, 0]] and events_of(world) == []
    world.step(2)
    assert events_of(world) == [cc.EventKind.ROSE]


@each_model
def test_a_heap_comes_apart_and_nobody_falls(model):
    world = cc.World()
    world.spawn(np.zeros((40, 2)), model=model)
    world.step(200)
    assert least_gap(world) > 0.95 and cc.EventKind.FELL not in events_of(world)


@pytest.mark.parametrize("seed", range(12))
def test_extreme_settings_leave_a_world_that_is_finite_walled_in_and_loadable(seed):
    random = np.random.default_rng(seed)
    world = door_room(time_step=random.choice([0.001, 0.1, 1]))
    ids = fill(world, 60, model=random.integers(1, 5, 60))
    world.write("guardian", ids, np.roll(ids, 1))
    for info in cc.fields().values():
        if info.name in ("guardian", "state", "population_class", "gait", "graph"):
            continue
        if info.is_writable and (info.id >= cc.fields()["avoidance"].id or info.name in ("speed", "max_speed")):
            world.write(info.name, ids, random.choice([info.min, info.max, info.default], 60).astype(info.dtype))
    for _ in range(10):
        world.step(5)
        assert all(np.isfinite(world.read(name)).all() for name in cc.fields())
        assert (np.abs(world.read("position") - [-2, 0]) <= [6, 4]).all()
        assert cc.World.load(world.save()).state_hash() == world.state_hash()


def test_a_world_pays_for_no_model_that_it_does_not_use():
    def size(**fields):
        world = cc.World()
        world.spawn(np.mgrid[:30, :30].reshape(2, -1).T, **fields)
        world.step()
        return len(world.save())

    assert size(model="orca") < 100 * 900 < size() < size(model="social_force")
    assert size(model="social_force") < size(model="hidac") < size(preset="panic")
