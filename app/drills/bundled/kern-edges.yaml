county: kern
hospitals:
  - {id: east, lat: 35.4, lon: -118.9, capabilities: [trauma]}
  - {id: west, lat: 35.4, lon: -119.1, capabilities: [trauma]}
drills:
  - name: Equal distances are ranked by id, and with every hospital closed there is no recommendation
    steps:
      - {pick: &between {lat: 35.4, lon: -119.0}, expect: {accepts: [east, west]}}
      - status: {hospital: east, set: [internal_disaster]}
      - status: {hospital: west, set: [internal_disaster, ct_down]}
      - pick: {<<: *between, patient: {cpss: 1}}
        expect: {recommended: null, fallback: true, accepts: [], warnings: {},
                 refused: {east: [internal_disaster, lacks_stroke], west: [internal_disaster, ct_down, lacks_stroke]}}

  - name: Under an order to open, a new trauma diversion is recorded and suspended
    steps:
      - divert: {hospital: west}
      - order: {start: 7}
      - order: {start: 7}
      - {status: {hospital: east, set: [trauma_diversion]}, expect: {outcome: done}}
      - {board: {}, expect: {flags: {east: [trauma_diversion], west: [diversion]}}}
      - {divert: {hospital: west}, expect: {outcome: refused, rules: [already_closed]}}
      - {pick: &trauma {<<: *between, patient: {trauma: special}}, expect: {accepts: [east, west], warnings: {}}}
      - order: {end: 7}
      - {pick: *trauma, expect: {refused: {east: [trauma_diversion]}, warnings: {west: [diversion]}}}
      - order: {end: 7}

  - name: An MCI grows as hospitals are added, and nothing carries over to the next
    steps:
      - mci: end
      - divert: {hospital: west}
      - mci: {hospitals: [east]}
      - {board: {}, expect: {flags: {west: [diversion]}}}
      - mci: {hospitals: [west]}
      - {board: {}, expect: {flags: {}}}
      - order: {start: 7}
      - {divert: {hospital: east}, expect: {outcome: refused, rules: [mci, ordered_open]}}
      - order: {end: 7}
      - mci: end
      - mci: {hospitals: [west]}
      - {divert: {hospital: east}, expect: {outcome: granted, minutes: null}}

  - name: Under order 21 the desk is offered the ordinary recommendation every time
    steps:
      - order: {start: 21}
      - {route: {<<: *between, unit: M1}, expect: {assigned: east}}
      - {route: {<<: *between, unit: M1}, expect: {assigned: east}}
      - status: {hospital: east, set: [internal_disaster]}
      - {route: {<<: *between, unit: M2, patient: {burn: true}}, expect: {assigned: west}}
      - status: {hospital: west, set: [internal_disaster]}
      - {route: {<<: *between, unit: M3}, expect: {assigned: null}}
