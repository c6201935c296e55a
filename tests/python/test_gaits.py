"""Walking poses for agents that are steered."""

import crowdcore as cc
import numpy as np
import pytest
from bodies import add_captured, film, joint, own_feet, points_of, resolved, slides
from support import ROOT

SAMPLES = ROOT / "samples" / "scenarios"


def walker(world, velocity=(1.3, 0), at=(0, 0), gait="walk", **fields):
    return world.spawn([at], model="orca", gait=gait, preferred_velocity=velocity, max_speed=6, **fields)


@pytest.mark.parametrize("name", ["counterflow", "mixed_models", "two_storeys"])
def test_feet_stay_planted_in_a_crowd_which_gaits_do_not_change(name):
    world, twin = (cc.World.from_scenario(SAMPLES / f"{name}.json") for _ in range(2))
    world.step(20)
    ids = np.sort(world.agents())[:25]
    world.write("gait", ids, "walk")
    points, contacts = film(world, ids, 70)
    twin.step(90)
    found = slides(points, contacts, own_feet(world))
    assert len(found) > 200 and found.max() < 0.002
    assert np.array_equal(world.read("position", ids), twin.read("position", ids))


@pytest.mark.parametrize("time_step", [1 / 120, 1 / 30, 0.1, 0.5])
@pytest.mark.parametrize("velocity", [(1.3, 0), (0.1, 0), (0, 0.5), (-0.6, 0), (3, 0)])
def test_it_starts_goes_any_way_and_comes_to_a_tidy_stand(time_step, velocity):
    world = cc.World(time_step)
    ids = walker(world, velocity, kinematic=1)

    def steer(step):
        world.write("heading", ids, 0)
        world.write("preferred_velocity", ids, velocity if step * time_step < 4 else (0, 0))

    points, contacts = film(world, ids, round(8 / time_step), max(round(60 * time_step), 1), steer)
    assert slides(points, contacts, own_feet(world)).max() < 0.002
    assert points[..., 2].min() > -0.005 and points[:, 0, 0, 2].min() > 0.6
    assert np.ptp(points[-30:], axis=0).max() < 1e-5 and contacts[-1, 0] == 15
    ankles = points[-1, 0, [joint(world, "left_ankle"), joint(world, "right_ankle")], :2]
    assert np.linalg.norm(ankles - world.read("position", ids), axis=1).max() < 0.25


def test_it_turns_on_the_spot_by_steps():
    world = cc.World()
    ids = walker(world, (0, 0))
    world.step()
    world.write("heading", ids, 3)
    points, contacts = film(world, ids, 40)
    toes = points[-1, 0, joint(world, "left_toes")] - points[-1, 0, joint(world, "left_heel")]
    assert abs(np.angle((toes[0] + 1j * toes[1]) * np.exp(-3j))) < 0.6
    assert slides(points, contacts, own_feet(world)).max() < 0.002


@pytest.mark.parametrize("turn", [1, -1])
def test_it_leans_into_a_bend_as_gravity_asks(turn):
    world = cc.World()
    ids = walker(world)
    points, _ = film(world, ids, 120, 1, lambda step: world.write(
        "preferred_velocity", ids, 1.5 * np.array([np.cos(turn * step / 10), np.sin(turn * step / 10)])))
    trunk = points[60:, 0, joint(world, "head")] - points[60:, 0, 0]
    inwards = points[57:, 0, 0, :2].mean(0) - points[60:, 0, 0, :2]
    lean = (trunk[:, :2] * inwards).sum(1) / np.linalg.norm(inwards, axis=1) / trunk[:, 2]
    assert lean.mean() == pytest.approx(1.5 / 9.81, abs=0.03)


def test_feet_land_on_a_ramp():
    world = cc.World()
    world.add_mesh([[0, 0, 0], [20, 0, 5], [20, 4, 5], [0, 4, 0]], [[0, 1, 2], [0, 2, 3]])
    ids = world.spawn([[1, 2], [19, 3]], gait="walk", goal=[[19, 1], [1, 3]], heading=[0, 3.14])
    points, contacts = film(world, ids, 100)
    ankles = points[60:, :, joint(world, "left_ankle")][contacts[60:] & 3 == 3]
    assert len(ankles) > 100 and ankles[:, 2] - ankles[:, 0] / 4 == pytest.approx(0.075, abs=0.02)


def test_spaces_agree_far_from_the_origin_and_after_a_jump():
    world = cc.World()
    ids = walker(world, at=(5e6, -3e6))
    world.step(17)
    own = world.poses(ids, 0.3, "agent").transforms
    parents = world.skeleton("gait", "walk").parents
    assert resolved(world.poses(ids, 0.3, "local").transforms, parents) == pytest.approx(own[..., :3], abs=1e-5)
    placed = world.poses(ids, 0.3).transforms[..., :3]
    assert resolved(world.poses(ids, 0.3, "clip").transforms, parents) == pytest.approx(placed, abs=1e-5)
    assert placed - world.interpolate(0.3, ids)[:, None, :3] == pytest.approx(own[..., :3], abs=1e-6)
    world.write("position", ids, (5e6 + 90, -3e6))
    world.step()
    assert np.abs(world.poses(ids, 0.5, "agent").transforms[..., :2]).max() < 0.8


