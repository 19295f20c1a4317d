db: {port: '5432', host: localhost}
workers:
  - {name: billing, replicas: 1}
  - {name: mail, replicas: 1}
  - {name: search, replicas: 4}
