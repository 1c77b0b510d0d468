import pytest
from sage.all import QQ, Infinity

from models import MODELS, UNCONSTRAINED, spins
from sage_pbd import StabilizerCode, antipode, laurent_ring, pauli_codes

SIDES, CUTS = ["left", "right"], [0, QQ((1, 2))]


def shifted(a, b):
    """The other form of a bicycle code in arXiv:2410.11942."""
    return pauli_codes.bicycle(f"y^2 (x + x^2 + y^{b})", f"x^2 (y + y^2 + x^{a})")


@pytest.mark.parametrize("cut", CUTS)
@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize("name", UNCONSTRAINED)
def test_half_planes_have_the_anyons_of_the_bulk(name, side, cut):
    known = MODELS[name]
    C = known.code()
    H = C.half_plane(side, cut)
    A = H.anyon_group()
    assert (A.invariants(), spins(A)) == (known.invariants, known.spins)
    assert A.periods() == known.periods
    assert A.lagrangian_subgroups().cardinality() == known.boundaries
    for a in C.anyon_group().gens():
        b = H.to_boundary(a)
        assert H.to_bulk(b) == a and b.spin() == a.spin()
        assert H.to_bulk(b.translate(0, 1)) == a.translate(0, 1)


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize("name", ["tqd_3_1", "color", "bicycle_z4_zero_divisors"])
def test_boundary_strings_violate_the_gauge_operators_at_their_ends_only(name, side):
    C = MODELS[name].code()
    H, y = C.half_plane(side), laurent_ring(C.qudit_dimension()).gen(1)
    G, A = H.gauge_group(), H.anyon_group()
    for a in A:
        string = a.string_operator(9)
        assert G(string).violation() == (1 - y**9) * a.syndrome()
        assert A.from_syndrome(a.syndrome()) == a
        # Two abutting strings commute up to the twist (arXiv:2410.11942, section 2.2).
        c = string.commutator(string.translate(0, 9))
        assert QQ(int(c if side == "left" else -c)) / C.qudit_dimension() == a.spin()


def test_a_bulk_string_cut_off_at_the_line_leaves_its_boundary_anyon():
    C = pauli_codes.bicycle("1 + x + x*y", "1 + y - x*y", 4)
    H = C.half_plane()
    for a in C.anyon_group().gens():
        string = -a.string_operator(24, "x").translate(-12, 0)  # a is at its right end
        kept = [f for f in string.factors() if f[1] + C.positions()[f[0]][0] <= 0]
        violation = H.gauge_group().violation(string.parent().from_factors(kept))
        assert H.anyon_group().from_syndrome(violation) == H.to_boundary(a)


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize(
    ("code", "drop_idle", "index"),
    [
        (pauli_codes.toric(), False, 1),
        (pauli_codes.toric(4), False, 1),
        (pauli_codes.double_semion(), False, 1),
        (pauli_codes.fish_toric(), False, 8),
        (pauli_codes.ab_bicycle(3, 3), False, 2),
        (pauli_codes.ab_bicycle(2, -3), False, 2),
        (pauli_codes.ab_bicycle(2, -3), True, 1),
        (shifted(3, 3), False, 1),
        (shifted(2, -3), False, 1),
    ],
)
def test_secondary_operators(code, drop_idle, index, side):
    G = code.half_plane(side, 0, drop_idle).gauge_group()
    assert G.secondary_order() == index
    assert all(g.is_primary() for g in G.gens()) == (index == 1)
    assert all(g.is_primary() for g in G.primary_subgroup().gens())


def test_the_index_can_be_infinite():
    # Z on qudit 0 is the only truncated generator, but X there is a gauge operator too.
    C = StabilizerCode(2, [[0, 0, 1, "x"], [0, 0, 0, 1]], positions=[(0, 0), (0, 0)])
    assert C.half_plane().gauge_group().secondary_order() == Infinity


@pytest.mark.parametrize("cut", CUTS)
@pytest.mark.parametrize("side", SIDES)
def test_bicycle_codes_keep_their_periods_on_every_cut(side, cut):
    for (a, b), expected in {(3, 3): (16, 12), (2, -3): (20, 1023)}.items():
        for C in pauli_codes.ab_bicycle(a, b), shifted(a, b):
            A = C.half_plane(side, cut).anyon_group()
            assert (A.rank(), A.periods()[1]) == expected


def test_elements_are_operators_modulo_bulk_stabilizers():
    C = pauli_codes.double_semion()
    G, y = C.half_plane().gauge_group(), laurent_ring(4).gen(1)
    M = G.commutation_matrix()
    assert antipode(M).transpose() == -M
    for g in G.gens():
        assert G(g.operator() + C.generators()[0].translate(-9, 4)) == g != G.zero()
        assert (y * g).violation() == y * g.violation() and 4 * g == G.zero()
    with pytest.raises(ValueError, match="removed"):
        G(C.generators()[0].translate(5, 0))
    with pytest.raises(ValueError, match="does not commute"):
        G(["x^-7", 0, 0, 0])
    with pytest.raises(ValueError, match="along the line"):
        laurent_ring(4).gen(0) * G.gens()[0]
