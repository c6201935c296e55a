"""Areas, doors, links, changing geometry, the planning budget, and queries."""

import crowdcore as cc
import numpy as np
import pytest
from levels import length
from scenes import box, events_of, run_until_arrived

Event, State = cc.EventKind, cc.TravelState


@pytest.fixture
def world():
    with cc.World() as made:
        made.add_floor(box(0, 0, 20, 10))
        yield made


@pytest.fixture
def islands(world):
    world.add_floor(box(24, 0, 30, 10), 3)
    return world


def add_doors(world):
    """In a wall at x = 10: the first from y = 1 to 2, the second from 8 to 9."""
    world.add_wall("MULTILINESTRING ((10 0, 10 0.95), (10 2.05, 10 7.95), (10 9.05, 10 10))")
    return world.add_door([(10, 1), (10, 2)]), world.add_door([(10, 8), (10, 9)])


def track(world, agent, steps):
    return np.array([(world.step(), world.read("position", agent).ravel())[1] for _ in range(steps)])


@pytest.mark.parametrize("cost, goes_round", [(1.2, False), (4, True), (np.inf, True)])
def test_an_area_is_crossed_unless_the_way_round_is_cheaper(world, cost, goes_round):
    world.add_area(box(8, 0, 12, 8), area=3)
    world.set_area_cost(3, cost, filter=2)
    assert len(world.find_path((2, 2), (18, 2))) == 2
    assert length(world.find_path((2, 2), (18, 2), filter=2)) == pytest.approx(20.97 if goes_round else 16, rel=0.03)
    places = track(world, world.spawn((2, 2), goal=(18, 2), filter=2), 200)
    assert (places[:, 1].max() > 7.9) == goes_round and places[-1] == pytest.approx([18, 2], abs=0.01)


def test_a_meshs_polygons_carry_areas():
    world = cc.World()
    vertices = [(x, y, 0) for x in range(4) for y in (0, 2)]
    world.add_mesh(vertices, np.add([0, 2, 3, 1], [[0], [2], [4]]), areas=[0, 5, 0])
    world.set_area_cost(5, np.inf)
    assert world.find_path((0.5, 1), (2.5, 1), partial=True)[-1] == pytest.approx([1, 1], abs=0.01)


def test_one_who_stands_in_a_forbidden_area_can_leave(world):
    world.add_area(box(0, 0, 5, 5), area=1)
    agent = world.spawn((2, 2), goal=(9, 2))
    world.set_area_cost(1, np.inf)
    assert run_until_arrived(world, agent, 10).seconds < 10


def test_a_walker_turns_to_the_other_door_when_one_closes(world):
    near, _ = add_doors(world)
    agent = world.spawn((2, 1.5), goal=(18, 1.5))
    world.step(40)
    world.set_door_open(near, False)
    places = track(world, agent, 200)
    assert 8 < places[np.argmax(places[:, 0] > 10), 1] < 9 and places[-1] == pytest.approx([18, 1.5], abs=0.01)


@pytest.mark.parametrize("seed", range(5))
def test_a_crowd_waits_at_closed_doors_and_goes_on_when_one_opens(world, seed):
    doors = add_doors(world)
    assert world.doors().tolist() == list(doors)
    world.add_exit([(20, 0), (20, 10)])
    ids = world.spawn(world.scatter(80, box(0, 0, 8, 10), seed=seed), exit="nearest")
    for door in doors:
        world.set_door_open(door, False)
    world.step(300)
    assert events_of(world) == [Event.UNREACHABLE] * 80 and world.read("position", ids)[:, 0].max() < 10
    world.set_door_open(doors[seed % 2], True)
    world.step(1200)
    assert world.agent_count == 0


@pytest.mark.parametrize("step", range(5, 11))
def test_a_door_that_closes_on_a_walker_does_not_trap_it(world, step):
    near, _ = add_doors(world)
    agent = world.spawn((9, 1.5), goal=(12, 1.5))
    world.step(step)
    world.set_door_open(near, False)
    assert run_until_arrived(world, agent, 30).seconds < 30


def test_a_rollback_brings_back_doors_and_costs(world):
    near, _ = add_doors(world)
    agent = world.spawn((2, 1.5), goal=(18, 1.5))
    snapshot, expected = world.save(light=True), track(world, agent, 100)
    world.set_door_open(near, False)
    world.set_area_cost(0, np.inf)
    world.step()
    world.restore(snapshot)
    assert track(world, agent, 100).tolist() == expected.tolist()


