"""Motion graphs, constraints, and the hand-over to steering."""

import json

import crowdcore as cc
import numpy as np
import pytest
from bodies import add_captured, film, own_feet, slides
from crowdcore import Constraint, EventKind, MotionFailure, MotionState
from support import ROOT

PARK = ROOT / "samples" / "scenarios" / "park.json"
ROOM = [[0, 0], [20, 0], [20, 12], [0, 12]]


def actors(points, floor=ROOM, time_step=0.1, seed=0, **fields):
    world = cc.World(time_step, seed)
    if floor:
        world.add_floor(floor)
    return world, world.spawn(points, graph="everyday", **fields)


def happenings(world, seconds, kind):
    """The time, the agent and the subject of each."""
    world.step(round(seconds / world.time_step))
    events = world.events()
    return [(row["step"] * world.time_step, row["agent"], row["subject"]) for row in events[events["kind"] == kind]]


def pose_of(world, agent):
    graph = world.describe("graph", world.names("graph")[world.read("graph", agent)])
    return world.read("clip", agent) and graph["nodes"][graph["edges"][world.read("clip", agent) - 1]["to"] - 1]["name"]


@pytest.mark.parametrize("seed", range(30))
def test_any_mark_near_or_far_is_met_exactly_and_on_time(seed):
    random = np.random.default_rng(seed)
    world, (agent,) = actors([[0, 0]], None, random.choice([1 / 60, 0.1, 0.25]), seed, heading=random.uniform(-3, 3))
    mark, heading = random.normal(size=2) * random.choice([0.05, 0.5, 2, 10]), random.uniform(-3, 3)
    pose, time = random.choice(["standing", "seated", "holding"]), round(18 + np.linalg.norm(mark))
    world.request_motion(agent, Constraint(mark, heading, pose, time))
    ((when, _, _),) = happenings(world, time + 2, EventKind.CONSTRAINT_MET)
    assert when == pytest.approx(time, abs=1e-6)
    assert world.read("position", agent) == pytest.approx(mark, abs=1e-3)
    assert world.read("heading", agent) == pytest.approx(heading, abs=1e-3)
    assert (pose_of(world, agent), world.read("motion", agent)) == (pose, MotionState.HOLDING)


def test_the_body_is_smooth_and_its_feet_hardly_slide_from_walking_to_a_seat_and_on():
    world, ids = actors([[1, 1]], goal=[19, 1])
    world.add_wall([(12, 4), (12, 12)])

    def direct(step):
        if step == 35:
            world.request_motion(ids[0], Constraint([15, 10], -1.57, "seated", stay=2), holds=False)

    points, contacts = film(world, ids, 400, before_step=direct)
    assert np.linalg.norm(np.diff(points, axis=0), axis=-1).max() < 0.2
    assert np.percentile(slides(points, contacts, own_feet(world)), 90) < 0.03
    assert 100 < (points[:, 0, 0, 2] < 0.59).sum() < 150
    assert world.read("position", ids[0]) == pytest.approx([19, 1], abs=0.15)


def test_it_walks_through_a_mark_on_time_without_stopping():
    world, (agent,) = actors([[1, 6]])
    world.request_motion(agent, Constraint([10, 6], 0, "walking", 8), Constraint([18, 9]))
    world.step(80)
    assert world.read("position", agent) == pytest.approx([10, 6], abs=1e-3)
    assert np.linalg.norm(world.read("velocity", agent)) > 1
    assert [subject for _, _, subject in happenings(world, 15, EventKind.CONSTRAINT_MET)] == [2]


def test_times_can_be_counted_from_anothers_arrival_but_not_in_a_circle():
    world, (first, second) = actors([[1, 2], [1, 10]])
    with pytest.raises(cc.CrowdCoreError, match="given no motion"):
        world.request_motion(second, Constraint([9, 7], after=first))
    world.request_motion(first, Constraint([18, 5]))
    world.request_motion(second, Constraint([9, 7], time=3, after=first))
    with pytest.raises(cc.CrowdCoreError, match="waits for it"):
        world.request_motion(first, Constraint([18, 5], after=second))
    third = world.spawn([[1, 6]], graph="everyday")[0]
    world.request_motion(third, Constraint([3, 6], time=(1, None), after=second))
    (early, _, _), (late, who, _), (_, last, _) = happenings(world, 40, EventKind.CONSTRAINT_MET)
    assert (who, last) == (second, third) and late - early == pytest.approx(3, abs=0.11)


