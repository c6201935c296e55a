"""The header says what the engine does, and each language has the same calls under the same names."""

import inspect
import json
import re
import sys

import crowdcore as cc
import pytest
from support import ROOT

sys.path.append(str(ROOT / "tools"))
import c_api  # noqa: E402

HEADERS = "\n".join(path.read_text() for path in sorted((ROOT / "include" / "crowdcore").glob("*.h")))
API = c_api.read(ROOT / "include" / "crowdcore")


def test_every_function_and_every_real_member_has_a_comment():
    assert re.findall(r"(?<!\*/\n)^CC_API \S+ (\w+)", HEADERS, re.M) == []
    explained_above = {"deviation", "min", "max", "default_value"}
    assert set(re.findall(r"^    double (\w+);$", HEADERS, re.M)) == explained_above


@pytest.mark.parametrize("field", [field for field in cc.fields().values() if field.is_writable], ids=lambda f: f.name)
def test_the_header_gives_the_range_unit_and_default_of_a_field(field):
    above, beside = re.search(
        rf"^(?:    /\* (.*) \*/\n)?    CC_FIELD_{field.name.upper()} = \d+,?(?: +/\* (.*) \*/)?$",
        HEADERS, re.M).groups()
    facts = re.split("[:;]", above or beside)[0].replace("INT32_MAX", str(2**31 - 1))
    default = re.search(r"default (\S+)", facts)
    assert (float(default[1]) if default else 0) == pytest.approx(field.default, rel=1e-5)
    if field.dtype != "uint64" and not field.value_names:
        low, high, unit = re.search(r"(\S+) to ([^ ,]+) ?([^ ,]*)", facts).groups()
        assert (float(low), float(high), unit) == (pytest.approx(field.min), pytest.approx(field.max), field.unit)


def test_python_reaches_every_c_function():
    package = ROOT / "bindings" / "python" / "crowdcore"
    words = {word for path in package.glob("*.py") if path.name != "_abi.py" for word in re.findall(
        r"\w+", path.read_text())}
    only_for_c = {"cc_status_name", "cc_collected_heap_bytes"}
    assert {function.name for function in API.functions} - words == only_for_c


@pytest.mark.parametrize("struct, call, section", [
    ("world", cc.World, None), ("source", cc.World.add_source, "sources"), ("link", cc.World.add_link, "links"),
    ("route", cc.World.add_route, "routes"), ("gauge", cc.World.add_gauge, "gauges"),
    ("alarm", cc.World.add_alarm, "alarms"), ("hazard", cc.World.add_hazard, "hazards"),
    ("incident", cc.World.add_incident, "incidents"), ("path", cc.World.find_path, None),
    ("scatter", cc.World.scatter, None), ("maze", cc.maze, None), ("playback", cc.World.start_playback, None),
    ("recording", cc.World.start_recording, None), ("order", cc.World.order, None),
    ("motion", cc.World.request_motion, None), ("predictor", cc.Predictor, None),
    ("forecast", cc.Predictor.predict, None),
], ids=lambda value: value if isinstance(value, str) else "")
def test_options_have_one_name_and_one_default(struct, call, section):
    values = re.search(rf"\{{sizeof\(cc_{struct}_def\),(.*?)\}};", HEADERS, re.S)[1].split(",")
    plumbing = re.compile(r"reserved|.*dimensions|.*_count|fields|appraisal|run_tasks.*|log.*")
    in_c = {
        member.name: value.strip() for member, value in zip(API.structs[f"cc_{struct}_def"][1:], values, strict=True)
        if not plumbing.fullmatch(member.name)}
    in_python = {name: each.default for name, each in inspect.signature(call).parameters.items()}
    assert set(in_c) - set(in_python) == set()
    numbers = [name for name in in_c if isinstance(in_python[name], (int, float))]
    assert {name: float(in_c[name]) for name in numbers} == {name: in_python[name] for name in numbers}
    if section:
        schema = json.loads((ROOT / "schemas" / "scenario.schema.json").read_text())
        item = schema["properties"][section]["items"]
        keys = item.get("properties", {}) | schema["$defs"].get(item.get("$ref", "")[8:], {}).get("properties", {})
        assert set(in_c) - set(keys) - {"outline"} == set()
