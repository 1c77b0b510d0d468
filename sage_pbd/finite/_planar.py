"""Cylinders and patches: finite codes whose edges are gapped boundaries.

Each is accepted only if its stabilizers commute and its dimension is the one that the
anyons predict. A logical operator left at a corner would make the dimension larger.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import reduce
from math import isqrt, lcm, prod
from typing import Any

from ..algebra._convert import to_integer
from ..algebra._echelon import Echelon
from ..algebra._sparse import Box, Vector, collect, freeze, translate
from ..anyons.subgroup import AnyonSubgroup
from ..boundary._anyons import bulk_subgroup
from ..boundary._condense import condense
from ..boundary.gapped import GappedBoundary
from ..bulk._anyons import BulkAnyons
from ..bulk._constructions import transformed
from ..bulk._geometry import Geometry
from ..bulk._model import Model
from ..bulk.pauli import PauliModule
from ._completion import Term, complete, tidy, translates
from ._register import Register, clashes, rectangle
from ._torus import require_room
from .code import FiniteCode, Periods
from .segment import DefectSegment

_LARGER = 12
"""Sizes tried, each larger than the last, to name one that works."""


class _Edge:
    """One side of a rectangle: a gapped boundary that runs along y, or along x."""

    def __init__(
        self, model: Model, subgroup: AnyonSubgroup, size: int, far: bool, horizontal: bool
    ) -> None:
        if horizontal:
            model = transformed(BulkAnyons(model).pinned(), (0, 1, 1, 0), recell=False)
        left, right = (model, None) if far else (None, model)
        geometry = Geometry(left, right, Fraction(size - 1 if far else -1), False, True)
        self.period, self._terms = condense(geometry, geometry.subgroup(subgroup._matrix()))
        self._steps = (self.period, 0) if horizontal else (0, self.period)
        if horizontal:
            self._terms = [
                {(s, j, i): c for (s, i, j), c in v.items()} for v in self._terms
            ]

    def terms(self, box: Box, inside: bool) -> list[Vector]:
        """Return the terms that meet a box of cells, or lie inside it."""
        return translates(self._terms, box, self._steps, inside)


def _subgroup(model: Model, side: Any, default: str) -> AnyonSubgroup:
    """Read the Lagrangian subgroup of a side."""
    geometry = Geometry(model, None, Fraction(0), False, True)
    geometry.require_lattice()
    group = geometry.group
    if side is None and model.types is None:
        try:
            return group.subgroup([pair[default == "X"] for pair in group.toric_basis()])
        except ValueError:
            return group.lagrangian_subgroups()[0]
    if side is None:
        return geometry.subgroup(geometry.anyons_of_type(default))
    subgroup = bulk_subgroup(
        geometry, side._subgroup if isinstance(side, GappedBoundary) else side
    )
    subgroup._require_lagrangian()
    return subgroup


def _size(value: Any, name: str) -> int:
    if (size := to_integer(value, name)) < 1:
        raise ValueError(f"the {name} must be at least 1, not {size}")
    return size


def _finished(
    model: Model,
    register: Register,
    terms: list[Term],
    span: Echelon,
    shape: str,
    periods: Periods,
) -> FiniteCode:
    code = FiniteCode(
        PauliModule(model.d, model.positions), *tidy(register, terms, span), shape, periods
    )
    code._dimension = register.dimension(span)
    return code


def _independent(register: Register, span: Echelon, terms: Sequence[Term]) -> list[Term]:
    """Add terms to ``span``, lightest first, and return those that enlarged it."""
    order = sorted(range(len(terms)), key=lambda t: len(terms[t][1]))
    return [
        terms[t] for t in sorted(t for t in order if span.add(register.pack(terms[t][1])))
    ]


def _too_small(what: str, size: int, works: Callable[[int], str | None]) -> ValueError:
    extra = 0
    for _ in range(_LARGER):
        extra += 1 + extra // 4
        if larger := works(size + extra):
            return ValueError(f"{what} is too small for these boundaries; {larger} works")
    return ValueError(
        f"{what} is too small for these boundaries, even with {extra} cells more"
    )


def _cylinder(
    model: Model, width: int, height: int, sides: list[AnyonSubgroup]
) -> FiniteCode | None:
    d, w = model.d, model.w
    require_room(w * width * height)
    edges = [_Edge(model, L, width, bool(far), False) for far, L in enumerate(sides)]
    if height % (period := lcm(*(edge.period for edge in edges))):
        below = height // period * period
        raise ValueError(
            f"the circumference {height} does not fit the boundaries' period {period}; "
            f"{below or 2 * period} and {below + period} do, as does any multiple of it"
        )
    if not all(0 <= i < width for edge in edges for v in edge._terms for _, i, _ in v):
        return None

    def around(rows: list[Vector], step: int) -> list[Vector]:
        moved = (translate(v, 0, j) for j in range(0, height, step) for v in rows)
        wrapped = (
            collect((((s, i, j % height), c) for (s, i, j), c in v.items()), d)
            for v in moved
        )
        return list(filter(None, wrapped))

    anywhere = (0, width - 1, -(10**18), 10**18)
    bulk = around(translates(model.generators, anywhere, (1, 0), inside=True), 1)
    left, right = (around(edge._terms, edge.period) for edge in edges)
    if clashes(d, w, left, right):
        return None
    register = Register(d, w, rectangle(w, range(width), range(height)))
    span = register.span(bulk)
    terms = [("bulk", v) for v in bulk] + [("boundary", v) for v in left + right]
    for v in left + right:
        span.add(register.pack(v))
    fixed = sides[0].ambient().movable_subgroup(0, height)
    if (
        register.dimension(span)
        != fixed.intersection(sides[0]).intersection(sides[1]).order()
    ):
        return None
    shape = f"cylinder of width {width} and circumference {height}"
    return _finished(model, register, terms, span, shape, ((0, height),))


def cylinder(
    model: Model, width: Any, circumference: Any, left: Any, right: Any
) -> FiniteCode:
    """Return the code on ``width`` columns, periodic along y."""
    width, height = _size(width, "width"), _size(circumference, "circumference")
    sides = [_subgroup(model, side, "Z") for side in (left, right)]
    if (code := _cylinder(model, width, height, sides)) is not None:
        return code
    raise _too_small(
        f"width {width}",
        width,
        lambda n: None if _cylinder(model, n, height, sides) is None else f"width {n}",
    )


def predicted_dimension(
    sides: Sequence[AnyonSubgroup], holes: Sequence[AnyonSubgroup]
) -> int:
    """Return the dimension of a disk with these boundaries in cyclic order.

    Logical operators are the neutral networks of strings that end on the sides and on the
    defects, which absorb ``holes``, and the loops around the defects. Strings between
    adjacent sides shrink to a corner.
    """
    ends = [*sides, *holes]
    networks = prod(L.order() for L in ends) // reduce(lambda a, b: a + b, ends).order()
    corners = prod(L.intersection(sides[t - 1]).order() for t, L in enumerate(sides))
    trivial = [*sides, *(M.orthogonal_complement() for M in holes)]
    loops = (
        prod(M.order() for M in holes) * reduce(AnyonSubgroup.intersection, trivial).order()
    )
    return isqrt(networks * loops // corners)


def _patch(
    model: Model,
    width: int,
    height: int,
    sides: list[AnyonSubgroup],
    defects: list[DefectSegment],
) -> FiniteCode | None:
    d, w, (rx, ry) = model.d, model.w, model.extent
    require_room(w * width * height)
    whole = (0, width - 1, 0, height - 1)
    register = Register(d, w, rectangle(w, range(width), range(height)))
    left, bottom, right, top = (
        _Edge(model, L, height if t % 2 else width, t > 1, bool(t % 2))
        for t, L in enumerate(sides)
    )
    upright = [edge.terms(whole, True) for edge in (left, right)]
    level = [edge.terms(whole, True) for edge in (bottom, top)]
    if clashes(d, w, *upright) or clashes(d, w, *level):
        return None
    # Where two sides disagree at a corner, the upright one stays.
    boundary, flat = upright[0] + upright[1], level[0] + level[1]
    clashing = {s for s, _ in clashes(d, w, flat, boundary)}
    boundary += [v for s, v in enumerate(flat) if s not in clashing]
    bulk = translates(model.generators, whole, (1, 1), inside=True)
    bulk, lines = _with_defects(register, bulk, boundary, defects)

    span = register.span(bulk)
    terms = [("bulk", v) for v in bulk] + [("defect", v) for v in lines]
    for v in lines:
        span.add(register.pack(v))
    terms += _independent(register, span, [("boundary", v) for v in boundary])
    expected = predicted_dimension(sides, [defect.absorbed_anyons() for defect in defects])
    nx, ny = rx + 1, ry + 1
    if register.dimension(span) == expected:
        # Look all the same, each corner in its own quarter: in a small patch an operator
        # left at a corner could be making up for a logical one that the sides destroy.
        nx, ny = min(nx, width // 2), min(ny, height // 2)
    while nx and ny:
        for side, east in (left, False), (right, True):
            for base, north in (bottom, False), (top, True):
                columns = range(width)[-nx:] if east else range(width)[:nx]
                rows = range(height)[-ny:] if north else range(height)[:ny]
                box = (columns[0], columns[-1], rows[0], rows[-1])
                # The terms of the infinite quadrant keep logical operators out of a corner.
                guards = [
                    v
                    for v in translates(model.generators, box, (1, 1))
                    + side.terms(box, False)
                    + base.terms(box, False)
                    if not register.holds(v)
                    and all(i < width if east else i >= 0 for _, i, _ in v)
                    and all(j < height if north else j >= 0 for _, _, j in v)
                ]
                corner = Register(d, w, rectangle(w, columns, rows))
                found = complete(corner, [v for _, v in terms], guards)
                terms += _independent(register, span, [("corner", v) for v in found])
        if register.dimension(span) <= expected or (nx >= width and ny >= height):
            break
        nx, ny = nx + 1 + nx // 3, ny + 1 + ny // 3
    if register.dimension(span) != expected:
        return None
    return _finished(model, register, terms, span, f"{width} x {height} patch", ())


def _with_defects(
    register: Register,
    bulk: list[Vector],
    boundary: list[Vector],
    defects: list[DefectSegment],
) -> tuple[list[Vector], list[Vector]]:
    """Return the remaining bulk terms and the terms of the defects."""
    lines: list[Vector] = []
    for defect in defects:
        new = defect._along + defect._require_ends()
        if not all(map(register.holds, new + defect._removed)):
            raise ValueError(f"the patch does not hold the {defect} with its ends")
        if not defect._gone <= set(map(freeze, bulk)) or clashes(
            register.d, register.w, new, lines
        ):
            raise ValueError(f"the {defect} is too close to another defect")
        if clashes(register.d, register.w, new, boundary):
            raise ValueError(f"the {defect} is too close to a side of the patch")
        bulk = [v for v in bulk if freeze(v) not in defect._gone]
        lines += new
    return bulk, lines


def patch(
    model: Model, width: Any, height: Any, sides: Sequence[Any], defects: Any
) -> FiniteCode:
    """Return the code on a rectangle; ``sides`` are left, bottom, right and top."""
    width, height = _size(width, "width"), _size(height, "height")
    subgroups = [
        _subgroup(model, side, kind) for side, kind in zip(sides, "ZXZX", strict=True)
    ]
    segments = [defects] if isinstance(defects, DefectSegment) else list(defects)
    for segment in segments:
        if not isinstance(segment, DefectSegment) or segment._model is not model:
            raise ValueError(
                f"{segment!r} is not a defect_segment() of this code, with its anyon names"
            )
    if (code := _patch(model, width, height, subgroups, segments)) is not None:
        return code
    if segments and _patch(model, width, height, subgroups, []) is not None:
        raise ValueError(
            "the defects are too close to each other or to a side of the patch"
        )

    def works(n: int) -> str | None:
        size = max(n, width), max(n, height)
        return (
            None if _patch(model, *size, subgroups, []) is None else "{} x {}".format(*size)
        )

    raise _too_small(f"{width} x {height}", min(width, height), works)
