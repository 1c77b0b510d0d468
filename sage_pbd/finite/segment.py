r"""
Defect lines of finite length

A segment replaces the generators that cross a stretch of the line by the terms of a defect,
and completes the Hamiltonian at the two ends (arXiv:2410.11942, appendix on defect line
endpoints).
"""

from __future__ import annotations

from functools import cached_property
from itertools import count
from typing import Any

from sage.structure.sage_object import SageObject

from .._pictured import Pictured
from ..algebra._convert import to_integer
from ..algebra._echelon import Echelon
from ..algebra._light import descend
from ..algebra._sparse import Box, Vector, bounding_box, freeze, translate
from ..anyons.subgroup import AnyonSubgroup
from ..boundary._strings import terminating_string
from ..boundary.gapped import DomainWall
from ..bulk._anyons import BulkAnyons
from ..bulk._model import Model
from ..bulk.pauli import PauliOperator
from ._completion import complete, translates
from ._register import Register, clashes, rectangle
from ._torus import Torus, fixed_anyons, require_room

_LONGER = 12
"""Lengths tried, each longer than the last, to name one that works."""


def _box(model: Model, box: Box) -> Register:
    columns, rows = range(box[0], box[1] + 1), range(box[2], box[3] + 1)
    require_room(model.w * len(columns) * len(rows))
    return Register(model.d, model.w, rectangle(model.w, columns, rows))


