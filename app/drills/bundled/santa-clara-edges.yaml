county: santa-clara
drills:
  - name: Order 16 turns advisories and trauma diversion into warnings, and is back when county routing ends
    steps:
      - status: {hospital: valley-medical, set: [ct_down, trauma_diversion]}
      - order: {start: 16}
      - {pick: &head {lat: 37.31, lon: -121.93, patient: {head_injury: true, gcs: 9}}, expect: {recommended: valley-medical, refused: {}}}
      - activation: {patients: 3, ambulances: 11}
      - {pick: *head, expect: {mode: county_routing, recommended: regional-san-jose}}
      - {activation: {patients: 10}, expect: {level: 2}}
      - {pick: *head, expect: {mode: crew, recommended: valley-medical}}
      - divert: {hospital: valley-medical}
      - {pick: *head, expect: {recommended: valley-medical}}
      - {pick: &plain {<<: *head, patient: {}}, expect: {recommended: oconnor, refused: {valley-medical: [diversion]}}}
      - order: {start: 7}
      - {pick: *plain, expect: {recommended: valley-medical, warnings: {}}}

  - name: An activation ends no diversion, and each cause of county routing ends by itself
    steps:
      - divert: {hospital: oconnor}
      - {activation: {patients: 500, ambulances: 200}, expect: {level: 3}}
      - {board: {}, expect: {flags: {oconnor: [diversion]}}}
      - {divert: {hospital: stanford}, expect: {outcome: granted}}
      - order: {start: 21}
      - order: {end: 21}
      - mci: {hospitals: [oconnor]}
      - {route: {<<: *plain, unit: 756}, expect: {assigned: valley-medical}}
      - {route: {<<: *plain, unit: 757}, expect: {assigned: valley-medical}}
      - mci: end
      - {pick: *plain, expect: {mode: county_routing}}
      - mci: {hospitals: [oconnor]}
      - activation: end
      - {pick: *plain, expect: {mode: crew}}
      - {divert: {hospital: oconnor}, expect: {rules: [mci]}}

  - name: The suggested level is the lowest that fits both counts
    steps:
      - activation: end
      - {activation: {patients: 0, ambulances: 0}, expect: {level: 1}}
      - {activation: {patients: 10, ambulances: 1}, expect: {level: 2}}
      - {activation: {patients: 19, ambulances: 10}, expect: {level: 2}}
      - {activation: {patients: 19, ambulances: 11}, expect: {level: 3}}

  - name: The other orders leave the picker alone, and order 7 leaves an internal disaster
    steps:
      - order: {start: 8}
      - order: {start: 13}
      - order: {start: 14}
      - order: {start: 15}
      - order: {start: 17}
      - order: {start: 18}
      - status: {hospital: valley-medical, set: [internal_disaster]}
      - {pick: *head, expect: {mode: crew, recommended: regional-san-jose}}
      - order: {start: 7}
      - {pick: *plain, expect: {refused: {valley-medical: [internal_disaster]}}}
      - {status: {hospital: oconnor, set: [internal_disaster]}, expect: {outcome: done}}
