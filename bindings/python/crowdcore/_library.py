"""Loads libcrowdcore, and turns its statuses into exceptions."""

import ctypes
import enum
import numbers
import os
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _abi

Struct = TypeVar("Struct", bound=ctypes.Structure)
FilePath = str | os.PathLike[str]


class Status(enum.IntEnum):
    """Why a call was refused."""

    INVALID_ARGUMENT = _abi.CC_ERROR_INVALID_ARGUMENT
    STALE_HANDLE = _abi.CC_ERROR_STALE_HANDLE
    OFF_FLOOR = _abi.CC_ERROR_OFF_FLOOR
    BAD_GEOMETRY = _abi.CC_ERROR_BAD_GEOMETRY
    BAD_FORMAT = _abi.CC_ERROR_BAD_FORMAT
    IO = _abi.CC_ERROR_IO
    BUFFER_TOO_SMALL = _abi.CC_ERROR_BUFFER_TOO_SMALL
    UNREACHABLE = _abi.CC_ERROR_UNREACHABLE
    BUSY = _abi.CC_ERROR_BUSY
    OUT_OF_MEMORY = _abi.CC_ERROR_OUT_OF_MEMORY
    INTERNAL = _abi.CC_ERROR_INTERNAL
    NO_ENGINE = _abi.CC_ERROR_NO_ENGINE
    UNSUPPORTED_CPU = _abi.CC_ERROR_UNSUPPORTED_CPU
    FORKED = _abi.CC_ERROR_FORKED


class CrowdCoreError(Exception):
    """A refused call. The world is as it was before it."""

    def __init__(self, message: str, status: Status = Status.INVALID_ARGUMENT) -> None:
        super().__init__(message)
        self.status = status


def _raise_on_failure(status: int, _function: Any, _arguments: Any) -> int:
    if status != _abi.CC_OK:
        message = lib.cc_last_error().decode(errors="replace")
        raise CrowdCoreError(message.partition(": ")[2] if message.startswith("cc_") else message, Status(status))
    return status


def _load() -> Any:
    path = Path(__file__).parent / "lib" / "libcrowdcore.so"
    if not path.exists():
        raise ImportError(f"{path} is missing: run ./build.sh build, and import the package from build/python")
    library = ctypes.CDLL(str(path))
    for name, (result, *parameters) in _abi.SIGNATURES.items():
        function = getattr(library, name)
        function.restype, function.argtypes = result, parameters
        if result is ctypes.c_int32:
            function.errcheck = _raise_on_failure
    return library


lib = _load()


def version() -> str:
    """The library's version, such as "0.1.0"."""
    return ".".join(str(lib.cc_version() >> shift & 255) for shift in (16, 8, 0))


def isa() -> str:
    """The engine in use: "sse4", "avx2", "avx512" or "neon"."""
    name = ctypes.c_char_p()
    lib.cc_isa(ctypes.byref(name))
    return (name.value or b"").decode()


def sized(kind: type[Struct], /, **members: Any) -> Struct:
    return kind(size=ctypes.sizeof(kind), **members)


def returned(function: Any, *arguments: Any) -> int:
    """Calls a function whose last parameter is a 64-bit result."""
    result = ctypes.c_uint64()
    function(*arguments, ctypes.byref(result))
    return result.value


def listed(function: Any, dtype: DTypeLike, *arguments: Any, likely: int = 0) -> NDArray[Any]:
    """Calls a function that ends in (out, capacity, out_count); only once, if `likely` elements are enough."""
    if likely:
        items = np.empty(likely, dtype)
        try:
            return items[:returned(function, *arguments, items.ctypes.data, likely)]
        except CrowdCoreError as error:
            if error.status != Status.BUFFER_TOO_SMALL:
                raise
    items = np.empty(returned(function, *arguments, None, 0), dtype)
    return items[:returned(function, *arguments, items.ctypes.data, len(items))]


def text(value: FilePath, name: str) -> bytes:
    given = os.fspath(value) if isinstance(value, os.PathLike) else value
    if not isinstance(given, str) or "\0" in given:
        raise CrowdCoreError(f"{name} must be text with no NUL in it, not {given!r:.80}")
    return given.encode(errors="surrogatepass")


def whole(value: Any, name: str, bits: int = 31) -> int:
    """Checked here because ctypes would wrap it round in silence."""
    if not isinstance(value, numbers.Integral) or not 0 <= int(value) < 2**bits:
        raise CrowdCoreError(f"{name} is {value!r:.80}; it must be a whole number from 0 to {2**bits - 1}")
    return int(value)


def real(value: Any, name: str) -> float:
    if not isinstance(value, numbers.Real):
        raise CrowdCoreError(f"{name} must be a number, not {value!r:.80}")
    return float(value)
