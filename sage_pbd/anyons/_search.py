"""Lagrangian subgroups invariant under an automorphism T, by passing to neighbours.

Let Z be a minimal invariant isotropic subgroup. An invariant Lagrangian subgroup L either
contains Z, or is a *neighbour* of exactly one that does, M = Z + (L orthogonal to Z).
Those that contain Z are the same problem modulo Z, so each subgroup is met once, and if
there is no Z in a non-trivial group there is none.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, count, islice
from math import isqrt, prod
from typing import Any

import numpy as np
from sage.matrix.constructor import matrix as sage_matrix
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF

from .._progress import Bar
from ..algebra._echelon import Echelon
from ..algebra._matrices import left_kernel, solve_left
from ..algebra._packing import Array
from ._automorphism import evaluate, orbit
from ._blocks import isotropic_combination
from ._families import Family
from ._form import Form, digits

SEARCH_LIMIT = 100_000
_BATCH = 128


def dual_polynomial(f: Any) -> Any:
    """Return the monic polynomial whose roots are the inverses of those of ``f``."""
    return f.reverse().monic()


def _hermitian_zero(form: Form, matrix: Array, f: Any, pair: Array) -> Array:
    """Return a vector with isotropic orbit in a plane over the field F_p[T]/f."""
    p, degree = int(f.base_ring().order()), int(f.degree())
    lines = [orbit(form, row[None], matrix, degree) for row in pair]
    values = [form.braidings(line, pair) // (form.modulus // p) for line in lines]
    for t in (0, 1):
        if not values[t][:, t].any():
            return pair[t : t + 1]
    field = GF((p, degree), "t", modulus=f)
    t, q = field.gen(), p ** (degree // 2)
    traces = [(t**k).trace() for k in range(2 * degree - 1)]
    trace_form = sage_matrix(GF(p), [traces[k : k + degree] for k in range(degree)])
    # The braiding of T^k u with v is the trace of t^k h(u, v), for a Hermitian form h.
    a, b, c = (
        field(trace_form.solve_right(vector(GF(p), values[i][:, j].tolist())).list())
        for i, j in ((0, 0), (1, 0), (1, 1))
    )
    norm = (b ** (q + 1) / a - c) / a
    # Half of all elements have a norm that differs from this by a square of the subfield.
    for k in count(p):
        trial = field(digits(k, [p] * degree))
        if trial and (root := min((norm / trial ** (q + 1)).sqrt(all=True))) ** q == root:
            break
    scalar = [int(c) for c in (root * trial - b / a).polynomial().padded_list(degree)]
    return (pair[1:] + form.combine(np.array([scalar]), lines[0])) % form.moduli


class Flag:
    """A maximal chain of invariant isotropic subgroups of a p-group.

    Modulo p, the only eigenvalues of ``matrix`` are the roots of the irreducible ``f``
    and their inverses. ``top`` is the last subgroup if it is Lagrangian, else ``None``.
    """

    def __init__(self, form: Form, matrix: Array, f: Any) -> None:
        self.form, self.matrix, self.f = form, matrix, f
        self.p, self.degree = int(f.base_ring().order()), int(f.degree())
        self.f_of_matrix = evaluate(form, f, matrix)
        adjoint = evaluate(form, dual_polynomial(f), matrix)
        self.steps: list[tuple[Array, Array]] = []  # the complement so far, and the next Z
        outer = form.identity()
        inner = outer[:0]
        while True:
            tests = np.vstack([self.p * outer, form.combine(outer, adjoint)])
            socle = form.extend(inner, form.annihilator(outer, tests))
            generator = self._isotropic(inner, socle) if len(socle) else None
            if generator is None:
                break
            simple = self._orbit(generator)
            self.steps.append((outer, simple))
            inner = np.vstack([inner, simple])
            outer = form.canonical(form.annihilator(outer, simple))
        self.top = None if len(socle) else inner

    def _orbit(self, rows: Array, extra: int = 0) -> Array:
        return orbit(self.form, rows, self.matrix, self.degree + extra)

    def _isotropic(self, inner: Array, socle: Array) -> Array | None:
        """Return an element of ``socle`` outside ``inner`` whose orbit is isotropic."""
        form = self.form
        if self.f != dual_polynomial(self.f):
            return socle[:1]
        if self.degree == 1:
            c = isotropic_combination(form, socle, self.p, 2 * form.modulus // self.p)
            return None if c is None else form.combine(c[None], socle[: len(c)])
        line = self._orbit(socle[:1])
        if not form.braidings(line, socle[:1]).any():
            return socle[:1]
        others = form.extend(np.vstack([inner, line]), socle)
        if not len(others):
            return None
        return _hermitian_zero(
            form, self.matrix, self.f, np.vstack([socle[:1], others[:1]])
        )


class Neighbours:
    """The neighbours of a Lagrangian subgroup M, at one step of a flag.

    Each has one element w, modulo M, that pairs with Z by a fixed character, and p and
    the dual of f kill w modulo M. These *candidates* form an affine space. The neighbour
    is spanned by the orbit of w + z and the part of M orthogonal to it, for a z in Z that
    makes that orbit isotropic: a linear condition on z, as Z is isotropic.
    """

    def __init__(self, flag: Flag, step: int, lagrangian: Array) -> None:
        form, p = flag.form, flag.p
        outer, self.simple = flag.steps[step]
        self.flag, self.rows = flag, form.canonical(lagrangian)
        killed = [p * self.rows, form.combine(self.rows, flag.f_of_matrix)]
        pairing = form.braidings(outer, np.vstack([self.simple, *killed]))
        character = np.zeros_like(pairing[:1])
        character[0, 0] = form.modulus // p
        start = solve_left(pairing, character, form.modulus)
        self.candidates = 0
        if start is None:
            return
        self.start = form.combine(start, outer)
        kernel = form.combine(left_kernel(pairing, form.modulus), outer)
        self.directions = form.extend(self.rows, kernel)
        self.candidates = p ** len(self.directions)
        # The linear part sees only the character, and so is the same for each candidate.
        defects = self._defects(np.vstack([self.start, self.start + self.simple]))
        linear = (defects[1:] - defects[0]) // (2 * form.modulus // p) % p
        self.system = Echelon.numbered(p, Echelon(p).packing.pack(linear))
        self.freedom = left_kernel(linear, p)
        self.solutions = p ** len(self.freedom)

    def _defects(self, rows: Array) -> Array:
        """Return each row's spin and braidings with its images, all in units of spin."""
        form = self.flag.form
        d = form.modulus
        images = self.flag._orbit(rows % form.moduli, 1).reshape(-1, *rows.shape)[1:]
        characters = form.braidings(rows, form.identity())
        braidings = (images * characters % d).sum(axis=2) % d
        return np.vstack([form.spins(rows), 2 * braidings]).T

    def solve(self, indices: range) -> Iterator[Array]:
        """Yield one isotropic w + z for each of these candidates that has any."""
        form, p = self.flag.form, self.flag.p
        lanes, unit = self.system.packing, 2 * form.modulus // p
        radices = [p] * len(self.directions)
        shifts = np.array([digits(t, radices) for t in indices], np.int64)
        rows = (self.start + form.combine(shifts, self.directions)) % form.moduli
        defects = self._defects(rows)
        possible = ~(defects % unit).any(axis=1)
        targets = lanes.pack(-defects[possible] // unit)
        for row, target in zip(rows[possible], targets, strict=True):
            rest, tag = self.system.reduce(target)
            if not rest:
                yield row + form.combine(lanes.unpack([tag], len(self.simple)), self.simple)

    def members(self, solution: Array, indices: Iterable[int]) -> Iterator[Array]:
        """Yield the neighbours with these numbers among those of one candidate."""
        flag, form = self.flag, self.flag.form
        common = form.annihilator(self.rows, flag._orbit(solution))
        moves = form.combine(self.freedom, self.simple)
        for t in indices:
            shift = np.array([digits(t, [flag.p] * len(moves))], np.int64)
            row = (solution + form.combine(shift, moves)) % form.moduli
            yield np.vstack([common, flag._orbit(row)])


class Hermitian(Family):
    """The members for a Hermitian space, where all have equally many neighbours."""

    def __init__(self, flag: Flag) -> None:
        self.flag = flag
        q = isqrt(flag.p**flag.degree)
        self.radices = [q ** (2 * n - 1) + 1 for n in range(len(flag.steps), 0, -1)]

    def count(self) -> int:
        return prod(self.radices)

    def member(self, index: int) -> Array:
        rows = self.flag.top
        assert rows is not None
        for step, digit in reversed(list(enumerate(digits(index, self.radices)))):
            if digit:
                around = Neighbours(self.flag, step, rows)
                candidate, t = divmod(digit - 1, around.solutions)
                (solution,) = around.solve(range(candidate, candidate + 1))
                (rows,) = around.members(solution, [t])
        return rows


class _Budget:
    """Refuses a search once it has taken, or must take, more than ``limit`` steps."""

    def __init__(self, limit: int | None, to_the_end: bool = False) -> None:
        self.left, self.to_the_end = limit, to_the_end

    def spend(self, steps: int) -> None:
        if self.left is None:
            return
        self.left -= steps
        if self.left < 0:
            raise ValueError(
                "no formula is implemented for these Lagrangian subgroups, and the search "
                f"would take more than {SEARCH_LIMIT} steps; iteration, small indices, "
                "is_empty() and membership tests still work"
            )

    def expect(self, steps: int) -> None:
        if self.to_the_end and self.left is not None and steps > self.left:
            self.spend(steps)


class Searched(Family):
    """Members that can only be found one by one. Counting keeps the list of them."""

    def __init__(self, search: Callable[[_Budget], Iterator[Array]], modulus: int) -> None:
        self.search, self._small = search, np.min_scalar_type(modulus)
        self._members: list[Array] | None = None

    def _bounded(self, to_the_end: bool) -> Iterator[Array]:
        members = self.search(_Budget(SEARCH_LIMIT, to_the_end))
        with Bar(
            members, "Lagrangian subgroups", disable=None, delay=2, leave=False
        ) as bar:
            yield from bar

    def _list(self) -> list[Array]:
        if self._members is None:
            self._members = [rows.astype(self._small) for rows in self._bounded(True)]
        return self._members

    def count(self) -> int:
        return len(self._list())

    def member(self, index: int) -> Array:
        return self._list()[index].astype(np.int64)

    def divide(self, index: int) -> tuple[int, Array]:
        if self._members is None and index < SEARCH_LIMIT:
            for rows in islice(self._bounded(False), index, None):
                return 0, rows
        return super().divide(index)

    def __iter__(self) -> Iterator[Array]:
        return self.search(_Budget(None)) if self._members is None else super().__iter__()


def all_members(flag: Flag) -> Searched:
    """Return the invariant Lagrangian subgroups, given a flag that ends in one."""

    def widen(step: int, members: Iterable[Array], budget: _Budget) -> Iterator[Array]:
        if budget.to_the_end:  # size up the whole step first, to refuse early
            members = list(members)
            for ahead in accumulate(Neighbours(flag, step, m).candidates for m in members):
                budget.expect(ahead)
        for rows in members:
            yield rows
            around = Neighbours(flag, step, rows)
            for start in range(0, around.candidates, _BATCH):
                batch = range(start, min(start + _BATCH, around.candidates))
                budget.spend(len(batch))
                for solution in around.solve(batch):
                    budget.expect(around.solutions - 1)
                    found = around.members(solution, range(around.solutions))
                    for t, neighbour in enumerate(found):
                        budget.spend(t > 0)
                        yield neighbour

    def search(budget: _Budget) -> Iterator[Array]:
        assert flag.top is not None
        members = iter([flag.top])
        for step in reversed(range(len(flag.steps))):
            members = widen(step, members, budget)
        return members

    return Searched(search, flag.form.modulus)


def invariant_members(form: Form, family: Family, matrices: list[Array]) -> Family | None:
    """Return the members that further automorphisms keep, or ``None`` if there are none."""

    def search(budget: _Budget) -> Iterator[Array]:
        if isinstance(family, Searched):
            members = family.search(budget)
        else:
            budget.expect(family.count())
            members = iter(family)
        for rows in members:
            budget.spend(not isinstance(family, Searched))
            if all(form.contains(rows, form.combine(rows, matrix)) for matrix in matrices):
                yield rows

    if next(search(_Budget(SEARCH_LIMIT)), None) is None:
        return None
    return Searched(search, form.modulus)
