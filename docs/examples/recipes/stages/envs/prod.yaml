host: example.com
replicas: 6
db: {host: db.internal}
