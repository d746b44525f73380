# An owner's policy. Whatever it leaves out keeps its default; docs/rating.md lists every key.
name: County roads
permit_kind: single_trip
beside_permit: [type-3s2]
lrfr:
  legal:
    - {adtt: 1000, factor: 1.35}
    - {adtt: 5000, factor: 1.45}
  condition: {fair: 0.9}
