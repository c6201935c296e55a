"""Finds and opens libcrowdcore."""

import ctypes
import shutil
import sys
import tempfile
from pathlib import Path

from . import _abi

FOLDER = Path(__file__).parent / "lib"
NAME = {"win32": "crowdcore.dll", "darwin": "libcrowdcore.dylib"}.get(sys.platform, "libcrowdcore.so")


def open_library() -> ctypes.CDLL:
    """The library alone. It loads an engine at the first call that needs one."""
    if not (FOLDER / NAME).exists():
        raise ImportError(
            f"{FOLDER / NAME} is missing: install the package with pip, or run ./build.sh build and import it from "
            "build/python")
    return ctypes.CDLL(str(FOLDER / NAME))


def usable_after_fork(library: ctypes.CDLL) -> ctypes.CDLL:
    """The same library, unless its engine was left without its threads; then a second copy, with an engine of its own.

    The system loads a file only once, so the files are copied. They can go as soon as they are mapped.
    """
    name = ctypes.byref(ctypes.c_char_p())
    if library.cc_isa(name) != _abi.CC_ERROR_FORKED:
        return library
    with tempfile.TemporaryDirectory(prefix="crowdcore-") as folder:
        for file in FOLDER.iterdir():
            shutil.copyfile(file, Path(folder, file.name))
        fresh = ctypes.CDLL(str(Path(folder, NAME)))
        if fresh.cc_isa(name) != _abi.CC_OK:
            fresh.cc_last_error.restype = ctypes.c_char_p
            raise OSError(fresh.cc_last_error().decode(errors="replace"))
    return fresh
