"""Clips from arrays and from BVH files."""

import itertools

import crowdcore as cc
import numpy as np
import pytest
from bodies import add_captured, points_of
from support import ROOT, crowdcore, data

ARM = """HIERARCHY
ROOT base
{
  OFFSET 0 0 0
  CHANNELS 6 Xposition Yposition Zposition Zrotation Xrotation Yrotation
  JOINT upper arm
  {
    OFFSET 0 100 0
    CHANNELS 3 Zrotation Xrotation Yrotation
    End Site
    {
      OFFSET 30 40 50
    }
  }
}
MOTION
Frames: 2
Frame Time: 0.04
1 2 3 0 0 0 10 20 30
4 5 6 0 0 0 -80 90 170
"""


def load(tmp_path, text, encoding="utf-8", **options):
    (tmp_path / "a.bvh").write_bytes(text.encode(encoding))
    world = cc.World()
    return world.clip(world.add_clip("a", tmp_path / "a.bvh", **options))


def about(axis, degrees):
    matrix, (first, second) = np.eye(3), {"X": (1, 2), "Y": (2, 0), "Z": (0, 1)}[axis]
    matrix[first, first] = matrix[second, second] = np.cos(np.radians(degrees))
    matrix[second, first], matrix[first, second] = np.sin(np.radians(degrees)), -np.sin(np.radians(degrees))
    return matrix


@pytest.mark.parametrize("order", list(itertools.permutations("XYZ")), ids="".join)
@pytest.mark.parametrize("up, axes", [("y", [2, 0, 1]), ("z", [0, 1, 2])])
def test_any_order_of_rotations_is_read_and_written_back(tmp_path, order, up, axes):
    channels = " ".join(f"{axis}rotation" for axis in order)
    clip = load(tmp_path, ARM.replace("3 Zrotation Xrotation Yrotation", f"3 {channels}"), unit=0.01, up=up)
    turn = np.linalg.multi_dot([about(axis, angle) for axis, angle in zip(order, (-80, 90, 170))])
    assert points_of(clip)[1, 2] == pytest.approx(((turn @ [30, 40, 50] + [4, 105, 6]) / 100)[axes], abs=1e-5)
    assert (clip.skeleton.names, clip.frame_time) == (["base", "upper arm", "upper arm_end"], 0.04)
    clip.save_bvh(tmp_path / "b.bvh")
    again = load(tmp_path, (tmp_path / "b.bvh").read_text(), unit=0.01, up="y")
    assert again.skeleton == clip.skeleton and points_of(again) == pytest.approx(points_of(clip), abs=1e-4)


@pytest.mark.parametrize("change, encoding", [
    (lambda text: text.replace("\n", "\r\n"), "utf-8-sig"), (str, "utf-16"), (str.lower, "utf-8"),
    (lambda text: text.replace("\n", "\n\n").replace("  ", "\t"), "utf-8"),
    (lambda text: text.replace("\n  {", " {").replace("\n{", "{").replace(": ", ":"), "utf-8"),
    (lambda text: "# made by hand\n" + text.replace(":", " :").rstrip(), "utf-8"),
])
def test_files_from_other_editors_are_the_same(tmp_path, change, encoding):
    assert np.array_equal(load(tmp_path, change(ARM), encoding).transforms, load(tmp_path, ARM).transforms)


@pytest.mark.parametrize("old, new, message", [
    ("HIERARCHY", "HIERARCHIE", 'line 1: found "HIERARCHIE" where HIERARCHY should be'),
    ("0 100 0", "0 100", "line 9: an offset's z must be a number"),
    ("0 100 0", "0 1e30 0", "line 8: .* too large"),
    ("3 Zrotation", "3 Wrotation", 'line 9: found "Wrotation"'),
    ("3 Zrotation", "7 Zrotation", "line 9: the number of channels is 7"),
    ("Xposition Yposition", "Xposition Xposition", "line 5: Xposition is given twice"),
    ("}\nMOTION", "MOTION", 'line 15: found "MOTION" where .* the } of "base"'),
    ("MOTION", "ROOT other", 'line 16: found "ROOT" where MOTION'),
    ("Frames: 2", "Frames: 3", "line 21: the file ends after 2 of its 3 frames"),
    ("Frames: 2", "Frames: 1", "line 20: there is more after the 1 frames"),
    ("Frames: 2", "Frames: 2000000000", "line 17: the number of frames"),
    ("0.04", "0", "line 18: the frame time is 0"),
    (" 20 30", " 20", "line 19: this frame has 8 numbers, but the joints have 9 channels"),
    (" 20 30", " 20 30 40", "line 19: this frame has too many numbers"),
    ("-80", "nan", "line 20: .* must be a number"),
    ("  JOINT", "JOINT a { OFFSET 0 0 0 " * 300 + "JOINT", "line 6: there are more than 256 joints"),
    (ARM, "", "line 1: the file ends where HIERARCHY should be"),
])
def test_a_malformed_file_is_refused_with_its_line_and_cause(tmp_path, old, new, message):
    (tmp_path / "a.bvh").write_text(ARM.replace(old, new))
    world = cc.World()
    before = world.state_hash()
    with pytest.raises(cc.CrowdCoreError, match=f"a.bvh: {message}") as refusal:
        world.add_clip("a", tmp_path / "a.bvh")
    assert (refusal.value.status, world.state_hash()) == (cc.Status.BAD_FORMAT, before)


