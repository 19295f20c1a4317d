api: !use {file: /shared/service.yaml, vars: {name: api}}
