# Prestressed beams at a skew of 30 degrees. Their resistance is stated, as the designer worked it out,
# and the slab's is computed from its bars, with the twisting moment included.
id: skew-bridge
name: Prestressed beams at 30 degrees
span: 16
width: 8.4
skew: 30
slab:
  thickness: 200 mm
  elastic_modulus: 30 GPa
  bars:
    bottom_across: {diameter: 16 mm, spacing: 125 mm, cover: 25 mm}
    top_across: {diameter: 16 mm, spacing: 150 mm, cover: 40 mm}
    bottom_along: {diameter: 16 mm, spacing: 175 mm, cover: 41 mm}
    top_along: {diameter: 12 mm, spacing: 200 mm, cover: 56 mm}
beams:
  - {at: 0.9, elastic_modulus: 34 GPa, inertia: 0.075, torsion_constant: 0.003, weight: 5.6}
  - {at: 3.1, elastic_modulus: 34 GPa, inertia: 0.075, torsion_constant: 0.003, weight: 5.6}
  - {at: 5.3, elastic_modulus: 34 GPa, inertia: 0.075, torsion_constant: 0.003, weight: 5.6}
  - {at: 7.5, elastic_modulus: 34 GPa, inertia: 0.075, torsion_constant: 0.003, weight: 5.6}
members:
  - name: G1
    from: 0
    to: 2.0
    resistance: &beam
      hogging: 300
      shear: 800
      critical_section: 0.8
      stations:  # strands are debonded towards the ends
        - {x: 0, moment: 1300}
        - {x: 4, moment: 2700}
        - {x: 12, moment: 2700}
        - {x: 16, moment: 1300}
  - {name: G2, from: 2.0, to: 4.2, resistance: *beam}
  - {name: G3, from: 4.2, to: 6.4, resistance: *beam}
  - {name: G4, from: 6.4, to: 8.4, resistance: *beam}
materials: {concrete_strength: 30 MPa, bar_yield: 420 MPa}
carriageways: [{from: 0.5, to: 7.9}]
surfacing: {depth: 75 mm}
parapets:
  - {at: 0.2, weight: 5}
  - {at: 8.2, weight: 5}
adtt: 800
