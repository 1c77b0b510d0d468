"""``plot()`` and ``_latex_()`` for the layers below :mod:`sage_pbd.plot`.

That package registers a drawing for each class, so that nothing imports upwards.
"""

from __future__ import annotations

from functools import singledispatch
from typing import Any


@singledispatch
def draw(thing: Any, *args: Any, **options: Any) -> Any:
    """Return the picture of an object."""
    raise TypeError(f"{type(thing).__name__} has no picture")


@singledispatch
def typeset(thing: Any) -> str:
    """Return the LaTeX of an object."""
    raise TypeError(f"{type(thing).__name__} has no LaTeX form")


class Pictured:
    """A mixin for objects that have a picture."""

    def plot(self, *args: Any, **options: Any) -> Any:
        """Return a picture, as Sage ``Graphics``."""
        return draw(self, *args, **options)

    def _latex_(self) -> str:
        return typeset(self)
