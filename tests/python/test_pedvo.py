"""PedVO's mechanisms, in scenes with measurable outcomes. `crowdcore validate pedvo` has the published results."""

import crowdcore as cc
import numpy as np
import pytest
from scenes import box, speeds

MODELS = ["orca", "pedvo", "hidac", "social_force"]


def track(world, ids, steps):
    return np.array([(world.step(), world.read("position", ids))[1] for _ in range(steps)])


def block(columns, rows, pitch):
    return np.mgrid[:columns, :rows].reshape(2, -1).T * pitch


def test_pedvo_is_the_default_and_a_lone_walker_keeps_its_speed_round_corners():
    world = cc.World()
    world.add_floor(box(0, 0, 20, 10))
    world.add_wall([(10, 0), (10, 7)])
    walker = world.spawn([(2, 2)], goal=(18, 2))
    strides = np.linalg.norm(np.diff(track(world, walker, 120)[:, 0], axis=0), axis=1)
    assert world.read("model") == cc.SteeringModel.PEDVO and np.median(strides) == pytest.approx(0.138, rel=1e-3)
    assert 0.9 * 0.138 < strides.min() and strides.max() < 0.1381


def test_with_every_switch_off_it_is_orca_to_the_bit():
    def run(**fields):
        world = cc.World(seed=2)
        world.add_floor(box(0, 0, 20, 10))
        world.add_wall([(10, 0), (10, 7)])
        starts = world.scatter(120)
        return track(world, world.spawn(starts, goal=starts[::-1], **fields), 100)

    switches = dict.fromkeys(["density_filter", "lane_filter", "wayportals", "door_priority"], "off")
    assert (run(**switches) == run(model="orca")).all() and not (run() == run(model="orca")).all()


@pytest.mark.parametrize("fields", [{"model": "orca"}, {}, {"model": "social_force"}, {"preset": "zanlungo"}])
@pytest.mark.parametrize("senior", [0, 1])
def test_of_two_who_meet_the_one_with_priority_holds_its_line(fields, senior):
    world = cc.World()
    pair = world.spawn(
        [(-4, 0.05), (4, -0.05)], preferred_velocity=[(1.3, 0), (-1.3, 0)], priority=np.eye(2)[senior], **fields)
    path = track(world, pair, 70)
    swerves = np.ptp(path[:, :, 1], axis=0)
    assert swerves[senior] < 0.5 * swerves[1 - senior] and path[-1, 0, 0] > 3
    assert np.linalg.norm(path[:, 0] - path[:, 1], axis=1).min() > 0.38


@pytest.mark.parametrize("model", MODELS)
def test_the_density_filter_slows_any_model_however_few_it_avoids(model):
    def middle(**fields):
        world = cc.World()
        crowd = world.spawn(block(15, 15, 0.6), preferred_velocity=(1.3, 0), velocity=(1.3, 0), model=model, **fields)
        world.step()
        seen = [world.read(name, crowd)[112] for name in ("speed_limit", "density")]
        world.step(5)
        return *seen, speeds(world, crowd)[112]

    limit, density, speed = middle(density_filter="on")
    assert limit < 0.6 and density == pytest.approx(1 / 0.36, rel=0.2) and speed < middle(density_filter="off")[2]
    assert middle(density_filter="on", max_neighbors=2)[0] == limit


@pytest.mark.parametrize("fields, ratio", [({"height": 0.86}, 4), ({"stride_factor": 3.14}, 4), ({"height": 3}, 0.33)])
def test_the_limit_follows_the_stride(fields, ratio):
    def limit(**changed):
        world = cc.World()
        pair = world.spawn([(0, 0), (0.6, 0)], preferred_velocity=(10, 0), **changed)
        world.step()
        return world.read("speed_limit", pair)[0]

    assert limit(**fields) / limit() == pytest.approx(ratio, rel=0.01)


def test_a_crowd_behind_a_wall_slows_nobody():
    world = cc.World()
    world.add_wall([(-9, 0), (30, 0)])
    world.spawn(block(40, 3, 0.45) + (0, 0.3))
    walker = world.spawn([(0, -0.6)], preferred_velocity=(1.3, 0))
    assert track(world, walker, 100)[-1, 0, 0] == pytest.approx(13, abs=0.1)


