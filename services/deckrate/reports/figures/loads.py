"""Wheels, lane loads and the probe, drawn on a plan."""

import math
from collections import defaultdict

from deckrate.model.probes import Load
from deckrate.reports.figures.plan import PlanView
from deckrate.reports.figures.svg import GREY, INK, PAPER, Point, Sheet, element, text_width
from deckrate.reports.influence import Influence, Share

_LEAST_SIZE = 3.5  # px: a wheel of no length must still be seen
_MOST_NUMBERED = 40


def draw_lanes(sheet: Sheet, view: PlanView, influence: Influence, name: str) -> None:
    """Hatching where a distributed load lies, crossed where two lie on each other."""
    if not influence.lanes:
        return
    by_pressure: dict[float, list[Load]] = defaultdict(list)
    for load in influence.lanes.loads:
        by_pressure[float(f"{load.force / (load.length * load.width):.3g}")].append(load)
    for index, (_, loads) in enumerate(sorted(by_pressure.items())):
        stroke = element("path", d="M3.5,0V7", stroke=INK, stroke_width=0.6, stroke_opacity=0.42)
        turn = f"rotate({-45 if index % 2 else 45})"
        tile = {"width": 7, "height": 7, "patternUnits": "userSpaceOnUse", "patternTransform": turn}
        sheet.add("pattern", stroke, id=f"{name}-{index}", **tile)
        corners = [_corners(view, load) for load in loads]
        sheet.path(corners, True, fill=f"url(#{name}-{index})", stroke="none")


def draw_vehicles(sheet: Sheet, view: PlanView, influence: Influence) -> None:
    """The kerb lines, and each vehicle's centre line with an arrow ahead of it."""
    end = view.road_length
    kerbs = [edge for way in view.deck.carriageways for edge in (way.from_, way.to)]
    sheet.path([(view.on_road(0, at), view.on_road(end, at)) for at in kerbs], stroke=GREY, stroke_width=0.7)
    for one in influence.placement:
        if axles := [axle for axle in one.axles if axle is not None]:
            front, back = (max(axles), min(axles))[:: one.heading]
            tip = front + one.heading * 30 / (view.scale_y if view.deck.traffic == "across" else view.scale_x)
            start, stop = (view.on_road(min(max(at, 0), end), one.centre) for at in (back, tip))
            sheet.arrow(start, stop)


def draw_wheels(sheet: Sheet, view: PlanView, influence: Influence) -> list[Point]:
    """Gives the places that a label must keep away from."""
    boxes, across = [_wheel_box(view, wheel) for wheel in influence.wheels], view.deck.traffic == "across"
    centres = [view.at(*wheel.centre) for wheel in influence.wheels]
    axles = []
    for one in influence.placement:
        for axle in (axle for axle in one.axles if axle is not None):
            middle = view.on_road(axle, one.centre)
            along, lateral = (1, 0) if across else (0, 1)
            level = [c for c in centres if abs(c[along] - middle[along]) < 1]
            sides = [[c for c in level if way * (c[lateral] - middle[lateral]) > 1] for way in (-1, 1)]
            if all(sides):
                axles.append([min(side, key=lambda c: abs(c[lateral] - middle[lateral])) for side in sides])
    sheet.path(axles, stroke_width=1.2)
    for (left, top), (right, bottom) in boxes:
        sheet.box((left, top), (right, bottom), fill=INK, stroke=PAPER, stroke_width=0.9)
    labels: list[Point] = []
    point = None if influence.probe.y is None else view.at(influence.probe.x, influence.probe.y)
    for number, ((left, top), (right, bottom)) in enumerate(boxes[:_MOST_NUMBERED], start=1):
        words = str(number)
        covered = point is not None and math.dist(point, centres[number - 1]) < 11
        if right - left > 0.8 * text_width(words) and bottom - top > 11 and not covered:
            sheet.text(centres[number - 1], words, fill=PAPER, font_size=10, font_weight=700)
            continue
        at = (right + 3 + text_width(words) / 2, (top + bottom) / 2)
        others = [*labels, *centres[: number - 1], *centres[number:]]
        if all(abs(at[0] - x) > 10 or abs(at[1] - y) > 9 for x, y in others):
            sheet.text(at, words, halo=True, font_size=10, font_weight=700)
            labels.append(at)
    ends = [((left + right) / 2, y) for (left, top), (right, bottom) in boxes for y in (top + 4, bottom - 4)]
    return [*labels, *ends, *centres, *(place for ends in axles for place in _along(*ends))]


def draw_probe(sheet: Sheet, view: PlanView, influence: Influence) -> list[Point]:
    probe = influence.probe
    start, end = (view.at(probe.x, y) for y in probe.band)
    _mark(sheet, start, end)
    x, y = view.at(probe.x, 0)
    sheet.shape((x, y - 3), (x - 5, y - 12), (x + 5, y - 12), fill=PAPER, stroke_width=1.4)
    return _along(start, end)


def draw_key(sheet: Sheet, influence: Influence, level: float) -> None:
    x = 22.0

    def name(words: str) -> float:
        sheet.text((x + 22, level), words, "start", fill=GREY)
        return x + 46 + text_width(words) * 0.88

    reach = 0 if influence.probe.y is not None else 6
    _mark(sheet, (x + 8, level - reach), (x + 8, level + reach))
    x = name("section" if reach else "point read")
    if influence.wheels:
        sheet.box((x + 3, level - 6), (x + 14, level + 6), fill=INK)
        x = name("wheel" if influence.placement else "knife edge")
    if influence.lanes:
        strokes = [((x + step, level + 6), (x + step + 8, level - 6)) for step in (-2, 3, 8)]
        sheet.path(strokes, stroke_width=0.7)
        x = name("distributed load")
    if influence.deck.beams:
        sheet.line((x - 8, level), (x + 17, level), stroke_width=0.8, stroke_dasharray="9 3 2 3")
        x = name("beam")
    sheet.line((x, level), (x + 16, level), stroke=GREY, stroke_width=0.7)
    x = name("kerb line")
    sheet.line((x, level), (x + 16, level), stroke_width=3)
    name("support")


def _along(start: Point, end: Point) -> list[Point]:
    shares = (0, 0.25, 0.75, 1, 0.5)
    return [(start[0] + s * (end[0] - start[0]), start[1] + s * (end[1] - start[1])) for s in shares]


def _mark(sheet: Sheet, start: Point, end: Point) -> None:
    """White inside black, so that it shows on a wheel and on any band."""
    if start == end:
        sheet.dot(start, 4.5, fill=PAPER, stroke=INK, stroke_width=1.6)
    else:
        sheet.line(start, end, stroke_width=4.6, stroke_linecap="round")
        sheet.line(start, end, stroke=PAPER, stroke_width=2.2, stroke_linecap="round")


def _corners(view: PlanView, load: Load) -> list[Point]:
    half_length, half_width = load.length / 2, load.width / 2
    return view.patch(load.x - half_length, load.x + half_length, load.y - half_width, load.y + half_width)


def _wheel_box(view: PlanView, wheel: Share) -> tuple[Point, Point]:
    """A tyre is a true rectangle, even on a skew deck."""
    (x, y), (length, width) = view.at(*wheel.centre), wheel.size
    long, wide = max(length * view.scale_x, _LEAST_SIZE) / 2, max(width * view.scale_y, _LEAST_SIZE) / 2
    return (x - long, y - wide), (x + long, y + wide)
