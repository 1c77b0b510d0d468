"""The data of a translation-invariant code, and what follows from it in the plane."""

from __future__ import annotations

from fractions import Fraction
from functools import cached_property

from sage.structure.unique_representation import UniqueRepresentation

from ..algebra._groebner import Span, syzygies
from ..algebra._sparse import Frozen, Vector, apply, bounding_box
from ._symplectic import excitation_rows, pauli_type

Position = tuple[Fraction, Fraction]
Names = tuple[tuple[str, Frozen], ...]


class Model(UniqueRepresentation):
    """Commuting generators and constraints; equal data give the same object.

    ``names`` pairs anyon names with syndromes. If the independent ones, taken in
    order, span the anyon group, they become its generators.
    """

    def __init__(
        self,
        d: int,
        positions: tuple[Position, ...],
        generators: tuple[Frozen, ...],
        constraints: tuple[Frozen, ...],
        names: Names,
    ) -> None:
        self.d, self.positions, self.w, self.names = d, positions, len(positions), names
        self.generators = [dict(g) for g in generators]
        self.constraints = [dict(g) for g in constraints]
        self.rows = self.generators + self.constraints
        self.data = d, positions, generators, constraints
        self.excitation = excitation_rows(self.rows, self.w, d)

    def __getstate__(self) -> None:
        return None

    def named(self, names: Names) -> Model:
        """Return the same code with other anyon names."""
        return Model(*self.data, names)

    def unconstrained(self) -> Model:
        """Return the code whose stabilizers are the generators and the constraints."""
        d, positions, generators, constraints = self.data
        return (
            Model(d, positions, generators + constraints, (), ()) if constraints else self
        )

    def syndrome(self, operator: Vector) -> Vector:
        """Return the excitation map of an operator."""
        return apply(operator, self.excitation, self.d)

    @cached_property
    def types(self) -> list[str] | None:
        """``"X"`` or ``"Z"`` for each row of a CSS code; ``None`` for other codes."""
        types = [pauli_type(row, self.w) if row else "X" for row in self.rows]
        return None if None in types else [str(kind) for kind in types]

    @cached_property
    def extent(self) -> tuple[int, int]:
        """The greatest distance in x, and in y, between two cells of one row."""
        boxes = [bounding_box([row]) for row in self.rows] or [(0, 0, 0, 0)]
        return max(b[1] - b[0] for b in boxes), max(b[3] - b[2] for b in boxes)

    @cached_property
    def relations(self) -> list[Vector]:
        """Generators of the relations among the rows."""
        return syzygies(self.d, self.rows, 2 * self.w)

    @cached_property
    def local_logical(self) -> Vector | None:
        """A local operator that commutes with the rows and is no product of them."""
        stabilizers = Span(self.d, self.rows, 2 * self.w)
        commutant = syzygies(self.d, self.excitation, len(self.rows))
        return next((v for v in sorted(commutant, key=len) if v not in stabilizers), None)
