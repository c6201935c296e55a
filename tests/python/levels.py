"""The public plans, meshes, grids and levels as worlds, and a crowd's errands across them."""

import tempfile
from dataclasses import dataclass
from pathlib import Path

import crowdcore as cc
import numpy as np
from support import BUILD, data, run

PLANS = [f"floorplans/{name}.wkt" for name in (
    "office_rooms", "double_bottleneck", "corner_with_shortcut", "BUW", "aknz_evac", "SiB2023_entrance_jupedsim",
    "large_street_network")]
IRON_HARVEST = "navmeshes/scene_mp_2p_01.mesh"
MESHES = [f"navmeshes/{name}.nav" for name in ("simple", "stadium", "maze", "tradeshow")] + [IRON_HARVEST]
GRIDS = [f"grids/{name}.map" for name in (
    "arena", "den520d", "brc202d", "Aftershock", "Berlin_0_256", "32room_000", "maze-400-4")]
BAKED = [f"levels/{name}.obj" for name in ("dungeon", "nav_test", "undulating")]


def iron_harvest():
    """Its vertices, and its walkable faces."""
    lines = [line.split() for line in data(IRON_HARVEST).read_text().splitlines() if line.strip()]
    count = int(lines[2][0])
    vertices = [[float(x), float(y), 0] for x, y in lines[3:3 + count]]
    return vertices, [[int(id) - 1 for id in face[2:2 + int(face[1])]] for face in lines[3 + count:] if face[0] == "1"]


def load(name):
    if name in BAKED:
        with tempfile.TemporaryDirectory() as folder:
            run(BUILD / "bin" / "bake_level", data(name), 1, Path(folder, "a.html"), Path(folder, "a.ccsnap"))
            return cc.World.load(Path(folder, "a.ccsnap"))
    world = cc.World()
    if name == IRON_HARVEST:
        world.add_mesh(*iron_harvest())
    else:
        world.load_geometry(data(name))
    return world


def length(path):
    return np.linalg.norm(np.diff(path[:, :2], axis=0), axis=1).sum()


def path_costs(name):
    """Ours and the listed one for each query. A grid's are between the middles of cells."""
    world = load(name)
    rows = np.loadtxt(data(name + ".scen"), skiprows=1, usecols=range(4, 9))
    ends = rows[:, :4] + (0.5 if name in GRIDS else 0)
    return np.array([length(world.find_path(row[:2], row[2:])) for row in ends]), rows[:, 4]


def mainland(world):
    """A point that much of the floor can be reached from."""
    def reaches(start, goal):
        return np.allclose(world.find_path(start, goal, 0.225, partial=True, elevations=True)[-1], goal)

    points = world.scatter(12, seed=99)
    return max(points, key=lambda start: sum(reaches(start, goal) for goal in points))


def floor_area(world):
    edges = world.floor_edges()[:, :, :2]
    edges = edges - edges[0, 0]
    return np.cross(edges[:, 0], edges[:, 1]).sum() / 2


class Fence:
    """Tells whether points are on the floor from its edges alone, which wind round it once for each storey."""

    def __init__(self, world):
        self.edges = world.floor_edges()[:, :, :2]

    def count_outside(self, points):
        start, end = self.edges[:, 0] - points[:, None], self.edges[:, 1] - points[:, None]
        side = start[..., 0] * end[..., 1] - start[..., 1] * end[..., 0]
        rises, falls = (start[..., 1] <= 0) & (end[..., 1] > 0), (start[..., 1] > 0) & (end[..., 1] <= 0)
        return int(((rises & (side > 0)).sum(1) <= (falls & (side < 0)).sum(1)).sum())


@dataclass
class Errands:
    people: int
    arrived: int
    at_goal: int
    off_floor: int
    seconds: float
    longest_walk: float


def run_errands(world, seed=0, density=1.0, **fields):
    """Sends up to 1,000 people to random reachable goals, and allows twice the longest walk and ten minutes."""
    people = int(min(1000, density * floor_area(world)))
    home = mainland(world)
    starts, goals = (world.scatter(people, seed=2 * seed + nth, reachable_from=home) for nth in range(2))
    ids = world.spawn(starts, goal=goals, **fields)
    longest = max(length(world.find_path(*ends)) for ends in zip(starts, goals)) / 1.3
    fence, off_floor, arrived = Fence(world), 0, 0
    while arrived < people and world.time < 2 * longest + 600:
        world.step(50)
        off_floor += fence.count_outside(world.read("position", ids[world.step_count // 50 % 10::10]))
        arrived = int((world.read("travel_state", ids) == cc.TravelState.ARRIVED).sum())
    seconds = world.time
    world.step(300)
    gaps = np.column_stack([world.read("position", ids), world.read("elevation", ids)]) - goals
    return Errands(people, arrived, int((np.linalg.norm(gaps, axis=1) < 1).sum()), off_floor, seconds, longest)
