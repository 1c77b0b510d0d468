"""The check of a time limit that a user gives."""

from __future__ import annotations

from math import inf
from numbers import Real
from typing import Any

from .algebra._limits import describe


def to_seconds(value: Any, what: str) -> float | None:
    """Return a positive number of seconds, or ``None`` for no limit."""
    if value is None or value == inf:
        return None
    if isinstance(value, Real) and not isinstance(value, bool) and float(value) > 0:
        return float(value)
    raise ValueError(f"{what} must be a positive number of seconds, not {describe(value)}")
