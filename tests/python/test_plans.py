"""Crowds on real floor plans, checked against Shapely's reading of the same file."""

import crowdcore as cc
import numpy as np
import pytest
import shapely.vectorized
import shapely.wkt
from support import BUILD, data, run

EAST_END = "POLYGON ((-1660 -170, -1630 -170, -1630 -100, -1660 -100, -1660 -170))"
FAR_STREETS = "POLYGON ((-2400 -700, -1800 -700, -1800 -260, -2000 -260, -2000 100, -2400 100, -2400 -700))"


@pytest.mark.parametrize("plan, people, options", [
    ("BUW", 500, ["--exit", "LINESTRING (30.01 8.3, 32.07 8.3)", "--exit", "LINESTRING (58.7 26.8, 58.7 28.85)"]),
    ("SiB2023_entrance_jupedsim", 1000, ["--from", FAR_STREETS, "--exit", EAST_END, "--workers", 2]),
    pytest.param(
        "SiB2023_entrance_jupedsim", 10_000, ["--from", FAR_STREETS, "--exit", EAST_END, "--workers", 2],
        marks=pytest.mark.slow),
    ("aknz_evac", 500, []),
    ("corner_with_shortcut", 200, []),
    ("double_bottleneck", 100, []),
    ("large_street_network", 300, []),
    ("office_rooms", 40, []),
])
def test_the_cpp_sample_gets_everybody_out(plan, people, options):
    report = run(BUILD / "bin" / "evacuate", data(f"floorplans/{plan}.wkt"), people, *options)
    assert f"Arrived: {people} of {people}," in report and "off the floor: 0\n" in report


@pytest.mark.parametrize("plan", ["BUW", "office_rooms", "double_bottleneck"])
def test_a_crush_towards_one_point_pushes_nobody_off_the_floor(plan):
    path = data(f"floorplans/{plan}.wkt")
    floor = shapely.wkt.loads(path.read_text())
    world = cc.World()
    world.load_geometry(path)
    starts = world.scatter(int(min(4 * floor.area, 1500)), spacing=0)
    ids = world.spawn(starts, goal=starts[0], speed=2)
    for _ in range(300):
        world.step()
        assert shapely.vectorized.contains(floor.buffer(2e-4), *world.read("position", ids).T).all()
    assert np.linalg.norm(world.read("position", ids) - starts[:, :2], axis=1).mean() > 1
