"""Actions, their parts, the queue, and what a host can do and ask."""

import json

import crowdcore as cc
import numpy as np
import pytest
from days import ENDED, STARTED, Day, timed

COUNT = {"signal": "a", "by": 1}


def test_an_order_is_walked_to_performed_and_followed_by_the_old_plan():
    day = Day(timed("look", 3, go={"point": [10, 18]}))
    agent = day.person(does="look", exit="out")
    assert day.run(2).read("action_phase", agent) == cc.ActionPhase.GOING
    assert day.world.explain(agent) == 'It is on its way to "look", because it was told to (priority 70).'
    day.run(45)
    assert day.spans("look") == [3] and day.tasks() == [("look", "completed")] and day.world.agent_count == 0
    assert abs(day.events(STARTED, "look")[0]["y"] - 18) < 0.4


def test_the_host_ends_an_action_when_its_animation_does():
    day = Day(timed("dance", "open", then=COUNT), timed("walk", 1, go={"point": [20, 10]}))
    dancer, walker = day.person(does="dance"), day.person((2, 2), "walk")
    day.run(5).world.finish_actions([dancer, walker])
    assert day.run(0.1).tasks() == [("dance", "completed")] and day.world.signal("a") == 1
    day.world.cancel_tasks(walker)
    stopped_at = day.run(0.1).read("position", walker)
    assert day.run(5).tasks()[1] == ("walk", "cancelled") and day.is_at(walker, stopped_at)


def test_a_higher_priority_preempts_and_the_rest_goes_on_for_its_remaining_time():
    day = Day(timed("read", 10, do=COUNT), timed("sneeze", 1), timed("tidy", 1))
    agent = day.person(does=["read", "tidy"])
    day.run(4).world.order(agent, "sneeze", priority=80)
    assert [(task.action, task.state) for task in day.run(0.5).world.tasks(agent)] == [
        ("sneeze", "running"), ("read", "preempted"), ("tidy", "queued")]
    assert day.run(20).spans("read") == [4, 6] and day.world.signal("a") == 1
    assert day.started() == ["read", "sneeze", "read", "tidy"]


def test_an_action_that_must_be_prepared_anew_keeps_its_place():
    day = Day(
        timed("job", {"min": 20, "max": 30}, do=COUNT, prepare={"unless": {"in": "west"}, "action": "return"}),
        {"name": "return", "go": {"point": [2, 10]}}, {"name": "errand", "go": {"point": [9, 10]}})
    agent = day.person(does="job")
    day.run(18).world.order(agent, "errand", priority=99)
    assert day.run(60).started() == ["job", "errand", "return", "job"]
    assert 20 <= sum(day.spans("job")) <= 30 and day.world.signal("a") == 1


@pytest.mark.parametrize("keys, outcome", [
    ({"if": {"signal": "a"}}, "inapplicable"), ({"fail_if": {"after": 1}, "duration": 5}, "failed"),
    ({"prepare": {"unless": {"signal": "a"}, "action": "other"}}, "unprepared"),
    ({"cases": [{"if": {"signal": "a"}, "action": "other"}]}, "inapplicable"),
    ({"go": {"point": [28, 18]}}, "unreachable"), ({"use": "anvil"}, "no_object"),
])
def test_a_failure_has_its_cause_and_no_effects_and_the_next_task_runs(keys, outcome):
    day = Day(
        {"name": "try", "then": COUNT, **keys}, timed("other", 1), objects=[{"name": "anvil", "template": True}],
        walls=[{"line": [[26, 20], [26, 16], [30, 16]]}])
    day.person(does=["try", "other"])
    assert day.run(10).tasks() == [("try", outcome), ("other", "completed")] and day.world.signal("a") == 0


def test_steps_repeat_while_a_condition_holds_and_stop_at_an_aim():
    day = Day(
        {"name": "thrice", "steps": ["in", "out"], "while": {"signal": "a", "at_most": 2}, "then": COUNT},
        {"name": "for a bit", "steps": "in", "while": "always", "until": {"after": 3.4}}, timed("in", 1),
        timed("out", 2))
    day.person(does=["thrice", "for a bit"])
    assert day.run(30).started() == ["in", "out"] * 3 + ["in"] * 4
    assert day.tasks() == [("thrice", "completed"), ("for a bit", "completed")] and day.spans("in")[-1] < 0.7


