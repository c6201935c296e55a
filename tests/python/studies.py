"""Models and measures for sweeps, in a module of their own so that worker processes can import them."""

import json
import os
import signal
from pathlib import Path

import crowdcore as cc

ROOM = "POLYGON ((0 0, 6 0, 6 6, 0 6, 0 0))"
GRID = {"groups[0].count": [4, 9], "groups[0].fields.speed": [1.0, 1.5]}


def write_scenario(folder):
    """One that refers to a file above its own folder."""
    (folder / "room.wkt").write_text(ROOM)
    (folder / "study").mkdir()
    (path := folder / "study" / "room.json").write_text(json.dumps({
        "version": 1, "seed": 5, "floors": [{"file": "../room.wkt"}], "exits": [{"line": [[6, 2], [6, 4]]}],
        "groups": [{"count": 6, "exit": "nearest"}],
        "gauges": [{"kind": "line", "name": "middle", "line": [[4, 0], [4, 6]]}]}))
    return path


def crossings(world):
    reading = world.read_gauge("middle")
    return {"crossings": reading.forward + reading.backward}


def room(seed, count=5):
    world = cc.World(seed=seed)
    world.add_floor(ROOM)
    world.add_exit([(6, 2), (6, 4)], name="door")
    world.spawn(world.scatter(count, seed=seed), exit="door")
    return world


class Deadly:
    """Like `room`, but kills its process halfway through the run with seed 2: always, or until a file marks it."""

    def __init__(self, mark=None):
        self.mark, self.parent = mark, os.getpid()

    def __call__(self, seed):
        if seed == 2 and os.getpid() != self.parent and not (self.mark and Path(self.mark).exists()):
            room(seed).step(10)
            if self.mark:
                Path(self.mark).touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return room(seed)
