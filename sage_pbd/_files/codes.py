"""A code in a file, by itself or as a part of something else."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction

from ..algebra._convert import format_terms
from ..algebra._limits import (
    MAX_DIMENSION,
    MAX_EXPONENT,
    MAX_GENERATORS,
    MAX_QUDITS_PER_CELL,
)
from ..algebra._parser import Terms
from ..algebra._sparse import Vector
from ..bulk._model import Model, Position
from ..catalog import bicycle
from ..code import StabilizerCode, _from_model
from .claims import Audit, Document, Failure
from .fields import Field

MAX_NAMES = 1000


def _write_row(v: Vector, rank: int, d: int) -> list[str]:
    entries: list[Terms] = [{} for _ in range(rank)]
    for (s, i, j), c in v.items():
        entries[s][i, j] = c
    return [format_terms(entry, d) for entry in entries]


def write_positions(positions: Iterable[Position]) -> list[list[str]]:
    """Return points as text, which is exact."""
    return [[str(x), str(y)] for x, y in positions]


def read_positions(field: Field) -> tuple[tuple[Fraction, Fraction], ...]:
    """Undo :func:`write_positions`."""
    points = (item.exactly(2, "a pair [x, y]") for item in field.items(MAX_QUDITS_PER_CELL))
    return tuple((x.rational(MAX_EXPONENT), y.rational(MAX_EXPONENT)) for x, y in points)


def write_code(model: Model) -> Document:
    """Return all the data of a code, so that nothing depends on a default."""
    d, rank, count = model.d, 2 * model.w, len(model.generators)
    return {
        "d": d,
        "generators": [_write_row(v, rank, d) for v in model.generators],
        "constraints": [_write_row(v, rank, d) for v in model.constraints],
        "positions": write_positions(model.positions),
        "anyon_names": {name: _write_row(dict(v), count, d) for name, v in model.names},
    }


def read_syndrome(field: Field, d: int, generators: int) -> list[str]:
    """Read one polynomial for each generator."""
    what = f"a syndrome: {generators} polynomials, one for each generator"
    return [entry.polynomial(d) for entry in field.exactly(generators, what)]


def read_code(table: Field, header: Sequence[str] = ()) -> StabilizerCode:
    """Read a code from a table that may also have the keys ``header``."""
    rest = ["generators", "f", "g", "constraints", "positions", "anyon_names"]
    table.require_keys(["d"], [*rest, *header])
    d = table["d"].integer(MAX_DIMENSION, least=2)

    def rows(key: str) -> list[list[str]]:
        return [
            [entry.polynomial(d) for entry in row.items(MAX_GENERATORS)]
            for row in table[key].items(MAX_GENERATORS)
        ]

    given = [key for key in ("generators", "f", "g") if table[key]]
    if given == ["generators"]:
        generators = rows("generators")
    elif given == ["f", "g"]:
        model = bicycle(table["f"].polynomial(d), table["g"].polynomial(d), d)._model
        generators = write_code(model)["generators"]
    else:
        raise table.error(
            "a code needs either 'generators', or 'f' and 'g'; this has "
            + (" and ".join(map(repr, given)) or "none of them")
        )
    constraints = rows("constraints")
    positions = read_positions(table["positions"]) if table["positions"] else None
    named = table["anyon_names"].named(MAX_NAMES) if table["anyon_names"] else {}
    names = {name: read_syndrome(v, d, len(generators)) for name, v in named.items()}
    try:
        return StabilizerCode(d, generators, constraints, positions, anyon_names=names)
    except ValueError as error:
        raise table.error(error) from None


def check_topological(audit: Audit, models: Iterable[Model]) -> None:
    """Check that each code is topological."""
    distinct = list({model.data: model for model in models}.values())

    def local_logical() -> Failure:
        for model in distinct:
            _, witness = _from_model(model).is_topological(certificate=True)
            if witness is not None:
                return witness, (
                    f"{witness} commutes with every generator but is not a product of them"
                )
        return None

    subject = "the code is" if len(distinct) == 1 else "both codes are"
    audit.check("topological", f"{subject} topological", local_logical)
