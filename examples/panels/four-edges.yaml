# Bijlaard's case VI: deckrate bijlaard four-edges.yaml
lx: 4
ly: 5
slab: {thickness: 180 mm, elastic_modulus: 30 GPa, poisson: 0}
edges: {left: simple, right: fixed, bottom: fixed, top: fixed}
pressure: 10
