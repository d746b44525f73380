"""The deck from above, to scale. x runs to the right, and the deck's left edge is at the top."""

import math
from itertools import pairwise

from markupsafe import Markup

from deckrate.model.cross_section import bearing_lines, members_of
from deckrate.model.deck import Deck
from deckrate.model.unit_systems import UnitSystem
from deckrate.reports.figures.svg import (
    CONCRETE,
    GREY,
    INK,
    PAPER,
    STEEL,
    WIDTH,
    Point,
    Sheet,
    clipped,
    text_width,
)
from deckrate.reports.wording import measure, trimmed

_SIDES = (62, 62)
_CRAMPED = 130  # px
_MOST_STRETCH = 4


class PlanView:
    """From the deck's own x and y, in which support lines lean with the skew, to the sheet."""

    def __init__(self, deck: Deck, top: float, most_height: float, may_stretch: bool = False) -> None:
        """With `may_stretch`, a very long or very wide deck gets a larger scale in its short direction."""
        self.deck, self.top = deck, top
        self.lean = math.tan(math.radians(deck.skew))
        offset = deck.width * self.lean
        room, extent = WIDTH - sum(_SIDES), deck.length + abs(offset)
        scale = min(room / extent, most_height / deck.width)
        self.stretch_x = self.stretch_y = 1
        if may_stretch and deck.width * scale < _CRAMPED:
            self.stretch_y = min(int(0.7 * most_height / (deck.width * scale)), _MOST_STRETCH)
        elif may_stretch and deck.length * scale < _CRAMPED:
            self.stretch_x = min(int(room / (extent * scale) + 1e-9), _MOST_STRETCH)
        self.scale_x, self.scale_y = scale * self.stretch_x, scale * self.stretch_y
        self.left = _SIDES[0] + (room - extent * self.scale_x) / 2
        self.bottom = top + deck.width * self.scale_y
        self.slope = self.lean * self.scale_x / self.scale_y  # of a support line, as it is drawn
        self._origin = self.left - min(offset, 0) * self.scale_x

    def at(self, x: float, y: float) -> Point:
        return self._origin + (x + y * self.lean) * self.scale_x, self.top + y * self.scale_y

    def on_road(self, travel: float, lateral: float) -> Point:
        return self.at(lateral, travel) if self.deck.traffic == "across" else self.at(travel, lateral)

    @property
    def road_length(self) -> float:
        return self.deck.width if self.deck.traffic == "across" else self.deck.length

    def patch(self, start: float, end: float, near: float, far: float) -> list[Point]:
        return [self.at(start, near), self.at(end, near), self.at(end, far), self.at(start, far)]

    def band(self, near: float, far: float) -> list[Point]:
        return self.patch(0, self.deck.length, near, far)

    def road_band(self, near: float, far: float) -> list[Point]:
        end = self.road_length
        return [self.on_road(*point) for point in ((0, near), (end, near), (end, far), (0, far))]


def draw_frame(sheet: Sheet, view: PlanView) -> None:
    """The deck's edges, and everything that holds it up."""
    deck = view.deck
    beams = [(view.at(0, beam.at), view.at(deck.length, beam.at)) for beam in deck.beams]
    sheet.path(beams, stroke=STEEL, stroke_width=0.8, stroke_dasharray="14 3 2 3", stroke_opacity=0.75)
    places = [beam.at for beam in deck.beams] or [0.0, deck.width]
    for one in deck.diaphragms:
        ends = (min(places) if one.from_ is None else one.from_, max(places) if one.to is None else one.to)
        sheet.line(*(view.at(one.x, y) for y in ends), stroke=STEEL, stroke_width=2, stroke_dasharray="6 3")
    sheet.shape(*view.band(0, deck.width))
    lines = [(view.at(x, 0), view.at(x, deck.width)) for x in deck.support_lines]
    lines += [(view.at(0, support.at), view.at(deck.length, support.at)) for support in deck.supports]
    sheet.path(lines, stroke_width=3)
    for column in deck.point_supports:
        fill = PAPER if column.stiffness else INK
        sheet.dot(view.at(column.x, column.y), 4.5, fill=fill, stroke=INK, stroke_width=1.5)


