county: san-francisco
hospitals:
  - {id: a, lat: 37.72, lon: -122.43}
  - {id: b, lat: 37.73, lon: -122.43}
  - {id: c, lat: 37.74, lon: -122.43}
  - {id: d, lat: 37.75, lon: -122.43, capabilities: [trauma]}
drills:
  - name: A diversion is renewed the moment it ends, and one that has ended does not count
    steps:
      - divert: {hospital: a}
      - {at: 1, divert: {hospital: b}}
      - divert: {hospital: c}
      - {at: 120, divert: {hospital: d}, expect: {outcome: granted, minutes: 120}}
      - {at: 121, divert: {hospital: b}, expect: {outcome: granted, minutes: 120}}
      - {board: {}, expect: {flags: {b: [diversion], d: [diversion]}}}

  - name: The suspension lasts four hours, and touches no other flag
    steps:
      - status: {hospital: d, set: [internal_disaster, trauma_diversion]}
      - divert: {hospital: a}
      - divert: {hospital: b}
      - {divert: {hospital: c}, expect: {outcome: granted, minutes: 120}}
      - status: {hospital: d, clear: [internal_disaster]}
      - {at: 10, divert: {hospital: d}}
      - {board: {}, expect: {flags: {d: [trauma_diversion]}}}
      - {pick: {lat: 37.75, lon: -122.43, patient: {trauma: special}}, expect: {fallback: true}}
      - {at: 249.99, divert: {hospital: a}, expect: {outcome: refused, minutes: null, rules: [ordered_open]}}
      - {at: 250, divert: {hospital: a}, expect: {outcome: granted, minutes: 120}}
