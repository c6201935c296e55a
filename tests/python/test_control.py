"""What a host can do with agents, and parties."""

import crowdcore as cc
import numpy as np
import pytest
from scenes import box, events_of, least_gap, run_until_arrived, speeds, start, turned

Event, State = cc.EventKind, cc.TravelState
each_seed = pytest.mark.parametrize("seed", range(8))


@pytest.fixture
def world():
    with cc.World() as made:
        made.add_floor(box(0, 0, 20, 10))
        made.add_wall([(10, 0), (10, 7)])
        yield made


def history(world, field, ids, steps):
    return np.array([(world.step(), world.read(field, ids))[1] for _ in range(steps)])


def turns(headings):
    return np.abs(np.diff(np.unwrap(headings, axis=0), axis=0))


def test_a_teleport_keeps_the_handle_and_the_goal(world):
    agent = world.spawn((1, 1), goal=(18, 1))
    world.step(10)
    world.write("position", agent, (15, 1))
    assert world.interpolate(0, agent)[0, :2].tolist() == [15, 1]
    assert run_until_arrived(world, agent, 4).seconds < 4


def test_a_goal_may_move_every_frame(world):
    ids = world.spawn([(1, 1), (2, 5)])
    for step in range(300):
        goals = [15, 4] + turned([(2, 0), (-2, 0)], step / 40)
        world.set_goals(ids, goals)
        world.step()
    assert world.read("position", ids) == pytest.approx(goals, abs=0.35)


def test_followers_keep_up_round_a_wall_and_stop_when_the_leader_goes(world):
    leader = world.spawn((4, 1), goal=(18, 1), speed=1)
    ids = world.spawn([(1, 1), (1, 3), (2, 6)], follow=leader, density_filter="off")
    world.step(50)
    for _ in range(250):
        world.step()
        assert np.linalg.norm(world.read("position", ids) - world.read("position", leader), axis=1).max() < 2.5
    assert world.read("position", leader)[0] == pytest.approx([18, 1], abs=0.3) and speeds(world).max() < 0.01
    world.remove(leader)
    world.step()
    assert world.events()[["kind", "subject"]].tolist() == [(Event.UNREACHABLE, leader[0])] * 3


def test_a_follower_chases_a_body_that_the_host_moves(world):
    player = world.spawn((12, 9), kinematic=1, preferred_velocity=(0.3, -0.3))
    dog = world.spawn((1, 1), follow=player)
    world.step(200)
    assert np.linalg.norm(world.read("position", dog) - [18, 3]) < 1.2


def test_waypoints_are_visited_in_turn(world):
    points = [(2, 8), (18, 8), (12, 1)]
    world.spawn((1, 1), route=world.add_route(points))
    world.step(300)
    assert events_of(world) == [Event.WAYPOINT] * 3 + [Event.ARRIVED]
    assert np.array(world.events()[["x", "y"]].tolist()[:3]) == pytest.approx(np.array(points), abs=0.7)


def test_a_patrol_loops_until_its_route_is_removed(world):
    route = world.add_route(box(1, 1, 8, 8), loop=True)
    ids = world.spawn(world.scatter(20, box(2, 2, 7, 7)), route=route, waypoint=np.arange(20) % 4)
    world.step(1000)
    assert min((world.events()["agent"] == id).sum() for id in ids) >= 15
    world.remove_route(route)
    world.step(20)
    assert events_of(world) == [Event.UNREACHABLE] * 20 and speeds(world).max() < 0.01


def test_a_paused_agent_stands_fast_and_then_goes_on(world):
    ids = world.spawn([(5, 3), (8, 3)], goal=[(9, 3), (1, 3)], paused=[1, 0])
    world.step(100)
    assert world.read("position", ids) == pytest.approx(np.array([[5, 3], [1, 3]]), abs=0.005)
    world.write("paused", ids, 0)
    assert run_until_arrived(world, ids, 14).seconds < 14


def test_clearing_keeps_the_geometry(world):
    ids, edges = world.spawn(world.scatter(50), goal=(1, 1)), world.floor_edges()
    world.step()
    world.clear()
    world.spawn(world.scatter(50))
    assert not world.exists(ids).any() and world.floor_edges().tolist() == edges.tolist()


@each_seed
def test_a_crowd_parts_for_a_vehicle_that_does_not_swerve(seed):
    world, random, angle = start(seed)
    points = world.scatter(100, box(-8, -8, 8, 8, angle), spacing=0.9)
    world.spawn(points, goal=points if seed % 2 else points[::-1])
    velocity = turned([1.5, 0], angle)
    cart = world.spawn(velocity * -10, radius=random.uniform(0.5, 1.5), kinematic=1, preferred_velocity=velocity)
    gaps = []
    while world.time < 20:
        world.step()
        gaps.append(np.linalg.norm(world.read("position")[:-1] - world.read("position", cart), axis=1).min())
    assert min(gaps) > world.read("radius", cart) + 0.1
    assert world.read("position", cart)[0] == pytest.approx(velocity * (world.time - 10), abs=0.01)


@pytest.mark.parametrize("avoids, swerves", [([3, 3], [1, 1]), ([1, 2], [0, 0]), ([2, 2], [1, 0])])
def test_layers_say_who_avoids_whom(avoids, swerves):
    world = cc.World()
    ids = world.spawn([(0, 0), (8, 0.05)], goal=[(8, 0), (0, 0.05)], layers=[1, 2], avoids=avoids)
    places = history(world, "position", ids, 80)
    assert (np.ptp(places[..., 1], axis=0) > 0.01).tolist() == swerves
    assert (np.linalg.norm(places[:, 0] - places[:, 1], axis=1).min() > 0.39) == any(swerves)


