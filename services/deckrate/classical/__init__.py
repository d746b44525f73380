"""The papers' hand methods, and single panels.

The names exported here are public. They load on first use, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from deckrate.classical.bijlaard.floors import distribute_floor as distribute_floor
    from deckrate.classical.bijlaard.formulas import bijlaard_moments as bijlaard_moments
    from deckrate.classical.bijlaard.formulas import compare_bijlaard as compare_bijlaard
    from deckrate.classical.chettoe.design import deck_slab_designs as deck_slab_designs
    from deckrate.classical.chettoe.design import design_slab as design_slab
    from deckrate.classical.chettoe.pigeaud import pigeaud_moments as pigeaud_moments
    from deckrate.classical.compare import compare_methods as compare_methods
    from deckrate.classical.newmark.distribution import distribute as distribute
    from deckrate.classical.newmark.tables import newmark_table as newmark_table
    from deckrate.classical.newmark.westergaard import RoundWheel as RoundWheel
    from deckrate.classical.newmark.westergaard import equivalent_diameter as equivalent_diameter
    from deckrate.classical.newmark.westergaard import westergaard_moments as westergaard_moments
    from deckrate.classical.panels.converge import solve_panel as solve_panel
    from deckrate.classical.panels.three_edges import three_edge_table as three_edge_table
    from deckrate.classical.yasumi.slab import YasumiSlab as YasumiSlab
    from deckrate.classical.yasumi.slab import yasumi_slab as yasumi_slab
    from deckrate.classical.yasumi.strip import YasumiStrip as YasumiStrip
    from deckrate.classical.yasumi.strip import yasumi_strip as yasumi_strip
    from deckrate.model.panel import Floor as Floor
    from deckrate.model.panel import Panel as Panel
    from deckrate.model.slab_strip import SlabStrip as SlabStrip
    from deckrate.model.slab_strip import WheelPanel as WheelPanel

_HOMES: dict[str, str] = {
    "Floor": "model.panel",
    "Panel": "model.panel",
    "SlabStrip": "model.slab_strip",
    "WheelPanel": "model.slab_strip",
    "bijlaard_moments": "classical.bijlaard.formulas",
    "compare_bijlaard": "classical.bijlaard.formulas",
    "deck_slab_designs": "classical.chettoe.design",
    "design_slab": "classical.chettoe.design",
    "distribute_floor": "classical.bijlaard.floors",
    "pigeaud_moments": "classical.chettoe.pigeaud",
    "solve_panel": "classical.panels.converge",
    "three_edge_table": "classical.panels.three_edges",
    "compare_methods": "classical.compare",
    "distribute": "classical.newmark.distribution",
    "newmark_table": "classical.newmark.tables",
    "RoundWheel": "classical.newmark.westergaard",
    "equivalent_diameter": "classical.newmark.westergaard",
    "westergaard_moments": "classical.newmark.westergaard",
    "YasumiSlab": "classical.yasumi.slab",
    "yasumi_slab": "classical.yasumi.slab",
    "YasumiStrip": "classical.yasumi.strip",
    "yasumi_strip": "classical.yasumi.strip",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'deckrate.classical' has no attribute {name!r}")
    return getattr(import_module(f"deckrate.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted(__all__)
