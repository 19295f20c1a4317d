apiVersion: apps/v1
kind: Deployment
metadata:
  name: api
spec:
  template:
    spec:
      containers:
        - name: server
          env:
            # Only production has a collector.
            - name: TRACING
              value: "1"
