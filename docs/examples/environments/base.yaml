db: {host: localhost, debug: true}
hosts: [localhost]
containers:
  - {name: api, replicas: 1}
  - {name: mailer, replicas: 1}
