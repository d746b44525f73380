"""Newmark's tables 1 to 13, for any ratio of sides."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from pydantic import Field

from deckrate.classical.newmark.coefficients import NARROWEST, distributed, endless, ordinates
from deckrate.model.base import Model
from deckrate.model.errors import InputError
from deckrate.model.units import Measure, Poisson
from deckrate.solver.distribution.constants import panel_constants

_PRINTED_RATIOS = [tenth / 10 for tenth in (*range(41), *range(42, 61, 2))]
_TITLES = {
    1: "Stiffnesses: K = C_K·N/b, S = C_S·N/b, T = C_T·N/b³ and Q = C_Q·N/b²",
    2: "Carry-over factors, each used with a minus sign",
    3: "C_M: the fixed-edge moment under a line load F is −C_M·F·b",
    4: "C_R: the fixed-edge reaction under a line load F is −C_R·F",
    5: "The fixed-edge moment and reaction under a pressure p are −c_m·p·b² and −c_r·p·b",
    6: "C: an edge deflection Δ with the moment −M_w = −(1 − μ)·N·π²·Δ/s² gives w = C·Δ, Mx = −My = C·M_w",
    7: "C_xy: an edge deflection with the moment −M_w gives Mxy = C_xy·M_w",
    8: "m_x: an edge moment M gives Mx = (m_x + μ·m_y)·M",
    9: "m_y: an edge moment M gives My = (m_y + μ·m_x)·M",
    10: "m_xy: an edge moment M gives Mxy = (1 − μ)·m_xy·M",
    11: "C_w: an edge moment M gives w = C_w·M·b²/N",
    12: "The constants of tables 1 and 5 for a slab with no far edge, with s in place of b",
    13: "The coefficients of tables 4 and 6 to 11 for a slab with no far edge, with s in place of b",
}
_ORDINATE = {3: "C_M", 4: "C_R", 6: "C", 7: "C_xy", 8: "m_x", 9: "m_y", 10: "m_xy", 11: "C_w"}


class TableChoice(Model):
    ratios: tuple[Annotated[float, Measure("", 0, 1000)], ...] = Field(
        (), max_length=200, description="Values of b/s, or of v/s in table 13. By default, those he prints"
    )
    poisson: Poisson = 0.0


@dataclass(frozen=True)
class NewmarkTable:
    number: int
    title: str
    header: tuple[str, ...]
    rows: tuple[tuple[float, ...], ...]


def newmark_table(number: int, ratios: Sequence[float | str] = (), poisson: float = 0.0) -> NewmarkTable:
    """One of his tables. b is the panel's width, and s the span over the number of the harmonic.

    Poisson's ratio changes only C_Q and q. Table 12 has one row, whatever the ratios.
    """
    if number not in _TITLES:
        raise InputError("number", f"Newmark's tables are numbered 1 to 13, and there is no table {number}")
    asked = TableChoice.model_validate({"ratios": tuple(ratios), "poisson": poisson})
    if number == 7 and any(ratio < NARROWEST for ratio in asked.ratios):
        raise InputError("ratios", "C_xy is infinite at b/s = 0")
    printed = {7: _PRINTED_RATIOS[1:], 13: _PRINTED_RATIOS[:40]}.get(number, _PRINTED_RATIOS)
    wanted = [0.0] if number == 12 else asked.ratios or printed
    rows = [_row(number, ratio, asked.poisson) for ratio in wanted]
    return NewmarkTable(number, _TITLES[number], (*rows[0],), tuple((*row.values(),) for row in rows))


def _row(number: int, ratio: float, poisson: float) -> dict[str, float]:
    if number in _ORDINATE:
        tenths = range(11) if number in (7, 10) else range(1, 10)
        return {"b/s": ratio} | {
            f"v/b = {tenth / 10:g}": getattr(ordinates(ratio, tenth / 10), _ORDINATE[number])
            for tenth in tenths
        }
    if number == 5:
        return dict(zip(("b/s", "c_m", "c_r"), (ratio, *distributed(ratio)), strict=True))
    if number == 12:
        pi = math.pi
        return {"C_K": 2 * pi, "C_T": 2 * pi**3, "C_Q": (1 + poisson) * pi**2, "c_m": pi**-2, "c_r": 2 / pi}
    if number == 13:
        names = ("v/s", "C", "C_R", "m_x", "m_y", "m_xy", "C_w")
        return dict(zip(names, (ratio, *endless(ratio)), strict=True))
    K, kK, Q, qQ, T, tT = map(float, panel_constants(np.array(math.pi * max(ratio, NARROWEST)), poisson))
    if number == 1:
        return {"b/s": ratio, "C_K": K, "C_S": K - kK**2 / K, "C_T": T, "C_Q": Q}
    return {"b/s": ratio, "k": kK / K, "q": qQ / Q, "t": tT / T}
