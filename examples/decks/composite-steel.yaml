# Four rolled beams with shear studs, built without props, in US units.
id: composite-steel
name: Composite steel girders
span: 60 ft
width: 30 ft
slab:
  thickness: 8 in
  elastic_modulus: 3600 ksi
  unit_weight: 150 pcf
  bars:
    bottom_across: {diameter: "#5", spacing: 6 in, cover: 1 in}
    top_across: {diameter: "#5", spacing: 6 in, cover: 2 in}
    bottom_along: {diameter: "#5", spacing: 6 in, cover: 1.625 in}
    top_along: {diameter: "#4", spacing: 12 in, cover: 2.625 in}
beams:
  - at: 3 ft
    steel: &girder
      depth: 35.9 in
      web_thickness: 0.625 in
      top_flange: {width: 12 in, thickness: 0.94 in}
      bottom_flange: {width: 12 in, thickness: 0.94 in}
      composite: true
  - {at: 11 ft, steel: *girder}
  - {at: 19 ft, steel: *girder}
  - {at: 27 ft, steel: *girder}
materials: {concrete_strength: 4 ksi, bar_yield: 60 ksi, steel_yield: 50 ksi}
carriageways: [{from: 1.5 ft, to: 28.5 ft}]
surfacing: {depth: 2 in, unit_weight: 140 pcf, measured: true}
parapets:
  - {at: 0.6 ft, weight: 0.4 kip/ft}
  - {at: 29.4 ft, weight: 0.4 kip/ft}
adtt: 2500
