"""The words of a behaviour that are about other people, feelings and choices."""

import json

import crowdcore as cc
import numpy as np
import pytest
from support import ROOT, crowdcore


def stage(states, *groups, **sections):
    """The first group is of the class "actor", and runs the states. The rest are extras."""
    return cc.World.from_scenario({
        "version": 1, "floors": [{"rectangle": [0, 0, 30, 20]}], "walls": [{"line": [[20, 0], [20, 10]]}],
        "classes": [{"name": "actor", "behavior": "b"}, {"name": "extra"}],
        "behaviors": [{"name": "b", "states": [*states, {"name": "done"}]}],
        "groups": [{"class": "extra" if nth else "actor", **group} for nth, group in enumerate(groups)], **sections})


def at(*positions, **fields):
    return {"positions": positions, "fields": fields}


def states(world):
    return [world.names("state")[state].removeprefix("b.") for state in world.read("state")]


@pytest.mark.parametrize("keys, other, sees", [
    ({}, at((16, 5)), True),
    ({}, at((14, 5)), False),
    ({}, at((21, 5)), False),
    ({}, at((16, 5), mind=1, injury=1), False),
    ({"sees": "actor"}, at((16, 5)), False),
    ({"sees": "anybody"}, at((16, 5)), True),
    ({"facing": True}, at((19, 5), heading=3), True),
    ({"facing": True}, at((19, 5)), False),
    ({"facing": True}, at((17, 5)), False),
    ({"where": {"field": "joy"}}, at((16, 5), joy=1), True),
    ({"where": {"field": "joy"}}, at((16, 5)), False),
])
def test_who_is_seen(keys, other, sees):
    condition = {"all": [{"after": 0.5}, {"sees": "extra", "within": 3.5, **keys}]}
    world = stage([{"name": "a", "next": {"if": condition, "to": "done"}}], at((18, 5)), other)
    world.step(10)
    assert states(world)[0] == ("done" if sees else "a")


@pytest.mark.parametrize("nearest, told", [(True, [0, 1, 0, 0]), (False, [0, 1, 1, 0])])
def test_others_are_told_to_act(nearest, told):
    tell = {"tell": "extra", "within": 3, "nearest": nearest, "do": {"add": "variable_0"}, "to": "done"}
    world = stage([{"name": "a", "do": tell}], at((5, 5)), at((6, 5), (7, 5), (9, 5)))
    world.step(3)
    assert world.read("variable_0").tolist() == told == [state == "done" for state in states(world)]


def test_a_standing_appraisal_lasts_while_its_condition_holds():
    appraise = [{"attitude": 0.5}, {"if": {"not": {"time": 5}}, "goal": -0.8}]
    world = stage([{"name": "a", "appraise": appraise, "gestures": {"any": "throw"}}], at((5, 5), gesturing=10))
    world.step(50)
    assert world.read("distress") == pytest.approx(0.8, abs=0.03)
    world.step(100)
    assert [world.read(name)[0] for name in ("love", "distress")] == pytest.approx([0.5, 0.36], abs=0.02)
    assert world.read("gesture") == cc.Gesture.THROW


def test_a_chaser_runs_down_the_nearest_and_the_dead_leave_their_behaviour():
    blow = {"tell": "extra", "within": 0.6, "do": {"harm": 9}}
    strike = {"if": {"sees": "extra", "within": 0.6}, "to": "a", "do": blow}
    world = stage(
        [{"name": "a", "go": {"chase": "extra", "within": 20}, "next": strike}],
        at((10, 15), time_horizon=0.2), {**at((14, 15), (3, 15), mind=1, paused=1), "behavior": "b.done"})
    world.step(50)
    assert world.read("dead").tolist() == [0, 1, 0] and states(world) == ["a", "", "done"]
    world.step(150)
    assert world.read("dead").tolist() == [0, 1, 1] and not world.read("velocity").any()


