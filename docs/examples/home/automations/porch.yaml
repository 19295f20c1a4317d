- alias: Porch light
  initial_state: on
  at: '21:30:00'
