r"""
Subgroups of anyons

A subgroup is isotropic if all its anyons are bosons, and Lagrangian if it also holds
every anyon that braids trivially with it. Those condense on gapped boundaries.

EXAMPLES::

    sage: from sage_pbd import AnyonGroup
    sage: A = AnyonGroup([4, 4], [0, 0], {(0, 1): 1/4}, names="e, m")
    sage: H = A.subgroup(["e^2"])
    sage: H.is_isotropic(), H.is_lagrangian(), H.orthogonal_complement()
    (True, False, Subgroup <e, 2*m>)
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from math import prod
from typing import TYPE_CHECKING, Any

import numpy as np
from sage.categories.commutative_additive_groups import CommutativeAdditiveGroups
from sage.misc.prandom import randrange
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from ..algebra._echelon import Echelon
from ..algebra._packing import Array
from ._form import digits
from .element import Anyon

if TYPE_CHECKING:
    from .group import AnyonGroup

_CATEGORY = CommutativeAdditiveGroups().Finite().Facade()


class AnyonSubgroup(Parent):
    r"""
    A subgroup of an anyon group. Its elements are anyons of the ambient group.

    Subgroups compare by inclusion, and ``+`` gives the subgroup that two generate.

    EXAMPLES::

        sage: from sage_pbd import AnyonGroup
        sage: A = AnyonGroup([4, 4], [0, 0], {(0, 1): 1/4}, names="e, m")
        sage: H = A.subgroup(["e m"])
        sage: list(H)
        [0, e + m, 2*e + 2*m, 3*e + 3*m]
        sage: "e^2 m^2" in H, A("e") in H
        (True, False)
        sage: H <= H + A.subgroup(["e"]) == A.subgroup(A.gens())
        True
        sage: TestSuite(H).run()
    """

    def __init__(self, ambient: AnyonGroup, rows: Array) -> None:
        self._ambient, self._form, self._rows = ambient, ambient._form, rows
        Parent.__init__(self, category=_CATEGORY)
        # Passing facade= would compute a join of categories for every subgroup listed.
        self._facade_for = (ambient,)

    def __reduce__(self) -> tuple[Any, ...]:
        return AnyonSubgroup, (self._ambient, self._rows)

    @cached_property
    def _canonical(self) -> Array:
        howell = self._form.canonical(self._rows)
        rows = self._form.extend(howell[:0], howell)
        rows.flags.writeable = False
        return rows

    def _matrix(self) -> Array:
        """Return the coordinates of :meth:`gens`, as a read-only matrix."""
        return self._canonical

    @cached_property
    def _span(self) -> Echelon:
        return self._form.span(self._rows)

    def _holds(self, rows: Array) -> bool:
        return all(row in self._span for row in self._form.pack(rows))

    def _repr_(self) -> str:
        return f"Subgroup <{', '.join(map(repr, self.gens())) or 0}>"

    def _latex_(self) -> str:
        return rf"\langle {', '.join(a._latex_() for a in self.gens()) or 0} \rangle"

    def __hash__(self) -> int:
        return hash(tuple(self._matrix().ravel().tolist()))

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, AnyonSubgroup)
            and self._ambient is other._ambient
            and np.array_equal(self._matrix(), other._matrix())
        )

    def __ne__(self, other: object) -> bool:
        return not self == other

    def _sibling(self, other: Any) -> AnyonSubgroup:
        if not isinstance(other, AnyonSubgroup):
            raise TypeError(f"{other!r} is not a subgroup of anyons")
        if other._ambient is not self._ambient:
            raise ValueError("the subgroups lie in different anyon groups")
        return other

    def __le__(self, other: Any) -> bool:
        return self._sibling(other)._holds(self._rows)

    def __ge__(self, other: Any) -> bool:
        return self._holds(self._sibling(other)._rows)

    def __lt__(self, other: Any) -> bool:
        return self <= other and self != other

    def __gt__(self, other: Any) -> bool:
        return self >= other and self != other

    def __add__(self, other: Any) -> AnyonSubgroup:
        rows = np.vstack([self._matrix(), self._sibling(other)._matrix()])
        return AnyonSubgroup(self._ambient, rows)

    def __contains__(self, x: Any) -> bool:
        if isinstance(x, str):  # a misspelt name is an error, not an absent anyon
            x = self._ambient(x)
        try:
            return self._holds(self._ambient(x)._row())
        except (TypeError, ValueError):
            return False

    def __call__(self, x: Any = 0) -> Anyon:
        return self._element_constructor_(x)

    def _element_constructor_(self, x: Any) -> Anyon:
        anyon = self._ambient(x)
        if anyon not in self:
            raise ValueError(f"{anyon} is not in {self}")
        return anyon

    def _combination(self, coefficients: list[int], rows: Array) -> Anyon:
        row = self._form.combine(np.array([coefficients], np.int64), rows)
        return self._ambient._anyons(row)[0]

    def _an_element_(self) -> Anyon:
        return self._combination([1] * len(self._matrix()), self._matrix())

    def __iter__(self) -> Iterator[Anyon]:
        form = self._form
        rows = form.canonical(self._rows)
        # In a Howell form each element is one combination, bounded by the pivots' orders.
        pivots = [int(np.flatnonzero(row)[0]) for row in rows]
        radices = [form.orders[j] // int(rows[i, j]) for i, j in enumerate(pivots)]
        return (self._combination(digits(t, radices), rows) for t in range(prod(radices)))

    def ambient(self) -> AnyonGroup:
        r"""
        Return the anyon group that this is a subgroup of.

        EXAMPLES::

            sage: from sage_pbd import AnyonGroup
            sage: A = AnyonGroup([9], [1/9], {}, names="a")
            sage: A.subgroup(["3*a"]).ambient() is A
            True
        """
        return self._ambient

    def gens(self) -> tuple[Anyon, ...]:
        r"""
        Return generators in echelon form. Equal subgroups give the same ones.

        They need not be independent, and may be more than :meth:`rank`.

        EXAMPLES::

            sage: from sage_pbd import AnyonGroup
            sage: AnyonGroup([9], [1/9], {}, names="a").subgroup(["6*a", "0"]).gens()
            (3*a,)
        """
        return self._ambient._anyons(self._matrix())

    def order(self) -> Integer:
        r"""
        Return the number of anyons in this subgroup.

        EXAMPLES::

            sage: from sage_pbd import AnyonGroup
            sage: AnyonGroup([9], [1/9], {}, names="a").subgroup(["3*a"]).order()
            3
        """
        return Integer(self._span.order())

    cardinality = order

    def invariants(self) -> tuple[Integer, ...]:
        r"""
        Return the orders of the cyclic factors in Smith form, each dividing the next.

        EXAMPLES::

            sage: from sage_pbd import AnyonGroup
            sage: A = AnyonGroup([4, 4], [0, 0], {(0, 1): 1/4}, names="e, m")
            sage: A.subgroup(["e m", "m^2"]).invariants()
            (2, 4)
        """
        return tuple(map(Integer, self._form.invariants(self._rows)))

    def rank(self) -> Integer:
        r"""
        Return the least number of generators.

        EXAMPLES::

            sage: from sage_pbd import AnyonGroup
            sage: A = AnyonGroup([6, 6], [0, 0], {(0, 1): 1/6}, names="e, m")
            sage: A.subgroup(["e^2", "m^3"]).rank()
            1
        """
        return Integer(len(self.invariants()))

    def random_element(self) -> Anyon:
        r"""
        Return a uniformly random anyon of this subgroup.

        EXAMPLES::

            sage: from sage_pbd import AnyonGroup
            sage: H = AnyonGroup([9], [1/9], {}, names="a").subgroup(["3*a"])
            sage: H.random_element().spin()
            0
        """
        rows = self._matrix()
        return self._combination([randrange(self._form.modulus) for _ in rows], rows)

    def intersection(self, other: AnyonSubgroup) -> AnyonSubgroup:
        r"""
        Return the anyons that lie in both subgroups.

        EXAMPLES::

            sage: from sage_pbd import AnyonGroup
            sage: A = AnyonGroup([4, 4], [0, 0], {(0, 1): 1/4}, names="e, m")
            sage: A.subgroup(["e"]).intersection(A.subgroup(["e m^2"]))
            Subgroup <2*e>
        """
        tests = self._sibling(other).orthogonal_complement()._rows
        return AnyonSubgroup(self._ambient, self._form.annihilator(self._rows, tests))

    def orthogonal_complement(self) -> AnyonSubgroup:
        r"""
        Return the anyons that braid trivially with all of this subgroup.

        EXAMPLES::

            sage: from sage_pbd import AnyonGroup
            sage: A = AnyonGroup([4, 4], [0, 0], {(0, 1): 1/4}, names="e, m")
            sage: A.subgroup(["e m"]).orthogonal_complement()
            Subgroup <e + 3*m>
        """
        form = self._form
        return AnyonSubgroup(self._ambient, form.annihilator(form.identity(), self._rows))

    def translate(self, i: int, j: int) -> AnyonSubgroup:
        r"""
        Return the image under the translation by `i` cells right and `j` cells up.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: L, M = pauli_codes.wen_plaquette().anyon_group().lagrangian_subgroups()
            sage: L.translate(0, 1) == M
            True
        """
        return AnyonSubgroup(self._ambient, self._ambient._translate(self._rows, i, j))

    def orbit_length(self, i: int = 0, j: int = 1) -> Integer:
        r"""
        Return the least `n > 0` such that translating by `(ni, nj)` keeps this subgroup.

        The period of a boundary that condenses it is a multiple of the default, along `y`.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: L = pauli_codes.wen_plaquette().anyon_group().lagrangian_subgroups()[0]
            sage: L.orbit_length(), L.orbit_length(1, 1)
            (2, 1)
        """
        step = self._ambient._automorphism(i, j)
        return Integer(step.orbit_length(self._rows, self._holds))

    def is_isotropic(self) -> bool:
        r"""
        Return whether all anyons in this subgroup are bosons.

        They then braid trivially with each other.

        EXAMPLES::

            sage: from sage_pbd import AnyonGroup
            sage: A = AnyonGroup([2, 2], [0, 0], {(0, 1): 1/2}, names="e, m")
            sage: A.subgroup(["e"]).is_isotropic(), A.subgroup(["e m"]).is_isotropic()
            (True, False)
        """
        form, rows = self._form, self._rows
        return not (form.spins(rows).any() or form.braidings(rows, rows).any())

    def is_lagrangian(self) -> bool:
        r"""
        Return whether this subgroup is isotropic and is its own orthogonal complement.

        EXAMPLES::

            sage: from sage_pbd import AnyonGroup
            sage: A = AnyonGroup([4, 4], [0, 0], {(0, 1): 1/4}, names="e, m")
            sage: A.subgroup(["e"]).is_lagrangian(), A.subgroup(["e^2"]).is_lagrangian()
            (True, False)
        """
        return self.is_isotropic() and self._span.order() ** 2 == self._form.order()

    def _require_lagrangian(self) -> None:
        """Raise a ``ValueError`` that names the wrong spin, braiding or order, if any."""
        if self.is_lagrangian():
            return
        # The generators as given are the ones that the user will recognise.
        form, rows = self._form, self._rows
        gens = self._ambient._anyons(rows)
        spinning = np.flatnonzero(form.spins(rows))
        linked = np.argwhere(form.braidings(rows, rows))
        if len(spinning):
            a = gens[spinning[0]]
            reason = f"{a} has spin {a.spin()}, not 0"
        elif len(linked):
            a, b = (gens[t] for t in linked[0])
            reason = f"{a} and {b} have braiding {a.braiding(b)}, not 0"
        else:
            total = self._ambient.order()
            needed = total.isqrt() if total.is_square() else f"the square root of {total}"
            reason = f"it has order {self.order()}, not {needed}"
        raise ValueError(f"the subgroup is not Lagrangian: {reason}")
