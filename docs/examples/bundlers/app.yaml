name: shop
database: !include database.yaml