@pytest.mark.parametrize("ends_with, spans, effects", [("last", [[6], [2], [6]], 2), ("first", [[2], [2], [2]], 1)])
def test_parallel_actions_end_with_the_last_or_the_first(ends_with, spans, effects):
    day = Day(
        timed("sit", 4, **{"with": ["sip", "read"]}, ends_with=ends_with), timed("sip", 2, then=COUNT),
        timed("read", 6, then=COUNT))
    day.person(does="sit")
    assert [day.run(10).spans(name) for name in ("sit", "sip", "read")] == spans and day.world.signal("a") == effects


def test_a_signal_that_is_set_for_one_step_ends_an_action():
    day = Day({"name": "wait", "until": {"signal": "a"}})
    day.world.order(day.world.spawn(np.arange(20).reshape(10, 2) % 19 + 0.5), "wait")
    for value in 0, 1, 0:
        day.world.set_signal("a", value)
        day.run(0.1 if value else 1.1)
    assert len(day.tasks()) == 10


def test_fields_come_back_however_an_action_and_a_state_overlap():
    day = Day(timed("rush", 2, fields={"speed": 2}), behaviors=[{"name": "slow", "states": [
        {"name": "on", "fields": {"speed": 0.5}, "next": {"if": {"after": 3}, "to": "end"}}]}])
    agent = day.person(does="rush", speed=1.25)
    day.run(1).world.write("state", agent, "slow")
    assert [day.run(seconds).read("speed", agent) for seconds in (0.5, 1, 3)] == [2, 0.5, 1.25]


def test_a_state_with_a_target_suspends_tasks_and_one_without_can_give_them():
    chairs = [{"name": "chair", "at": [3, 10]}]
    day = Day(timed("sit", 20, use="chair"), objects=chairs, behaviors=[{"name": "m", "states": [
        {"name": "free", "do": {"act": "sit"}, "next": {"if": {"signal": "a"}, "to": "called"}},
        {"name": "called", "go": {"point": [10, 10]}, "next": {"if": "arrived", "to": "end"}}]}])
    agent = day.person(state="m")
    day.run(5).world.set_signal("a")
    assert day.run(2).read("held_object", agent) == 0 and day.read("action", agent) == 0
    assert sum(day.run(60).spans("sit")) == pytest.approx(20) and day.tasks() == [("sit", "completed")]


def test_a_goal_from_the_host_does_not_move_an_action():
    day = Day(timed("work", 1, **{"in": "east"}))
    agent = day.person(does="work")
    day.run(1).world.set_goals(agent, (2, 6))
    assert day.run(60).events(STARTED, "work")[0]["x"] > 24.5


@pytest.mark.parametrize(
    "go, end", [({"flow": {"along": [1, 0]}}, 2 + 5 * 1.38), ({"flee": "anybody", "within": 9}, 8.5)])
def test_an_action_can_be_a_way_of_moving(go, end):
    day = Day(timed("move", 5, go=go))
    agent, _ = day.person(does="move"), day.person((1, 10))
    assert day.run(9).read("position", agent)[0] == pytest.approx(end, abs=0.8) and day.spans("move") == [5]


def test_one_who_hails_another_walks_up_and_both_chat_face_to_face():
    day = Day({"name": "hail", "go": "partner", "then": [{"act": "chat"}, {"act": "chat", "for": "partner"}]}, timed(
        "chat", 9))
    one, other = day.person(), day.person((10, 10))
    day.world.order(one, "hail", partner=other)
    assert day.run(9).world.read("partner", [one, other]).tolist() == [other, one]
    assert np.cos(day.world.read("heading", [one, other])).round(1).tolist() == [1, -1]


def test_death_cancels():
    day = Day(timed("sit", "open", use="chair"), objects=[{"name": "chair", "at": [3, 10]}])
    agent = day.person(does="sit", mind=1)
    day.run(3).world.write("injury", agent, 1)
    assert day.run(2).tasks() == [("sit", "cancelled")] and len(day.events(ENDED, "sit")) == 1
    assert day.read("held_object", agent) == 0


@pytest.mark.parametrize("model", ["pedvo", "hidac", "social_force"])
def test_those_who_are_away_are_not_met_and_come_back_clear_of_each_other(model):
    day = Day({"name": "leave", "go": {"point": [15, 10]}, "away": True, "until": {"signal": "a"}})
    world = day.world
    ids = world.spawn([(10, 5 + nth) for nth in range(10)], model=model)
    world.order(ids, "leave")
    assert day.run(30).world.read("away", ids).all() and len(world.agents_near((15, 10), 5)) == 0
    walker = day.person((10, 10), goal=(20, 10), model=model)
    assert day.run(9).is_at(walker, (20, 10), 0.6)
    world.set_signal("a")
    for _ in range(150):
        places = day.run(0.1).world.read("position", ids)[world.read("away", ids) == 0]
        assert (np.linalg.norm(places[:, None] - places, axis=2) + np.eye(len(places)) > 0.39).all()
    assert len(places) == 10


