"""Plans, mazes, and the rooms and portals of any floor."""

import crowdcore as cc
import numpy as np
import pytest
from scenes import box, turned
from support import ROOT, data

OFFICES = ROOT / "samples" / "plans" / "offices.plan"


def planned(text):
    world = cc.World()
    world.add_plan(text)
    return world


def test_a_plan_gives_its_rooms_doors_exits_hazards_and_signs():
    world = planned("pitch 1 ; metres\n#####E###\n#..D..#!#\n#..D.SL.#\n#########")
    west, middle, east = (world.find_room([x, 1.5]) for x in (1.5, 4.5, 7.5))
    assert {number: room.hazardous for number, room in world.rooms().items()} == {
        west: False, middle: False, east: True}
    portals = {frozenset(portal.rooms): portal for portal in world.portals().values()}
    assert {rooms: (round(portal.width), portal.shut) for rooms, portal in portals.items()} == {
        frozenset([west, middle]): (2, False), frozenset([middle, east]): (1, True), frozenset([middle, 0]): (1, False)}
    assert portals[frozenset([middle, 0])].door == world.find_door([5.5, 3.5]) and len(world.signs()) == 1
    assert sum(room.area for room in world.rooms().values()) == pytest.approx(14)


@pytest.mark.parametrize("turns", range(4))
def test_stairs_in_any_direction_are_a_room_with_two_portals(turns):
    def storey(rows):
        grid = np.rot90(np.array([list(row) for row in rows]), turns)
        return "\n".join("".join(row) for row in grid).replace(">", ">^<v"[turns])

    world = planned(f"pitch 1\n{storey(['E..>>>>>###'] * 2)}\nfloor 3\n{storey(['########D..'] * 2)}")
    stairs, = (number for number, room in world.rooms().items() if 0 < room.center[2] < 3)
    assert len(world.rooms()) == 3 and sum(stairs in portal.rooms for portal in world.portals().values()) == 2
    top = max(world.rooms().values(), key=lambda room: room.center[2]).center
    world.spawn([top], exit="exit 1", role="follower", known_routes=0)
    world.step(150)
    assert world.agent_count == 0


@pytest.mark.parametrize("text, cause", [
    ("", "empty"), ("###", "no square"), ("..\n.x", "line 2: 'x', in column 2"), ("..\t.", "a tab"),
    ("..\n#D", "line 2: column 2: the door needs floor"), ("E#.", "no floor beside"), (".>>.", "no floor above"),
    (".>>#\nfloor 3\n.###", "at their top"), ("#>>.\nfloor 3\n....", "at their foot"), (".DD.\n..D.", "no rectangle"),
    ("..\npitch 1", "must come first"), ("pitch 0\n..", "from 0.05"), ("floor 0\n.\nfloor 1\n.", "within 2 m"),
    ("floor up\n.", "needs one number"),
])
def test_a_bad_plan_is_refused_and_changes_nothing(text, cause):
    world = cc.World()
    before = world.state_hash()
    with pytest.raises(cc.CrowdCoreError, match=cause):
        world.add_plan(text)
    assert world.state_hash() == before


def test_a_plan_that_would_leave_somebody_off_the_floor_adds_none_of_its_parts():
    world = cc.World()
    world.spawn([[50, 50]])
    before = world.state_hash()
    with pytest.raises(cc.CrowdCoreError, match="off the floor"):
        world.load_geometry(OFFICES)
    assert world.state_hash() == before


@pytest.mark.parametrize("seed", range(8))
def test_a_maze_has_what_was_asked_for_and_a_way_out_of_every_safe_room(seed):
    options = {"exits": 1 + seed % 3, "hazards": 2 * seed, "loops": seed % 2 * 0.3}
    plan = cc.maze(7, 5, seed=seed, **options)
    assert plan == cc.maze(7, 5, seed=seed, **options) != cc.maze(7, 5, seed=99, **options)
    world = planned(plan)
    safe = {number for number, room in world.rooms().items() if not room.hazardous}
    joins = [set(portal.rooms) for portal in world.portals().values()]
    assert (len(world.rooms()), len(safe), sum(0 in rooms for rooms in joins)) == (35, 35 - 2 * seed, options["exits"])
    assert (len(joins) - options["exits"] == 34) == (options["loops"] == 0)
    reached = {0}
    for _ in safe:
        reached |= {room for rooms in joins if rooms & reached for room in rooms & safe}
    assert reached == safe | {0}


