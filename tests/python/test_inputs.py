"""Text files mean the same however an editor or a spreadsheet has saved them, and no garbling breaks a parser."""

import json
import os
import random
import re
import subprocess

import crowdcore as cc
import pytest
from formats import SAMPLES, outcome
from support import BUILD, ROOT, SCENARIOS, crowdcore

ROUNDS = int(os.environ.get("CROWDCORE_FUZZ", 10))
ROWS_OF_NUMBERS = ["obj", "nav", "bvh"]


def between_numbers(separator):
    return lambda text: re.sub(r"(?<=\d) (?=[-\d])", separator, text)


def decimal_commas(text):
    return re.sub(r"(?<=\d)\.(?=\d)", ",", text)


CHANGES = {
    "crlf": (SAMPLES, lambda text: text.replace("\n", "\r\n")),
    "cr": (SAMPLES, lambda text: text.replace("\n", "\r")),
    "blank lines": (SAMPLES, lambda text: "\n" + text.replace("\n", "\n\n")),
    "trailing blanks": (SAMPLES, lambda text: text.replace("\n", " \t\n").rstrip()),
    "title": (SAMPLES, lambda text: "Ground floor of the east wing\n" + text),
    "comments": (SAMPLES, lambda text: "# drawn in May\n" + text + "# the end\n"),
    "trailing commas": (set(SAMPLES) - {"json"}, lambda text: re.sub(r"(?<!,)\n", ",\n", text)),
    "trailing commas in lists": (["json"], lambda text: re.sub(r"\n( *[]}])", r",\n\1", text)),
    "upper case": (SAMPLES, str.upper),
    "lower case": (SAMPLES, str.lower),
    "tabs": (set(SAMPLES) - {"csv"}, lambda text: text.replace(" ", "\t")),
    "commas": (ROWS_OF_NUMBERS, between_numbers(",")),
    "semicolons": (ROWS_OF_NUMBERS, between_numbers(";")),
    "semicolons for commas": (["wkt", "json", "csv"], lambda text: text.replace(",", ";")),
    "tabs for commas": (["csv"], lambda text: text.replace(",", "\t")),
    "decimal commas": ([*ROWS_OF_NUMBERS, "wkt", "plan"], decimal_commas),
    "continental table": (["csv"], lambda text: decimal_commas(text.replace(",", ";"))),
    "column of a table": (["wkt"], lambda text: "id,WKT,name\n" + "".join(
        f'{nth},"{polygon}",room\n' for nth, polygon in enumerate(text.replace(",\n", ", ").splitlines()))),
}


def read(tmp_path, kind, text, encoding="utf-8", name="a"):
    (path := tmp_path / f"{name}.{kind}").write_bytes(text.encode(encoding))
    return outcome(path)


@pytest.mark.parametrize("kind, change", [
    (kind, change) for change, (kinds, _) in CHANGES.items() for kind in sorted(kinds)])
def test_a_file_written_another_way_means_the_same(tmp_path, kind, change):
    assert read(tmp_path, kind, CHANGES[change][1](SAMPLES[kind])) == read(tmp_path, kind, SAMPLES[kind])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("kind", SAMPLES)
def test_any_unicode_encoding_under_any_name_means_the_same(tmp_path, kind, encoding):
    assert read(tmp_path, kind, SAMPLES[kind], encoding, "план 一階 مخطط é") == read(tmp_path, kind, SAMPLES[kind])


@pytest.mark.parametrize("locale", ["de_DE.UTF-8", "tr_TR.UTF-8", "C"])
def test_the_locale_changes_nothing(tmp_path, locale):
    scenario = json.loads(SAMPLES["json"]) | {"floors": [{"file": "plän.wkt"}], "duration": 2}
    (tmp_path / "plän.wkt").write_text(SAMPLES["wkt"].lower())
    (tmp_path / "a.json").write_text(json.dumps(scenario))
    crowdcore("run", tmp_path / "a.json", "--out", tmp_path, LC_ALL=locale)
    world = cc.World.from_scenario(tmp_path / "a.json")
    world.run()
    assert int(json.loads((tmp_path / "summary.json").read_text())["state_hash"], 16) == world.state_hash()