def test_a_goal_out_of_reach_is_walked_towards_and_reported_once(islands):
    agent = islands.spawn((2, 5), goal=(28, 4, 3))
    islands.step(300)
    assert events_of(islands) == [Event.UNREACHABLE]
    assert islands.read("position", agent)[0] == pytest.approx([19.8, 4], abs=0.1)


def test_a_link_is_crossed_at_its_speed_between_two_events(islands):
    link = islands.add_link((19, 5), (25, 5), speed=2)
    agent = islands.spawn((15, 2), goal=(28, 8))
    assert islands.find_path((15, 2), (28, 8)).tolist() == [[15, 2], [19, 5], [25, 5], [28, 8]]
    islands.step(150)
    started, ended, _ = events = islands.events()
    assert events[["kind", "subject"]].tolist() == [
        (Event.LINK_STARTED, link), (Event.LINK_ENDED, link), (Event.ARRIVED, 0)]
    assert ended["step"] - started["step"] == pytest.approx(35, abs=2) and islands.read("elevation", agent) == 3


def test_on_a_host_crossed_link_the_host_moves_the_agent(islands):
    link = islands.add_link((19, 5), (25, 5), host_crossed=True)
    agent = islands.spawn((18, 5), goal=(28, 5))
    islands.step(50)
    assert events_of(islands) == [Event.LINK_STARTED] and islands.read("link", agent) == link
    islands.write("position", agent, (22, 5, 8))
    islands.step(10)
    assert islands.interpolate(1, agent)[0, :3].tolist() == [22, 5, 8]
    islands.finish_links(agent)
    islands.step(50)
    assert events_of(islands) == [Event.LINK_ENDED, Event.ARRIVED]


@pytest.mark.parametrize("options", [{"one_way": True}, {"area": 4}])
def test_a_link_can_be_closed_to_a_walker(islands, options):
    islands.set_area_cost(4, np.inf, filter=1)
    islands.add_link((19, 5), (25, 5), **options)
    ids = islands.spawn([(18, 5), (28, 2)], goal=[(28, 5), (18, 2)], filter=[0, 1])
    islands.step(150)
    assert islands.read("travel_state", ids).tolist() == [State.ARRIVED, State.UNREACHABLE]


@pytest.mark.parametrize("seed", range(6))
def test_two_crowds_swap_islands_over_one_link(islands, seed):
    islands.add_link((19.5, 5), (24.5, 5))
    west = islands.scatter(30, box(10, 0, 18, 10), spacing=0.7, seed=seed)
    east = islands.scatter(30, box(25, 0, 30, 10), 3, spacing=0.7, seed=seed)
    ids = islands.spawn(np.vstack([west, east]), goal=np.vstack([east, west]))
    assert run_until_arrived(islands, ids, 120).seconds < 120


def test_those_on_a_removed_link_finish_and_the_rest_are_cut_off(islands):
    link = islands.add_link((19, 5), (25, 5), host_crossed=True)
    ids = islands.spawn([(18, 5), (2, 5)], goal=(28, 5))
    islands.step(30)
    islands.remove_link(link)
    islands.step(150)
    assert islands.read("travel_state", ids).tolist() == [State.ARRIVED, State.UNREACHABLE]


@pytest.mark.parametrize("seed", range(5))
def test_a_crowd_gets_past_an_obstacle_that_sweeps_through_it(world, seed):
    crate = world.add_obstacle(box(9, 0.5, 11, 3.5))
    goals = world.scatter(60, box(13, 0, 20, 10), spacing=0.6, seed=seed)
    ids = world.spawn(world.scatter(60, box(0, 0, 8, 10), seed=seed), goal=goals)
    for step in range(1, 101):
        world.move_shape(crate, 0, 0.05)
        world.step()
        assert len(world.agents_in(box(9.01, 0.51 + 0.05 * step, 10.99, 3.49 + 0.05 * step))) == 0
    assert run_until_arrived(world, ids, 60).seconds < 60


def test_a_turned_obstacle_blocks_the_way(world):
    world.move_shape(world.add_obstacle(box(4, 4.9, 16, 5.1)), 0, 0, np.pi / 2)
    assert world.cast_ray((1, 1), (19, 1)).end == pytest.approx((9.9, 1, 0), abs=1e-3)


def test_an_obstacle_pushes_a_body_out_but_not_through_a_wall(world):
    world.add_wall([(10, 0), (10, 10)])
    agent = world.spawn((9.7, 5))
    world.add_obstacle(box(8, 2, 10, 8))
    world.step(10)
    assert world.read("position", agent)[0] == pytest.approx([7.8, 5], abs=0.05)


