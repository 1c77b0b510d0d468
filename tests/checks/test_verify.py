"""Each check of the verifier rejects a Hamiltonian that is broken in its own way."""

import pytest

from models import MODELS
from sage_pbd import pauli_codes


def failed(report):
    assert not report and "FAIL" in repr(report)
    return [check.name for check in report.checks() if check.passed is False]


def test_a_term_off_the_lattice():
    B = pauli_codes.toric().boundaries()[0]
    stray = B.terms()[0].translate(1, 0)
    report = B.verify([*B.terms(), stray])
    assert failed(report) == ["support"] and report.witness() == stray


@pytest.mark.parametrize(
    "row",
    [
        ["x^-9", 0, 0, 0],  # violates the bulk, far from the line
        ["1/x", "1 + 1/y", 0, 0],  # a gauge operator that violates the other term
        ["1/x", "1 + 1/y", 0, "y^5"],  # violates its own translates
    ],
)
def test_terms_that_do_not_commute(row):
    C = pauli_codes.toric()
    B = C.half_plane().condense(["e"])
    report = B.verify([row] if row[3] else [*B.terms(), row])
    first, second = report.witness()
    assert failed(report) == ["commutation"] and first.commutator(second) != 0


@pytest.mark.parametrize(
    "name", ["toric_4", "color", "six_semion", "bicycle_z4", "tqd_3_1"]
)
def test_no_term_can_be_left_out(name):
    C = MODELS[name].code()
    for line in C.boundaries()[0], C.boundaries("right")[-1]:
        terms = line.terms()
        for t in range(len(terms)):
            report = line.verify(terms[:t] + terms[t + 1 :])
            assert "completeness" in failed(report)


def test_terms_that_generate_a_subgroup_of_finite_index():
    B = pauli_codes.toric(4).half_plane().condense(["e"])
    (term,) = B.terms()
    assert "completeness" in failed(B.verify([term + term.translate(0, 1)]))
    assert "completeness" in failed(B.verify([2 * term]))
    assert B.verify([term + 2 * term.translate(0, 7)])  # 1 + 2 y^7 is a unit


@pytest.mark.parametrize("name", ["toric_4", "color", "wen_plaquette"])
def test_the_claim_must_be_the_right_subgroup(name):
    boundaries = list(MODELS[name].code().boundaries())
    for B in boundaries:
        for other in boundaries:
            report = B.verify(subgroup=other.lagrangian_subgroup())
            assert report if other == B else failed(report) == ["condensation"]
        assert B.verify(subgroup=[]).witness() in B.lagrangian_subgroup()


def test_a_translate_of_the_terms_condenses_other_anyons():
    B = pauli_codes.wen_plaquette().boundaries()[0]
    assert failed(B.verify([t.translate(0, 1) for t in B.terms()])) == ["condensation"]


def test_a_defect_must_respect_the_constraints():
    C = pauli_codes.three_fermion()
    D = C.defects()[0]
    assert failed(D.verify([*D.terms(), [1, 0, 0, 0, 0, 0, 0, 0]])) == ["commutation"]


def test_terms_of_another_period():
    B = pauli_codes.toric().boundaries()[0]
    (term,) = B.terms()
    assert B.verify([term, term + term.translate(0, 1)], period=2)
    assert "completeness" in failed(B.verify([term], period=2))
    for period, message in (0, "at least 1"), (10**9, "limit"):
        with pytest.raises(ValueError, match=message):
            B.verify(period=period)
