apiVersion: v1
kind: ConfigMap
metadata: {name: api}
data:
  start.sh: !text ../start.sh
