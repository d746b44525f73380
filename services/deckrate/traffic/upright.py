"""A skew deck's tables for slab moments, under the true rectangle of a tyre.

Tables are sampled with patches that lean with the supports. A slab moment can peak in quite another place
under the rectangle, whose slices make a sum of many products. That sum is cut back to the table's terms.
"""

import numpy as np

from deckrate.model.patches import cut_off, narrowed
from deckrate.solver.surfaces import Floats, Indices
from deckrate.traffic.axes import Axis

_NEARLY_UPRIGHT = 0.05  # a leaning patch will do if its two sides are this many lengths apart, or fewer
_SLICES_PER_SLANT, _MOST_SLICES = 2.5, 12
_KEYS_AT_ONCE = 16


def stand_upright(
    axes: tuple[Axis, Axis],
    nodes: tuple[Floats, Floats],
    terms: tuple[Floats, Floats],
    probes: Indices,
    size: tuple[float, float],
    lean: float,
) -> None:
    """Overwrite these probes' terms, none of which another probe shares. Pairs are (travel, lateral)."""
    (travel, lateral), (length, width) = axes, size
    slant = abs(lean) * width / max(length, 0.01)
    if slant <= _NEARLY_UPRIGHT:
        return
    count = min(max(int(np.ceil(_SLICES_PER_SLANT * slant)), 2), _MOST_SLICES)
    shifts = ((np.arange(count) + 0.5) / count - 0.5) * width
    probes = probes[np.unique(travel.keys[probes], return_index=True)[1]]
    for start in range(0, len(probes), _KEYS_AT_ONCE):
        part = probes[start : start + _KEYS_AT_ONCE]
        rows, lines = travel.keys[part], lateral.keys[part]
        # [key, node·slice], and then [key, node, slice·term]
        x = (nodes[0][rows, :, None] - lean * shifts).reshape(len(part), -1)
        y = (nodes[1][lines, :, None] + shifts).reshape(len(part), -1)
        centre, extent, share = cut_off(x, length, travel.limit)
        along = travel.terms(part, centre, extent) * (share / count)[..., None]
        across = lateral.terms(part, *narrowed(y, width / count, lateral.limit))
        along = along.reshape(len(part), nodes[0].shape[1], -1)
        across = across.reshape(len(part), nodes[1].shape[1], -1)
        # Random mixtures of the surface's rows span the shapes that it takes across the deck.
        mixtures = np.random.default_rng(0).standard_normal((along.shape[1], terms[0].shape[2]))
        shapes = np.linalg.qr(across @ (along.transpose(0, 2, 1) @ mixtures), mode="reduced").Q
        terms[0][rows], terms[1][lines] = 0.0, 0.0
        terms[1][lines, :, : shapes.shape[2]] = shapes
        terms[0][rows, :, : shapes.shape[2]] = along @ (across.transpose(0, 2, 1) @ shapes)
