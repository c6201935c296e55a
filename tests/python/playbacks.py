"""Starts playbacks, and reads the data that their pages hold."""

import ctypes
import json

from crowdcore import _abi
from crowdcore._library import lib, sized


def start(world, max_bytes=16_000_000, frame_interval=0.2):
    lib.cc_playback_start_with(
        world._pointer, ctypes.byref(sized(_abi.cc_playback_def, max_bytes=max_bytes, frame_interval=frame_interval)))


def memory_of(world):
    info = sized(_abi.cc_world_info)
    lib.cc_world_get_info(world._pointer, ctypes.byref(info))
    return info.memory_bytes


def data_of(page):
    return json.loads(page.read_text().partition('type="application/json">')[2].partition("</script>")[0])