def test_people_swap_places_without_touching_on_a_small_budget_and_through_snapshots():
    ring = 5 * np.exp(2j * np.pi * np.arange(12) / 12)
    starts = np.c_[10 + ring.real, 6 + ring.imag]
    world, ids = actors(starts)
    world.set_synthesis_budget(60)
    for agent, mark in zip(ids, np.roll(starts, 6, axis=0)):
        world.request_motion(agent, Constraint(mark, 0))
    while MotionState.PLAYING not in world.read("motion", ids) and world.time < 10:
        world.step()
    assert world.time > 0.2 and {MotionState.PLANNING, MotionState.PLAYING} == set(world.read("motion", ids))
    twin, least = cc.World.load(world.save()), np.inf
    for _ in range(600):
        world.step()
        points = world.read("position", ids)
        least = min(least, (np.linalg.norm(points[:, None] - points, axis=2) + np.eye(12)).min())
    twin.step(600)
    assert least > 0.38 and twin.state_hash() == world.state_hash()
    assert world.read("position", ids) == pytest.approx(np.roll(starts, 6, axis=0), abs=1e-3)


@pytest.mark.parametrize("constraint, cause", [
    (Constraint([19, 11]), MotionFailure.UNREACHABLE), (Constraint([15, 1], time=(0, 3)), MotionFailure.TOO_LATE),
    (Constraint([5, 5.1]), MotionFailure.BLOCKED), (Constraint([15, 1], time=7.5), MotionFailure.INEXACT),
])
def test_what_cannot_be_met_fails_with_its_cause_and_so_do_those_who_wait_for_it(constraint, cause):
    world, (sitter, agent, follower) = actors([[5, 3], [1, 1], [1, 8]])
    world.add_wall([(17, 12), (17, 9), (20, 9)])
    world.request_motion(sitter, Constraint([5, 5]))
    world.request_motion(agent, constraint, max_rounds=10)
    world.request_motion(follower, Constraint([3, 8], after=agent))
    failures = [(who, subject) for _, who, subject in happenings(world, 5, EventKind.MOTION_FAILED)]
    assert failures == [(agent, cause), (follower, MotionFailure.ORPHANED)]
    assert world.read("motion", agent) == MotionState.FAILED and world.read("clip", agent) == 0


def test_a_door_that_closes_or_a_jump_has_it_planned_again():
    world, (agent,) = actors([[1, 2]])
    world.add_wall([(10, 4), (10, 9)])
    door = world.add_door([(10, 0), (10, 4)])
    world.request_motion(agent, Constraint([18, 2], 1))
    world.step(30)
    world.set_door_open(door, False)
    world.step(90)
    world.write("position", agent, [3, 3])
    assert len(happenings(world, 50, EventKind.CONSTRAINT_MET)) == 1
    assert world.read("position", agent) == pytest.approx([18, 2], abs=1e-3)


@pytest.mark.parametrize("model", ["orca", "pedvo", "hidac", "social_force"])
def test_those_who_are_steered_go_round_one_who_plays_clips(model):
    world, (agent,) = actors([[1, 6]])
    world.request_motion(agent, Constraint([19, 6]))
    other = world.spawn([[18, 6.05]], goal=[1, 6], model=model)[0]
    gaps = []
    for _ in range(200):
        world.step()
        gaps.append(np.linalg.norm(world.read("position", agent) - world.read("position", other)))
        assert world.read("clip", agent) != 0
    assert 0.35 < min(gaps) < 1.5 and world.read("position", other)[0] < 2


