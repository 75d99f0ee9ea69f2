# What every county starts from. A county's file says only what differs. docs/policies.md explains the format.
extends: null
name: Any county
title: Common policy
edition: "1"
timezone: America/Los_Angeles

destination:
  terms:
    exception:
      label: an exception (arrest, airway, shock or delivery)
      when: cardiac_arrest or no_airway or refractory_shock or imminent_delivery
      cite: SCEMSA 5060.16 F.5
      reading: Cardiac arrest means no pulse now.
    immediate:
      label: an immediate patient
      when: triage == immediate or exception
      cite: SCEMSA 5060.16 D
      reading: The document uses the word without defining it. It is taken to mean triaged immediate, or any exception.
    physiologic_trauma:
      label: step 1 trauma
      when: trauma == physiologic or (head_injury and gcs <= 13)
      cite: CDC field triage guidelines, 2011
      reading: A head injury with a GCS of 13 or less is step 1, whatever step was entered.
    anatomic_trauma:
      label: step 2 trauma
      when: trauma == anatomic or penetrating_head_injury
      cite: CDC field triage guidelines, 2011
      reading: A penetrating head injury is at least step 2, whatever step was entered.
    critical_trauma:
      label: critical trauma
      when: physiologic_trauma or anatomic_trauma or trauma in [mechanism, special]
      cite: SCEMSA 5060.16 F.2, F.3
      reading: The document counts special considerations as critical trauma, so mechanism counts too.
    pediatric_trauma:
      label: pediatric trauma
      when: critical_trauma and age <= 14
      cite: Usual practice
      reading: No document gives the age. A patient whose age was not entered is treated as an adult.
    ct_signs:
      label: signs that need a CT scan
      when: >
        cpss > 0 or worst_headache or (altered_unexplained and gcs < 12)
        or (head_injury and (gcs < 14 or anticoagulants)) or penetrating_head_injury
      cite: SCEMSA 5060.16 D.1
      reading: A county whose documents give no CT or cath lab criteria starts with Sacramento's.
    closest_only:
      label: a need for the closest ED
      when: cardiac_arrest or no_airway or order.closest_only
      cite: Usual practice
      reading: A patient in arrest or without an airway goes to the closest ED, whatever else they need.

  reasons:
    internal_disaster:
      label: Internal disaster
      says: is closed by an internal disaster
      status: internal_disaster
      when: true
      only_warns_when: false
      cite: SCEMSA 5060.16 G
    diversion:
      label: On diversion
      says: is on diversion
      status: diversion
      when: true
      only_warns_when: immediate or (critical_trauma and hospital.trauma)
      cite: MVEMSA status and bed polling II.C.3
      reading: A county whose documents do not say who is exempt from a diversion starts with Stanislaus's exemptions.
    trauma_diversion:
      label: Trauma diversion
      says: is on trauma diversion
      status: trauma_diversion
      when: critical_trauma
      only_warns_when: closest_only
      cite: SCEMSA 5060.16 E
    ct_down:
      label: CT down
      says: has its CT down
      status: ct_down
      when: ct_signs
      only_warns_when: immediate or closest_only
      cite: SCEMSA 5060.16 D.1
    cath_down:
      label: Cath lab down
      says: has its cath lab down
      status: cath_down
      when: stemi
      only_warns_when: immediate or closest_only
      cite: SCEMSA 5060.16 D.2
    lacks_stroke:
      label: Not a stroke center
      says: is not a stroke center
      lacks: stroke
      when: cpss > 0
      only_warns_when: critical_trauma or closest_only
      <<: &usual
        cite: Usual practice
        reading: The county's own specialty destination policies were not available, so this follows usual practice.
    lacks_stemi:
      label: Not a STEMI center
      says: is not a STEMI center
      lacks: stemi
      when: stemi
      only_warns_when: critical_trauma or closest_only
      <<: *usual
    lacks_trauma:
      label: Not a trauma center
      says: is not a trauma center
      lacks: trauma
      when: critical_trauma
      only_warns_when: closest_only
      <<: *usual
    lacks_pediatric_trauma:
      label: No pediatric trauma
      says: is not a pediatric trauma center
      lacks: pediatric_trauma
      when: pediatric_trauma
      only_warns_when: refractory_shock or closest_only
      <<: *usual
    lacks_burn:
      label: Not a burn center
      says: is not a burn center
      lacks: burn
      when: burn
      only_warns_when: critical_trauma or closest_only
      <<: *usual
    lacks_obstetrics:
      label: No obstetrics
      says: has no labor and delivery
      lacks: obstetrics
      when: obstetric or imminent_delivery
      only_warns_when: imminent_delivery or critical_trauma or closest_only
      <<: *usual

  travel:
    minutes_per_mile: 1.5
    cite: Common policy
    reading: Without road times, an ambulance is taken to cover a straight-line mile in this time.
  reach:
    beyond_closest_minutes: 30
    specialty_minutes: 50
    specialty_when: critical_trauma or stemi or ct_signs
    cite: Common policy
    reading: >
      The documents say "next most appropriate facility" and set no distance. These limits keep an unstable patient from
      being sent across a large county. With several patients on board, one specialty patient extends the reach.
  choice:
    better_match_minutes: 10
    nearest_when: closest_only
    cite: Common policy
    reading: >
      A hospital that lacks less of what the patient needs is worth a short detour. An advisory never diverts an
      immediate patient (SCEMSA 5060.16 D) unless the county sets avoid_advisory_minutes.
  fallback:
    contact: the base hospital
    contact_when_all_closed: the base hospital or county dispatch
    order:
      - free_of: [lacks_trauma]
      - free_of: [trauma_diversion]
      - free_of: [ct_down]
      - free_of: [lacks_stemi, cath_down]
      - free_of: [lacks_stroke]
      - free_of: [lacks_obstetrics]
      - free_of: [lacks_pediatric_trauma]
      - free_of: [lacks_burn]
      - prefer: burn and hospital.trauma
      - free_of: [diversion]
    cite: Common policy
    reading: No document says what to do when no hospital accepts. A missing service is ranked as worse than crowding.

diversion:
  mci: {cite: SCEMSA 5060.16 F.6.h}
  ordered_open: {cite: "Santa Clara countywide EMS operations, order 7"}
  already_closed: {cite: Common policy}

orders:
  7:
    title: All hospitals ordered open
    instruction: Diversion and trauma diversion are suspended. Advisories and internal disasters still hold.
    effects: [suspend_diversion, refuse_diversion]
    cite: Santa Clara countywide EMS operations, order 7
    reading: >
      A suspended diversion keeps running, and is back in force if it outlasts the order. The order does not reach
      hospitals of other counties.
  16:
    title: Closest open ED
    instruction: Take every patient to the closest open ED, unless the county is routing patients.
    effects: [closest_only]
    cite: Santa Clara countywide EMS operations, order 16
  21:
    title: County routes patients
    instruction: Ask the county for a destination before you leave the scene, on every call.
    effects: [county_routing]
    cite: Santa Clara countywide EMS operations, order 21
