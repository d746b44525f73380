"""Point supports and diaphragms (Newmark, section 29), and orthotropy, against independent solutions."""

import json
from pathlib import Path

import numpy as np
import pytest

from deckrate import Deck, InputError, Vehicle, analyse, envelope, rate
from tests.newmark.elements import deflections

SLAB = {"thickness": 0.2, "elastic_modulus": 3e7, "poisson": 0.2}
BEAMS = [
    {"at": at, "elastic_modulus": 3e7, "inertia": 0.01, "torsion_constant": 0.001}
    for at in (0.4, 1.6, 3.2, 4.4)
]
SOLID = {"id": "solid", "span": 8, "width": 4.8, "slab": SLAB, "carriageways": [{"from": 0.2, "to": 4.6}]}
RIBBED = {**SOLID, "beams": BEAMS}
CROSS_BEAM = {"elastic_modulus": 3e7, "inertia": 0.004}
WHEEL = {"force": 100, "x": 2.8, "y": 1.2, "length": 0.8, "width": 0.8}
POINTS = [(2.8, 1.2), (2, 3.2), (6.4, 0), (6, 4.4)]
AXLE = Vehicle(id="axle", axles=[{"at": 0, "load": 100, "track": 1.8, "tyre": {"length": 0.3, "width": 0.5}}])


def sags(deck):
    return analyse(Deck(**deck), [WHEEL], [{"effect": "deflection", "x": x, "y": y} for x, y in POINTS])


def whole(effect, x, side="left", width=4.8):
    return {"effect": effect, "x": x, "from": 0, "to": width, "side": side}


def pier(x, **more):
    return [{"x": x, "y": beam["at"], **more} for beam in BEAMS]


def girder(span, supports):
    """A deck that is one beam: its slab is too thin to count."""
    return Deck(
        id="girder",
        span=span,
        width=1,
        slab={"thickness": 0.02, "elastic_modulus": 3e7},
        beams=[{"at": 0.5, "elastic_modulus": 3e7, "inertia": 1, "torsion_constant": 0.1}],
        point_supports=[{"y": 0.5, **support} for support in supports],
    )


@pytest.mark.parametrize("name", ["general-two-spans", "general-orthotropic"])
def test_the_reference_case_is_met(name):
    case = json.loads((Path(__file__).parents[1] / "reference" / f"{name}.json").read_text())
    found = analyse(Deck(**case["deck"]), case["loads"], case["probes"])
    assert found == pytest.approx(case["values"], rel=case["tolerance"])


DECKS = {
    "columns under a slab": {**SOLID, "point_supports": [{"x": 4.8, "y": 0}, {"x": 4, "y": 2.4}]},
    "columns in a line": {**SOLID, "point_supports": [{"x": x, "y": 2.4} for x in (1.6, 4, 6.4)]},
    "springs under beams": {**RIBBED, "point_supports": pier(4.8, stiffness=2e4)},
    "a diaphragm": {**RIBBED, "diaphragms": [{"x": 4, **CROSS_BEAM}]},
    "a short and a long diaphragm": {
        **RIBBED,
        "diaphragms": [{"x": 2.4, "to": 3.2, **CROSS_BEAM}, {"x": 5.6, **CROSS_BEAM}],
    },
    "a diaphragm on two columns": {
        **RIBBED,
        "diaphragms": [{"x": 4.8, **CROSS_BEAM}],
        "point_supports": pier(4.8)[::3],
    },
    "a diaphragm to a wall": {
        **RIBBED,
        "supports": [{"at": 4.8, "kind": "rigid"}],
        "diaphragms": [{"x": 4, **CROSS_BEAM}],
    },
    **{
        f"orthotropic, {ratio}": {
            **RIBBED,
            "slab": {**SLAB, "transverse_stiffness_ratio": ratio},
            "point_supports": [{"x": 5.6, "y": 2.4}],
        }
        for ratio in (0.1, 4)
    },
}


@pytest.mark.parametrize("name", DECKS)
def test_deflections_agree_with_plate_elements(name):
    expected = deflections(DECKS[name], WHEEL, POINTS)
    assert sags(DECKS[name]) == pytest.approx(expected, abs=1e-3 * max(np.abs(expected)))


def test_orthotropy_is_continuous_through_the_isotropic_slab():
    probes = [{"effect": effect, "x": 2.6, "y": 1.1} for effect in ("deflection", "mx", "my", "mxy")]
    below, plain, above = (
        analyse(Deck(**{**RIBBED, "slab": {**SLAB, "transverse_stiffness_ratio": ratio}}), [WHEEL], probes)
        for ratio in (1 - 1e-7, 1, 1 + 1e-7)
    )
    assert below == pytest.approx(plain, rel=1e-6)
    assert above == pytest.approx(plain, rel=1e-6)


