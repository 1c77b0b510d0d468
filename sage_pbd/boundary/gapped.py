r"""
Gapped boundaries, defects and domain walls

The Hamiltonian of a gapped line is minus the sum of commuting Pauli operators and their
adjoints: the translates of the code's generators that lie wholly on one kept side, its
constraints, and ``terms()`` repeated along `y` with ``period()``.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any

import numpy as np
from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from .._pictured import Pictured
from ..algebra._convert import to_integer
from ..algebra._matrices import left_kernel, product, solve_left
from ..algebra._packing import Array
from ..algebra._sparse import Vector, freeze
from ..anyons.element import Anyon
from ..anyons.group import AnyonGroup
from ..anyons.subgroup import AnyonSubgroup
from ..bulk._anyons import MAX_STRING_LENGTH
from ..bulk._geometry import Geometry
from ..bulk.pauli import PauliOperator
from ..checks._verify import Hamiltonian, verify
from ..checks.report import Report
from ._anyons import bulk_anyon, bulk_subgroup
from ._strings import string_terms, terminating_string


class GappedLine(SageObject, Pictured):
    r"""
    What :class:`GappedBoundary` and :class:`DomainWall` have in common.

    EXAMPLES::

        sage: from sage_pbd import pauli_codes
        sage: B = pauli_codes.toric().boundaries()[0]; B
        Gapped boundary of x <= 0 that condenses <e>
        sage: loads(dumps(B)) == B
        True
    """

    def __init__(
        self, geometry: Geometry, subgroup: AnyonSubgroup, period: int, terms: list[Vector]
    ) -> None:
        self._geometry, self._subgroup = geometry, subgroup
        self._period, self._terms = period, terms

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._geometry, self._subgroup, self._period, self._terms)

    def _key(self) -> tuple[Any, ...]:
        return self._geometry, self._subgroup, self._period, tuple(map(freeze, self._terms))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, GappedLine) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def _kind(self) -> str:
        if len(self._geometry.sides) == 1:
            return "Gapped boundary of"
        return "Defect at" if self._geometry.is_defect else "Domain wall at"

    def _repr_(self) -> str:
        gens = ", ".join(map(repr, self._subgroup.gens())) or "0"
        return f"{self._kind()} {self._geometry.describe()} that condenses <{gens}>"

    @cached_property
    def _hamiltonian(self) -> Hamiltonian:
        return Hamiltonian(self._geometry, self._terms, self._period)

    @cached_property
    def _strings(self) -> set[int]:
        return set(string_terms(self._hamiltonian, self._subgroup))

    def lagrangian_subgroup(self) -> AnyonSubgroup:
        r"""
        Return the bulk anyons whose strings can end on the line.

        For a defect or wall they are pairs `(a, b)`: a string that has `a` at its left end
        and `b` at its right end. The trivial defect has the pairs `(a, -a)`.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: [B.lagrangian_subgroup().gens() for B in pauli_codes.toric().boundaries()]
            [(e,), (m,)]
        """
        return self._subgroup

    def period(self) -> Integer:
        r"""
        Return the number of cells after which the terms repeat along `y`.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: sorted(B.period() for B in pauli_codes.color().boundaries())
            [1, 1, 1, 3, 3, 3]
        """
        return Integer(self._period)

    def terms(self) -> list[PauliOperator]:
        r"""
        Return one period of the terms that are added to the bulk's.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: [B.terms() for B in pauli_codes.toric().boundaries()]
            [[Z1(0,0)], [X0(-1,1) X1(0,0) X1(0,1)]]
        """
        return [self._geometry.paulis._wrap(v) for v in self._terms]

    def string_terms(self) -> list[PauliOperator]:
        r"""
        Return the terms of which the strings of the condensed anyons are products.

        These terms alone decide which anyons can end on the line.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: B = pauli_codes.toric().boundaries()[0]
            sage: B.string_terms() == B.terms()
            True
        """
        return [term for t, term in enumerate(self.terms()) if t in self._strings]

    def completion_terms(self) -> list[PauliOperator]:
        r"""
        Return the other terms, which remove the local degeneracy that the strings leave.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: B = pauli_codes.fish_toric().boundaries()[0]
            sage: len(B.completion_terms())
            1
            sage: bool(B.verify(terms=B.string_terms()))
            False
        """
        return [term for t, term in enumerate(self.terms()) if t not in self._strings]

    def verify(
        self, terms: Iterable[Any] | None = None, subgroup: Any = None, period: Any = None
    ) -> Report:
        r"""
        Check, from the terms alone, that they gap the line and condense the subgroup.

        The checks are exact statements about the infinite line. To test a claim of your
        own, pass one period of other ``terms``, their ``period`` if it differs, or another
        ``subgroup``.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: B = pauli_codes.toric().boundaries()[0]
            sage: bool(B.verify())
            True
            sage: B.verify(subgroup=["m"])
            pass  the terms act on qudits that exist
            pass  the terms commute with each other and with the bulk
            pass  each local operator that commutes with all terms is a product of them
            FAIL  the anyons whose strings can end on the line are the claimed ones
                  the string of m cannot end on the line
        """
        geometry = self._geometry
        vectors = (
            self._terms if terms is None else [geometry.paulis(t)._vector for t in terms]
        )
        claim = self._subgroup if subgroup is None else bulk_subgroup(geometry, subgroup)
        period = self._period if period is None else to_integer(period, "the period")
        if period < 1:
            raise ValueError(f"the period must be at least 1, not {period}")
        return verify(Hamiltonian(geometry, vectors, period), claim)

    def _string(self, anyon: Anyon, depth: Any) -> PauliOperator:
        depth = to_integer(depth, "depth")
        if not 0 <= depth <= MAX_STRING_LENGTH // 10:
            raise ValueError(
                f"depth must be from 0 to {MAX_STRING_LENGTH // 10}, not {depth}"
            )
        if anyon not in self._subgroup:
            other = next((b for b in self._subgroup.gens() if anyon.braiding(b)), None)
            raise ValueError(
                f"the string of {anyon} cannot end on this line: its braiding with the "
                f"condensed anyon {other} is not trivial"
            )
        vector = terminating_string(self._hamiltonian, anyon, depth)
        return self._geometry.paulis._wrap(vector)


class GappedBoundary(GappedLine):
    r"""
    A Hamiltonian that gaps the edge of a half plane.

    EXAMPLES::

        sage: from sage_pbd import pauli_codes
        sage: pauli_codes.double_semion().half_plane("right").condense(["b"])
        Gapped boundary of x > 0 that condenses <b>
    """

    def terminating_string(self, a: Any, depth: Any = 4) -> PauliOperator:
        r"""
        Return a string from the boundary that creates ``a`` in the bulk and nothing else.

        Its end lies at least ``depth`` columns beyond every term of the boundary.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: B = pauli_codes.toric().half_plane().condense(["e"])
            sage: B.terminating_string("e", depth=1)
            Z0(-4,0) Z0(-3,0) Z0(-2,0) Z0(-1,0)
            sage: B.terminating_string("m")
            Traceback (most recent call last):
            ...
            ValueError: the string of m cannot end on this line: its braiding with the
            condensed anyon e is not trivial
        """
        return self._string(bulk_anyon(self._geometry, a), depth)


class AnyonPermutation(Mapping[Anyon, Anyon]):
    r"""
    The isometry by which an invertible wall turns left anyons into right ones.

    Call it, or read it as a dictionary.

    EXAMPLES::

        sage: from sage_pbd import pauli_codes
        sage: D = pauli_codes.toric().interface().condense(["e1 + m2", "m1 + e2"])
        sage: p = D.permutation(); p
        e -> m, m -> e
        sage: p("e"), p["f"], len(p)
        (m, f, 4)
    """

    def __init__(self, domain: AnyonGroup, images: Iterable[Anyon], zero: Anyon) -> None:
        self._domain, self._images, self._zero = domain, tuple(images), zero

    def __repr__(self) -> str:
        pairs = zip(self._domain.gens(), self._images, strict=True)
        return ", ".join(f"{a} -> {b}" for a, b in pairs) or "0 -> 0"

    def __call__(self, a: Any) -> Anyon:
        pairs = zip(self._domain(a)._coordinates, self._images, strict=True)
        return sum((c * image for c, image in pairs), self._zero)

    def __getitem__(self, a: Any) -> Anyon:
        try:
            return self(a)
        except ValueError:
            raise KeyError(a) from None

    def __iter__(self) -> Iterator[Anyon]:
        return iter(self._domain)

    def __len__(self) -> int:
        return int(self._domain.order())

    def __eq__(self, other: object) -> bool:
        if isinstance(other, AnyonPermutation):
            return (self._domain, self._images) == (other._domain, other._images)
        return super().__eq__(other)

    def __hash__(self) -> int:
        return hash(self._images)


class DomainWall(GappedLine):
    r"""
    A Hamiltonian that gaps the line between two codes; a *defect* if they are the same.

    EXAMPLES::

        sage: from sage_pbd import pauli_codes
        sage: pauli_codes.toric().interface().condense(["e1 + m2", "m1 + e2"])
        Defect at x = 0 that condenses <e1 + m2, m1 + e2>
        sage: pauli_codes.toric(4).domain_walls(pauli_codes.double_semion()).cardinality()
        4
    """

    def _halves(self) -> tuple[Array, Array]:
        """Return the left and the right coordinates of the subgroup's generators."""
        rows, k = self._subgroup._matrix(), len(self._geometry.sides[0].group._orders)
        return rows[:, :k], rows[:, k:]

    def _passing(self, a: Anyon) -> Anyon:
        """Return a condensed pair whose left part is ``a``."""
        geometry, d = self._geometry, self._geometry.d
        scale = d // np.array(a.parent()._orders, np.int64)
        target = np.array([a._coordinates], np.int64) * scale
        solution = solve_left(self._halves()[0] * scale, target, d)
        if solution is None:
            raise ValueError(
                f"{a} is confined at this line: its string cannot cross or end"
            )
        return geometry.group(product(solution, self._subgroup._matrix(), d)[0].tolist())

    def is_invertible(self) -> bool:
        r"""
        Return whether every anyon passes through, from either side.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: sum(D.is_invertible() for D in pauli_codes.toric().defects())
            2
        """
        return all(
            side.group.subgroup(half.tolist()).order() == self._subgroup.order()
            for side, half in zip(self._geometry.sides, self._halves(), strict=True)
        )

    def permutation(self) -> AnyonPermutation:
        r"""
        Return the map from an anyon on the left to what it becomes on the right.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: I = pauli_codes.toric(3).interface()
            sage: I.condense(["e1 - e2", "m1 - m2"]).permutation()
            e -> e, m -> m
            sage: I.condense(["e1", "e2"]).permutation()
            Traceback (most recent call last):
            ...
            ValueError: this line is not invertible, so it does not permute the anyons
        """
        if not self.is_invertible():
            raise ValueError(
                "this line is not invertible, so it does not permute the anyons"
            )
        left, right = (side.group for side in self._geometry.sides)
        k = len(left._orders)
        images = (-right(self._passing(a)._coordinates[k:]) for a in left.gens())
        return AnyonPermutation(left, images, right.zero())

    def terminating_string(
        self, a: Any, depth: Any = 4, side: str | None = None
    ) -> PauliOperator:
        r"""
        Return a string that creates ``a`` far from the line and violates nothing near it.

        ``a`` is an element of :meth:`lagrangian_subgroup`, or an anyon of one of the two
        codes; in a defect, ``side`` says on which side (by default ``"left"``). The
        string's ends lie at least ``depth`` columns beyond every term.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: D = pauli_codes.toric().interface().condense(["e1", "m2"])
            sage: D.terminating_string("e", depth=1)
            Z0(-4,0) Z0(-3,0) Z0(-2,0) Z0(-1,0)
            sage: D.terminating_string("m", side="right") == D.terminating_string("m2")
            True
        """
        geometry = self._geometry
        if side not in (None, "left", "right"):
            raise ValueError(f'side must be "left" or "right", not {side!r}')
        left, right = (s.group for s in geometry.sides)
        readings = {
            None: lambda: bulk_anyon(geometry, a),
            "left": lambda: geometry.group.pair(left(a), 0),
            "right": lambda: geometry.group.pair(0, right(a)),
        }
        errors = []
        for reading in [readings[side]] if side else readings.values():
            try:
                anyon = reading()
            except ValueError as error:
                errors.append(error)
            else:
                return self._string(anyon, depth)
        raise errors[0]

    def crossing_string(self, a: Any, depth: Any = 4) -> PauliOperator:
        r"""
        Return a string through the line with the left code's anyon ``a`` at its left end.

        Its right end holds the inverse of what ``a`` becomes. At a line that is not
        invertible this is one of several anyons, and may be the trivial one.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: C = pauli_codes.toric()
            sage: D = C.interface().condense(["e1 + m2", "m1 + e2"])
            sage: W = D.crossing_string("e")
            sage: all(W.commutator(t.translate(0, j)) == 0
            ....:     for t in D.terms() for j in range(-5, 6))
            True
        """
        return self._string(self._passing(self._geometry.sides[0].group(a)), depth)

    def fuse(self, other: DomainWall) -> AnyonSubgroup:
        r"""
        Return the Lagrangian subgroup of this wall with ``other`` to its right.

        Pass it to ``condense`` for a Hamiltonian. The degeneracy of the strip between two
        walls that are not invertible is not part of the answer.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: I = pauli_codes.toric().interface()
            sage: D = I.condense(["e1 + m2", "m1 + e2"])
            sage: I.condense(D.fuse(D)).permutation()
            e -> e, m -> m
        """
        if not isinstance(other, DomainWall):
            raise ValueError(f"a wall fuses with a defect or a wall, not with {other!r}")
        (left, middle), (again, right) = (
            [side.group for side in wall._geometry.sides] for wall in (self, other)
        )
        if middle is not again:
            raise ValueError(
                "the right code of the first wall is not the left code of the second"
            )
        (a, b), (c, e) = self._halves(), other._halves()
        d = int(np.lcm(self._geometry.d, other._geometry.d))
        scale = d // np.array(middle._orders, np.int64)
        neutral = left_kernel(np.concatenate([b, c]) * scale, d)
        ends = product(neutral[:, : len(a)], a, d), product(neutral[:, len(a) :], e, d)
        return left.direct_sum(right.conjugate()).subgroup(np.hstack(ends).tolist())