@pytest.mark.parametrize("options, cause", [
    ({"exits": 9}, "exits is 9"), ({"hazards": 8}, "hazards is 8"), ({"door_width": 6}, "door_width"),
    ({"loops": 2}, "loops")])
def test_an_impossible_maze_is_refused(options, cause):
    with pytest.raises(cc.CrowdCoreError, match=cause):
        cc.maze(3, 3, **options)


@pytest.mark.parametrize("angle", [0, 0.4, 2])
def test_narrowings_divide_rooms_up_to_the_doorway_width(angle):
    world = cc.World()
    for floor in [(0, 0, 6, 6), (6.2, 0, 12, 6), (12.2, 0, 18, 6), (5, 1, 7, 2), (11, 2, 13, 5), (17, 2, 30, 4)]:
        world.add_floor(box(*floor, angle))
    world.add_obstacle(box(2, 2, 3, 3, angle))
    for width, count in [(2.5, 2), (4, 3), (0, 1)]:
        world.set_doorway_width(width)
        assert len({world.find_room(turned([x, 3], angle)) for x in (1, 9, 15, 28)}) == len(world.rooms()) == count


def test_the_rooms_of_a_real_plan_are_found():
    world = cc.World()
    world.load_geometry(data("floorplans/office_rooms.wkt"))
    corridor = world.find_room([4.5, 4])
    assert len(world.rooms()) == 7 and all(corridor in portal.rooms for portal in world.portals().values())
    assert [portal.width for portal in world.portals().values()] == pytest.approx([1] * 6)


def test_routes_between_rooms_come_shortest_first():
    world = planned("pitch 2\n.D.D.\nD###D\n.....\nD###D\n.....")
    west, middle, east, near, far = (world.find_room(point) for point in [(1, 9), (5, 9), (9, 9), (5, 5), (5, 1)])
    assert world.room_routes(west, east, 9) == [[middle, east], [near, east]]
    assert world.room_routes(west, far) == [[near, far]]


def test_a_hazard_spreads_from_room_to_room_at_its_speed_and_the_host_can_take_over():
    world = planned("pitch 1\n" + ".........D" * 3 + ".........")

    def hazardous():
        return [world.rooms()[world.find_room([x, 0.5])].hazardous for x in (5, 15, 25, 35)]

    fire = world.add_hazard([5, 0.5], speed=1, start=2)
    for seconds, count in [(1, 0), (2, 1), (6, 2), (10, 3)]:
        world.step(10 * seconds)
        assert hazardous() == [True] * count + [False] * (4 - count)
    world.spread_hazard(fire, 8)
    assert hazardous() == [True, True, False, False]
    world.remove_hazard(fire)
    assert not any(hazardous())
    with pytest.raises(cc.CrowdCoreError, match="stale"):
        world.remove_hazard(fire)


@pytest.mark.parametrize("call, cause", [
    (lambda world: world.add_hazard([50, 0]), "not on the floor"),
    (lambda world: world.add_hazard([1, 1], -1), "distance"),
    (lambda world: world.add_hazard([1, 1], speed=np.nan), "speed"),
    (lambda world: world.add_sign([50, 0]), "position"),
    (lambda world: world.remove_sign(1), "no sign"), (lambda world: world.set_doorway_width(-1), "doorway width"),
    (lambda world: world.find_door([1, 1]), "no door"), (lambda world: world.room_routes(0, 1), "first room"),
    (lambda world: world.schedule_door(world.doors()[0], True, -1), "time"),
    (lambda world: world.knowledge(7), "agent"),
])
def test_bad_calls_are_refused_and_change_nothing(call, cause):
    world = planned("pitch 2\n..D..")
    before = world.state_hash()
    with pytest.raises(cc.CrowdCoreError, match=cause):
        call(world)
    assert world.state_hash() == before
