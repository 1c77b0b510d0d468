r"""
The Laurent ring over the integers modulo `d`

Translation-invariant operators on qudits of dimension `d` are vectors over
`R = \ZZ_d[x^{\pm 1}, y^{\pm 1}]`. Sage builds this ring only for prime `d`;
:func:`laurent_ring` builds it for every `d`.

EXAMPLES::

    sage: from sage_pbd.algebra.laurent import antipode, laurent_ring
    sage: R = laurent_ring(4)
    sage: x, y = R.gens()
    sage: antipode(1 - x^-1) == R("1 - x")
    True
"""

from __future__ import annotations

from functools import cache
from math import gcd, prod
from typing import Any

from sage.arith.misc import factor
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.laurent_polynomial_mpair import LaurentPolynomial_mpair
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing_mpair
from sage.rings.polynomial.laurent_polynomial_ring_base import LaurentPolynomialRing_generic
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ._groebner import Span
from ._limits import check_dimension, describe
from ._sparse import Vector
from ._terms import ConversionError, to_terms

__all__ = ["antipode", "laurent_ring"]


def laurent_ring(d: int, names: Any = ("x", "y")) -> Any:
    r"""
    Return the ring `\ZZ_d[x^{\pm 1}, y^{\pm 1}]`.

    INPUT:

    - ``d`` -- an integer from 2 to `10^6`
    - ``names`` -- always ``x`` and ``y``; it is there for ``R.<x, y> = laurent_ring(d)``

    EXAMPLES::

        sage: from sage_pbd.algebra.laurent import laurent_ring
        sage: R.<x, y> = laurent_ring(4); R
        Multivariate Laurent Polynomial Ring in x, y over Ring of integers modulo 4
        sage: (1 - x^-1)^2
        1 + 2*x^-1 + x^-2

    It reads text, also in LaTeX::

        sage: R("x^-1 + y") == R(r"$\bar{x} + y$") == 1/x + y
        True

    For composite `d` there are more units than the monomials::

        sage: (1 + 2*x).is_unit(), (1 + x).is_unit()
        (True, False)
        sage: (y + 2*x)^-1
        2*x*y^-2 + y^-1

    TESTS::

        sage: TestSuite(R).run()
        sage: loads(dumps(R)) is R
        True
        sage: laurent_ring(1)
        Traceback (most recent call last):
        ...
        ValueError: the qudit dimension d must be at least 2, not 1
    """
    if names not in (("x", "y"), ["x", "y"], "x,y", "x, y"):
        raise ValueError(f"the variables are called x and y, not {names!r}")
    return _ring(check_dimension(d))


def antipode(p: Any) -> Any:
    r"""
    Return `\bar p(x, y) = p(x^{-1}, y^{-1})`.

    INPUT:

    - ``p`` -- a Laurent polynomial, or a vector or matrix of them. A matrix is not
      transposed.

    EXAMPLES::

        sage: from sage_pbd.algebra.laurent import antipode, laurent_ring
        sage: x, y = laurent_ring(6).gens()
        sage: antipode(2 + x*y^-3)
        x^-1*y^3 + 2
        sage: antipode(vector([x, 1 + y]))
        (x^-1, 1 + y^-1)
    """
    if isinstance(p, LaurentPolynomial_mpair):
        return p.parent()({tuple(-n for n in e): c for e, c in p.dict().items()})
    if isinstance(p, LaurentPolynomial):
        return p.parent()({-n: c for n, c in p.dict().items()})
    if hasattr(p, "apply_map") and isinstance(p.base_ring(), LaurentPolynomialRing_generic):
        return p.apply_map(antipode, p.base_ring())
    raise ValueError(
        f"the antipode needs a Laurent polynomial, not {describe(p)}; "
        "convert it with laurent_ring(d)"
    )


