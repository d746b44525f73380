"""A vehicle's wheels from above, to scale, with its axle loads and spacings."""

from itertools import pairwise

from markupsafe import Markup

from deckrate.model.unit_systems import UnitSystem
from deckrate.model.vehicle import Vehicle
from deckrate.reports.figures.svg import CONCRETE, GREY, INK, WIDTH, Sheet, text_width
from deckrate.reports.wording import measure, trimmed

_SIDE, _TOP, _MOST_HEIGHT = 84, 50, 130


def vehicle_figure(vehicle: Vehicle, system: UnitSystem) -> Markup:
    """Empty for a load model that has no axles."""
    if not vehicle.axles:
        return Markup()
    sheet, axles, unit = Sheet(), vehicle.axles, system.length
    overhang = max(axle.tyre.length for axle in axles) / 2 + 0.6
    length = axles[-1].at + 2 * overhang
    scale = min((WIDTH - 2 * _SIDE) / length, _MOST_HEIGHT / vehicle.lane_width)
    left, height = (WIDTH - length * scale) / 2, vehicle.lane_width * scale
    places, middle = [left + (overhang + axle.at) * scale for axle in axles], _TOP + height / 2
    sheet.box((left, _TOP), (left + length * scale, _TOP + height), fill="#f6f7f8", stroke=CONCRETE)
    sheet.arrow((places[-1], middle), (left + 2, middle), GREY)
    reached = 0.0
    for x, axle in zip(places, axles, strict=True):
        # The vehicle heads to the left, so a wheel at a greater offset is higher on the sheet.
        wheels = [middle - offset * scale for offset in axle.offsets]
        sheet.line((x, wheels[0]), (x, wheels[-1]), stroke_width=1.2)
        long, wide = (max(size * scale, 3) / 2 for size in (axle.tyre.length, axle.tyre.width))
        for y in wheels:
            sheet.box((x - long, y - wide), (x + long, y + wide), fill=INK, stroke="none")
        sheet.arrow((x, _TOP - 26), (x, _TOP - 4))
        words = trimmed(system.force.of(axle.load), 3)
        if x - text_width(words) / 2 > reached:
            sheet.text((x, _TOP - 36), words, font_weight=600)
            reached = x + text_width(words) / 2 + 2
    sheet.text((left - 14, _TOP - 36), f"axles, {system.force.label}", "end", fill=GREY)
    sheet.chain([_TOP, _TOP + height], [f"lane {measure(vehicle.lane_width, unit, 3)}"], left - 14, True)
    level = _TOP + height + 26
    if len(axles) > 1:
        gaps = []
        for ahead, axle in pairwise(axles):
            ends = dict.fromkeys(axle.at - ahead.at + more for more in (0.0, axle.extra_spacing))
            gaps.append(" to ".join(trimmed(unit.of(end), 3) for end in ends))
        sheet.chain(places, gaps, level)
        sheet.text((left - 14, level - 9), f"spacing, {unit.label}", "end", fill=GREY)
    total = sum(axle.load for axle in axles)
    weight = f"{measure(total, system.force, 4)} ({measure(total, system.weight, 3)})"
    sheet.text((WIDTH / 2, level + 20), f"{weight} over {measure(axles[-1].at, unit, 4)}", fill=GREY)
    return sheet.svg(level + 32, f"Axles of {vehicle.id}, to scale")
