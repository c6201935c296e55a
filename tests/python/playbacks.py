"""Starts playbacks, and reads the data that their pages hold."""

import ctypes
import json

from crowdcore import _abi
from crowdcore._library import lib, sized


def memory_of(world):
    info = sized(_abi.cc_world_info)
    lib.cc_world_get_info(world._pointer, ctypes.byref(info))
    return info.memory_bytes


def data_of(page):
    return json.loads(page.read_text().partition('type="application/json">')[2].partition("</script>")[0])
