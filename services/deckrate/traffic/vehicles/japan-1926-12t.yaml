id: japan-1926-12t
name: Home Affairs 12 t truck, Japan, 1926
category: historic
lane_width: 2.7
lane_factors: [1.0, 1.0]
impact: 0.3
axles:
  - {at: 0, load: 3 tf, track: 1.8, tyre: {length: 0.2, width: 0.133}}
  - {at: 3.0, load: 9 tf, track: 1.8, tyre: {length: 0.2, width: 0.4}}
sources:
  - figure: Rear wheel 4.5 tf, so front wheel 1.5 tf. Track 1.8 m. Impact 30%
    status: paper
    source: "M. Yasumi, Important problems in the design of reinforced concrete floors in highway bridges, Journal of the Civil Engineering Society 17(10), 1931"
  - figure: Rear contact 0.2 m long and 0.4 m wide, inferred from 0.5 m by 0.7 m under 0.15 m of fill
    status: paper
    source: "M. Yasumi, Important problems in the design of reinforced concrete floors in highway bridges, Journal of the Civil Engineering Society 17(10), 1931"
  - figure: Wheelbase 3.0 m and width 2.7 m, as the 6 t truck's
    status: assumed
  - figure: Other tyre widths are in proportion to their load
    status: assumed
  - figure: Two abreast at most
    status: assumed
