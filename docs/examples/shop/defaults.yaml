db: &db
  host: localhost
  port: 5432
service: &service
  replicas: 1
  image: shop:1.10
