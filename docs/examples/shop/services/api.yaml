<<: !xref "defaults.yaml#service"
name: api
replicas: 3
