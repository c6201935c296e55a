"""People who go by what they know."""

import os

import crowdcore as cc
import numpy as np
import pytest
from crowdcore import Reason
from scenes import box, events_of
from support import ROOT, data

ROLES = {"values": ["follower", "untrained_leader", "trained_leader"], "shares": [0.5, 0.35, 0.15]}

# Squares are 2 m. From the start, in the south-west, the short way out is east, and the long one goes round by the
# north.
RING = "pitch 2\n..D..D..D..\nD########D#\n..D..D..D.E"
START, SECOND, THIRD = [1, 1], [8, 1], [14, 1]


def planned(text=RING, **options):
    world = cc.World(**options)
    world.add_plan(text)
    return world


def row_of_rooms(count):
    """The nth has its middle at x = 3 + 8 n, and the last has the exit."""
    return planned("pitch 2\n" + "...D" * (count - 1) + "...E\n" + "...#" * count)


def story(world, agent, field, seconds=120):
    """The values that a field takes, until the agent leaves."""
    values = []
    while world.time < seconds:
        world.step()
        if not world.exists(agent):
            break
        values += [value for value in [world.read(field, agent).item()] if [value] != values[-1:]]
    return values


def leave(world, seconds):
    while world.agent_count and world.time < seconds:
        world.step(20)
    assert world.agent_count == 0
    return world.time


@pytest.mark.parametrize("role, after", [("trained_leader", Reason.DETOUR), ("untrained_leader", Reason.BACKTRACKING)])
def test_a_hazard_is_learnt_of_next_door_and_never_entered(role, after):
    world = planned()
    world.add_hazard(THIRD)
    agent, = world.spawn([START], exit="nearest", role=role)
    twin, rooms = cc.World.load(world.save()), [world.find_room(point) for point in (START, SECOND, THIRD)]
    visited = story(world, agent, "room")
    assert visited[:3] == [rooms[0], rooms[1], rooms[0]] and rooms[2] not in visited and world.agent_count == 0
    assert story(twin, agent, "reason")[:2] == [Reason.KNOWN_ROUTE, after]


def test_a_lock_is_not_known_from_afar_as_it_is_to_one_without_a_role():
    world = planned()
    world.set_door_open(world.find_door([17, 1]), False)
    both = world.spawn([[1, 1], [2, 1]], exit="nearest", role=["none", "trained_leader"])
    world.step(60)
    assert (world.read("position", both)[:, 1] > 2).tolist() == [True, False]
    assert not world.knowledge(both[1]).shut and not world.knowledge(both[0]).rooms
    leave(world, 90)


@pytest.mark.parametrize("routes, known", [(0, 1), (1, 2), (2, 5)])
def test_the_map_starts_with_the_known_routes(routes, known):
    world = planned("pitch 2\nE..D..D..D..D..E\n####D###########\n####..##########")
    agent, = world.spawn([[21, 5]], exit="nearest", role="follower", known_routes=routes)
    world.step()
    assert len(world.knowledge(agent).rooms) == known and world.knowledge(agent).explored == {world.find_room([21, 5])}


@pytest.mark.parametrize("tells", ["warnings", "nothing"])
def test_news_is_told_up_to_two_doors_away(tells):
    world = row_of_rooms(6)
    world.add_hazard([3, 2])
    fire = world.find_room([3, 2])
    listeners = world.spawn([[19, 1], [27, 1]], role="follower", tells="nothing")
    world.spawn([[11, 3]], exit="nearest", role="untrained_leader", tells=tells)
    world.step(300)
    assert [world.knowledge(agent).hazards for agent in listeners] == [{fire} if tells == "warnings" else set(), set()]
    news = [(event["kind"], event["subject"]) for event in world.events() if event["kind"] >= cc.EventKind.HAZARD_SEEN]
    assert news == [(cc.EventKind.HAZARD_SEEN, fire)] + [(cc.EventKind.HAZARD_HEARD, fire)] * (tells == "warnings")


def test_the_newer_belief_wins():
    world = row_of_rooms(3)
    door = world.find_door([7, 3])
    world.set_door_open(door, False)
    old, new, third = world.spawn([[11, 1], [3, 1], [19, 1]], role="follower")
    world.step()
    world.write("position", [old], [[19, 2]])
    world.step()
    world.set_door_open(door, True)
    world.step()
    assert world.knowledge(old).shut and world.knowledge(third).shut and not world.knowledge(new).shut
    world.write("position", [new], [[19, 3]])
    world.step()
    assert not any(world.knowledge(agent).shut for agent in (old, new, third))


