"""The part of the world that a map shows."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from risk_engine.arrays import Floats

LEAST_HEIGHT_DEGREES = 0.6
_MARGIN = 1.15


@dataclass(frozen=True)
class Window:
    """In degrees. Across the date line `east` passes 180, so that it is always greater than `west`."""

    west: float
    east: float
    south: float
    north: float

    @classmethod
    def around(cls, longitudes: Floats, latitudes: Floats) -> Self:
        # The map leaves out the widest gap between dams, which need not be the one at the date line.
        ordered = np.sort((longitudes + 180) % 360 - 180)
        gaps = np.diff(ordered, append=ordered[0] + 360)
        widest = int(gaps.argmax())
        width = 360 - float(gaps[widest])
        x = float(ordered[(widest + 1) % len(ordered)]) + width / 2
        y = float(latitudes.min() + latitudes.max()) / 2
        stretch = _stretch(y)
        height = max(float(np.ptp(latitudes)) * _MARGIN, LEAST_HEIGHT_DEGREES, width * _MARGIN / stretch / 2)
        width = min(max(width * _MARGIN, height * stretch * 1.3), 360)
        return cls(x - width / 2, x + width / 2, max(y - height / 2, -90), min(y + height / 2, 90))

    @property
    def stretch(self) -> float:
        """How much longer a degree of latitude is than one of longitude, at the middle."""
        return _stretch((self.south + self.north) / 2)

    @property
    def width(self) -> float:
        return self.east - self.west

    def wrap(self, longitudes: Floats) -> Floats:
        """The same meridians, within half a turn of the middle."""
        start = (self.west + self.east) / 2 - 180
        return (longitudes - start) % 360 + start

    def cells(self, x: Floats, y: Floats, across: float) -> Floats:
        """Each point's column and row in a grid of square cells, `across` to the window's width."""
        size = self.width / across
        return np.floor(np.column_stack([(x - self.west) / size, (y - self.south) * self.stretch / size]))


def _stretch(latitude: float) -> float:
    return 1 / math.cos(math.radians(min(abs(latitude), 85)))
