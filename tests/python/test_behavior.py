"""State machines, classes, signals, objects and vector fields."""

import json

import crowdcore as cc
import numpy as np
import pytest
from scenes import box

ZONES = [{"name": "west", "rectangle": [0, 0, 5, 20]}, {"name": "east", "circle": [25, 10, 3]}]


def machine(*states, variables=(), **sections):
    return {"behaviors": [{"name": "m", "variables": variables, "states": states}], **sections}


def hall(*states, time_step=0.1, **sections):
    world = cc.World(seed=3, time_step=time_step)
    world.add_floor(box(0, 0, 30, 20))
    world.add_exit([(30, 1), (30, 3)], name="out")
    world.load_behavior(machine(*states, **{"zones": ZONES, **sections}))
    return world


def ghosts(world, count, **fields):
    return world.spawn(np.full((count, 2), 10.0), max_neighbors=0, **fields)


def states(world, ids=None):
    return np.array(world.names("state"))[world.read("state", ids)].tolist()


def entries(world, state):
    events = world.events()
    number = world.find_name("state", state)
    return events[(events["kind"] == cc.EventKind.STATE_ENTERED) & (events["subject"] == number)]


def until(condition, **first):
    return {"name": "a", "next": {"if": condition, "to": "b"}, **first}, {"name": "b"}


def test_an_errand_runs_from_state_to_state_and_out_by_an_exit():
    world = hall(
        {"name": "there", "go": {"zone": "east"}, "next": {"if": "arrived", "to": "pause"}},
        {"name": "pause", "go": "stay", "next": {"if": {"after": 3}, "to": "home"}},
        {"name": "home", "go": {"exit": "out"}})
    world.spawn([(2, 10)], state="m")
    world.step(400)
    (pause,), (home,) = entries(world, "m.pause"), entries(world, "m.home")
    assert np.hypot(pause["x"] - 25, pause["y"] - 10) < 3.3 and 30 <= home["step"] - pause["step"] <= 32
    assert world.agent_count == 0


@pytest.mark.parametrize("condition, x", [
    ({"not": {"in": "west"}}, 5), ({"in": "east"}, 22), ({"near": [20, 10], "within": 2}, 18), ({"time": 5}, 7),
    ({"not": {"near": "mark", "within": 6}}, 8), ({"all": [{"time": 5}, {"in": "east"}]}, 22),
    ({"any": [{"time": 5}, {"in": "east"}]}, 7), ({"field": "state_time", "at_least": 4}, 6),
    ({"people_in": "east", "at_least": 1}, 22), ({"people_in": "west", "is": 0}, 5),
])
def test_a_condition_ends_a_walk_where_it_should_and_the_walker_stops(condition, x):
    world = hall(*until(condition, go={"flow": {"along": [1, 0]}}))
    walker = world.spawn([(2, 10)], state="m", speed=1)
    world.step(250)
    assert states(world) == ["m.b"] and x - 0.01 <= world.read("position", walker)[0, 0] <= x + 0.35


@pytest.mark.parametrize("time_step", [0.1, 1 / 60])
def test_chance_is_drawn_once_for_each_stay_and_a_rate_keeps_drawing(time_step):
    for condition, share in [({"chance": 0.15}, 0.15), ({"rate": 0.2}, 1 - np.exp(-1))]:
        world = hall(*until(condition), time_step=time_step)
        ghosts(world, 4000, state="m")
        world.step(round(5 / time_step))
        assert states(world).count("m.b") / 4000 == pytest.approx(share, abs=0.025)


def test_a_time_is_drawn_for_each_agent():
    world = hall(*until({"after": {"min": 2, "max": 6}}))
    ghosts(world, 2000, state="m")
    world.step(70)
    times = entries(world, "m.b")["step"] / 10
    assert len(times) == 2000 and np.percentile(times, [0, 25, 75, 100]) == pytest.approx([2, 3, 5, 6], abs=0.35)


