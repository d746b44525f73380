# A solid slab, in US units. It is rated in strips a metre wide.
id: slab-bridge
name: Reinforced concrete slab
span: 21.5 ft
width: 31 ft
slab:
  thickness: 16 in
  elastic_modulus: 3300 ksi
  unit_weight: 150 pcf
  bars:
    bottom_along: {diameter: "#8", spacing: 6 in, cover: 1.5 in}
    bottom_across: {diameter: "#6", spacing: 8 in, cover: 2.5 in}
    top_across: {diameter: "#4", spacing: 12 in, cover: 2 in}
materials: {concrete_strength: 3 ksi, bar_yield: 40 ksi}
carriageways: [{from: 1.5 ft, to: 29.5 ft}]
surfacing: {depth: 3 in, unit_weight: 140 pcf}
parapets:
  - {at: 0.6 ft, weight: 0.3 kip/ft}
  - {at: 30.4 ft, weight: 0.3 kip/ft}
adtt: 400