def test_an_orthotropic_slab_is_an_isotropic_one_stretched_across():
    """Huber's affinity: with y divided by k = (Dy/Dx)^¼, w and mx go as 1/k, my as k, and mxy stays."""
    k, effects = 0.5, ("deflection", "mx", "my", "mxy")
    plain = {**SOLID, "carriageways": []}
    orthotropic = Deck(**{**plain, "slab": {**SLAB, "transverse_stiffness_ratio": k**4}})
    found = analyse(orthotropic, [WHEEL], [{"effect": effect, "x": 2.5, "y": 1} for effect in effects])
    stretched = analyse(
        Deck(**{**plain, "width": 4.8 / k}),
        [{**WHEEL, "y": 1.2 / k, "width": 0.8 / k}],
        [{"effect": effect, "x": 2.5, "y": 1 / k} for effect in effects],
    )
    assert found == pytest.approx(np.array(stretched) * [1 / k, 1 / k, k, 1], rel=1e-8)


def test_two_equal_spans_give_the_textbook_moment_and_the_shear_on_each_side():
    probes = [
        whole("member_moment", 10, width=1),
        *(whole("member_shear", 10, s, 1) for s in ("left", "right")),
    ]
    found = analyse(girder(20, [{"x": 10}]), [{"force": 200, "x": 10, "y": 0.5, "length": 20}], probes)
    assert found == pytest.approx([-10 * 100 / 8, -62.5, 62.5], rel=1e-5)


def test_the_middle_of_many_spans_is_a_fixed_ended_beam():
    deck = girder(200, [{"x": 10 * pier} for pier in range(1, 20)])
    probes = [whole("member_moment", x, width=1) for x in (100, 105)]
    found = analyse(deck, [{"force": 2000, "x": 100, "y": 0.5, "length": 200}], probes)
    assert found == pytest.approx([-10 * 100 / 12, 10 * 100 / 24], rel=1e-3)


def test_a_spring_as_stiff_as_the_beam_takes_half_a_load_above_it():
    deck = girder(20, [{"x": 10, "stiffness": 48 * 3e7 / 20**3}])
    found = analyse(deck, [{"force": 100, "x": 10, "y": 0.5}], [whole("member_moment", 10, width=1)])
    assert found == pytest.approx([50 * 20 / 4], rel=1e-5)


@pytest.mark.parametrize("x", [4.8, 4.8 + 5e-7])
def test_a_load_beside_a_support_is_all_shear_on_its_own_side(x):
    deck = Deck(**RIBBED, point_supports=pier(4.8))
    probes = [whole("member_shear", x, side) for side in ("left", "right")]
    for offset, expected in ((-1e-5, [-100, 0]), (0, [0, 0]), (1e-5, [0, 100])):
        found = analyse(deck, [{"force": 100, "x": x + offset, "y": 1.6}], probes)
        assert found == pytest.approx(expected, abs=0.01)


def test_diaphragms_leave_the_whole_width_to_statics():
    deck = Deck(**DECKS["a short and a long diaphragm"])
    probes = [whole("member_moment", 5.6), whole("member_shear", 5.6), whole("member_shear", 5.6, "right")]
    assert analyse(deck, [WHEEL], probes) == pytest.approx([35 * 2.4, -35, -35], rel=1e-8)


def test_a_rigid_diaphragm_stays_straight():
    deck = Deck(**RIBBED, diaphragms=[{"x": 4, "elastic_modulus": 2e8, "inertia": 100}])
    lines = [beam["at"] for beam in BEAMS]
    found = analyse(deck, [WHEEL], [{"effect": "deflection", "x": 4, "y": y} for y in lines])
    assert found == pytest.approx(np.polyval(np.polyfit(lines, found, 1), lines), abs=1e-6 * max(found))


