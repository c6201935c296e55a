"""Looking at poses."""

import crowdcore as cc
import numpy as np
from support import data

FEET = {
    cc.Contact.LEFT_HEEL: "left_heel", cc.Contact.LEFT_BALL: "left_toes", cc.Contact.RIGHT_HEEL: "right_heel",
    cc.Contact.RIGHT_BALL: "right_toes"}
CMU_UNIT = 0.056444


def joint(world, name):
    return world.skeleton("gait", "walk").names.index(name)


def film(world, ids, steps, looks=6, before_step=None):
    """Joint positions as (moment, agent, joint, axis), and contacts as (moment, agent)."""
    poses = []
    for step in range(steps):
        if before_step:
            before_step(step)
        world.step()
        poses += [world.poses(ids, (look + 1) / looks) for look in range(looks)]
    return np.array([pose.transforms[..., :3] for pose in poses]), np.array([pose.contacts for pose in poses])


def slides(points, contacts, feet):
    """How far each contact strays from where it began. `feet` gives the joint for each kind of contact."""
    found = []
    for bit, index in feet.items():
        for agent in range(contacts.shape[1]):
            edges = np.flatnonzero(np.diff(np.r_[0, contacts[:, agent] & bit != 0, 0]))
            found += [
                np.linalg.norm(points[start:end, agent, index] - points[start, agent, index], axis=1).max()
                for start, end in edges.reshape(-1, 2)]
    return np.array(found)


def own_feet(world):
    return {bit: joint(world, name) for bit, name in FEET.items()}


def multiply(a, b):
    vector = a[..., 3:] * b[..., :3] + b[..., 3:] * a[..., :3] + np.cross(a[..., :3], b[..., :3])
    return np.concatenate([vector, a[..., 3:] * b[..., 3:] - (a[..., :3] * b[..., :3]).sum(-1, keepdims=True)], -1)


def rotate(turn, vector):
    twice = 2 * np.cross(turn[..., :3], vector)
    return vector + turn[..., 3:] * twice + np.cross(turn[..., :3], twice)


def resolved(transforms, parents):
    """The positions of joints, from their transforms relative to their parents."""
    placed = np.array(transforms, float)
    for index, parent in list(enumerate(parents))[1:]:
        above = placed[..., parent, :]
        placed[..., index, :3] = above[..., :3] + rotate(above[..., 3:], placed[..., index, :3])
        placed[..., index, 3:] = multiply(above[..., 3:], placed[..., index, 3:])
    return placed[..., :3]


def points_of(clip):
    return resolved(clip.transforms, clip.skeleton.parents)


def add_captured(world, name):
    """By the start of its file's name."""
    (path,) = data("mocap").glob(f"*/{name}*.bvh")
    world.add_clip(name, path, **({"unit": CMU_UNIT, "first_frame": 1} if path.parent.name == "120hz" else {}))
    return world.clip(name)
