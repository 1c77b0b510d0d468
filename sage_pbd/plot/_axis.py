"""One direction of a panel: the stretches of the lattice that it shows."""

from __future__ import annotations

from collections.abc import Iterable
from math import ceil, floor
from typing import NamedTuple

_GAP = 1.4
"""Cells of paper that stand for a stretch that is left out."""


class Axis(NamedTuple):
    """Increasing intervals with integer ends, drawn one after the other."""

    pieces: tuple[tuple[int, int], ...]

    @classmethod
    def around(cls, values: Iterable[float], most: int, also: float | None = None) -> Axis:
        """Return an axis through the values and ``also``; if that is longer than ``most``,
        only the ends of the values and the surroundings of ``also``."""
        values = list(values) or [0 if also is None else also]
        low, high = floor(min(values)), ceil(max(values))
        wanted = [(low, high)]
        if high - low > most:
            wanted = [(low, low + most // 2 - 1), (high - most // 2 + 1, high)]
        if also is not None:
            reach = 2 if low < also < high and len(wanted) > 1 else 0.6
            wanted.append((round(also - reach), round(also + reach)))
        pieces: list[tuple[int, int]] = []
        for a, b in sorted(wanted):
            if pieces and a <= pieces[-1][1] + 2:
                first, last = pieces.pop()
                a, b = first, max(last, b)
            pieces.append((a, b))
        return cls(tuple((a, max(b, a + 1)) for a, b in pieces))

    @property
    def length(self) -> float:
        """The length on paper, in cells."""
        return sum(b - a + _GAP for a, b in self.pieces) - _GAP

    def grown(self, length: float, low: float, high: float) -> Axis:
        """Return an unbroken axis grown towards a length, between two bounds."""
        if len(self.pieces) > 1:
            return self
        a, b = self.pieces[0]
        for t in range(2 * int(length)):
            if b - a + 1 <= length:
                a, b = (a - (a > low), b) if t % 2 else (a, b + (b < high))
        return Axis(((a, b),))

    def holds(self, value: float) -> bool:
        """Say whether a coordinate is shown."""
        return any(a <= value <= b for a, b in self.pieces)

    def place(self, value: float) -> float:
        """Return the distance on paper to a coordinate in or near a piece."""
        before = 0.0
        for a, b in self.pieces[:-1]:
            if value < b + 1:
                return before + value - a
            before += b - a + _GAP
        return before + value - self.pieces[-1][0]

    def gaps(self) -> list[float]:
        """Return the distances on paper to the middles of the breaks."""
        return [self.place(b) + _GAP / 2 for _, b in self.pieces[:-1]]

    def ticks(self, step: int) -> list[int]:
        """Return the coordinates to print: multiples of ``step``."""
        return [n for a, b in self.pieces for n in range(a + -a % step, b + 1, step)]
