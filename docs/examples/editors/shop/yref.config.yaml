targets:
  production: { entry: production.yaml, schema: schema.yaml }