@pytest.mark.parametrize(
    ("given", "same_as"),
    [
        (
            {"point_supports": pier(4.8) + pier(4.8 + 1e-7) + pier(4.8, stiffness=50)},
            {"point_supports": pier(4.8)},
        ),
        ({"point_supports": pier(4, stiffness=1e4) * 2}, {"point_supports": pier(4, stiffness=2e4)}),
        ({"point_supports": pier(0) + pier(8), "diaphragms": [{"x": 8, **CROSS_BEAM}]}, {}),
        ({"diaphragms": [{"x": 4, "to": 2, **CROSS_BEAM}]}, {}),
        (
            {"diaphragms": [{"x": 4, **CROSS_BEAM}] * 2},
            {"diaphragms": [{"x": 4, **CROSS_BEAM, "inertia": 0.008}]},
        ),
        (
            {"point_supports": pier(4), "diaphragms": [{"x": 4, "elastic_modulus": 2e8, "inertia": 100}]},
            {"point_supports": pier(4)},
        ),
        (
            {"supports": [{"at": 4.8, "kind": "rigid"}], "point_supports": [{"x": 3, "y": 4.8}]},
            {"supports": [{"at": 4.8, "kind": "rigid"}]},
        ),
    ],
)
def test_a_redundant_restraint_changes_nothing(given, same_as):
    assert sags(RIBBED | given) == pytest.approx(sags(RIBBED | same_as), rel=1e-6)


@pytest.mark.parametrize(
    ("deck", "field", "reason"),
    [
        (SOLID | {"point_supports": [{"x": 4, "y": 1}, {"x": 4.01, "y": 1}]}, "point_supports.1", "clamp"),
        (SOLID | {"point_supports": [{"x": 7.99, "y": 1}]}, "point_supports.0", "x = 8 m"),
        (SOLID | {"diaphragms": [{"x": 4, **CROSS_BEAM}]}, "diaphragms.0", "fewer than two beams"),
        (
            SOLID | {"point_supports": [{"x": 1 + step / 10, "y": step / 10} for step in range(30)]},
            "point_supports",
            "30 rows",
        ),
    ],
)
def test_a_restraint_that_cannot_be_solved_is_refused_by_name(deck, field, reason):
    with pytest.raises(InputError, match=reason) as refusal:
        sags(deck)
    assert refusal.value.field == field


def test_a_slab_moment_is_refused_over_a_column_but_not_over_a_beam_on_one():
    probes = [{"effect": "mx", "x": 4, "y": 1.6}]
    with pytest.raises(InputError, match="infinite"):
        analyse(Deck(**SOLID, point_supports=pier(4)), [WHEEL], probes)
    assert analyse(Deck(**RIBBED, point_supports=pier(4)), [WHEEL], probes)[0] < 0


@pytest.mark.parametrize("name", ["a diaphragm on two columns", "columns in a line"])
def test_an_envelope_bounds_every_place_of_the_axle_and_replays(name):
    deck = Deck(**DECKS[name])
    band = {"from": 1, "to": 2.8}
    probes = [{"effect": "member_moment", "x": x, **band} for x in (2.4, 4, 4.8)]
    probes.append({"effect": "my", "x": 3, "y": 2.2})
    found = envelope(deck, AXLE, probes)
    tried = np.array(
        [
            analyse(
                deck,
                [{"force": 50, "x": x, "y": y + side, "length": 0.3, "width": 0.5} for side in (-0.9, 0.9)],
                probes,
            )
            for x in (1, 2.4, 3, 4, 4.8, 5.6, 6.4)
            for y in (1.7, 2.4, 3.1)
        ]
    )
    slack = 2e-3 * np.abs(tried).max(axis=0)
    assert (found.maxima >= tried.max(axis=0) - slack).all()
    assert (found.minima <= tried.min(axis=0) + slack).all()
    for one in found:
        assert analyse(deck, one.min.loads, [one.probe]) == pytest.approx([one.min.value], rel=1e-5, abs=1e-6)


def test_the_default_probes_pass_over_a_column_in_the_middle_of_a_slab():
    found = envelope(Deck(**SOLID, point_supports=[{"x": 4, "y": 2.4}]), AXLE)
    over = [one for one in found if one.probe.x == 4 and one.probe.effect == "member_moment"]
    assert min(over, key=lambda one: one.min.value).member == "S3"


def test_a_rating_checks_the_hogging_over_a_row_of_columns():
    member = {
        "name": "all",
        "from": 0,
        "to": 4.8,
        "resistance": {"moment": 2000, "hogging": 500, "shear": 5000},
    }
    rating = rate(Deck(**SOLID, point_supports=pier(4), members=[member]), [AXLE])[0]
    assert (rating.check, rating.station) == ("hogging", 4)
    # Two equal spans of a beam: w·l²/8 from its weight, and at worst P·l/(6√3) from one axle.
    assert rating.terms.dc == pytest.approx(24 * 0.2 * 4.8 * 4**2 / 8, rel=0.02)
    assert rating.terms.live == pytest.approx((1 + rating.terms.impact) * 100 * 4 / (6 * 3**0.5), rel=0.02)
