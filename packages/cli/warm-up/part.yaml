items:
  - name: "first\tone"
    enabled: true
    sizes: [1, 2]
    notes: >
      Some
      words.
