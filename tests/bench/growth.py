"""How the time and the memory of loading grow, from a usual size to ten times that. Run it with PYTHONPATH set."""

import math
import resource
import subprocess
import sys
import time

import crowdcore as cc
import numpy as np


def square(x, y, side):
    return [[x, y], [x + side, y], [x + side, y + side], [x, y + side]]


def lattice(count):
    side = math.ceil(math.sqrt(count))
    return [(4 * (nth % side) + 1, 4 * (nth // side) + 1) for nth in range(count)], 4 * side


def in_hall(section, count, item=lambda outline: outline):
    corners, side = lattice(count)
    items = [item({"polygon": square(x, y, 2)}) for x, y in corners]
    return lambda: cc.World.from_scenario({"version": 1, "floors": [{"polygon": square(0, 0, side)}], section: items})


def built(add):
    def load():
        add(world := cc.World())
        return world
    return load


def rim(count):
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    points = (count / 20 + np.random.default_rng(0).random(count))[:, None] * np.c_[np.cos(angles), np.sin(angles)]
    return built(lambda world: world.add_floor(points))


def terrain(count):
    side = round(math.sqrt(count))
    vertices = [(x, y, math.sin(x / 9) + math.sin(y / 7)) for y in range(side + 1) for x in range(side + 1)]
    firsts = [y * (side + 1) + x for y in range(side) for x in range(side)]
    return built(lambda world: world.add_mesh(vertices, [(at, at + 1, at + side + 2, at + side + 1) for at in firsts]))


def maze(count):
    return built(lambda world: world.add_plan(cc.maze(round(math.sqrt(count)), round(math.sqrt(count)))))


def crowd(count):
    floor = {"polygon": square(0, 0, math.sqrt(count))}
    return lambda: cc.World.from_scenario({"version": 1, "floors": [floor], "groups": [{"count": count}]})


JOBS = {
    "points of a rim": (rim, 5000), "pillars": (lambda count: in_hall("obstacles", count), 1000),
    "faces of a mesh": (terrain, 10_000), "rooms": (maze, 400), "people": (crowd, 20_000),
    "groups": (lambda count: in_hall("groups", count, lambda outline: {"count": 3, "region": outline}), 300),
}


def measure(job, count):
    """Seconds and megabytes to load and take a first step, in a process of its own."""
    return map(float, subprocess.check_output([sys.executable, __file__, job, str(count)]).split())


if len(sys.argv) > 1:
    load = JOBS[sys.argv[1]][0](int(sys.argv[2]))
    cc.World().step()
    start, before = time.perf_counter(), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    load().step()
    print(time.perf_counter() - start, (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) / 1024)
else:
    for job, (_, usual) in JOBS.items():
        (seconds, memory), (more_seconds, more_memory) = measure(job, usual), measure(job, 10 * usual)
        print(f"{usual:6} {job:16} {seconds:5.2f} s {memory:4.0f} MB; ten times as many {more_seconds:5.2f} s "
              f"{more_memory:4.0f} MB: {more_seconds / seconds:4.1f} and {more_memory / max(memory, 1):4.1f} times")
