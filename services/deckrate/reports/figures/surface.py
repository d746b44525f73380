"""The influence surface as a contour plot, with the governing loads standing on it."""

import hashlib
import math
from collections.abc import Sequence

import numpy as np
from contourpy import ContourGenerator, contour_generator
from markupsafe import Markup

from deckrate.model.unit_systems import UnitSystem
from deckrate.reports.figures.loads import draw_key, draw_lanes, draw_probe, draw_vehicles, draw_wheels
from deckrate.reports.figures.plan import PlanView, draw_frame, mark_assumed, name_members
from deckrate.reports.figures.svg import (
    GREY,
    WIDTH,
    Point,
    Sheet,
    plain,
    round_step,
    text_width,
    ticks,
)
from deckrate.reports.influence import Influence
from deckrate.reports.wording import effect_number, label_of, probe_text
from deckrate.solver.surfaces import Floats

# Each ramp darkens steadily, so it reads in grey too, and stays light enough for black wheels.
_ADDS = np.array([(255, 248, 232), (253, 222, 160), (247, 181, 100), (232, 131, 58), (199, 84, 36)])
_RELIEVES = np.array([(238, 245, 251), (196, 220, 239), (146, 189, 223), (96, 153, 202), (58, 117, 176)])
_WARM_LINE, _COOL_LINE = "#7a3a10", "#17486f"
_MOST_BANDS = 16
_NOISE = 0.004  # of the peak: ordinates this small would only draw a ragged zero contour


def surface_figure(influence: Influence, system: UnitSystem, most_height: float = 400) -> Markup:
    deck, unit = influence.deck, system.of_effect(influence.probe.effect)
    sheet, view = Sheet(), PlanView(deck, 24, most_height)
    # Contours are drawn of the adverse effect, so that warm always means a load that makes it worse.
    adverse = influence.sense * influence.ordinates * system.force.size / unit.size
    levels = _levels(adverse)
    across, down = view.at(0, 0)
    x = across + (influence.x + influence.y[:, None] * view.lean) * view.scale
    y = np.broadcast_to(down + influence.y[:, None] * view.scale, x.shape)
    contours = contour_generator(x, y, adverse, line_type="Separate", fill_type="OuterOffset")

    lines = _draw_contours(sheet, contours, levels, float(np.abs(adverse).max()))
    name = hashlib.sha256(repr((influence.probe, influence.lanes)).encode()).hexdigest()[:8]
    draw_lanes(sheet, view, influence, f"lanes-{name}")
    draw_frame(sheet, view)
    name_members(sheet, view, influence.probe.band)
    draw_vehicles(sheet, view, influence)
    # A section lies under the wheels, whose numbers it would hide. A point lies on them, or it would be lost.
    layers = [draw_probe, draw_wheels][:: 1 if influence.probe.y is None else -1]
    taken = [place for draw in layers for place in draw(sheet, view, influence)]
    _label_contours(sheet, view, lines, influence.sense, taken)
    _draw_axes(sheet, view, system)

    level = view.bottom + 66
    per = f"{label_of(unit)} per {system.force.label}"
    _draw_scale(sheet, levels, influence.sense, per, level)
    draw_key(sheet, influence, level + 42)
    total = f"{effect_number(influence.total, unit)} {label_of(unit)}"
    if influence.wheels or influence.lanes:
        sheet.text((WIDTH - 8, level - 10), "Σ load × ordinate", "end", fill=GREY)
        sheet.text((WIDTH - 8, level + 11), total, "end", font_size=17, font_weight=700)
    if deck.assumed:
        mark_assumed(sheet, level + 64)
    title = f"Influence surface of {probe_text(deck, influence.probe, system)}; the loads add up to {total}"
    return sheet.svg(level + 54 + 20 * deck.assumed, title)


def _levels(adverse: Floats) -> list[float]:
    """Even, round steps that include zero and cover every ordinate but the faintest of the lesser sign."""
    peak = float(np.abs(adverse).max())
    if peak < 1e-9:
        return [0.0, 1.0]
    low, high = (float(end) if abs(end) > _NOISE * peak else 0.0 for end in (adverse.min(), adverse.max()))
    low, high = min(low, 0.0), max(high, 0.0)
    step = round_step(high - low, _MOST_BANDS)
    return [step * n for n in range(math.floor(low / step + 0.02), math.ceil(high / step - 0.02) + 1)]


def _colour(low: float, high: float, levels: Sequence[float]) -> str:
    reach = max(-levels[0], levels[-1]) - (high - low)
    share = min(abs(low), abs(high)) / reach if reach > 0 else 0.0
    ramp = _ADDS if high > 0 else _RELIEVES
    stops = np.linspace(0, 1, len(ramp))
    return "#" + "".join(f"{round(float(np.interp(share, stops, channel))):02x}" for channel in ramp.T)


