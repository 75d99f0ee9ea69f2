county: sacramento
hospitals:  # each id gives its minutes from the scene; a hundredth of a degree is 1.035 minutes
  - {id: basic-2, lat: 38.02, lon: -121.4, ed_beds: 20}
  - {id: adult-31, lat: 38.30, lon: -121.4, ed_beds: 20, capabilities: [trauma, obstetrics]}
  - {id: burn-33, lat: 38.32, lon: -121.4, ed_beds: 20, capabilities: [burn]}
  - {id: full-49, lat: 38.48, lon: -121.4, ed_beds: 20, capabilities: [stroke, stemi, trauma, burn]}
  - {id: child-51, lat: 38.49, lon: -121.4, ed_beds: 20, capabilities: [stroke, stemi, trauma, pediatric_trauma]}
drills:
  - name: Reach is thirty minutes beyond the closest usable ED, or fifty from the scene for a specialty patient
    steps:
      - {pick: &scene {lat: 38.0, lon: -121.4, patient: {obstetric: true}}, expect: {recommended: adult-31, fallback: false}}
      - {pick: {<<: *scene, patient: {burn: true}}, expect: {recommended: adult-31, fallback: true, accepts: [burn-33, full-49]}}
      - {pick: {<<: *scene, patient: {burn: true, worst_headache: true}}, expect: {recommended: burn-33, fallback: false}}
      - {pick: {<<: *scene, patient: {cpss: 1}}, expect: {recommended: full-49, fallback: false}}
      - {pick: {<<: *scene, patient: {cpss: 0}}, expect: {recommended: basic-2, refused: {}}}
      - {pick: {<<: *scene, patient: {stemi: true}}, expect: {recommended: full-49, fallback: false}}
      - {pick: {<<: *scene, patient: {trauma: mechanism, age: 3}}, expect: {recommended: adult-31, fallback: true, accepts: [child-51]}}
      - {pick: {<<: *scene, patient: {age: 3}}, expect: {recommended: basic-2, refused: {}}}

  - name: A diversion leaves the closest ED usable, and an internal disaster moves the reach
    steps:
      - divert: {hospital: basic-2, ed_patients: 36, boarders: 8, nedocs: 220,
                 administrator: On call, ed_director: On call, mhoac_consulted: true}
      - {pick: {<<: *scene, patient: {burn: true}}, expect: {fallback: true}}
      - status: {hospital: basic-2, set: [internal_disaster]}
      - {pick: {<<: *scene, patient: {burn: true}}, expect: {recommended: burn-33, fallback: false}}
      - {pick: {<<: *scene, patient: {trauma: mechanism, age: 3}}, expect: {recommended: child-51, fallback: false}}

  - name: A better match must be within ten minutes and in reach
    steps:
      - {pick: {<<: *scene, patient: {imminent_delivery: true}}, expect: {recommended: basic-2, fallback: false}}
      - {pick: {lat: 38.112, lon: -121.4, patient: {imminent_delivery: true}}, expect: {recommended: adult-31}}
      - {pick: {lat: 38.111, lon: -121.4, patient: {imminent_delivery: true}}, expect: {recommended: basic-2}}
      - status: {hospital: adult-31, set: [trauma_diversion]}
      - pick: &shocked {<<: *scene, patient: {trauma: anatomic, age: 3, refractory_shock: true}}
        expect: {recommended: full-49, warnings: {full-49: [lacks_pediatric_trauma]}, accepts: [full-49, child-51]}
      - {pick: {<<: *shocked, lat: 38.01}, expect: {recommended: child-51}}

  - name: A closest-only patient makes no detour, and an advisory is no reason for one
    steps:
      - status: {hospital: full-49, set: [ct_down, cath_down, trauma_diversion, advisory]}
      - pick: &north {lat: 38.48, lon: -121.4, patient: {no_airway: true, trauma: anatomic, age: 3, cpss: 1, stemi: true, obstetric: true}}
        expect:
          recommended: full-49
          refused: {}
          warnings:
            full-49: [trauma_diversion, ct_down, cath_down, lacks_pediatric_trauma, lacks_obstetrics]
            child-51: [lacks_obstetrics]
            burn-33: [lacks_stroke, lacks_stemi, lacks_trauma, lacks_pediatric_trauma, lacks_obstetrics]
            adult-31: [lacks_stroke, lacks_stemi, lacks_pediatric_trauma]
            basic-2: [lacks_stroke, lacks_stemi, lacks_trauma, lacks_pediatric_trauma, lacks_obstetrics]
      - {pick: {<<: *north, patient: {cpss: 1, triage: immediate}}, expect: {recommended: full-49, warnings: {full-49: [ct_down]}}}
      - {pick: {<<: *north, patient: {stemi: true, refractory_shock: true}}, expect: {recommended: full-49}}
      - {pick: {<<: *north, patient: {stemi: true, triage: minor}}, expect: {recommended: child-51}}
      - {pick: {<<: *north, patient: {}}, expect: {recommended: full-49, warnings: {}}}