def test_transitions_are_tried_in_order_and_states_with_nowhere_to_go_take_no_time():
    world = hall(
        {"name": "count", "do": {"add": "laps"},
         "next": [{"if": {"field": "laps", "at_least": 3}, "to": "done"}, {"to": "count"}]},
        {"name": "done", "do": {"set": "speed", "to": 0.5}, "next": {"to": "end"}}, variables=["other", "laps"])
    agent = ghosts(world, 1, state="m")
    world.step()
    assert [world.read(name, agent)[0] for name in ("variable_1", "speed", "state")] == [3, 0.5, 0]


def test_a_loop_of_such_states_cannot_hang_a_step():
    world = hall({"name": "a", "do": {"add": "turns"}, "next": {"to": "a"}}, variables=["turns"])
    ghosts(world, 1, state="m")
    world.step()
    assert world.read("variable_0") == 8


def test_a_states_fields_last_only_as_long_as_it_does():
    world = hall(*until({"after": 1}, fields={"priority": 2, "trail": 2**31 - 1, "density_filter": "off"}))
    ghosts(world, 1, state="m", priority=0.5, trail=2**24 + 1)
    for steps, expected in [(5, [2, 2**31 - 1, cc.Switch.OFF]), (10, [0.5, 2**24 + 1, cc.Switch.AUTO])]:
        world.step(steps)
        assert [world.read(name)[0] for name in ("priority", "trail", "density_filter")] == expected


def test_a_host_can_put_an_agent_into_any_state_or_take_it_back():
    world = hall({"name": "a", "go": {"flow": {"along": [1, 0]}}, "fields": {"speed": 0.5}}, {"name": "b"})
    agents = ghosts(world, 2, state=["m.b", "m"], speed=1)
    world.step()
    assert world.read("velocity", agents)[:, 0].tolist() == [0, 0.5]
    world.write("state", agents, ["m.a", 0])
    world.step()
    assert world.read("velocity", agents)[:, 0].tolist() == [0.5, 0] and world.read("speed", agents)[1] == 1


def test_a_signal_that_is_on_for_one_step_reaches_everybody_even_across_a_snapshot():
    world = hall(*until({"signal": "go"}), signals=[{"name": "go"}], time_step=0.01)
    ghosts(world, 50, state="m")
    world.step(7)
    world.set_signal("go")
    world = cc.World.load(world.save())
    world.step()
    assert states(world) == ["m.b"] * 50


def test_a_timetable_repeats_and_actions_count_with_signals():
    world = hall(
        {"name": "red", "next": {"if": {"signal": "light"}, "do": {"signal": "starts", "by": 1}, "to": "green"}},
        {"name": "green", "next": {"if": {"not": {"signal": "light"}}, "to": "red"}},
        signals=[{"name": "light", "changes": [[1, 1], [3, 0]], "period": 4}, {"name": "starts", "value": 100}])
    ghosts(world, 2, state="m")
    world.step(120)
    assert entries(world, "m.green")["step"].tolist() == [11, 11, 51, 51, 91, 91] and world.signal("starts") == 106


def shop(**more):
    return hall(
        {"name": "queue", "go": {"object": "till"}, "next": {"if": "arrived", "to": "pay"}},
        {"name": "pay", "go": {"object": "till"}, "next": {"if": {"after": 2}, "to": "leave"}},
        {"name": "leave", "go": {"exit": "out"}},
        {"name": "look", "next": {"if": {"people_at": "till", "at_most": 2}, "to": "queue"}},
        objects=[{"name": "till", "slots": [[20, 9], [20, 11]], **more}])


@pytest.mark.parametrize("model", ["pedvo", "orca", "hidac", "social_force"])
def test_a_line_forms_and_is_served_in_turn_one_to_a_slot(model):
    world = shop(line=[[18, 10], [8, 10]])
    agents = world.spawn([(8 - 0.7 * nth, 10) for nth in range(10)], state="m", model=model)
    served = []
    while world.agent_count and world.time < 120:
        world.step()
        slots = world.read("slot")
        assert np.bincount(slots, minlength=3)[1:].max() <= 1
        served += [agent for agent in world.agents()[slots > 0].tolist() if agent not in served]
        if world.step_count == 105:
            assert np.abs(world.read("position")[slots == 0][-4:, 1] - 10).max() < 0.5
    assert world.agent_count == 0 and served == agents.tolist()


