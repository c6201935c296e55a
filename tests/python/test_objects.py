"""Finding, sharing and changing objects."""

import crowdcore as cc
import numpy as np
import pytest
from days import STARTED, Day, timed

CHAIR = {"name": "chair", "template": True, "can": "sit", "properties": {"wet": 0}}
TILL = {"name": "till", "slots": [[20, 10]], "line": [[18, 10], [10, 10]]}


def chairs(*places, actions=(), **sections):
    day = Day(timed("sit", 10, use="sit", where={"wet": 0}, patience=30), *actions, objects=[CHAIR, TILL], **sections)
    return day, [day.world.add_object("chair", place) for place in places]


def test_the_nearest_on_foot_wins_over_one_behind_a_wall_or_locked_in():
    day, (_, _, far) = chairs(
        (6, 10), (1, 1), (2, 17), walls=[{"line": [[5, 2], [5, 19]]}, {"line": [[0, 2], [2, 2], [2, 0]]}])
    agent = day.person((4, 8), "sit")
    assert day.run(1).read("held_object", agent) == far


def test_claims_in_one_step_go_by_priority_and_then_everybody_gets_a_turn():
    day, _ = chairs((10, 10))
    ids = day.world.spawn([(9, 10), (8, 10), (7, 10)])
    for agent, priority in zip(ids, (10, 30, 20)):
        day.world.order(agent, "sit", priority=priority)
    assert [event["agent"] for event in day.run(45).events(STARTED, "sit")] == ids[[1, 2, 0]].tolist()


def test_one_who_always_wants_a_seat_cannot_keep_it_from_another():
    day, _ = chairs((10, 10), classes=[{"name": "sitter", "default": "sit"}])
    ids = day.world.spawn([(9, 10), (8, 10)], population_class="sitter")
    assert [event["agent"] for event in day.run(45).events(STARTED, "sit")][:4] == ids[[0, 1, 0, 1]].tolist()


def test_patience_runs_out_beside_a_seat_and_in_a_line():
    day, _ = chairs((10, 12), actions=[timed("hog", "open", use="sit"), timed("pay", "open", use="till", patience=5)])
    for nth, action in enumerate(["hog", "sit", "pay", "pay"]):
        day.person((12 - nth, 11), action)
    assert day.run(35).tasks() == [("pay", "busy"), ("sit", "busy")]


def test_several_objects_are_taken_all_or_none():
    day, (chair,) = chairs((10, 10), actions=[timed("both", 2, use=["sit", "till"]), timed("pay", 10, use="till")])
    day.person((19, 10), "pay")
    day.run(1).person((9, 10), "both")
    till, = day.world.objects("till")
    assert day.run(5).world.object_info(chair).people == 0
    assert [day.run(6).world.object_info(chair).people, day.world.object_info(till).people] == [1, 1]


def test_an_owner_prefers_its_object_and_keeps_others_off_until_it_is_gone():
    day, (near, far) = chairs((4, 10), (20, 5))
    owner, other = day.person(), day.person((19, 5))
    day.world.set_object_owner(far, owner)
    day.world.order([owner, other], "sit")
    assert day.run(1).world.read("held_object", [owner, other]).tolist() == [far, near]
    day.world.remove(owner)
    day.world.order(other, "sit", priority=99, object=far)
    assert day.run(1).read("held_object", other) == far and day.world.object_info(far).owner == 0


@pytest.mark.parametrize("change", [
    lambda world, chair: world.remove_object(chair), lambda world, chair: world.set_object_property(chair, "wet", 1),
    lambda world, chair: world.move_object(chair, (12, 4)),
])
def test_one_whose_seat_is_taken_from_under_it_sits_out_its_time_elsewhere(change):
    day, (chair, _) = chairs((3, 10), (12, 5))
    day.person(does="sit")
    change(day.run(4).world, chair)
    assert sum(day.run(30).spans("sit")) == pytest.approx(10) and day.events(STARTED, "sit")[1]["x"] > 11.5
    assert [outcome for _, _, outcome, _ in day.log] == ["none", "object_lost", "none", "completed", "completed"]


