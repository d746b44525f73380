"""An independent solution of a panel: Ritz's method on products of cubic Hermite polynomials."""

import numpy as np
from scipy import sparse
from scipy.interpolate import CubicHermiteSpline
from scipy.sparse.linalg import splu


class Basis:
    def __init__(self, nodes, ends):
        count = 2 * len(nodes)
        held = {"free": [], "simple": [0], "fixed": [0, 1]}
        gone = held[ends[0]] + [count - 2 + one for one in held[ends[1]]]
        unit = np.delete(np.eye(count), gone, axis=1)
        self.nodes, self.shape = nodes, CubicHermiteSpline(nodes, unit[0::2], unit[1::2])
        points, weights = np.polynomial.legendre.leggauss(4)
        half = np.diff(nodes)[:, None] / 2
        self.points = (nodes[:-1, None] + half * (1 + points)).ravel()
        self.weights = (half * weights).ravel()

    def product(self, first, second):
        return sparse.csr_array(
            self.shape(self.points, first).T * self.weights @ self.shape(self.points, second)
        )

    def load(self, start, end):
        return (self.weights * np.interp(self.points, self.nodes[[0, -1]], [start, end])) @ self.shape(
            self.points
        )

    def at_nodes(self, order):
        """The mean of the two sides of each node."""
        tiny = 1e-12 * self.nodes[-1]
        return (self.shape(self.nodes - tiny, order) + self.shape(self.nodes + tiny, order)) / 2


def towards_ends(length, cells):
    return length * (1 - np.cos(np.linspace(0, np.pi, cells + 1))) / 2


def ritz(panel, xs, ys, edge_torsion=0):
    """Deflection, mx and my at the nodes, each as [x, y]. `edge_torsion` is the GJ of edge beams."""
    slab, nu = panel.slab, panel.slab.poisson
    dx = slab.elastic_modulus * slab.thickness**3 / (12 * (1 - nu**2))
    dy = dx * slab.transverse_stiffness_ratio
    h = (dx * dy) ** 0.5
    x, y = Basis(xs, panel.edges.in_x), Basis(ys, panel.edges.in_y)
    terms = [(dx, 2, 2, 0, 0), (dy, 0, 0, 2, 2), (nu * h, 2, 0, 0, 2), (nu * h, 0, 2, 2, 0)]
    terms.append((2 * (1 - nu) * h, 1, 1, 1, 1))
    stiffness = sum(
        k * sparse.kron(x.product(a, b), y.product(c, d), format="csc") for k, a, b, c, d in terms
    )
    for axis, other, swap in ((x, y, 1), (y, x, -1)):
        turns = sparse.csr_array(axis.shape(axis.nodes[[0, -1]], 1))
        stiffness += edge_torsion * sparse.kron(*[turns.T @ turns, other.product(1, 1)][::swap], format="csc")
    q = panel.pressure
    if isinstance(q, float):
        forces = np.outer(x.load(q, q), y.load(1, 1))
    elif q.left is None:
        forces = np.outer(x.load(1, 1), y.load(q.bottom, q.top))
    else:
        forces = np.outer(x.load(q.left, q.right), y.load(1, 1))
    factor = splu(stiffness, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    amounts = factor.solve(forces.ravel()).reshape(forces.shape)
    w, wxx, wyy = (x.at_nodes(a) @ amounts @ y.at_nodes(b).T for a, b in [(0, 0), (2, 0), (0, 2)])
    return w, -(dx * wxx + nu * h * wyy), -(dy * wyy + nu * h * wxx)
