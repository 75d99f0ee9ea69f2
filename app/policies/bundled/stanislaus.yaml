name: Stanislaus
title: MVEMSA status and bed polling; MVEMSA system saturation
edition: Effective 1 January 2015; revised 1 July 2011
timezone: America/Los_Angeles

destination:
  reasons:
    internal_disaster: {cite: MVEMSA status and bed polling II.C.4}
    diversion: {reading: null}
