"""What becomes of a patch at the deck's edges. Each rule acts on one direction, from 0 to `limit`."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


def cut_off(centre: Floats, extent: Floats | float, limit: float) -> tuple[Floats, Floats, Floats]:
    """The centre, extent and share of the load that is left on the deck, in the direction of travel."""
    low, high = (centre - extent / 2).clip(0, limit), (centre + extent / 2).clip(0, limit)
    left = high - low
    share = np.where(extent > 0, left / np.maximum(extent, 1e-300), (centre >= 0) & (centre <= limit))
    return (low + high) / 2, left, share


def narrowed(centre: Floats, extent: Floats | float, limit: float) -> tuple[Floats, Floats]:
    """The centre and extent of a patch kept within the sides. It keeps its load and its line of action."""
    centre = centre.clip(0, limit)
    return centre, np.minimum(extent, 2 * np.minimum(centre, limit - centre))
