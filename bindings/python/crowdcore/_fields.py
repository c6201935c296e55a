"""The agent fields that the library has."""

import ctypes
import difflib
import functools
import types
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from . import _abi
from ._library import CrowdCoreError, lib, listed, sized

DTYPES = {_abi.CC_F64: "float64", _abi.CC_I32: "int32", _abi.CC_U64: "uint64"}


@dataclass(frozen=True)
class FieldInfo:
    """A property of agents. `value_names` names the values of an enumeration, from 0 up."""

    name: str
    id: int
    dtype: str
    components: int
    unit: str
    is_writable: bool
    min: float
    max: float
    default: float
    value_names: tuple[str, ...]


@functools.cache
def fields() -> Mapping[str, FieldInfo]:
    """Every field, by name."""
    described = [_describe(int(field)) for field in listed(lib.cc_fields_list, np.int32)]
    return types.MappingProxyType({info.name: info for info in described})


def field_named(name: str) -> FieldInfo:
    if isinstance(name, str) and name in fields():
        return fields()[name]
    close = difflib.get_close_matches(str(name), list(fields()), 1)
    hint = f"did you mean {close[0]!r}?" if close else f"the fields are {', '.join(fields())}"
    raise CrowdCoreError(f"there is no field {name!r}; {hint}")


def value_named(info: FieldInfo, name: str) -> int:
    if name and name in info.value_names:
        return info.value_names.index(name)
    raise CrowdCoreError(f"{info.name} is {name!r}; it must be one of: {', '.join(filter(None, info.value_names))}")


def type_of(info: FieldInfo) -> int:
    return next(code for code, dtype in DTYPES.items() if dtype == info.dtype)


def _describe(field: int) -> FieldInfo:
    info = sized(_abi.cc_field_info)
    lib.cc_field_get_info(field, ctypes.byref(info))
    return FieldInfo(
        info.name.decode(), field, DTYPES[info.type], info.components, info.unit.decode(), bool(info.is_writable),
        info.min, info.max, info.default_value, tuple(info.value_names.decode().split(",")) if info.value_names else ())