@pytest.mark.parametrize("name, toes", [("07_01", ("LeftToeBase", "RightToeBase")), ("16_21", ("ltoes", "rtoes"))])
def test_a_captured_walk_of_any_skeleton_makes_a_gait(name, toes):
    world = cc.World()
    names = add_captured(world, name).skeleton.names
    world.add_gait("captured", name)
    ids = world.spawn([[0, 0], [9, 0.1]], gait=["captured", "walk"], goal=[[9, 0], [0, 0]])
    points, contacts = film(world, ids, 120)
    balls = {cc.Contact.LEFT_BALL: names.index(toes[0]), cc.Contact.RIGHT_BALL: names.index(toes[1])}
    found = slides(points[:, :1], contacts[:, :1], balls)
    assert len(found) > 10 and found.max() < 0.002
    assert np.isnan(points[0, :, :, 0]).sum() == abs(len(names) - 26)


def one_cycle_on_the_spot(walk):
    transforms = walk.transforms[40:297:8].copy()
    transforms[:, 0, 0] -= np.linspace(0, 1.4, len(transforms))
    return cc.Clip(walk.skeleton, transforms, 8 * walk.frame_time)


def under_a_fixed_root(walk):
    root = np.broadcast_to([0, 0, 0, 0, 0, 0.6, 0.8], (len(walk.transforms), 1, 7))
    skeleton = cc.Skeleton(["reference", *walk.skeleton.names], [-1, *(parent + 1 for parent in walk.skeleton.parents)])
    return cc.Clip(skeleton, np.concatenate([root, walk.transforms], 1), walk.frame_time)


@pytest.mark.parametrize("change", [one_cycle_on_the_spot, under_a_fixed_root])
def test_walks_as_games_keep_them_make_the_same_gait(change):
    world = cc.World()
    world.add_gait("game", world.add_clip("game", change(world.clip("walk"))))
    ours, theirs = walker(world, max_neighbors=0), walker(world, gait="game", max_neighbors=0)
    world.step(30)
    wanted = world.poses(ours).transforms[0, :, :3]
    assert world.poses(theirs).transforms[0, -26:, :3] == pytest.approx(wanted, abs=0.08)
    assert world.gait_function("game", "frequency")[4, :2] == pytest.approx([1.3125, 1.875], rel=0.03)


def test_an_edited_function_is_followed_saved_and_undone():
    def landings(world):
        return (np.diff((film(world, ids, 100)[1][:, 0] & 1).astype(int)) > 0).sum()

    world = cc.World()
    ids, usual = walker(world), world.gait_function("walk", "frequency")
    world.set_gait_function("walk", "frequency", [[0, 3]])
    assert landings(cc.World.load(world.save())) in (15, 16)
    assert np.array_equal(cc.World().gait_function("walk", "frequency"), usual)
    light = world.save(light=True)
    world.set_gait_function("walk", "frequency", None)
    assert landings(world) in (9, 10)
    with pytest.raises(cc.CrowdCoreError, match="restore a full one"):
        world.restore(light)


def test_steep_keys_do_not_take_a_function_out_of_its_range():
    world = cc.World()
    world.set_gait_function("walk", "pelvis_nadir", [[0, 0.9, -3], [2, 0.9, 3]])
    assert film(world, walker(world, (1, 0)), 30)[0][:, 0, 0, 2].min() > 0.25


@pytest.mark.parametrize("name, cause", [("16_55", "run|steady"), ("141_20", "steady|take turns")])
def test_other_motions_make_no_gait(name, cause):
    world = cc.World()
    assert points_of(add_captured(world, name)).size
    with pytest.raises(cc.CrowdCoreError, match=cause):
        world.add_gait("a", name)


@pytest.mark.parametrize("call, cause", [
    (lambda world: world.poses(world.agents()), "no gait and no graph"),
    (lambda world: world.poses(world.agents()[:0], 2), "alpha is 2"),
    (lambda world: world.write("gait", world.agents(), 2), "gait is 2, but the world has 1"),
    (lambda world: world.write("gait", world.agents(), "wlak"), 'did you mean "walk"'),
    (lambda world: world.add_gait("walk"), "already"),
    (lambda world: world.add_gait("a", 7), "no clip"),
    (lambda world: world.set_gait_function(1, "frequency", [[1, 2], [1, 3]]), r"keys\[1\].speed"),
    (lambda world: world.set_gait_function(1, "pelvis_apex", [[1, 90]]), r"keys\[0\].value"),
    (lambda world: world.set_gait_function(1, "tempo", None), "must be one of"),
])
def test_refusals_change_nothing(call, cause):
    world = cc.World()
    world.spawn([[0, 0]])
    before = world.state_hash()
    with pytest.raises(cc.CrowdCoreError, match=cause):
        call(world)
    assert world.state_hash() == before
