"""A contour plot's levels, their colours, and the scale that explains them."""

import math

import numpy as np

from deckrate.reports.figures.svg import GREY, Sheet, plain, round_step, text_width
from deckrate.solver.surfaces import Floats

NOISE = 0.004  # of the peak: ordinates this small would only draw a ragged zero contour

# Each ramp darkens steadily, so it reads in grey too, and stays light enough for black wheels.
_ADDS = np.array([(255, 248, 232), (253, 222, 160), (247, 181, 100), (232, 131, 58), (199, 84, 36)])
_RELIEVES = np.array([(238, 245, 251), (196, 220, 239), (146, 189, 223), (96, 153, 202), (58, 117, 176)])
_MOST_BANDS = 16
_MOSTLY = 0.75  # of the deck's area
_LEFT, _RIGHT = 22, 540


def levels_of(values: Floats, areas: Floats) -> list[float]:
    """Round levels that include zero, and cover every value but the faintest of the lesser sign.

    Even steps would leave the deck blank round a sharp peak, so there they run 1, 2, 5, 10.
    """
    peak = float(np.abs(values).max())
    if peak < 1e-9:
        return [0.0, 1.0]
    low, high = (float(end) if abs(end) > NOISE * peak else 0.0 for end in (values.min(), values.max()))
    low, high = min(low, 0.0), max(high, 0.0)
    step = round_step(high - low, _MOST_BANDS, (1, 2, 2.5, 5, 10))
    if areas[np.abs(values) < step].sum() < _MOSTLY * areas.sum():
        return [step * n for n in range(math.floor(low / step + 0.02), math.ceil(high / step - 0.02) + 1)]
    power = math.floor(math.log10(peak))
    sizes = [size * 10.0 ** (power + shift) for shift in (-2, -1, 0) for size in (1, 2, 5)]

    def side(reach: float) -> list[float]:
        inner = [size for size in sizes if peak / 100 < size < reach]
        figure = 10.0 ** math.floor(math.log10(reach or 1))
        return [*inner, math.ceil(reach / figure) * figure] if reach else []

    return [*(-level for level in reversed(side(-low))), 0.0, *side(high)]


def colour_of(band: int, levels: list[float]) -> str:
    """Of the band above `levels[band]`. Bands equally far from zero are equally dark."""
    zero = levels.index(0)
    rank, ramp = (band - zero, _ADDS) if band >= zero else (zero - 1 - band, _RELIEVES)
    share = rank / max(zero - 1, len(levels) - zero - 2, 1)
    stops = np.linspace(0, 1, len(ramp))
    return "#" + "".join(f"{round(float(np.interp(share, stops, channel))):02x}" for channel in ramp.T)


def draw_scale(sheet: Sheet, levels: list[float], sense: int, unit: str, top: float) -> None:
    size = (_RIGHT - _LEFT) / (len(levels) - 1)
    every = math.ceil(0.9 * max(text_width(plain(sense * level)) for level in levels) / size)
    for index, level in enumerate(levels):
        x = _LEFT + index * size
        if index:
            fill = colour_of(index - 1, levels)
            sheet.box((x - size, top), (x, top + 11), fill=fill, stroke=GREY, stroke_width=0.4)
        if (index - levels.index(0)) % every == 0:
            sheet.text((x, top + 21), plain(sense * level), font_size=10, fill=GREY)
    uneven = not np.allclose(np.diff(levels), levels[1] - levels[0], atol=0)
    words = "Warm adds to the effect" + "; blue and dashed relieves it" * bool(levels[0])
    sheet.text((_LEFT, top - 10), f"Ordinate, {unit}", "start", font_weight=600)
    sheet.text((_RIGHT, top - 10), words + "; uneven steps" * uneven, "end", fill=GREY, font_size=10.5)
