# A wheel on an overhang, with its own weight: deckrate panel wheel.yaml
lx: 1.5
ly: 6
slab: {thickness: 250 mm, elastic_modulus: 30 GPa}
edges: {left: fixed, right: free, bottom: free, top: free}
pressure: 6
loads: [{force: 100, x: 1.0, y: 3, length: 0.5, width: 0.4}]
