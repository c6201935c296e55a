"""Clips as arrays, and BVH files."""

import ctypes
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from numpy.typing import ArrayLike

from . import _abi, _values
from ._library import CrowdCoreError, FilePath, lib, real, sized, text, whole


@dataclass(frozen=True)
class Skeleton:
    """The first joint is the root, whose parent is -1. Parents come before their children."""

    names: Sequence[str]
    parents: Sequence[int]


@dataclass(frozen=True)
class Clip:
    """`transforms` is (frames, joints, 7): x, y, z with z up, and a quaternion x, y, z, w, from the parent."""

    skeleton: Skeleton
    transforms: ArrayLike
    frame_time: float = 1 / 30

    def save_bvh(self, path: FilePath) -> None:
        """In centimetres, with y up."""
        lib.cc_bvh_save(text(path, "path"), ctypes.byref(clip_def(self)))


def clip_def(clip: Clip) -> Any:
    """It keeps alive the arrays that it points to."""
    if not isinstance(clip, Clip):
        raise CrowdCoreError(f"the clip must be a Clip or the path of a BVH file, not {clip!r:.80}")
    names, parents = clip.skeleton.names, clip.skeleton.parents
    transforms = _values.as_array(clip.transforms, "float64", "transforms").astype("float32")
    if len(names) != len(parents) or transforms.ndim != 3 or transforms.shape[1:] != (len(names), 7):
        raise CrowdCoreError(
            f"transforms has the shape {transforms.shape}; with {len(names)} names and {len(parents)} parents, "
            "it must be (frames, joints, 7)")
    joints = (_abi.cc_joint * len(names))(*(
        _abi.cc_joint(text(name, "a joint's name"), -1 if parent == -1 else whole(parent, "a joint's parent"))
        for name, parent in zip(names, parents)))
    definition: Any = sized(
        _abi.cc_clip_def, joints=ctypes.addressof(joints), joint_count=len(joints), transforms=transforms.ctypes.data,
        frame_count=len(transforms), frame_time=real(clip.frame_time, "frame_time"))
    definition.kept = joints, transforms
    return definition
