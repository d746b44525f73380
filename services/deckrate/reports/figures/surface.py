"""The influence surface as a contour plot, with the governing loads standing on it."""

import hashlib
import math

import numpy as np
from contourpy import ContourGenerator, contour_generator
from markupsafe import Markup

from deckrate.model.unit_systems import UnitSystem
from deckrate.reports.figures.levels import NOISE, colour_of, draw_scale, levels_of
from deckrate.reports.figures.loads import draw_key, draw_lanes, draw_probe, draw_vehicles, draw_wheels
from deckrate.reports.figures.plan import PlanView, draw_frame, mark_assumed, name_members
from deckrate.reports.figures.svg import (
    GREY,
    WIDTH,
    Point,
    Sheet,
    plain,
    text_width,
    ticks,
)
from deckrate.reports.influence import Influence
from deckrate.reports.wording import effect_number, label_of, probe_text
from deckrate.solver.surfaces import Floats

_WARM_LINE, _COOL_LINE = "#7a3a10", "#17486f"


def surface_figure(influence: Influence, system: UnitSystem, most_height: float = 400) -> Markup:
    deck, unit = influence.deck, system.of_effect(influence.probe.effect)
    sheet, view = Sheet(), PlanView(deck, 24, most_height, may_stretch=True)
    # Contours are drawn of the adverse effect, so that warm always means a load that makes it worse.
    adverse = influence.sense * influence.ordinates * system.force.size / unit.size
    levels = levels_of(adverse, np.outer(np.gradient(influence.y), np.gradient(influence.x)))
    across, down = view.at(0, 0)
    x = across + (influence.x + influence.y[:, None] * view.lean) * view.scale_x
    y = np.broadcast_to(down + influence.y[:, None] * view.scale_y, x.shape)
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
    _label_contours(sheet, view, lines, influence, taken)
    _draw_axes(sheet, view, system)

    level = view.bottom + 68
    per = f"{label_of(unit)} per {system.force.label}"
    draw_scale(sheet, levels, influence.sense, per, level)
    draw_key(sheet, influence, level + 44)
    total = f"{effect_number(influence.total, unit)} {label_of(unit)}"
    if influence.wheels or influence.lanes:
        sheet.text((WIDTH - 8, level - 10), "Σ load × ordinate", "end", fill=GREY)
        sheet.text((WIDTH - 8, level + 11), total, "end", font_size=17, font_weight=700)
    if deck.assumed:
        mark_assumed(sheet, level + 68)
    title = f"Influence surface of {probe_text(deck, influence.probe, system)}; the loads add up to {total}"
    return sheet.svg(level + 60 + 20 * deck.assumed, title)


def _draw_contours(
    sheet: Sheet, contours: ContourGenerator, levels: list[float], peak: float
) -> list[tuple[float, Floats]]:
    # The supports lie at exactly zero, so the zero contour is moved a little off them.
    shifted = [level or -NOISE / 3 * peak for level in levels]
    bounds = [-math.inf, *shifted[1:-1], math.inf]
    for index in range(len(levels) - 1):
        outlines, offsets = contours.filled(bounds[index], bounds[index + 1])  # type: ignore[misc]
        rings = [
            ring.tolist()
            for points, starts in zip(outlines, offsets, strict=True)
            for ring in np.split(np.asarray(points), np.asarray(starts)[1:-1])
        ]
        colour = colour_of(index, levels)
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
    sheet: Sheet, view: PlanView, lines: list[tuple[float, Floats]], influence: Influence, taken: list[Point]
) -> None:
    """Each line is labelled once, where it is furthest from wheels, edges and other labels."""
    deck, probe, sense = view.deck, influence.probe, influence.sense
    # Every contour runs along the section where shear jumps, and a label there would name none of them.
    jumps = [probe.x] if probe.effect == "member_shear" else []
    for level, line in sorted(lines, key=lambda one: -abs(one[0])):
        words = plain(sense * level)
        if np.ptp(line, axis=0).max() < 2 * text_width(words):
            continue
        y = (line[:, 1] - view.top) / view.scale_y
        x = (line[:, 0] - view.at(0, 0)[0]) / view.scale_x - y * view.lean
        to_piers = np.abs(x[:, None] - np.array([*deck.support_lines, *jumps])).min(axis=1) * view.scale_x
        inside = (to_piers > text_width(words) / 2 + 6) & (np.minimum(y, deck.width - y) * view.scale_y > 9)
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
    for value in ticks(0, unit.of(deck.length), max(int(deck.length * view.scale_x / 45), 2)):
        x, y = view.at(value * unit.size, deck.width)
        marks.append(((x, y), (x, y + 5)))
        sheet.text((x, y + 14), plain(value), fill=GREY)
    for value in ticks(0, unit.of(deck.width), max(int(deck.width * view.scale_y / 32), 2)):
        x, y = view.at(0, value * unit.size)
        marks.append(((x, y), (x - 6, y)))
        sheet.text((x - 10 - 4 * abs(view.slope), y), plain(value), "end", fill=GREY)
    sheet.path(marks, stroke=GREY, stroke_width=0.8)
    words = f"x ({unit.label})"
    for axis, times in (("x", view.stretch_x), ("y", view.stretch_y)):
        words += f"; {axis} is stretched {times} times" * (times > 1)
    sheet.text((view.at(deck.length / 2, deck.width)[0], view.bottom + 30), words, fill=GREY)
    sheet.upright((view.left - 44, (view.top + view.bottom) / 2), f"y ({unit.label})", fill=GREY)
