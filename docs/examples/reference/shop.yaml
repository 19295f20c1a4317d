name: shop
db:
  <<: !reference db.yaml
  pool: 20
