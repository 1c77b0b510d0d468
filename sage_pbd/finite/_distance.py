"""The least weight of a logical operator: an exhaustive search, and a random one.

Checks are sparse here, so growing an operator along the checks that it violates is far
quicker than a general integer program or the Brouwer-Zimmermann enumeration.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice, product
from math import inf
from random import Random
from time import monotonic

from .._progress import progress
from ..algebra._echelon import Echelon
from ..algebra._light import pivot_walk
from ..algebra._sparse import Vector, combine
from ..bulk._symplectic import pauli_type
from ._register import Register

_MAX_ERRORS = 50_000
"""Most one-qudit operators that the exhaustive search takes on."""


class Search:
    """Both searches on one code. ``deadline`` is a value of ``time.monotonic``."""

    def __init__(
        self,
        register: Register,
        stabilizers: Sequence[Vector],
        logicals: Sequence[Vector],
        deadline: float = inf,
    ) -> None:
        self.register, self.deadline = register, deadline
        self._stabilizers = stabilizers
        self._syndromes = register.syndromes(stabilizers)
        self._classes = register.syndromes(logicals)
        # In a CSS code some lightest logical operator has only X or only Z factors.
        css = all(pauli_type(v, register.w) for v in stabilizers)
        self._sectors = [(0,), (1,)] if css else [(0, 1)]

    def _priorities(self, rng: Random, trial: int) -> list[float]:
        """Rank the lanes at random, in two trials of three also by distance from a line.

        Light logical operators are strings, so an information set should avoid some line.
        """
        centre, axis = rng.choice(self.register.qudits), trial % 3
        slope = rng.uniform(0.1, 1) if axis else 0
        return [
            slope * abs(key[axis] - centre[axis]) + rng.random()
            for key in self.register.keys
        ]

    def light(self, trials: int, seed: int) -> Vector:
        """Return the lightest logical operator seen in ``trials`` information sets."""
        register, lanes, rng = self.register, self.register.packing, Random(seed)
        size = len(register.keys) * lanes.width
        mask, best, least = (1 << size) - 1, 0, inf
        walks, priority = [], [0.0] * len(register.keys)
        for sector in self._sectors:
            span = Echelon(register.d)
            for t, (row, kind) in enumerate(
                zip(self._syndromes, self._classes, strict=True)
            ):
                if t % 2 in sector:
                    span.add(row, kind << size | 1 << t * lanes.width)
            walks.append(
                (span.relations, pivot_walk(lanes, span.relations, rng, mask, priority))
            )
        for trial in progress(range(trials + 1), "information sets"):
            priority[:] = self._priorities(rng, trial)
            for rows, walk in walks:
                for changed in islice(walk, len(rows)) if trial else [rows]:
                    for row in changed:
                        if row > mask and (weight := lanes.pair_weight(row & mask)) < least:
                            best, least = row & mask, weight
                    if trial and monotonic() > self.deadline:
                        return register.unpack(best)
        return register.unpack(best)

    def exhaust(self, weight: int, orbits: Sequence[Sequence[int]]) -> Vector | None:
        """Return a logical operator of this weight, given that no lighter one exists.

        Symmetries of the code must permute each list of qudits in ``orbits`` transitively.
        """
        for sector in self._sectors:
            if found := _Clusters(self, sector).find(weight, orbits):
                return found
        return None


class _Clusters:
    """Depth-first search over operators whose factors each repair a violated check.

    No part of a lightest logical operator has trivial syndrome, so it is found this way.
    """

    def __init__(self, search: Search, sector: tuple[int, ...]) -> None:
        self._search, register = search, search.register
        d, lanes, n = register.d, register.packing, len(register.qudits)
        each = self._each = d ** len(sector) - 1
        if n * each > _MAX_ERRORS:
            raise ValueError(
                f"the exact distance would search {n * each} one-qudit operators, and the "
                f"limit is {_MAX_ERRORS}; distance_upper_bound() has no such limit"
            )
        self._errors: list[Vector] = []
        self._options: list[tuple[int, int, int, int]] = []
        self._repairs: list[list[int]] = [[] for _ in search._stabilizers]
        self._last: dict[int, list[int]] = {}
        self._reach = 1
        for t in range(n):
            own = [2 * t + z for z in sector]
            for powers in islice(product(range(d), repeat=len(sector)), 1, None):
                number = len(self._errors)
                syndrome = lanes.combine(powers, [search._syndromes[s] for s in own])
                kind = lanes.combine(powers, [search._classes[s] for s in own])
                self._errors.append(
                    {register.keys[s]: c for s, c in zip(own, powers, strict=True)}
                )
                self._options.append(
                    (1 << number, (1 << each) - 1 << t * each, syndrome, kind)
                )
                self._last.setdefault(lanes.scale(-1, syndrome), []).append(number)
                violated = [check for check, _ in lanes.items(syndrome)]
                self._reach = max(self._reach, len(violated))
                for check in violated:
                    self._repairs[check].append(number)

    def find(self, weight: int, orbits: Sequence[Sequence[int]]) -> Vector | None:
        """Return a logical operator of the given weight, if there is one."""
        lanes, deadline = self._search.register.packing, self._search.deadline
        options, repairs, last, reach = (
            self._options,
            self._repairs,
            self._last,
            self._reach,
        )
        axpy, width, count = lanes.axpy, lanes.width, lanes.weight

        def grow(syndrome: int, kind: int, barred: int, left: int) -> list[int] | None:
            if not syndrome:
                return [] if kind else None
            if left == 1:
                for number in last.get(syndrome, ()):
                    if not barred & options[number][0] and axpy(
                        kind, 1, options[number][3]
                    ):
                        return [number]
                return None
            if left > 2 and monotonic() > deadline:
                raise TimeoutError
            for number in repairs[(syndrome.bit_length() - 1) // width]:
                bit, qudit, change, more = options[number]
                if not barred & bit:
                    after = axpy(syndrome, 1, change)
                    if count(after) <= reach * (left - 1):
                        rest = grow(after, axpy(kind, 1, more), barred | qudit, left - 1)
                        if rest is not None:
                            return [number, *rest]
                    barred |= bit  # every operator with this factor has now been seen
            return None

        barred = 0
        for orbit in progress(orbits, f"weight {weight}"):
            if monotonic() > deadline:
                raise TimeoutError
            for number in range(orbit[0] * self._each, (orbit[0] + 1) * self._each):
                _, qudit, syndrome, kind = options[number]
                if weight > 1 or not syndrome:
                    rest = grow(syndrome, kind, barred | qudit, weight - 1)
                    if rest is not None:
                        return combine(
                            ((1, self._errors[t]) for t in (number, *rest)), lanes.d
                        )
            for t in orbit:
                barred |= options[t * self._each][1]
        return None
