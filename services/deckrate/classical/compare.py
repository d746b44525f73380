"""Every hand method that applies to a deck, beside the solver's result."""

from collections.abc import Callable, Iterator, Sequence

from pydantic import ValidationError

from deckrate.classical.comparison import newmark, panels, yasumi
from deckrate.classical.comparison.bench import Bay, Bench, Comparison, typical_bays
from deckrate.model.deck import Deck
from deckrate.model.errors import InputError, faults_of
from deckrate.model.unit_systems import Unit, UnitSystem
from deckrate.model.vehicle import Vehicle
from deckrate.traffic.library import library_vehicle

DEFAULT_VEHICLE = "japan-1926-12t"  # the truck of Yasumi's examples

_METHODS: dict[str, Callable[[Bench, Bay], Iterator[Comparison]]] = {
    "Newmark, indirect method": newmark.distribution,
    "Westergaard": newmark.westergaard,
    "Yasumi, effective width": yasumi.effective_widths,
    "Yasumi, plate": yasumi.plate,
    "Yasumi, three-span strip": yasumi.strip,
    "Pigeaud": panels.pigeaud,
    "Chettoe, loading curve": panels.chettoe,
    "Bijlaard": panels.bijlaard,
}
_PURE = Unit("", 1.0, 3)


def compare_methods(deck: Deck, vehicle: Vehicle | str | None = None) -> list[Comparison]:
    """The hand methods on the widest outer and inner bays, or on the whole of a solid slab.

    Those that take a wheel get the heaviest of the vehicle, or of a library id, with its impact.
    """
    chosen = vehicle or DEFAULT_VEHICLE
    bench = Bench(deck, library_vehicle(chosen) if isinstance(chosen, str) else chosen)
    rows: list[Comparison] = []
    for bay in typical_bays(deck):
        for name, method in _METHODS.items():
            try:
                rows += list(method(bench, bay))
            except (InputError, ValidationError) as refusal:
                reasons = "; ".join(map(str, faults_of(refusal)))
                note = f"Outside its range: {reasons}."
                rows.append(
                    Comparison(name, "not worked", "", (bay.left, bay.right), None, None, None, False, note)
                )
    return rows


def comparison_table(rows: Sequence[Comparison], system: UnitSystem) -> tuple[list[str], list[list[str]]]:
    """A header and rows of text. The note comes last."""
    header = [f"Bay, {system.length.label}", "Method", "Quantity", "Unit", "Hand", "Solver", "Hand/solver"]
    table = []
    for row in rows:
        unit = system.of_effect(row.effect) if row.effect else _PURE
        bay = " to ".join(f"{system.length.of(y):.4g}" for y in row.band or ())
        figures = ["" if value is None else unit.number(value) for value in (row.hand, row.solver)]
        ratio = "" if row.ratio is None else f"{row.ratio:z.2f}"
        within = "yes" if row.in_range else "NO"
        table.append([bay, row.method, row.quantity, unit.label, *figures, ratio, within, row.note])
    return [*header, "In range", "Note"], table
