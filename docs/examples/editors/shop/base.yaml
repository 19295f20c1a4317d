name: shop
database: !reference { path: parts/database.yaml, anchor: main }
replicas: 1
