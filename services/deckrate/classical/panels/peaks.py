"""The greatest value of a field that is known at nodes."""

from typing import NamedTuple

import numpy as np

from deckrate.solver.surfaces import Floats


class Peak(NamedTuple):
    value: float
    x: float
    y: float


def peak(x: Floats, y: Floats, values: Floats, sense: float, between_nodes: bool = True) -> Peak:
    """The greatest (`sense` 1) or least (−1) of `values`, [x, y]. A NaN is left out."""
    signed = sense * values
    i, j = np.unravel_index(np.nanargmax(signed), signed.shape)
    (at_x, gain_x), (at_y, gain_y) = (float(x[i]), 0.0), (float(y[j]), 0.0)
    if between_nodes:
        (at_x, gain_x), (at_y, gain_y) = _vertex(x, signed[:, j], int(i)), _vertex(y, signed[i], int(j))
    return Peak(float(sense * (signed[i, j] + gain_x + gain_y)) + 0.0, at_x, at_y)


def largest(x: Floats, y: Floats, values: Floats, between_nodes: bool = True) -> Peak:
    """The value farthest from zero."""
    both = (peak(x, y, values, sense, between_nodes) for sense in (1, -1))
    return max(both, key=lambda found: abs(found.value) * (1 + 1e-6 * (found.value > 0)))


def _vertex(nodes: Floats, values: Floats, top: int) -> tuple[float, float]:
    """Where the parabola through the top node and its neighbours peaks, and by how much more."""
    if not 0 < top < len(nodes) - 1:
        return float(nodes[top]), 0.0
    steps = np.diff(nodes[top - 1 : top + 2])
    slopes = np.diff(values[top - 1 : top + 2]) / steps
    bend = (slopes[1] - slopes[0]) / steps.sum()
    if not bend < 0:
        return float(nodes[top]), 0.0
    slope = slopes[0] + bend * steps[0]
    return float(nodes[top] - slope / (2 * bend)), float(-(slope**2) / (4 * bend))
