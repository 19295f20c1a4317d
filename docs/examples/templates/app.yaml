api: !use {file: service.yaml, vars: {name: api, replicas: 4}}
worker: !use {file: service.yaml, vars: {name: worker, replicas: 1}}
