"""An independent check: bicubic plate elements, with beams, springs and diaphragms as stiffnesses.

It shares no code with the solvers. Every beam, support and patch edge must lie on a mesh line.
"""

import numpy as np
from scipy import sparse
from scipy.interpolate import CubicHermiteSpline
from scipy.sparse.linalg import spsolve


class Line:
    """Hermite cubics on evenly spaced nodes. Unknown 2i is the value at node i, and 2i + 1 the slope."""

    def __init__(self, length, step):
        self.nodes = np.linspace(0, length, round(length / step) + 1)
        unit = np.eye(2 * len(self.nodes))
        self.at = CubicHermiteSpline(self.nodes, unit[0::2], unit[1::2])
        points, weights = np.polynomial.legendre.leggauss(4)
        self._points = (self.nodes[:-1, None] + step * (points + 1) / 2).ravel()
        self._weights = np.tile(weights * step / 2, len(self.nodes) - 1)

    def gram(self, first, second):
        return sparse.csr_array(
            self.at(self._points, first).T * self._weights @ self.at(self._points, second)
        )

    def dot(self, at, order=0):
        row = np.where(np.abs(row := self.at(at, order)) < 1e-9, 0, row)
        return sparse.csr_array(np.outer(row, row))

    def mean(self, centre, extent):
        return self.at.integrate(centre - extent / 2, centre + extent / 2) / extent

    def unknown(self, at):
        return 2 * int(np.abs(self.nodes - at).argmin())


def deflections(deck, load, points, step=0.2):
    """The deflection at each (x, y), for a deck given as a plain mapping."""
    x, y, slab = Line(deck["span"], step), Line(deck["width"], step), deck["slab"]
    nu = slab["poisson"]
    dx = slab["elastic_modulus"] * slab["thickness"] ** 3 / (12 * (1 - nu**2))
    dy = dx * slab.get("transverse_stiffness_ratio", 1)
    h = np.sqrt(dx * dy)
    terms = [(dx, 2, 2, 0, 0), (dy, 0, 0, 2, 2), (nu * h, 2, 0, 0, 2), (nu * h, 0, 2, 2, 0)]
    terms.append((2 * (1 - nu) * h, 1, 1, 1, 1))
    matrix = sum(size * sparse.kron(x.gram(a, b), y.gram(c, d)) for size, a, b, c, d in terms)
    for beam in deck.get("beams", ()):
        shear_modulus = beam["elastic_modulus"] / 2.4
        matrix += beam["elastic_modulus"] * beam["inertia"] * sparse.kron(x.gram(2, 2), y.dot(beam["at"]))
        matrix += shear_modulus * beam["torsion_constant"] * sparse.kron(x.gram(1, 1), y.dot(beam["at"], 1))
    for diaphragm in deck.get("diaphragms", ()):
        matrix += sparse.kron(x.dot(diaphragm["x"]), _diaphragm(deck, diaphragm, y))
    held = np.zeros((2 * len(x.nodes), 2 * len(y.nodes)), dtype=bool)
    held[[0, -2]] = True
    for line in deck.get("supports", ()):
        held[:, y.unknown(line["at"])] = True
    for support in deck.get("point_supports", ()):
        if "stiffness" in support:
            matrix += support["stiffness"] * sparse.kron(x.dot(support["x"]), y.dot(support["y"]))
        else:
            held[x.unknown(support["x"]), y.unknown(support["y"])] = True
    forces = load["force"] * np.kron(x.mean(load["x"], load["length"]), y.mean(load["y"], load["width"]))
    free, moved = np.flatnonzero(~held), np.zeros(held.size)
    moved[free] = spsolve(sparse.csc_array(matrix)[free][:, free], forces[free])
    return [x.at(at) @ moved.reshape(held.shape) @ y.at(across) for at, across in points]


def _diaphragm(deck, diaphragm, y):
    """Beam elements between the joined lines, with their own rotations condensed out."""
    lines = sorted(one["at"] for one in [*deck["beams"], *deck.get("supports", ())])
    lines = [at for at in lines if diaphragm.get("from", 0) <= at <= diaphragm.get("to", deck["width"])]
    own = np.zeros((2 * len(lines), 2 * len(lines)))
    for index, gap in enumerate(np.diff(lines)):
        size = np.array([1, gap, 1, gap])
        element = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
        own[2 * index : 2 * index + 4, 2 * index : 2 * index + 4] += element * np.outer(size, size) / gap**3
    condensed = own[::2, ::2] - own[::2, 1::2] @ np.linalg.solve(own[1::2, 1::2], own[1::2, ::2])
    matrix = np.zeros((2 * len(y.nodes), 2 * len(y.nodes)))
    joined = [y.unknown(at) for at in lines]
    matrix[np.ix_(joined, joined)] = diaphragm["elastic_modulus"] * diaphragm["inertia"] * condensed
    return sparse.csr_array(matrix)
