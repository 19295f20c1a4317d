db: {host: localhost, port: 5432}
workers:
  - {name: mail, replicas: 1}
  - {name: search, replicas: 2}
