"""Small decks and vehicles whose ratings can be worked by hand."""

from pathlib import Path

from deckrate import Deck, Policy, Vehicle, rate

FOOT, INCH, KIP, TF = 0.3048, 0.0254, 4.4482216152605, 9.80665
KSI, KIP_FT = KIP / INCH**2, KIP * FOOT
EXAMPLES = Path(__file__).parents[2] / "examples"
MATERIALS = {"concrete_strength": "25 MPa", "bar_yield": "400 MPa", "steel_yield": "250 MPa"}


def one_lane(resistance=None, member=None, **changes):
    """20 m by 4 m, as one member. DC is 0.5 × 24 × 4 = 48 kN/m and DW is 0.05 × 22 × 4 = 4.4 kN/m."""
    whole = {"from": 0, "to": 4}
    stated = {"resistance": resistance or {"moment": 8000, "shear": 3000}} if member is None else member
    deck = {
        "id": "one-lane",
        "span": 20,
        "width": 4,
        "slab": {"thickness": 0.5, "elastic_modulus": 30e6},
        "surfacing": {"depth": 0.05},
        "dispersion": "none",
        "carriageways": [whole],
        "members": [whole | {"name": "deck"} | stated],
    }
    return Deck(**deck | changes)


def axle(load=100, **rules):
    """One axle, whose tyres have no length."""
    axles = [{"at": 0, "load": load, "track": 1.8, "tyre": {"length": 0, "width": 0.5}}]
    return Vehicle(**{"id": "axle", "axles": axles} | rules)


def on_beams(beam, places=(1, 3, 5), bars=None, **changes):
    """12 m by 6 m, with a 0.2 m slab."""
    deck = {
        "id": "on-beams",
        "span": 12,
        "width": 6,
        "slab": {"thickness": 0.2, "elastic_modulus": 25e6, "bars": bars},
        "beams": [{"at": at} | beam for at in places],
        "carriageways": [{"from": 0.5, "to": 5.5}],
        "materials": MATERIALS,
    }
    return Deck(**deck | changes)


def t_beam(loss=0.0, **changes):
    bars = {"count": 8, "diameter": 0.028, "cover": 0.086, "loss": loss}
    stirrups = {"diameter": 0.012, "spacing": 0.15, "loss": loss}
    return {"t_beam": {"depth": 1.0, "web_width": 0.4, "bottom_bars": bars, "stirrups": stirrups} | changes}


def steel(loss=0.0, **changes):
    flange = {"width": 0.3, "thickness": 0.02, "loss": loss}
    plates = {"depth": 0.64, "web_thickness": 0.012, "top_flange": flange, "bottom_flange": flange}
    return {"steel": plates | {"web_loss": loss} | changes}


def first(deck, vehicle=None, **policy):
    """The rating at the vehicle's first level."""
    return rate(deck, vehicle or axle(), Policy(**policy))[0]
