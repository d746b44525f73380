"""A continuous beam of one stiffness, by the three-moment equation."""

import numpy as np


def influence(spans, effect, x, places, side="left"):
    """The moment or shear at x under a unit load at each place. A place off the beam gives nothing."""
    spans, places = np.array(spans, dtype=float), np.asarray(places, dtype=float)
    supports = np.concatenate([[0], spans.cumsum()])
    loaded = supports[1:-1].searchsorted(places)
    length, near = spans[loaded], places - supports[loaded]
    far, each = length - near, np.arange(len(places))

    turns = np.zeros((len(supports), len(places)))
    turns[loaded, each] = near * far * (length + far) / length
    turns[loaded + 1, each] = near * far * (length + near) / length
    matrix = np.diag(2 * (spans[:-1] + spans[1:])) + np.diag(spans[1:-1], 1) + np.diag(spans[1:-1], -1)
    over = np.zeros_like(turns)
    over[1:-1] = -np.linalg.solve(matrix, turns[1:-1])

    own = supports[1:-1].searchsorted(x + (1e-9 if side == "right" else -1e-9))
    along, slope = x - supports[own], (over[own + 1] - over[own]) / spans[own]
    if effect == "member_shear":
        values = slope + (loaded == own) * (far / length - (places < x))
    else:
        simple = along * far / length - np.maximum(x - places, 0)
        values = over[own] + slope * along + (loaded == own) * simple
    return values * ((places >= 0) & (places <= supports[-1]))
