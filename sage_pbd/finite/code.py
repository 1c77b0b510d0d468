r"""
Finite codes

A :class:`FiniteCode` comes from ``torus``, ``cylinder`` or ``patch`` of a
:class:`~sage_pbd.code.StabilizerCode`. Its operators are ordinary Pauli operators on the
cells that it keeps, and its matrices have one column for each of ``qudits()``.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from math import inf
from time import monotonic
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.structure.sage_object import SageObject

from .._pictured import Pictured
from .._seconds import to_seconds
from ..algebra._convert import to_integer
from ..algebra._sparse import Key, Vector, freeze
from ..bulk._symplectic import pauli_type, sites
from ..bulk.pauli import PauliModule, PauliOperator
from . import _export, _logicals
from ._completion import Term
from ._distance import Search
from ._register import Register

Periods = tuple[tuple[int, int], ...]


class FiniteCode(SageObject, Pictured):
    r"""
    A stabilizer code on finitely many `\ZZ_d` qudits of the lattice.

    EXAMPLES::

        sage: from sage_pbd import pauli_codes
        sage: F = pauli_codes.toric().patch(3, 3); F
        [[13, 1]] code on Z_2 qudits: 3 x 3 patch
        sage: F.distance()
        3
        sage: loads(dumps(F)) == F
        True
    """

    def __init__(
        self,
        paulis: PauliModule,
        qudits: Sequence[Key],
        terms: Sequence[Term],
        shape: str,
        periods: Periods = (),
    ) -> None:
        self._paulis, self._shape, self._periods = paulis, shape, periods
        self._d, self._w = paulis._d, len(paulis._positions)
        self._qudits, self._terms = list(qudits), list(terms)

    def __reduce__(self) -> tuple[Any, ...]:
        return FiniteCode, (
            self._paulis,
            self._qudits,
            self._terms,
            self._shape,
            self._periods,
        )

    def _key(self) -> tuple[Any, ...]:
        return self._paulis, tuple(self._qudits), tuple(map(freeze, self._vectors))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, FiniteCode) or self.n() != other.n():
            return False
        return self._key() == other._key()

    def __hash__(self) -> int:
        return hash((self._paulis, self.n()))

    def _repr_(self) -> str:
        k = self.dimension().exact_log(self._d)
        size = f"[[{self.n()}, {k}]]"
        if self._d**k != self.dimension():
            size = f"(({self.n()}, {self.dimension()}))"
        return f"{size} code on Z_{self._d} qudits: {self._shape}"

    @cached_property
    def _vectors(self) -> list[Vector]:
        return [v for _, v in self._terms]

    @cached_property
    def _register(self) -> Register:
        return Register(self._d, self._w, self._qudits)

    @cached_property
    def _dimension(self) -> int:
        return self._register.dimension(self._register.span(self._vectors))

    @cached_property
    def _basis(self) -> list[tuple[Vector, Vector, int]]:
        return _logicals.symplectic_basis(self._register, self._vectors)

    def _orbits(self) -> Sequence[Sequence[int]]:
        """Return the qudits' numbers, grouped by the symmetries that are known."""
        return [[t] for t in range(len(self._qudits))]

    def n(self) -> Integer:
        r"""
        Return the number of qudits.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: pauli_codes.ab_bicycle(3, 3).torus((12, 0), (0, 6)).n()
            144
        """
        return Integer(len(self._qudits))

    def dimension(self) -> Integer:
        r"""
        Return the dimension of the code space.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: C = pauli_codes.wen_plaquette()
            sage: C.torus((6, 0), (0, 6)).dimension(), C.torus((5, 0), (0, 6)).dimension()
            (4, 2)
        """
        return Integer(self._dimension)

    def k(self) -> Integer:
        r"""
        Return `k` where the dimension is `d^k`; :meth:`logical_orders` tells more.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: pauli_codes.ab_bicycle(3, 3).torus((12, 0), (0, 6)).k()
            12
            sage: pauli_codes.toric().embed(4).patch(3, 3).k()
            Traceback (most recent call last):
            ...
            ValueError: the dimension 2 is not a power of d = 4; use dimension()
        """
        k = self.dimension().exact_log(self._d)
        if self._d**k != self._dimension:
            raise ValueError(
                f"the dimension {self._dimension} is not a power of d = {self._d}; "
                "use dimension()"
            )
        return k

    def qudits(self) -> list[Key]:
        r"""
        Return ``(q, i, j)``, qudit ``q`` of cell ``(i, j)``, for each column of a matrix.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: pauli_codes.toric().patch(2, 2).qudits()
            [(0, 0, 0), (0, 1, 0), (1, 1, 0), (0, 0, 1), (0, 1, 1)]
        """
        return list(self._qudits)

    def coordinates(self) -> list[tuple[Any, Any]]:
        r"""
        Return the point in the plane of each of :meth:`qudits`.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: pauli_codes.toric().patch(2, 2).coordinates()
            [(1/2, 0), (3/2, 0), (1, 1/2), (1/2, 1), (3/2, 1)]
        """
        points = [(QQ(x), QQ(y)) for x, y in self._paulis._positions]
        return [(points[q][0] + i, points[q][1] + j) for q, i, j in self._qudits]

    def stabilizers(self) -> list[PauliOperator]:
        r"""
        Return light generators of the stabilizer group; they may be dependent.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: [s.weight() for s in pauli_codes.toric().patch(2, 2).stabilizers()]
            [3, 3, 3, 3]
        """
        return [self._paulis._wrap(v) for v in self._vectors]

    def check_weight(self) -> Integer:
        r"""
        Return the greatest weight of :meth:`stabilizers`.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: pauli_codes.toric().patch(5, 5).check_weight()
            4
        """
        return Integer(max((len(sites(v, self._w)) for v in self._vectors), default=0))

    def is_css(self) -> bool:
        r"""
        Return whether each of :meth:`stabilizers` has only `X` or only `Z` factors.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: pauli_codes.color().patch(6, 6).is_css()
            True
        """
        return all(pauli_type(v, self._w) for v in self._vectors)

    def phases(self) -> list[Any]:
        r"""
        Return a rational `\varphi` for each stabilizer, such that the operators
        `e^{2 \pi i \varphi} \prod X^a Z^b` have a common eigenspace of eigenvalue 1.

        EXAMPLES::

            sage: from sage_pbd import StabilizerCode
            sage: StabilizerCode(2, [[1, 1]]).torus((1, 0), (0, 1)).phases()   # Y = i X Z
            [1/4]
        """
        return [QQ(turn) for turn in _logicals.phases(self._register, self._vectors)]

    def logical_operators(self) -> list[tuple[PauliOperator, PauliOperator]]:
        r"""
        Return a symplectic basis of the logical operators, as pairs `(\bar X, \bar Z)`.

        Different pairs commute. For a pair of order `n` (see :meth:`logical_orders`),
        `\bar Z \bar X = e^{2 \pi i / n} \bar X \bar Z`.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: [(X, Z)] = pauli_codes.toric(4).patch(3, 3).logical_operators()
            sage: Z.commutator(X)
            1
        """
        return [(self._paulis._wrap(x), self._paulis._wrap(z)) for x, z, _ in self._basis]

    def logical_orders(self) -> list[Integer]:
        r"""
        Return the dimension of each logical qudit: the orders of the pairs of
        :meth:`logical_operators`, modulo stabilizers.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: pauli_codes.double_semion().torus((3, 0), (0, 3)).logical_orders()
            [2, 2]
        """
        return [Integer(order) for _, _, order in self._basis]

    def _search(self, time_limit: Any) -> Search:
        deadline = monotonic() + (to_seconds(time_limit, "time_limit") or inf)
        if self._dimension == 1:
            raise ValueError(
                "the code space has dimension 1, so there is no logical operator"
            )
        logicals = [v for x, z, _ in self._basis for v in (x, z)]
        return Search(self._register, self._vectors, logicals, deadline)

    def _weighed(self, v: Vector, certificate: bool) -> Any:
        operator = self._paulis._wrap(v)
        return (operator.weight(), operator) if certificate else operator.weight()

    def distance(self, certificate: bool = False, time_limit: Any = None) -> Any:
        r"""
        Return the least weight of a logical operator, proved by exhaustive search.

        With ``certificate``, return also such an operator. The time grows exponentially
        with the distance; after ``time_limit`` seconds a ``TimeoutError`` gives the bounds
        proved so far.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: F = pauli_codes.ab_bicycle(3, 3).torus((6, 0), (0, 6)); F
            [[72, 12]] code on Z_2 qudits: torus spanned by (6, 0) and (0, 6)
            sage: distance, witness = F.distance(certificate=True)
            sage: distance, witness.weight()
            (6, 6)
        """
        search = self._search(time_limit)
        best = search.light(2, 0)
        upper = len(sites(best, self._w))
        for weight in range(1, upper):
            try:
                found = search.exhaust(weight, self._orbits())
            except TimeoutError:
                raise TimeoutError(
                    f"no exact distance in {time_limit} s: it is at least {weight} and at "
                    f"most {upper}"
                ) from None
            if found:
                return self._weighed(found, certificate)
        return self._weighed(best, certificate)

    def distance_upper_bound(
        self,
        trials: Any = None,
        seed: Any = 0,
        certificate: bool = False,
        time_limit: Any = None,
    ) -> Any:
        r"""
        Return the least weight of a logical operator that a random search finds.

        **This is only an upper bound on the distance.** The search runs ``trials`` rounds
        of information sets (by default 50, fewer above 700 qudits), and depends on ``seed``
        alone unless ``time_limit`` ends it early. With ``certificate``, return also the
        operator.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: pauli_codes.ab_bicycle(3, 3).torus((12, 0), (0, 6)).distance_upper_bound()
            12
        """
        if trials is None:
            trials = max(3, min(50, 50 * 700**2 // max(1, int(self.n())) ** 2))
        if (trials := to_integer(trials, "trials")) < 1:
            raise ValueError(f"trials must be at least 1, not {trials}")
        seed = to_integer(seed, "the seed")
        return self._weighed(self._search(time_limit).light(trials, seed), certificate)

    def check_matrix(self, *, sparse: bool = False) -> Any:
        r"""
        Return the Sage matrix over `\ZZ_d` with a row `(X \mid Z)` for each stabilizer.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: pauli_codes.toric(3).patch(2, 2).check_matrix().dimensions()
            (4, 10)
        """
        table = self.to_scipy().todok()
        if not sparse:
            _export.require_dense(table.shape, "check_matrix(sparse=True)")
        entries = {(int(r), int(c)): int(value) for (r, c), value in table.items()}
        return matrix(Zmod(self._d), *table.shape, entries, sparse=bool(sparse))

    def css_matrices(self) -> tuple[Any, Any]:
        r"""
        Return the Sage matrices `H_X` and `H_Z` of the checks of each type, for a CSS code.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: HX, HZ = pauli_codes.toric(3).patch(2, 2).css_matrices()
            sage: HX.dimensions(), HX * HZ.transpose() == 0
            ((2, 5), True)
        """
        if (rows := _export.css_rows(self._register, self._vectors)) is None:
            raise ValueError("the code is not CSS; use check_matrix()")
        xs, zs = rows
        checks, n = self.check_matrix(), len(self._qudits)
        return checks.matrix_from_rows(xs)[:, :n], checks.matrix_from_rows(zs)[:, n:]

    def to_scipy(self) -> Any:
        r"""
        Return :meth:`check_matrix` as a SciPy sparse integer matrix, in CSR form.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: pauli_codes.toric().patch(2, 2).to_scipy().nnz
            12
        """
        return _export.sparse_matrix(self._register, self._vectors)

    def to_numpy(self) -> Any:
        r"""
        Return :meth:`check_matrix` as a NumPy integer array.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: pauli_codes.toric().patch(2, 2).to_numpy().shape
            (4, 10)
        """
        table = self.to_scipy()
        _export.require_dense(table.shape, "to_scipy()")
        return table.toarray()

    def to_matrix_market(self, path: Any) -> None:
        r"""
        Write :meth:`check_matrix` to a Matrix Market file, with `d` in a comment.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: path = tmp_filename(ext=".mtx")
            sage: pauli_codes.toric().patch(2, 2).to_matrix_market(path)
            sage: from scipy.io import mmread
            sage: mmread(path).shape
            (4, 10)
        """
        _export.write_matrix_market(self.to_scipy(), self._d, path)

    def to_stim(self) -> list[Any]:
        r"""
        Return the stabilizers of a qubit code as signed ``stim.PauliString`` objects.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: sorted(map(str, pauli_codes.toric().patch(2, 2).to_stim()))
            ['+XXX__', '+Z_ZZ_', '+_ZZ_Z', '+__XXX']
        """
        return _export.to_stim(self._register, self._vectors)

    def to_qldpc(self) -> Any:
        r"""
        Return a ``qldpc`` ``CSSCode`` or ``QuditCode``; `d` must be prime.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: pauli_codes.toric(4).patch(3, 3).to_qldpc()
            Traceback (most recent call last):
            ...
            ValueError: qldpc works over finite fields, and Z_4 is not the field GF(4): ...
        """
        return _export.to_qldpc(self._register, self._vectors)
