# How many pods to run.
replicas: 1
image: shop/api:1.4
ports: [8080]
probe:
  path: /health
  period: 10
env:
  - name: LOG
    value: debug
  - name: REGION
    value: eu
