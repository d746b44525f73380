id: three-axle
name: Three-axle truck
lane_width: 3.0
lane_factors: [1.2, 1.0, 0.85]
axles:
  - {at: 0, load: 35, track: 1.8, tyre: {length: 0.25, width: 0.5}}
  - {at: 4.3, load: 145, track: 1.8, tyre: {length: 0.25, width: 0.5}}
  - {at: 8.6, load: 145, track: 1.8, tyre: {length: 0.25, width: 0.5}}
