name: Santa Clara
title: Santa Clara countywide EMS operations
edition: Undated quick reference guide
timezone: America/Los_Angeles

orders:
  7: {numbered: true}
  8:
    title: Triage tags replace patient care reports
    instruction: Stop writing patient care reports. Use triage tags, and record only basic information and criticality.
    effects: [triage_tags]
    numbered: true
    cite: Santa Clara countywide EMS operations, order 8
  13:
    title: BLS ambulances to Alpha, Bravo and Code 2 calls
    instruction: >
      A BLS unit stays on its call even if it is upgraded. If ALS is needed, the first responder gives it and rides along.
    effects: []
    numbered: true
    cite: Santa Clara countywide EMS operations, order 13
  14:
    title: All responses are Code 3
    instruction: Respond Code 3 to every call, whatever its severity.
    effects: []
    numbered: true
    cite: Santa Clara countywide EMS operations, order 14
  15:
    title: All transports are Code 3
    instruction: Transport every patient Code 3, whatever their condition.
    effects: [code3_transport]
    numbered: true
    cite: Santa Clara countywide EMS operations, order 15
  16: {numbered: true}
  17:
    title: No automatic ambulance dispatch
    instruction: >
      No ambulance is sent until a first responder confirms an emergency transport. Do not transport patients who are
      not in immediate need.
    effects: []
    numbered: true
    cite: Santa Clara countywide EMS operations, order 17
  18:
    title: No ambulances to Alpha, Bravo or Code 2 calls
    instruction: No ambulance is sent to an Alpha, Bravo or Code 2 call.
    effects: []
    numbered: true
    cite: Santa Clara countywide EMS operations, order 18
  21: {numbered: true}
