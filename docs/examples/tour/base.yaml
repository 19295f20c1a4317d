name: shop
db: !include db.yaml
replicas: 1
