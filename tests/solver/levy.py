"""An independent solution for the tests: Lévy's series, term by term, with none of Newmark's constants.

The deck is cut wherever anything changes, loads included. Each strip has four unknowns, fixed by
continuity and equilibrium at the cuts. Member effects are integrated from their definitions.
"""

from itertools import pairwise

import numpy as np
from scipy.linalg import solve_banded


def levy(deck, load, probes, terms=1500):
    low, high = load.y - load.width / 2, load.y + load.width / 2
    cuts = {0, deck.width, low, high, *(b.at for b in deck.beams), *(s.at for s in deck.supports)}
    cuts |= {at for zone in deck.zones for at in (zone.from_, zone.to)} | {
        at for p in probes for at in p.band
    }
    cuts = np.unique(np.round(sorted(cuts), 9))
    alpha = np.pi * np.arange(1, terms + 1) / deck.length
    strips = [
        _Strip(deck, left, right, alpha, low < (left + right) / 2 < high) for left, right in pairwise(cuts)
    ]
    _solve(deck, strips, cuts, alpha)
    size = (
        2
        / deck.length
        * load.force
        / load.width
        * np.sin(alpha * load.x)
        * np.sinc(alpha * load.length / 2 / np.pi)
    )
    # Tapering the last terms stops a shear series from ringing.
    size *= np.exp(-30 * (np.arange(terms) / terms) ** 8)
    return [float(size @ _effect(deck, strips, cuts, alpha, probe)) for probe in probes]


class _Strip:
    def __init__(self, deck, left, right, alpha, loaded):
        zone = next((z for z in deck.zones if z.from_ < (left + right) / 2 < z.to), None)
        thickness = zone.thickness if zone else deck.slab.thickness
        self.nu, self.alpha, self.width = deck.slab.poisson, alpha, right - left
        self.dx = deck.slab.elastic_modulus * thickness**3 / 12 / (1 - self.nu**2)
        self.dy = self.dx * deck.slab.transverse_stiffness_ratio
        self.h = np.sqrt(self.dx * self.dy)
        self.rate = alpha * (self.dx / self.dy) ** 0.25
        self.particular = loaded / (self.dx * alpha**4)
        self.weights = None

    def shapes(self, end, order):
        """[harmonic, 5]: a derivative (at −1, the integral) of the four shapes and the particular one."""
        u, v = self.rate * self.width * end, self.rate * self.width * (1 - end)
        down, up = (-self.rate) ** order * np.exp(-u), self.rate**order * np.exp(-v)
        constant = {0: 1, -1: self.width * end}.get(order, 0) * self.particular
        return np.stack([down, down * (u - order), up, up * (v - order), constant], axis=1)

    def quantity(self, name, end):
        a, w = self.alpha[:, None], lambda order: self.shapes(end, order)
        return {
            "deflection": lambda: w(0),
            "slope": lambda: w(1),
            "mx": lambda: self.dx * a**2 * w(0) - self.nu * self.h * w(2),
            "mx integral": lambda: self.dx * a**2 * w(-1) - self.nu * self.h * w(1),
            "my": lambda: self.nu * self.h * a**2 * w(0) - self.dy * w(2),
            "mxy": lambda: -(1 - self.nu) * self.h * a * w(1),
            "reaction": lambda: (2 - self.nu) * self.h * a**2 * w(1) - self.dy * w(3),
        }[name]()

    def value(self, name, end):
        return (self.quantity(name, end) * self.weights).sum(axis=1)


def _at(items, y):
    return next((item for item in items if abs(item.at - y) < 1e-8), None)


def _solve(deck, strips, cuts, alpha):
    count, a = 4 * len(strips), alpha[:, None]
    bands, loads, row = np.zeros((len(alpha), 11, count)), np.zeros((len(alpha), count)), 0
    for joint, y in enumerate(cuts):
        sides = [(i, end, 2 * end - 1) for i, end in ((joint - 1, 1), (joint, 0)) if 0 <= i < len(strips)]

        def jump(name, sides=sides):
            return [(i, sign * strips[i].quantity(name, end)) for i, end, sign in sides]

        def own(name, factor, side=sides[0]):
            return [(side[0], factor * strips[side[0]].quantity(name, side[1]))]

        beam, support = _at(deck.beams, y), _at(deck.supports, y)
        bending = beam.elastic_modulus * beam.inertia if beam else 0
        torsion = beam.elastic_modulus / 2 / (1 + beam.poisson) * beam.torsion_constant if beam else 0
        equations = [jump("deflection"), jump("slope")] if len(sides) == 2 else []
        equations.append(
            own("deflection", 1) if support else jump("reaction") + own("deflection", bending * a**4)
        )
        fixed = support and support.kind == "fixed"
        equations.append(own("slope", 1) if fixed else jump("my") + own("slope", -torsion * a**2))
        for equation in equations:
            scale = np.max([np.abs(terms[:, :4]).max(axis=1) for _, terms in equation], axis=0)
            for strip, terms in equation:
                columns = 4 * strip + np.arange(4)
                bands[:, 5 + row - columns, columns] += terms[:, :4] / scale[:, None]
                loads[:, row] -= terms[:, 4] / scale
            row += 1
    # The harmonics' systems, end to end, are one banded system.
    weights = solve_banded((5, 5), np.hstack(bands), loads.ravel()).reshape(len(alpha), -1, 4)
    for index, strip in enumerate(strips):
        strip.weights = np.column_stack([weights[:, index], np.ones(len(alpha))])


def _effect(deck, strips, cuts, alpha, probe):
    first, last = (int(np.abs(cuts - at).argmin()) for at in probe.band)

    def at_cut(name, joint, side="left"):
        right = joint == 0 or (side == "right" and joint < len(strips))
        return strips[joint].value(name, 0) if right else strips[joint - 1].value(name, 1)

    def beam_moment(joint):
        beam = _at(deck.beams, cuts[joint])
        return beam.elastic_modulus * beam.inertia * alpha**2 * at_cut("deflection", joint) if beam else 0

    sine, cosine = np.sin(alpha * probe.x), np.cos(alpha * probe.x)
    if probe.effect == "beam_moment":
        return beam_moment(first) * sine
    if probe.y is not None:
        return at_cut(probe.effect, first, probe.side) * (cosine if probe.effect == "mxy" else sine)
    moment = sum(s.value("mx integral", 1) - s.value("mx integral", 0) for s in strips[first:last])
    moment = moment + sum(beam_moment(joint) for joint in range(first, last + 1))
    if probe.effect == "member_moment":
        return moment * sine
    twist = (last < len(strips)) * at_cut("mxy", last) - (first > 0) * at_cut("mxy", first, "right")
    return (alpha * moment + twist) * cosine
