# The sections that an import of the National Bridge Inventory assumes, since the file holds none.
# These are round, ordinary proportions, from no standard and no drawing. Edit them to suit your
# stock, and import with:  deckrate import FILE --template THIS_FILE
#
# A bridge takes the first section that lists its type and its material. A section with no
# `materials` takes any. Depth is over all: the longest span over `span_to_depth`.

barrier_width: 0.5 m  # the most that is kept clear at each edge of a deck with a closed median
surfacing: {depth: 50 mm, unit_weight: 22}  # where the wearing surface is bituminous or gravel

sections:
  - types: [slab]
    materials: [timber]
    span_to_depth: 18
    slab: {thickness: 200 mm, elastic_modulus: 11 GPa, unit_weight: 8, transverse_stiffness_ratio: 0.02}

  - types: [slab]
    materials: [prestressed]
    span_to_depth: 30
    continuous_span_to_depth: 35
    slab: {thickness: 250 mm, elastic_modulus: 30 GPa}  # the thickness is the least

  - types: [slab]
    span_to_depth: 18
    continuous_span_to_depth: 24
    slab: {thickness: 250 mm, elastic_modulus: 25 GPa}

  - types: [stringer, t_beam]
    materials: [steel]
    span_to_depth: 22
    continuous_span_to_depth: 28
    slab: {thickness: 200 mm, elastic_modulus: 25 GPa}
    beams:
      spacing: 2.5 m  # the most; beams are spread evenly
      overhang: 0.4  # of the spacing
      least_depth: 350 mm  # under the slab
      web_width: 14 mm
      flanges: {width: 350 mm, thickness: 28 mm}
      elastic_modulus: 200 GPa
      poisson: 0.3
      unit_weight: 77

  - types: [stringer, t_beam]
    materials: [timber]
    span_to_depth: 12
    slab: {thickness: 100 mm, elastic_modulus: 11 GPa, unit_weight: 8}
    beams:
      spacing: 0.8 m
      overhang: 0.25
      least_depth: 300 mm
      web_width: 200 mm
      elastic_modulus: 11 GPa
      unit_weight: 8
      composite: false

  - types: [stringer]
    materials: [prestressed]
    span_to_depth: 18
    continuous_span_to_depth: 20
    slab: {thickness: 200 mm, elastic_modulus: 25 GPa}
    beams:
      spacing: 2.5 m
      overhang: 0.4
      least_depth: 700 mm
      web_width: 180 mm
      flanges: {width: 550 mm, thickness: 200 mm}
      elastic_modulus: 32 GPa
      unit_weight: 24

  - types: [stringer, t_beam]
    span_to_depth: 14
    continuous_span_to_depth: 16
    slab: {thickness: 180 mm, elastic_modulus: 25 GPa}
    beams:
      spacing: 2.2 m
      overhang: 0.4
      least_depth: 350 mm
      web_width: 400 mm
      elastic_modulus: 25 GPa
      unit_weight: 24
