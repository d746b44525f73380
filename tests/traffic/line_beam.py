"""A deck read as one full-width member, on which a vehicle's effects are those of a line beam."""

from deckrate import Deck, Vehicle, envelope

FOOT, KIP, LONG_TON = 0.3048, 4.4482216152605, 2.24 * 4.4482216152605


def one_member(span, width=4.0, **changes):
    whole = {"from": 0, "to": width}
    deck = {"id": "beam", "span": span, "width": width, "slab": {"thickness": 0.6, "elastic_modulus": 30e6}}
    return Deck(**deck | {"carriageways": [whole], "members": [whole | {"name": "deck"}]} | changes)


def bare_axles(*axles, **rules):
    """A vehicle of (at, load) axles whose tyres have no length."""
    tyre = {"length": 0, "width": 0.5}
    return Vehicle(
        id="bare", axles=[{"at": at, "load": load, "track": 1.8, "tyre": tyre} for at, load in axles], **rules
    )


def whole(deck, vehicle, effect, x):
    """The envelope of the whole width's "moment" or "shear" at x."""
    return envelope(deck, vehicle, [{"effect": f"member_{effect}", "x": x, "from": 0, "to": deck.width}])[0]
