properties:
  database:
    properties:
      port: { type: integer }