def test_slots_and_facing_turn_with_their_object_and_a_seat_is_left_free():
    day = Day(timed("use", 5, use="desk"), objects=[
        {"name": "desk", "template": True, "slots": [[2, 0]], "facing": "center"}])
    day.world.add_object("desk", (10, 10), heading=np.pi / 2)
    agent = day.person(does="use")
    assert day.run(10).is_at(agent, (10, 12), 0.05) and day.read("heading", agent) == pytest.approx(
        -np.pi / 2, abs=0.01)
    assert not day.run(6).is_at(agent, (10, 12), 0.6)


@pytest.mark.parametrize("keys", [{}, {"away": True}])
def test_one_who_is_called_to_something_else_leaves_the_line(keys):
    day, _ = chairs(actions=[timed("pay", 8, use="till"), timed("phone", 300, **keys)])
    ids = [day.person((x, 11), "pay") for x in (17, 16, 15)]
    day.run(4).world.order(ids[1], "phone", priority=80)
    assert day.run(40).tasks() == [("pay", "completed")] * 2


def test_states_and_actions_share_a_line_and_nobody_arrives_at_a_till_that_is_gone():
    day, _ = chairs(actions=[timed("pay", 4, use="till")], behaviors=[{"name": "shop", "states": [
        {"name": "queue", "go": {"object": "till"}, "next": {"if": "arrived", "to": "end"}}]}])
    day.person((17, 11), "pay")
    shopper = day.person((15, 11), state="shop")
    assert day.run(5).read("slot", shopper) == 0 and day.is_at(shopper, (18, 10))
    day.world.remove_object(day.world.objects("till")[0])
    assert day.run(5).read("state", shopper) != 0
    day.world.add_object("till", (20, 14))
    assert day.run(15).read("state", shopper) == 0 and day.is_at(shopper, (20, 14), 0.8)


def test_properties_are_read_and_changed_by_those_who_use_an_object():
    day = Day(
        timed("take", 1, use="shelf", where={"stock": {"at_least": 1}}, then={"property": "stock", "by": -1}),
        objects=[{"name": "shelf", "at": [5, 10], "properties": {"stock": 2}}])
    day.person(does=["take"] * 3)
    assert [outcome for _, outcome in day.run(20).tasks()] == ["completed", "completed", "no_object"]
    assert day.world.object_property(day.world.objects()[0], "stock") == 0


def test_objects_work_upstairs_and_in_survey_coordinates():
    x, y = 500_000, 6_000_000
    hall = [(x, y), (x + 20, y), (x + 20, y + 10), (x, y + 10)]
    world = cc.World()
    world.add_floor(hall)
    world.add_floor(hall, elevation=3)
    world.add_ramp((x + 6, y + 8, 0), (x + 13, y + 8, 3), width=2)
    world.load_behavior({"objects": [{**CHAIR, "at": [x + 2, y + 2, 3]}], "actions": [timed("sit", "open", use="sit")]})
    agent = world.spawn([(x + 2, y + 2, 0)])
    world.order(agent, "sit")
    world.step(400)
    assert (world.read("action_phase", agent), world.read("elevation", agent)) == (cc.ActionPhase.PERFORMING, 3)
    assert world.object_info(world.objects()[0]).position == (x + 2, y + 2, 3)


def test_refusals_change_nothing_and_a_handle_is_never_used_twice():
    day, (chair, gone) = chairs((3, 3), (4, 4))
    world = day.world
    world.remove_object(gone)
    assert world.add_object("chair", (4, 4)) != gone
    before = world.state_hash()
    for call, cause in [
        (lambda: world.remove_object(gone), "stale"), (lambda: world.add_object("chair", (40, 4)), "not on the floor"),
        (lambda: world.add_object("till", (5, 5)), r"line\[1\].*not on the floor"),
        (lambda: world.move_object(chair, (3, 3), np.nan), "heading"),
        (lambda: world.set_object_owner(chair, 7), "owner"),
        (lambda: world.set_object_property(world.objects("till")[0], "wet", 1), 'has no property "wet"'),
        (lambda: world.load_behavior({"objects": [{"name": "x", "at": [[1, 1], [50, 1]]}]}), r"objects\[0\].at"),
    ]:
        with pytest.raises(cc.CrowdCoreError, match=cause):
            call()
    assert world.state_hash() == before and len(world.objects("sit")) == 2
