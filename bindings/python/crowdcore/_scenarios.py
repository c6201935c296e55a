"""Scenarios as data: reading them, changing their values, and taking them to another machine with their files."""

import contextlib
import json
import os
import re
import tempfile
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ._library import CrowdCoreError, FilePath, Status, text

Scenario = FilePath | Mapping[str, Any]

STRING = r'("(?:[^"\\]|\\.)*")'
COMMENT = re.compile(STRING + r"|//[^\n]*|/\*.*?\*/", re.S)
TRAILING_COMMA = re.compile(STRING + r"|,(?=\s*[\]}])")
KEY_PATH = re.compile(r"[^.\[\]]+(\.[^.\[\]]+|\[\d+\])*")
KEY = re.compile(r"\[(\d+)\]|([^.\[\]]+)")


def as_json(document: Mapping[str, Any]) -> bytes:
    return json.dumps(plain(document)).encode()


def plain(value: Any, key: Any = None) -> Any:
    """A copy made of what JSON has. A Shapely geometry becomes a shape, or its WKT under the key "wkt"."""
    if value is None or isinstance(value, (str, int, float)):
        return value
    if isinstance(value, Mapping):
        return {name: plain(item, name) for name, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [plain(item) for item in value]
    if isinstance(value, (np.ndarray, np.generic)):
        return plain(value.tolist())
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "wkt"):
        return value.wkt if key == "wkt" else {"wkt": value.wkt}
    raise CrowdCoreError(f"a scenario cannot hold a {type(value).__name__}")


@dataclass(frozen=True)
class PackedScenario:
    """All that a worker needs, where it shares no disk."""

    path: str | None
    document: str
    files: Mapping[str, bytes]  # compressed, by the names in the document

    @contextlib.contextmanager
    def unpacked(self) -> Iterator[dict[str, Any]]:
        """The document, with its files in a temporary folder. Errors name the files as the document did."""
        document = json.loads(self.document)
        if not self.files:
            yield document
            return
        with tempfile.TemporaryDirectory(prefix="crowdcore-") as folder:
            copies = {name: Path(folder, str(nth), Path(name).name) for nth, name in enumerate(self.files)}
            for name, copy in copies.items():
                copy.parent.mkdir()
                copy.write_bytes(zlib.decompress(self.files[name]))
            for part in _parts_with_files(document):
                part["file"] = str(copies[part["file"]])
            try:
                yield document
            except CrowdCoreError as error:
                message = str(error)
                for name, copy in copies.items():
                    message = message.replace(str(copy), name)
                raise CrowdCoreError(message, error.status) from None


class ScenarioSource:
    """A scenario that has been read once, and gives variants of itself."""

    def __init__(self, scenario: Scenario) -> None:
        self.path = None if isinstance(scenario, Mapping) else text(scenario, "the scenario's path").decode()
        self.document: dict[str, Any] = plain(scenario) if self.path is None else _parse(Path(self.path))
        self._files: dict[str, bytes] = {}

    def varied(self, parameters: Mapping[str, Any]) -> dict[str, Any]:
        """A copy, with values put at places such as "groups[0].fields.speed"."""
        document: dict[str, Any] = plain(self.document)
        for place, value in parameters.items():
            _put(document, place, value)
        return document

    def packed(self, parameters: Mapping[str, Any]) -> PackedScenario:
        document = self.varied(parameters)
        names = [part["file"] for part in _parts_with_files(document)]
        for name in names:
            if name not in self._files:
                self._files[name] = zlib.compress(_read(Path(self.path or "").parent / name), 1)
        return PackedScenario(self.path, json.dumps(document), {name: self._files[name] for name in names})


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except (OSError, ValueError) as error:
        raise CrowdCoreError(f"cannot read {path}: {getattr(error, 'strerror', error)}", Status.IO) from None


def _parse(path: Path) -> dict[str, Any]:
    """As the engine would: with comments and trailing commas, and without repeated keys."""
    content = _read(path)
    try:
        source = content.decode(json.detect_encoding(content))
        source = COMMENT.sub(lambda found: found[1] or " " + "\n" * found[0].count("\n"), source)
        document = json.loads(TRAILING_COMMA.sub(lambda found: found[1] or " ", source), object_pairs_hook=_unique)
    except (ValueError, RecursionError) as error:
        raise CrowdCoreError(f"{path}: invalid JSON: {error}", Status.BAD_FORMAT) from None
    if not isinstance(document, dict):
        raise CrowdCoreError(f"{path} must hold a JSON object", Status.BAD_FORMAT)
    return document


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result: dict[str, Any] = {}
    for key, value in pairs:
        if key in result:
            raise ValueError(f"the key {key} is a duplicate")
        result[key] = value
    return result


def _put(document: dict[str, Any], place: str, value: Any) -> None:
    if not isinstance(place, str) or not KEY_PATH.fullmatch(place):
        raise CrowdCoreError(f"the parameter {place!r} must name a place in the scenario, such as 'groups[0].count'")
    part: Any = document
    for step in KEY.finditer(place):
        key, above = step[2] or int(step[1]), place[:step.start()].rstrip(".")
        if isinstance(key, int) and not (isinstance(part, list) and key < len(part)):
            raise CrowdCoreError(f"the parameter {place!r} leads nowhere: {above} has no item {key}")
        if isinstance(key, str) and not isinstance(part, dict):
            hint = f"a list; choose an item, as in {above}[0]" if isinstance(part, list) else f"{part!r:.40}"
            raise CrowdCoreError(f"the parameter {place!r} leads nowhere: {above} is {hint}")
        if step.end() == len(place):
            part[key] = plain(value, key)
        else:
            part = part[key] if isinstance(key, int) else part.setdefault(key, {})


def _parts_with_files(part: Any) -> Iterator[dict[str, Any]]:
    if isinstance(part, dict) and isinstance(part.get("file"), str):
        yield part
    for item in part.values() if isinstance(part, dict) else part if isinstance(part, list) else ():
        yield from _parts_with_files(item)