def test_it_is_steered_through_a_crowd_and_then_takes_up_its_clips_and_its_mark():
    world, (agent,) = actors([[1, 3]], [[0, 0], [40, 0], [40, 6], [0, 6]])
    crowd = world.scatter(60, [[15, 0], [21, 0], [21, 6], [15, 6]], spacing=0.55)
    world.spawn(crowd, goal=crowd)
    world.request_motion(agent, Constraint([38, 3], 2, "seated"))
    path = np.array([(world.step(), *world.read("position", agent), world.read("clip", agent))[1:] for _ in range(700)])
    assert path[path[:, 0] < 12, 2].all() and not path[abs(path[:, 0] - 18) < 1.5, 2].any()
    assert path[-1, :2] == pytest.approx([38, 3], abs=1e-3) and pose_of(world, agent) == "seated"


def test_one_who_is_told_to_stop_holding_stands_up_and_is_steered():
    world, (agent,) = actors([[5, 5]])
    world.request_motion(agent, Constraint(pose="seated"))
    world.step(50)
    assert pose_of(world, agent) == "seated"
    world.cancel_motions([agent])
    world.step(30)
    assert world.read("clip", agent) == 0 and world.read("position", agent) == pytest.approx([5, 5], abs=0.01)


@pytest.mark.parametrize("others", [[[5.5, 5]], [[5.9, 5], [5, 5.9], [5, 4.1]], [[1, 6], [1, 4], [2, 6], [2, 4]]])
def test_it_gets_out_of_a_group_and_into_one(others):
    world, (agent,) = actors([[5, 5]])
    world.spawn(others)
    world.request_motion(agent, Constraint([1.5, 5], 0))
    assert len(happenings(world, 60, EventKind.CONSTRAINT_MET)) == 1
    assert world.read("position", agent) == pytest.approx([1.5, 5], abs=1e-3)


@pytest.mark.parametrize("constraint, cause", [
    (Constraint([9, 9], time=20), MotionFailure.TOO_LATE), (Constraint([9, 9]), MotionFailure.BLOCKED)])
def test_one_who_is_hemmed_in_gives_up(constraint, cause):
    world, (agent,) = actors([[5, 5]])
    ring = 0.42 * np.exp(2j * np.pi * np.arange(6) / 6)
    world.spawn(np.c_[5 + ring.real, 5 + ring.imag], paused=1)
    world.request_motion(agent, constraint)
    assert [subject for _, _, subject in happenings(world, 90, EventKind.MOTION_FAILED)] == [cause]


def test_a_sitter_with_somebody_at_its_knees_still_gets_away():
    world, (agent,) = actors([[5, 5]])
    world.request_motion(agent, Constraint([5, 5], 0, "seated"))
    assert len(happenings(world, 20, EventKind.CONSTRAINT_MET)) == 1
    world.spawn([[5.55, 5]], paused=1)
    world.cancel_motions([agent])
    world.set_goals([agent], [1, 1])
    world.step(150)
    assert world.read("position", agent) == pytest.approx([1, 1], abs=0.15)


def interrupt(world, agent):
    world.write("paused", agent, 1)
    world.step()
    world.write("paused", agent, 0)


def test_a_hand_over_loses_no_stay_no_hold_and_no_exit():
    world, (stayer, holder, leaver) = actors([[2, 2], [2, 6], [2, 10]])
    world.write("exit", leaver, world.add_exit([[20, 9], [20, 11]]))
    world.request_motion(stayer, Constraint(stay=40), Constraint([9, 2]))
    world.request_motion(holder, Constraint(pose="seated"))
    world.request_motion(leaver, Constraint([12, 9]), holds=False)
    world.step(40)
    for agent in (stayer, holder, leaver):
        interrupt(world, agent)
    met = happenings(world, 60, EventKind.CONSTRAINT_MET)
    assert [who for _, who, _ in met] == [leaver, stayer] and met[1][0] > 45
    assert (pose_of(world, holder), world.read("motion", holder)) == ("seated", MotionState.HOLDING)
    assert leaver not in world.agents()


def test_a_mark_is_met_on_its_own_floor_or_not_at_all():
    world, (agent,) = actors([[1, 2]])
    world.add_floor(ROOM, elevation=3)
    world.request_motion(agent, Constraint([15, 2, 0]))
    world.step(30)
    world.write("elevation", agent, 3)
    assert [cause for _, _, cause in happenings(world, 30, EventKind.MOTION_FAILED)] == [MotionFailure.UNREACHABLE]


