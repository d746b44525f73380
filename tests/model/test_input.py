"""Quantities with units, and refusals that name their field."""

import pytest
from pydantic import ValidationError

from deckrate import Deck, Probe, Vehicle
from deckrate.model.cross_section import members_of
from deckrate.model.errors import faults_of
from deckrate.model.units import parse_quantity
from tests import reference_cases

STANDARD = reference_cases.case("envelope-five-beams-abreast")
DECK, VEHICLE = STANDARD["deck"], STANDARD["vehicle"]
POUND = 0.45359237 * 9.80665 / 1000


def refusal(model, document):
    with pytest.raises(ValidationError) as caught:
        model.model_validate(document)
    return "\n".join(map(str, faults_of(caught.value)))


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("200 mm", "m", 0.2),
        ("21.5ft", "m", 6.5532),
        ("21'-6\"", "m", 6.5532),
        ("3 ksi", "kPa", 3000 * POUND / 0.0254**2),
        ("30 N/mm²", "kPa", 30000),
        ("1200 kgf/cm2", "kPa", 1200 * 98.0665),
        ("4.5 tf", "kN", 4.5 * 9.80665),
        ("22 long tons", "kN", 22 * 2240 * POUND),
        ("12 kip-ft", "kNm", 12000 * POUND * 0.3048),
        ("150 lb/ft^3", "kN/m3", 150 * POUND / 0.3048**3),
        ("9000 in4", "m4", 9000 * 0.0254**4),
        ("30°", "deg", 30),
        (" 1e-1 ", "m", 0.1),
    ],
)
def test_a_string_carries_its_unit(text, unit, value):
    assert parse_quantity(text, unit) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("12 ton", "ambiguous"),
        ("12 t", "ambiguous"),
        ("12 kg", "is a mass"),
        ("12 m", "measures something else"),
        ("1,200 kN", "holds a comma"),
        ("2 * 3 kN", "unknown unit"),
        ("9 kN**9**9**9", "unknown unit"),
        ("1 __class__", "unknown unit"),
        ("nan", "not a finite number"),
        ("1e999 kN", "finite"),
        (True, "must be a number"),
        (10**400, "finite"),
    ],
)
def test_what_is_not_plainly_a_force_is_refused(text, reason):
    with pytest.raises(ValueError, match=reason):
        parse_quantity(text, "kN")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"span": -12}, "span: -12 m is outside the plausible range"),
        ({"span": float("nan")}, "span: must be a finite number"),
        ({"spans": [6, 6]}, "span: give either"),
        ({"width": 8.5}, "beams.4.at: 8.8 m is off the deck"),
        (
            {"slab": DECK["slab"] | {"thickness": 200}},
            'slab.thickness: 200 m is outside the plausible range, 0.01 to 3 m; did you mean "200 mm"?',
        ),
        ({"slab": DECK["slab"] | {"elastic_modulus": 30}}, 'did you mean "30 GPa"?'),
        ({"slab": DECK["slab"] | {"elastic_modulus": 30e9}}, "slab.elastic_modulus: 3e+10 kPa is outside"),
        ({"slab": DECK["slab"] | {"poison": 0.2}}, "slab.poison: unknown key; did you mean 'poisson'?"),
        ({"skew": 70}, "skew: 70 degrees is beyond"),
        ({"carriageways": [{"from": 5, "to": 2}]}, "carriageways.0.to: must be greater"),
        ({"carriageways": [{"from": 0, "to": 5}, {"from": 4, "to": 9}]}, "carriageways.1.from: overlaps"),
        ({"beams": DECK["beams"][:1] * 2}, "beams.1.at: is within"),
        ({"id": "a/b"}, "id: must fit in one segment of a URL"),
    ],
)
def test_a_bad_deck_is_refused_by_field(change, message):
    assert message in refusal(Deck, DECK | change)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"axles": []}, "axles: a vehicle needs axles"),
        ({"axles": [VEHICLE["axles"][0], *VEHICLE["axles"][1:2] * 2]}, "axles.2.at: must be behind"),
        ({"axles": [VEHICLE["axles"][0] | {"load": 32000}]}, 'did you mean "32000 lb"'),
        ({"axles": [VEHICLE["axles"][0] | {"wheels": [0]}]}, "axles.0.track: give either"),
        ({"lane_width": 1.5}, "axles.0.track: the wheels need 1.8 m"),
        ({"impact": 33}, "impact"),
        ({"lane_factors": []}, "lane_factors:"),
    ],
)
def test_a_bad_vehicle_is_refused_by_field(change, message):
    assert message in refusal(Vehicle, VEHICLE | change)


def test_a_probe_needs_the_keys_of_its_effect():
    assert "y: mx is placed by x and y" in refusal(Probe, {"effect": "mx", "x": 1, "from": 0, "to": 1})


def test_a_document_reads_back_as_the_same_model():
    for model in (Deck(**DECK), Vehicle(**VEHICLE)):
        assert type(model)(**model.document()) == model


@pytest.mark.parametrize("width", [0.8, 1.0, 1.6, 2.0, 2.4, 7.2, 9.0, 9.6, 10.0])
def test_a_solid_slabs_strips_tile_it_symmetrically_with_whole_ones_at_the_edges(width):
    strips = members_of(Deck(id="slab", span=6, width=width, slab=DECK["slab"]))
    widths = [strip.to - strip.from_ for strip in strips]
    assert [strip.from_ for strip in strips] == [0, *(strip.to for strip in strips[:-1])]
    assert sum(widths) == pytest.approx(width)
    assert widths == pytest.approx(widths[::-1])
    assert all(0.5 <= one <= 1.5 for one in widths)
    assert width % 1 or widths == pytest.approx([1] * int(width))
