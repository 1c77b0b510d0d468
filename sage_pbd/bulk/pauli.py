r"""
Pauli operators

With `w` qudits in a cell, a Pauli operator up to phase is a row
`(X_0, X_1, \dots \mid Z_0, Z_1, \dots)` over `\ZZ_d[x^{\pm 1}, y^{\pm 1}]`. The product
of two operators is the sum of their rows, and a monomial acts as a translation.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from sage.categories.modules import Modules
from sage.modules.free_module import FreeModule
from sage.modules.module import Module
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer import Integer
from sage.structure.element import ModuleElement
from sage.structure.richcmp import op_EQ, op_NE
from sage.structure.unique_representation import UniqueRepresentation

from .._pictured import Pictured
from ..algebra._convert import row_to_vector, to_integer, to_terms, vector_to_row
from ..algebra._sparse import Vector, collect, combine, freeze, translate
from ..algebra.laurent import laurent_ring
from ._symplectic import laurent_pairing, pairing, sites

_NUMBER = r"\s*(-?[0-9]{1,9})\s*"
_FACTOR = re.compile(rf"[\s*]*([XZ])([0-9]{{1,9}})\({_NUMBER},{_NUMBER}\)(?:\^{_NUMBER})?")

_SHOWN = 40
"""Factors that an operator prints before it abbreviates."""


class PauliOperator(ModuleElement, Pictured):
    r"""
    A Pauli operator of finite support, up to phase.

    It prints as a product of factors ``X0(i,j)^a``: `X^a` on qudit 0 of cell `(i, j)`.

    EXAMPLES::

        sage: from sage_pbd import laurent_ring, pauli_codes
        sage: x, y = laurent_ring(4).gens()
        sage: P = pauli_codes.toric(4).pauli([1 - x, 0, 0, 2*y]); P
        X0(0,0) X0(1,0)^3 Z1(0,1)^2
        sage: 2*P + y*P
        X0(0,0)^2 X0(0,1) X0(1,0)^2 X0(1,1)^3 Z1(0,2)^2
    """

    def __init__(self, parent: PauliModule, vector: Vector) -> None:
        super().__init__(parent)
        self._vector = vector
        self._d: int = parent._d
        self._w = len(parent._positions)

    def _like(self, vector: Vector) -> PauliOperator:
        return type(self)(self.parent(), vector)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self.parent(), self._vector)

    def _add_(self, other: PauliOperator) -> PauliOperator:
        return self._like(combine([(1, self._vector), (1, other._vector)], self._d))

    def _neg_(self) -> PauliOperator:
        return self._like(combine([(-1, self._vector)], self._d))

    def _lmul_(self, scalar: Any) -> PauliOperator:
        terms = to_terms(scalar, self._d, limited=False).items()
        moved = ((c, translate(self._vector, i, j)) for (i, j), c in terms)
        return self._like(combine(moved, self._d))

    def _richcmp_(self, other: PauliOperator, op: int) -> Any:
        if op not in (op_EQ, op_NE):
            return NotImplemented
        return (self._vector == other._vector) == (op == op_EQ)

    def __hash__(self) -> int:
        return hash(freeze(self._vector))

    def __bool__(self) -> bool:
        return bool(self._vector)

    def __iter__(self) -> Iterator[Any]:
        return iter(vector_to_row(self._vector, self._d, 2 * self._w))

    def __len__(self) -> int:
        return 2 * self._w

    def __getitem__(self, index: Any) -> Any:
        return list(self)[index]

    def _vector_(self, ring: Any = None) -> Any:
        return FreeModule(self.base_ring(), 2 * self._w)(list(self))

    def _words(self, template: str, exponent: str) -> list[str]:
        return [
            template.format(kind, q, i, j) + (exponent.format(n) if n > 1 else "")
            for q, i, j, a, b in self.factors()
            for kind, n in (("X", a), ("Z", b))
            if n
        ]

    def _text(self) -> str:
        """Return every factor, however many."""
        return " ".join(self._words("{}{}({},{})", "^{}")) or "I"

    def _repr_(self) -> str:
        words = self._text().split()
        if len(words) > _SHOWN:
            words = [*words[:6], "...", *words[-3:], f"(weight {self.weight()})"]
        return " ".join(words)

    def _latex_(self) -> str:
        return r"\,".join(self._words("{}_{{{};{},{}}}", "^{{{}}}")) or "I"

    def row(self) -> Any:
        r"""
        Return the row of Laurent polynomials, as a Sage vector.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: pauli_codes.toric().pauli(["x", 0, 0, "1/y"]).row()
            (x, 0, 0, y^-1)
        """
        return self._vector_()

    def factors(self) -> list[tuple[int, int, int, int, int]]:
        r"""
        Return the sorted list of ``(q, i, j, a, b)``: `X^a Z^b` on qudit ``q`` of cell
        ``(i, j)``.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: pauli_codes.toric(3).pauli(["x", 0, "2*x", "1/y"]).factors()
            [(0, 1, 0, 1, 2), (1, 0, -1, 0, 1)]
        """
        v, w = self._vector, self._w
        return [
            (q, i, j, v.get((q, i, j), 0), v.get((q + w, i, j), 0))
            for q, i, j in sorted(sites(v, w))
        ]

    def weight(self) -> Integer:
        r"""
        Return the number of qudits on which the operator acts, so that `Y` weighs 1.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: pauli_codes.toric().pauli([1, 0, "1 + x", 0]).weight()
            2
        """
        return Integer(len(sites(self._vector, self._w)))

    def translate(self, i: Any, j: Any) -> PauliOperator:
        r"""
        Return the operator moved ``i`` cells to the right and ``j`` cells up.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: pauli_codes.toric().pauli([1, 0, 0, 0]).translate(2, -1)
            X0(2,-1)
        """
        return self._like(translate(self._vector, to_integer(i, "i"), to_integer(j, "j")))

    def commutator(self, other: Any) -> Any:
        r"""
        Return `c \in \ZZ_d` with `P Q = \omega^c Q P`, for this `P` and ``other`` `Q`.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: C = pauli_codes.toric(4)
            sage: X, Z = C.pauli([1, 0, 0, 0]), C.pauli([0, 0, 1, 0])
            sage: Z.commutator(X), X.commutator(Z), Z.commutator(X.translate(1, 0))
            (1, 3, 0)
        """
        theirs = self.parent()(other)._vector
        return Zmod(self._d)(pairing(theirs, self._vector, self._w, self._d))

    def symplectic_product(self, other: Any) -> Any:
        r"""
        Return the Laurent polynomial `\bar P_X \cdot Q_Z - \bar P_Z \cdot Q_X`.

        Its coefficient of `x^i y^j` is ``other.commutator(self.translate(i, j))``, so it
        vanishes exactly when all translates commute.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: C = pauli_codes.toric(4)
            sage: C.pauli(["x", 0, 0, 0]).symplectic_product([0, 0, "y", 0])
            x^-1*y
        """
        theirs = self.parent()(other)._vector
        value = laurent_pairing(self._vector, theirs, self._w, self._d)
        return vector_to_row(value, self._d, 1)[0]


def _restore(parent: PauliModule, vector: Vector) -> PauliOperator:
    return parent._wrap(vector)


class PauliModule(UniqueRepresentation, Module):
    r"""
    The Pauli operators, up to phase, on a lattice of `\ZZ_d` qudits.

    It is the parent of what ``StabilizerCode.pauli`` returns.

    EXAMPLES::

        sage: from sage_pbd import pauli_codes
        sage: P = pauli_codes.toric(4).pauli([1, 0, 0, 0]).parent(); P
        Pauli operators on Z_4 qudits, 2 per cell
        sage: TestSuite(P).run()
    """

    Element = PauliOperator

    def __init__(self, d: int, positions: tuple[tuple[Fraction, Fraction], ...]) -> None:
        self._d, self._positions = d, positions
        ring = laurent_ring(d)
        Module.__init__(self, ring, category=Modules(ring))

    def _repr_(self) -> str:
        return f"Pauli operators on Z_{self._d} qudits, {len(self._positions)} per cell"

    def _wrap(self, vector: Vector) -> PauliOperator:
        operator: PauliOperator = self.element_class(self, vector)
        return operator

    def _an_element_(self) -> PauliOperator:
        return self._wrap({(0, 0, 0): 1, (len(self._positions), 0, 1): 1})

    def _element_constructor_(self, row: Any) -> PauliOperator:
        rank = 2 * len(self._positions)
        if isinstance(row, PauliOperator):
            if (row._d, 2 * row._w) != (self._d, rank):
                raise ValueError(f"{row} belongs to the {row.parent()}, not the {self}")
            return self._wrap(row._vector)
        if isinstance(row, int | Integer) and row == 0:
            return self._wrap({})
        if isinstance(row, str):
            return self._read(row)
        if isinstance(row, bytes | dict) or not hasattr(row, "__iter__"):
            raise ValueError(
                f"a Pauli operator is a row of {rank} polynomials, not {row!r}"
            )
        entries = list(row)
        if len(entries) != rank:
            raise ValueError(
                f"a Pauli operator is a row of {rank} polynomials, not of {len(entries)}"
            )
        return self._wrap(row_to_vector(entries, self._d, limited=False))

    def _read(self, text: str) -> PauliOperator:
        """Read an operator as it prints."""
        if text.strip() == "I":
            return self._wrap({})
        text, place = text.rstrip(), 0
        factors: list[tuple[int, ...]] = []
        while place < len(text) or not factors:
            if not (match := _FACTOR.match(text, place)):
                raise ValueError(
                    f"cannot read {text[place : place + 30]!r}: a Pauli operator is a "
                    f"row of {2 * len(self._positions)} polynomials, or factors such as "
                    "X0(1,-2)^3"
                )
            kind, q, i, j, n = match.groups("1")
            powers = (int(n), 0) if kind == "X" else (0, int(n))
            factors.append((int(q), int(i), int(j), *powers))
            place = match.end()
        return self.from_factors(factors)

    def from_factors(self, factors: Any) -> PauliOperator:
        r"""
        Return the operator whose :meth:`PauliOperator.factors` are given.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: P = pauli_codes.toric(4).pauli([1, 0, 0, 0]).parent()
            sage: P.from_factors([(1, 0, 2, 1, -1)])
            X1(0,2) Z1(0,2)^3
        """
        w, items = len(self._positions), []
        for factor in factors:
            if len(factor) != 5:
                raise ValueError(f"a factor is (q, i, j, a, b), not {factor!r}")
            q, i, j, a, b = (to_integer(n, "each entry of a factor") for n in factor)
            if not 0 <= q < w:
                raise ValueError(f"there is no qudit {q}: a cell has qudits 0 to {w - 1}")
            items += [((q, i, j), a), ((q + w, i, j), b)]
        return self._wrap(collect(items, self._d))
