"""Coefficient tables for the six slabs with one free edge, under a load that falls to zero at that edge."""

from collections.abc import Sequence

from deckrate.classical.panels.converge import solve_panel
from deckrate.classical.panels.results import Coefficients, CoefficientTable
from deckrate.model.errors import InputError
from deckrate.model.panel import EdgeKind, Edges, Panel, band_of

# The left, right and bottom edges. The top one is free.
CASES: dict[int, tuple[EdgeKind, EdgeKind, EdgeKind]] = {
    1: ("fixed", "fixed", "fixed"),
    2: ("fixed", "fixed", "simple"),
    3: ("fixed", "simple", "fixed"),
    4: ("simple", "simple", "fixed"),
    5: ("fixed", "simple", "simple"),
    6: ("simple", "simple", "simple"),
}
ASPECTS = tuple(0.5 + step / 8 for step in range(13))


def three_edge_table(
    case: int, *, poisson: float = 0.2, stiffness_ratio: float = 1.0, aspects: Sequence[float] = ASPECTS
) -> CoefficientTable:
    """The converged coefficients for one of the paper's cases, 1 to 6."""
    if case not in CASES:
        raise InputError("case", f"must be from 1 to {len(CASES)}")
    left, right, bottom = CASES[case]
    edges = Edges(left=left, right=right, bottom=bottom, top="free")
    # Any slab serves, since its rigidity is divided out.
    slab = {"thickness": 0.1, "elastic_modulus": 3e7, "poisson": poisson}
    shared = {
        "lx": 1,
        "slab": slab | {"transverse_stiffness_ratio": stiffness_ratio},
        "edges": edges,
        "pressure": {"bottom": 1, "top": 0},
    }
    rows = tuple(_coefficients(Panel.model_validate(shared | {"ly": aspect})) for aspect in aspects)
    return CoefficientTable(case, edges, poisson, stiffness_ratio, rows)


def _coefficients(panel: Panel) -> Coefficients:
    result = solve_panel(panel)
    return Coefficients(
        aspect=panel.ly,
        deflection=result.deflection * band_of(panel.slab, panel.ly).dx,
        mx=result.mx.max,
        my=result.my.max,
        side=result.edges.get("left"),
        bottom=result.edges.get("bottom"),
        error=result.error or 0.0,
    )
