"""Point supports and diaphragms as stiffnesses between nodes of the mesh."""

import numpy as np

from deckrate.solver.plate.grading import nearest
from deckrate.solver.plate.mesh import Mesh
from deckrate.solver.plate.stiffness import Spring

_RIGID = 1e-18  # m/kN. A spring at a node adds to the diagonal alone, so it costs no precision however stiff


def springs_of(mesh: Mesh) -> list[Spring]:
    """One for each station that has any."""
    points, forces = mesh.restraints.points, mesh.restraints.forces
    x = np.array([nearest(mesh.x, at) for at in points[:, 0]], dtype=np.intp)
    y = np.array([nearest(mesh.y, at) for at in points[:, 1]], dtype=np.intp)
    springs = []
    for station in np.unique(x).tolist():
        own = np.flatnonzero(forces[x == station].any(axis=0))
        nodes, node_of = np.unique(y[x == station], return_inverse=True)
        pattern = np.zeros((len(nodes), len(own)))
        np.add.at(pattern, node_of, forces[x == station][:, own])
        flexibility = mesh.restraints.flexibility[np.ix_(own, own)]
        # A diaphragm lies parallel to the supports, so it is longer than the beams are apart.
        bends = np.count_nonzero(forces[:, own], axis=0) > 1
        flexibility = flexibility * np.where(bends, (1 + mesh.lean**2) ** 1.5, 1.0)
        flexibility += np.diag(_RIGID * ~bends)
        springs.append(Spring(station, nodes, pattern @ np.linalg.solve(flexibility, pattern.T)))
    return springs
