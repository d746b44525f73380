"""The corner where a fixed edge meets a free one, at which plate theory gives no usable moment.

The moments there go as a very small power of the distance from the corner, times the cosine of its
logarithm. They peak a few hundredths of the side away, then fall steeply and change sign without end,
all far inside the slab's own thickness. So the peak is reported, and a small zone is left out.
"""

import math
from collections.abc import Mapping
from itertools import product

import numpy as np

from deckrate.classical.panels.peaks import Peak
from deckrate.classical.panels.scheme import Fields
from deckrate.model.panel import Panel, stretch_of

ZONE = 0.01  # the radius left out, as a share of the short side


def short_side(panel: Panel) -> tuple[float, float]:
    """The short side of the equivalent isotropic panel, as a length in x and as one in y."""
    stretch = stretch_of(panel.slab)
    short = min(panel.lx, panel.ly * stretch)
    return short, short / stretch


def singular_corners(panel: Panel) -> list[tuple[float, float]]:
    in_x = zip((0.0, panel.lx), panel.edges.in_x, strict=True)
    in_y = zip((0.0, panel.ly), panel.edges.in_y, strict=True)
    return [(x, y) for (x, one), (y, other) in product(in_x, in_y) if {one, other} == {"fixed", "free"}]


def clear_of_corners(panel: Panel, fields: Fields) -> Fields:
    """The fields with NaN for each moment inside a zone. A node on its rim stays."""
    values, (short_x, short_y) = fields.values.copy(), short_side(panel)
    for x, y in singular_corners(panel):
        distance = np.hypot.outer((fields.x - x) / short_x, (fields.y - y) / short_y)
        values[1:, distance < 0.999 * ZONE] = np.nan
    return fields._replace(values=values)


def corner_warnings(panel: Panel, moments: Mapping[str, Peak]) -> tuple[str, ...]:
    corners, (short_x, short_y) = singular_corners(panel), short_side(panel)
    if not corners:
        return ()
    general = (
        "plate theory gives no usable moment where a fixed edge meets a free one, so moments nearer to "
        f"such a corner than {ZONE:.0%} of the short side are left out"
    )
    on_rim = [
        name
        for name, found in moments.items()
        if found.value
        and any(math.hypot((found.x - x) / short_x, (found.y - y) / short_y) < 1.1 * ZONE for x, y in corners)
    ]
    growing = f"{' and '.join(on_rim)}: found on the rim of that zone, and still growing towards the corner"
    return (general, growing) if on_rim else (general,)
