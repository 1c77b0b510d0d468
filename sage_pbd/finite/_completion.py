"""The terms at a corner or at the end of a defect, and the clean-up after them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from random import Random

from ..algebra._echelon import Echelon, normalizer
from ..algebra._light import descend, light_vectors
from ..algebra._sparse import Box, Key, Vector, bounding_box, translate
from ..bulk._symplectic import sites
from ._register import Register

Term = tuple[str, Vector]
"""A stabilizer generator with its kind, such as ``"bulk"`` or ``"corner"``."""

_ROUNDS = 3


def translates(
    rows: Iterable[Vector], box: Box, steps: tuple[int, int], inside: bool = False
) -> list[Vector]:
    """Return the translates that meet a box of cells, or that lie ``inside`` it.

    They move by multiples of ``steps``; a step of 0 keeps that coordinate as it is.
    """

    def shifts(step: int, low: int, high: int, first: int, last: int) -> range:
        least, most = (low - first, high - last) if inside else (low - last, high - first)
        if not step:
            return range(least <= 0 <= most)
        return range(-(-least // step) * step, most + 1, step)

    found = [
        (j + y1, i + x1, t, translate(row, i, j))
        for t, row in enumerate(rows)
        if row
        for x0, x1, y0, y1 in [bounding_box([row])]
        for j in shifts(steps[1], box[2], box[3], y0, y1)
        for i in shifts(steps[0], box[0], box[1], x0, x1)
    ]
    return [v for *_, v in sorted(found, key=lambda item: item[:3])]


def complete(
    box: Register, stabilizers: Sequence[Vector], guards: Sequence[Vector]
) -> list[Vector]:
    """Return light operators in a box that make the stabilizers there a maximal set.

    They commute with each other, with the stabilizers, and with the ``guards``.
    """
    d, lanes = box.d, box.packing
    checks = [v for v in (*stabilizers, *guards) if box.meets(v)]
    span = box.span(filter(box.holds, stabilizers))
    chosen: list[Vector] = []
    queue: list[int] = []
    while True:
        free = Echelon(d, box.commutant(checks + chosen))
        basis = [row for row, _ in free.basis()]
        missing = [lanes.pair_weight(row) for row in basis if row not in span]
        if not missing:
            return chosen
        while queue and (queue[-1] in span or queue[-1] not in free):
            queue.pop()
        if not queue:
            found = light_vectors(lanes, basis, _ROUNDS, Random(0), max(missing))
            queue = sorted(found, key=lambda v: (lanes.pair_weight(v), v), reverse=True)
            while queue[-1] in span:
                queue.pop()
        row = queue.pop()
        row = lanes.scale(normalizer(row >> lanes.last(row) * lanes.width, d), row)
        span.add(row)
        chosen.append(box.unpack(row))


def frozen(register: Register, terms: Sequence[Term], span: Echelon) -> set[Key]:
    """Return the qudits whose state is fixed by stabilizers that act on them alone."""
    d, w, width = register.d, register.w, register.packing.width
    acting: dict[Key, set[tuple[int, int]]] = {qudit: set() for qudit in register.qudits}
    for _, v in terms:
        for q, i, j in sites(v, w):
            acting[q, i, j].add((v.get((q, i, j), 0), v.get((q + w, i, j), 0)))
    found = set()
    for t, (qudit, pairs) in enumerate(acting.items()):
        if not any((a * e - b * c) % d for a, b in pairs for c, e in pairs):
            rows = [a | b << width for a, b in pairs]
            if Echelon(d, rows).order() == d and all(
                r << 2 * t * width in span for r in rows
            ):
                found.add(qudit)
    return found


def tidy(
    register: Register, terms: Sequence[Term], span: Echelon
) -> tuple[list[Key], list[Term]]:
    """Drop the frozen qudits, and lighten the terms that are not the code's own."""
    d, w, lanes = register.d, register.w, register.packing
    gone = frozen(register, terms, span)
    register = Register(d, w, (qudit for qudit in register.qudits if qudit not in gone))
    vectors = [{key: c for key, c in v.items() if key in register.lane} for _, v in terms]
    kinds = [
        "boundary" if kind == "bulk" and len(rest) < len(v) else kind
        for (kind, v), rest in zip(terms, vectors, strict=True)
    ]
    rows = [register.pack(v) for v in vectors]
    acting: dict[Key, set[int]] = {}
    for t, v in enumerate(vectors):
        for qudit in sites(v, w):
            acting.setdefault(qudit, set()).add(t)
    for t, kind in reversed(list(enumerate(kinds))):
        while kind != "bulk":
            near = {s for qudit in sites(vectors[t], w) for s in acting[qudit]} - {t}
            lighter = descend(lanes, rows[t], [rows[s] for s in sorted(near) if rows[s]])
            if lighter == rows[t]:
                break
            rows[t], vectors[t] = lighter, register.unpack(lighter)
            for qudit in sites(vectors[t], w):
                acting[qudit].add(t)
    return register.qudits, [term for term in zip(kinds, vectors, strict=True) if term[1]]