@pytest.mark.parametrize("time_step", [0.1, 0.5, 0.75, 1])
def test_those_whose_feet_suit_no_node_start_all_the_same(time_step):
    world = cc.World(time_step)
    world.add_graph("striding", [{"clip": "walk", "from": "a", "to": "a"}])
    ids = world.spawn([[0, 9 * nth] for nth in range(9)], graph="striding")
    for agent in ids:
        world.request_motion(agent, Constraint(pose="a"))
    world.step(round(10 / time_step))
    assert MotionState.PLANNING not in world.read("motion", ids)


def test_nobody_goes_the_long_way_round():
    times = []
    for seed in range(20):
        world, (agent,) = actors([[6, 6]], seed=seed)
        world.request_motion(agent, Constraint([7, 6]))
        times += [time for time, _, _ in happenings(world, 30, EventKind.CONSTRAINT_MET)]
    assert len(times) == 20 and max(times) < 9


def test_a_sitter_follows_its_seat_as_it_moves_and_turns():
    world = cc.World.from_scenario({
        "version": 1, "objects": [{"name": "chair", "slots": [[0, 0]], "facing": 0, "at": [[5, 0]]}],
        "actions": [{"name": "sit", "use": "chair", "pose": "seated", "duration": 900}],
        "groups": [{"positions": [[0, 0]], "graph": "everyday"}]})
    (agent,), (chair,) = world.agents(), world.objects()
    world.order([agent], "sit")
    world.step(15)
    for heading in (0, 2):
        world.move_object(chair, [3, 4], heading)
        world.step(300)
        met = world.events()[world.events()["kind"] == EventKind.CONSTRAINT_MET]
        assert len(met) == 1 and (met["x"][0], met["y"][0]) == pytest.approx((3, 4), abs=0.05)
        assert world.read("heading", agent) == pytest.approx(heading, abs=1e-3)


def test_situations_graft_sub_graphs_on_and_actions_have_poses():
    world = cc.World.from_scenario(PARK)
    edges, ids = world.describe("graph", "everyday")["edges"], np.sort(world.agents())[3:17]
    laden = np.array([False] + [edge["label"] == "carry" for edge in edges])
    seated = 1 + [edge["name"] for edge in edges].index("seated")
    carried, sat = [], []
    for _ in range(1500):
        world.step()
        clips, points = world.read("clip", ids), world.read("position", ids)
        carried += points[laden[clips]].tolist()
        sat += points[clips == seated].tolist()
    assert len(carried) > 20 and (np.array(carried) * [1, -1] > [20, -14]).all()
    assert len(sat) > 500 and np.percentile(np.abs(np.array(sat)[:, 1] - 20), 99) < 1e-3


@pytest.mark.parametrize("weights, carriers", [({"prefer": "carry"}, range(10, 13)), ([], [0])])
def test_walkers_stop_to_take_up_a_sub_graph_only_if_it_is_preferred(weights, carriers):
    starts = np.c_[np.full(12, 2), 5 + 4 * np.arange(12)]
    world, ids = actors(starts, None)
    world.load_behavior({"situations": [
        {"name": "yard", "region": {"rectangle": [15, 0, 40, 60]}, "clips": "carry", "weights": weights}]})
    world.set_goals(ids, starts + [55, 0])
    laden = np.array([False] + [edge["label"] == "carry" for edge in world.describe("graph", "everyday")["edges"]])
    carried = np.array([(world.step(5), laden[world.read("clip", ids)])[1] for _ in range(200)])
    assert (carried.sum(axis=0) > 20).sum() in carriers and not carried[-1].any()
    assert world.read("position", ids) == pytest.approx(starts + [55, 0], abs=0.3)


