# The three-edge paper's worked example: deckrate panel three-edges.yaml --mesh 3x4 --nodes
# Dx is 1,000 kNm, so on cells of 1 m each deflection in mm is the paper's coefficient.
lx: 3
ly: 4
slab: {thickness: 100 mm, elastic_modulus: 11.52 GPa, poisson: 0.2, transverse_stiffness_ratio: 0.75}
edges: {left: fixed, right: simple, bottom: simple, top: free}
pressure: {bottom: 1, top: 0}
