"""Situations, their rules and weights, and painted layers."""

import crowdcore as cc
import numpy as np
import pytest
from days import Day, timed

MIDDLE = {"rectangle": [10, 0, 20, 20]}
RUN = [{"name": "run", "speed": 2}]


def field(*situations, actions=(), **sections):
    return Day(*actions, situations=situations, moves=RUN, **sections)


def moves(day, ids, seconds):
    names = np.array(day.world.names("move"))
    return {name for _ in range(10 * seconds) for name in names[day.run(0.1).world.read("move", ids)]}


def test_a_situation_plugs_in_on_entry_and_leaves_no_trace():
    day = field({
        "name": "hurry", "region": MIDDLE, "moves": "run", "weights": {"prefer": "run", "veto": True}, "memory": "seen",
        "rules": {"if": {"not": {"remembers": "seen"}}, "do": [{"remember": "seen"}, {"signal": "a", "by": 1}]},
        "then": {"signal": "b", "by": 1}})
    world, agent, kinds = day.world, day.person(goal=(28, 10), max_speed=4), []
    for goal in (28, 10), (2, 10):
        world.set_goals(agent, goal)
        for _ in range(200):
            (x, _), speed = day.run(0.1).read("position", agent), np.linalg.norm(day.read("velocity", agent))
            assert speed > 2.7 if 11 < x < 19 else speed < 1.4 or 9 < x < 21
            kinds += [kind for kind in world.events()["kind"] if kind >= cc.EventKind.SITUATION_ENTERED]
    assert kinds == [cc.EventKind.SITUATION_ENTERED, cc.EventKind.SITUATION_LEFT] * 2
    assert (world.signal("a"), world.signal("b"), len(world.situations_of(agent))) == (2, 2, 0) and day.is_at(
        agent, (2, 10))


def test_a_move_leaves_the_hosts_preferred_velocity_as_it_was():
    day = field({"name": "still", "if": "always", "suppress": ["walk", "onward"]})
    agent = day.person(preferred_velocity=(1, 0))
    assert day.run(5).read("position", agent)[0] < 2.3 and day.read("preferred_velocity", agent).tolist() == [1, 0]
    day.world.remove_situation("still")
    assert day.run(5).read("position", agent)[0] > 6.5


def test_overlaps_take_the_union_and_suppression_wins():
    day = field(
        {"name": "track", "zone": "west", "moves": "run", "weights": [{"prefer": "run", "name": "haste"}]},
        {"name": "library", "if": {"signal": "a"}, "suppress": ["run", "turn"]})
    ids = day.world.spawn([(x, 1) for x in (1, 2, 3, 4)], preferred_velocity=(0, 0.5))
    assert "run" in moves(day, ids, 3)
    day.world.set_signal("a")
    assert moves(day, ids, 5) <= {"stand", "walk", "onward"} and len(day.world.situations_of(ids[0])) == 2


@pytest.mark.parametrize("model", ["pedvo", "orca", "hidac", "social_force"])
def test_a_dense_crowd_is_held_at_a_closed_region_and_then_gets_through_a_door(model):
    def emptying(*situations):
        day = field(*situations, walls=[{"line": [[20, 0], [20, 9.4]]}, {"line": [[20, 10.6], [20, 20]]}])
        day.world.spawn(day.world.scatter(120, [(5, 4), (14, 4), (14, 16), (5, 16)]), exit="out", model=model)
        furthest = max(day.run(0.1).world.read("position")[:, 0].max() for _ in range(200 if situations else 1))
        day.world.set_signal("a")
        start = day.world.time
        while day.world.agent_count and day.world.time < 300:
            day.run(1)
        return furthest, day.world.time - start

    gate = {"name": "gate", "region": {"rectangle": [16, 0, 18, 20]}, "open": {"signal": "a"}}
    furthest, time = emptying(gate, {"name": "all", "if": "always", "weights": "target"})
    assert 15 < furthest < 16 and time < 1.25 * emptying()[1]


def test_a_capacity_is_never_passed_and_those_who_wait_get_their_turns():
    day = field(
        {"name": "outside", "zone": "west", "rules": {"if": {"not": "sent"}, "go": {"situation": "booth"}}},
        {"name": "booth", "region": {"circle": [10, 10, 1.5]}, "capacity": 2,
         "rules": {"if": {"after": 3}, "go": {"exit": "out"}}})
    day.world.spawn([(2, y) for y in range(3, 17, 2)])
    assert max(len(day.run(0.2).world.members("booth")) for _ in range(450)) == 2 and day.world.agent_count == 0


