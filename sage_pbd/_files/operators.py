"""Pauli operators in a file: lists of factors ``[q, i, j, a, b]``."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from ..algebra._sparse import Vector
from ..bulk.pauli import PauliModule
from ..finite._register import clashes
from .claims import Failure
from .fields import Field
from .text import MAX_BRACKETS

MAX_COORDINATE = 10**6
MAX_OPERATORS = 200_000
MAX_OVERLAPS = 10**8
"""Pairs of factors on one qudit, which is the work of checking that operators commute."""


def write_operator(paulis: PauliModule, v: Vector) -> list[list[int]]:
    """Return the factors of an operator."""
    return [list(map(int, factor)) for factor in paulis._wrap(v).factors()]


def read_operator(paulis: PauliModule, field: Field) -> Vector:
    """Undo :func:`write_operator`."""
    if not field:
        raise field.error("expected a list of factors, not null")
    factors = [
        item.integers(5, "a factor [q, i, j, a, b]", MAX_COORDINATE)
        for item in field.items(MAX_BRACKETS)
    ]
    try:
        return paulis.from_factors(factors)._vector
    except ValueError as error:
        raise field.error(error) from None


def read_operators(paulis: PauliModule, field: Field) -> list[Vector]:
    """Read a list of operators."""
    return [read_operator(paulis, item) for item in field.items(MAX_OPERATORS)]


def require_sparse(field: Field, operators: Sequence[Vector]) -> None:
    """Refuse operators that overlap so much that comparing them would take very long."""
    overlaps = sum(n * n for n in Counter(key for v in operators for key in v).values())
    if overlaps > MAX_OVERLAPS:
        raise field.error(
            f"{overlaps} pairs of factors share a qudit; the limit is {MAX_OVERLAPS}"
        )


def clash(paulis: PauliModule, some: Sequence[Vector], others: Sequence[Vector]) -> Failure:
    """Find one of ``some`` that does not commute with one of ``others``."""
    if not (found := clashes(paulis._d, len(paulis._positions), some, others)):
        return None
    s, t = min(found)
    pair = paulis._wrap(some[s]), paulis._wrap(others[t])
    return pair, f"{pair[0]} does not commute with {pair[1]}"
