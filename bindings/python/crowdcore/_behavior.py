"""State machines, classes and signals."""

import ctypes
import json
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _abi
from ._base import WorldBase
from ._library import CrowdCoreError, lib, real, text, whole
from ._scenarios import as_json

KINDS = {
    "state": _abi.CC_NAME_STATE, "population_class": _abi.CC_NAME_CLASS, "signal": _abi.CC_NAME_SIGNAL,
    "action": _abi.CC_NAME_ACTION, "object": _abi.CC_NAME_OBJECT_TYPE, "situation": _abi.CC_NAME_SITUATION,
    "zone": _abi.CC_NAME_ZONE, "team": _abi.CC_NAME_TEAM, "need": _abi.CC_NAME_NEED, "reaction": _abi.CC_NAME_REACTION,
    "move": _abi.CC_NAME_MOVE, "property": _abi.CC_NAME_PROPERTY, "clip": _abi.CC_NAME_CLIP, "gait": _abi.CC_NAME_GAIT,
    "graph": _abi.CC_NAME_GRAPH}
KIND_OF_FIELD = {"home": "zone", **{name: name for name in ("state", "population_class", "team", "gait", "graph")}}


class Behavior(WorldBase):
    """The fields `state`, `population_class`, `team` and `home` take these names, and read back as their numbers."""

    def load_behavior(self, sections: str | Mapping[str, Any]) -> None:
        """Adds the sections of a scenario that hold behaviour, from JSON text or a dict."""
        lib.cc_behavior_load(
            self._pointer, as_json(sections) if isinstance(sections, Mapping) else text(sections, "the behaviour"))

    def names(self, kind: str) -> list[str]:
        """By number, with "" for 0. The kinds are "state", "population_class", "signal", "action", "object",
        "situation", "zone", "team", "need", "reaction", "move", "property", "clip", "gait" and "graph".
        """
        count = ctypes.c_int32()
        lib.cc_names_count(self._pointer, kind_named(kind), ctypes.byref(count))
        return [self._name(kind, number) for number in range(count.value + 1)]

    def find_name(self, kind: str, name: str) -> int:
        """A state is "behaviour.state", or a behaviour for its first state."""
        number = ctypes.c_int32()
        lib.cc_name_find(self._pointer, kind_named(kind), text(name, "name"), ctypes.byref(number))
        return number.value

    def describe(self, kind: str, name: str) -> Any:
        """An "action", "population_class", "object" or "situation" as a dict, with all that it inherits; or the
        nodes and edges of a "graph".
        """
        return json.loads(self._text(lib.cc_name_describe, kind_named(kind), self.find_name(kind, name)))

    def set_signal(self, name: str, value: float = 1.0) -> None:
        lib.cc_signal_set(self._pointer, self.find_name("signal", name), real(value, "value"))

    def signal(self, name: str) -> float:
        value = ctypes.c_double()
        lib.cc_signal_get(self._pointer, self.find_name("signal", name), ctypes.byref(value))
        return value.value

    def _name(self, kind: str, number: int) -> str:
        return self._text(lib.cc_name_get, kind_named(kind), number) if number else ""

    def _number(self, kind: str, given: str | int) -> int:
        return self.find_name(kind, given) if isinstance(given, str) else whole(given, kind)

    def _text(self, call: Any, *arguments: int) -> str:
        size = ctypes.c_size_t()
        call(self._pointer, *arguments, None, 0, ctypes.byref(size))
        buffer = ctypes.create_string_buffer(size.value)
        call(self._pointer, *arguments, buffer, size.value, ctypes.byref(size))
        return buffer.value.decode()

    def _numbered(self, fields: Mapping[str, Any]) -> dict[str, Any]:
        """The same fields, with numbers for the names of states, classes, teams, homes, gaits and graphs."""
        def convert(kind: str, value: Any) -> Any:
            if isinstance(value, Mapping):
                return {key: convert(kind, item) if key == "values" else item for key, item in value.items()}
            if isinstance(value, (list, tuple)) or (isinstance(value, np.ndarray) and value.dtype.kind in "UO"):
                return [convert(kind, item) for item in value]
            return self.find_name(kind, value) if isinstance(value, str) else value

        return {
            name: convert(KIND_OF_FIELD[name], value) if name in KIND_OF_FIELD else value
            for name, value in fields.items()}


def kind_named(kind: str) -> int:
    if not isinstance(kind, str) or kind not in KINDS:
        raise CrowdCoreError(f"kind is {kind!r}; it must be one of: {', '.join(KINDS)}")
    return KINDS[kind]
