county: sacramento
start: 2027-11-06T22:30:00-07:00  # the clocks go back three and a half hours later
drills:
  - name: A hospital over the county line follows its own policy, and counts toward no limit
    steps:
      - {divert: {hospital: sutter-roseville}, expect: {outcome: granted, minutes: null, rules: []}}
      - {divert: {hospital: kaiser-roseville}, expect: {outcome: granted, minutes: null}}
      - divert: &crowded {hospital: mercy-san-juan, ed_patients: 200, boarders: 40, nedocs: 240,
                          administrator: Administrator on call, ed_director: ED director on call, mhoac_consulted: true}
        expect: {outcome: granted, minutes: 120}
      - {at: 1, open_all: {}}
      - {board: {}, expect: {flags: {sutter-roseville: [diversion], kaiser-roseville: [diversion]}}}

  - name: Who is exempt from an outside hospital's diversion follows the crew's county
    steps:
      - divert: {hospital: sutter-roseville}
      - pick: &roseville {lat: 38.77, lon: -121.25, patient: {triage: immediate}}
        expect: {recommended: kaiser-roseville, refused: {sutter-roseville: [diversion]}}
      - {pick: {<<: *roseville, patient: {trauma: mechanism}}, expect: {recommended: mercy-san-juan}}
      - {pick: {<<: *roseville, patient: {trauma: mechanism, penetrating_head_injury: true}}, expect: {recommended: sutter-roseville}}
      - {pick: {<<: *roseville, patient: {trauma: special, head_injury: true, gcs: 13}}, expect: {recommended: sutter-roseville}}

  - name: An approval or a figure that is left out was not given
    steps:
      - {divert: {hospital: methodist}, expect: {outcome: refused, minutes: null, rules: [census, nedocs, boarding, approval]}}
      - divert: {hospital: methodist, ed_patients: 51, boarders: 12, nedocs: 220, administrator: On call, mhoac_consulted: true}
        expect: {rules: [approval]}
      - {divert: {<<: *crowded, hospital: methodist, ed_director: " "}, expect: {rules: [approval]}}

  - name: A hospital whose bed count is unknown gives it once
    steps:
      - {divert: {<<: *crowded, hospital: va-sacramento, ed_beds: 200}, expect: {rules: [census, boarding]}}
      - {divert: {<<: *crowded, hospital: va-sacramento, ed_patients: 351, boarders: 80}, expect: {outcome: granted}}

  - name: A diversion lasts two elapsed hours while the clocks go back
    steps:
      - {at: 150, divert: *crowded}
      - {at: 269.99, board: {}, expect: {flags: {mercy-san-juan: [diversion]}}}
      - {at: 270, board: {}, expect: {flags: {}}}

  - name: A diversion that ends at once still starts the two open hours
    steps:
      - divert: *crowded
      - status: {hospital: mercy-san-juan, clear: [diversion]}
      - {board: {}, expect: {flags: {}}}
      - {at: 119.5, divert: *crowded, expect: {rules: [reopen_gap]}}
      - {at: 120, divert: *crowded, expect: {outcome: granted}}

  - name: Time that slides out of the window during a grant counts as freed
    steps:
      - divert: *crowded
      - {at: 10.5, status: {hospital: mercy-san-juan, clear: [diversion]}}
      - {at: 200, divert: *crowded}
      - {at: 500, divert: *crowded}
      - {at: 800, divert: *crowded, expect: {minutes: 109.5}}
      - {at: 880, status: {hospital: mercy-san-juan, clear: [diversion]}}
      - {at: 1430, divert: *crowded, expect: {outcome: granted, minutes: 40}}
      - {at: 1470, divert: *crowded, expect: {outcome: refused, rules: [daily_limit, reopen_gap]}}

  - name: A refused change of status changes nothing
    steps:
      - {status: {hospital: methodist, set: [advisory]}, expect: {outcome: done}}
      - {status: {hospital: methodist, set: [advisory], clear: [cath_down, diversion]}, expect: {outcome: done}}
      - {status: {hospital: methodist, set: [ct_down, trauma_diversion], clear: [advisory]}, expect: {outcome: refused}}
      - {status: {hospital: methodist, set: [diversion]}, expect: {outcome: refused}}
      - {board: {}, expect: {flags: {methodist: [advisory]}}}
      - {status: {hospital: methodist, clear: [advisory]}}
      - {board: {}, expect: {flags: {}}}

  - name: An internal disaster outlasts a diversion and its own missed updates
    steps:
      - divert: *crowded
      - {status: {hospital: mercy-san-juan, set: [internal_disaster]}, expect: {outcome: done}}
      - {board: {}, expect: {flags: {mercy-san-juan: [diversion, internal_disaster]}}}
      - {at: 5000, divert: {<<: *crowded, nedocs: 0}, expect: {outcome: refused, rules: [already_closed]}}
      - {open_all: {}}
      - {pick: {lat: 38.67, lon: -121.31}, expect: {refused: {mercy-san-juan: [internal_disaster]}}}
