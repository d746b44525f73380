"""The rating equation, at every place at once."""

from typing import NamedTuple

import numpy as np

from deckrate.model.errors import InputError
from deckrate.rating.schedule import Schedule, Table
from deckrate.solver.surfaces import Floats

_NOISE = 1e-4  # of the greatest effect of its kind; a solver leaves less than this where statics has none


class Outcome(NamedTuple):
    factor: float
    row: int
    sense: int
    fails_under_dead_load: bool
    in_doubt: list[tuple[int, int]]  # (row, sense) of each caveat that could change the answer


def least_factor(schedule: Schedule, table: Table, live: Floats, live_factor: float) -> Outcome:
    """RF = (C − γDC·DC − γDW·DW − γ·P)/(γ·LL) (MBE 6A.4.2.1, 6B.4.1). `live` is [place, sense], a size."""
    loaded, slack = np.zeros(live.shape, dtype=bool), np.zeros_like(live)
    for rows in schedule.kinds:
        loaded[rows] = live[rows] > _NOISE * live[rows].max()
        slack[rows] = _NOISE * np.abs(table.dead[rows]).max()
    overloaded = table.checked & (table.dead > table.capacity + slack)
    standing = table.dead + live_factor * table.crowd

    def factors(capacity: Floats | float) -> Floats:
        spare = capacity - standing
        without_live = np.where(spare < -slack, 0.0, np.inf)
        return np.divide(spare, live_factor * live, out=without_live, where=loaded)

    if overloaded.any():
        ranking = np.where(overloaded, table.capacity / np.maximum(table.dead, 1e-300), np.inf)
    else:
        ranking = np.where(table.checked, factors(table.capacity), np.inf)
    # Mirror images tie but for rounding, and the first of them is named on every machine.
    row, sense = divmod(int(ranking.round(7).argmin()), 2)
    if ranking[row, sense] == np.inf:
        raise InputError("members", "the vehicle has no effect on any that has a resistance")
    factor = 0.0 if overloaded.any() else max(float(ranking[row, sense]), 0.0)
    doubts = np.argwhere(table.doubtful & (factors(0.0) < max(factor, 1.0)))
    return Outcome(factor, row, sense, bool(overloaded.any()), [(r, s) for r, s in doubts.tolist()])


def posting_load(weight: float, factor: float, barred_below: float) -> float | None:
    """The safe gross weight to post, in the unit of `weight` (MBE 6A.8.3). None if no sign is needed."""
    if factor >= 1:
        return None
    return weight * max((factor - barred_below) / (1 - barred_below), 0.0)
