"""A small file in each text format that the product reads, and what comes of reading one."""

import json

import crowdcore as cc
from support import crowdcore

SAMPLES = {
    "wkt": "POLYGON ((0 0, 12.5 0, 12.5 8.25, 0 8.25, 0 0),\n(3 3, 4.5 3, 4.5 4, 3 3))\n"
           "POLYGON ((12.5 2, 20 2, 20 4, 12.5 4, 12.5 2))\n",
    "obj": "o ramp\nv 0 0 0\nv 4.5 0 0\nv 4.5 2.25 1\nv 0 2.25 1\nf 1 2 3\nf 1 3 4\n",
    "nav": "4\n0 0\n4.5 0\n4.5 2.25\n0 2.25\n0\n0\ngroup\n1\n2 1\n4 0 1 2 3\n0 0.5 0\n0\n0\n",
    "map": "type octile\nheight 3\nwidth 4\nmap\n.@..\n..T.\n....\n",
    "plan": "pitch 0.5\nfloor 0\n#########\n#...#...#\n#...D...E\n#...#...E\n#########\n",
    "bvh": "HIERARCHY\nROOT hips\n{\nOFFSET 0 0 0\n"
           "CHANNELS 6 Xposition Yposition Zposition Zrotation Xrotation Yrotation\n"
           "JOINT leg\n{\nOFFSET 10.5 -40 0\nCHANNELS 3 Zrotation Xrotation Yrotation\n"
           "End Site\n{\nOFFSET 0 -45.5 0\n}\n}\n}\n"
           "MOTION\nFrames: 2\nFrame Time: 0.04\n0 90.5 0 0 0 0 10 20.5 0\n1.5 90 2.5 5 0 0 12 22.5 1\n",
    "json": json.dumps({
        "version": 1, "seed": 3, "floors": [{"rectangle": [0, 0, 12.5, 8]}],
        "exits": [{"name": "east", "line": [[12.5, 2], [12.5, 4]]}],
        "groups": [{"count": 5, "exit": "east", "fields": {"model": "orca", "speed": {"min": 1.1, "max": 1.4}}}],
    }, indent=1) + "\n",
    "csv": "time,id,x,y\n" + "".join(
        f"{0.4 * k:.1f},{person},{0.5 * k:.2f},{person + 0.01 * k * k:.2f}\n" for k in range(21) for person in (1, 2)),
}


def outcome(path, **environment):
    """Equal for files that mean the same."""
    if path.suffix == ".csv":
        crowdcore("predict", path, "--out", path.parent / "out", **environment)
        return json.loads((path.parent / "out" / "score.json").read_text())["most_likely"]
    world = cc.World.from_scenario(path) if path.suffix == ".json" else cc.World()
    if path.suffix == ".bvh":
        return world.clip(world.add_clip("a", path, unit=0.01, up="y")).transforms.tolist()
    if path.suffix != ".json":
        world.load_geometry(path)
    world.step(3)
    return world.floor_edges().tolist(), world.read("position").tolist(), len(world.doors()), len(world.exits())
