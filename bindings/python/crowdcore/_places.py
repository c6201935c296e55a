"""The methods of `World` that build a place, and the ways through it."""

import ctypes
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _abi, _values
from ._base import WorldBase
from ._library import CrowdCoreError, FilePath, lib, listed, real, returned, sized, text, whole
from ._values import Points, Outline


class Places(WorldBase):
    def load_geometry(self, path: FilePath, elevation: float = 0.0) -> int:
        """Adds a floor from an .obj, a .plan, a Menge .nav, a Moving AI .map or a WKT file, and returns its handle."""
        return returned(lib.cc_geometry_load, self._pointer, text(path, "path"), real(elevation, "elevation"))

    def add_floor(self, outline: Outline, elevation: float = 0.0, *, holes: Sequence[Points] = ()) -> int:
        """Floors at one elevation merge, and others join where their edges meet within 0.4 m."""
        return returned(lib.cc_floor_add, self._pointer, _values.outline(outline, elevation, holes))

    def add_mesh(self, vertices: Points, polygons: Sequence[ArrayLike], *, areas: ArrayLike | None = None) -> int:
        """Adds walkable polygons: (n, 3) vertices with z up, a list of indices for each polygon, and its area."""
        points = _values.points(vertices, "vertices")
        if points.shape[1] != 3 or not hasattr(polygons, "__iter__"):
            raise CrowdCoreError("a mesh needs (n, 3) vertices, and a list of polygons")
        corners = [_values.as_array(polygon, "int32", "a polygon").ravel() for polygon in polygons]
        indices = np.concatenate([np.empty(0, np.int32), *corners])
        sizes = np.array([len(polygon) for polygon in corners], np.int32)
        marks = _values.as_array(np.zeros(len(sizes)) if areas is None else areas, "int32", "areas")
        if marks.shape != sizes.shape:
            raise CrowdCoreError(f"areas has the shape {marks.shape}; it must be {sizes.shape}")
        mesh = sized(
            _abi.cc_mesh_def, type=_abi.CC_F64, vertices=points.ctypes.data, vertex_count=len(points),
            indices=indices.ctypes.data, index_count=len(indices), polygon_sizes=sizes.ctypes.data,
            polygon_count=len(sizes), areas=marks.ctypes.data)
        return returned(lib.cc_mesh_add, self._pointer, ctypes.byref(mesh))

    def add_ramp(self, start: Points, end: Points, width: float, *, area: int = 0) -> int:
        """A ramp or stairs, between the middles of its ends, each x, y and elevation. It cuts its own stairwell."""
        first, last = _values.ends(start, end)
        if len(first) != 3:
            raise CrowdCoreError("both ends of a ramp need an elevation")
        return returned(
            lib.cc_ramp_add, self._pointer, first.ctypes.data, last.ctypes.data, real(width, "width"),
            whole(area, "area"))

    def add_obstacle(self, outline: Outline, elevation: float = 0.0) -> int:
        """Cuts polygons out of the floors within 1 m of the elevation. Agents under it are pushed aside."""
        return returned(lib.cc_obstacle_add, self._pointer, _values.outline(outline, elevation))

    def add_wall(self, outline: Outline, elevation: float = 0.0, *, thickness: float = 0.1) -> int:
        """Cuts a strip along a line."""
        drawn = _values.outline(outline, elevation, closed=False)
        return returned(lib.cc_wall_add, self._pointer, drawn, real(thickness, "thickness"))

    def move_shape(self, shape: int, dx: float, dy: float, turn: float = 0.0) -> None:
        """Turns a shape that is no floor anticlockwise about the middle of its bounds, and shifts it."""
        lib.cc_shape_move(self._pointer, whole(shape, "shape", 64), real(dx, "dx"), real(dy, "dy"), real(turn, "turn"))

    def remove_shape(self, shape: int) -> None:
        lib.cc_shape_remove(self._pointer, whole(shape, "shape", 64))

    def add_area(self, outline: Outline, elevation: float = 0.0, *, area: int) -> int:
        """Gives the floor within an outline an area, 0 to 31."""
        return returned(lib.cc_area_add, self._pointer, _values.outline(outline, elevation), whole(area, "area"))

    def set_area_cost(self, area: int, cost: float, *, filter: int = 0) -> None:
        """What a metre of an area costs to agents with that `filter` field: 1 to 1000, or infinity to forbid it."""
        lib.cc_area_set_cost(self._pointer, whole(area, "area"), real(cost, "cost"), whole(filter, "filter"))

    def set_area_speed(self, area: int, factor: float) -> None:
        """What everybody's speed is multiplied by in an area, 0.01 to 10. Routes weigh its cost, and not this."""
        lib.cc_area_set_speed(self._pointer, whole(area, "area"), real(factor, "factor"))

    def add_door(self, outline: Outline, elevation: float = 0.0) -> int:
        """An open door: a line from jamb to jamb, or a polygon."""
        return returned(lib.cc_door_add, self._pointer, _values.outline(outline, elevation))

    def set_door_open(self, door: int, is_open: bool) -> None:
        lib.cc_door_set_open(self._pointer, whole(door, "door", 64), bool(is_open))

    def schedule_door(self, door: int, is_open: bool, time: float) -> None:
        """Has it open or close at a world time; in the next step, if that is past."""
        lib.cc_door_schedule(self._pointer, whole(door, "door", 64), bool(is_open), real(time, "time"))

    def find_door(self, point: Points) -> int:
        """The door nearest a point, within 1 m."""
        place = _values.point(point, "point")
        return returned(lib.cc_door_find, self._pointer, place.ctypes.data, len(place))

    def doors(self) -> NDArray[Any]:
        """Their handles, in the order they were added."""
        return listed(lib.cc_doors_list, np.uint64, self._pointer)

    def add_link(
        self, start: Points, end: Points, *, one_way: bool = False, host_crossed: bool = False,
        speed: float = 0.0, area: int = 0
    ) -> int:
        """A way off the floor, such as a ladder. On a `host_crossed` one, you move agents and call `finish_links`."""
        first, last = _values.ends(start, end)
        link = sized(
            _abi.cc_link_def, dimensions=len(first), start=first.ctypes.data, end=last.ctypes.data,
            one_way=bool(one_way), host_crossed=bool(host_crossed), speed=real(speed, "speed"),
            area=whole(area, "area"))
        return returned(lib.cc_link_add, self._pointer, ctypes.byref(link))

    def remove_link(self, link: int) -> None:
        lib.cc_link_remove(self._pointer, whole(link, "link", 64))

    def finish_links(self, agents: ArrayLike) -> None:
        """Has agents that are on links put down at the far end in the next step."""
        ids = _values.handles(agents)
        lib.cc_links_finish(self._pointer, ids.ctypes.data, ids.size)

    def add_route(self, waypoints: Points, *, loop: bool = False, reach: float = 0.5) -> int:
        """Points to visit in turn. Put agents on it with the field `route`."""
        points = _values.points(waypoints, "waypoints")
        route = sized(
            _abi.cc_route_def, dimensions=points.shape[1], waypoints=points.ctypes.data, waypoint_count=len(points),
            reach=real(reach, "reach"), loop=bool(loop))
        return returned(lib.cc_route_add, self._pointer, ctypes.byref(route))

    def remove_route(self, route: int) -> None:
        lib.cc_route_remove(self._pointer, whole(route, "route", 64))

    def set_planning_budget(self, work: int) -> None:
        """Bounds the planning in a step, as about the number of triangles searched; 0 for the default."""
        lib.cc_world_set_planning_budget(self._pointer, whole(work, "work"))
