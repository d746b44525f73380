"""Newmark's printed tables, cell by cell, against single harmonics of the solver."""

import csv
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from deckrate.classical.newmark.tables import newmark_table
from deckrate.model.deck import Deck
from deckrate.solver.distribution.influence import InfluenceLines
from deckrate.solver.distribution.joints import Joints
from deckrate.solver.distribution.readings import Line, Reading
from deckrate.solver.distribution.section import section_of
from deckrate.solver.surfaces import Floats
from verification.rows import Row

_RIGIDITY = 1000.0
_TENTHS = np.arange(11) / 10
_ENDLESS = 20.0  # b/s


class Cell(NamedTuple):
    table: int
    row: Row  # the solver's value against the printed one
    formula: float  # from the closed forms of his appendix B


@cache
def cells() -> list[Cell]:
    lines = Path(__file__).with_suffix(".csv").read_text().splitlines()[1:]
    found = []
    for number, ratio, *texts in csv.reader(lines):
        table = newmark_table(int(number), [ratio])
        names, formulas = list(table.header[1:]), list(table.rows[0][1:])
        if table.number == 1:
            names.append("C_Q with μ = 0.2")
            formulas.append(newmark_table(1, [ratio], 0.2).rows[0][-1])
        solved = _solved(table.number, float(ratio))
        for name, text, value, formula in zip(names, texts, solved, formulas, strict=True):
            quantity = f"Table {number}, {table.header[0]} = {ratio}, {name}"
            found.append(Cell(table.number, _row(quantity, text, float(value), formula), formula))
    return found


def _row(quantity: str, text: str, value: float, formula: float) -> Row:
    """A cell must hold to one unit of its last digit."""
    digits = text.rstrip("*")
    tolerance = 10.0 ** -len(digits.partition(".")[2]) / max(abs(float(digits)), 1.0)
    if text == digits:
        return Row(quantity, value, float(digits), tolerance=tolerance, scale=1.0)
    return Row(
        quantity, value, float(digits), formula, tolerance, 1.0, "a digit or sign is misread in the scan"
    )


def _solved(table: int, ratio: float) -> Floats:
    if table == 1:
        own, other = (_panel(ratio, poisson).panel_stiffness[0, 0] / _RIGIDITY for poisson in (0.0, 0.2))
        hinged = own[1, 1] - own[1, 3] ** 2 / own[3, 3]
        return np.array([own[1, 1], hinged, own[0, 0], own[0, 1], other[0, 1]])
    if table == 5:
        return np.array(_fixed_edge(_panel(ratio), np.array([0.5]), 1.0))[:, 0]
    if table == 13:
        at = np.array([ratio / _ENDLESS])
        values = _interior(_panel(_ENDLESS), at) | {4: _fixed_edge(_panel(_ENDLESS), at, 0.0)[1]}
        values[11] *= _ENDLESS**2
        return np.array([values[number][0] for number in (6, 4, 8, 9, 10, 11)])
    at = _TENTHS if table in (7, 10) else _TENTHS[1:-1]
    if table in (3, 4):
        return _fixed_edge(_panel(ratio), at, 0.0)[table - 3]
    return _interior(_panel(ratio), at)[table]


@cache
def _panel(ratio: float, poisson: float = 0.0) -> Joints:
    """A panel of unit width with fixed edges. The tenth harmonic of a 10 m span has s = 1 m."""
    slab = {"thickness": 0.1, "elastic_modulus": 12_000 * _RIGIDITY * (1 - poisson**2), "poisson": poisson}
    edges = [{"at": at, "kind": "fixed"} for at in (0, 1)]
    deck = Deck.model_validate({"id": "panel", "span": 10, "width": 1, "slab": slab, "supports": edges})
    return Joints(section_of(deck), np.array([10 * ratio]))


def _fixed_edge(joints: Joints, at: Floats, width: float) -> tuple[Floats, Floats]:
    """The influence lines of the left edge's hogging moment and of its reaction."""
    lines = InfluenceLines(joints, [Line((Reading("my", 0, 0.0),)), Line((Reading("edge_shear", 0, 0.0),))])
    moment, reaction = lines.mean(np.arange(2), np.array([at, at]), width)[..., 0]
    return -moment / joints.alpha[0] ** 2, reaction


def _interior(joints: Joints, at: Floats) -> dict[int, Floats]:
    """Tables 6 to 11, from the panel's shape when its edges are free to turn."""
    alpha, stiffness = joints.alpha[0], joints.panel_stiffness[0, 0] / _RIGIDITY
    u, v = alpha * at, alpha * (1 - at)
    left, right = np.exp(-u), np.exp(-v)
    basis = np.array(
        [
            [left, u * left, right, v * right],
            [-left, (1 - u) * left, right, (v - 1) * right],
            [left, (u - 2) * left, right, (v - 2) * right],
        ]
    )  # [derivative, term, place]

    def shape(deflection: float, moment: float) -> Floats:
        first, last = np.linalg.solve(stiffness[1::2, 1::2], [moment, 0.0] - deflection * stiffness[1::2, 0])
        derivatives: Floats = joints.shape_of_edges[0, 0] @ [deflection, first, 0.0, last] @ basis
        return derivatives

    sunk, bent = shape(1.0, -(alpha**2)), shape(0.0, 1.0)
    m_x, m_xy, m_y = alpha**2 * bent * [[1], [-1], [-1]]
    return {6: sunk[0], 7: -sunk[1], 8: m_x, 9: m_y, 10: m_xy, 11: bent[0]}
