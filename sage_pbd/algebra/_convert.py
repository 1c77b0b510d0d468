"""Conversions between what users give or get and the sparse vectors used inside."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Set
from typing import Any

from sage.structure.element import RingElement

from ._limits import check_dimension, describe, to_integer
from ._parser import Terms, format_terms
from ._sparse import Vector
from ._terms import to_terms
from .laurent import laurent_ring

__all__ = [
    "check_dimension",
    "format_terms",
    "row_to_vector",
    "to_integer",
    "to_list",
    "to_terms",
    "vector_to_row",
]


def to_list(items: Any, what: str) -> list[Any]:
    """Return an ordered collection as a list; ``what`` names it in errors."""
    # Text and polynomials can be iterated over too, but are never meant as rows.
    if not isinstance(items, (str, bytes, Mapping, Set, RingElement)):
        try:
            iterator = iter(items)
        except TypeError:
            pass
        else:
            return list(iterator)
    raise ValueError(f"{what} must be a list, not {describe(items)}")


def row_to_vector(row: Iterable[Any], d: int, limited: bool = True) -> Vector:
    """Return the sparse form of a row of polynomials."""
    return {
        (s, i, j): c
        for s, entry in enumerate(to_list(row, "a row of polynomials"))
        for (i, j), c in to_terms(entry, d, limited).items()
    }


def vector_to_row(v: Vector, d: int, rank: int) -> list[Any]:
    """Return the ``rank`` entries of ``v`` as elements of ``laurent_ring(d)``."""
    entries: list[Terms] = [{} for _ in range(rank)]
    for (s, i, j), c in v.items():
        entries[s][i, j] = c
    ring = laurent_ring(d)
    return [ring(entry) for entry in entries]