class DefectSegment(SageObject, Pictured):
    r"""
    A defect on the rows ``start`` to ``start + length - 1`` of its line.

    Get one from ``StabilizerCode.defect_segment``, and pass it to ``patch``. The
    Hamiltonian consists of the code's generators except :meth:`removed`, and :meth:`terms`.

    EXAMPLES::

        sage: from sage_pbd import pauli_codes
        sage: C = pauli_codes.toric()
        sage: S = C.defect_segment(["e1 + m2", "m1 + e2"], 6); S
        Defect segment at x = 0 on rows 0 to 5 that condenses <e1 + m2, m1 + e2>
        sage: S.absorbed_anyons()
        Subgroup <f>
    """

    def __init__(self, defect: DomainWall, length: int, start: int) -> None:
        self._defect, self._length, self._start = defect, length, start
        self._geometry = defect._geometry
        self._model: Model = self._geometry.sides[0].code
        crossing = self._geometry.crossing(self._geometry.sides[0])
        self._columns = bounding_box(crossing + defect._terms)[:2]
        require_room(self._model.w * length * (self._columns[1] - self._columns[0] + 1))
        # A generator belongs to the row in its middle.
        self._removed = [
            translate(v, 0, j - sum(bounding_box([v])[2:]) // 2)
            for j in range(start, start + length)
            for v in crossing
        ]
        self._gone = set(map(freeze, self._removed))

    def __reduce__(self) -> tuple[Any, ...]:
        state = {"_along": self._along, "_ends": self._ends}
        return DefectSegment, (self._defect, self._length, self._start), state

    def __eq__(self, other: object) -> bool:
        return isinstance(other, DefectSegment) and self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash(self.__reduce__()[1])

    def _repr_(self) -> str:
        line, anyons = repr(self._defect).removeprefix("Defect ").split(" that ")
        rows = f"{self._start} to {self._start + self._length - 1}"
        return f"Defect segment {line} on rows {rows} that {anyons}"

    def _bulk(self, box: Box) -> list[Vector]:
        """Return the remaining generators and the constraints that meet a box."""
        generators = translates(self._model.generators, box, (1, 1))
        kept = [v for v in generators if freeze(v) not in self._gone]
        return kept + translates(self._model.constraints, box, (1, 1))

    @cached_property
    def _along(self) -> list[Vector]:
        """The terms of the defect that commute with the remaining generators."""
        rows = (*self._columns, self._start, self._start + self._length - 1)
        terms = translates(self._defect._terms, rows, (0, self._defect._period))
        bulk = self._bulk(bounding_box(terms))
        clashing = {s for s, _ in clashes(self._model.d, self._model.w, terms, bulk)}
        return [v for s, v in enumerate(terms) if s not in clashing]

    @cached_property
    def _ends(self) -> list[Vector] | None:
        """The terms at the two ends, or ``None`` if the segment is too short."""
        model, (left, right) = self._model, self._columns
        middle, rx, ry = self._start + (self._length - 1) // 2, *model.extent
        margins = range(1, 2 * max(rx, ry) + 4)
        # The strings that cross the middle must survive: they are what makes it a defect.
        strings = [
            terminating_string(self._defect._hamiltonian, a, margins[-1] + 2 * rx, middle)
            for a in self._defect._subgroup.gens()
        ]
        line = (left, right, *bounding_box(strings)[2:])
        if clashes(model.d, model.w, strings, self._bulk(line)):
            return None
        for margin in margins:
            bottom, top = (
                self._start - margin - ry,
                self._start + self._length + margin + ry,
            )
            ends: list[Vector] = []
            for low, high in (bottom, middle), (middle, top):
                tall = 4 * margin + 2 * ry
                rows = (
                    (low, min(high, low + tall))
                    if high == middle
                    else (max(low, high - tall), high)
                )
                box = (left - margin, right + margin, *rows)
                ends += complete(
                    _box(model, box), self._bulk(box) + self._along + ends, strings
                )
            if self._is_complete(ends):
                around = self._around(ends, 1)
                plane = _box(model, around)
                span = plane.span(filter(plane.holds, self._bulk(around) + self._along))
                return [v for v in ends if span.add(plane.pack(v))]
        return None

    def _around(self, ends: list[Vector], ranges: int) -> Box:
        """Return the box of the segment, widened by some ranges of the generators."""
        x0, x1, y0, y1 = bounding_box(self._removed + self._along + ends)
        dx, dy = (ranges * n for n in self._model.extent)
        return x0 - dx, x1 + dx, y0 - dy, y1 + dy

    def _is_complete(self, ends: list[Vector]) -> bool:
        """Say whether these end terms provably leave no local degeneracy."""
        # The torus alone would miss one term, which is there a product of all the others.
        return self._fits_a_torus(ends) and any(
            self._only_loops(self._along + ends, self._around(ends, n)) for n in (1, 2, 3)
        )

    def _fits_a_torus(self, ends: list[Vector]) -> bool:
        """Say whether a torus around the segment has the dimension that anyons predict."""
        model = self._model
        x0, x1, y0, y1 = self._around(ends, 1)
        periods = (x1 - x0 + 2, 0), (0, y1 - y0 + 2)
        torus = Torus(model, periods)
        gone = {freeze(torus.wrap(v)) for v in self._removed}
        kept = [v for kind, v in torus._terms if kind != "bulk" or freeze(v) not in gone]
        register = torus._register
        span = register.span(kept + [torus.wrap(v) for v in self._along])
        for v in ends:
            span.add(register.pack(torus.wrap(v)))
        hidden = fixed_anyons(model, periods).orthogonal_complement()
        expected = torus._dimension * self.absorbed_anyons().intersection(hidden).order()
        return bool(register.dimension(span) == expected)

    def _only_loops(self, terms: list[Vector], box: Box) -> bool:
        """Say whether the segment absorbs no more anyons than the defect gives it.

        Modulo the bulk, a loop around it is a product of removed generators that commutes
        with the terms. Loops tell absorbed anyons apart, so there are at least as many
        classes of such products as anyons. Using only the terms in ``box`` adds classes.
        """
        plane, d = _box(self._model, box), self._model.d
        lanes, violations = plane.packing, plane.syndromes(terms)

        def image(v: int, rows: list[int]) -> int:
            items = list(lanes.items(v))
            return lanes.combine((c for _, c in items), (rows[t] for t, _ in items))

        removed = [plane.pack(v) for v in self._removed]
        products = plane.span(filter(plane.holds, self._bulk(box) + terms))
        before = products.order()
        for relation in Echelon.numbered(
            d, [image(v, violations) for v in removed]
        ).relations:
            products.add(image(relation, removed))
        return bool(products.order() == before * self.absorbed_anyons().order())

    def _require_ends(self) -> list[Vector]:
        if self._ends is not None:
            return self._ends
        length = self._length
        for _ in range(_LONGER):
            length += 1 + length // 4
            if DefectSegment(self._defect, length, self._start)._ends is not None:
                raise ValueError(
                    f"length {self._length} is too short to keep the ends of this defect "
                    f"apart; length {length} works"
                )
        raise ValueError(
            f"found no terms for the ends of this defect at lengths up to {length}"
        )

    def _wrap(self, vectors: list[Vector]) -> list[PauliOperator]:
        return [self._geometry.paulis._wrap(v) for v in vectors]

    def defect(self) -> DomainWall:
        r"""
        Return the infinite defect of which this is a piece.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: S = pauli_codes.toric().defect_segment(["e1 + m2", "m1 + e2"], 6)
            sage: S.defect().permutation()
            e -> m, m -> e
        """
        return self._defect

    def removed(self) -> list[PauliOperator]:
        r"""
        Return the translates of the code's generators that the segment replaces.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: S = pauli_codes.toric().defect_segment(["e1 + m2", "m1 + e2"], 6)
            sage: len(S.removed())
            12
        """
        return self._wrap(self._removed)

    def terms(self) -> list[PauliOperator]:
        r"""
        Return all new terms: those of the defect that fit, then :meth:`end_terms`.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: T = pauli_codes.toric().defect_segment(["e1 + m2", "m1 + e2"], 6).terms()
            sage: all(s.commutator(t) == 0 for s in T for t in T)
            True
        """
        return self._wrap(self._along + self._require_ends())

    def end_terms(self) -> list[PauliOperator]:
        r"""
        Return the terms that leave no local degeneracy at the two ends.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: S = pauli_codes.toric().defect_segment(["e1 + m2", "m1 + e2"], 6)
            sage: set(S.end_terms()) < set(S.terms())
            True
        """
        return self._wrap(self._require_ends())

    def absorbed_anyons(self) -> AnyonSubgroup:
        r"""
        Return the anyons whose strings can stop at an end: `a + b` for the condensed
        pairs `(a, b)`.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: pauli_codes.toric().defect_segment(["e1", "e2"], 6).absorbed_anyons()
            Subgroup <e>
        """
        left, right = self._defect._halves()
        return self._geometry.sides[0].group.subgroup((left + right).tolist())

    def terminating_string(self, a: Any, end: str = "top", depth: Any = 4) -> PauliOperator:
        r"""
        Return a string from the ``"top"`` or the ``"bottom"`` end that creates only ``a``.

        The anyon lies at least ``depth`` rows beyond every term of the segment.

        EXAMPLES::

            sage: from sage_pbd import pauli_codes
            sage: S = pauli_codes.toric().defect_segment(["e1 + m2", "m1 + e2"], 6)
            sage: W = S.terminating_string("f")
            sage: all(W.commutator(t) == 0 for t in S.terms())
            True
        """
        model, anyon = self._model, self._geometry.sides[0].group(a)
        if end not in ("top", "bottom"):
            raise ValueError(f'end must be "top" or "bottom", not {end!r}')
        if (depth := to_integer(depth, "depth")) < 0:
            raise ValueError(f"depth must be at least 0, not {depth}")
        if anyon not in self.absorbed_anyons():
            raise ValueError(
                f"the string of {anyon} cannot stop at this defect, which absorbs only the "
                f"{self.absorbed_anyons()}"
            )
        terms = self._along + self._require_ends()
        _, _, low, high = bounding_box(terms + self._removed)
        basis, column = BulkAnyons(model).basis, sum(self._columns) // 2
        spanning = basis.quotient.vectors.vectors()
        touched = [translate(model.rows[s], i, j) for v in spanning for s, i, j in v]
        x0, x1, y0, y1 = bounding_box(touched)
        row = high + depth + 1 - y0 if end == "top" else low - depth - 1 - y1
        there = basis.quotient.carry(basis.lift([anyon._coordinates]), column, row)
        syndrome = (
            basis.quotient.vectors.combined(there, model.d).moved(column, row).vectors()[0]
        )
        violated = [translate(model.rows[s], i, j) for s, i, j in syndrome]
        ending = (high, row + y1) if end == "top" else (row + y0, low)
        for margin in count(1):
            box = (
                column + x0 - margin,
                column + x1 + margin,
                ending[0] - margin,
                ending[1] + margin,
            )
            register = _box(model, box)
            generators = set(map(freeze, violated))
            others = [v for v in self._bulk(box) if freeze(v) not in generators] + terms
            target = register.packing.from_items(enumerate(syndrome.values()))
            rest, string = Echelon.numbered(
                model.d, register.syndromes(violated + others)
            ).reduce(target)
            if not rest:
                break
        moves = [register.pack(v) for v in violated + others if register.holds(v)]
        return self._wrap([register.unpack(descend(register.packing, string, moves))])[0]
