id: japan-1926-6t
name: Home Affairs 6 t truck, Japan, 1926
category: historic
lane_width: 2.7
lane_factors: [1.0, 1.0]
impact: {numerator: 20, offset: 60, most: 0.3}
axles:
  - {at: 0, load: 1.5 tf, track: 1.8, tyre: {length: 0.2, width: 0.07}}
  - {at: 3.0, load: 4.5 tf, track: 1.8, tyre: {length: 0.2, width: 0.21}}
sources:
  - figure: Axles of 1.5 and 4.5 tf, wheelbase 3.0 m, track 1.8 m, width 2.7 m, rear contact 0.2 m by 0.21 m
    status: seen
    source: "Japan Society of Civil Engineers, jsce.jp/pro/node/556"
  - figure: Impact 20/(60 + L), at most 0.3
    status: seen
    source: "Japan Society of Civil Engineers, jsce.jp/pro/node/556"
  - figure: Other tyre widths are in proportion to their load
    status: assumed
  - figure: Two abreast at most
    status: assumed
