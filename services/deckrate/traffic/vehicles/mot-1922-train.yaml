id: mot-1922-train
name: Ministry of Transport standard train, 1922
category: historic
impact_included: true
lane_width: 10 ft
lane_factors: [1.0]
more_lanes: true
excess_width: true
drop_relieving_axles: true
following: {gap: 9 ft}   # the train is 66 ft long, so engines are at least 75 ft apart
axles:
  - {at: 0 ft, load: 8 long_ton, track: 7 ft, tyre: {length: 3 in, width: 12 in}}
  - {at: 10 ft, load: 22 long_ton, track: 7 ft, tyre: {length: 3 in, width: 24 in}}
  - {at: 22 ft, load: 10 long_ton, track: 7 ft, tyre: {length: 3 in, width: 12 in}}
  - {at: 30 ft, load: 10 long_ton, track: 7 ft, tyre: {length: 3 in, width: 12 in}}
  - {at: 40 ft, load: 10 long_ton, track: 7 ft, tyre: {length: 3 in, width: 12 in}}
  - {at: 48 ft, load: 10 long_ton, track: 7 ft, tyre: {length: 3 in, width: 12 in}}
  - {at: 58 ft, load: 10 long_ton, track: 7 ft, tyre: {length: 3 in, width: 12 in}}
  - {at: 66 ft, load: 10 long_ton, track: 7 ft, tyre: {length: 3 in, width: 12 in}}
sources:
  - figure: A tractor and three trailers of 90 long tons, 50% impact included. Heavy axle 22, trailer axles 10, so the front axle is 8
    status: paper
    source: "C. S. Chettoe, Slab design by means of a loading curve, IABSE Publications 1, 1932"
  - figure: A train takes 10 ft of width. One engine at most to 75 ft of span in a line. Trains or parts of trains, whichever is worse
    status: paper
    source: "C. S. Chettoe, Slab design by means of a loading curve, IABSE Publications 1, 1932"
  - figure: Carriageway beyond a multiple of 10 ft carries that fraction of a train's axle loads
    status: paper
    source: "C. S. Chettoe, Slab design by means of a loading curve, IABSE Publications 1, 1932"
  - figure: The 11-ton wheels of neighbouring trains are 12 in apart, clear
    status: paper
    source: "C. S. Chettoe, Slab design by means of a loading curve, IABSE Publications 1, 1932"
  - figure: Axle spacings of 10, 12, 8, 10, 8, 10 and 8 ft. The paper's drawing was not available
    status: assumed
  - figure: Track 7 ft, heavy wheels 24 in wide and the others 12 in, contact length 3 in
    status: assumed
  - figure: Engines stand at least 75 ft apart, and any relieving axle may be left off. Both readings are on the safe side
    status: assumed
  - figure: The fraction of a train is narrowed to fit the excess width, which may lie anywhere between the lanes
    status: assumed