@pytest.mark.parametrize("budget, fewest, most", [(0, 1, 1), (1, 200, 200), (300, 10, 40)])
def test_the_budget_spreads_planning_over_steps(world, budget, fewest, most):
    add_doors(world)
    world.set_planning_budget(budget)
    ids = world.spawn(world.scatter(200, box(0, 0, 9, 10)), goal=world.scatter(200, box(11, 0, 20, 10)), speed=0.01)
    while not world.read("preferred_velocity", ids).any(axis=1).all() and world.step_count < 300:
        world.step()
    assert fewest <= world.step_count <= most


def test_a_ray_stops_at_walls_and_closed_doors(world):
    near, _ = add_doors(world)
    assert world.cast_ray((2, 1.5), (15, 1.5)) == cc.RayHit(False, (15, 1.5, 0), (0, 0))
    world.set_door_open(near, False)
    for y in 1.5, 5:
        hit = world.cast_ray((2, y), (15, y))
        assert [hit.blocked, *hit.end, *hit.normal] == pytest.approx([True, 9.95, y, 0, -1, 0])


def test_the_nearest_point_counts_height(islands):
    assert islands.nearest_point((21.8, 5)) == pytest.approx([20, 5, 0], abs=1e-3)
    assert islands.nearest_point((21.8, 5, 3)) == pytest.approx([24, 5, 3], abs=1e-3)


def test_random_points_are_even_and_can_be_kept_within_reach(islands):
    assert (islands.scatter(4000, spacing=0)[:, 0] > 22).mean() == pytest.approx(60 / 260, abs=0.02)
    assert islands.scatter(50, reachable_from=(25, 5))[:, 0].min() > 24


def test_agents_are_found_by_region_and_by_distance(islands):
    points = islands.scatter(300)
    ids, (x, y, _) = islands.spawn(points), points.T
    assert islands.agents_in(box(15, 2, 28, 6)).tolist() == ids[(x > 15) & (x < 22) & (y > 2) & (y < 6)].tolist()
    for center in (22, 5), (22, 5, 3):
        is_near = np.linalg.norm(points[:, :len(center)] - center, axis=1) < 5
        assert islands.agents_near(center, 5).tolist() == ids[is_near].tolist()


@pytest.mark.parametrize("call, cause", [
    (lambda w, ids: w.add_area(box(0, 0, 1, 1), area=32), "area is 32"),
    (lambda w, ids: w.set_area_cost(1, 0.5), "cost is 0.5"),
    (lambda w, ids: w.set_area_cost(1, 2, filter=16), "filter is 16"),
    (lambda w, ids: w.set_door_open(0, True), "null handle"),
    (lambda w, ids: w.add_link((1, 1), (40, 1)), "end: .* is not on the floor"),
    (lambda w, ids: w.add_link((1, 1), (4, 1), speed=-1), "speed is -1"),
    (lambda w, ids: w.finish_links(ids), "is not on a link"),
    (lambda w, ids: w.add_route([]), "waypoint_count is 0"),
    (lambda w, ids: w.add_route([(1, 1), (40, 1)]), r"waypoints\[1\]"),
    (lambda w, ids: w.write("follow", ids, ids), "cannot follow itself"),
    (lambda w, ids: w.write("route", ids, ids), "no route handle"),
    (lambda w, ids: w.add_mesh([(0, 0, 0), (1, 0, 0), (0, 1, 0)], [[0, 1, 3]]), "vertex index is 3"),
    (lambda w, ids: w.add_mesh([(0, 0, 0), (1, 0, 0), (0, 1, np.nan)], [[0, 1, 2]]), "z of vertex 2 is NaN"),
    (lambda w, ids: w.add_ramp((1, 1, 0), (1, 1, 3), 1), "straight above"),
    (lambda w, ids: w.move_shape(0, np.nan, 0), "dx is NaN"),
    (lambda w, ids: w.nearest_point((40, 1), 5), "no floor within 5 m"),
    (lambda w, ids: w.interpolate(1.5), "alpha is 1.5"),
    (lambda w, ids: w.set_planning_budget(2**31), "work"),
])
def test_bad_input_names_its_cause_and_changes_nothing(world, call, cause):
    ids = world.spawn([[1, 1], [2, 1]])
    before = world.state_hash()
    with pytest.raises(cc.CrowdCoreError, match=cause):
        call(world, ids)
    assert world.state_hash() == before
