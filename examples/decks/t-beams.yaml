# An old T-beam bridge in fair condition, whose edge beams have lost a tenth of their bars.
id: t-beams
name: Reinforced concrete T-beams
span: 12
width: 8.4
slab:
  thickness: 190 mm
  elastic_modulus: 25 GPa
  bars:
    bottom_across: {diameter: 16 mm, spacing: 110 mm, cover: 25 mm}
    top_across: {diameter: 16 mm, spacing: 125 mm, cover: 30 mm}
    bottom_along: {diameter: 16 mm, spacing: 150 mm, cover: 41 mm}
    top_along: {diameter: 10 mm, spacing: 250 mm, cover: 46 mm}
beams:
  - at: 0.9
    t_beam: &corroded
      depth: 1.0
      web_width: 400 mm
      bottom_bars:
        - {count: 5, diameter: 32 mm, cover: 50 mm, loss: 0.1}
        - {count: 4, diameter: 32 mm, cover: 115 mm, loss: 0.1, start: 1.2, end: 10.8}
      stirrups: &stirrups {diameter: 12 mm, spacing: 175 mm}
  - at: 3.1
    t_beam: &sound
      depth: 1.0
      web_width: 400 mm
      bottom_bars:
        - {count: 5, diameter: 32 mm, cover: 50 mm}
        - {count: 4, diameter: 32 mm, cover: 115 mm, start: 1.2, end: 10.8}
      stirrups: *stirrups
  - {at: 5.3, t_beam: *sound}
  - {at: 7.5, t_beam: *corroded}
materials: {concrete_strength: 21 MPa, bar_yield: 275 MPa}
condition: fair
carriageways: [{from: 0.55, to: 7.85}]
surfacing: {depth: 100 mm}
kerbs:
  - {from: 0, to: 0.55, height: 200 mm}
  - {from: 7.85, to: 8.4, height: 200 mm}
parapets:
  - {at: 0.15, weight: 2.5}
  - {at: 8.25, weight: 2.5}
