# For five-beams.yaml: one wheel at midspan, between the second and third beams.
loads:
  - {force: 100, x: 6, y: 3.8, length: 0.4, width: 0.6}
probes:
  - {effect: deflection, x: 6, y: 3.8}
  - {effect: my, x: 6, y: 3.8}
  - {effect: member_moment, x: 6, from: 3.8, to: 5.8}
  - {effect: member_moment, x: 6, from: 0, to: 9.6}
