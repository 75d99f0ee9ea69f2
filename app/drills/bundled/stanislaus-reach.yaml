county: stanislaus
hospitals:  # 1, 30 and 32 minutes from the scene
  - {id: near, lat: 37.61, lon: -121.0}
  - {id: edge, lat: 37.89, lon: -121.0}
  - {id: far, lat: 37.91, lon: -121.0}
drills:
  - name: A hospital that is out of reach gets no turn
    steps:
      - rotation: start
      - {route: &scene {lat: 37.6, lon: -121.0, unit: M1}, expect: {assigned: near}}
      - {route: *scene, expect: {assigned: edge}}
      - {route: *scene, expect: {assigned: near}}
      - {route: {<<: *scene, lat: 37.62}, expect: {assigned: far}}
