"""The anyons of a code in the infinite plane.

An anyon is a finite syndrome that respects the relations among the generators, modulo the
syndromes of local operators.
"""

from __future__ import annotations

from functools import cached_property
from itertools import count, islice, pairwise
from math import prod
from typing import Any

import numpy as np
from sage.matrix.constructor import matrix
from sage.modules.free_module import FreeModule
from sage.rings.integer_ring import ZZ
from sage.structure.unique_representation import UniqueRepresentation

from ..algebra._convert import row_to_vector, to_integer, vector_to_row
from ..algebra._groebner import Span, syzygies
from ..algebra._matrices import left_kernel, product, solve_left, span_order
from ..algebra._packing import Array
from ..algebra._quotient import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Block,
    Quotient,
    Step,
    centred,
    quotients,
)
from ..algebra._sparse import Vector, adjoint, bounding_box, combine, freeze
from ..algebra.laurent import laurent_ring
from ..anyons.group import AnyonGroup
from ._model import Model
from .pauli import PauliModule, PauliOperator

MAX_STRING_LENGTH = 100_000


def require_topological(model: Model) -> None:
    """Raise a ``ValueError`` with a witness unless the code is topological."""
    if model.local_logical is not None:
        witness = PauliModule(model.d, model.positions)._wrap(model.local_logical)
        raise ValueError(
            f"the code is not topological: the local operator {witness} commutes with "
            "every generator but is not a product of generators"
        )


def string_length(anyon: Any, length: Any, direction: str) -> int:
    """Return the length asked for, or the anyon's period; refuse what cannot fit."""
    n = int(anyon.period(direction)) if length is None else to_integer(length, "length")
    if n < 1:
        raise ValueError(f"the length of a string must be at least 1, not {n}")
    if n > MAX_STRING_LENGTH:
        raise ValueError(
            f"a string of length {n} is too long to write out (the limit is "
            f"{MAX_STRING_LENGTH}). Ask for a piece with string_operator(length=...), "
            "or for spin(), braiding() and translate(), which need no string"
        )
    return n


