# A permit vehicle of 90 t, whose trailer has four wheels to an axle. It states no impact, so a rating
# adds the method's.
id: low-loader
name: Tractor and low loader, 90 t
category: permit
lane_width: 3.4
axles:
  - {at: 0, load: 8 tf, track: 2.0, tyre: {length: 0.25, width: 0.35}}
  - {at: 3.6, load: 11 tf, track: 1.8, tyre: &twin {length: 0.25, width: 0.55}}
  - {at: 5.0, load: 11 tf, track: 1.8, tyre: *twin}
  - {at: 12.0, load: 15 tf, wheels: &line [-1.2, -0.45, 0.45, 1.2], tyre: *twin}
  - {at: 13.5, load: 15 tf, wheels: *line, tyre: *twin}
  - {at: 15.0, load: 15 tf, wheels: *line, tyre: *twin}
  - {at: 16.5, load: 15 tf, wheels: *line, tyre: *twin}
