"""Bijlaard's equations 27 to 30 with his Tables I and II: six edge cases, uniform load, ν = 0.

The symbols are his, and ε = ly/lx. docs/verification.md says how the damaged figures were read.
"""

from typing import NamedTuple

LEAST_ASPECT, MOST_ASPECT = 0.5, 2.0

# A beam's greatest sagging and hogging moments in q·l², with no, one or two fixed ends.
_SAGGING = (1 / 8, 9 / 128, 1 / 24)
_HOGGING = (0.0, 1 / 8, 1 / 12)


class _Constants(NamedTuple):
    beta: float
    delta: float
    gamma: float
    a: float = 0.0
    phi: float = 0.0
    psi: float = 0.0


class _Case(NamedTuple):
    name: str
    mu: float
    tall: _Constants  # ε ≥ 1
    wide: _Constants  # ε ≤ 1


# By the number of fixed ends in x and in y.
_TABLE_I = {
    (0, 0): _Case("I", 1, _Constants(7 / 6, 1, 2), _Constants(7 / 6, 1, 2)),
    (2, 2): _Case(
        "II",
        1,
        _Constants(1.21, 0.91, 0.86, 1.18, 0.27, 0.22),
        _Constants(1.32, 1.10, 0.94, 1.30, 0.27, 0.22),
    ),
    (1, 1): _Case(
        "III",
        1,
        _Constants(1.20, 0.94, 1.33, 1.20, 0.37, 0.24),
        _Constants(1.29, 1.07, 1.42, 1.28, 0.37, 0.24),
    ),
    (0, 2): _Case("IV", 5, _Constants(1.26, 5.22, 3.08), _Constants(1.43, 6.19, 3.34, 6.88, 0.22, 0.07)),
    (0, 1): _Case("V", 2.5, _Constants(1.22, 2.53, 2.64), _Constants(1.26, 2.69, 2.72, 3.11, 0.32, 0.12)),
    (1, 2): _Case(
        "VI",
        2,
        _Constants(1.23, 1.94, 1.55, 1.23, 0.40, 0.38),
        _Constants(1.36, 2.29, 1.68, 2.66, 0.25, 0.11),
    ),
}
# Equation 29's A, B and p for a short edge in x, and its C, D and p for a short edge in y.
_SHORT_IN_X = {"II": (0.057, 0.25, 6), "III": (0.08, 0.19, 5)}
_SHORT_IN_Y = {
    "II": (0.057, 0.004, 6),
    "III": (0.08, 0.006, 5),
    "IV": (0.12, 0.05, 2),
    "V": (0.12, 0.033, 3),
    "VI": (0.08, 0.018, 4),
}


class UnitMoments(NamedTuple):
    """Moments under unit pressure: the greatest sagging each way, and the hogging at a fixed end."""

    mx: float
    my: float
    edge_x: float  # mx at a fixed left or right edge; zero if there is none
    edge_y: float


def case_name(fixed_x: int, fixed_y: int) -> str:
    return _TABLE_I[min(fixed_x, fixed_y), max(fixed_x, fixed_y)].name


def unit_moments(lx: float, ly: float, fixed_x: int, fixed_y: int) -> UnitMoments:
    """For a panel with `fixed_x` of its left and right edges fixed, and `fixed_y` of the other two."""
    if fixed_x > fixed_y:
        turned = unit_moments(ly, lx, fixed_y, fixed_x)
        return UnitMoments(turned.my, turned.mx, turned.edge_y, turned.edge_x)
    case, e = _TABLE_I[fixed_x, fixed_y], ly / lx
    tall, wide = case.tall, case.wide

    def d(k: _Constants) -> float:
        return e**4 + k.gamma * e**2 + k.delta

    own = tall if e >= 1 else wide
    mx = _SAGGING[fixed_x] * own.beta * e**4 / d(own) * lx**2
    my = _SAGGING[fixed_y] * own.beta * case.mu / d(own) * ly**2
    edge_x = edge_y = 0.0
    if fixed_x and e >= 1:
        edge_x = -_HOGGING[fixed_x] * tall.a * (e**4 + tall.phi * e**2 + tall.psi) / d(tall) * lx**2
    elif fixed_x:
        edge_x = _short_edge_in_x(case.name, max(e, LEAST_ASPECT)) * ly**2
    if fixed_y and e <= 1:
        edge_y = -_HOGGING[fixed_y] * wide.a * (1 + wide.phi * e**2 + wide.psi * e**4) / d(wide) * ly**2
    elif fixed_y:
        edge_y = _short_edge_in_y(case.name, min(e, MOST_ASPECT)) * lx**2
    if e == 1 and fixed_x == fixed_y:
        edge_y = edge_x  # the two halves of Table I differ in their rounding, and a square must not
    return UnitMoments(mx, my, edge_x, edge_y)


def _short_edge_in_x(case: str, e: float) -> float:
    if case == "VI":
        return -0.057 - 0.06 * (e - 0.5) ** 2 + 0.35 * (e - 0.5) ** 5  # equation 30
    a, b, p = _SHORT_IN_X[case]
    return -a + b * (e - 0.5) ** p


def _short_edge_in_y(case: str, e: float) -> float:
    c, d, p = _SHORT_IN_Y[case]
    # A case that is the same when turned must give the same moment as `_short_edge_in_x` does for 1/ε.
    return -c + d * ((2 - e) / (e if case in _SHORT_IN_X else 1)) ** p