def test_a_slot_is_free_again_when_its_holder_is_removed():
    world = shop()
    agents = world.spawn([(2, 2), (2, 4), (2, 6)], state="m")
    world.step(5)
    assert world.read("slot", agents).tolist() == [1, 2, 0]
    world.remove(agents[1])
    world.step()
    assert world.read("slot", agents[[0, 2]]).tolist() == [1, 2]


def test_a_limit_on_an_object_holds_when_many_want_it_in_one_step():
    world = shop()
    ghosts(world, 40, state="m.look")
    world.step(4)
    assert states(world).count("m.queue") == 3


@pytest.mark.parametrize("flow, direction", [
    ({"around": [10, 8]}, (-1, 0)), ({"around": [10, 8], "weight": -2}, (1, 0)), ({"towards": [13, 14]}, (0.6, 0.8)),
    ([{"along": [5, 0], "weight": 3}, {"along": [0, 1], "times": "pull"}], (0.6, 0.8)),
    ([{"along": [1, 0], "density": [1, 3]}, {"along": [0, 1], "density": [3, 1]}], (0, 1)),
    ({"grid": {"corner": [6, 9], "cell_size": 3, "rows": [[[1, 0], [0, -2]], [[1, 0], [1, 0]]]}}, (0, -1)),
    ({"grid": {"corner": [11, 9], "cell_size": 3, "rows": [[[1, 0]]]}}, (0, 0)),
])
def test_a_vector_field_gives_the_direction(flow, direction):
    world = hall({"name": "a", "go": {"flow": flow}}, variables=["pull"])
    ghosts(world, 1, state="m", speed=2, variable_0=4)
    world.step()
    assert world.read("preferred_velocity")[0] == pytest.approx(np.multiply(direction, 2), abs=1e-5)


def test_marks_and_teleports_choose_zones_by_weight():
    world = hall(
        {"name": "a", "do": [{"mark": "west"}, {"teleport": {"west": 1, "east": 3}}]}, {"name": "b", "go": "mark"})
    agents = ghosts(world, 1000, state="m", radius=0.02)
    world.step()
    assert (world.read("position")[:, 0] > 20).mean() == pytest.approx(0.75, abs=0.04)
    world.write("state", agents, "m.b")
    world.step()
    assert world.read("goal")[:, 0].max() <= 5


def test_followers_choose_the_nearest_of_a_class_and_routes_are_named_in_scenarios():
    world = cc.World.from_scenario({
        "version": 1, "routes": [{"name": "tour", "waypoints": [[0, 9], [0, 12]]}],
        "classes": [{"name": "guide", "behavior": "m.lead"}],
        **machine({"name": "trail", "go": {"follow": "guide"}}, {"name": "lead", "go": {"route": "tour"}}),
        "groups": [{"positions": [[-9, 0], [2, 0]], "class": "guide"}, {"positions": [[0, 0]], "behavior": "m"}]})
    world.step(300)
    assert world.read("follow")[2] == world.agents()[1] and (world.read("position")[:, 1] > 10).all()


CLASSES = [{"name": "old", "fields": {"speed": {"min": 0.6, "max": 0.8}, "radius": 0.4}}, {"name": "young"}]


def test_classes_divide_a_group_exactly_and_a_source_by_chance():
    mix = {"class": {"old": 0.25, "young": 0.75}, "region": {"rectangle": [0, 0, 60, 60]}}
    for section, keys, tolerance in [("groups", {}, 0), ("sources", {"rate": 400}, 30)]:
        world = cc.World.from_scenario({"version": 1, "classes": CLASSES, section: [{"count": 400, **keys, **mix}]})
        world.step(11)
        old = world.read("population_class") == world.find_name("population_class", "old")
        assert abs(old.sum() - 100) <= tolerance and ((world.read("speed") <= 0.8) == old).all()
        assert world.read("speed")[old].std() > 0.04 and np.abs(world.read("velocity")).max() == 0


@pytest.mark.parametrize("given", ["old", {"values": ["old"], "shares": [1]}])
def test_fields_win_over_a_class(given):
    world = hall({"name": "a"}, classes=CLASSES)
    ghosts(world, 1, population_class=given, speed=2)
    assert world.read("speed") == 2 and world.read("radius") == pytest.approx(0.4)


