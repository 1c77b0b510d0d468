"""The local operators at a line that commute with every retained generator."""

from __future__ import annotations

from functools import cached_property

from sage.structure.unique_representation import UniqueRepresentation

from ..algebra._periodic import PeriodicModule
from ..algebra._sparse import Vector, bounding_box, translate
from ..bulk._geometry import Geometry
from ..bulk._strip import Checks
from ._lighten import lighten


class Gauge(UniqueRepresentation):
    """Generators of the gauge group of a line, over Z_d[y, y^-1].

    ``gens`` generate it modulo its centre. ``hidden`` generate the centre modulo the
    retained generators: stabilizers on one side that are no product of those there.
    """

    def __init__(self, geometry: Geometry) -> None:
        geometry.require_lattice()
        self.geometry = geometry
        self.limits = geometry.limits()
        self.strip = strip = geometry.strip(self.limits)
        retained = geometry.retained(self.limits)
        self.bulk = Checks(strip, retained)
        self.background = geometry.background(self.limits)
        group = PeriodicModule(geometry.d, strip.lanes, self.bulk.commutant()).basis()
        centre = Checks(strip, retained + [strip.unpack(row) for row in group]).commutant()
        self.hidden = [
            strip.unpack(row)
            for row in lighten(strip, centre, strip.module(self.background))
        ]
        gens = map(
            strip.unpack, lighten(strip, group, strip.module(self.background + self.hidden))
        )
        self.gens = [translate(g, 0, -(sum(bounding_box([g])[2:]) // 2)) for g in gens]
        self.checks = Checks(strip, self.gens)

    def __getstate__(self) -> None:
        return None

    def violation(self, operator: Vector) -> Vector:
        """Return the sums of ``<y^j g, operator> y^j``, one component for each ``g``."""
        return self.checks.unpack(self.checks.violation(operator))

    def module(self, operators: list[Vector]) -> PeriodicModule:
        """Return the violations of a subgroup; they determine it modulo the centre."""
        rows = map(self.checks.violation, operators)
        return PeriodicModule(self.geometry.d, max(1, len(self.gens)), rows)

    @cached_property
    def primary(self) -> list[Vector]:
        """The generators that the line cuts: truncated, unless constraints forbid that."""
        geometry = self.geometry
        if geometry.is_constrained:
            return geometry.crossing(geometry.sides[0])
        return [
            geometry.truncate(s, v) for s in geometry.sides for v in geometry.crossing(s)
        ]