def test_data_for_the_host_is_inherited_and_handed_back():
    day = Day(
        {"name": "wave", "like": "gesture", "duration": None, "data": {"effort": {"time": "sudden"}}},
        timed("gesture", 2, data={"layer": "arms", "effort": 1}))
    assert day.world.describe("action", "wave") == {
        "name": "wave", "like": "gesture", "data": {"layer": "arms", "effort": {"time": "sudden"}}}


def test_refused_orders_change_nothing():
    day = Day(timed("wait", 9))
    world, full, free = day.world, day.person(does=["wait"] * 6), day.person((4, 4))
    before = world.state_hash()
    for call, cause in [
        (lambda: world.order([free, full], "wait"), "has 6 tasks"),
        (lambda: world.order([free, free], "wait"), "twice"),
        (lambda: world.order(free, "wiat"), 'did you mean "wait"'),
        (lambda: world.order(free, "wait", priority=0), "priority"),
        (lambda: world.order(free, "wait", partner=free), "own partner"),
        (lambda: world.order(free, "wait", object=5), "object"),
        (lambda: world.order(free, "wait", zone=3), "no zone"), (lambda: world.explain(1), "agent"),
    ]:
        with pytest.raises(cc.CrowdCoreError, match=cause):
            call()
    assert world.state_hash() == before


@pytest.mark.parametrize("sections, message", [
    ({"classes": [{"name": "c", "schedule": [{"at": "9:00", "action": "lectrue"}]}], "actions": [{"name": "lecture"}]},
     'classes[0].schedule[0].action: there is no action "lectrue"; did you mean "lecture"?'),
    ({"classes": [{"name": "student"}], "groups": [{"positions": [[1, 1]], "class": "studnet"}]},
     'groups[0].class: there is no class or role "studnet"; did you mean "student"?'),
    ({"actions": [{"name": "a", "like": "b"}, {"name": "b", "like": "c"}, {"name": "c", "like": "b"}]},
     'actions[2].like closes a cycle of inheritance, b → c → b; remove one "like"'),
    ({"objects": [{"name": "chair", "like": "chair"}]}, "objects[0].like closes a cycle"),
    ({"classes": [{"name": "person"}, {"name": "c", "like": "persn"}]},
        'classes[1].like is "persn", but there is no such'),
    ({"actions": [{"name": "a", "steps": "b"}, {"name": "b", "prepare": {"unless": "idle", "action": "a"}}]},
     "actions[0] leads to an action that is part of itself, a → b → a"),
    ({"actions": [{"name": f"a{nth}", "steps": f"a{nth + 1}"} for nth in range(9)] + [{"name": "a9"}]},
        "more than 8 deep"),
    ({"actions": [{"name": "a", "use": "sitt"}], "objects": [{"name": "o", "template": True, "can": "sit"}]},
     'actions[0].use: there is no object or use "sitt"; did you mean "sit"?'),
    ({"actions": [{"name": "a", "steps": "b", "duration": 1}, {"name": "b"}]},
        'actions[0].duration cannot go with "steps"'),
    ({"actions": [{"name": "a", "with": "b"}, {"name": "b", "go": "stay"}]}, "must be done on the spot"),
    ({"actions": [{"name": "a", "duration": -1}]}, "actions[0].duration"),
    ({"actions": [{"name": "a", "if": {"remembers": "x"}}]}, "only in the sensors and rules of a situation"),
    ({"clock": {"start": "25:00"}}, 'clock.start is "25:00"; a time of day looks like'),
    ({"needs": [{"name": "n", "action": "a"}], "actions": [{"name": "a"}]}, 'needs[0] needs "fills_in"'),
    ({"reactions": [{"name": "r", "action": "a"}], "actions": [{"name": "a"}]}, 'needs "if" or "sees"'),
])
def test_a_mistake_is_refused_with_its_file_and_place(tmp_path, sections, message):
    path = tmp_path / "day.json"
    path.write_text(json.dumps({"version": 1, **sections}))
    with pytest.raises(cc.CrowdCoreError) as refusal:
        cc.World.from_scenario(path)
    assert f"{path}: " in str(refusal.value) and message in str(refusal.value)
