#!import defaults.yaml as defaults
name: shop
db: !merge
  - *defaults.db
  - !reference env/prod.yaml
services: !reference-all "services/*.yaml"
