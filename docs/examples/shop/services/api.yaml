<<: !include ../defaults/service.yaml
name: api
replicas: 3