def test_a_later_fragment_builds_on_an_earlier_one_and_a_restore_takes_it_away():
    world = hall({"name": "a", "go": {"exit": "out"}})
    before = world.save(light=True)
    world.remove_exit("out")
    world.load_behavior(json.dumps({"behaviors": [{"name": "né", "states": [
        {"name": "x", "go": {"zone": "east"}, "next": {"if": {"in": "east"}, "to": "m.a"}}]}]}))
    ghosts(world, 1, state="né")
    world = cc.World.load(world.save())
    world.step(200)
    assert world.names("state") == ["", "m.a", "né.x"] and world.read("travel_state") == cc.TravelState.UNREACHABLE
    world.restore(before)
    assert world.names("state") == ["", "m.a"]


def state(**keys):
    return {"behaviors": [{"name": "n", "states": [{"name": "idle", **keys}]}]}


@pytest.mark.parametrize("fragment, cause", [
    (state(next={"to": "idel"}), r'states\[0\].next.to: .*did you mean "n.idle"'),
    (state(go={"zone": "wets"}), 'did you mean "west"'),
    (state(do={"ad": "speed"}), 'did you mean "add"'),
    (state(do={"set": "sped", "to": 1}), 'did you mean "speed"'),
    (state(do={"set": "speed", "to": -1}), "speed is -1"),
    (state(do={"set": "state", "to": 1}), "cannot set state"),
    (state(fields={"density": 1}), "cannot set density"),
    (state(fields=dict.fromkeys(["speed", "height", "radius", "leash", "priority"], 1)), "more than 4"),
    (state(go={"point": [99, 99]}), "not on the floor"),
    (state(go={"exit": "up"}), "no exit"),
    (state(go={"route": "r"}), "handle"),
    (state(go={"flow": {"along": [1, 0], "density": [2, 2]}}), "two different"),
    (state(next={"if": {"in": "west", "after": 1}, "to": "idle"}), "only one of"),
    (state(next={"if": {"after": {"min": 3, "max": 1}}, "to": "idle"}), "the maximum of the time"),
    (state(next={"if": {"chance": 2}, "to": "idle"}), "from 0 to 1"),
    (machine({"name": "z"}), "taken"),
    ({"zones": [{"name": "a.b", "circle": [1, 1, 1]}]}, "no full stop"),
    ({"zones": [{"name": "f", "file": "plan.wkt"}]}, "as text"),
    ({"zones": [{"name": "off", "circle": [99, 9, 1]}], **state(go={"zone": "off"})}, "does not overlap the floor"),
    ({"signals": [{"name": "s", "changes": [[2, 1], [1, 0]]}]}, "times rise"),
    ({"objects": [{"name": "s", "slots": []}]}, "1 to"),
    ({"floors": []}, "unknown key"), ({"version": 99}, "upgrade"), ("{", "invalid JSON"),
])
def test_a_bad_fragment_is_refused_whole(fragment, cause):
    world = hall({"name": "a"})
    before = world.state_hash()
    with pytest.raises(cc.CrowdCoreError, match=cause):
        world.load_behavior({"classes": CLASSES, **fragment} if isinstance(fragment, dict) else fragment)
    assert world.state_hash() == before and world.names("population_class") == [""]


@pytest.mark.parametrize("call, cause", [
    (lambda world: ghosts(world, 1, state=2), "has 1 states"),
    (lambda world: ghosts(world, 1, state="n"), 'no behaviour or state "n"'),
    (lambda world: ghosts(world, 1, state={"min": 1, "max": 9}), "has 1 states"),
    (lambda world: ghosts(world, 1, population_class=1), "has 0 classes"),
    (lambda world: world.add_source(box(1, 1, 2, 2), rate=1, state=5), "has 1 states"),
    (lambda world: world.set_signal("none"), "no signal"),
    (lambda world: world.names("colour"), "kind is"),
])
def test_names_and_numbers_that_mean_nothing_are_refused(call, cause):
    world = hall({"name": "a"})
    before = world.state_hash()
    with pytest.raises(cc.CrowdCoreError, match=cause):
        call(world)
    assert world.state_hash() == before
