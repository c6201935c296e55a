"""The clock, schedules, needs, reactions, and starting in the middle of a day."""

import json

import crowdcore as cc
import numpy as np
import pytest
from days import ENDED, STARTED, Day, timed
from support import ROOT

MEET = {"name": "meet", "in": "east"}


def clerk(*actions, start="8:58", speed=1, position=(2, 10), **keys):
    sections = {key: keys.pop(key) for key in ("objects", "walls", "teams") if key in keys}
    needs = keys.pop("needs", [])
    day = Day(
        *actions, clock={"start": start, "speed": speed}, needs=needs, **sections,
        classes=[{"name": "clerk", "needs": [need["name"] for need in needs], **keys}])
    return day, day.person(position, population_class="clerk")


def test_the_walk_is_measured_round_walls_and_the_action_lasts_as_long_as_the_appointment():
    day, _ = clerk(
        MEET, schedule={"at": "9:00", "until": "9:01", "action": "meet", "spread": 0},
        walls=[{"line": [[x, 0 if x % 8 else 20], [x, 18 if x % 8 else 2]]} for x in range(4, 24, 4)])
    assert day.run(200).starts("meet") == [pytest.approx(120.1)] and day.spans("meet") == [60]


def test_an_appointment_is_tested_and_has_its_effects_at_its_time_and_not_on_setting_out():
    day, _ = clerk(
        {"name": "shift", "steps": "meet", "if": {"clock": ["9:00", "17:00"]}, "until": {"clock": ["9:01", "9:00"]},
         "do": {"signal": "a", "by": 1}}, MEET, schedule={"at": "9:00", "until": "9:05", "action": "shift"})
    assert day.run(119).world.signal("a") == 0
    assert day.run(100).world.signal("a") == 1 and day.spans("meet") == [pytest.approx(60, abs=0.3)]


def test_a_meeting_interrupts_a_days_work_and_back_to_back_appointments_are_all_kept():
    day, _ = clerk({"name": "work"}, {"name": "a"}, {"name": "b"}, start="8:59", schedule=[
        {"at": "8:00", "until": "17:00", "action": "work", "spread": 0},
        {"at": "9:00", "duration": 10, "action": "a"}, {"at": "9:00:10", "duration": 10, "action": "b"}])
    assert day.run(100).started() == ["work", "a", "b", "work"] and day.spans("a") == day.spans("b") == [10]