class _LaurentElement(LaurentPolynomial_mpair):
    """Sage's Laurent polynomial, with the methods replaced that assume a domain."""

    def _sparse(self) -> Vector:
        return {(0, i, j): int(c) for (i, j), c in self.dict().items()}

    def _exact_quotient(self, divisor: Any) -> Any:
        """Return some ``q`` with ``q * divisor == self``, or ``None``."""
        ring = self.parent()
        q = Span(int(ring.characteristic()), [divisor._sparse()], 1).lift(self._sparse())
        return None if q is None else ring({(i, j): c for (_, i, j), c in q.items()})

    def is_unit(self) -> bool:
        """Say whether exactly one term survives modulo each prime factor of d."""
        coefficients = [int(c) for c in self.coefficients()]
        return all(
            sum(c % p != 0 for c in coefficients) == 1 for p in self.parent()._primes
        )

    def is_nilpotent(self) -> bool:
        """Say whether no term survives modulo any prime factor of d."""
        return gcd(*map(int, self.coefficients())) % prod(self.parent()._primes) == 0

    def is_constant(self) -> bool:
        """Say whether x and y are absent. Sage's answer is wrong on ``x * x^-1``."""
        return not any(i or j for i, j in self.dict())

    def divides(self, other: Any) -> bool:
        """Say whether ``other`` is a multiple of this polynomial."""
        return self.parent()(other)._exact_quotient(self) is not None

    def inverse_of_unit(self) -> Any:
        """Return the inverse in the Laurent ring."""
        if not self.is_unit():
            raise ArithmeticError(f"{self} is not a unit")
        ring = self.parent()
        radical = prod(ring._primes)
        inverse = ring.zero()
        for p in ring._primes:
            [((i, j), c)] = [(e, int(c)) for e, c in self.dict().items() if int(c) % p]
            inverse += ring({(-i, -j): radical // p * pow(radical // p * c, -1, p)})
        # Newton's step squares the error, which is nilpotent.
        while error := 1 - self * inverse:
            inverse += inverse * error
        return inverse

    def __invert__(self) -> Any:
        return self.parent().one()._div_(self)

    def _div_(self, other: Any) -> Any:
        if other.is_unit():
            return self * other.inverse_of_unit()
        if not other or not self.parent().is_integral_domain():
            raise ZeroDivisionError(f"{other} is not a unit")
        return super()._div_(other)

    def _im_gens_(self, codomain: Any, im_gens: Any, base_map: Any = None) -> Any:
        # Sage's version is wrong when x and y have the same image.
        x, y = im_gens
        scalar = base_map or codomain
        return codomain(sum(scalar(c) * x**i * y**j for (i, j), c in self.dict().items()))

    def _floordiv_(self, other: Any) -> Any:
        return self.quo_rem(other)[0]

    def quo_rem(self, other: Any) -> tuple[Any, Any]:
        """Return ``(q, 0)`` if ``other`` divides this polynomial, else ``(0, self)``."""
        ring = self.parent()
        if not ring(other):
            raise ZeroDivisionError("division by zero")
        q = self._exact_quotient(ring(other))
        return (ring.zero(), self) if q is None else (q, ring.zero())


class _LaurentRing(LaurentPolynomialRing_mpair):
    """Sage's Laurent ring, without its demand that the base ring be a domain."""

    Element = _LaurentElement

    def __init__(self, d: int) -> None:
        self._primes = [int(p) for p, _ in factor(d)]
        polynomials = PolynomialRing(Zmod(d), "x,y")
        # Sage's constructor makes an element before it sets the category.
        self._init_category_(polynomials.category())
        LaurentPolynomialRing_generic.__init__(self, polynomials)
        self._indices = ZZ**2

    def __reduce__(self) -> tuple[Any, ...]:
        return laurent_ring, (int(self.characteristic()),)

    def _element_constructor_(self, x: Any, mon: Any = None) -> Any:
        if mon is None and not isinstance(x, dict):
            try:
                x = to_terms(x, int(self.characteristic()), limited=isinstance(x, str))
            except ValueError as error:
                raise ConversionError(*error.args) from None
        return self.element_class(self, x, mon)

    def construction(self) -> None:
        """Return ``None``: Sage's functor cannot build this ring."""
        return None

    def some_elements(self) -> list[Any]:
        """Return elements for ``TestSuite``, with zero divisors if there are any."""
        x, y = self.gens()
        p = self._primes[0]
        return [self.zero(), self.one(), x, ~y, 1 - ~x, 1 + p * x, p * y - x * ~y, self(p)]


_ring = cache(_LaurentRing)
