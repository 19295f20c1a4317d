# How many pods to run.
replicas: 6
image: shop/api:1.4
ports: [8080]
probe:
  path: /health
  period: 10
env:
  - name: LOG
    value: warn
  - name: REGION
    value: eu
