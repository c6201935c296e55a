"""Draws a world from above, with Matplotlib."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._behavior import KIND_OF_FIELD
from ._debug import DebugKind
from ._fields import field_named
from ._library import CrowdCoreError, real, whole
from ._optional import require
from ._trajectories import Trajectories

if TYPE_CHECKING:
    from ._world import World

FLOOR, BODY, TRAIL = "#eef0f3", "#1f77b4", "#7a8594"
STYLES: dict[DebugKind, dict[str, Any]] = {
    DebugKind.WALLS: {"colors": "#30363f", "linewidths": 1, "zorder": 2},
    DebugKind.MESH: {"colors": "#c3c9d2", "zorder": 1},
    DebugKind.EXITS: {"colors": "#1a9e55", "linewidths": 2.5, "zorder": 2.5}}
SAME_FLOOR = 1.0  # m of elevation, as in the engine's queries


def plot(
    world: "World", ax: Any, color: str | None, elevation: float | None, trajectories: Trajectories | None,
    lines: DebugKind
) -> Any:
    # All is read first, so that a refusal leaves no half-drawn figure.
    level = None if elevation is None else real(elevation, "elevation")
    if not isinstance(trajectories, Trajectories | None):
        raise CrowdCoreError(f"trajectories must come from start_trajectories, not be {trajectories!r:.80}")
    agents, edges = world.agents(), world.floor_edges()
    agents = agents[(world.read("away", agents) == 0) & _is_on(world.read("elevation", agents), level)]
    drawn = world.debug_draw(DebugKind.WALLS | whole(lines, "lines"))
    drawn = drawn[_is_on(drawn["ends"][..., 2], level).any(axis=1)]
    values = None if color is None else world.read(color, agents)
    collections = require("matplotlib.collections", "plot")
    if ax is None:
        ax = require("matplotlib.pyplot", "plot").subplots(layout="constrained")[1]

    _fill_floor(ax, edges[_is_on(edges[..., 2], level).any(axis=1)])
    for kind in map(DebugKind, np.unique(drawn["kind"]).tolist()):
        some = drawn[drawn["kind"] == kind]
        style = {"colors": (some["color"][:, None] >> [16, 8, 0] & 255) / 255, "linewidths": 0.7, "zorder": 4}
        ax.add_collection(collections.LineCollection(
            some["ends"][..., :2], gid=str(kind.name).lower(), **style | STYLES.get(kind, {})))
    if trajectories is not None:
        ax.add_collection(collections.LineCollection(
            _trails(trajectories, level), colors=TRAIL, linewidths=0.5, alpha=0.6, zorder=1, gid="trajectories"))
    positions, radii = world.read("position", agents), world.read("radius", agents)
    bodies = collections.EllipseCollection(
        2 * radii, 2 * radii, 0, units="xy", offsets=positions, offset_transform=ax.transData, zorder=3, gid="agents",
        edgecolors="face", linewidths=0.5)
    ax.add_collection(bodies, autolim=False)
    if color is None or values is None:
        bodies.set_facecolor(BODY)
    else:
        _color_by(ax, bodies, world, color, values)

    ax.update_datalim(np.concatenate([positions - radii[:, None], positions + radii[:, None]]))
    ax.autoscale_view()
    ax.set(aspect="equal", xlabel="x, m", ylabel="y, m", title=f"{world.time:g} s")
    return ax


def _is_on(elevations: NDArray[Any], level: float | None) -> NDArray[Any]:
    return np.asarray(np.abs(elevations - (elevations if level is None else level)) <= SAME_FLOOR)


def _fill_floor(ax: Any, edges: NDArray[Any]) -> None:
    """Holes wind the other way, and so stay empty. Edges that do not close, as where stairs lead off, get no fill."""
    starts, stops = (edges[:, end, :2] - edges[:1, 0, :2] for end in (0, 1))
    if np.sum(starts[:, 0] * stops[:, 1] - starts[:, 1] * stops[:, 0]) <= 0:
        return  # only holes, in an endless plane
    onward: dict[tuple[float, ...], list[tuple[float, ...]]] = {}
    for start, end in edges.tolist():
        onward.setdefault(tuple(start), []).append(tuple(end))
    path, loops = require("matplotlib.path", "plot").Path, []
    for first, ends in onward.items():
        while ends:
            loop = [first, ends.pop()]
            while loop[-1] != first:
                if not onward.get(loop[-1]):
                    return
                loop.append(onward[loop[-1]].pop())
            loops.append(path(np.array(loop)[:, :2], closed=True))
    ax.add_artist(require("matplotlib.patches", "plot").PathPatch(
        path.make_compound_path(*loops), facecolor=FLOOR, linewidth=0, zorder=0, gid="floor"))


def _trails(trajectories: Trajectories, level: float | None) -> list[NDArray[Any]]:
    """A line for each agent, broken where it was away or on another floor."""
    rows = trajectories.to_numpy()
    rows = rows[_is_on(rows["z"], level)]
    rows = rows[np.argsort(rows["id"], kind="stable")]
    breaks = np.flatnonzero((np.diff(rows["id"]) != 0) | (np.diff(rows["frame"]) != 1)) + 1
    return np.split(np.column_stack([rows["x"], rows["y"]]), breaks)


def _color_by(ax: Any, bodies: Any, world: "World", field: str, values: NDArray[Any]) -> None:
    info = field_named(field)
    names = world.names(KIND_OF_FIELD[field]) if field in KIND_OF_FIELD else info.value_names
    if names or info.dtype == "uint64":
        _color_by_category(ax, bodies, field, values, names)
        return
    bodies.set_array(values if info.components == 1 else np.linalg.norm(values, axis=1))
    ax.figure.colorbar(bodies, cax=ax.inset_axes([1.03, 0, 0.03, 1]), label=f"{field}, {info.unit}".rstrip(", "))


def _color_by_category(ax: Any, bodies: Any, field: str, values: NDArray[Any], names: Sequence[str]) -> None:
    """Named values keep their colours from one plot to the next. Handles have no names, and get no legend."""
    present, which = np.unique(values, return_inverse=True)
    shades = np.array(require("matplotlib", "plot").colormaps["tab20"].colors)
    palette = np.concatenate([shades[::2], shades[1::2]])
    colors = palette[(present if names else np.arange(len(present))) % len(palette)]
    bodies.set_facecolor(colors[which])
    if names and len(present):
        patches = [require("matplotlib.patches", "plot").Patch(color=color) for color in colors]
        legend = ax.legend(patches, ["-"] * len(patches), title=field, loc="upper left", bbox_to_anchor=(1.01, 1))
        # Set afterwards, or a name with a leading _ would vanish, and one with $ be read as a formula.
        for label, number in zip(legend.get_texts(), present):
            label.set(text=names[number] or "none", parse_math=False)
