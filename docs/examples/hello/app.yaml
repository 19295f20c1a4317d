name: shop
db:
  <<: !include db.yaml
  pool: 20
