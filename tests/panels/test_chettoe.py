"""Chettoe's slab design. Expected values are by hand from his tables, in lb and ft."""

import math

import pytest
from pytest import approx

import deckrate
from deckrate.classical import SlabStrip, WheelPanel, deck_slab_designs, design_slab, pigeaud_moments
from deckrate.model.unit_systems import FOOT, KIP
from tests.panels.samples import slab
from verification.chettoe import long_slab_moments

POUND = KIP / 1000  # a moment of 1 lb·ft a foot is this many kNm a metre


def design(feet, thickness="8 in", **more):
    return design_slab(SlabStrip(span=f"{feet} ft", thickness=thickness, **more))


def deck(**changes):
    plain = {
        "id": "deck",
        "span": "40 ft",
        "width": "24 ft",
        "slab": {"thickness": "8 in", "elastic_modulus": 25e6},
    }
    return deckrate.Deck.model_validate(plain | {"carriageways": [{"from": 0, "to": "24 ft"}]} | changes)


def beams(*feet):
    return [{"at": f"{at} ft", "elastic_modulus": 25e6, "inertia": 0.05} for at in feet]


@pytest.mark.parametrize(
    ("feet", "load"), [(3, 2420), (6, 872), (6.25, (872 + 735) / 2), (40, 220), (150, 192)]
)
def test_the_free_moment_is_the_uniform_load_and_the_knife_edge(feet, load):
    result = design(feet)
    assert result.midspan_moment / POUND == approx(load * feet**2 / 8 + 2700 * feet / 4)
    assert result.support_moment == 0


def test_a_continuous_slab_takes_eight_tenths_at_midspan_and_at_the_supports():
    result = design(6, continuous=True, dead_load="130 psf", scale=1.25)
    expected = 0.8 * (1.25 * (872 * 4.5 + 2700 * 1.5) + 130 * 4.5)
    assert (result.midspan_moment / POUND, result.support_moment / POUND) == approx((expected, -expected))


@pytest.mark.parametrize(("clear", "feet"), [("5.5 ft", 6), ("6.75 ft", 7)])
def test_the_effective_span_is_the_lesser_of_his_two(clear, feet):
    assert design(7, clear_span=clear, effective_depth="6 in").effective_span == approx(feet * FOOT)


@pytest.mark.parametrize(
    ("feet", "main", "steel"), [(4, 1, 0.4), (7, 0.8, 0.42), (10, 0.5, 0.3), (10, 1.2, 0.5)]
)
def test_distribution_steel_follows_the_span_up_to_half_a_square_inch(feet, main, steel):
    result = design(feet, main_steel=f"{main} in2/ft")
    assert result.distribution_steel == approx(steel * FOOT / 144)
    assert result.warnings == ()


@pytest.mark.parametrize(
    ("feet", "thickness", "warning"),
    [
        (2, "8 in", "3 ft"),
        (12, "8 in", "10 ft"),
        (6, "6 in", "only where weight"),
        (6, "5.9 in", "than 6 in"),
    ],
)
def test_use_outside_the_range_says_so(feet, thickness, warning):
    assert warning in design(feet, thickness).warnings[0]


def test_seven_inches_is_thick_enough():
    assert [design(6, depth).thick_enough for depth in ("7 in", "6.9 in")] == [True, False]


def test_a_decks_panels_get_the_moments_that_its_envelope_does():
    model = deck(beams=beams(3, 8, 15, 21), surfacing={"depth": 0.075})
    slabs = deck_slab_designs(model)
    probes = [deckrate.Probe(effect="my", x=6, y=(one.start + one.end) / 2) for one in slabs]
    live = [one.design.live_moment for one in slabs]
    assert live == approx(deckrate.envelope(model, "mot-1931-equivalent", probes).maxima)
    assert live[0] / POUND == approx(0.8 * (1225 * 25 / 8 + 2700 * 5 / 4))
    assert slabs[0].design.dead_moment == approx(0.8 * (0.2032 * 24 + 0.075 * 22) * (5 * FOOT) ** 2 / 8)
    assert [any("end span" in text for text in one.design.warnings) for one in slabs] == [True, False, True]


def test_a_solid_slab_spans_along_the_road():
    (one,) = deck_slab_designs(deck(span="20 ft", zones=[{"from": 0, "to": 0.5, "thickness": 0.6}]))
    assert (one.effect, one.design.live_moment / POUND) == ("mx", approx(220 * 50 + 2700 * 5))
    assert all(word in " ".join(one.design.warnings) for word in ("free edges", "depth varies"))


def test_a_slab_on_one_beam_has_no_panel():
    with pytest.raises(deckrate.InputError, match="between two supports"):
        deck_slab_designs(deck(beams=beams(12)))


@pytest.mark.parametrize("supported", ["four", "two"])
def test_pigeauds_patch_and_its_moments_on_a_long_slab_meet_levys_series(supported):
    wheel = {"force": 100, "length": 0.5, "width": 0.1}
    result = pigeaud_moments(
        WheelPanel(
            lx=2,
            ly=14,
            slab=slab(0.15),
            wheels=[wheel],
            surfacing_depth=0.08,
            supported=supported,
            continuous=True,
        )
    )
    length, width = math.hypot(0.66, 0.1), math.hypot(0.26, 0.1)
    assert (result.patches[0].length, result.patches[0].width) == approx((length, width))
    free = [100 * moment for moment in long_slab_moments(2, length, width, 0.15)]
    assert [result.free_mx, result.free_my, result.mx / 0.8, result.my / 0.8] == approx(free * 2, rel=0.002)


def test_a_wheel_that_disperses_over_a_whole_square_gives_the_uniform_loads_moment():
    wheel = {"force": 10, "length": 0.5, "width": 0.5}
    result = pigeaud_moments(WheelPanel(lx=1, ly=1, slab=slab(0), wheels=[wheel], surfacing_depth=0.5))
    assert (result.mx, result.my) == approx((0.368, 0.368), rel=0.002)
    assert "narrowed" in result.warnings[0]
