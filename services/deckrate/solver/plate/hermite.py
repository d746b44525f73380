"""Cubic elements along one line. Node n has two freedoms: its value, 2n, and its slope, 2n + 1."""

import numpy as np

from deckrate.solver.surfaces import Floats

# [shape, power of ξ], for an element of unit length.
SHAPES = np.array([[1.0, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]])
_SLOPE = np.diag([1.0, 2, 3], -1)
_DERIVATIVES = np.stack([SHAPES, SHAPES @ _SLOPE, SHAPES @ _SLOPE @ _SLOPE])  # [order, shape, power]
_POWERS = np.arange(4)
_PRODUCTS = np.einsum("qia,ab,pjb->qpij", _DERIVATIVES, 1 / (_POWERS + _POWERS[:, None] + 1), _DERIVATIVES)
_SIZE_POWERS = _POWERS % 2 - np.arange(3)[:, None]  # [order, shape]


def _scales(sizes: Floats) -> Floats:
    return sizes[:, None, None] ** _SIZE_POWERS


def at_ends(sizes: Floats) -> Floats:
    """The shapes and two derivatives at each element's ends: [end, element, order, shape]."""
    return np.stack([_DERIVATIVES[..., 0], _DERIVATIVES.sum(axis=2)])[:, None] * _scales(sizes)


def integrals(sizes: Floats) -> Floats:
    """The integral of the same over each element: [element, order, shape]."""
    return _DERIVATIVES @ (1 / (_POWERS + 1)) * _scales(sizes) * sizes[:, None, None]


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
    return (np.sqrt(np.maximum(share, least))[:, None] * np.column_stack([share**0, share / 5])).ravel()
