"""Gauges, against crowds whose measures can be worked out."""

import crowdcore as cc
import numpy as np
import pytest
from scenes import box
from support import ROOT


def marching(world, rows, speed, y=0.5):
    """A column of one per square metre, west of x = 0, that avoids nobody."""
    places = np.mgrid[-40:0, :rows].reshape(2, -1).T + [0.45, y]
    return world.spawn(places * [np.sign(speed), 1], preferred_velocity=[speed, 0], max_neighbors=0)


def test_a_line_counts_each_way_within_its_ends():
    world = cc.World()
    marching(world, 3, 1.25)
    marching(world, 1, -1, y=-0.5)
    gauge = world.add_gauge("line", [(0, -1), (0, 1), (0, 2)])
    world.step(500)
    reading = world.read_gauge(gauge)
    assert (reading.forward, reading.backward) == (80, 40)
    assert (reading.first_time, reading.last_time) == pytest.approx((0.55 / 1.25, 39.55), abs=1e-3)
    assert reading.speed == pytest.approx((80 * 1.25 + 40) / 120)
    assert world.read_curve(gauge)["passed"][-1] == 40


def test_flow_is_density_times_speed_times_width():
    world = cc.World()
    marching(world, 3, 1.25)
    world.step(80)
    line, area = world.add_gauge("line", [(0, 0), (0, 3)]), world.add_gauge("area", box(-2, 0, 2, 3))
    world.step(160)
    reading = world.read_gauge(area)
    assert (reading.duration, reading.density, reading.peak_density, reading.speed) == pytest.approx((16, 1, 1, 1.25))
    assert (reading.acceleration, reading.reversals, reading.overlap_share) == pytest.approx((0, 0, 0), abs=1e-4)
    assert world.read_gauge(line).flow == pytest.approx(3.75, rel=0.04)


def test_density_is_over_the_floor_and_only_of_one_storey():
    world = cc.World()
    for elevation in 0, 4:
        world.add_floor(box(0, 0, 4, 4), elevation)
    world.add_obstacle(box(0, 0, 4, 2))
    world.spawn([(1, 3, 0), (3, 3, 0), (1, 1, 4)])
    gauges = [world.add_gauge("area", box(-9, -9, 9, 9), elevation) for elevation in (0, 4)] + [world.add_gauge("area")]
    world.step()
    assert [world.read_gauge(gauge).density for gauge in gauges] == pytest.approx([2 / 8, 1 / 16, 3 / 24])


def test_overlap_and_shaking_are_measured():
    world = cc.World()
    world.spawn([(0, 0), (0.33, 0), (5, 0)], max_neighbors=0)
    shaker = world.spawn([9, 0], max_neighbors=0)
    gauge = world.add_gauge("area")
    for step in range(100):
        world.write("preferred_velocity", shaker, [(-1)**step, 0])
        world.step()
    reading = world.read_gauge(gauge)
    assert (reading.overlap_share, reading.overlap_max, reading.overlap_p99) == pytest.approx((0.5, 0.07, 0.07), 1e-4)
    assert (reading.reversals, reading.acceleration) == pytest.approx((99 / 40, 199 / 40))


def test_pressure_is_high_only_where_streams_oppose():
    world = cc.World()
    marching(world, 4, 1)
    marching(world, 2, -1)
    world.step(100)
    world.add_gauge("map", box(-3, 0, 3, 4), cell_size=1, name="map")
    world.step(100)
    cells = world.read_map("map")
    assert cells.extent == (-3, 3, 0, 4) and cells.speed == pytest.approx(np.ones((4, 6)))
    assert cells.density[:, 2] == pytest.approx([2, 2, 1, 1], abs=0.01)
    assert cells.pressure[:, 2] == pytest.approx([2, 2, 0, 0], abs=0.01)


def test_a_long_curve_grows_coarser_and_loses_nobody():
    world = cc.World()
    world.add_source(box(0, 0, 1, 1), rate=0.5, count=300, exit=world.add_exit([(3, 0), (3, 1)]))
    gauge = world.add_gauge("area")
    world.step(7000)
    curve = world.read_curve(gauge)
    assert len(curve) == 350 and curve["passed"][-1] == world.read_gauge(gauge).exited == 300
    assert np.interp(300, curve["time"], curve["passed"]) == pytest.approx(150, abs=2)


def test_gauges_change_nothing_and_roll_back_with_the_world():
    plain, watched = (cc.World.from_scenario(ROOT / "samples/scenarios/panic.json") for _ in range(2))
    plain.remove_gauge("door")
    watched.step(100)
    frame, then = watched.save(light=True), watched.read_gauge("door")
    watched.step(100)
    later = watched.read_gauge("door")
    watched.restore(frame)
    assert watched.read_gauge("door") == then != later
    watched.step(100)
    plain.step(200)
    assert cc.World.load(watched.save()).read_gauge("door") == later and plain.state_hash() == watched.state_hash()
    watched.reset_gauge("door")
    assert watched.read_gauge("door").forward == 0 and watched.read_gauge("before the door").duration > 0


@pytest.mark.parametrize("call, cause", [
    (lambda world: world.add_gauge("line", [(1, 1), (1, 1)]), "different points"),
    (lambda world: world.add_gauge("map", box(0, 0, 9999, 9999)), "cells"),
    (lambda world: world.add_gauge("area", name="all"), "taken"),
    (lambda world: world.add_gauge("dial"), "one of"),
    (lambda world: world.read_map("all"), "not a map"),
    (lambda world: world.read_gauge("none"), "none"),
])
def test_bad_calls_are_refused(call, cause):
    world = cc.World()
    world.add_gauge("area", name="all")
    before = world.save()
    with pytest.raises(cc.CrowdCoreError, match=cause):
        call(world)
    assert world.save() == before
