"""The scenario format, and that its schema and its reader agree."""

import json

import crowdcore as cc
import jsonschema
import pytest
from support import ROOT, SCENARIOS

SCHEMA = json.loads((ROOT / "schemas" / "scenario.schema.json").read_text())
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)
SQUARE = {"rectangle": [0, 0, 9, 9]}


def group(**keys):
    return {"version": 1, "groups": [{"count": 1, "region": SQUARE, **keys}]}


@pytest.mark.parametrize("path", SCENARIOS, ids=lambda path: path.stem)
def test_samples_follow_the_schema(path):
    VALIDATOR.check_schema(SCHEMA)
    VALIDATOR.validate(json.loads(path.read_text()))


@pytest.mark.parametrize("info", cc.fields().values(), ids=lambda info: info.name)
def test_the_schema_has_the_librarys_fields(info):
    described = SCHEMA["$defs"]["fields"]["properties"].get(info.name)
    if described is None:
        with pytest.raises(cc.CrowdCoreError, match="unknown key"):
            cc.World.from_scenario(group(fields={info.name: 1}))
    elif info.value_names:
        assert described["anyOf"][0]["enum"] == [name for name in info.value_names if name]
    else:
        assert [described[key] for key in ("minimum", "maximum", "default")] == [info.min, info.max, info.default]


@pytest.mark.parametrize("scenario, cause", [
    ({}, 'needs "version"'),
    ({"version": 99}, "upgrade CrowdCore"),
    ({"version": 1, "flors": []}, 'unknown key "flors"'),
    ({"version": 1, "time_step": 0}, "time_step is 0"),
    ({"version": 1, "floors": SQUARE}, "floors must be a list"),
    ({"version": 1, "floors": [{**SQUARE, "wkt": ""}]}, r"floors\[0\] takes only one of"),
    ({"version": 1, "floors": [{**SQUARE, "thickness": 1}]}, "unknown key"),
    ({"version": 1, "sources": [{"region": SQUARE}]}, 'needs "rate"'),
    (group(count=1.5), r"groups\[0\].count must be a whole number"),
    (group(goal=[1, 1], preferred_velocity=[1, 0]), "takes only one of"),
    (group(positions=[[1, 1]]), "takes only one of"),
    (group(fields={"radius": -1}), "radius is -1"),
    (group(fields={"speed": {"mean": 1}}), 'needs "deviation"'),
    (group(fields={"model": "boids"}), "must be one of"),
])
def test_the_reader_and_the_schema_both_refuse(scenario, cause):
    assert not VALIDATOR.is_valid(scenario)
    with pytest.raises(cc.CrowdCoreError, match=cause):
        cc.World.from_scenario(scenario)


def test_the_schema_takes_every_kind_of_thing():
    VALIDATOR.validate(json.loads((ROOT / "tests" / "stored" / "everything.json").read_text()))


def test_a_seed_chooses_the_crowd():
    def positions(**options):
        return cc.World.from_scenario({**group(count=5), "seed": 3}, **options).read("position").tolist()

    assert positions() == positions(seed=3) != positions(seed=4)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_files_from_other_editors_load(tmp_path, encoding):
    (tmp_path / "plän.wkt").write_bytes("POLYGON ((0 0,\r\n9 0, 9 9, 0 0))\r\n".encode(encoding))
    text = '// note\r\n{"version": 1, "floors": [{"file": "plän.wkt"}], "groups": [{"count": 3},]}'
    (tmp_path / "a.json").write_bytes(text.encode(encoding))
    assert cc.World.from_scenario(tmp_path / "a.json").agent_count == 3
