"""Successive distribution and the indirect method: the working adds up, and ends at the direct solution."""

import numpy as np
import pytest
from pydantic import ValidationError

from deckrate import Deck, InputError, analyse
from deckrate.classical import distribute
from verification.newmark import ON_ONE_KERB, kerbed_slab, three_panel_loads, three_panels

METHODS = ["indirect", "successive"]


def random_case(seed):
    random = np.random.default_rng(seed)
    span, width = 10 ** random.uniform(0.3, 1.8), random.uniform(3, 12)
    lines = np.linspace(0.05 * width, 0.95 * width, random.integers(0, 7))
    deck = Deck(
        id="random",
        span=span,
        width=width,
        slab={
            "thickness": 0.2,
            "elastic_modulus": 3e7,
            "transverse_stiffness_ratio": random.choice([1, 0.4]),
        },
        zones=[{"from": 0, "to": 0.11 * width, "thickness": 0.35, "poisson": 0.1}],
        beams=[
            {
                "at": at,
                "elastic_modulus": 3e7,
                "inertia": 1e-4 * span**2,
                "torsion_constant": random.uniform(0, 0.01),
            }
            for at in lines
        ],
        supports=[[], [{"at": width, "kind": "fixed"}], [{"at": 0.4 * width, "kind": "rigid"}]][seed % 3],
    )
    patch = {"force": 100, "x": 0.4 * span, "y": 0.62 * width, "length": 0.3 * span, "width": 0.3 * width}
    return deck, [patch, {"force": 30, "x": 0.7 * span, "y": 0.25 * width, "length": 0.4 * span}]


def stage(sheet, title):
    return next(one for one in sheet.stages if one.title == title)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", range(12))
def test_the_working_ends_at_the_direct_solution_with_every_joint_in_balance(seed, method):
    sheet = distribute(*random_case(seed), method, harmonic=1 + seed % 4)
    for key in ("deflection", "rotation"):
        direct = [getattr(joint, f"direct_{key}") for joint in sheet.joints]
        found = [getattr(joint, key) for joint in sheet.joints]
        assert found == pytest.approx(direct, abs=1e-6 * max(np.abs(direct)))
    for one in sheet.stages:
        assert np.sum([step.values for step in one.steps], axis=0) == pytest.approx(one.total)
    for kind, right, held in (("reactions", 1, ("rigid", "fixed")), ("moments", -1, ("fixed",))):
        totals = stage(sheet, f"Combined {kind}").total
        for number, joint in enumerate(sheet.joints, start=1):
            ends = zip(sheet.ends, totals, strict=True)
            left = sum(
                value * (right if end.side == "right" else 1) for end, value in ends if end.joint == number
            )
            assert joint.support in held or abs(left) < 1e-5 * max(np.abs(totals))


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_the_harmonics_add_up_to_the_solvers_values(seed):
    deck, loads = random_case(seed)
    x, harmonics = 0.45 * deck.length, np.arange(1, 61)
    sheets = [distribute(deck, loads, harmonic=n, rounds=1) for n in harmonics.tolist()]
    lines = [joint.y for joint in sheets[0].joints]
    carrying = [index for index, joint in enumerate(sheets[0].joints) if joint.U or joint.support]
    for key, effect, where in (
        ("deflection", "deflection", range(len(lines))),
        ("my_left", "my", range(1, len(lines))),
        ("beam_moment", "beam_moment", carrying),
    ):
        terms = [[getattr(sheet.joints[index], key) for index in where] for sheet in sheets]
        solved = analyse(deck, loads, [{"effect": effect, "x": x, "y": lines[index]} for index in where])
        summed = np.sin(harmonics * np.pi * x / deck.length) @ terms
        assert summed == pytest.approx(solved, abs=2e-3 * max(np.abs(solved)))


def test_the_steps_of_problem_2_are_newmarks():
    sheet = distribute(three_panels(flexible=True), three_panel_loads(0))
    moments = sheet.stages[0]
    assert moments.factors[1:3] == pytest.approx([0.457, 0.543], abs=1e-3)
    assert moments.steps[0].values == pytest.approx([0, 0, -1567, -1567, 0, -243, -243], abs=0.5)
    assert moments.steps[1].values[1:3] == pytest.approx([-716, 851], abs=1)
    (equation,) = sheet.equations
    # His reaction is 1,760 for a deflection of 0.001, and the deck is entered ten times less stiff.
    assert (equation.loads, *equation.per_deflection) == pytest.approx([-1277, 176_000], rel=3e-3)


def test_the_cycles_of_problem_4_are_newmarks():
    sheet = distribute(kerbed_slab(), ON_ONE_KERB, "successive")
    first = stage(sheet, "Cycle 1: distribute reactions")
    assert first.factors == pytest.approx([0.312, 0.688, 0.688, 0.312], abs=1e-3)
    assert first.total == pytest.approx([604, -604, -353, 353], abs=1.5)
    loaded_edge = [stage(sheet, f"Cycle {number}: distribute moments").total[1] for number in range(2, 6)]
    assert loaded_edge == pytest.approx([724, 277, 133, 63], abs=8)


@pytest.mark.parametrize("method", METHODS)
def test_writing_out_more_rounds_leaves_less_for_the_last_line(method):
    def remainder(rounds):
        sheet = distribute(kerbed_slab(), ON_ONE_KERB, method, rounds=rounds)
        last = "later cycles" if method == "successive" else "later rounds"
        return max(
            max(np.abs(step.values)) for one in sheet.stages for step in one.steps if step.label == last
        )

    assert remainder(12) < remainder(2) / 100


@pytest.mark.parametrize("method", METHODS)
def test_no_load_gives_a_worksheet_of_zeros(method):
    sheet = distribute(kerbed_slab(), [{"force": 0, "x": 5, "y": 5}], method)
    assert [joint.deflection for joint in sheet.joints] == [0, 0]


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("skew", 20),
        ("point_supports", [{"x": 20, "y": 0}]),
        ("beams", [{"at": at / 2, "elastic_modulus": 3e7, "inertia": 0.1} for at in range(41)]),
    ],
)
def test_a_deck_beyond_a_hand_distribution_is_refused_by_name(field, value):
    with pytest.raises(InputError) as refusal:
        distribute(Deck(**kerbed_slab().document() | {field: value}), ON_ONE_KERB)
    assert refusal.value.field == field


def test_a_distribution_swamped_by_rounding_is_refused_and_not_printed():
    beams = [{"at": at, "elastic_modulus": 3e7, "inertia": 2} for at in (1, 5, 9)]
    sliver = {"beams": beams, "zones": [{"from": 0, "to": 1.02, "thickness": 0.5}]}
    deck = Deck(id="sliver", span=100, width=10, slab={"thickness": 0.2, "elastic_modulus": 3e7}, **sliver)
    with pytest.raises(InputError, match="indirect method"):
        distribute(deck, [{"force": 100, "x": 37, "y": 3}], "successive")


def test_a_load_off_the_deck_and_an_unknown_method_are_refused():
    with pytest.raises(InputError, match=r"loads\.0\.y"):
        distribute(kerbed_slab(), [{"force": 1, "x": 5, "y": 25}])
    with pytest.raises(ValidationError, match="method"):
        distribute(kerbed_slab(), ON_ONE_KERB, "direct")
