"""The Howell form against listing all combinations."""

import random
from itertools import product

import pytest
from sage.all import GF, ZZ, Zmod, matrix

from sage_pbd.algebra.howell import howell_form


def combinations(a, d):
    """Map every tuple of coefficients to the combination of the rows."""
    columns = [[int(e) for e in column] for column in a.columns()]
    return {
        c: tuple(sum(map(int.__mul__, c, column)) % d for column in columns)
        for c in product(range(d), repeat=a.nrows())
    }


def span(a, d):
    return set(combinations(a, d).values())


def test_example_of_the_paper():
    _, _, relations = howell_form([[4, 2, 0], [6, 0, 3], [0, 7, 4]], 8)
    assert span(relations, 8) == span(matrix([[2, 0, 4], [4, 0, 0]]), 8)


@pytest.mark.parametrize("d", [2, 4, 5, 6, 8, 9, 12])
def test_against_enumeration(d):
    rng = random.Random(d)
    for _ in range(10):
        m, n = rng.randint(1, 3), rng.randint(1, 3)
        entries = [rng.randrange(d) * rng.randint(1, 3) for _ in range(m * n)]
        a = matrix(Zmod(d), m, n, entries)
        form, transformation, relations = howell_form(a)
        table = combinations(a, d)
        assert transformation * a == form
        assert span(relations, d) == {c for c, v in table.items() if not any(v)}
        pivots = [row.nonzero_positions()[0] for row in form]
        assert pivots == sorted(set(pivots))
        for t, j in enumerate(pivots):
            assert d % int(form[t, j]) == 0
            assert all(int(form[s, j]) < int(form[t, j]) for s in range(t))
        for k in range(n):
            tail = form[sum(j < k for j in pivots) :]
            assert span(tail, d) == {v for v in table.values() if not any(v[:k])}
        assert howell_form([sum(a.rows()), *a.rows()[::-1]], d)[0] == form


def test_shapes_and_rings():
    assert [m.dimensions() for m in howell_form([], 4)] == [(0, 0)] * 3
    assert howell_form(matrix(Zmod(4), 0, 3))[0].dimensions() == (0, 3)
    assert howell_form([[], []], 4)[2] == 1
    assert howell_form(matrix(GF(5), [[2, 1]]))[0].list() == [1, 3]
    assert howell_form(matrix(ZZ, [[10**30 - 1, 2]]), 10**6)[0].list() == [1, 10**6 - 2]


@pytest.mark.parametrize(
    ("rows", "d", "message"),
    [
        ([[1], [1, 2]], 4, "row 1 has length 2"),
        ([[0.5]], 4, "must be an integer"),
        ([1, 2], 4, "must be a list"),
        ([[1]], 1, "at least 2"),
        (matrix(ZZ, [[1]]), None, "give the modulus"),
        (matrix(Zmod(3), [[1]]), 4, "characteristic 3"),
    ],
)
def test_bad_input(rows, d, message):
    with pytest.raises(ValueError, match=message):
        howell_form(rows, d)
