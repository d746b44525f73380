"""Newmark's stiffness and carry-over constants of one panel (his appendix B).

β = n·π·b/a for harmonic n of a panel b wide and a long. Every hyperbolic function is taken times
e^−β, so that none overflows, and sinh β − β comes from its series where it would cancel.
"""

import math
from typing import NamedTuple

import numpy as np

from deckrate.solver.surfaces import Floats

_SERIES = [1 / math.factorial(power) for power in range(19, 2, -2)]


class PanelConstants(NamedTuple):
    """Edge forces for a unit movement of one edge, with the far edge fixed. All are positive for a beam.

    K and kK are the near and far moments for a rotation, in N/b. Q and qQ are the moments for a
    deflection (and the reactions for a rotation), in N/b². T and tT are the reactions for a
    deflection, in N/b³.
    """

    K: Floats
    kK: Floats
    Q: Floats
    qQ: Floats
    T: Floats
    tT: Floats


def sinh_excess(beta: Floats) -> Floats:
    """(sinh β − β)·e^−β."""
    decay = np.exp(-beta)
    small = np.minimum(beta, 1.0)
    series = np.polyval(_SERIES, small * small) * small**3
    excess: Floats = np.where(beta < 1, series * decay, (1 - decay * decay) / 2 - beta * decay)
    return excess


def panel_constants(beta: Floats, poisson: Floats | float) -> PanelConstants:
    decay = np.exp(-beta)
    sinh, cosh = -np.expm1(-2 * beta) / 2, (1 + decay * decay) / 2
    excess, double_excess = sinh_excess(np.stack([beta, 2 * beta]))
    scale = 2 * beta / (excess * (sinh + beta * decay))  # 2β / (sinh²β − β²)
    square = beta * beta
    return PanelConstants(
        K=scale * double_excess / 2,
        kK=scale * decay * (beta * np.expm1(-beta) ** 2 / 2 - excess),
        Q=scale * beta * sinh * sinh - (1 - poisson) * square,
        qQ=scale * square * sinh * decay,
        T=scale * square * (sinh * cosh + beta * decay * decay),
        tT=scale * square * (sinh + beta * cosh) * decay,
    )
