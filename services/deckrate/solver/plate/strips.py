"""The cross-section on a row of nodes: its stiffness, and the moments that a deflection gives.

The plate is solved in the deck's own coordinates, in which x leans with the supports. With
t = tan(skew), the true curvatures are w_xx, w_yy − 2t·w_xy + t²·w_xx and w_xy − t·w_xx. Strain q is
the derivative taken q times in x and 2 − q times in y, so the energy is a sum of nine terms, each the
product of an integral along the deck and one across it.
"""

import numpy as np

from deckrate.solver.distribution.section import Section
from deckrate.solver.plate import hermite
from deckrate.solver.surfaces import Floats

# A line support is a beam this much stiffer than the rest of the deck, so it has a moment to read.
_RIGID = 1e12


class Strips:
    """Every joint between the first node and the last must be a node."""

    def __init__(self, section: Section, lean: float, nodes: Floats) -> None:
        self.nodes, self.sizes = nodes, np.diff(nodes)
        panel = section.joints[1:-1].searchsorted(nodes[:-1] + self.sizes / 2)
        dx, dy, poisson = (values[panel, None] for values in (section.dx, section.dy, section.poisson))
        coupling = np.sqrt(dx * dy)
        along, across, twist = np.array([[0, 0, 1], [1, -2 * lean, lean**2], [0, 1, -lean]])
        # [element, strain]
        self.moments = {
            "mx": -(dx * along + poisson * coupling * across),
            "my": -(dy * across + poisson * coupling * along),
            "mxy": -(1 - poisson) * coupling * twist,
        }
        rigidity = -sum(
            self.moments[name][:, :, None] * strain
            for name, strain in (("mx", along), ("my", across), ("mxy", 2 * twist))
        )
        elements = hermite.products(self.sizes)[:, ::-1, ::-1] * np.reshape(rigidity, (-1, 3, 3, 1, 1))
        self.rows = hermite.joined(elements)  # [node, test strain·trial strain, 2, 6]

        joint = section.joints.searchsorted(nodes).clip(max=len(section.joints) - 1)
        self.is_joint = section.joints[joint] == nodes
        self.supported, fixed = (section.held[joint] & self.is_joint[:, None]).T
        self.held = np.column_stack([np.zeros_like(fixed), fixed])  # [node, (value, slope)]
        whole = section.bending.sum() + section.dy.max() * section.span
        self.bending = np.where(self.supported, _RIGID * whole, section.bending[joint] * self.is_joint)
        torsion = section.torsion[joint] * self.is_joint
        self.turns_freely = np.isin(nodes, section.joints[[0, -1]]) & ~fixed & (torsion == 0)
        by_strain = self.rows.reshape(-1, 3, 3, 2, 6)
        by_strain[:, 2, 2, 0, 2] += self.bending + lean**2 * torsion
        by_strain[:, 1, 1, 1, 3] += torsion
        by_strain[:, 1, 2, 1, 2] -= lean * torsion
        by_strain[:, 2, 1, 0, 3] -= lean * torsion
