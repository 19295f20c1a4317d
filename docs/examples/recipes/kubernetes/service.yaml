apiVersion: v1
kind: Service
metadata: {name: !format "${name}"}
spec:
  ports: [{port: !format "${port}"}]
