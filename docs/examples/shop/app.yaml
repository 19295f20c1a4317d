name: shop
db: !deep-merge
  - !include defaults/db.yaml
  - !include env/prod.yaml
services: !include_dir_list services
