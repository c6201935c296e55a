"""Draws the manual's pictures: a run of the station, and a chart of the plaza's table in docs/performance.md.

Run it with PYTHONPATH=build/python.
"""

import re
from pathlib import Path

import crowdcore as cc
import matplotlib.pyplot as plt

ROOT = Path(__file__).resolve().parent.parent


def station() -> None:
    world = cc.World.from_scenario(ROOT / "samples/scenarios/station.json")
    world.run(45)
    figure, axes = plt.subplots(figsize=(9, 4.3), layout="constrained")
    world.plot(axes, color="velocity")
    axes.set(xlim=(-9, 129), ylim=(-9, 62), title="")
    figure.savefig(ROOT / "docs/station.png", dpi=110)


def plaza() -> None:
    page = (ROOT / "docs/performance.md").read_text(encoding="utf-8")
    cells = r"^\| ([\d,]+) \| (\d) \| [\d,]+ \| ([\d.]+) \| ([\d.]+) \| ([\d.]+) \|"
    rows = re.findall(cells, page, re.M)
    figure, axes = plt.subplots(figsize=(8, 3.2), layout="constrained")
    for nth, (engine, aim) in enumerate({"AVX-512": 12, "AVX2": 9, "SSE4": 5}.items()):
        places = [row + 0.27 * (nth - 1) for row in range(len(rows))]
        axes.bar_label(axes.bar(places, [float(row[2 + nth]) for row in rows], 0.25, label=engine))
        aims = [4 if row[0] == "100" else aim * (1 if row[1] == "1" else 0.75) for row in rows]
        axes.scatter(places, aims, 250, "black", "_", zorder=2, label="Aim" if nth == 0 else None)
    axes.set_xticks(range(len(rows)), [f"{row[0]} agents\n{row[1]} per m²" for row in rows])
    axes.set(ylabel="ORCA's speed over RVO2's", ylim=(0, 17.5))
    axes.legend(ncols=4, loc="upper left", frameon=False)
    figure.savefig(ROOT / "docs/plaza.png", dpi=100)


if __name__ == "__main__":
    station()
    plaza()
