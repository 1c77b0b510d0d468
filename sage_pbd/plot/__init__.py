r"""
Pictures and LaTeX

Importing this package gives ``plot()`` and ``latex()`` to codes, operators, lines and
finite codes. Matplotlib is imported when the first picture is drawn.

EXAMPLES::

    sage: from sage_pbd import pauli_codes
    sage: pauli_codes.toric().boundaries()[0].plot()
    Graphics object consisting of 1 graphics primitive
    sage: latex(pauli_codes.toric().patch(3, 3))
    [\![13, 1]\!]
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .._pictured import draw, typeset
from ..boundary.gapped import GappedLine
from ..boundary.gauge_group import BoundaryGaugeGroup, GaugeOperator
from ..boundary.line import Line
from ..bulk.pauli import PauliOperator
from ..finite.code import FiniteCode
from ..finite.segment import DefectSegment
from . import _finite, _infinite, _latex
from ._options import read_options
from ._subject import Subject

__all__: list[str] = []


def _register(
    cls: type, subject: Callable[[Any], Subject], latex: Callable[[Any], str] | None = None
) -> None:
    def picture(thing: Any, **options: Any) -> Any:
        from ._page import page

        described = subject(thing)
        return page(described, read_options(described, **options))

    draw.register(cls, picture)
    if latex is not None:
        typeset.register(cls, latex)


def register_code(cls: type) -> None:
    r"""
    Give ``StabilizerCode``, which lies above this package, its picture and its LaTeX.

    This is for the package's own use.

    EXAMPLES::

        sage: from sage_pbd import pauli_codes
        sage: pauli_codes.toric().plot()  # indirect doctest
        Graphics object consisting of 1 graphics primitive
    """
    _register(cls, lambda C: _infinite.code(C._model), lambda C: _latex.code(C._model))


_register(PauliOperator, _infinite.operator)
_register(GaugeOperator, _infinite.gauge_operator)
_register(BoundaryGaugeGroup, _infinite.gauge_group, _latex.gauge_group)
_register(Line, _infinite.line, _latex.line)
_register(GappedLine, _infinite.gapped_line, _latex.gapped_line)
_register(DefectSegment, _finite.segment, _latex.segment)
_register(FiniteCode, _finite.finite_code, _latex.finite_code)
