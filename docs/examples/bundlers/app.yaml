name: shop
database: !reference database.yaml
