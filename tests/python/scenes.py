"""Scenes that deadlock plain collision avoidance. Each is drawn from a seed, and gives a world and its agents."""

from dataclasses import dataclass

import crowdcore as cc
import numpy as np


def turned(points, angle):
    return np.asarray(points, float) @ np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])


def box(x0, y0, x1, y1, angle=0.0):
    return turned([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], angle)


def least_gap(world, ids=None):
    """Between any two bodies, as a share of the sum of their radii: 1 when they touch."""
    points, radii = world.read("position", ids), world.read("radius", ids)
    shares = np.linalg.norm(points[:, None] - points, axis=2) / (radii[:, None] + radii)
    return (shares + 9 * np.eye(len(points))).min()


def speeds(world, ids=None):
    return np.linalg.norm(world.read("velocity", ids), axis=1)


def events_of(world):
    return world.events()["kind"].tolist()


@dataclass
class Outcome:
    seconds: float
    least_gap: float


def run_until_arrived(world, ids, limit):
    gap = np.inf
    while (world.read("travel_state", ids) != cc.TravelState.ARRIVED).any():
        if world.time > limit:
            return Outcome(np.inf, gap)
        world.step(5)
        gap = min(gap, least_gap(world))
    return Outcome(world.time, gap)


def start(seed):
    random = np.random.default_rng(seed)
    return cc.World(seed=seed, time_step=random.choice([0.1, 0.05, 1 / 30])), random, random.uniform(0, 7) * (seed % 2)


def circle(seed):
    world, random, angle = start(seed)
    count = random.choice([2, 3, 4, 8, 12, 16, 32, 64])
    starts = np.array([turned([max(3, count / 8), 0], angle + 2 * np.pi * nth / count) for nth in range(count)])
    return world, world.spawn(starts, goal=-starts)


def one_point(seed):
    world, random, angle = start(seed)
    if seed % 3:
        world.add_floor(box(-15, -15, 15, 15, angle))
    goal = turned([(0, 0), (0, 0), (14.5, 14.5)][seed % 3], angle)
    return world, world.spawn(world.scatter(int(random.integers(10, 200)), box(-14, -14, 14, 4, angle)), goal=goal)


def idlers(seed):
    """People at their goals fill a corridor from wall to wall; the first agent must pass."""
    world, random, angle = start(seed)
    abreast, deep = random.integers(2, 6), random.integers(1, 5)
    world.add_floor(box(-8, 0, 12, 0.5 * abreast, angle))
    places = turned([(-6, 0.5)] + [(0.5 * x, 0.5 * y + 0.25) for x in range(deep) for y in range(abreast)], angle)
    return world, world.spawn(places, goal=np.vstack([turned([10, 0.5], angle), places[1:]]))


def standing_row(seed):
    """People who do not move stand shoulder to shoulder across the way, sometimes up to a wall."""
    world, random, angle = start(seed)
    half = random.integers(3, 13)
    if seed % 3 == 0:
        world.add_floor(box(-10, -0.42 * half - 0.25, 10, 0.42 * half + 2, angle))
    kind = [{"paused": 1}, {"kinematic": 1}, {"max_speed": 0}, {}][seed % 4]
    world.spawn(turned([(0, 0.42 * nth) for nth in range(-half, half + 1)], angle), **kind)
    starts = np.array([(-4 - 0.6 * nth, random.uniform(-1, 1)) for nth in range(random.integers(1, 6))])
    return world, world.spawn(turned(starts, angle), goal=turned(starts * [-1, 1], angle))


def passage(seed, widths=(0.5, 0.6, 0.7, 0.9, 1.2)):
    """Two rooms swap their people."""
    world, random, angle = start(seed)
    width, half, count = random.choice(widths), random.choice([0.1, 1, 3]), int(random.choice([1, 5, 20, 40]))
    rooms = [box(-half - 8, -4, -half, 4, angle), box(half, -4, half + 8, 4, angle)]
    for floor in [*rooms, box(-half - 1, -width / 2, half + 1, width / 2, angle)]:
        world.add_floor(floor)
    west, east = (world.scatter(count, room, spacing=0.7) for room in rooms)
    return world, world.spawn(np.vstack([west, east]), goal=np.vstack([east, west]))
