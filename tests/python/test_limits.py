"""Too much is refused, running out of memory is a status, and a long run does not grow."""

import json
import sys

import crowdcore as cc
import numpy as np
import psutil
import pytest
from scenes import box
from support import BUILD, run

HALL = {"version": 1, "floors": [{"rectangle": [0, 0, 100, 100]}]}

# Each runs in a process with 3 GB of address space and 20 s of processor time.
CAPPED = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (3 << 30, 3 << 30))
resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
import crowdcore as cc, numpy as np
world = cc.World()
first = world.spawn([(1, 1)], goal=(5, 1))
before = world.state_hash()
try:
    exec(sys.argv[1])
except cc.CrowdCoreError as refusal:
    print(refusal.status.name, refusal)
assert world.state_hash() == before
world.step(100)
assert abs(world.read("position", first)[0, 0] - 5) < 0.4
"""


def capped(code, folder):
    return run(sys.executable, "-c", CAPPED, code, cwd=folder, PYTHONPATH=str(BUILD / "python"), OMP_NUM_THREADS="1")


@pytest.mark.parametrize("name, text, cause", [
    ("a.wkt", lambda: " " * (65 << 20), "64 MiB"),
    ("a.wkt", lambda: "LINESTRING (" + "1 1," * 4_000_001 + "2 2)", "more than 4000000 points"),
    ("a.obj", lambda: "v 0 0 0\n" * 4_000_001, "more than 4000000 vertices"),
    ("a.nav", lambda: "2000000000\n0 0\n", "the number of vertices is 2000000000"),
    ("a.map", lambda: "height 99999\nwidth 99999\nmap\n", "height is 99999"),
    ("a.map", lambda: "height 30000\nwidth 30000\nmap\n", "the file ends"),
    ("a.wkt", lambda: "POLYGON ((0 0, 1e10 0, 0 1))", "x coordinate"),
], ids=range(7))
def test_a_floor_past_a_limit_is_refused_under_a_cap(tmp_path, name, text, cause):
    (tmp_path / name).write_text(text())
    assert cause in capped(f"world.load_geometry('{name}')", tmp_path)


@pytest.mark.parametrize("sections, cause", [
    ({"groups": [{"count": 16_000_000}]}, "cannot fit"),
    ({"groups": [{"count": 2_000_000_000}]}, "count"),
    ({"groups": [{"count": 1, "fields": {"radius": 1e9}}]}, "radius"),
    ({"gauges": [{"kind": "map", "rectangle": [0, 0, 100, 100], "cell_size": 0.05}]}, "the limit is"),
    ({"plans": [{"maze": {"columns": 200, "rows": 200, "room_size": 50}}]}, "squares"),
    ({f"key {nth}": 0 for nth in range(100_000)}, "beyond the 4096"),
], ids=range(6))
def test_a_scenario_past_a_limit_is_refused_under_a_cap(tmp_path, sections, cause):
    (tmp_path / "a.json").write_text(json.dumps(HALL | sections))
    assert cause in capped("cc.World.from_scenario('a.json')", tmp_path)


def test_running_out_of_memory_is_a_status_and_the_world_goes_on(tmp_path):
    assert capped("world.spawn(np.zeros((16_000_000, 2)), fear=0.5)", tmp_path).startswith("OUT_OF_MEMORY")


@pytest.mark.parametrize("steps", [30_000, pytest.param(1_000_000, marks=pytest.mark.slow)])
def test_memory_stays_flat_under_churn(steps):
    world = cc.World()
    world.add_floor(box(0, 0, 20, 10))
    world.add_exit("LINESTRING (20 0, 20 10)", name="east")
    world.add_gauge("area")
    world.add_source(box(1, 1, 3, 9), rate=2, exit="east", role="untrained_leader", fear=0.1, gait="walk")
    visitors, sizes = [], []
    for lap in range(steps // 100):
        world.remove(visitors)
        visitors = world.spawn(world.scatter(10, box(5, 1, 15, 9), seed=lap), goal=(10, 9), model=1 + lap % 4)
        crate, incident = world.add_obstacle(box(8, 2, 9, 3)), world.add_incident((10, 5), goal=-0.1)
        world.step(100)
        world.remove_shape(crate)
        world.remove_incident(incident)
        sizes.append((world.memory_bytes, psutil.Process().memory_info().rss))
    (native, resident), (later_native, later_resident) = (np.max(half, axis=0) for half in np.array_split(sizes, 2))
    print(f"native {native} then {later_native} bytes; resident {resident >> 20} then {later_resident >> 20} MiB")
    assert 20 < world.agent_count < 100 and later_native <= 1.05 * native
    assert steps < 1_000_000 or later_resident <= resident + (4 << 20), "the collected heap settles only in a long run"
