"""The figures of the manual, drawn when it is built."""

from __future__ import annotations

from os import PathLike
from pathlib import Path

from sage_pbd import pauli_codes


def make_figures(folder: str | PathLike[str]) -> None:
    """Write each figure to ``folder`` as ``NAME.png``."""
    toric, exchange = pauli_codes.toric(), ["e1 + m2", "m1 + e2"]
    subjects = {
        "toric_code": toric,
        "fish_boundary": pauli_codes.fish_toric().half_plane().condense(["e"]),
        "em_defect": toric.interface().condense(exchange),
        "six_semion": pauli_codes.six_semion(),
        "bicycle_patch": pauli_codes.ab_bicycle(3, 3).patch(12, 12),
        "twist_segment": toric.defect_segment(exchange, 6),
    }
    Path(folder).mkdir(parents=True, exist_ok=True)
    for name, subject in subjects.items():
        subject.plot().save(str(Path(folder, f"{name}.png")))