@pytest.mark.parametrize("shelter, heading", [((10, 17), (0, 1)), ((10, 1), (1, 0))])
def test_flight_is_to_a_shelter_only_if_that_is_nearer_than_the_foes(shelter, heading):
    go = {"flee": "extra", "within": 12, "shelters": [shelter]}
    world = stage([{"name": "a", "go": go}], at((10, 13)), at((4, 12), (4, 14)))
    world.step(10)
    velocity = world.read("velocity")[0]
    assert velocity / np.linalg.norm(velocity) == pytest.approx(heading, abs=0.05)


def test_the_dead_are_neither_followed_nor_counted():
    world = stage(
        [{"name": "a", "next": {"if": {"all": [{"after": 1}, {"not": {"people_in": "z"}}]}, "to": "b"}},
         {"name": "b", "go": {"follow": "extra"}}],
        at((5, 5)), at((7, 5), mind=1, injury=1), at((15, 5)), zones=[{"name": "z", "rectangle": [6, 4, 8, 6]}])
    world.step(20)
    assert world.read("follow")[0] == world.agents()[2]


def test_an_action_starts_an_incident():
    shout = {"incident": {"distance": 5, "duration": 1, "goal": -0.7, "bearing": "friend"}}
    world = stage([{"name": "a", "do": shout}], at((5, 5)), at((9, 5), (15, 5), mind=1))
    world.step(5)
    assert (world.read("pity") > 0.6).tolist() == [False, True, False]


def test_at_the_fair_needs_are_met_until_the_fire_sends_each_class_its_own_way():
    world = cc.World.from_scenario(ROOT / "samples" / "scenarios" / "fair.json")
    world.step(1190)
    entered = world.events()["subject"][world.events()["kind"] == cc.EventKind.STATE_ENTERED]
    assert {world.names("state")[state] for state in entered} == {"day.wander", "day.eat", "day.drink"}
    assert world.read("thirst").max() < 0.7
    world.step(600)
    assert states(world) == ["day.cordon"] * 6 and (world.read("utility") > 0).all()


def test_a_run_waits_for_incidents_and_counts_the_dead(tmp_path):
    (tmp_path / "a.json").write_text(json.dumps({
        "version": 1, "groups": [at((0, 0), (4, 0), mind=1)],
        "incidents": [{"center": [0, 0], "distance": 4.001, "start": 20, "duration": 1, "blast": 9, "goal": -0.3}]}))
    crowdcore("run", tmp_path / "a.json", "--out", tmp_path)
    summary = json.loads((tmp_path / "summary.json").read_text())
    assert (summary["ending"], summary["deaths"]) == ("finished", 1) and 21 < summary["time"] < 30


@pytest.mark.parametrize("state, sections, cause", [
    ({"next": {"if": {"sees": "extr", "within": 1}, "to": "a"}}, {}, 'no class or role "extr"'),
    ({"go": {"chase": "extra"}}, {}, 'needs "within"'),
    ({"go": {"chase": "extra", "within": 1, "where": {"sees": "extra", "within": 1}}}, {}, "itself about others"),
    ({"do": {"incident": {"distance": 1}}}, {}, 'needs "duration"'),
    ({"do": {"incident": {"duration": 1, "attraction": 3}}}, {}, "do.incident: attraction is 3"),
    ({"appraise": {"gaol": 1}}, {}, 'unknown key "gaol"'),
    ({"gestures": {"any": "dance"}}, {}, "must be one of"),
    ({"next": {"choose": "door"}}, {}, 'no object "door"'),
    ({}, {"objects": [{"name": "o", "affords": {"succeeds": {"fun": 1}, "to": "b"}}]}, 'preference "fun"'),
    ({}, {"objects": [{"name": "o", "within": 1, "affords": []}]}, 'goes only with "at"'),
])
def test_refusals_name_the_cause(state, sections, cause):
    with pytest.raises(cc.CrowdCoreError, match=cause):
        stage([{"name": "a", **state}], at((1, 1)), **sections)