@pytest.mark.parametrize("side, sign", [("right", -1), ("left", 1)])
def test_counterflow_sorts_itself_into_two_lanes(side, sign):
    world = cc.World(seed=1)
    world.add_floor(box(-80, -2, 80, 2))
    ways = np.resize([1, -1], 400)
    crowd = world.spawn(world.scatter(400, box(-30, -2, 30, 2)), preferred_velocity=np.outer(ways, (1.3, 0)), side=side)
    last = track(world, crowd, 150)[-1]
    assert (last[:, 1] * ways * sign > 0)[np.abs(last[:, 0]) < 10].mean() > 0.95


def test_wayportals_let_a_walker_pass_somebody_at_a_corner_without_slowing():
    def least_speed(wayportals):
        world = cc.World()
        world.add_floor(box(0, 0, 20, 12))
        world.add_wall([(10, 0), (10, 6)])
        world.spawn([(6.5, 4.45)], preferred_velocity=(0.3, 0.15), kinematic=1)
        walker = world.spawn([(3, 2.5)], goal=(18, 2), model="orca", wayportals=wayportals)
        return np.linalg.norm(np.diff(track(world, walker, 50)[:, 0], axis=0), axis=1).min() / 0.138

    assert least_speed("on") > max(least_speed("off"), 0.9)


def test_centering_swings_towards_the_middle_of_an_opening():
    def crossing(centering):
        world = cc.World()
        world.add_floor(box(0, 0, 20, 10))
        world.add_wall([(10, 0), (10, 6)])
        path = track(world, world.spawn([(2, 2)], goal=(18, 2), portal_centering=centering), 250)[:, 0]
        assert world.read("travel_state") == cc.TravelState.ARRIVED
        return path[:, 1].max()

    assert crossing(0) < 6.4 and crossing(1) > 6.8


def test_a_crowd_takes_a_corner_over_its_whole_width():
    def flow(width):
        world = cc.World(seed=1)
        for floor in [box(-25, -8, -8, 8), box(-9, 0, width, width), box(0, 0, width, 12)]:
            world.add_floor(floor)
        world.spawn(world.scatter(200, box(-25, -8, -8, 8)), exit=world.add_exit([(0, 12), (width, 12)]))
        world.step(1500)
        steps = world.events()["step"][world.events()["kind"] == cc.EventKind.EXITED]
        return 160 / (steps[180] - steps[20]) * 10

    assert flow(4) > 1.5 * flow(2) > 1.5 * 2


@pytest.mark.parametrize("fields", [
    {"aggression": 3}, {"trail": np.arange(60) % 3}, {"claims_doors": 1, "priority": np.arange(60) % 4}])
def test_proxies_on_everybody_do_not_lock_a_door(fields):
    world = cc.World(seed=4)
    for floor in [box(-8, -4, 0, 4), box(-1, -0.5, 1, 0.5), box(0.3, -4, 8, 4)]:
        world.add_floor(floor)
    starts = np.vstack([world.scatter(45, box(-8, -4, -1, 4)), world.scatter(15, box(1, -4, 8, 4))])
    world.spawn(starts, exit=np.repeat([world.add_exit([(x, -4), (x, 4)]) for x in (8, -8)], [45, 15]), **fields)
    world.step(2400)
    assert world.agent_count == 0


def test_urgency_rises_while_blocked_and_falls_when_free():
    world = cc.World()
    world.add_floor(box(0, 0, 40, 4))
    walker = world.spawn([(1, 2)], preferred_velocity=(-1, 0), aggression=1)
    world.step(80)
    assert world.read("urgency") == pytest.approx(0.75, abs=0.01)
    world.write("preferred_velocity", walker, (1, 0))
    world.step(80)
    assert world.read("urgency") < 0.01


@pytest.mark.parametrize("model", MODELS)
def test_a_trail_holds_up_strangers_but_not_its_own_or_their_betters(model):
    def lost(**fields):
        world = cc.World()
        world.spawn([(0, -3)], preferred_velocity=(0, 1), trail=1, trail_life=10, radius=0.4, max_neighbors=0)
        world.step(50)
        walker = world.spawn([(-2, 1)], preferred_velocity=(1, 0), velocity=(1, 0), model=model, **fields)
        return np.linalg.norm(track(world, walker, 40)[-1, 0] - (2, 1))

    assert lost() > 0.2 and lost(trail=1) < 0.1 and lost(priority=1) < 0.1


