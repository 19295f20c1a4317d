!flatten
- !reference-all "resources/*.yaml"
- !use {file: service.yaml, vars: {name: api, port: 8080}}
