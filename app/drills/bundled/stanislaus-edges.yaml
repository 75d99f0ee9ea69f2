county: stanislaus
drills:
  - name: Starting a rotation that is running keeps its turns and its clock; a new one starts afresh
    steps:
      - rotation: end
      - rotation: start
      - {route: &modesto {lat: 37.66, lon: -121.0, unit: M1}, expect: {assigned: doctors-modesto}}
      - {at: 300, rotation: start}
      - {route: *modesto, expect: {assigned: memorial-modesto}}
      - {at: 480.5, saturation: {}, expect: {health_officer: [rotation_8h], saturated: false, levels: {}, notify: []}}
      - rotation: end
      - {saturation: {}, expect: {health_officer: []}}
      - rotation: start
      - {route: *modesto, expect: {assigned: doctors-modesto}}
      - {saturation: {}, expect: {health_officer: []}}

  - name: Rotation passes a hospital on diversion, and a fallback is not rotated
    steps:
      - order: {start: 21}
      - {route: *modesto, expect: {assigned: doctors-modesto}}
      - order: {end: 21}
      - rotation: start
      - divert: {hospital: memorial-modesto}
      - {route: *modesto, expect: {assigned: doctors-modesto}}
      - {route: {<<: *modesto, patient: {gcs: 14, triage: minor}}, expect: {assigned: kaiser-modesto}}
      - {route: {<<: *modesto, patient: {gcs: 13}}, expect: {assigned: doctors-modesto}}
      - {route: {<<: *modesto, patient: {obstetric: true}}, expect: {assigned: doctors-modesto}}
      - {route: {<<: *modesto, patient: {burn: true}}, expect: {assigned: doctors-modesto}}
      - {route: {lat: 37.5, lon: -120.84, unit: M2}, expect: {assigned: emanuel}}
      - {route: *modesto, expect: {assigned: oak-valley}}
      - {route: *modesto, expect: {assigned: kaiser-modesto}}
      - divert: {hospital: doctors-modesto}
      - divert: {hospital: kaiser-modesto}
      - divert: {hospital: emanuel}
      - divert: {hospital: oak-valley}
      - {route: *modesto, expect: {assigned: doctors-modesto}}
      - {route: *modesto, expect: {assigned: doctors-modesto}}

  - name: A clock runs across reports at the same level or above, and a dip restarts it
    steps:
      - surge_report: &one {hospital: kaiser-modesto, wait_hours: 4, horizontal_evacuation: true}
      - {at: 100, surge_report: {<<: *one, patients_4h: 30}, expect: {level: 2}}
      - {at: 200, surge_report: *one, expect: {level: 1}}
      - {at: 360, saturation: {}, expect: {levels: {kaiser-modesto: 1}}}
      - {at: 360.01, saturation: {}, expect: {levels: {kaiser-modesto: 2}}}
      - {at: 400, surge_report: *one, expect: {level: 2}}
      - {at: 410, surge_report: {hospital: kaiser-modesto, wait_hours: 4}, expect: {level: 0}}
      - {at: 420, surge_report: *one, expect: {level: 1}}
      - {at: 780, saturation: {}, expect: {levels: {kaiser-modesto: 1}}}
      - {at: 781, saturation: {}, expect: {levels: {kaiser-modesto: 2}}}

  - name: Twenty-four hours at level 2 is one trigger of level 3, not two
    steps:
      - surge_report: {hospital: doctors-modesto, wait_hours: 8, supply_hours: 48}
      - surge_report: {hospital: emanuel, wait_hours: 4, supply_hours: 0}
      - {at: 1439.99, saturation: {}, expect: {levels: {doctors-modesto: 2, emanuel: 2}}}
      - {at: 1440, saturation: {}, expect: {levels: {doctors-modesto: 3, emanuel: 2}, saturated: true, notify: [DCF, TAG]}}
      - {board: {}, expect: {flags: {}}}
      - {pick: {lat: 37.66, lon: -121.0}, expect: {mode: crew, recommended: doctors-modesto, warnings: {}}}
      - {status: {hospital: emanuel, set: [advisory]}, expect: {outcome: done}}
      - {board: {}, expect: {flags: {emanuel: [advisory]}}}

  - name: Every line of the surge matrix that applies is taken
    steps:
      - surge_report: &three {hospital: doctors-modesto, wait_hours: 8, patients_4h: 50}
      - {saturation: {}, expect: {saturated: false, notify: [DCF, TAG], health_officer: [any_at_level_3]}}
      - surge_report: {<<: *three, hospital: memorial-modesto}
      - {saturation: {}, expect: {saturated: true, notify: [DCF, TAG, StanMAC]}}
      - surge_report: {<<: *three, hospital: kaiser-modesto}
      - {saturation: {}, expect: {notify: [TAG, StanMAC], health_officer: [three_at_level_2, any_at_level_3]}}
      - surge_report: {<<: *three, hospital: emanuel}
      - {saturation: {}, expect: {notify: [TAG, StanMAC]}}
      - surge_report: {<<: *three, hospital: oak-valley}
      - {saturation: {}, expect: {notify: [DCF, TAG, StanMAC]}}

  - name: Some triggers belong to one level or one hospital only
    steps:
      - {surge_report: {hospital: emanuel, trauma_60min: 9, wait_hours: 6}, expect: {level: 2}}
      - {surge_report: {hospital: emanuel, patients_60min: 7, wait_hours: 6}, expect: {level: 3}}
      - {surge_report: {hospital: emanuel, labor_pool: true, wait_hours: 6}, expect: {level: 0}}
      - {surge_report: {hospital: emanuel, supply_hours: 48.5, horizontal_evacuation: true}, expect: {level: 0}}
      - {surge_report: {hospital: memorial-modesto, supply_hours: 49, wait_hours: 6}, expect: {level: 1}}
      - {surge_report: {hospital: oak-valley, patients_4h: 7, admissions_over_capacity: 1}, expect: {level: 0}}
