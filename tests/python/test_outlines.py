"""Geometry loads as GIS and CAD tools export it."""

import math

import crowdcore as cc
import numpy as np
import pytest
from levels import floor_area, length
from scenes import box


def floor(wkt):
    world = cc.World()
    world.add_floor(wkt)
    return world


HALLS = {
    "clockwise": "POLYGON ((0 0, 0 10, 20 10, 20 0, 0 0))",
    "repeated points": "POLYGON ((0 0, 0 0, 20 0, 20 0, 20 10, 0 10, 0 0, 0 0))",
    "z and m": "SRID=25832;POLYGON ZM ((0 0 3 1, 20 0 3 2, 20 10 3 NaN, 0 10 3 4, 0 0 3 1))",
    "nested": "GEOMETRYCOLLECTION (POLYGON EMPTY, GEOMETRYCOLLECTION (MULTIPOLYGON (((0 0, 20 0, 20 10, 0 10, 0 0)))))",
    "touching": "MULTIPOLYGON (((0 0, 10 0, 10 10, 0 10)), ((10 0, 20 0, 20 10, 10 10, 10 4)))",
    "overlapping": "MULTIPOLYGON (((0 0, 12 0, 12 10, 0 10)), ((8 0, 8 10, 20 10, 20 0)))",
    "a crack": "MULTIPOLYGON (((0 0, 10 0, 10 10, 0 10)), ((10.0008 0, 20 0, 20 10, 10.0004 10, 10.0009 3)))",
    "a sliver of a hole": "POLYGON ((0 0, 20 0, 20 10, 0 10), (10 0.0001, 10.0003 5, 10 9.9999))",
    "flat parts": "MULTIPOLYGON (((0 0, 20 0, 20 10, 0 10), (3 3, 4 4, 5 5)), ((30 0, 40 0, 30 0)))",
    "a spike": "POLYGON ((0 0, 20 0, 25 0, 20 0, 20 10, 7 10, 7 14, 7 10, 0 10, 0 0))",
    "a loop at a corner": "POLYGON ((0 0, 20.002 0, 20 -0.002, 20 10, 0 10, 0 0))",
    "triangles": "TIN Z (((0 0 0, 20 0 0, 20 10 0, 0 0 0)), ((0 0 0, 20 10 0, 0 10 0, 0 0 0)))",
}


@pytest.mark.parametrize("blemish", HALLS)
def test_a_hall_with_a_blemish_is_one_open_hall(blemish):
    world = floor(HALLS[blemish])
    assert floor_area(world) == pytest.approx(200, abs=0.02)
    assert length(world.find_path((1, 5), (19, 5), radius=0.3)) == pytest.approx(18, abs=1e-3)


@pytest.mark.parametrize("ring, area", [
    ("CIRCULARSTRING (0 0, 10 0, 0 0)", 25 * math.pi),
    ("COMPOUNDCURVE (CIRCULARSTRING (5 0, 3 4, -5 0), (-5 0, 5 0))", 12.5 * math.pi),
    ("COMPOUNDCURVE (CIRCULARSTRING (-5 0, 3 4, 5 0), (5 0, -5 0))", 12.5 * math.pi),
    ("COMPOUNDCURVE (CIRCULARSTRING (5 0, 4 3, 0 -5), (0 -5, 0 0, 5 0))", 18.75 * math.pi),
    ("COMPOUNDCURVE (CIRCULARSTRING (0 0, 2 0, 4 0), (4 0, 4 4, 0 0))", 8),
])
def test_arcs_are_followed_to_a_centimetre(ring, area):
    assert floor_area(floor(f"CURVEPOLYGON ({ring})")) == pytest.approx(area, abs=0.01 * 10 * math.pi)


def test_stray_lines_are_left_out_with_a_warning(caplog):
    world = floor("GEOMETRYCOLLECTION (POLYGON ((0 0, 20 0, 20 10, 0 10)), POINT (3 3), LINESTRING (0 0, 9 9))")
    assert floor_area(world) == 200 and "2 lines or points have no area" in caplog.text


@pytest.mark.parametrize("width, warning", [(30, ""), (0.0007, "degrees"), (0.4, "degrees"), (8000, "millimetres")])
def test_other_units_than_metres_get_a_warning(caplog, width, warning):
    floor(box(0, 0, width, width / 2))
    cc.World().add_mesh([[0, 0, 0], [width, 0, 0], [0, width, 0]], [[0, 1, 2]])
    assert [warning in record.message for record in caplog.records] == [True] * (2 if warning else 0)


@pytest.mark.parametrize("wkt, cause", [
    ("POLYGON ((0 0, 20 10, 20 0, 0 10))", r"crosses itself at \(10, 5\)"),
    ("POLYGON ((0 0, 5 5, 9 9))", "no area"),
    ("POLYGON ((0 0, 90000 0, 0 90000))", "not millimetres"),
    ("POLYGON ((6.9 50.9, 6.90002 50.9, 6.9 50.90002))", "not degrees"),
])
def test_what_has_no_clear_meaning_is_refused(wkt, cause):
    with pytest.raises(cc.CrowdCoreError, match=cause):
        floor(wkt)


def test_a_scribble_is_refused_and_a_lattice_of_walls_is_not():
    world = floor(box(0, 0, 200, 200))
    with pytest.raises(cc.CrowdCoreError, match="too tangled"):
        world.add_wall(np.random.default_rng(0).uniform(0, 200, (5000, 2)))
    lines = [f"({at} 0, {at} 200), (0 {at}, 200 {at})" for at in range(1, 200, 2)]
    world.add_wall(f"MULTILINESTRING ({', '.join(lines)})")
    assert floor_area(world) == pytest.approx(190**2)
