id: mot-20t-wheel
name: Ministry of Transport single 20-ton wheel
category: historic
impact_included: true
lane_width: 24 in
lane_factors: [1.0]
axles:
  - {at: 0, load: 20 long_ton, wheels: [0], tyre: {length: 3 in, width: 24 in}}
sources:
  - figure: One load of 20 long tons, impact included
    status: paper
    source: "C. S. Chettoe, Slab design by means of a loading curve, IABSE Publications 1, 1932"
  - figure: The contact of the standard train's heavy wheel, 3 in by 24 in. The wheel may touch the kerb
    status: assumed