@pytest.mark.parametrize("path", SCENARIOS, ids=lambda path: path.stem)
def test_the_keys_of_a_scenario_may_be_capitals(tmp_path, path):
    (tmp_path / "plans").symlink_to(ROOT / "samples" / "plans")
    (copy := tmp_path / "scenarios" / path.name).parent.mkdir()
    text = path.read_text()
    own_names = set(re.findall(r'("[a-z_]+")(?!:)', text))  # they keep their case, even as keys
    copy.write_text(re.sub(r'"[a-z_]+"(?=:)', lambda key: key[0] if key[0] in own_names else key[0].upper(), text))
    assert outcome(copy) == outcome(path)


@pytest.mark.parametrize("kind, text, cause", [
    ("obj", "v 0 0 0\nv 4,5 0 0\nv 4.5 2 1\nf 1 2 3\n", 'line 2: the comma in "4,5" may part two numbers'),
    ("wkt", "POLYGON ((0 0, 4 0,\n4 4 1, 0 0))", "line 2: point 3 has 3 coordinates"),
    ("wkt", "POLYGON ((0 0, 4 0, 4 4))\nPOLYGN ((0 0, 4 0, 4 4))", 'line 2: found "POLYGN"'),
    ("wkt", "GEOMETRYCOLLECTION (" * 100_000, "line 1: brackets nest more than 32 deep"),
    ("json", '{"version": 1, "seed": ' + "[" * 100_000, "line 1: .*depth of 64"),
    ("json", '{"version": 1, "seed": 1, "SEED": 2}', "SEED"),
    ("map", "height 1\nwidth 1\nmap\n.\0.", "line 4: this is no text"),
], ids=range(7))
def test_what_is_ambiguous_or_too_deep_is_refused_with_its_file_and_line(tmp_path, kind, text, cause):
    with pytest.raises(cc.CrowdCoreError, match=rf"a\.{kind}.*{cause}"):
        read(tmp_path, kind, text)


def garbled(text, chance):
    words = re.findall(r"[\w.]+|.", text, re.S)
    for _ in range(chance.choice([1, 1, 2, 5])):
        at = chance.randrange(len(words))
        odd = chance.choice([
            "", "0", "-1", "3", "1e4", "1e-9", "1e300", "2147483648", "nan", "null", "true", "é", "\ufeff", "\\ud800",
            *'\n\t ,;#()[]{}"\\/-.'])
        end = at + chance.choice([0, 1, 1, 3])
        words[at:end] = chance.choice([[odd], [chance.choice(words)], words[at:at + 9] * 2])
    return "".join(words)[:None if chance.random() < 0.95 else chance.randrange(len(text))]


def status_of(path):
    if path.suffix == ".csv":
        command = [BUILD / "bin" / "crowdcore", "predict", path, "--out", path.parent / "out"]
        return {0: "read", 1: "refused"}.get(subprocess.run(command, capture_output=True).returncode, "crashed")
    try:
        outcome(path)
    except cc.CrowdCoreError as refusal:
        return "refused" if refusal.status != cc.Status.INTERNAL else str(refusal)
    return "read"


@pytest.mark.parametrize("kind", SAMPLES)
def test_a_garbled_file_is_read_or_refused(tmp_path, kind):
    seen = set()
    for seed in range(ROUNDS * (5 if kind == "csv" else 100)):
        (path := tmp_path / f"a.{kind}").write_text(text := garbled(SAMPLES[kind], random.Random(seed)))
        seen.add(status := status_of(path))
        assert status in ("read", "refused"), text
    assert seen == {"read", "refused"}


@pytest.mark.parametrize("name", ["cafe", "queue", "theatre", "sale", "two_storeys"])
def test_a_garbled_behaviour_is_read_or_refused(tmp_path, name):
    whole = (ROOT / "samples" / "scenarios" / f"{name}.json").read_text()
    for seed in range(ROUNDS * 15):
        (path := tmp_path / "a.json").write_text(text := garbled(whole, random.Random(seed)))
        assert status_of(path) in ("read", "refused"), text