def test_dead_ends_that_are_heard_of_are_not_tried():
    def tries(tells, seed):
        world = planned("pitch 2\n..D..D..D...D..E\n#########...####", seed=seed)
        agent, = world.spawn([[21, 1]], role="untrained_leader", known_routes=0)
        scout, = world.spawn([[1, 3]], goal=[22, 1], role="untrained_leader", tells=tells)
        world.step(250)
        world.write("exit", [agent], "nearest")
        return world.find_room([14, 3]) in story(world, agent, "room")

    assert any(tries("nothing", seed) for seed in range(8)) and not any(tries("warnings", seed) for seed in range(8))


@pytest.mark.parametrize("seed", range(6))
def test_depth_first_exploration_takes_no_door_of_a_tree_more_than_twice(seed):
    world = planned(cc.maze(5, 5, seed=seed, loops=0, exits=1), seed=seed)
    agent, = world.spawn(world.scatter(1), exit="nearest", role="untrained_leader", known_routes=0)
    rooms = story(world, agent, "room", 400)
    crossings = list(zip(rooms, rooms[1:]))
    assert world.agent_count == 0 and len(crossings) == len(set(crossings))


def test_followers_prefer_the_trained_and_take_their_route():
    world = planned(cc.maze(5, 5, seed=3, exits=1, loops=0))
    exit_room, = (portal.rooms[0] for portal in world.portals().values() if portal.exit)
    start = max(world.rooms(), key=lambda room: len(world.room_routes(room, exit_room)[0]))
    places = np.array(world.rooms()[start].center[:2]) + [[-1, -1], [1, 1], [0, 0], [1, -1], [-1, 1]]
    ids = world.spawn(
        places, exit="nearest", known_routes=0, role=["untrained_leader", "trained_leader"] + ["follower"] * 3)
    world.step(10)
    assert world.read("leader", ids[:2]).tolist() == [0, 0] and ids[1] in world.read("leader", ids[2:])
    assert ids[0] not in world.read("leader", ids)
    assert story(world, ids[2], "room", 200) == [start, *world.room_routes(start, exit_room)[0]]


def test_among_followers_alone_one_decides_and_nobody_follows_in_a_circle():
    world = planned(cc.maze(4, 4, seed=2, exits=1))
    world.spawn(world.scatter(40), exit="nearest", role="follower", known_routes=0)
    following = 0
    while world.agent_count and world.time < 400:
        world.step(7)
        leaders = dict(zip(world.agents(), world.read("leader")))
        following = max(following, np.count_nonzero(list(leaders.values())))
        for agent in leaders:
            for _ in leaders:
                agent = leaders.get(agent, 0)
            assert agent == 0
    assert world.agent_count == 0 and following > 20


def test_a_route_is_passed_on_only_by_those_who_tell_routes():
    for tells, reason in [("warnings", Reason.EXPLORING), ("routes", Reason.KNOWN_ROUTE)]:
        world = row_of_rooms(6)
        lost, _ = world.spawn(
            [[11, 1], [11, 3]], exit="nearest", known_routes=0, role=["untrained_leader", "trained_leader"],
            tells=tells)
        world.step(3)
        assert world.read("reason", lost) == reason


def test_signs_lead_the_lost_out_by_the_shortest_way_if_they_heed_them():
    def time_to_leave(**fields):
        world = planned(cc.maze(5, 5, seed=4, exits=1))
        for room in world.rooms().values():
            world.add_sign(room.center)
        world.spawn(world.scatter(10), exit="nearest", **fields)
        return leave(world, 600)

    lost = {"role": "untrained_leader", "known_routes": 0}
    assert time_to_leave(**lost) < 1.15 * time_to_leave() < time_to_leave(**lost, heeds_signs=0)


def test_a_sign_to_a_dead_end_is_followed_once():
    world = row_of_rooms(3)
    world.add_sign([11, 2], towards=[7, 3])
    agent, = world.spawn([[11, 1]], exit="nearest", role="follower", known_routes=0)
    assert story(world, agent, "reason") == [Reason.SIGN, Reason.BACKTRACKING, Reason.EXPLORING, Reason.IN_SIGHT]


def test_an_assigned_exit_is_kept_until_it_is_found_locked():
    for is_open, end in [(True, 1), (False, 27)]:
        world = planned("pitch 2\nE...D...D....E")
        world.set_door_open(world.find_door([1, 1]), is_open)
        world.spawn([[22, 1]], exit="exit 1", role="untrained_leader")
        world.step(600)
        assert [pytest.approx(end, abs=1)] == [
            event["x"] for event in world.events() if event["kind"] == cc.EventKind.EXITED]