def test_sensors_tell_of_a_spot_a_distance_a_signal_and_a_person():
    sensors = {
        "free": {"empty": [10, 10]}, "close": {"near": [2, 10], "within": 1}, "lit": {"signal": "a"},
        "watched": {"sees": "anybody", "within": 3, "where": {"field": "heading", "at_least": 1}}}
    day = field({"name": "post", "zone": "west", "capacity": 1, "sensors": sensors, "rules": {
        "if": {"all": [{"remembers": name} for name in sensors]}, "do": {"signal": "b", "by": 1}}})
    day.person()
    other, blocker = day.run(1).person((4, 10), heading=2), day.person((10, 10))
    day.world.set_signal("a")
    assert day.run(1).world.signal("b") == 0
    day.world.remove(blocker)
    assert day.run(1).world.signal("b") == 1
    for heading in 0, 2:
        day.world.write("heading", other, heading)
        day.run(1)
    assert day.world.signal("b") == 2


def test_paint_is_preferred_by_its_lightness_and_black_is_never_crossed():
    layer = {"name": "lawn", "corner": [0, 0], "cell_size": 5, "rows": [
        "fff0ff", "fff0ff", "1110ff", np.array([17] * 3 + [0] * 3)]}
    day = field(
        {"name": "park", "if": "always", "weights": {"paint": "lawn"}}, layers=[layer],
        zones=[{"name": "dark", "layer": "lawn", "is": "1"}], behaviors=[{"name": "m", "states": [
            {"name": "a", "go": {"zone": "dark"}}]}])
    ids = day.world.spawn([(x, y) for x in range(1, 14, 2) for y in (9, 9.6, 10.4, 11)])
    places = day.run(60).world.read("position", ids)
    assert places[:, 0].max() < 15.1 and (places[:, 1] > 10).mean() > 0.75
    goal = day.read("goal", [day.person(state="m"), day.run(0.1)][0])
    assert goal[0] < 15 and goal[1] < 10


def test_copies_of_a_template_come_and_go_with_the_actions_that_they_offer():
    day = field(
        {"name": "shade", "template": True, "region": {"circle": [0, 0, 3]}, "actions": {"rest": 99}},
        actions=[timed("rest", "open", use="bench")], objects=[{"name": "bench", "at": [[3, 14], [20, 10]]}])
    agent = day.person(goal=(28, 10))
    far, _ = day.world.add_situation("shade", (19, 10)), day.world.add_situation("shade", (4, 9))
    assert day.run(30).is_at(agent, (20, 10)) and 'the situation "shade" offers' in day.world.explain(agent)
    day.world.remove_situation(far)
    assert day.run(15).tasks() == [("rest", "cancelled")] and day.is_at(agent, (28, 10))


def test_a_social_situation_follows_its_leader_and_can_be_left_and_joined_at_once():
    day = field(
        {"name": "tour", "capacity": 3, "leader": "guide", "rules": {
            "if": {"not": {"class": "guide"}}, "weights": {"approach": "leader", "within": 2}}},
        classes=[{"name": "guide"}], groups=[
            {"positions": [[2, 2], [2, 4]], "situations": "tour"},
            {"positions": [[4, 4]], "class": "guide", "situations": "tour", "goal": [25, 15]}])
    world = day.world
    assert np.linalg.norm(day.run(40).world.read("position") - (25, 15), axis=1).max() < 4
    first, late = world.members("tour")[0], day.person()
    with pytest.raises(cc.CrowdCoreError, match="holds 3, and has 3"):
        world.join_situation("tour", late)
    world.leave_situation("tour", first)
    world.join_situation("tour", late)
    world.remove_situation("tour")
    world.join_situation(world.add_situation("tour"), [first, late])
    assert day.run(1).world.members("tour").tolist() == [first, late]


@pytest.mark.parametrize("situation, cause", [
    ({"weights": {"stay_inn": "here"}}, 'did you mean "stay_in"'),
    ({"weights": {"stay_in": "here"}}, "needs the situation to"),
    ({"suppress": "colision"}, 'did you mean "collision"'), ({"moves": "rnu"}, 'there is no move "rnu"'),
    ({"rules": {"if": {"remembers": "gren"}}, "memory": "green"}, 'did you mean "green"'),
    ({"go": {"situation": "s"}}, "no region"), ({"zone": "west", "at": [1, 1]}, 'only with a "region"'),
    ({"go": {"flow": {"along": [1, 0]}}}, "put it in an action"), ({"like": "s"}, "cycle"),
])
def test_mistakes_are_refused(situation, cause):
    with pytest.raises(cc.CrowdCoreError, match=rf"situations\[0\].*{cause}"):
        field({"name": "s", **situation})


def test_one_who_stops_for_a_task_on_its_way_keeps_its_place():
    day = field(
        {"name": "outside", "zone": "west", "go": {"situation": "booth"}},
        {"name": "booth", "region": {"circle": [15, 10, 1.5]}, "capacity": 1}, actions=[timed("phone", 20)])
    first = day.person()
    day.run(1).world.order(first, "phone")
    day.person((2, 5))
    assert day.run(45).world.members("booth").tolist() == [first]