def test_a_file_cut_anywhere_is_refused_with_a_line(tmp_path):
    for length in range(len(ARM) - 4):
        with pytest.raises(cc.CrowdCoreError, match=r"line \d+: "):
            load(tmp_path, ARM[:length])


@pytest.mark.parametrize("scale", [100, 10, 1 / 0.0254, 1000, 1])
def test_usual_units_and_either_up_axis_are_recognised(tmp_path, scale, caplog):
    walk = cc.World().clip("walk")
    transforms = walk.transforms[::64] * np.r_[[scale / 100] * 3, [1] * 4]
    for given in (transforms, transforms[..., [2, 0, 1, 5, 3, 4, 6]]):
        cc.Clip(walk.skeleton, given).save_bvh(tmp_path / "b.bvh")
        again = load(tmp_path, (tmp_path / "b.bvh").read_text())
        by_name = [again.skeleton.names.index(name) for name in walk.skeleton.names]
        assert points_of(again)[:, by_name] == pytest.approx(points_of(walk)[::64], abs=1e-3)
    assert not caplog.text


def test_captured_clips_have_their_known_speeds_and_an_odd_unit_gets_a_warning(caplog):
    world = cc.World()
    for name, frames, speed in [("07_01", 316, 1.4), ("16_15", 117, 1.2), ("16_35", 40, 2.9)]:
        clip = add_captured(world, name)
        root = points_of(clip)[:, 0]
        assert len(root) == frames and 0.7 < root[:, 2].mean() < 1.1
        assert np.linalg.norm(root[-1] - root[0]) / (frames - 1) / clip.frame_time == pytest.approx(speed, abs=0.1)
    assert not caplog.text
    world.add_clip("guessed", data("mocap/120hz/141_20-waiting.bvh"))
    assert 1.3 < points_of(world.clip("guessed"))[..., 2].max() < 2.3


@pytest.mark.parametrize("change, cause", [
    (lambda clip: cc.Clip(clip.skeleton, clip.transforms[:, 1:]), "shape"),
    (lambda clip: cc.Clip(clip.skeleton, clip.transforms * np.nan), "pelvis.* in frame 0"),
    (lambda clip: cc.Clip(clip.skeleton, clip.transforms * 2), "no unit quaternion"),
    (lambda clip: cc.Clip(clip.skeleton, clip.transforms, 0), "frame_time is 0"),
    (lambda clip: cc.Clip(cc.Skeleton(clip.skeleton.names, [-1] * 26), clip.transforms), "parent of joint 1"),
    (lambda clip: cc.Clip(cc.Skeleton(["a\nb"] * 26, clip.skeleton.parents), clip.transforms), "on one line"),
])
def test_bad_arrays_are_refused(change, cause):
    world = cc.World()
    with pytest.raises(cc.CrowdCoreError, match=cause):
        world.add_clip("a", change(world.clip("walk")))
    assert world.names("clip") == ["", "walk"]


def test_a_run_exports_what_a_host_would_see(tmp_path):
    park = ROOT / "samples" / "scenarios" / "park.json"
    crowdcore("run", park, "--out", tmp_path, "--duration", 6, "--bvh", 2)
    assert sorted(path.name for path in tmp_path.glob("*.bvh")) == ["agent_1.bvh", "agent_2.bvh"]
    world = cc.World.from_scenario(park)
    world.step(60)
    clip = world.clip(world.add_clip("first", tmp_path / "agent_1.bvh"))
    by_name = [clip.skeleton.names.index(name) for name in world.skeleton("graph", "everyday").names]
    assert len(clip.transforms) == 181
    assert points_of(clip)[-1, by_name] == pytest.approx(world.poses(world.agents().min()).transforms[:, :3], abs=1e-3)