def test_with_everything_tried_people_say_so_once_and_search_on():
    world = row_of_rooms(3)
    world.set_door_open(world.find_door([23, 3]), False)
    world.schedule_door(world.find_door([23, 3]), True, 60)
    agent, = world.spawn([[3, 1]], exit="nearest", role="untrained_leader")
    world.step(590)
    assert events_of(world) == [cc.EventKind.UNREACHABLE] and world.read("reason", agent) == Reason.RECHECKING
    leave(world, 110)


def test_the_trapped_wait_and_flee_when_the_hazard_reaches_them():
    world = row_of_rooms(4)
    fire = world.add_hazard([11, 2])
    agent, = world.spawn([[3, 1]], exit="nearest", role="follower")
    world.step(50)
    assert (world.read("reason", agent), world.read("travel_state", agent)) == (
        Reason.TRAPPED, cc.TravelState.UNREACHABLE)
    world.spread_hazard(fire, 6)
    leave(world, 40)


def test_panic_takes_training_then_leadership_then_the_map():
    world = row_of_rooms(12)
    ids = world.spawn(
        [[3, 1], [3, 2], [3, 3]], exit="nearest", role="trained_leader", panic=[0, 0.6, 0.9], calming=0, paused=1)
    world.step(900)
    assert world.read("acting_role", ids).tolist() == [
        cc.Role.TRAINED_LEADER, cc.Role.UNTRAINED_LEADER, cc.Role.FOLLOWER]
    assert [len(world.knowledge(agent).rooms) < 5 for agent in ids] == [False, True, True]
    assert world.find_room([3, 1]) in world.knowledge(ids[2]).rooms
    world.write("panic", ids, 0)
    world.step()
    assert (world.read("acting_role", ids) == cc.Role.TRAINED_LEADER).all()


def test_people_set_out_their_reaction_time_after_an_alarm_or_the_sight_of_a_hazard():
    world = row_of_rooms(5)
    world.add_hazard([3, 2], start=2)
    world.add_alarm(start=10)
    ids = world.spawn(
        [[11, 1], [27, 1], [28, 1]], exit="nearest", role=["follower", "follower", "none"], reaction_time=[3, 1, 4])
    world.step(49)
    assert not world.read("velocity", ids).any()
    assert world.read("alert", ids).tolist() == [cc.AlertState.REACTING] + [cc.AlertState.UNAWARE] * 2
    world.remove(ids[:1])
    world.step(100)
    assert [event["step"] for event in world.events() if event["kind"] == cc.EventKind.REACTED] == [111, 141]


def test_a_body_too_wide_or_barred_finds_another_door():
    for fields in [{"radius": 0.6}, {"filter": 1}]:
        world = planned("pitch 1\n.....D.....\n.....D.....\n.....#.....\n.....D....E\n.....#....E")
        world.add_area(box(4.5, 0, 6.5, 3), area=1)
        world.set_area_cost(1, np.inf, filter=1)
        world.spawn([[2, 1.5]], exit="nearest", role="untrained_leader", **fields)
        leave(world, 30)


def test_the_lost_find_a_goal_over_a_link_and_stay_there():
    world = row_of_rooms(3)
    world.add_floor(box(0, 10, 6, 16))
    world.add_link([19, 1], [3, 11], one_way=True)
    ids = world.spawn([[3, 1], [3, 3]], goal=[[2, 14], [4, 14]], role="untrained_leader", known_routes=0)
    world.step(600)
    assert events_of(world).count(cc.EventKind.ARRIVED) == 2
    assert world.read("position", ids) == pytest.approx(np.array([[2, 14], [4, 14]]), abs=0.05)