@pytest.mark.parametrize("limit", [0.3, 1, 4])
def test_an_acceleration_limit_holds_and_the_agent_brakes_in_time(limit):
    world = cc.World()
    agent = world.spawn((0, 0), goal=(10, 0), speed=1.3, max_acceleration=limit)
    along = np.append(0, history(world, "velocity", agent, 200)[:, 0, 0])
    assert np.abs(np.diff(along)).max() == pytest.approx(0.1 * limit, rel=1e-3)
    assert (np.cumsum(along) / 10).max() == pytest.approx(10, abs=0.02) and along.max() == pytest.approx(1.3)


@each_seed
@pytest.mark.parametrize("limits", [{"max_acceleration": 1}, {"max_turn_rate": 1.5}], ids=["acceleration", "turn"])
def test_limited_bodies_get_round_a_wall_and_past_each_other(world, seed, limits):
    west, east = (world.scatter(10, box(x, 0, x + 8, 10), spacing=1, seed=seed) for x in (0, 12))
    ids = world.spawn(np.vstack([west, east]), goal=np.vstack([east, west]), **limits)
    assert run_until_arrived(world, ids, 90).seconds < 90
    world.step(200)
    assert speeds(world).max() < 0.05


def test_with_a_turn_rate_an_agent_turns_before_it_walks():
    world = cc.World()
    agent = world.spawn((0, 0), goal=(-5, 0.1), max_turn_rate=1)
    poses = np.array([(world.step(), world.interpolate(1, agent)[0])[1] for _ in range(100)])
    assert turns(poses[:, 3]).max() == pytest.approx(0.1, rel=1e-3) and poses[14, :2].tolist() == [0, 0]
    assert poses[-1, :2] == pytest.approx([-5, 0.1], abs=0.05)


def test_the_heading_is_smoother_than_the_velocity_and_stays_at_rest(world):
    ids = world.spawn(world.scatter(150), goal=world.scatter(150, seed=1))
    copy = cc.World.load(world.save())
    headings, velocities = history(world, "heading", ids, 900), history(copy, "velocity", ids, 900)
    assert turns(headings).sum() < 0.4 * turns(np.arctan2(velocities[..., 1], velocities[..., 0])).sum()
    assert turns(headings[-50:]).max() < 0.01


def test_poses_between_steps_take_the_short_way_round():
    world = cc.World()
    agent = world.spawn((0, 0), heading=3.1, preferred_velocity=(-2, -1))
    world.step()
    first, middle, last = (world.interpolate(alpha, agent)[0] for alpha in (0, 0.5, 1))
    assert first == pytest.approx([0, 0, 0, 3.1]) and last[:2] == pytest.approx(world.read("position", agent)[0])
    assert last[3] < -2.7 and middle == pytest.approx((first + last) / 2 - [0, 0, 0, np.pi])


@each_seed
@pytest.mark.parametrize("strangers, most", [(0, 1.5), (40, 6)])
def test_a_party_keeps_together_at_the_pace_of_its_slowest(world, seed, strangers, most):
    size = 2 + seed % 4
    starts, paces = world.scatter(size, box(1, 1, 3, 3), seed=seed), np.linspace(0.8, 1.6, size)
    family = world.spawn(starts, goal=(18, 2), speed=paces, party=7)
    east, west = (world.scatter(strangers, box(x, 0, x + 9, 10), seed=seed) for x in (11, 0))
    world.spawn(east, goal=west)
    places = history(world, "position", family, 600)
    from_middle = np.linalg.norm(places - places.mean(axis=1, keepdims=True), axis=2)
    assert from_middle[:250].mean() < 0.25 + most / 5 and from_middle.max() < most
    assert (world.read("travel_state", family) == State.ARRIVED).all() and least_gap(world, family) > 0.9


def test_a_party_waits_for_one_who_is_held_up():
    world = cc.World()
    ids = world.spawn([(0, 0), (0, 0.6)], goal=(30, 0), party=1, paused=[0, 1])
    world.step(200)
    assert world.read("position", ids)[0, 0] < 3 and events_of(world) == []
    world.write("paused", ids, 0)
    assert run_until_arrived(world, ids, 50).seconds < 50


@pytest.mark.parametrize("waypoints, loop", [(2, False), (2, True), (4, True)])
def test_a_party_waits_for_one_who_has_not_passed_the_waypoint(waypoints, loop):
    world = cc.World()
    route = world.add_route([(1.5, 0), (1.5, 30), (-30, 30), (-30, 0)][:waypoints], loop=loop)
    ids = world.spawn([(1, 0), (0, 0.6)], route=route, party=1, paused=[0, 1])
    world.step(200)
    assert world.read("waypoint", ids).tolist() == [1, 0] and world.read("position", ids)[0, 1] < 3.5
    world.write("paused", ids, 0)
    world.step(150)
    assert world.read("position", ids)[:, 1].min() > 15


def test_a_leader_waits_for_slow_followers_of_its_party():
    world = cc.World()
    leader = world.spawn((2, 0), goal=(30, 0), party=1)
    world.spawn([(0, 0), (0, 1)], follow=leader, party=1, speed=0.7)
    assert np.ptp(history(world, "position", world.agents(), 600)[..., 0], axis=1).max() < 4
    assert world.read("position")[:, 0].min() > 28


@pytest.mark.parametrize("limits", [{}, {"max_acceleration": 2, "max_turn_rate": 3}], ids=["free", "limited"])
def test_a_follower_takes_the_link_that_its_leader_took(world, limits):
    world.add_floor(box(24, 0, 40, 10))
    world.add_link((19, 5), (25, 5))
    dog = world.spawn((12, 5), follow=world.spawn((16, 5), goal=(38, 5)), **limits)
    world.step(400)
    assert np.linalg.norm(world.read("position", dog) - [38, 5]) < 1.2
