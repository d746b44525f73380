"""The solution of Bᵀ·C·B·w = f, to full accuracy even on a fine mesh."""

import numpy as np
from scipy import linalg, sparse

from deckrate.model.errors import InputError
from deckrate.solver.surfaces import Floats

_SHIFT = 1e-14  # on the diagonal, so that rounding cannot make the factorisation fail
_SETTLED = 1e-16  # of the strain energy, which is the square of the error in the moments
_MOST_STEPS = 200


def solve_factored(strains: sparse.csr_array, rigidity: sparse.csr_array, forces: Floats) -> Floats:
    """Conjugate gradients on the factored equations, guided by a Cholesky solution of the assembled ones.

    Assembling the product rounds away the stiffness of a slender panel's softest shapes, by the fourth
    power of length over cell. Applying the factors one by one does not.
    """
    size = float(np.abs(forces).max(initial=0.0))
    solution = np.zeros_like(forces)
    if not size:
        return solution
    factor = _cholesky(strains.T @ rigidity @ strains)
    residual = forces / size
    direction, previous, energy = np.zeros_like(forces), 1.0, 0.0
    for _ in range(_MOST_STEPS):
        guess = linalg.cho_solve_banded((factor, True), residual, check_finite=False)
        remaining = float(residual @ guess)
        if remaining <= _SETTLED * energy:
            return solution * size
        direction = guess + remaining / previous * direction
        response = strains.T @ (rigidity @ (strains @ direction))
        step = remaining / float(direction @ response)
        solution, residual = solution + step * direction, residual - step * response
        previous, energy = remaining, energy + step * remaining
    raise InputError("", "the panel is too slender for its equations to be solved on this mesh")


def _cholesky(stiffness: sparse.sparray) -> Floats:
    lower = sparse.tril(stiffness, format="coo")
    band = np.zeros((int((lower.row - lower.col).max()) + 1, lower.shape[0]), order="F")
    band[lower.row - lower.col, lower.col] = lower.data
    band[0] *= 1 + _SHIFT
    return linalg.cholesky_banded(band, overwrite_ab=True, lower=True, check_finite=False)