def test_a_claimed_doorway_is_cleared_before_its_claimant_comes():
    def moved(claims, priority=0):
        world = cc.World()
        for floor in [box(-6, -3, 0, 3), box(-1, -0.8, 1, 0.8), box(0.2, -3, 6, 3)]:
            world.add_floor(floor)
        idler = world.spawn([(0.1, 0.3)], priority=priority)
        world.spawn([(-4, -0.45)], goal=(5, -0.45), claims_doors=claims, priority=1)
        return np.linalg.norm(track(world, idler, 30)[-1, 0] - (0.1, 0.3))

    assert moved(1) > 0.1 and moved(0) < 0.02 and moved(1, priority=1) < 0.02


def test_a_guardian_keeps_strangers_from_its_ward():
    def nearest(**fields):
        world = cc.World()
        guardian = world.spawn([(0, -1)], paused=1)
        world.spawn([(0, 0)], guardian=guardian, paused=1, **fields)
        stranger = world.spawn([(-5, 0.3)], preferred_velocity=(1, 0), lane_filter="off")
        return np.linalg.norm(track(world, stranger, 100)[:, 0], axis=1).min()

    assert nearest() > nearest(guard_distance=0) + 0.1


@pytest.mark.parametrize("model", MODELS)
def test_a_ward_stays_on_its_leash_until_its_guardian_is_gone(model):
    world = cc.World()
    guardian = world.spawn([(0, 0)], preferred_velocity=(0.5, 0))
    ward = world.spawn([(0, 1)], preferred_velocity=(-0.5, 1.2), guardian=guardian, leash=3, model=model)
    path = track(world, np.r_[guardian, ward], 300)
    assert 2 < np.linalg.norm(path[:, 0] - path[:, 1], axis=1).max() < 3.2
    world.remove(guardian)
    world.step(50)
    assert world.read("velocity")[0] == pytest.approx((-0.5, 1.2), abs=0.1)


def test_a_guardian_must_be_another_agent():
    world = cc.World()
    first, second = world.spawn([(0, 0), (1, 0)])
    world.remove(second)
    for guardian, cause in [(first, "cannot guard itself"), (second, "stale")]:
        with pytest.raises(cc.CrowdCoreError, match=cause):
            world.write("guardian", first, guardian)


@pytest.mark.parametrize("mirror", [1, -1])
def test_a_crowd_swings_wide_round_a_corner_and_a_lone_walker_does_not(mirror):
    def distances_from_the_corner(count, **fields):
        world = cc.World()
        world.add_floor(np.array([(0, 0), (30, 0), (30, 24), (16, 24), (16, 14), (0, 14)]) * [1, mirror])
        exit = world.add_exit([(16, 24 * mirror), (30, 24 * mirror)])
        world.spawn(world.scatter(count, box(0, 0, 8, 14 * mirror)), exit=exit, **fields)
        least = {}
        while world.agent_count and world.time < 90:
            world.step(3)
            for agent, distance in zip(world.agents(), np.hypot(*(world.read("position") - [16, 14 * mirror]).T)):
                least[agent] = min(least.get(agent, 99), distance)
        assert world.agent_count == 0
        return list(least.values())

    assert np.mean(distances_from_the_corner(200)) > 1.3 * np.mean(distances_from_the_corner(200, wayportals="off"))
    assert distances_from_the_corner(1)[0] < 1


def test_a_crowd_passes_a_stair_more_slowly_than_level_floor():
    def time_to_leave(rise):
        world = cc.World()
        world.add_floor(box(-10, -4, 0, 4))
        world.add_ramp([0, 0, 0], [6, 0, rise], 1.5)
        world.add_floor(box(6, -1, 8, 1), rise)
        world.spawn(world.scatter(120, box(-10, -4, 0, 4)), exit=world.add_exit([(8, -1), (8, 1)], rise), up_speed=0.63)
        world.step(2000)
        return np.ptp(world.events()["step"])

    assert 1.3 < time_to_leave(3) / time_to_leave(0.01) < 1.9
