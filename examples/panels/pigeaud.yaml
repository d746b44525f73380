# The heavy wheels of two standard trains side by side: deckrate pigeaud pigeaud.yaml --units us
lx: 8 ft
ly: 24 ft
slab: {thickness: 8 in, elastic_modulus: 3000 ksi, poisson: 0.15}
surfacing_depth: 3 in
continuous: true
wheels:
  - {force: 11 long_ton, length: 24 in, width: 3 in, x: 2.5 ft}
  - {force: 11 long_ton, length: 24 in, width: 3 in, x: 5.5 ft}
