"""Slow checks on finite windows that use nothing of the package but ``factors()``.

An operator is a dictionary from a qudit ``(q, i, j)`` to its exponents ``(a, b)``.
"""

from sage.all import GF, ZZ, is_prime, matrix, pari


def as_dict(operator, dx=0, dy=0, offset=0):
    return {(q + offset, i + dx, j + dy): (a, b) for q, i, j, a, b in operator.factors()}


def commutator(p, q, d):
    """Return c with P Q = omega^c Q P, where Z X = omega X Z."""
    return sum(p[s][1] * q[s][0] - p[s][0] * q[s][1] for s in p.keys() & q.keys()) % d


def span_order(rows, d):
    """Return the order of the row span of an integer matrix modulo d."""
    if not rows:
        return 1
    if is_prime(d):
        entries = {(r, c): e for r, row in enumerate(rows) for c, e in enumerate(row) if e}
        return d ** matrix(GF(d), len(rows), len(rows[0]), entries, sparse=False).rank()
    columns = pari(matrix(ZZ, rows).transpose())
    return int(d ** len(rows[0]) // pari.mathnfmodid(columns, d).matdet())


def table(operators, qudits):
    return [[e for s in qudits for e in p.get(s, (0, 0))] for p in operators]


def order(operators, d):
    return span_order(table(operators, sorted({s for p in operators for s in p})), d)


class Window:
    """The Hamiltonian of a line near the origin, rebuilt from the documented rules."""

    def __init__(self, line, left, right, cut=0, size=7, terms=None):
        codes = [(left, True), (right, False)]
        separate = left is not None and right is not None and left != right
        self.d = int(
            ZZ(left.qudit_dimension() if left else 1).lcm(
                right.qudit_dimension() if right else 1
            )
        )
        self.size, self.qudits, self.bulk = size, set(), []
        cells = [(i, j) for i in range(-size, size + 1) for j in range(-size, size + 1)]
        for code, is_left in codes:
            if code is None:
                continue
            offset = len(left.positions()) if separate and not is_left else 0
            xs = {q + offset: x for q, (x, _) in enumerate(code.positions())}

            def kept(site, xs=xs, is_left=is_left):
                return (site[1] + xs[site[0]] <= cut) == is_left

            self.qudits |= set(filter(kept, ((q, i, j) for q in xs for i, j in cells)))
            code = code.embed(self.d)
            for i, j in cells:
                moved = (as_dict(g, i, j, offset) for g in code.generators())
                self.bulk += [p for p in moved if all(map(kept, p))]
                self.bulk += [as_dict(g, i, j) for g in code.constraints() if is_left]
        period = int(line.period())
        self.terms = [
            as_dict(term, 0, j * period)
            for term in (line.terms() if terms is None else terms)
            for j in range(-size // period - 1, size // period + 1)
        ]

    def commutes(self):
        everything = self.terms + self.bulk
        return not any(commutator(p, q, self.d) for p in self.terms for q in everything)

    def is_complete(self, radius=2):
        """Say whether all operators in a small box that commute are products of terms."""
        d, everything = self.d, self.terms + self.bulk
        box = sorted(s for s in self.qudits if max(abs(s[1]), abs(s[2])) <= radius)
        touching = [p for p in everything if not p.keys().isdisjoint(box)]
        commuting = d ** (2 * len(box)) // span_order(table(touching, box), d)
        near = [p for p in everything if all(max(map(abs, s[1:])) <= radius + 3 for s in p)]
        outside = [{s: e for s, e in p.items() if s not in set(box)} for p in near]
        return commuting == order(near, d) // order(outside, d)

    def violated(self, operator):
        """Return the line's terms, and the bulk's, that an operator violates."""
        p = as_dict(operator)
        return tuple(
            [q for q in family if commutator(p, q, self.d)]
            for family in (self.terms, self.bulk)
        )


def dimension(code):
    """Return the dimension of a finite code from its check matrix, which must commute."""
    checks, n = code.to_scipy(), int(code.n())
    d = int(code.check_matrix(sparse=True).base_ring().order())
    overlaps = checks[:, :n] @ checks[:, n:].T
    assert not ((overlaps - overlaps.T).data % d).any()
    return d**n // span_order(checks.toarray().tolist(), d)
