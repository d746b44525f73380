"""Bijlaard's, Chettoe's and Pigeaud's methods, beside the solver."""

from collections.abc import Iterator

from deckrate.classical.bijlaard.formulas import aspect_warnings, bijlaard_moments
from deckrate.classical.chettoe.design import deck_slab_designs, loading_curve
from deckrate.classical.chettoe.pigeaud import pigeaud_moments
from deckrate.classical.comparison.bench import Bay, Bench, Comparison
from deckrate.model.errors import InputError
from deckrate.model.panel import Panel
from deckrate.model.probes import Load
from deckrate.model.slab_strip import WheelPanel
from deckrate.traffic.sweep import envelope

TRAIN = "mot-1922-train"  # the loading that Chettoe's curve stands for
PRESSURE = 10.0  # kPa
_ENDLESS_FROM = 4.0  # spans: more of a panel than this makes no difference under a central wheel


def bijlaard(bench: Bench, bay: Bay) -> Iterator[Comparison]:
    if not bay.on_beams:
        return
    deck = bench.deck
    walls = {line.at for line in deck.supports if line.kind == "fixed"}
    sides = {"bottom": (bay.left, bay.continuous[0]), "top": (bay.right, bay.continuous[1])}
    fixed = {name: y for name, (y, continuous) in sides.items() if continuous or y in walls}
    edges = {name: "fixed" if name in fixed else "simple" for name in ("left", "right", *sides)}
    found = bijlaard_moments(
        Panel.model_validate(
            {"lx": bench.span, "ly": bay.width, "slab": _slab(bay), "edges": edges, "pressure": PRESSURE}
        )
    )
    beyond = aspect_warnings(bench.span, bay.width)
    remarks = ["takes the beams as rigid, and an edge over an inner beam as fixed", *found.warnings]

    size = {"length": deck.length, "width": deck.width}
    load = Load(force=PRESSURE * deck.length * deck.width, x=deck.length / 2, y=deck.width / 2, **size)
    shares = [tenth / 10 - 0.5 for tenth in range(1, 10)]
    grid = [
        (bench.x + along * bench.span, bay.y + across * bay.width) for along in shares for across in shares
    ]
    method, loading = f"Bijlaard, case {found.case}", f"{PRESSURE:g} kPa on the whole deck"
    for effect, hand in (("mx", found.mx), ("my", found.my)):
        solver = max(bench.read_at(load, [(effect, x, y) for x, y in grid]))
        yield bay.row(method, f"greatest {effect}, {loading}", effect, hand, solver, beyond, remarks)
    if fixed:
        # Just inside the bay, since a beam that resists torsion has a different moment on each side.
        solver = min(bench.read(load, *(("my", y + 1e-4 * (bay.y - y)) for y in fixed.values())))
        hand = min(found.edges.values())
        yield bay.row(method, f"my at a fixed edge, {loading}", "my", hand, solver, beyond, remarks)


def chettoe(bench: Bench, bay: Bay) -> Iterator[Comparison]:
    middle = bay.y if bay.on_beams else bench.x
    found = next((one for one in deck_slab_designs(bench.deck) if one.start <= middle <= one.end), None)
    if found is None or (found.effect == "my") != bay.on_beams:
        raise InputError("beams", "the loading curve needs a slab that spans between two supports")
    design, other = found.design, "mx" if found.effect == "my" else "my"
    beyond = []
    if design.effective_span < loading_curve().points[0].length:
        beyond.append("the span is shorter than the loading curve's first point")
    if bay.on_beams and bench.span < 2 * bay.width:
        beyond.append("the curve is for panels at least twice as long as they are wide")
    remarks = [f"the solver's figure is for the train that the curve stands for, {TRAIN}", *design.warnings]
    main = share = None
    try:
        probes = [{"effect": effect, "x": bench.x, "y": bay.y} for effect in (found.effect, other)]
        main, second = envelope(bench.deck, TRAIN, probes).maxima.tolist()
        share = second / main if main > 0 else None
    except InputError as error:
        remarks[0] = f"the solver has no figure, since the train cannot be placed ({error})"
    method = "Chettoe, loading curve"
    yield bay.row(
        method, f"{found.effect}, live load", found.effect, design.live_moment, main, beyond, remarks
    )
    yield bay.row(
        method, f"{other}/{found.effect}, live load", "", design.distribution_share, share, beyond, remarks
    )


def pigeaud(bench: Bench, bay: Bay) -> Iterator[Comparison]:
    deck, tyre = bench.deck, bench.tyre
    found = pigeaud_moments(
        WheelPanel.model_validate(
            {
                "lx": min(bench.span, _ENDLESS_FROM * bay.width) if bay.on_beams else bench.span,
                "ly": min(bay.width, _ENDLESS_FROM * bench.span),
                "slab": _slab(bay),
                "wheels": [{"force": bench.force, "length": tyre.length, "width": tyre.width}],
                "surfacing_depth": deck.surfacing.depth if deck.surfacing else 0.0,
                "supported": "four" if bay.on_beams else "two",
                "continuous": any(bay.continuous),
            }
        )
    )
    load = found.patches[0].model_copy(update={"x": bench.x, "y": bay.y})
    remarks = [
        f"takes the beams as rigid, with a continuity factor of {found.continuity_factor:g}"
    ] * bay.on_beams
    solved = bench.read(load, ("mx", bay.y), ("my", bay.y))
    for effect, hand, solver in zip(("mx", "my"), (found.mx, found.my), solved, strict=True):
        yield bay.row(
            "Pigeaud", f"{effect}, wheel in the middle", effect, hand, solver, (), [*remarks, *found.warnings]
        )


def _slab(bay: Bay) -> dict[str, float]:
    return {key: getattr(bay.slab, key) for key in ("thickness", "elastic_modulus", "poisson")}
