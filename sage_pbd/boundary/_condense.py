"""Condensation and completion in one elimination.

Let H be the gauge group G together with the ends of the strings of the anyons in L. As L
is Lagrangian, the commutator is a local and perfect form on H. Put generators of H in a
periodic total order, and let F(t) be the span of those from t on. The elements of F(t) that
commute with F(t + 1) then commute with each other for all t, and together they are maximal
with that property. The Hamiltonian is their commutant in G.

This is linear algebra at any period. Only one thing depends on the order chosen: whether
the maximal set holds a string end for every anyon of L. Orders are tried until it does.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from itertools import product as cartesian
from typing import Any

import numpy as np

from ..algebra._matrices import product
from ..algebra._packing import Array, packing
from ..algebra._periodic import Row, row_from_items, row_items, row_sum, trim
from ..algebra._quotient import UP, Block
from ..algebra._sparse import Vector
from ..algebra._sweep import Sweep, annihilator
from ..bulk._geometry import Geometry
from ..bulk._symplectic import sites
from ._anyons import LineAnyons
from ._gauge import Gauge
from ._lighten import lighten

MAX_PERIOD_LANES = 400_000
"""Largest product of the period and the number of generators in one row of cells."""

_PLAIN_TRIES, _GENERIC_TRIES = 9, 600
"""Orders to try before the period is doubled. A generic one works about 1 time in 10."""

_CHOICES, _SMALL = 3, 64
"""Successful orders to compare by weight, if a period has at most ``_SMALL`` generators."""


@dataclass(frozen=True)
class _Order:
    """One period of generators of H, and their order.

    ``slots[j, t]`` combines the gauge generators and the spanning anyons in row ``j``. It
    comes at place ``place[t]`` of row ``j + lag[t]``. The first slots generate G; slot
    ``t`` of the others is a string end of the anyon ``anyons[t]``.
    """

    slots: Array
    anyons: Array
    lag: Array
    place: Array


class _Extension:
    """The group H of the module's docstring."""

    def __init__(self, geometry: Geometry, subgroup: Any) -> None:
        line = LineAnyons(geometry)
        self.geometry, self.subgroup, self.d = geometry, subgroup, geometry.d
        self.gauge, self.basis = line.gauge, line.basis
        quotient, d = self.basis.quotient, self.d
        r = self.r = len(self.gauge.gens)
        gauge = Block.of(line.commutators, r)
        low, high = quotient.vectors.box()[2:]
        links = quotient.hops[UP][1].box()[2:]
        self.reach = max(gauge.box()[3], -low, high, high - links[0], links[1] - low)
        # Element a commutes with y^n b as the series of a pairs with the violation of b.
        units = Block(np.eye(r, dtype=np.int64)[:, :, None, None], 0, 0)
        series = units, line.rising(quotient, high + self.reach)
        self.gram = np.array(
            [
                np.block(
                    [
                        [a.dot(b.moved(0, n), d) for b in (gauge, quotient.vectors)]
                        for a in series
                    ]
                )
                for n in range(-self.reach, self.reach + 1)
            ]
        )
        self._top = high

    def orders(self, period: int) -> Iterator[_Order]:
        """Yield the plain order, random ones, and one that works at any large period."""
        d, r, anyons = self.d, self.r, self.subgroup._matrix()
        m, quotient = len(anyons), self.basis.quotient
        slots = np.zeros((period, r + m, r + len(quotient)), np.int64)
        slots[:, :r, :r] = np.eye(r, dtype=np.int64)
        ends = self.basis.lift(anyons)
        for j in range(period):
            slots[j, r:, r:] = ends
            ends = product(ends, quotient.hops[UP][0], d)
        # What comes late in the order is preferred, so the string ends come late.
        is_end = np.array([0] * r + [1] * m, np.int64)
        late = self._top * is_end
        rng = np.random.RandomState(0)  # its stream is the same in every NumPy release
        for attempt in range(_PLAIN_TRIES):
            place = rng.permutation(r + m) if attempt else np.arange(r + m)
            yield _Order(slots, anyons, late + attempt % 3 * is_end, place)

        # Late random products leave H as it is, but make the chain F(t) a generic one.
        for attempt in range(max(_PLAIN_TRIES, _GENERIC_TRIES // period)):
            extra = rng.randint(d, size=(1 + attempt % ((r + m + 1) // 2), r + m))
            yield _Order(
                np.concatenate([slots, product(extra[None], slots, d)], axis=1),
                np.concatenate([anyons, product(extra[:, r:], anyons, d)]),
                np.array([0] * (r + m) + [2 + attempt % 5 // 3] * len(extra), np.int64),
                rng.permutation(r + m + len(extra)),
            )

        # String ends that are far apart commute, and this order then keeps them all.
        sparse = slots.copy()
        for t in range(m):
            sparse[np.arange(period) != t * period // m, r + t] = 0
        yield _Order(sparse, anyons, late, np.arange(r + m))

    def _rows(self, order: _Order) -> list[Row]:
        """Return the commutation matrix of the generators, in their order."""
        d, lanes = self.d, packing(self.d)
        period, size, _ = order.slots.shape
        lag = order.lag - order.lag.min()
        band = np.zeros((period, size, len(self.gram) + lag.max(), size), np.int32)
        for n, gram in enumerate(self.gram):
            others = np.roll(order.slots, self.reach - n, axis=0).transpose(0, 2, 1)
            band[:, :, n + lag, order.place] = product(
                product(order.slots, gram, d), others, d
            )
        rows: list[Row] = [(0, 0)] * (period * size)
        for j in range(period):
            for t, bits in enumerate(lanes.pack(band[j].reshape(size, -1))):
                wraps, row = divmod(j + int(lag[t]), period)
                start = (j - self.reach - wraps * period) * size
                rows[row * size + order.place[t]] = trim(lanes, start, bits)
        return rows

    def maximal_set(self, order: _Order) -> list[Row] | None:
        """Return the maximal set's commutators with H, if it has all the string ends."""
        d, lanes, group = self.d, packing(self.d), self.geometry.group
        period, size, _ = order.slots.shape
        lag, k = order.lag - order.lag.min(), len(group._orders)
        rows = self._rows(order)
        sweep = Sweep(d, rows, len(rows), numbered=False)
        # A tag is an anyon, each coordinate scaled to lie in Z_d.
        scale = d // np.array(group._orders, np.int64)
        for done in count(1):
            tags = [0] * len(rows)
            for t, anyon in enumerate(order.anyons, self.r):
                moved: dict[int, int] = {}
                for j in np.flatnonzero(order.slots[:, t].any(axis=1)).tolist():
                    wraps, row = divmod(j + int(lag[t]), period)
                    if wraps not in moved:
                        shift = group._translation(0, -(done + wraps) * period)
                        moved[wraps] = lanes.pack(product(anyon[None], shift, d) * scale)[0]
                    tags[row * size + order.place[t]] = moved[wraps]
            found, classes = set(), set()
            for t in sweep.run_period(tags):
                for lane, (row, tag, _) in sweep.span.rows.items():
                    if lane + sweep.base <= t:
                        found.add(trim(lanes, sweep.base, row))
                        classes.add(tag)
            if sweep.repeats():
                break
        reached = self.geometry.subgroup(lanes.unpack(sorted(classes), k) // scale)
        while (larger := reached + reached.translate(0, period)) != reached:
            reached = larger
        return sorted(found) if reached == self.subgroup else None

    def commutant(self, order: _Order, maximal: list[Row]) -> list[Row]:
        """Return the gauge operators that commute with the maximal set, in the strip."""
        d, r, lanes, strip = self.d, self.r, packing(self.d), self.gauge.strip
        period, size, _ = order.slots.shape
        lag = order.lag - order.lag.min()
        slot = {int(order.place[t]): t - int(lag[t]) * r for t in range(r)}
        functionals = [
            row_from_items(
                lanes,
                (
                    (lane // size * r + slot[lane % size], c)
                    for lane, c in row_items(lanes, row)
                    if lane % size in slot
                ),
            )
            for row in maximal
        ]
        gens = [strip.pack(g) for g in self.gauge.gens]
        operators = [
            row_sum(lanes, zip(coefficients, gens, strict=True))
            for coefficients in order.slots[:, :r, :r].reshape(period * r, r).tolist()
        ]

        def operator(lane: int) -> Row:
            start, bits = operators[lane % len(operators)]
            return start + lane // r * strip.row_lanes, bits

        return [
            row_sum(lanes, ((c, operator(lane)) for lane, c in row_items(lanes, row)))
            for row in annihilator(d, functionals, period * r)
        ]


def _whole_bulk(geometry: Geometry, subgroup: Any) -> list[Vector] | None:
    """Return the generators that the line removed, if ``subgroup`` asks for no defect."""
    if geometry.left is not geometry.right:
        return None
    identity = np.eye(len(geometry.sides[0].group._orders), dtype=np.int64)
    if subgroup != geometry.subgroup(np.concatenate([identity, -identity], axis=1)):
        return None
    return geometry.crossing(geometry.sides[0])


def _one_type(geometry: Geometry, subgroup: Any) -> list[Row] | None:
    """Return the gauge operators of one type on each side, if L has that type."""
    if geometry.is_constrained or any(side.code.types is None for side in geometry.sides):
        return None
    for kinds in cartesian("XZ", repeat=len(geometry.sides)):
        if subgroup == geometry.subgroup(geometry.pure_anyons(kinds)):
            gauge = Gauge(geometry)
            return [
                gauge.strip.pack(
                    {
                        key: c
                        for key, c in part.items()
                        if "XZ"[key[0] >= geometry.w] == kind
                    }
                )
                for side, kind in zip(geometry.sides, kinds, strict=True)
                for part in map(side.truncate, gauge.gens)
            ]
    return None


def _terms(gauge: Gauge, period: int, rows: list[Row]) -> list[Vector]:
    """Return light terms that generate ``rows`` and the centre of the gauge group."""
    strip = gauge.geometry.strip(gauge.limits, period)
    rows = rows + [strip.pack(v) for v in strip.repeat(gauge.hidden)]
    background = strip.module(strip.repeat(gauge.background))
    return [strip.unpack(row) for row in lighten(strip, rows, background)]


def _general(geometry: Geometry, subgroup: Any) -> tuple[int, list[Vector]]:
    def weights(terms: list[Vector]) -> list[int]:
        return sorted((len(sites(v, geometry.w)) for v in terms), reverse=True)

    gauge, period = Gauge(geometry), int(subgroup.orbit_length())
    size = len(gauge.gens) + len(subgroup._matrix())
    heaviest = max(len(sites(v, s.code.w)) for s in geometry.sides for v in s.code.rows)
    while period * size <= MAX_PERIOD_LANES:
        extension, choices = _Extension(geometry, subgroup), []
        for order in extension.orders(period):
            if (maximal := extension.maximal_set(order)) is not None:
                choices.append(_terms(gauge, period, extension.commutant(order, maximal)))
                light = max(weights(choices[-1]), default=0) <= heaviest
                if light or len(choices) == _CHOICES or period * size > _SMALL:
                    break
        if choices:
            return period, min(choices, key=weights)
        period *= 2
    raise ValueError(
        f"this Hamiltonian would have period {period}, and the limit for this code is "
        f"{MAX_PERIOD_LANES // size}. Subgroups that a short translation preserves have "
        "short ones: for a CSS code boundaries().x_type() and z_type(), and in general "
        "boundaries().invariant_under(0, n)"
    )


def condense(geometry: Geometry, subgroup: Any) -> tuple[int, list[Vector]]:
    """Return a period, and one period of terms that gap the line and condense L."""
    geometry.require_lattice()
    if (removed := _whole_bulk(geometry, subgroup)) is not None:
        return 1, removed
    gauge, pure = Gauge(geometry), _one_type(geometry, subgroup)
    if pure is not None or not gauge.gens:
        return 1, _terms(gauge, 1, pure or [])
    return _general(geometry, subgroup)
