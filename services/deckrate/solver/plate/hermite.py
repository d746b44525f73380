"""Cubic elements along one line. Node n has two freedoms: its value, 2n, and its slope, 2n + 1."""

from collections.abc import Sequence

import numpy as np

from deckrate.solver.surfaces import Floats

# [shape, power of ξ], for an element of unit length.
SHAPES = np.array([[1.0, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]])
_SLOPE = np.diag([1.0, 2, 3], -1)
_DERIVATIVES = np.stack([SHAPES, SHAPES @ _SLOPE, SHAPES @ _SLOPE @ _SLOPE])  # [order, shape, power]
_POWERS = np.arange(4)
_PRODUCTS: Floats = np.einsum(
    "qia,ab,pjb->qpij", _DERIVATIVES, 1 / (_POWERS + _POWERS[:, None] + 1), _DERIVATIVES
)
_SIZE_POWERS = _POWERS % 2 - np.arange(3)[:, None]  # [order, shape]


def _scales(sizes: Floats) -> Floats:
    scales: Floats = sizes[:, None, None] ** _SIZE_POWERS
    return scales


def derivatives_at(nodes: Floats, node: int, used: range) -> Floats:
    """The value and two derivatives at a node, from the curve through the `used` nodes: [order, freedom].

    An element's own curvature is at its worst at its ends. That of the quintic through three nodes is
    as good as their values and slopes.
    """
    offsets = nodes[used.start : used.stop, None] - nodes[node]
    size, powers = float(np.abs(offsets).max()), np.arange(2 * len(used))
    places = offsets / size
    conditions = np.stack([places**powers, powers * places ** np.maximum(powers - 1, 0) / size], axis=1)
    rows = np.zeros((3, 2 * len(nodes)))
    rows[0, 2 * node] = rows[1, 2 * node + 1] = 1.0
    rows[2, 2 * used.start : 2 * used.stop] = (
        2 / size**2 * np.linalg.inv(conditions.reshape(len(powers), -1))[2]
    )
    return rows


def stencils(node: int, breaks: Sequence[bool]) -> list[range]:
    """The nodes from which to take a derivative: those about the node, or at a break those on each side.

    `breaks` is [node]: where the curve is not smooth. The two ends count as breaks.
    """
    last = len(breaks) - 1
    if 0 < node < last and not breaks[node]:
        return [range(node - 1, node + 2)]
    found = []
    if node > 0:
        found.append(range(node - (1 if node == 1 or breaks[node - 1] else 2), node + 1))
    if node < last:
        found.append(range(node, node + (2 if node == last - 1 or breaks[node + 1] else 3)))
    return found


def integrals(sizes: Floats) -> Floats:
    """The integral of the shapes and two derivatives over each element: [element, order, shape]."""
    areas: Floats = _DERIVATIVES @ (1 / (_POWERS + 1))
    return areas * _scales(sizes) * sizes[:, None, None]


def products(sizes: Floats) -> Floats:
    """The integrals of their products: [element, test order, trial order, test shape, trial shape]."""
    scales = _scales(sizes) * np.sqrt(sizes)[:, None, None]
    return _PRODUCTS * scales[:, :, None, :, None] * scales[:, None, :, None, :]


def joined(elements: Floats) -> Floats:
    """Element matrices added up, as each node's rows: [node, term, 2, 6], over it and its two neighbours."""
    elements = elements.reshape(len(elements), -1, 4, 4)
    rows = np.zeros((len(elements) + 1, elements.shape[1], 2, 6))
    rows[:-1, :, :, 2:] = elements[:, :, :2]
    rows[1:, :, :, :4] += elements[:, :, 2:]
    return rows


def applied(rows: Floats, columns: Floats) -> Floats:
    """Each term's matrix, from `joined`, times [freedom, column]: [term, freedom, column]."""
    padded = np.zeros((len(rows) + 2, 2, columns.shape[1]))
    padded[1:-1] = columns.reshape(len(rows), 2, -1)
    around = np.concatenate([padded[:-2], padded[1:-1], padded[2:]], axis=1)
    product = rows.reshape(len(rows), -1, 6) @ around
    return product.reshape(*rows.shape[:3], -1).transpose(1, 0, 2, 3).reshape(rows.shape[1], *columns.shape)


def resampled(nodes: Floats, places: Floats) -> Floats:
    """The value and slope at each place, from the freedoms at the nodes: [2·place, freedom]."""
    element = nodes[1:-1].searchsorted(places)
    sizes = np.diff(nodes)[element]
    powers = ((places - nodes[element]) / sizes)[:, None] ** _POWERS
    shapes = np.einsum("osp,np->nos", _DERIVATIVES[:2], powers) * _scales(sizes)[:, :2]
    matrix = np.zeros((len(places), 2 * len(nodes), 2))
    matrix[np.arange(len(places))[:, None], 2 * element[:, None] + _POWERS] = shapes.transpose(0, 2, 1)
    return matrix.transpose(0, 2, 1).reshape(2 * len(places), -1)


def norm_weights(nodes: Floats, least: float = 0.0) -> Floats:
    """[freedom]: weights under which a sum of squares is about the integral of the curve's square.

    A node counts for at least the length `least`.
    """
    sizes = np.diff(nodes, prepend=nodes[0], append=nodes[-1])
    share = np.maximum(sizes[:-1] + sizes[1:], sizes[sizes > 0].min()) / 2
    of_values = np.sqrt(np.maximum(share, least))
    return np.column_stack([of_values, of_values * share / 5]).ravel()