class Basis:
    """Independent generators of the anyons that a :class:`Quotient` spans.

    ``form`` gives d times the spin of a combination of the quotient's vectors, and the
    rows of ``gens`` are the generators. Braidings serve as coordinates.
    """

    def __init__(self, quotient: Quotient, form: Array, gens: Array) -> None:
        d = self.d = quotient.d
        self.quotient, self.gens = quotient, gens
        self.form = product(product(gens, form, d), gens.T, d)
        self._braiding = (form + form.T) % d
        self._table = product(gens, self._braiding, d)
        self.orders = tuple(d // int(np.gcd.reduce(row, initial=d)) for row in self._table)

    def is_independent(self) -> bool:
        """Say whether the generators are non-trivial and their span is a direct sum."""
        return 1 not in self.orders and prod(self.orders) == span_order(self._table, self.d)

    def is_basis(self) -> bool:
        """Say whether the generators are independent and span all the anyons."""
        return self.is_independent() and prod(self.orders) == self.quotient.order()

    def coordinates(self, combinations: Array) -> Array:
        """Return the coordinates of combinations of the quotient's vectors."""
        return self.from_braidings(product(combinations, self._braiding, self.d))

    def from_braidings(self, braidings: Array) -> Array:
        """Return the anyons that have these braidings with the quotient's vectors."""
        solution = solve_left(self._table, braidings, self.d)
        if solution is None:
            raise ArithmeticError("the generators do not span the anyons")
        return solution % np.array(self.orders, np.int64)

    def lift(self, coordinates: Any) -> Array:
        """Return the combinations that stand for rows of coordinates."""
        rows = np.array(coordinates, np.int64).reshape(len(coordinates), len(self.orders))
        return product(rows % np.array(self.orders, np.int64), self.gens, self.d)

    def translation(self, dx: int, dy: int) -> Array:
        """Return the matrix of a translation on coordinates."""
        return self.coordinates(self.quotient.carry(self.gens, -dx, -dy))

    def string(self, coordinates: tuple[int, ...], step: Step, length: int) -> Vector:
        """Return a finite string whose two ends are standard syndromes."""
        quotient, (dx, dy) = self.quotient, (step[0] * length, step[1] * length)
        start = self.lift([coordinates])
        end = quotient.carry(start, dx, dy)
        cap = quotient.preimage(end - self.lift(self.coordinates(end))).moved(dx, dy)
        parts = quotient.string(start, step, length).vectors() + cap.vectors()
        return combine([(1, part) for part in parts], self.d)


def _t_junction(quotient: Quotient) -> Array:
    """Return d times the spin, as a bilinear form on the quotient's vectors."""
    d, identity = quotient.d, np.eye(len(quotient), dtype=np.int64)
    # Links further out than this meet no link of another arm.
    boxes = [quotient.hops[step][1].box() for step in (RIGHT, UP, LEFT)]
    x0, x1, y0, y1 = (f(b[t] for b in boxes) for t, f in enumerate((min, max, min, max)))
    arms = [
        quotient.string(identity, step, reach + 1)
        for step, reach in ((RIGHT, x1 - x0), (UP, y1 - y0), (LEFT, x1 - x0))
    ]
    form = np.zeros_like(identity)
    for first, second in zip(arms, arms[1:] + arms[:1], strict=True):
        xs, zs = np.split(first.array, 2, axis=1)
        swapped = Block(np.concatenate([zs, -xs], axis=1), first.x, first.y)
        form += swapped.dot(second, d)
    return form % d


def _smith_generators(quotient: Quotient, form: Array) -> Array:
    """Return independent generators whose orders are the invariant factors."""
    d, k = quotient.d, len(quotient)
    plain = Basis(quotient, form, np.eye(k, dtype=np.int64))
    order = np.argsort(plain.orders, kind="stable")
    orders = [plain.orders[t] for t in order]
    if plain.is_basis() and not any(b % a for a, b in pairwise(orders)):
        return plain.gens[order]
    relations = np.concatenate([quotient.relations, d * plain.gens])
    diagonal, _, right = matrix(ZZ, relations.tolist()).smith_form()
    rows = right.inverse_of_unit().rows()
    kept = [[int(c) % d for c in rows[t]] for t in range(k) if diagonal[t, t] != 1]
    return np.array(kept, np.int64).reshape(len(kept), k)


class BulkAnyons(UniqueRepresentation):
    """The lattice behind the anyon group of a code: syndromes and strings."""

    def __init__(self, model: Model) -> None:
        self.model = model

    def __getstate__(self) -> None:
        return None

    @cached_property
    def _centres(self) -> list[Step]:
        boxes = [bounding_box([row]) for row in self.model.rows]
        return [(int((b[0] + b[1]) / 2), int((b[2] + b[3]) / 2)) for b in boxes]

    @cached_property
    def _seeds(self) -> list[Vector]:
        """Generators of the possible syndromes that violate no constraint."""
        model, t = self.model, len(self.model.generators)
        seeds: list[Vector] = [{(g, 0, 0): 1} for g in range(t)]
        if model.relations:
            columns = adjoint(model.relations, len(model.rows))[:t]
            seeds = syzygies(model.d, columns, len(model.relations))
        if types := model.types:
            seeds = [
                {key: c for key, c in v.items() if types[key[0]] == kind}
                for kind in "XZ"
                for v in seeds
            ]
        return [centred(v, self._centres) for v in seeds if v]

    @cached_property
    def _seed_span(self) -> Span:
        return Span(self.model.d, self._seeds, len(self.model.rows))

    @cached_property
    def _presentation(self) -> tuple[Quotient, Array]:
        model, d = self.model, self.model.d
        require_topological(model)
        for quotient in quotients(
            d,
            model.excitation,
            self._seeds,
            self._centres,
            (RIGHT, LEFT, UP, DOWN),
            avoid=len(model.generators),
        ):
            form = _t_junction(quotient)
            # Braiding vanishes on true relations. If it vanishes on the known ones
            # alone, then they are all, and no larger window can change the answer.
            if span_order(form + form.T, d) == quotient.order():
                break
            if model.constraints:
                self._require_modular(quotient, form)
        return quotient, form

    def _require_modular(self, quotient: Quotient, form: Array) -> None:
        everything = BulkAnyons(self.model.unconstrained())
        d = quotient.d
        for v in quotient.vectors.combined(left_kernel(form + form.T, d), d).vectors():
            if any(everything.coordinates(v)):
                raise ValueError(
                    "the constraints leave an anyon that braids trivially with all "
                    "others, so the anyon theory is degenerate and has no gapped lines"
                )

    def _combination(self, syndrome: Vector) -> Array:
        quotient, d = self._presentation[0], self.model.d
        coefficients = self._seed_span.lift(syndrome)
        if coefficients is None:
            raise ValueError(
                "no operator has this syndrome: it breaks a relation among the "
                "generators, or violates a constraint"
            )
        total = np.zeros((1, len(quotient)), np.int64)
        for (s, i, j), c in coefficients.items():
            total = (total + c * quotient.carry(quotient.seeds[s : s + 1], -i, -j)) % d
        return total

    @cached_property
    def _named(self) -> tuple[Basis, list[str], dict[str, tuple[int, ...]]]:
        quotient, form = self._presentation
        names = [name for name, _ in self.model.names]
        rows = np.zeros((len(names), len(quotient)), np.int64)
        for t, (_, syndrome) in enumerate(self.model.names):
            rows[t] = self._combination(dict(syndrome))[0]
        used = list(range(len(names)))
        if not Basis(quotient, form, rows).is_independent():
            used = []
            for t in range(len(names)):
                if Basis(quotient, form, rows[[*used, t]]).is_independent():
                    used.append(t)
        basis = Basis(quotient, form, rows[used])
        if not basis.is_basis():
            used, basis = [], Basis(quotient, form, _smith_generators(quotient, form))
        coordinates = basis.coordinates(rows).tolist()
        aliases = {
            name: tuple(coordinates[t]) for t, name in enumerate(names) if t not in used
        }
        unused = (name for t in count() if (name := f"a{t}") not in aliases)
        return (
            basis,
            [names[t] for t in used] or list(islice(unused, len(basis.orders))),
            aliases,
        )

    @property
    def basis(self) -> Basis:
        """The generators of the anyon group."""
        return self._named[0]

    @cached_property
    def group(self) -> AnyonGroup:
        """The anyon group."""
        basis, names, aliases = self._named
        return AnyonGroup._from_form(
            basis.orders,
            basis.form,
            basis.d,
            names=names,
            aliases=aliases,
            translations=(basis.translation(1, 0), basis.translation(0, 1)),
            lattice=self,
        )

    def pinned(self) -> Model:
        """Return the model with its generators named, so that maps keep coordinates."""
        basis, names, _ = self._named
        if set(names) <= dict(self.model.names).keys():
            return self.model
        vectors = basis.quotient.vectors.combined(basis.gens, basis.d).vectors()
        return self.model.named(
            (*zip(names, map(freeze, vectors), strict=True), *self.model.names)
        )

    def coordinates(self, syndrome: Vector) -> tuple[int, ...]:
        """Return the coordinates of the anyon with a given syndrome."""
        return tuple(self.basis.coordinates(self._combination(syndrome))[0].tolist())

    def crossing(self, coordinates: Any, step: Step, start: int, stop: int) -> list[Vector]:
        """Return horizontal strings, exact on the columns from ``start`` to ``stop``.

        Each carries its anyon along ``step``: its two ends lie outside these columns, the
        anyon beyond ``stop`` and its inverse before ``start``.
        """
        quotient, sign = self.basis.quotient, step[0]
        back = (-sign, 0)
        low, high, _, _ = quotient.hops[back][1].box()
        ahead, behind = (low, high) if sign > 0 else (-high, -low)
        end = stop - sign * ahead
        length = max(1, abs(stop - start) + behind - ahead + 1)
        combinations = quotient.carry(self.basis.lift(coordinates), end, 0)
        return quotient.string(combinations, back, length).moved(end, 0).vectors()

    # The methods below serve the anyon group and its elements.

    def syndrome(self, coordinates: tuple[int, ...]) -> Any:
        """Return the standard syndrome of an anyon, as a Sage vector."""
        model, basis = self.model, self.basis
        v = basis.quotient.vectors.combined(basis.lift([coordinates]), model.d).vectors()[0]
        return sage_vector(v, model.d, len(model.rows))

    def classify(self, syndrome: Any) -> tuple[int, ...]:
        """Return the coordinates of the anyon with a syndrome given as polynomials."""
        entries, model = list(syndrome), self.model
        if len(entries) not in (len(model.rows), len(model.generators)):
            raise ValueError(
                f"a syndrome of this code has {len(model.rows)} entries, not {len(entries)}"
            )
        return self.coordinates(row_to_vector(entries, model.d, limited=False))

    def string_operator(self, anyon: Any, length: Any, direction: Any) -> PauliOperator:
        """Return a string from the origin along x (the default) or y."""
        direction = "x" if direction is None else direction
        if direction not in ("x", "y"):
            raise ValueError(f'the direction must be "x" or "y", not {direction!r}')
        step = RIGHT if direction == "x" else UP
        v = self.basis.string(
            anyon._coordinates, step, string_length(anyon, length, direction)
        )
        return PauliModule(self.model.d, self.model.positions)._wrap(v)

    def pure_anyons(self, kind: str) -> list[tuple[int, ...]]:
        """Return generators of the anyons made by strings of X alone, or of Z alone."""
        types = self.model.types
        if types is None:
            raise ValueError(
                f"the code is not CSS, so it has no {kind}-type anyons: some generator has "
                "both X and Z factors"
            )
        vectors = self.basis.quotient.vectors.array
        same = [t for t, other in enumerate(types) if other == kind]
        pure = np.eye(len(vectors), dtype=np.int64)[~vectors[:, same].any(axis=(1, 2, 3))]
        return [tuple(row) for row in self.basis.coordinates(pure).tolist()]


def sage_vector(v: Vector, d: int, rank: int) -> Any:
    """Return a sparse vector as a Sage vector over the Laurent ring."""
    return FreeModule(laurent_ring(d), rank)(vector_to_row(v, d, rank))
