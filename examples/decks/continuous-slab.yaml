# A slab over two piers. Its heavy top bars run only over the piers, between the stations given.
id: continuous-slab
name: Continuous slab of three spans
spans: [6.4, 8, 6.4]
width: 8
slab:
  thickness: 400 mm
  elastic_modulus: 28 GPa
  bars:
    bottom_along: {diameter: 25 mm, spacing: 175 mm, cover: 35 mm}
    bottom_across: {diameter: 16 mm, spacing: 200 mm, cover: 60 mm}
    top_across: {diameter: 12 mm, spacing: 250 mm, cover: 75 mm}
    top_along:
      - {diameter: 16 mm, spacing: 200 mm, cover: 50 mm}
      - {diameter: 25 mm, spacing: 200 mm, cover: 50 mm, start: 3.84, end: 8.8}
      - {diameter: 25 mm, spacing: 200 mm, cover: 50 mm, start: 12, end: 16.96}
materials: {concrete_strength: 28 MPa, bar_yield: 420 MPa}
carriageways: [{from: 0.4, to: 7.6}]
surfacing: {depth: 50 mm}
parapets:
  - {at: 0.2, weight: 4}
  - {at: 7.8, weight: 4}
adtt: 1500
