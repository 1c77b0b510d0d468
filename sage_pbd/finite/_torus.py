"""A code on the plane modulo a lattice of translations."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..algebra._convert import to_integer, to_list
from ..algebra._sparse import Key, Vector, collect, translate
from ..bulk._anyons import BulkAnyons
from ..bulk._model import Model
from ..bulk.pauli import PauliModule
from ._completion import Term
from ._register import rectangle
from .code import FiniteCode, Periods

MAX_QUDITS = 100_000
"""Most qudits whose stabilizers are written out."""


def require_room(qudits: int, instead: str = "") -> None:
    """Refuse a code that is too large to write out."""
    if qudits > MAX_QUDITS:
        raise ValueError(
            f"a code on {qudits} qudits is too large to write out (the limit is "
            f"{MAX_QUDITS}){instead}"
        )


def lattice_vector(value: Any, name: str) -> tuple[int, int]:
    """Read a pair of integers."""
    entries = to_list(value, name)
    if len(entries) != 2:
        raise ValueError(f"{name} must be a pair of integers, not {value!r}")
    i, j = (to_integer(entry, f"each entry of {name}") for entry in entries)
    return i, j


def fixed_anyons(model: Model, periods: Periods) -> Any:
    """Return the anyons that each of the translations fixes."""
    group = BulkAnyons(model).group
    return group.movable_subgroup(*periods[0]).intersection(
        group.movable_subgroup(*periods[1])
    )


class Torus(FiniteCode):
    """A finite code whose size and dimension are known before it is written out."""

    def __init__(self, model: Model, periods: Periods) -> None:
        self._model, self._periods = model, periods
        self._d, self._w = model.d, model.w
        self._paulis = PauliModule(model.d, model.positions)
        self._shape = f"torus spanned by {periods[0]} and {periods[1]}"
        (width, twist), (_, height) = matrix(ZZ, periods).hermite_form().rows()
        if not width * height:
            raise ValueError(
                f"{periods[0]} and {periods[1]} are parallel, and span no torus"
            )
        self._width, self._twist, self._height = int(width), int(twist), int(height)

    def __reduce__(self) -> tuple[Any, ...]:
        return Torus, (self._model, self._periods)

    def _key(self) -> tuple[Any, ...]:
        if self.n() <= MAX_QUDITS:
            return super()._key()
        return self._model.data, self._width, self._twist, self._height

    def wrap(self, v: Vector) -> Vector:
        """Return an operator of the plane on the cells that stand for the torus."""
        width, twist, height = self._width, self._twist, self._height
        items = (
            ((s, i % width, (j - i // width * twist) % height), c)
            for (s, i, j), c in v.items()
        )
        return collect(items, self._d)

    @cached_property
    def _qudits(self) -> list[Key]:  # type: ignore[override]
        require_room(int(self.n()), "; n(), dimension() and k() work at any size")
        return rectangle(self._w, range(self._width), range(self._height))

    @cached_property
    def _terms(self) -> list[Term]:  # type: ignore[override]
        model = self._model
        return [
            (kind, v)
            for _, i, j in self._qudits[:: self._w]
            for kind, rows in (
                ("bulk", model.generators),
                ("constraint", model.constraints),
            )
            for row in rows
            if (v := self.wrap(translate(row, i, j)))
        ]

    @cached_property
    def _dimension(self) -> int:
        if self._model.local_logical is not None:
            return super()._dimension
        return int(fixed_anyons(self._model.unconstrained(), self._periods).order())

    def _orbits(self) -> Sequence[Sequence[int]]:
        return [range(q, len(self._qudits), self._w) for q in range(self._w)]

    def n(self) -> Integer:
        """Return the number of qudits."""
        return Integer(self._w * self._width * self._height)