def _draw_contours(
    sheet: Sheet, contours: ContourGenerator, levels: list[float], peak: float
) -> list[tuple[float, Floats]]:
    # The supports lie at exactly zero, so the zero contour is moved a little off them.
    shifted = [level or -_NOISE * peak for level in levels]
    bounds = [-math.inf, *shifted[1:-1], math.inf]
    for index in range(len(levels) - 1):
        outlines, offsets = contours.filled(bounds[index], bounds[index + 1])  # type: ignore[misc]
        rings = [
            ring.tolist()
            for points, starts in zip(outlines, offsets, strict=True)
            for ring in np.split(np.asarray(points), np.asarray(starts)[1:-1])
        ]
        colour = _colour(levels[index], levels[index + 1], levels)
        sheet.path(rings, True, fill=colour, fill_rule="evenodd", stroke=colour, stroke_width=0.4)
    drawn = []
    for level, at in zip(levels[1:-1], shifted[1:-1], strict=True):
        lines = [np.asarray(line, dtype=float) for line in contours.lines(at)]
        style: dict[str, object] = {"stroke": _WARM_LINE, "stroke_opacity": 0.5, "stroke_width": 0.6}
        if level <= 0:
            style = {"stroke": _COOL_LINE, "stroke_width": 0.7, "stroke_dasharray": "4 2" if level else "1 2"}
        sheet.path([line.tolist() for line in lines], False, **style)
        drawn += [(level, line) for line in lines]
    return drawn


def _label_contours(
    sheet: Sheet, view: PlanView, lines: list[tuple[float, Floats]], sense: int, taken: list[Point]
) -> None:
    """Each line is labelled once, where it is furthest from wheels, edges and other labels."""
    deck = view.deck
    for level, line in sorted(lines, key=lambda one: -abs(one[0])):
        words = plain(sense * level)
        if np.ptp(line, axis=0).max() < 2 * text_width(words):
            continue
        y = (line[:, 1] - view.top) / view.scale
        x = (line[:, 0] - view.at(0, 0)[0]) / view.scale - y * view.lean
        to_piers = np.abs(x[:, None] - np.array(deck.support_lines)).min(axis=1) * view.scale
        inside = (to_piers > text_width(words) / 2 + 6) & (np.minimum(y, deck.width - y) * view.scale > 9)
        apart = (line[:, None] - np.array(taken)) / (text_width(words) / 2 + 17, 14)
        room = np.where(inside, np.abs(apart).max(axis=2).min(axis=1), 0.0)
        if room.max() >= 1:
            # Of the places with room enough, the nearest to the last label, so that the labels form a row.
            free = line[room >= min(room.max(), 1.3)]
            best = free[np.hypot(*(free - taken[-1]).T).argmin()]
            taken.append((float(best[0]), float(best[1])))
            sheet.text(
                taken[-1], words, halo=True, font_size=10, fill=_WARM_LINE if level > 0 else _COOL_LINE
            )


def _draw_axes(sheet: Sheet, view: PlanView, system: UnitSystem) -> None:
    deck, unit, marks = view.deck, system.length, []
    for value in ticks(0, unit.of(deck.length), max(int(deck.length * view.scale / 45), 1)):
        x, y = view.at(value * unit.size, deck.width)
        marks.append(((x, y), (x, y + 5)))
        sheet.text((x, y + 14), plain(value), fill=GREY)
    for value in ticks(0, unit.of(deck.width), max(int(deck.width * view.scale / 32), 1)):
        x, y = view.at(0, value * unit.size)
        marks.append(((x, y), (x - 6, y)))
        sheet.text((x - 10 - 4 * abs(view.lean), y), plain(value), "end", fill=GREY)
    sheet.path(marks, stroke=GREY, stroke_width=0.8)
    sheet.text((view.at(deck.length / 2, deck.width)[0], view.bottom + 30), f"x ({unit.label})", fill=GREY)
    sheet.upright((view.left - 44, (view.top + view.bottom) / 2), f"y ({unit.label})", fill=GREY)


def _draw_scale(sheet: Sheet, levels: list[float], sense: int, per: str, top: float) -> None:
    left, right = 22, 520
    size = (right - left) / (len(levels) - 1)
    every = math.ceil((max(text_width(plain(sense * level)) for level in levels) + 6) / size)
    for index, level in enumerate(levels):
        x = left + index * size
        if index:
            fill = _colour(levels[index - 1], level, levels)
            sheet.box((x - size, top), (x, top + 11), fill=fill, stroke=GREY, stroke_width=0.4)
        if (index - levels.index(0)) % every == 0:
            sheet.text((x, top + 21), plain(sense * level), font_size=10.5, fill=GREY)
    words = "Warm adds to the effect" + ("; blue, with dashed contours, relieves it" if levels[0] else "")
    sheet.text((left, top - 10), f"Ordinate, {per}", "start", font_weight=600)
    sheet.text((right, top - 10), words, "end", fill=GREY, font_size=10.5)
