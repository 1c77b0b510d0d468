r"""
Anyons

An anyon is an element of an :class:`~sage_pbd.anyons.group.AnyonGroup`. Fusion is
written additively, and spins and braidings are rational numbers in `[0, 1)`.

EXAMPLES::

    sage: from sage_pbd import AnyonGroup
    sage: A = AnyonGroup([4, 4], [0, 0], {(0, 1): 1/4}, names="e, m")
    sage: e, m = A.gens()
    sage: e - 2*m, (e - 2*m).spin()
    (e + 2*m, 1/2)
"""

from __future__ import annotations

from math import gcd, lcm
from typing import Any

import numpy as np
from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.structure.element import AdditiveGroupElement
from sage.structure.richcmp import richcmp

from ..algebra._packing import Array
from ._input import integer
from ._modular import root_of_unity
from ._names import Coordinates, latex_name, write


class Anyon(AdditiveGroupElement):
    r"""
    An abelian anyon. Get one by calling its group on a name or on coordinates.

    EXAMPLES::

        sage: from sage_pbd import AnyonGroup
        sage: A = AnyonGroup([4, 4], [0, 0], {(0, 1): 1/4}, names="e, m")
        sage: A("e m^2") == A("e + 2*m") == A((1, 2))
        True
        sage: latex(A("e m^2"))
        e + 2 m
        sage: A("1")
        0
    """

    def __init__(self, parent: Any, coordinates: Coordinates) -> None:
        super().__init__(parent)
        self._coordinates = coordinates

    def __reduce__(self) -> tuple[Any, ...]:
        return self.parent(), (self._coordinates,)

    def _write(self, style: Any, times: str) -> str:
        group = self.parent()
        for name, coordinates in group._aliases:
            if coordinates == self._coordinates and any(coordinates):
                return str(style(name))
        return write(self._coordinates, group._generator_names, style, times)

    def _repr_(self) -> str:
        return self._write(str, "*")

    def _latex_(self) -> str:
        return self._write(latex_name, " ")

    def __hash__(self) -> int:
        return hash(self._coordinates) if self else 0

    def __bool__(self) -> bool:
        return any(self._coordinates)

    def _richcmp_(self, other: Anyon, op: int) -> bool:
        return bool(richcmp(self._coordinates[::-1], other._coordinates[::-1], op))

    def _add_(self, other: Anyon) -> Anyon:
        pairs = zip(self._coordinates, other._coordinates, strict=True)
        return self.parent()._anyon(a + b for a, b in pairs)

    def _neg_(self) -> Anyon:
        return self.parent()._anyon(-c for c in self._coordinates)

    def _row(self) -> Array:
        return np.array([self._coordinates], np.int64)

    def coordinates(self) -> tuple[Integer, ...]:
        r"""
        Return the coefficients of the group's generators, reduced modulo their orders.

        EXAMPLES::

            sage: from sage_pbd import AnyonGroup
            sage: A = AnyonGroup([4, 4], [0, 0], {(0, 1): 1/4}, names="e, m")
            sage: A("e - m").coordinates()
            (1, 3)
        """
        return tuple(map(Integer, self._coordinates))

    def order(self) -> Integer:
        r"""
        Return the least number of copies of this anyon that fuse to the vacuum.

        EXAMPLES::

            sage: from sage_pbd import AnyonGroup
            sage: [a.order() for a in AnyonGroup.from_K_matrix([[4]])]
            [1, 4, 2, 4]
        """
        pairs = zip(self._coordinates, self.parent()._orders, strict=True)
        return Integer(lcm(*(n // gcd(c, n) for c, n in pairs)))

    additive_order = order

    def spin(self) -> Rational:
        r"""
        Return the rational `s` in `[0, 1)` for which the twist is `e^{2 \pi i s}`.

        EXAMPLES::

            sage: from sage_pbd import AnyonGroup
            sage: [a.spin() for a in AnyonGroup.from_K_matrix([[4]])]
            [0, 1/8, 1/2, 1/8]
        """
        form = self.parent()._form
        return Rational((int(form.spins(self._row())[0]), 2 * form.modulus))

    def twist(self) -> Any:
        r"""
        Return `e^{2 \pi i s}` for the spin `s`, in the universal cyclotomic field.

        EXAMPLES::

            sage: from sage_pbd import AnyonGroup
            sage: [a.twist() for a in AnyonGroup.from_K_matrix([[4]])]
            [1, E(8), -1, E(8)]
        """
        return root_of_unity(self.spin())

    def braiding(self, other: Any) -> Rational:
        r"""
        Return `s(a + b) - s(a) - s(b)` in `[0, 1)`, where `s` is the spin.

        Taking one anyon round the other gives `e^{2 \pi i}` to this power.

        EXAMPLES::

            sage: from sage_pbd import AnyonGroup
            sage: A = AnyonGroup([4, 4], [0, 0], {(0, 1): 1/4}, names="e, m")
            sage: A("e").braiding("m^3")
            3/4
        """
        group = self.parent()
        value = group._form.braidings(self._row(), group(other)._row())
        return Rational((int(value[0, 0]), group._form.modulus))

    def translate(self, i: int, j: int) -> Anyon:
        r"""
        Return the type of this anyon when moved `i` cells right and `j` cells up.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: a, b = pauli_codes.wen_plaquette().anyon_group().toric_basis()[0]
            sage: a.translate(0, 1) == b, a.translate(1, -10^30 - 1) == a
            (True, True)
        """
        group = self.parent()
        return group._anyon(group._translate(self._row(), i, j)[0].tolist())

    def period(self, direction: str) -> Integer:
        r"""
        Return the least translation along ``"x"`` or ``"y"`` that fixes this anyon.

        That is the length of the shortest string that moves it.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: A = pauli_codes.color().anyon_group()
            sage: A.gen(0).period("y"), A.zero().period("y")
            (3, 1)
        """
        if direction not in ("x", "y"):
            raise ValueError(f"the direction must be 'x' or 'y', not {direction!r}")
        step = self.parent()._automorphism(*((1, 0) if direction == "x" else (0, 1)))
        row = self._row()
        return Integer(step.orbit_length(row, lambda image: np.array_equal(image, row)))

    def components(self) -> tuple[Anyon, Anyon]:
        r"""
        Return the two parts of an anyon of a direct sum.

        EXAMPLES::

            sage: from sage_pbd import AnyonGroup
            sage: A = AnyonGroup([2, 2], [0, 0], {(0, 1): 1/2}, names="e, m")
            sage: (A + A)("e1 e2 m2").components()
            (e, e + m)
        """
        left, right = self.parent().summands()
        k = len(left._orders)
        return left._anyon(self._coordinates[:k]), right._anyon(self._coordinates[k:])

    def syndrome(self) -> Any:
        r"""
        Return a pattern of violated stabilizers that is an anyon of this type.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: A = pauli_codes.toric().anyon_group()
            sage: A.from_syndrome(A("e").syndrome())
            e
        """
        return self.parent()._require_lattice("syndromes").syndrome(self._coordinates)

    def string_operator(
        self, length: int | None = None, direction: str | None = None
    ) -> Any:
        r"""
        Return a Pauli operator that creates this anyon and, further on, an antiparticle.

        The anyon appears at the origin, and the inverse of its translate appears
        ``length`` cells along ``direction``, which is ``"x"`` or ``"y"``. The default
        length is the least at which the two ends are translates of each other.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: e = pauli_codes.toric().anyon_group()("e")
            sage: e.string_operator(5, "x").weight()
            5
        """
        lattice = self.parent()._require_lattice("string operators")
        if length is not None:
            length = integer(length, "the length")
        return lattice.string_operator(self, length, direction)
