"""Bijlaard's moments for one panel, alone or beside the converged ones."""

from dataclasses import dataclass

from deckrate.classical.bijlaard.cases import LEAST_ASPECT, MOST_ASPECT, case_name, unit_moments
from deckrate.classical.bijlaard.factors import CarryOver, carry_over
from deckrate.model.deck import Slab
from deckrate.model.errors import InputError
from deckrate.model.panel import LinearPressure, Panel

ROUGH_LONG_SPAN = (
    "the moment in the long span is rough: within the formulas' range it is from about half to a third "
    "more than the converged value"
)


@dataclass(frozen=True)
class PanelMoments:
    """The greatest moments in the two spans, and the moment across each fixed edge. Sagging is positive."""

    mx: float
    my: float
    edges: dict[str, float]


@dataclass(frozen=True)
class BijlaardMoments(PanelMoments):
    case: str
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class BijlaardComparison:
    case: str
    formulas: PanelMoments | None  # there are none for a hydrostatic load
    converged: PanelMoments
    error: float  # of the converged values, relative
    carry_over: dict[str, CarryOver]  # from an end in "x" or in "y" of this panel, were it fixed all round
    warnings: tuple[str, ...]


def bijlaard_moments(panel: Panel) -> BijlaardMoments:
    """The formulas' moments for a panel on four edges under uniform pressure."""
    fixed_x, fixed_y = _fixed_ends(panel)
    if isinstance(panel.pressure, LinearPressure):
        raise InputError("pressure", "Bijlaard's formulas are offered for a uniform pressure only")
    unit = unit_moments(panel.lx, panel.ly, fixed_x, fixed_y)
    edges = {
        name: panel.pressure * (unit.edge_x if name in ("left", "right") else unit.edge_y)
        for name, kind in panel.edges
        if kind == "fixed"
    }
    warnings = (*aspect_warnings(panel.lx, panel.ly), *slab_warnings(panel.slab))
    warnings += (ROUGH_LONG_SPAN,) if panel.lx != panel.ly else ()
    return BijlaardMoments(
        panel.pressure * unit.mx, panel.pressure * unit.my, edges, case_name(fixed_x, fixed_y), warnings
    )


def compare_bijlaard(panel: Panel) -> BijlaardComparison:
    """The formulas beside the converged solution. A hydrostatic load gets the converged one alone."""
    from deckrate.classical.panels.converge import solve_panel  # scipy is slow to load

    case, formulas = case_name(*_fixed_ends(panel)), None
    if isinstance(panel.pressure, LinearPressure):
        warnings: tuple[str, ...] = (
            "Bijlaard's constants for hydrostatic load could not be read with certainty, "
            "so this panel is solved numerically only",
            *aspect_warnings(panel.lx, panel.ly),
        )
    else:
        quick = bijlaard_moments(panel)
        formulas, warnings = PanelMoments(quick.mx, quick.my, quick.edges), quick.warnings
    exact = solve_panel(panel)
    spans = (one.max if exact.deflection >= 0 else one.min for one in (exact.mx, exact.my))
    return BijlaardComparison(
        case=case,
        formulas=formulas,
        converged=PanelMoments(next(spans), next(spans), exact.edges),
        error=exact.error or 0.0,
        carry_over={"x": carry_over(panel.lx, panel.ly), "y": carry_over(panel.ly, panel.lx)},
        warnings=warnings + exact.warnings,
    )


def aspect_warnings(lx: float, ly: float) -> tuple[str, ...]:
    if LEAST_ASPECT - 1e-9 <= ly / lx <= MOST_ASPECT + 1e-9:
        return ()
    return (f"ly/lx is {ly / lx:.3g}, outside Bijlaard's range of {LEAST_ASPECT:g} to {MOST_ASPECT:g}",)


def slab_warnings(slab: Slab) -> tuple[str, ...]:
    warnings = []
    if slab.poisson:
        warnings.append(
            f"Bijlaard takes Poisson's ratio as 0; with {slab.poisson:g} the span moments exceed his"
        )
    if slab.transverse_stiffness_ratio != 1:
        warnings.append("Bijlaard's formulas are for an isotropic slab, and ignore this slab's orthotropy")
    return tuple(warnings)


def _fixed_ends(panel: Panel) -> tuple[int, int]:
    for name, kind in panel.edges:
        if kind == "free":
            raise InputError(f"edges.{name}", "Bijlaard's cases have no free edge; use `deckrate panel`")
    if panel.loads:
        raise InputError("loads", "Bijlaard's formulas take no wheels; use `deckrate panel`")
    return panel.edges.in_x.count("fixed"), panel.edges.in_y.count("fixed")
