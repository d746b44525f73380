"""Values and envelopes as rows: rounded for people, or in full for programs."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from deckrate.model.probes import Probe
from deckrate.model.unit_systems import SI, Unit, UnitSystem

if TYPE_CHECKING:
    from deckrate.model.envelopes import Envelope, Envelopes

Table = tuple[list[str], list[list[object]]]

LENGTH_KEYS = ("x", "y", "from", "to", "length", "width", "centre", "axles")
_COINCIDENT = {"member_moment": "member_shear", "member_shear": "member_moment"}


def value_table(values: Iterable[tuple[Probe, float]], system: UnitSystem, *, rounded: bool) -> Table:
    rows = []
    for probe, value in values:
        unit = _unit(probe, system, rounded)
        rows.append([probe.effect, *_place(probe, system, rounded), _cell(value, unit, rounded), unit.label])
    header = ["effect", *_place_header(system), "value", "unit"]
    return _without_empty_columns(header, rows) if rounded else (header, rows)


def envelope_header(system: UnitSystem) -> list[str]:
    extremes = ["max", "min", "unit", "with max", "with min", "with unit", "rule"]
    return ["member", "effect", *_place_header(system), *extremes]


def envelope_rows(
    envelopes: Iterable["Envelope"], system: UnitSystem, *, rounded: bool
) -> Iterator[list[object]]:
    """A row a probe. "With" is the coincident effect: a moment's shear, or a shear's moment."""
    for envelope in envelopes:
        probe, extremes = envelope.probe, (envelope.max, envelope.min)
        unit = _unit(probe, system, rounded)
        other = system.of_effect(_COINCIDENT.get(probe.effect, probe.effect))
        coincident = [_cell(extreme.coincident, other, rounded) for extreme in extremes]
        yield [
            envelope.member,
            probe.effect,
            *_place(probe, system, rounded),
            *(_cell(extreme.value, unit, rounded) for extreme in extremes),
            unit.label,
            *coincident,
            None if coincident == [None, None] else other.label,
            extremes[0].rule or extremes[1].rule,
        ]


def envelope_table(envelopes: Iterable["Envelope"], system: UnitSystem, *, rounded: bool) -> Table:
    table = envelope_header(system), list(envelope_rows(envelopes, system, rounded=rounded))
    return _without_empty_columns(*table) if rounded else table


def worst_table(envelopes: Iterable["Envelope"], system: UnitSystem) -> Table:
    """For each effect on each member or line along the span, its two extremes and their stations."""
    lines: dict[tuple[object, ...], list[Envelope]] = defaultdict(list)
    for envelope in envelopes:
        probe = envelope.probe
        lines[envelope.member, probe.effect, probe.band, probe.y is not None and probe.side].append(envelope)
    length, rows = system.length, []
    for line in lines.values():
        high = max(line, key=lambda envelope: envelope.max.value)
        low = min(line, key=lambda envelope: envelope.min.value)
        probe, unit = high.probe, system.of_effect(high.probe.effect)
        across = " to ".join(f"{length.of(y):.{length.decimals}f}" for y in sorted(set(probe.band)))
        row: list[object] = [high.member, probe.effect]
        row.append(across + (" right" if probe.y is not None and probe.side == "right" else ""))
        for value, x in ((high.max.value, high.probe.x), (low.min.value, low.probe.x)):
            row += [unit.number(value), _position(x if value else None, length, rounded=True)]
        rows.append([*row, unit.label, high.max.rule or low.min.rule])
    station = f"at x ({length.label})"
    header = ["member", "effect", f"y ({length.label})", "max", station, "min", station, "unit", "rule"]
    return (header, rows) if any(row[-1] for row in rows) else (header[:-1], [row[:-1] for row in rows])


def envelope_document(envelopes: "Envelopes", system: UnitSystem) -> dict[str, Any]:
    """The envelopes' JSON, with every length, force and effect in the system's units."""
    document = envelopes.document(loads=True)
    if system is SI:
        return document
    for entry in document["envelopes"]:
        effect = entry["probe"]["effect"]
        units = dict.fromkeys(LENGTH_KEYS, system.length) | {
            "force": system.force,
            "value": system.coherent(effect),
            "coincident": system.coherent(_COINCIDENT.get(effect, effect)),
        }
        entry.update(converted(entry, units))
    return document | {"units": system.name}


def converted(value: Any, units: dict[str, Unit], key: str = "") -> Any:
    """A JSON value with each number under one of the keys of `units` put into that unit."""
    if isinstance(value, dict):
        return {name: converted(item, units, name) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [converted(item, units, key) for item in value]
    return units[key].of(value) if key in units and value is not None else value


def _unit(probe: Probe, system: UnitSystem, rounded: bool) -> Unit:
    return system.of_effect(probe.effect) if rounded else system.coherent(probe.effect)


def _cell(value: float | None, unit: Unit, rounded: bool) -> object:
    if value is None:
        return None
    return unit.number(value) if rounded else float(unit.of(value))


def _position(at: float | None, length: Unit, rounded: bool) -> object:
    if at is None:
        return None
    return f"{length.of(at):z.{length.decimals}f}" if rounded else round(float(length.of(at)), 9)


def _place_header(system: UnitSystem) -> list[str]:
    return [*(f"{name} ({system.length.label})" for name in ("x", "y", "from", "to")), "side"]


def _place(probe: Probe, system: UnitSystem, rounded: bool) -> list[object]:
    places = [_position(at, system.length, rounded) for at in (probe.x, probe.y, probe.from_, probe.to)]
    return [*places, None if rounded and probe.side == "left" else probe.side]


def _without_empty_columns(header: list[str], rows: list[list[object]]) -> Table:
    kept = [index for index in range(len(header)) if any(row[index] is not None for row in rows)]
    return [header[index] for index in kept], [[row[index] for index in kept] for row in rows]
