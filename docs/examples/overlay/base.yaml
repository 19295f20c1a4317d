db:
  host: localhost
  port: 5432
  debug: true
hosts: [localhost]
containers:
  - {name: api, image: shop/api, replicas: 1}
  - {name: mailer, image: shop/mailer}
