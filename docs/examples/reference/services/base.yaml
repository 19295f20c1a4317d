port: &port 8080
replicas: 1
