id: h20
name: AASHTO H20-44 design truck
category: design
lane_width: 12 ft
play: 1 ft
two_lanes_from: 20 ft
overhang_reach: 1 ft
lane_factors: [1.0, 1.0, 0.9, 0.75]
more_lanes: true
impact: {numerator: 50 ft, offset: 125 ft, most: 0.3}
axles:
  - {at: 0, load: 8 kip, track: 6 ft, tyre: &tyre {length: 10 in, width: 20 in}}
  - {at: 14 ft, load: 32 kip, track: 6 ft, tyre: *tyre}
sources:
  - figure: Axles of 8, 32 kip, at spacings of 14 ft
    status: seen
    source: "AASHTO, as given in Washington State DOT's WBFL and PGSuper, and in CivilPy"
  - figure: Track 6 ft, and tyres 10 in by 20 in. Lanes of 12 ft, with a wheel 2 ft from the lane's edge, or 1 ft from the kerb for an overhang
    status: seen
    source: "AASHTO, as given in Washington State DOT's WBFL and PGSuper, and in CivilPy"
  - figure: Impact 50/(L + 125 ft), at most 30%
    status: seen
    source: "AASHTO, as given in Washington State DOT's WBFL and PGSuper, and in CivilPy"
  - figure: Lane factors 1.0, 1.0, 0.9 and 0.75
    status: assumed
  - figure: A roadway of 20 to 24 ft has two lanes
    status: assumed
  - figure: The truck alone, without a lane load
    status: assumed
