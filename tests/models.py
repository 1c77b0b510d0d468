"""Codes with known anyon theories.

The numbers of boundaries and defects of toric_2, toric_4, fish_toric, double_semion,
six_semion, color and three_fermion are Table 1 of arXiv:2410.11942. The other values were
computed apart from this package: spins by a T-junction on a finite window, counts by
listing subgroups, and periods by Groebner bases.
"""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from sage_pbd import pauli_codes as P


class Known(NamedTuple):
    code: Callable
    invariants: tuple
    spins: dict  # how many anyons have each spin
    periods: tuple
    boundaries: int
    defects: int | None


MODELS = {
    "toric_2": Known(P.toric, (2, 2), {"0": 3, "1/2": 1}, (1, 1), 2, 6),
    "toric_3": Known(
        lambda: P.toric(3), (3, 3), {"0": 5, "1/3": 2, "2/3": 2}, (1, 1), 2, 8
    ),
    "toric_4": Known(
        lambda: P.toric(4), (4, 4), {"0": 8, "1/4": 2, "1/2": 4, "3/4": 2}, (1, 1), 3, 22
    ),
    "toric_6": Known(
        lambda: P.toric(6),
        (6, 6),
        {"0": 15, "1/6": 2, "1/3": 6, "1/2": 5, "2/3": 6, "5/6": 2},
        (1, 1),
        4,
        48,
    ),
    "fish_toric": Known(P.fish_toric, (2, 2), {"0": 3, "1/2": 1}, (1, 1), 2, 6),
    "double_semion": Known(
        P.double_semion, (2, 2), {"0": 2, "1/4": 1, "3/4": 1}, (1, 1), 1, 2
    ),
    "six_semion": Known(P.six_semion, (4, 4), {"0": 4, "1/4": 6, "3/4": 6}, (1, 1), 1, 22),
    "color": Known(P.color, (2, 2, 2, 2), {"0": 10, "1/2": 6}, (3, 3), 6, 270),
    "three_fermion": Known(P.three_fermion, (2, 2), {"0": 1, "1/2": 3}, (1, 1), 0, 6),
    "tqd_3_1": Known(
        lambda: P.twisted_double(3, 1),
        (9,),
        {"0": 3, "1/9": 2, "4/9": 2, "7/9": 2},
        (1, 1),
        1,
        3,
    ),
    "tqd_3_2": Known(
        lambda: P.twisted_double(3, 2),
        (9,),
        {"0": 3, "2/9": 2, "5/9": 2, "8/9": 2},
        (1, 1),
        1,
        3,
    ),
    "wen_plaquette": Known(P.wen_plaquette, (2, 2), {"0": 3, "1/2": 1}, (2, 2), 2, 6),
    "weighted_toric_7": Known(
        lambda: P.bicycle("1 - 3*x", "1 - 3*y", 7),
        (7, 7),
        {"0": 13, "1/7": 6, "2/7": 6, "3/7": 6, "4/7": 6, "5/7": 6, "6/7": 6},
        (6, 6),
        2,
        None,
    ),
    "bicycle_z4": Known(
        lambda: P.bicycle("1 + x + x*y", "1 + y - x*y", 4),
        (4, 4, 4, 4),
        {"0": 88, "1/4": 48, "1/2": 72, "3/4": 48},
        (6, 6),
        22,
        None,
    ),
    "bicycle_z4_zero_divisors": Known(
        lambda: P.bicycle("1 + x + 2*y", "1 + y + 2*x^2", 4),
        (4, 4),
        {"0": 8, "1/4": 2, "1/2": 4, "3/4": 2},
        (1, 1),
        3,
        22,
    ),
}

UNCONSTRAINED = [name for name in MODELS if name != "three_fermion"]

# The defects of the six-semion code as printed in arXiv:2410.11942.
SIX_SEMION_DEFECTS = """
    e1^2, m1^2, e2^2, m2^2; e1 m1 e2 m2^3, m1^2 m2^2, e2^2 m2^2; e1 e2^2 m2^3, m1 e2 m2;
    e1 e2 m2^2, m1^2 m2^2, e2^2; e1 e2^2 m2^3, m1 e2 m2^2; e1 m1 m2, m1^2 e2^2, m2^2;
    e1 e2^3 m2^2, m1 e2^2 m2; e1^2 m2^2, m1 e2 m2, e2^2 m2^2; e1 e2 m2, m1 e2^2 m2^3;
    e1 e2 m2, m1^2 m2^2, e2^2 m2^2; e1 e2 m2, m1 e2^3 m2^2; e1 e2^3 m2^3, m1 e2^2 m2;
    e1 e2 m2^2, m1 e2^3 m2^3; e1 e2 m2^2, m1 e2^2 m2^3; e1^2 m2^2, m1 e2 m2^2, e2^2;
    e1 e2^3 m2^2, m1 e2 m2; e1 e2^2 m2, m1^2 e2^2, m2^2; e1 e2^3 m2^3, m1 e2 m2^2;
    e1 m1 e2, m1^2 m2^2, e2^2; e1 e2^2 m2, m1 e2^3 m2^2; e1^2 e2^2, m1 e2^2 m2, m2^2;
    e1 e2^2 m2, m1 e2^3 m2^3
"""


def spins(group):
    return dict(Counter(str(a.spin()) for a in group))
