"""The sum over all harmonics, from the solution of a few.

A line's scaled amplitude h(n) is a smooth function of log n. So it is solved at the `HARMONICS`
only and interpolated between them, h(n) = Σ wⱼ(n)·hⱼ, and the sums over n of wⱼ(n) times the sines
are taken once for every deck, as functions of the angle θ = πx/span. The last harmonic stands for
infinity: its function is the simple beam's closed form less all the others, so nothing is cut off
and nothing rings. The cost does not depend on the span or on the size of a wheel.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from deckrate.model.patches import ON_STATION
from deckrate.solver.batches import weighted_rows
from deckrate.solver.surfaces import Floats

_LOW = (1, 2, 3, 4, 5, 6, 7, 9, 11, 14, 17, 21, 26, 33, 42, 53, 68, 88, 115, 150, 200, 270, 365, 500)
HARMONICS = np.array([*_LOW, 690, 970, 1400, 2050, 3000, 4500, 6750, 1e7])
NO_LENGTH = 1e-7  # of the span: a shorter load has no length
_STENCIL = 8
_INTERVALS = 320
_FINEST = 2e-4  # the angle below which the tables' intervals stop shrinking
_STEP = float(np.log1p(np.pi / _FINEST)) / _INTERVALS
_ANGLES = _FINEST * np.expm1(_STEP * np.arange(_INTERVALS + 1))


def summed(
    station: Floats, sloped: NDArray[np.bool_], tie: Floats, x: Floats, length: Floats | float, span: float
) -> Floats:
    """What each hⱼ contributes at a station, under a unit load over x ± length/2.

    `station`, `sloped` and `tie` are [row]; `x` is [row, point]; the result is [row, point, harmonic].
    A sloped effect (shear, twist) varies as cos αx, and the others as sin αx. `tie` is the side
    (−1 or 1) taken by a point load exactly on the station.
    """
    to_angle = np.pi / span
    half = np.broadcast_to(length, x.shape) * (to_angle / 2)
    spread = half > NO_LENGTH
    direct, image = (x - station[:, None]) * to_angle, (x + station[:, None]) * to_angle
    # Σ sin nθs·sin nθ / n² = [T₂(θ + θs) − T₂(θ − θs)] / 2, and Σ cos nθs·sin nθ / n has T₁ and a plus.
    # A patch's mean is the difference of the next T at its ends.
    order = np.where(sloped, 1, 2)[:, None] + spread
    size = np.where(sloped, 1 / np.pi, span / np.pi**2)[:, None] / np.where(spread, 2 * half, 2.0)
    toward = np.where(sloped, 1.0, -1.0)[:, None]
    lower = np.where(spread, -1.0, 1.0)
    half = half * spread
    direct = np.where(np.abs(direct) < ON_STATION * to_angle, tie[:, None] * 1e-300, direct)
    angles = np.stack([image + half, image - half, direct + half, direct - half], axis=-1)
    weights = np.stack([size, size * lower, size * toward, size * toward * lower], axis=-1)
    return _look_up(order[..., None], angles, weights)


def _look_up(order: NDArray[np.intp], angles: Floats, weights: Floats) -> Floats:
    """Σ weight·T_order(angle) over the last axis. T₁ and T₃ are odd, T₂ is even, and all repeat in 2π."""
    flipped = (angles < 0) | (angles > np.pi)
    angles = np.abs(angles)
    angles = np.abs(np.minimum(angles, 2 * np.pi - angles))
    weights = np.where(flipped & (order != 2), -weights, weights)
    interval = np.minimum((np.log1p(angles / _FINEST) / _STEP).astype(np.intp), _INTERVALS - 1)
    within = angles - _ANGLES[interval]
    powers = np.empty((*angles.shape, 4))
    powers[..., 0] = weights
    for power in range(1, 4):
        np.multiply(powers[..., power - 1], within, out=powers[..., power])
    return weighted_rows(_cubics(), (order - 1) * _INTERVALS + interval, powers)


@cache
def _cubics() -> Floats:
    """T₁ to T₃ as a Hermite cubic on each interval: [order·interval, power, harmonic]."""
    tables = _tables()
    value, slope = tables[1:], tables[:-1]
    width = np.diff(_ANGLES)[:, None]
    chord = np.diff(value, axis=1) / width
    start, end = slope[:, :-1], slope[:, 1:]
    terms = [
        value[:, :-1],
        start,
        (3 * chord - 2 * start - end) / width,
        (start + end - 2 * chord) / width**2,
    ]
    return np.stack(terms, axis=2).reshape(-1, 4, len(HARMONICS))


def _tables() -> Floats:
    """T₀ = Σ w·cos nθ and its three integrals: [order, angle, harmonic]."""
    every = np.arange(1, HARMONICS[-2] + 1)
    weights = _interpolation_weights(every)
    tables = np.zeros((4, len(_ANGLES), len(HARMONICS)))
    for block in np.array_split(np.arange(len(every)), 16):
        n, w = every[block, None], weights[block]
        cos, sin = np.cos(_ANGLES[:, None] * n.T), np.sin(_ANGLES[:, None] * n.T)
        tables[:, :, :-1] += [cos @ w, sin @ (w / n), -cos @ (w / n**2), -sin @ (w / n**3)]
    t, pi = _ANGLES, np.pi
    simple_beam = [
        np.full_like(t, -0.5),
        (pi - t) / 2,
        -(pi**2 / 6 - pi * t / 2 + t**2 / 4),
        -(pi**2 * t / 6 - pi * t**2 / 4 + t**3 / 12),
    ]
    tables[:, :, -1] = np.array(simple_beam) - tables.sum(axis=2)
    return tables


def _interpolation_weights(every: Floats) -> Floats:
    """Lagrange weights in log n over the nearest few solved harmonics: [n, harmonic]."""
    nodes, at = np.log(HARMONICS[:-1]), np.log(every)
    first = np.clip(nodes.searchsorted(at) - _STENCIL // 2, 0, len(nodes) - _STENCIL)
    stencil = first[:, None] + np.arange(_STENCIL)
    weights = np.zeros((len(every), len(nodes)))
    for place in range(_STENCIL):
        own, others = nodes[stencil[:, place, None]], nodes[np.delete(stencil, place, axis=1)]
        weights[np.arange(len(every)), stencil[:, place]] = ((at[:, None] - others) / (own - others)).prod(
            axis=1
        )
    return weights
