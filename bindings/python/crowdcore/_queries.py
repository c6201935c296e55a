"""The methods of `World` that ask, and change nothing."""

import ctypes
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _abi, _values
from ._base import WorldBase
from ._library import lib, listed, real, sized, whole
from ._values import Points, Outline


@dataclass(frozen=True)
class RayHit:
    """Where a ray ended, as x, y and elevation; and if a wall stopped it, that wall's normal."""

    blocked: bool
    end: tuple[float, float, float]
    normal: tuple[float, float]


class Queries(WorldBase):
    def floor_edges(self) -> NDArray[Any]:
        """The edges of the walkable area, for drawing: (n, 2 ends, x y elevation)."""
        return listed(lib.cc_floor_edges, np.dtype((np.float64, (2, 3))), self._pointer)

    def find_path(
        self, start: Points, goal: Points, radius: float = 0.0, *, filter: int = 0, partial: bool = False,
        elevations: bool = False
    ) -> NDArray[Any]:
        """The (m, 2) corners of a short path that keeps `radius` from walls, both ends included.

        With `partial`, a goal out of reach gives the path that ends nearest it. With `elevations`, it is (m, 3).
        """
        first, last = _values.ends(start, goal)
        options = sized(
            _abi.cc_path_def, dimensions=len(first), radius=real(radius, "radius"), filter=whole(filter, "filter"),
            partial=bool(partial))
        corners = listed(
            lib.cc_path_find, _values.POINT, self._pointer, first.ctypes.data, last.ctypes.data, ctypes.byref(options),
            likely=256)
        return corners[:, :3 if elevations else 2].copy()

    def nearest_point(self, point: Points, max_distance: float = 1000.0) -> NDArray[Any]:
        """The x, y and elevation of the nearest floor."""
        asked, nearest = _values.point(point, "point"), np.empty(3)
        lib.cc_nearest_point(
            self._pointer, asked.ctypes.data, len(asked), real(max_distance, "max_distance"), nearest.ctypes.data)
        return nearest

    def cast_ray(self, start: Points, end: Points) -> RayHit:
        """Follows the floor in a straight line, until a wall or a closed door. The end's elevation is ignored."""
        first, hit = _values.point(start, "start"), _abi.cc_ray_hit()
        last = np.append(_values.point(end, "end")[:2], 0)
        lib.cc_ray_cast(self._pointer, first.ctypes.data, last.ctypes.data, len(first), ctypes.byref(hit))
        return RayHit(bool(hit.is_blocked), (hit.end.x, hit.end.y, hit.end.elevation), (hit.normal_x, hit.normal_y))

    def scatter(
        self, count: int, region: Outline | None = None, elevation: float = 0.0, *, spacing: float = 0.45,
        seed: int = 0, reachable_from: Points | None = None
    ) -> NDArray[Any]:
        """(count, 3) random points on the floor, `spacing` from each other and from agents."""
        places = np.empty(whole(count, "count", 24), _values.POINT)
        options = sized(_abi.cc_scatter_def, spacing=real(spacing, "spacing"), seed=whole(seed, "seed", 64))
        if region is not None:
            outline = _values.outline(region, elevation)
            options.region = ctypes.addressof(outline.contents)
        if reachable_from is not None:
            start = _values.point(reachable_from, "reachable_from")
            options.reachable_from, options.dimensions = start.ctypes.data, len(start)
        lib.cc_scatter(self._pointer, ctypes.byref(options), len(places), places.ctypes.data)
        return places

    def agents_in(self, region: Outline, elevation: float = 0.0) -> NDArray[Any]:
        """The ids of those whose centres are in a region, within 1 m of the elevation."""
        return listed(lib.cc_agents_in, np.uint64, self._pointer, _values.outline(region, elevation), likely=1024)

    def agents_near(self, point: Points, distance: float) -> NDArray[Any]:
        """The ids of those whose centres are within a distance; in plan, if the point has no elevation."""
        center = _values.point(point, "point")
        return listed(
            lib.cc_agents_near, np.uint64, self._pointer, center.ctypes.data, len(center), real(distance, "distance"),
            likely=1024)
