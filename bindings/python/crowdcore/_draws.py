"""Presets and distributions, written as in scenario files."""

import ctypes
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from . import _abi
from ._fields import FieldInfo, field_named, value_named
from ._library import CrowdCoreError, lib, listed, real, text
from ._values import as_array

Preset = str | Sequence[str] | None
DRAW = np.dtype(_abi.cc_field_draw)


def presets() -> tuple[str, ...]:
    """The names that `preset=` takes."""
    return tuple(ctypes.string_at(int(name)).decode() for name in listed(lib.cc_presets_list, np.uintp))


def draws(preset: Preset, fields: Mapping[str, Any]) -> list[_abi.cc_field_draw]:
    """Those of one or more presets, and then those of the fields, which win."""
    names: Any = [] if preset is None else preset if isinstance(preset, (list, tuple)) else [preset]
    rows = [row for name in names for row in listed(lib.cc_preset_get, DRAW, text(name, "preset")).tolist()]
    return [_abi.cc_field_draw(*row) for row in rows] + [
        draw for name, value in fields.items() for draw in _draws_of(field_named(name), value)]


def packed(given: Sequence[_abi.cc_field_draw]) -> Any:
    return (_abi.cc_field_draw * len(given))(*given)


def _draws_of(info: FieldInfo, value: Any) -> list[_abi.cc_field_draw]:
    if not isinstance(value, Mapping):
        return [_abi.cc_field_draw(info.id, _abi.CC_DRAW_CONSTANT, _number(info, value))]
    if set(value) == {"values", "shares"}:
        return _segments(info, value["values"], as_array(value["shares"], "float64", f"the shares of {info.name}"))
    given = {key: real(number, f"the {key} of {info.name}") for key, number in value.items()}
    if set(given) == {"min", "max"}:
        return [_abi.cc_field_draw(info.id, _abi.CC_DRAW_UNIFORM, **given)]
    if set(given) - {"min", "max"} != {"mean", "deviation"}:
        raise CrowdCoreError(
            f"{info.name} takes min and max, mean and deviation, or values and shares; it has {', '.join(given)}")
    given.setdefault("min", max(given["mean"] - 3 * given["deviation"], info.min))
    given.setdefault("max", min(given["mean"] + 3 * given["deviation"], info.max))
    return [_abi.cc_field_draw(info.id, _abi.CC_DRAW_NORMAL, **given)]


def _segments(info: FieldInfo, values: Any, shares: Any) -> list[_abi.cc_field_draw]:
    if shares.ndim != 1 or not isinstance(values, (list, tuple, np.ndarray)) or len(values) != len(shares):
        raise CrowdCoreError(f"{info.name} needs a list of values, and a share for each")
    if not (np.all(shares >= 0) and shares.sum() <= 1 + 1e-9):
        raise CrowdCoreError(f"the shares of {info.name} must be from 0 to 1, and add up to 1 at most")
    ends = np.minimum(np.cumsum(shares), 1)
    return [
        _abi.cc_field_draw(info.id, _abi.CC_DRAW_SEGMENT, _number(info, value), 0, start, end)
        for value, start, end in zip(values, [0, *ends], ends)]


def _number(info: FieldInfo, value: Any) -> float:
    return value_named(info, value) if isinstance(value, str) and info.value_names else real(value, info.name)
