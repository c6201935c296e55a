"""The methods of `World` that measure a crowd."""

import ctypes
import dataclasses
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _abi, _values
from ._base import WorldBase
from ._library import CrowdCoreError, lib, listed, real, returned, sized, text, whole
from ._values import Outline

KINDS = {"line": _abi.CC_GAUGE_LINE, "area": _abi.CC_GAUGE_AREA, "map": _abi.CC_GAUGE_MAP}


@dataclasses.dataclass(frozen=True)
class GaugeReading:
    """What a gauge has seen since it was added or reset. What its kind does not measure is 0."""

    duration: float
    forward: int
    backward: int
    exited: int
    first_time: float
    last_time: float
    flow: float
    density: float
    peak_density: float
    speed: float
    overlap_share: float
    overlap_p99: float
    overlap_max: float
    acceleration: float
    reversals: float
    penetration: float


@dataclasses.dataclass(frozen=True)
class GaugeMap:
    """Means over time, as (rows, columns) from the least y and x. `extent` is left, right, bottom and top."""

    extent: tuple[float, float, float, float]
    density: NDArray[Any]
    speed: NDArray[Any]
    pressure: NDArray[Any]


class Gauges(WorldBase):
    def add_gauge(
        self, kind: Literal["line", "area", "map"], outline: Outline | None = None, elevation: float = 0.0, *,
        name: str = "", cell_size: float = 0.5, every_floor: bool = False
    ) -> int:
        """Watches every step from now on. An area with no outline is the whole world."""
        if not isinstance(kind, str) or kind not in KINDS:
            raise CrowdCoreError(f"kind is {kind!r}; it must be one of: {', '.join(KINDS)}")
        gauge = sized(
            _abi.cc_gauge_def, kind=KINDS[kind], name=text(name, "name"), cell_size=real(cell_size, "cell_size"),
            every_floor=bool(every_floor))
        if outline is not None:
            drawn = _values.outline(outline, elevation, closed=kind != "line")
            gauge.outline = ctypes.addressof(drawn.contents)
        return returned(lib.cc_gauge_add, self._pointer, ctypes.byref(gauge))

    def remove_gauge(self, gauge: int | str) -> None:
        lib.cc_gauge_remove(self._pointer, self._gauge(gauge))

    def reset_gauge(self, gauge: int | str) -> None:
        """Has it forget what it has seen."""
        lib.cc_gauge_reset(self._pointer, self._gauge(gauge))

    def find_gauge(self, name: str) -> int:
        return returned(lib.cc_gauge_find, self._pointer, text(name, "the gauge's name"))

    def gauges(self) -> NDArray[Any]:
        """Their handles, in the order they were added."""
        return listed(lib.cc_gauges_list, np.uint64, self._pointer)

    def read_gauge(self, gauge: int | str) -> GaugeReading:
        reading = sized(_abi.cc_gauge_reading)
        lib.cc_gauge_read(self._pointer, self._gauge(gauge), ctypes.byref(reading))
        return GaugeReading(*(getattr(reading, field.name) for field in dataclasses.fields(GaugeReading)))

    def read_curve(self, gauge: int | str) -> NDArray[Any]:
        """A line's or an area's history: rows of time, passed, flow, present, density and speed."""
        return listed(lib.cc_gauge_curve, np.dtype(_abi.cc_gauge_sample), self._pointer, self._gauge(gauge))

    def read_map(self, gauge: int | str) -> GaugeMap:
        grid = _abi.cc_map_grid()
        cells = listed(
            lib.cc_gauge_map, np.dtype(_abi.cc_map_cell), self._pointer, self._gauge(gauge), ctypes.byref(grid))
        cells = cells.reshape(grid.rows, grid.columns)
        left, bottom = grid.corner.x, grid.corner.y
        extent = (left, left + grid.columns * grid.cell_size, bottom, bottom + grid.rows * grid.cell_size)
        return GaugeMap(extent, cells["density"], cells["speed"], cells["pressure"])

    def _gauge(self, gauge: int | str) -> int:
        return self.find_gauge(gauge) if isinstance(gauge, str) else whole(gauge, "gauge", 64)
