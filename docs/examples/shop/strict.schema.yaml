type: object
properties:
  db:
    properties:
      port: { const: 5432 }
  services:
    items:
      properties:
        replicas: { minimum: 2 }
