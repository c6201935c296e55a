"""How long does a hall take to empty, for each width of its door? Draws the hall and the answer in a picture.

usage: door_widths.py PICTURE [SEEDS]
"""

import sys
from concurrent.futures import ProcessPoolExecutor

import crowdcore as cc
from matplotlib.figure import Figure
from shapely.geometry import LineString, box


def hall(seed: int, width: float) -> cc.World:
    world = cc.World(seed=seed)
    room, passage = box(0, -5, 12, 5), box(12, -width / 2, 14, width / 2)
    world.add_floor(room.union(passage))
    world.add_exit(LineString([(14, -width / 2), (14, width / 2)]), name="door")
    world.spawn(world.scatter(100, room, seed=seed), exit="door", speed={"mean": 1.34, "deviation": 0.2})
    world.add_gauge("line", LineString([(13, -2), (13, 2)]), name="passage")
    return world


def flow(world: cc.World) -> dict[str, float]:
    return {"flow": world.read_gauge("passage").flow}


def main(picture: str, seeds: str = "10") -> None:
    runs = cc.sweep(hall, {"width": [0.8, 1.2, 1.6, 2.0]}, int(seeds), measure=flow, executor=ProcessPoolExecutor)
    table = runs.to_pandas()
    print(table.groupby("width")[["time", "flow"]].mean().round(2))

    figure = Figure(figsize=(11, 4), layout="constrained")
    plan, times = figure.subplots(1, 2)
    world = hall(seed=0, width=1.2)
    trajectories = world.start_trajectories(frame_steps=3)
    world.run(10)
    world.plot(plan, color="velocity", trajectories=trajectories)
    times.scatter(table["width"], table["time"], alpha=0.5)
    times.set(xlabel="width of the door, m", ylabel="time to empty, s", ylim=0)
    figure.savefig(picture)


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*sys.argv[1:])