def test_maps_survive_snapshots_and_changes_of_geometry():
    world = planned(cc.maze(6, 6, seed=5, hazards=4, exits=1))
    world.spawn(world.scatter(30), exit="nearest", role=ROLES, known_routes=0)
    world.step(250)

    def places(known):
        return {agent: [sorted((np.array(known.rooms()[room].center) // 5.5).tolist() for room in rooms)
                        for rooms in (known.knowledge(agent).explored, known.knowledge(agent).hazards)]
                for agent in known.agents()}

    before, twin = places(world), cc.World.load(world.save())
    assert places(twin) == before and sum(len(explored) for explored, _ in before.values()) > 100
    twin.add_floor(box(-9, -9, -5, -5))
    assert places(twin) == before and twin.find_room([3, 3]) != world.find_room([3, 3])
    twin.write("paused", twin.agents(), 1)
    twin.step()
    assert all(room in places(twin)[agent][0] for agent in before for room in before[agent][0])


def test_a_new_agent_does_not_inherit_a_map_and_no_role_costs_no_memory():
    world = row_of_rooms(4)
    world.spawn([[3, 1]], exit="nearest", role="follower")
    leave(world, 60)
    agent, = world.spawn([[3, 1]], role="follower")
    world.step()
    assert len(world.knowledge(agent).rooms) == 1
    plain = row_of_rooms(4)
    plain.spawn([[3, 1]], exit="nearest")
    plain.step()
    assert b"acting_role" in world.save() and b"acting_role" not in plain.save()


@pytest.mark.parametrize("model", ["pedvo", "orca", "hidac", "social_force"])
def test_a_real_building_is_left_by_people_with_no_map(model):
    world = cc.World(seed=1)
    world.load_geometry(data("floorplans/BUW.wkt"))
    world.add_exit([(30, 8.5), (32, 8.5)])
    world.add_exit([(58.7, 27), (58.7, 28.7)])
    places = world.scatter(200, box(12, 12, 55, 37), spacing=0.5, reachable_from=[31, 9])
    roles = {"values": ["follower", "untrained_leader"], "shares": [0.5, 0.5]}
    world.spawn(places, exit="nearest", model=model, known_routes=0, role=roles)
    leave(world, 400)


def test_the_sample_building_is_left_round_the_fire_and_the_locked_exit():
    world = cc.World.from_scenario(ROOT / "samples" / "scenarios" / "fire.json")
    locked, = (portal.exit for portal in world.portals().values() if portal.exit and portal.center[0] < 5)
    world.step(2000)
    exits = [int(event["subject"]) for event in world.events() if event["kind"] == cc.EventKind.EXITED]
    assert len(exits) == 180 and locked not in exits and cc.EventKind.HAZARD_SEEN in events_of(world)
    assert sum(room.hazardous for room in world.rooms().values()) > 5


def test_doors_pass_people_with_roles_about_as_fast_as_others():
    def time_to_leave(role):
        world = planned("pitch 1\n" + "..........#....#\n" * 4 + "..........D....E\n" * 2 + "..........#....#\n" * 4)
        world.spawn(world.scatter(150, box(0, 0, 9, 10)), exit="nearest", role=role)
        return leave(world, 200)

    assert time_to_leave("follower") == pytest.approx(time_to_leave("none"), rel=0.1)


@pytest.mark.parametrize("seed", range(8))
def test_the_trained_walk_nearly_as_short_a_way_as_those_who_see_everything(seed):
    def time_to_leave(role):
        world = planned(cc.maze(8, 8, seed=seed, loops=0.4, exits=1), seed=seed)
        world.spawn(world.scatter(1), exit="nearest", role=role)
        world.step(2000)
        return world.events()["step"][0]

    assert 0.98 < time_to_leave("trained_leader") / time_to_leave("none") < 1.15


@pytest.mark.parametrize("seed", range(int(os.environ.get("CROWDCORE_FUZZ", 8))))
def test_any_crowd_gets_out_once_doors_have_stopped_locking_and_hazards_are_gone(seed):
    random = np.random.default_rng(seed)
    options = {
        "loops": random.choice([0, 0.3]), "room_size": random.choice([3, 5]), "door_width": random.choice([1, 2])}
    world = planned(cc.maze(5, 4, seed=seed, hazards=2, **options), seed=seed)
    world.spawn(
        world.scatter(int(random.choice([3, 20, 60]))), exit="nearest", role=ROLES, known_routes={"min": 0, "max": 2},
        model=["pedvo", "orca", "hidac", "social_force"][seed % 4], impatience={"min": 0, "max": 2},
        tells={"values": ["nothing", "routes"], "shares": [0.2, 0.1]}, panic={"min": 0, "max": 1}, balance=0)
    for door in random.choice(world.doors(), 10):
        world.schedule_door(door, False, random.uniform(0, 20))
        world.schedule_door(door, True, random.uniform(20, 60))
    world.add_hazard(world.scatter(1)[0], 12, speed=0.5)
    world.step(500)
    for hazard in world.hazards():
        world.remove_hazard(hazard)
    leave(world, 900)