def test_shared_poses_are_found_in_captured_clips_and_people_travel_by_them(caplog):
    world = cc.World(seed=1)
    names = ["16_15", "16_11", "16_13", "16_17", "16_19", "16_21", "16_33", "16_55"]
    for name in names:
        add_captured(world, name)
    world.add_graph("captured", names, tolerance=0.08)
    graph = world.describe("graph", "captured")
    turns = [edge["turn"] for edge in graph["edges"]]
    assert len(graph["nodes"]) <= 5 and len(graph["edges"]) > 12 and min(turns) < -0.5 and max(turns) > 0.5
    assert "left out" in caplog.text and "16_55" in caplog.text
    ids = world.spawn([[0, 0], [0, 30]], graph="captured", speed=1.1)
    world.set_goals(ids[:1], [25, 12])
    world.request_motion(ids[1], Constraint([20, 40], 1.57, graph["nodes"][0]["name"]), tolerance=0.03)
    clips, met = [], []
    points, _ = film(world, ids, 350, before_step=lambda _: (
        clips.append(world.read("clip", ids[0])), met.extend(world.events()["kind"])))
    assert np.mean(np.array(clips) != 0) > 0.5 and EventKind.CONSTRAINT_MET in met
    assert np.linalg.norm(np.diff(points[6:], axis=0), axis=-1).max() < 0.25
    assert cc.World.load(world.save()).state_hash() == world.state_hash()


@pytest.mark.parametrize("call, cause", [
    (lambda world, agent: world.request_motion(agent), "number of constraints is 0"),
    (lambda world, agent: world.request_motion(agent, Constraint(pose="seeted")), 'did you mean "seated"'),
    (lambda world, agent: world.request_motion(agent, Constraint(), Constraint([50, 0])), r"constraints\[1\].*floor"),
    (lambda world, agent: world.request_motion(agent, Constraint(time=(5, 4))), "latest is 4"),
    (lambda world, agent: world.request_motion(agent, Constraint(heading=np.nan)), "heading is NaN"),
    (lambda world, agent: world.request_motion(agent, Constraint(pose="walking", stay=1)), "nobody can stay"),
    (lambda world, agent: world.request_motion(agent, Constraint(label="sit")), "goes anywhere"),
    (lambda world, agent: world.request_motion(agent, Constraint(after=agent + np.uint64(9))), "stale"),
    (lambda world, agent: world.request_motion(agent, Constraint(), tolerance=0), "tolerance is 0"),
    (lambda world, agent: world.add_graph("a", [{"clip": "walk", "from": "a", "to": "b"}]), "lead back"),
    (lambda world, agent: world.add_graph("a", ["walk"], tolerance=9), "tolerance is 9"),
    (lambda world, agent: world.load_behavior({"actions": [{"name": "a", "pose": "sat"}]}), "no graph has the resting"),
    (lambda world, agent: world.load_behavior({"situations": [{"name": "a", "clips": "cary"}]}), 'mean "carry"'),
    (lambda world, agent: world.load_behavior({"classes": [{"name": "a", "gait": "limp"}]}), 'no gait "limp"'),
])
def test_refusals_change_nothing(call, cause):
    world, (agent,) = actors([[1, 1]])
    before = world.state_hash()
    with pytest.raises(cc.CrowdCoreError, match=cause):
        call(world, agent)
    assert world.state_hash() == before


def test_a_scenario_reads_clips_beside_it_and_its_snapshot_needs_no_files(tmp_path):
    cc.World().clip("walk").save_bvh(tmp_path / "gång.bvh")
    (tmp_path / "a.json").write_text(json.dumps({
        "version": 1, "clips": [{"name": "own", "file": "gång.bvh", "first_frame": 3}],
        "gaits": [{"name": "own", "clip": "own"}], "graphs": [{"name": "own", "clips": ["own"]}],
        "groups": [{"positions": [[0, 0]], "gait": "own", "graph": "own", "goal": [30, 0]}]}))
    world = cc.World.from_scenario(tmp_path / "a.json")
    world.step(80)
    (tmp_path / "gång.bvh").unlink()
    twin = cc.World.load(world.save())
    assert world.read("clip")[0] != 0
    assert np.array_equal(twin.poses(twin.agents(), 0.4, "agent")[0], world.poses(world.agents(), 0.4, "agent")[0])
