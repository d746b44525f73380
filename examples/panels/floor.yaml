# Six panels, continuous over their beams: deckrate floor floor.yaml
lx: [4, 6, 4]
ly: [5, 4]
slab: {thickness: 180 mm, elastic_modulus: 30 GPa, poisson: 0}
edges: {left: simple, right: simple, bottom: simple, top: simple}
pressure:
  - [10, 12, 10]
  - [10, 10, 10]
