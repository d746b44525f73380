id: mot-1931-equivalent
name: Ministry of Transport equivalent loading curve, 1931
category: historic
impact_included: true
lane_width: 10 ft
curve:
  knife_edge: 2700 plf
  least_strip: 5 ft
  continuity_factor: 0.8
  distribution_share: 0.6
  points:
    - {length: 3 ft, pressure: 2420 psf}
    - {length: 3.5 ft, pressure: 2020 psf}
    - {length: 4 ft, pressure: 1700 psf}
    - {length: 4.5 ft, pressure: 1445 psf}
    - {length: 5 ft, pressure: 1225 psf}
    - {length: 5.5 ft, pressure: 1033 psf}
    - {length: 6 ft, pressure: 872 psf}
    - {length: 6.5 ft, pressure: 735 psf}
    - {length: 7 ft, pressure: 625 psf}
    - {length: 7.5 ft, pressure: 525 psf}
    - {length: 8 ft, pressure: 444 psf}
    - {length: 8.5 ft, pressure: 374 psf}
    - {length: 9 ft, pressure: 314 psf}
    - {length: 9.5 ft, pressure: 265 psf}
    - {length: 10 ft, pressure: 220 psf}
    - {length: 75 ft, pressure: 220 psf}
    - {length: 100 ft, pressure: 208 psf}
    - {length: 150 ft, pressure: 192 psf}
    - {length: 200 ft, pressure: 180 psf}
    - {length: 250 ft, pressure: 170 psf}
    - {length: 300 ft, pressure: 163 psf}
    - {length: 350 ft, pressure: 156 psf}
    - {length: 400 ft, pressure: 150 psf}
    - {length: 450 ft, pressure: 145 psf}
    - {length: 500 ft, pressure: 140 psf}
    - {length: 600 ft, pressure: 132 psf}
    - {length: 700 ft, pressure: 125 psf}
    - {length: 800 ft, pressure: 119 psf}
    - {length: 900 ft, pressure: 114 psf}
    - {length: 1000 ft, pressure: 108 psf}
    - {length: 1100 ft, pressure: 104 psf}
    - {length: 1200 ft, pressure: 100 psf}
    - {length: 1300 ft, pressure: 97 psf}
    - {length: 1400 ft, pressure: 94 psf}
    - {length: 1500 ft, pressure: 90 psf}
    - {length: 1600 ft, pressure: 88 psf}
    - {length: 1700 ft, pressure: 85 psf}
    - {length: 1800 ft, pressure: 82 psf}
    - {length: 1900 ft, pressure: 79 psf}
    - {length: 2000 ft, pressure: 77 psf}
    - {length: 2100 ft, pressure: 76 psf}
    - {length: 2200 ft, pressure: 74 psf}
    - {length: 2300 ft, pressure: 73 psf}
    - {length: 2400 ft, pressure: 72 psf}
    - {length: 2500 ft, pressure: 70 psf}
sources:
  - figure: The uniform load by loaded length, and one knife edge of 2,700 lb per foot of width. Impact is included
    status: paper
    source: "C. S. Chettoe, Slab design by means of a loading curve, IABSE Publications 1, 1932"
  - figure: A member spaced closer than 5 ft takes a 5 ft strip
    status: paper
    source: "C. S. Chettoe, Slab design by means of a loading curve, IABSE Publications 1, 1932"
  - figure: A slab panel takes w·l²/8 + 2,700·l/4, times 0.8 at midspan and over the supports where it is continuous
    status: paper
    source: "C. S. Chettoe, Slab design by means of a loading curve, IABSE Publications 1, 1932"
  - figure: A panel's secondary moment is 60% of its main one, the greatest share in the paper's table of 40% to 60%
    status: paper
    source: "C. S. Chettoe, Slab design by means of a loading curve, IABSE Publications 1, 1932"
  - figure: The load is linear between tabulated lengths, and that of 3 ft for anything shorter
    status: assumed
  - figure: An overhang takes the curve as a cantilever, with the knife edge at the kerb
    status: assumed
