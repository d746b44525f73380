id: japan-1926-8t
name: Home Affairs 8 t truck, Japan, 1926
category: historic
lane_width: 2.7
lane_factors: [1.0, 1.0]
impact: {numerator: 20, offset: 60, most: 0.3}
axles:
  - {at: 0, load: 2 tf, track: 1.8, tyre: {length: 0.2, width: 0.0889}}
  - {at: 3.0, load: 6 tf, track: 1.8, tyre: {length: 0.2, width: 0.267}}
sources:
  - figure: Axles of 2 and 6 tf
    status: assumed
  - figure: Wheelbase 3.0 m, track 1.8 m, width 2.7 m and the impact formula, as the 6 t truck's
    status: assumed
  - figure: Other tyre widths are in proportion to their load
    status: assumed
  - figure: Two abreast at most
    status: assumed
