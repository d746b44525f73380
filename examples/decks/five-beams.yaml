# Five beams given by stiffness alone. It has no resistance, so it gets envelopes and no rating.
id: five-beams
name: Five beams by stiffness
span: 12
width: 9.6
slab: {thickness: 200 mm, elastic_modulus: 30 GPa, poisson: 0.2}
beams:
  - {at: 0.8, elastic_modulus: 30 GPa, inertia: 0.04, torsion_constant: 0.005, weight: 6}
  - {at: 2.8, elastic_modulus: 30 GPa, inertia: 0.04, torsion_constant: 0.005, weight: 6}
  - {at: 4.8, elastic_modulus: 30 GPa, inertia: 0.04, torsion_constant: 0.005, weight: 6}
  - {at: 6.8, elastic_modulus: 30 GPa, inertia: 0.04, torsion_constant: 0.005, weight: 6}
  - {at: 8.8, elastic_modulus: 30 GPa, inertia: 0.04, torsion_constant: 0.005, weight: 6}
carriageways: [{from: 0.3, to: 9.3}]
