county: sacramento
hospitals:  # inside is 1.9997 miles from center, and outside 2.0004, on opposite sides
  - {id: center, lat: 38.5, lon: -121.4, ed_beds: 7, capabilities: [trauma, burn, pediatric_trauma, obstetrics]}
  - {id: inside, lat: 38.528992, lon: -121.4, ed_beds: 7, capabilities: [burn], stays_open_for: [burn]}
  - {id: outside, lat: 38.470998, lon: -121.4, ed_beds: 7, capabilities: [obstetrics, ob_direct]}
  - {id: remote, lat: 38.8, lon: -121.4, ed_beds: 7, capabilities: [trauma]}
drills:
  - name: Two miles is measured from the hospital that asks, and shares of beds are not rounded
    steps:
      - divert: &crowded {hospital: center, ed_patients: 13, boarders: 3, nedocs: 220,
                          administrator: On call, ed_director: On call, mhoac_consulted: true}
      - {divert: {<<: *crowded, hospital: inside, ed_patients: 12, boarders: 2}, expect: {rules: [census, boarding, radius]}}
      - {divert: {<<: *crowded, hospital: outside}, expect: {outcome: granted}}
      - status: {hospital: center, clear: [diversion]}
      - {divert: {<<: *crowded, hospital: inside}, expect: {outcome: granted}}

  - name: Only a diversion counts toward the trauma limit, and only a closure toward the others
    steps:
      - status: {hospital: remote, set: [internal_disaster, trauma_diversion]}
      - status: {hospital: inside, set: [ct_down, cath_down, advisory]}
      - status: {hospital: center, set: [trauma_diversion]}
      - {divert: *crowded, expect: {outcome: granted}}
      - status: {hospital: center, clear: [trauma_diversion]}
      - status: {hospital: remote, clear: [internal_disaster]}
      - status: {hospital: center, set: [internal_disaster]}
      - {divert: {<<: *crowded, hospital: outside}, expect: {outcome: granted}}  # two flags are one closed hospital
      - {divert: {<<: *crowded, hospital: remote}, expect: {outcome: escalated, rules: [system_limit, trauma_limit]}}
      - {divert: {<<: *crowded, hospital: remote, administrator: null}, expect: {outcome: refused}}

  - name: Two open hours follow a diversion however it ended, and a refusal or escalation uses no time
    steps:
      - divert: *crowded
      - {divert: {<<: *crowded, hospital: remote}, expect: {outcome: escalated}}
      - {at: 10, open_all: {}}
      - {divert: {<<: *crowded, hospital: remote}, expect: {outcome: granted, minutes: 120}}
      - {divert: *crowded, expect: {outcome: escalated, rules: [reopen_gap, trauma_limit]}}
      - {at: 20, mci: {hospitals: [remote]}}
      - {divert: {<<: *crowded, hospital: remote}, expect: {outcome: refused, rules: [reopen_gap, mci]}}
      - mci: end
      - {at: 100, status: {hospital: remote, clear: [diversion]}, expect: {outcome: done}}
      - open_all: {}
      - {at: 139.9, divert: {<<: *crowded, hospital: remote}, expect: {rules: [reopen_gap]}}
      - {at: 140, divert: {<<: *crowded, hospital: remote}, expect: {outcome: granted}}

  - name: A suspended diversion runs out on time, and an MCI ends no other flag
    steps:
      - divert: *crowded
      - status: {hospital: center, set: [trauma_diversion]}
      - {at: 30, order: {start: 7}}
      - {divert: {<<: *crowded, hospital: outside, nedocs: 100}, expect: {outcome: refused, rules: [nedocs, ordered_open]}}
      - {at: 60, order: {end: 7}}
      - {pick: &here {lat: 38.5, lon: -121.4}, expect: {refused: {center: [diversion]}}}
      - {at: 70, order: {start: 7}}
      - {at: 120, order: {end: 7}}
      - {pick: *here, expect: {refused: {}}}
      - mci: {hospitals: [center]}
      - {board: {}, expect: {flags: {center: [trauma_diversion]}}}

  - name: A hospital stays open only for what its own record lists
    steps:
      - divert: {<<: *crowded, hospital: inside}
      - divert: {<<: *crowded, hospital: outside}
      - {pick: {<<: *here, patient: {burn: true}}, expect: {accepts: [center, inside], warnings: {inside: [diversion]}}}
      - {pick: {<<: *here, patient: {obstetric: true}}, expect: {accepts: [center, outside]}}
      - {at: 120, divert: *crowded}
      - {pick: {<<: *here, patient: {burn: true}}, expect: {accepts: [inside]}}
      - {pick: {<<: *here, patient: {obstetric: true}}, expect: {accepts: [outside]}}
      - {pick: {<<: *here, patient: {trauma: special, age: 5}}, expect: {recommended: center, fallback: true, accepts: []}}
      - {pick: {<<: *here, patient: {trauma: anatomic, age: 5}}, expect: {accepts: [center]}}
      - order: {start: 16}
      - {pick: {<<: *here, patient: {triage: immediate}}, expect: {recommended: inside, refused: {center: [diversion]}}}
