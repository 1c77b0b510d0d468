"""Labels, codes and anyon data as plain JSON values."""

from __future__ import annotations

import json
from fractions import Fraction
from numbers import Integral
from typing import Any

from ..algebra._limits import describe
from ..algebra._parser import Terms, format_terms
from ..algebra._sparse import Vector
from ..code import StabilizerCode

Record = dict[str, Any]


def plain_label(label: Any) -> Any:
    """Return a label as JSON holds it."""
    if label is None or isinstance(label, str | bool):
        return label
    if isinstance(label, Integral):
        return int(label)
    if isinstance(label, tuple):
        return [plain_label(part) for part in label]
    raise ValueError(
        f"a label must be a string, an integer or a tuple of those, not {describe(label)}"
    )


def identity(value: Any) -> str:
    """Return text that is the same for equal JSON values."""
    return json.dumps(value, sort_keys=True)


def _row(v: Vector, rank: int, d: int) -> list[str]:
    entries: list[Terms] = [{} for _ in range(rank)]
    for (s, i, j), c in v.items():
        entries[s][i, j] = c
    return [format_terms(entry, d) for entry in entries]


def arguments(item: Any) -> Record:
    """Return the arguments of ``StabilizerCode`` for a code, or for what builds one."""
    code = item() if callable(item) else item
    if not isinstance(code, StabilizerCode):
        raise ValueError(f"expected a StabilizerCode, not {describe(code)}")
    model = code._model
    d, count = model.d, len(model.generators)
    return {
        "d": d,
        "generators": [_row(v, 2 * model.w, d) for v in model.generators],
        "constraints": [_row(v, 2 * model.w, d) for v in model.constraints],
        "positions": [[str(x), str(y)] for x, y in model.positions],
        "anyon_names": {name: _row(dict(v), count, d) for name, v in model.names},
    }


def failure(error: BaseException) -> Record:
    """Return the outcome for an exception."""
    return {"status": "error", "error": f"{type(error).__name__}: {error}"}


def crash(cause: str) -> Record:
    """Return the outcome for a process that gave no answer."""
    return {"status": "crashed", "error": cause}


def anyon_data(code: Record) -> Record:
    """Return the outcome for the code with the given :func:`arguments`."""
    built = StabilizerCode(**code)
    if not built.is_topological():
        return {"status": "ok", "topological": False}
    group = built.anyon_group()
    try:
        lagrangians = int(group.lagrangian_subgroups().cardinality())
    except ValueError:  # no formula applies, and there are too many to search for
        lagrangians = None
    try:
        group.toric_basis()
        toric = True
    except ValueError:
        toric = False
    # One call of braiding() for each pair would cost more than all the rest.
    form = group._form
    gram = form.gram.tolist()
    text = {b: str(Fraction(b, form.modulus)) for b in set().union(*gram)}
    return {
        "status": "ok",
        "topological": True,
        "invariants": list(map(int, group.invariants())),
        "periods": [int(n) for n in group.periods() if n is not None],
        "central_charge": int(group.central_charge()),
        "lagrangian_subgroups": lagrangians,
        "toric_stack": toric,
        "orders": [int(a.order()) for a in group.gens()],
        "spins": [str(a.spin()) for a in group.gens()],
        "braidings": [[text[b] for b in row] for row in gram],
    }