def name_members(sheet: Sheet, view: PlanView, chosen: tuple[float, float] | None = None) -> None:
    """Down the far support line, as many as have room. The `chosen` band's name is never left out."""
    deck, taken = view.deck, list[float]()
    for member in sorted(members_of(deck), key=lambda member: (member.from_, member.to) != chosen):
        beams = [beam.at for beam in deck.beams if member.from_ <= beam.at <= member.to]
        x, y = view.at(deck.length, beams[0] if len(beams) == 1 else (member.from_ + member.to) / 2)
        if all(abs(y - other) > 12 for other in taken):
            style = {"font_weight": 700} if (member.from_, member.to) == chosen else {"fill": GREY}
            at = (x + 8 + 5 * abs(view.slope), y)
            sheet.text(at, clipped(member.name, 7), "start", False, **style)
            taken.append(y)


def plan_figure(deck: Deck, system: UnitSystem) -> Markup:
    sheet, view, length = Sheet(), PlanView(deck, 26, 300), system.length
    sheet.shape(*view.band(0, deck.width), fill=CONCRETE, stroke="none")
    for way in deck.carriageways:
        sheet.shape(*view.road_band(way.from_, way.to), fill="#f6f7f8", stroke=GREY, stroke_width=0.6)
    for zone in deck.zones:
        sheet.shape(*view.band(zone.from_, zone.to), fill=STEEL, fill_opacity=0.12, stroke="none")
    draw_frame(sheet, view)
    name_members(sheet, view)
    _draw_traffic(sheet, view, system)
    piers = [view.at(x, deck.width)[0] for x in deck.support_lines]
    sheet.chain(piers, [measure(span, length) for span in deck.span_lengths], view.bottom + 28)
    sheet.chain([view.top, view.bottom], [measure(deck.width, length)], view.left - 26, upright=True)
    x, y = view.at(0, 0)
    sheet.arrow((x, y - 12), (x + 34, y - 12), GREY)
    sheet.text((x + 39, y - 13), "x", "start", fill=GREY, font_style="italic")
    sheet.arrow((view.left - 12, y), (view.left - 12, y + 30), GREY)
    sheet.text((view.left - 12, y - 10), "y", fill=GREY, font_style="italic")
    if deck.skew:
        sheet.text((view.at(deck.length, 0)[0], y - 13), f"skew {trimmed(deck.skew, 3)}°", "end")
    if deck.assumed:
        mark_assumed(sheet, view.bottom + 46)
    return sheet.svg(view.bottom + 38 + 18 * deck.assumed, f"Plan of {deck.id}, to scale")


def mark_assumed(sheet: Sheet, level: float) -> None:
    """In the figure itself, so that the warning goes wherever the picture is copied."""
    words = "ASSUMED SECTIONS: from a template, not from drawings"
    sheet.text((WIDTH / 2, level), words, font_weight=700, letter_spacing=0.4)


def _draw_traffic(sheet: Sheet, view: PlanView, system: UnitSystem) -> None:
    deck, across = view.deck, view.deck.traffic == "across"
    lines = sorted({0.0, *bearing_lines(deck), deck.width})
    panels = [(left + right) / 2 for left, right in pairwise(lines)] if len(lines) > 2 else []
    for way in deck.carriageways:
        middle = (way.from_ + way.to) / 2
        x, y = (middle, deck.width / 2) if across else (deck.span_lengths[0] / 2, middle)
        clear = [panel for panel in panels if across or way.from_ < panel < way.to]
        x, y = view.at(x, min((abs(panel - y), panel) for panel in clear)[1] if clear else y)
        room = view.scale_x * (way.to - way.from_ if across else deck.span_lengths[0])
        size = measure(way.to - way.from_, system.length, 4)
        words = next((one for one in (f"carriageway {size}", size) if text_width(one) < room), "")
        sheet.text((x, y), words, halo=True, fill=GREY)
        for sign in (-1, 1):
            if across:
                sheet.arrow((x, y + sign * 12), (x, y + sign * 44), GREY)
            elif room > 210:
                sheet.arrow((x + sign * 66, y), (x + sign * 98, y), GREY)
