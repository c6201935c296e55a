"""`crowdcore predict` and `crowdcore fit`."""

import json
from xml.etree import ElementTree

import crowdcore as cc
import numpy as np
import pytest
from support import crowdcore, data, needs_x86

# Frame, id, x and y of two people on gentle bends, ten frames to 0.4 s.
ROWS = [
    (10 * nth, person, round(0.5 * nth, 3), round(3 * person + 0.004 * person * nth**2, 3))
    for nth in range(24) for person in (1, 2)]
PLAIN = "".join("{}\t{}\t{}\t{}\n".format(*row) for row in ROWS)


def predicted(folder, text, *options):
    (folder / "tracks.txt").write_text(text)
    crowdcore("predict", folder / "tracks.txt", "--out", folder / "out", *options)
    return [json.loads((folder / "out" / name).read_text()) for name in ("score.json", "forecast.json")]


def test_the_command_predicts_what_python_does(tmp_path):
    score, forecast = predicted(tmp_path, PLAIN, "--at", 2.8, "--samples", 3)
    tracks = np.array(ROWS)[:16, 2:].reshape(8, 2, 2).swapaxes(0, 1)
    assert np.allclose([person["path"] for person in forecast["people"]], cc.predict(tracks), atol=1e-3)
    assert np.shape(forecast["people"][0]["alternatives"]) == (3, 12, 2) and score["samples"] == 10

    # Repeating the last step misses a parabola by 0.004 person k (k + 1) after k steps.
    assert score["constant_velocity"]["fde"] == pytest.approx(0.004 * 1.5 * 12 * 13, abs=0.01)


@pytest.mark.parametrize("text, options", [
    ("time,id,x,y\n" + "".join(f"{f / 25},{i},{x},{y}\n" for f, i, x, y in ROWS), []),
    ("Walks of 2 May\n\n\"Y (cm)\";X (cm);Note;Track ID;t_ms\n;;;;\n"
     + "".join(f"{100 * y:.1f};{100 * x:.1f};a b;{i}.0;{40 * f}\n".replace(".", ",") for f, i, x, y in ROWS), []),
    ("# framerate: 2.5 fps\n# id frame x/m y/m z/m\n"
     + "".join(f"{i} {f // 10} {x} {y} 1.7\n" for f, i, x, y in sorted(ROWS, key=lambda row: -row[1])), []),
    ("".join(f"{i} {f} {1000 * x} {1000 * y}\n" for f, i, x, y in ROWS),
     ["--columns", "id,frame,x,y", "--frame-rate", 25, "--unit", "mm"]),
], ids=["csv", "spreadsheet", "juelich", "options"])
def test_each_layout_gives_the_same_scores(tmp_path, text, options):
    expected, _ = predicted(tmp_path, PLAIN)
    score, forecast = predicted(tmp_path, text, *options)
    assert score["most_likely"] == pytest.approx(expected["most_likely"], abs=1e-4)
    assert [person["id"] for person in forecast["people"]] == ["1", "2"]


@pytest.mark.parametrize("text, options, cause", [
    (PLAIN + "100 1 0 0\n", [], "line 49: time 4 s is out of order"),
    (PLAIN + "230 2 0 0\n", [], "line 49: id 2 is a duplicate"),
    (PLAIN + "240 1 NaN 0\n", [], 'line 49: x must be a number, not "NaN"'),
    (PLAIN + "240 1 0\n", [], "4 cells, not 3"),
    (PLAIN + "#N/A 1 0 0\n", [], "line 49: frame must be"), (PLAIN + "240 n/a 0 0\n", [], "not both numbers"),
    ("0 1 O.5 x\n" + PLAIN, [], "line 1"), ("", [], "no rows"), ("0.4 1 0 0\n", [], "--columns time,id,x,y"),
    ("1 0 0 0 0\n", [], "--frame-rate"), ("0 1 0 0\n10 1 50 0\n", [], "give --unit"),
    (PLAIN, ["--at", 99], "--at is 99"), (PLAIN, ["--steps", 0], "steps is 0"),
    (PLAIN, ["--unit", "ft"], "m, cm or mm"),
    (PLAIN, ["--destination", "3"], "two numbers"), (PLAIN, ["--columns", "a,b"], "--columns must"),
], ids=range(16))
def test_bad_files_and_options_are_refused_by_name(tmp_path, text, options, cause):
    (tmp_path / "a.txt").write_text(text)
    assert cause in crowdcore("predict", tmp_path / "a.txt", "--out", tmp_path / "out", *options, status=1)
    assert not (tmp_path / "out").exists()


def test_the_picture_shows_the_plan_and_names_stay_text(tmp_path):
    name = "<script>&'"
    (tmp_path / "plan.wkt").write_text("POLYGON ((-1 -1, 3 -1, 3 1, -1 1, -1 -1))")
    score, forecast = predicted(tmp_path, f"t,id,x,y\n0,{name},0,0\n1,{name},1,0\n", "--plan", tmp_path / "plan.wkt")
    assert score["samples"] == 0 and max(x for x, _ in forecast["people"][0]["path"]) < 3
    picture = list(ElementTree.parse(tmp_path / "out" / "forecast.svg").iter())
    assert name in [element.text for element in picture] and not any("script" in element.tag for element in picture)
    assert sum(element.tag.endswith("polyline") for element in picture) == 4 + 20 + 4


def test_a_short_fit_beats_constant_velocity_on_a_scene_that_it_has_not_seen(tmp_path):
    others = [data(f"eth-ucy/{name}.txt") for name in ("biwi_eth", "crowds_zara01", "students003")]
    crowdcore("fit", *others, "--rounds", 3, "--out", tmp_path / "a.ccmodel")
    crowdcore("predict", data("eth-ucy/biwi_hotel.txt"), "--model", tmp_path / "a.ccmodel", "--out", tmp_path)
    score = json.loads((tmp_path / "score.json").read_text())
    assert score["samples"] == 1197 and score["constant_velocity"]["ade"] == pytest.approx(0.319, abs=0.001)
    assert score["most_likely"]["ade"] < 0.27 and score["best_alternative"]["ade"] < 0.14 and score["coverage"] > 0.85


def test_the_built_in_model_meets_the_marks_on_a_laboratory_crowd_that_it_has_not_seen(tmp_path):
    crowdcore("predict", data("juelich/uo-050-180-180.txt"), "--frame-rate", 16, "--unit", "cm", "--out", tmp_path)
    score = json.loads((tmp_path / "score.json").read_text())
    assert score["most_likely"]["ade"] < min(score["constant_velocity"]["ade"], 0.5)
    assert score["best_alternative"]["ade"] < 0.22 and score["best_alternative"]["fde"] < 0.38


@needs_x86
def test_a_fit_has_the_same_bits_on_each_engine_and_a_damaged_one_is_refused(tmp_path):
    (tmp_path / "a.txt").write_text(PLAIN)
    for name, isa in ("a", "sse4"), ("b", cc.isa()):
        crowdcore("fit", tmp_path / "a.txt", "--rounds", 1, "--out", tmp_path / name, CROWDCORE_ISA=isa)
    model = (tmp_path / "a").read_bytes()
    assert model == (tmp_path / "b").read_bytes()
    (tmp_path / "a").write_bytes(model[:99] + bytes([model[99] ^ 1]) + model[100:])
    assert "damaged" in crowdcore("predict", tmp_path / "a.txt", "--model", tmp_path / "a", status=1)
    (tmp_path / "a.txt").write_text("0 1 0 0\n")
    assert "nothing to fit" in crowdcore("fit", tmp_path / "a.txt", "--out", tmp_path / "c", status=1)
