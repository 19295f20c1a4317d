vars: {domain: example.com}
targets:
  prod:
    entry: envs/prod.yaml
    vars: {stage: prod}
    schema: app.schema.yaml
    output: out/prod.yaml
  services:
    entry: services/*.yaml
    output: out/services/{name}.json