def test_days_come_round_on_a_fast_clock():
    day, _ = clerk(timed("weekly", 1), timed("once", 1), timed("nightly", 1), speed=5000, schedule=[
        {"after": "12:00", "days": ["tue", "sat"], "action": "weekly"}, {"after": "6:00", "day": 8, "action": "once"},
        {"at": "23:00", "until": "7:00", "action": "nightly"}])
    day.run(14 * 86400 / 5000)
    days = {name: [int((time * 5000 + 9 * 3600) // 86400) for time in day.starts(name)] for name in ("weekly", "once")}
    assert days == {"weekly": [1, 5, 8, 12], "once": [8]} and len(day.starts("nightly")) == 14


def test_what_is_missed_is_reported_as_lapsed():
    day, agent = clerk(MEET, timed("stuck", 400), schedule=[
        {"at": time, "duration": 30, "action": "meet"} for time in ("8:00", "9:00", "9:02")])
    day.world.order(agent, "stuck")
    assert day.run(410).tasks() == [("meet", "lapsed"), ("meet", "lapsed"), ("stuck", "completed")]


def test_the_host_edits_the_schedules_of_a_person_a_team_and_everybody():
    day, agent = clerk(timed("a", "open"), timed("b", "open"), timed("c", "open"), teams=[{"name": "red"}])
    world, mate = day.world, day.person((3, 3), team="red")
    everybody = day.run(1).world.add_appointment("a", "8:00", 7200, days="all")
    world.add_appointment("b", "8:30", 7200, team="red")
    own = world.add_appointment("c", world.clock + 5, 60, agent=agent, zone="west", spread=0)
    assert day.run(1).world.read("action", [agent, mate]).tolist() == [1, 2]
    assert day.run(5).world.tasks(agent)[0] == cc.Task("c", cc.Motive.SCHEDULE, "running", 50, own, 0)
    assert world.appointments()[0] == cc.Appointment(
        everybody, "a", 8 * 3600, 7200, ("mon", "tue", "wed", "thu", "fri", "sat", "sun"), 0, "", 0, "", 0, 30, False)
    world.remove_appointment(own)
    assert day.run(1).read("action", agent) == 1 and day.tasks() == [("c", "cancelled")]
    world.set_clock("11:00")
    assert not day.run(1).world.read("action").any()


def test_an_appointment_that_finds_the_queue_full_is_kept_later():
    day, agent = clerk(
        timed("a", 1), timed("b", 1), timed("chore", 2), schedule={"at": "8:57", "duration": 99, "action": "a"})
    day.run(3)
    for _ in range(6):
        day.world.order(agent, "chore")
    day.world.add_appointment("b", "8:50", 3600, agent=agent)
    assert day.run(20).started() == ["a"] + ["chore"] * 6 + ["b"]


def test_a_change_of_team_changes_only_what_the_team_has():
    day, agent = clerk(
        timed("own", 1), timed("red", "open"), timed("blue", "open"), team="red",
        schedule={"at": "8:00", "until": "17:00", "action": "own", "priority": 60},
        teams=[
            {"name": name, "schedule": {"at": "7:00", "until": "17:00", "action": name}} for name in ("red", "blue")])
    day.run(5).world.write("team", agent, "blue")
    assert day.run(5).started() == ["own", "red", "blue"] and day.tasks() == [
        ("own", "completed"), ("red", "cancelled")]


def test_a_need_that_was_put_off_grows_until_it_has_its_way():
    day, agent = clerk(
        timed("drink", 60, go={"point": [12, 10]}), timed("exam", 900),
        needs=[{"name": "dry", "fills_in": 400, "action": "drink"}])
    day.run(175).world.order(agent, "exam", priority=50)
    assert day.run(200).started() == ["drink", "exam", "drink", "exam"] and day.starts("drink")[1] == pytest.approx(
        295, abs=15)
    assert day.read("need_0", agent) < 0.2


def test_a_need_can_be_the_minds_own_hunger():
    day, agent = clerk(timed("eat", 1), needs=[{"name": "food", "field": "hunger", "action": "eat"}])
    day.world.write("hunger", agent, 0.8)
    assert 'need "food"' in next(text for _ in range(99) if "eat" in (text := day.run(0.1).world.explain(agent)))
    assert day.run(3).read("hunger", agent) < 0.01


def test_a_greeting_goes_by_relation_and_keeps_the_seat():
    day = Day(
        {"name": "greet", "cases": [
            {"if": {"partner": "team"}, "action": "chat"}, {"if": {"partner": "superior"}, "action": "bow"}]},
        timed("chat", 2), timed("bow", 1), timed("sit", "open", use="chair"),
        objects=[{"name": "chair", "at": [15, 10]}],
        reactions=[{"name": "hello", "sees": "anybody", "within": 2, "action": "greet", "pause": 1}],
        classes=[{"name": "clerk", "default": "sit", "reactions": "hello"}, {"name": "boss", "status": 1}])
    agent = day.person((14, 10), population_class="clerk", team=7)
    for fields in {"team": 7}, {"population_class": "boss"}, {}:
        day.person((10, 11), exit="out", **fields)
        assert all(day.run(0.1).read("slot", agent) == 1 for _ in range(150))
    assert [name for name in day.started() if name != "sit"] == ["chat", "bow"]


def test_in_panic_those_with_a_day_leave_by_the_nearest_exit():
    day, _ = clerk(timed("idle", 5), default="idle", fields={"panic_prone": 1})
    day.run(2).world.add_alarm()
    assert day.run(40).world.agent_count == 0 and day.started() == ["idle"]


def test_settling_applies_the_past_and_skips_into_the_present():
    day, agent = clerk(
        timed("unlock", 5, then={"signal": "a"}), {"name": "round", "steps": ["first", "second", "third"]},
        timed("first", 600, then={"signal": "b"}), timed("second", 600, use="desk"), timed("third", 600), start="9:15",
        objects=[{"name": "desk", "at": [20, 5]}],
        schedule=[{"at": "8:00", "action": "unlock"}, {"at": "9:00", "action": "round"}])
    day.world.settle(agent)
    assert day.is_at(agent, (20, 5), 0.01) and (day.world.signal("a"), day.world.signal("b")) == (1, 1)
    assert day.run(310).started() == ["second", "third"] and day.spans("second") == [pytest.approx(300, abs=0.5)]


@pytest.mark.parametrize("start, present", [("3:00", 0), ("8:30", 11), ("12:35", 51), ("17:45", 0)])
def test_the_university_starts_at_any_time_with_nobody_overlapping_and_every_end_after_its_start(start, present):
    scenario = json.loads((ROOT / "samples" / "scenarios" / "university.json").read_text())
    world = cc.World.from_scenario({**scenario, "clock": {"start": start}})
    places = world.read("position")[world.read("away") == 0]
    assert len(places) == present and (np.linalg.norm(places[:, None] - places, axis=2) + np.eye(present) > 0.4).all()
    world.step(3000)
    events = world.events()
    for agent in world.agents():
        kinds = [kind for kind in events["kind"][events["agent"] == agent] if kind in (STARTED, ENDED)]
        assert kinds and kinds == ([STARTED, ENDED] * len(kinds))[:len(kinds)]


def test_a_crowd_settles_round_one_point_without_overlap():
    day = Day(
        {"name": "gather", "go": {"point": [15, 10]}}, clock={"start": "9:30"},
        classes=[{"name": "fan", "schedule": {"at": "9:00", "until": "10:00", "action": "gather"}}],
        groups=[{"count": 200, "class": "fan", "settled": True}])
    places = day.world.read("position")
    assert np.linalg.norm(places - (15, 10), axis=1).max() < 9
    assert (np.linalg.norm(places[:, None] - places, axis=2) + np.eye(200) > 0.4).all()


def test_refused_edits_change_nothing():
    day, agent = clerk(MEET)
    world, before = day.world, day.world.state_hash()
    for call, cause in [
        (lambda: world.set_clock(-1), "time"), (lambda: world.set_clock("8.30"), "looks like"),
        (lambda: world.set_clock(speed=np.inf), "speed"), (lambda: world.remove_appointment(agent), "no appointment"),
        (lambda: world.add_appointment("meet", 0, agent=agent, team=1), "only one of"),
        (lambda: world.add_appointment("meet", 90000, days="mon"), "start"),
        (lambda: world.add_appointment("meet", 0, days="monday"), "days"),
        (lambda: world.add_appointment("meet", 0, -5), "duration"), (lambda: world.settle([agent, 9]), r"agents\[1\]"),
    ]:
        with pytest.raises(cc.CrowdCoreError, match=cause):
            call()
    assert world.state_hash() == before


def test_settling_finds_people_at_each_default_action_by_its_share_of_the_time():
    day = Day(
        {"name": "either", "one_of": ["short", "long"]}, timed("short", 100), timed("long", 900),
        classes=[{"name": "c", "default": "either"}], groups=[{"count": 600, "class": "c", "settled": True}])
    assert (day.world.read("action") == day.world.find_name("action", "long")).mean() == pytest.approx(0.9, abs=0.04)
